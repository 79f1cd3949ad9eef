//! The layouts. Each is one file with one entry point, and knows no other. To add one, add its
//! file, its row in a table here, and its tests.

mod bars;
mod candidate_grid;
mod candidate_line;
mod cell_list;
mod characters;
mod columns;
mod delimited;
mod facts;
mod hodoku;
mod killer_arrows;
mod killer_jsudoku;
mod latex;
mod link;
mod matrix;
mod puzz_link;
mod solo;
mod triples;
mod word;
mod words;

use std::slice;

use super::{
    annex, cages,
    choose::choose,
    line::Line,
    margins::inners,
    reading::{Attempt, Hints, Misfit},
    samurai,
};
use crate::error::Refusal;

type ReadLine = fn(&Line, &Hints) -> Vec<Attempt>;
type ReadRows = fn(&[Line], &Hints) -> Vec<Attempt>;
/// Whether a line has what only this layout has.
type Signature = fn(&str) -> bool;

/// Layouts of one line that are known at sight. If one makes an attempt, no other is asked.
const SIGNED_LINES: [ReadLine; 8] = [
    puzz_link::read,
    link::read,
    hodoku::read,
    solo::read,
    killer_jsudoku::read,
    killer_arrows::read,
    candidate_line::read,
    matrix::read_line,
];
/// The same for several lines.
const SIGNED_ROWS: [(Signature, ReadRows); 3] =
    [(facts::signs, facts::read), (latex::signs, latex::read), (matrix::signs, matrix::read)];
/// The layouts that compete for all other rows.
const PLAIN_ROWS: [ReadRows; 6] = [
    delimited::read,
    bars::read,
    words::read,
    characters::read,
    columns::read,
    candidate_grid::read,
];

/// Whether `text` is a row in a layout that is known at sight.
pub(super) fn is_signed(text: &str) -> bool {
    SIGNED_ROWS.iter().any(|(signs, _)| signs(text))
}

/// Whether `text` is in a layout in which blank lines and remarks do not end a puzzle.
pub(super) fn spans_gaps(text: &str) -> bool {
    facts::signs(text)
}

/// The puzzle on `line`, if the line leaves no doubt that it is one. Below a row, which it
/// `is_first` not, cells that are set apart are another row.
pub(super) fn read_line(line: &Line, is_first: bool, hints: &Hints) -> Option<Attempt> {
    let mut signed = SIGNED_LINES.iter().map(|read| read(line, hints));
    let attempts = signed.find(|attempts| !attempts.is_empty()).unwrap_or_else(|| {
        let mut attempts = word::read(line, hints);
        if is_first && attempts.is_empty() && !is_signed(&line.text) {
            attempts = cell_list::read(line, hints);
        }
        attempts
    });
    choose(attempts, hints)
}

/// The puzzle in `lines`, or why they are not one.
pub(super) fn read_rows(lines: &[Line], hints: &Hints) -> Attempt {
    annex::read(lines, hints).unwrap_or_else(|| match read_plain(lines, hints) {
        Err(misfit) if misfit.flaws > 0 && cages::is_list(lines) => {
            annex::refused(&lines[0], cages::REFUSAL)
        }
        attempt => attempt,
    })
}

/// The same for lines that have nothing but clues.
pub(super) fn read_plain(lines: &[Line], hints: &Hints) -> Attempt {
    let signed = SIGNED_ROWS.iter().filter(|(signs, _)| lines.iter().any(|line| signs(&line.text)));
    let mut attempts = signed
        .map(|(_, read)| within_margins(lines, slice::from_ref(read), hints))
        .find(|attempts| !attempts.is_empty())
        .unwrap_or_else(|| within_margins(lines, &PLAIN_ROWS, hints));
    if attempts.iter().all(Result::is_err) {
        attempts.splice(..0, triples::read(lines, hints));
    }
    if attempts.iter().all(Result::is_err) && samurai::is_drawn(lines) {
        attempts = vec![Err(Misfit::new(Refusal::new(lines[0].number, samurai::REFUSAL)))];
    }
    choose(attempts, hints).unwrap_or_else(|| {
        let refusal = Refusal::new(lines[0].number, "this is not a puzzle");
        Err(Misfit { is_void: !lines.iter().any(Line::is_row), ..Misfit::new(refusal) })
    })
}

/// What `layouts` make of `lines`, with and without what may be their margins.
fn within_margins(lines: &[Line], layouts: &[ReadRows], hints: &Hints) -> Vec<Attempt> {
    let mut attempts = Vec::new();
    for inner in inners(lines) {
        let hints = Hints { labels: inner.labels(), ..hints.clone() };
        let found = layouts.iter().flat_map(|read| read(&inner.lines, &hints));
        attempts.extend(found.filter_map(|attempt| inner.frame(attempt, hints.reach.size > 0)));
    }
    attempts
}

#[cfg(test)]
mod testing {
    use super::*;
    use crate::read::text::lex;

    /// What `read` makes of `text`: the cells and the markings, `line: cause`, or `no attempt`.
    pub(super) fn rows(read: ReadRows, text: &str) -> String {
        outcome(read(&lines(text), &Hints::default()))
    }

    /// The same for a layout of one line.
    pub(super) fn line(read: ReadLine, text: &str) -> String {
        outcome(read(&lines(text)[0], &Hints::default()))
    }

    fn lines(text: &str) -> Vec<Line> {
        let kind = |text| lex::kind(text, &Hints::default());
        let line = |(text, number)| Line {
            number,
            kind: kind(text),
            text: String::from(text),
            comment: None,
        };
        text.lines().zip(1..).map(line).collect()
    }

    fn outcome(attempts: Vec<Attempt>) -> String {
        let Some(attempt) = choose(attempts, &Hints::default()) else { return "no attempt".into() };
        let raw = crate::read::text::reading::into_raw(attempt);
        let body = match raw.body {
            Ok(body) => body,
            Err(refusal) => return format!("{}: {}", refusal.line, refusal.cause),
        };
        let cells = body.cells.iter().map(|it| it.character().filter(|&c| c != '0').unwrap_or('.'));
        let markings = raw.notes.markings.iter().map(|(_, marking)| format!("; {marking}"));
        cells.map(String::from).chain(markings).collect()
    }

    /// The 4x4 that most tests spell.
    pub(super) const SMALL: &str = "1.....2......3.4";
}
