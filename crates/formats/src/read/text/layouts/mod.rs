//! The layouts. Each is one file with one entry point, and knows no other. To add one, add its
//! file, its row in a table here, and its tests.

mod bars;
mod candidate_grid;
mod candidate_line;
mod canvas;
mod cell_list;
mod characters;
mod columns;
mod delimited;
mod facts;
mod hodoku;
mod iss;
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

pub(super) use self::{
    canvas::is_begun as begins_overlap,
    iss::{puzzle as iss_puzzle, signs as is_iss},
};
use super::{
    annex, cages,
    choose::choose,
    line::Line,
    margins::inners,
    reading::{Attempt, Hints, Misfit},
};
use crate::{error::Refusal, read::listed};

type ReadLine = fn(&Line, &Hints) -> Vec<Attempt>;
type ReadRows = fn(&[Line], &Hints) -> Vec<Attempt>;
/// Whether a line has what only this layout has.
type Signature = fn(&str) -> bool;

/// Layouts of one line that are known at sight. If one makes an attempt, no other is asked.
const SIGNED_LINES: [ReadLine; 9] = [
    iss::read_line,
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
const SIGNED_ROWS: [(Signature, ReadRows); 4] = [
    (iss::signs, iss::read),
    (facts::signs, facts::read),
    (latex::signs, latex::read),
    (matrix::signs, matrix::read),
];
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

/// Which of the layouts in which blank lines and remarks do not end a puzzle `text` is in.
pub(super) fn spanning(text: &str) -> Option<usize> {
    [facts::signs, iss::signs].iter().position(|signs| signs(text))
}

/// The puzzle on `line`, if the line leaves no doubt that it is one. Below a row, which it
/// `is_first` not, cells that are set apart are another row.
pub(super) fn read_line(line: &Line, is_first: bool, hints: &Hints) -> Option<Attempt> {
    let mut signed = SIGNED_LINES.iter().map(|read| read(line, hints));
    if let Some(attempts) = signed.find(|attempts| !attempts.is_empty()) {
        return choose(attempts, hints);
    }
    let square = || {
        let mut attempts = word::read(line, hints);
        if is_first && attempts.is_empty() && !is_signed(&line.text) {
            attempts = cell_list::read(line, hints);
        }
        choose(attempts, hints)
    };
    if hints.settings.has_canvas() {
        is_first.then_some(())?;
        return canvas::read_line(line, hints)
            .or_else(|| square().filter(|it| is_listed(it, 9, hints)));
    }
    match square() {
        Some(Err(misfit)) => canvas::read_line(line, hints).or(Some(Err(misfit))),
        found => found,
    }
}

/// Whether `attempt` is one grid, of the `least` size or more, of an overlap that lists them.
fn is_listed(attempt: &Attempt, least: usize, hints: &Hints) -> bool {
    let body = attempt
        .as_ref()
        .ok()
        .and_then(|it| listed::stated(&it.raw, &hints.settings).and(it.body()));
    body.is_some_and(|body| body.size >= least)
}

/// The puzzle in `lines`, or why they are not one.
pub(super) fn read_rows(lines: &[Line], hints: &Hints) -> Attempt {
    let with_annex = (!hints.settings.has_canvas()).then(|| annex::read(lines, hints)).flatten();
    with_annex.unwrap_or_else(|| match read_plain(lines, hints) {
        Err(misfit) if misfit.flaws > 0 && cages::is_list(lines) => {
            annex::refused(&lines[0], cages::REFUSAL)
        }
        attempt => attempt,
    })
}

/// The same for lines that have nothing but clues.
pub(super) fn read_plain(lines: &[Line], hints: &Hints) -> Attempt {
    let is_read = |attempts: &[Attempt]| attempts.iter().flatten().any(|it| !it.is_far_fetched);
    let on_canvas = || within_margins(lines, &[canvas::read], hints);
    let attempts =
        if hints.settings.has_canvas() && !lines.iter().any(|line| iss::signs(&line.text)) {
            let whole = on_canvas();
            let part = (!is_read(&whole)).then(|| square(lines, hints));
            part.filter(|part| whole.is_empty() || part.iter().any(|it| is_listed(it, 1, hints)))
                .unwrap_or(whole)
        } else {
            let square = square(lines, hints);
            (!is_read(&square)).then(on_canvas).filter(|overlap| is_read(overlap)).unwrap_or(square)
        };
    choose(attempts, hints).unwrap_or_else(|| {
        let refusal = Refusal::new(lines[0].number, "this is not a puzzle");
        Err(Misfit { is_void: !lines.iter().any(Line::is_row), ..Misfit::new(refusal) })
    })
}

/// What the layouts of square grids make of `lines`.
fn square(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let signed = SIGNED_ROWS.iter().filter(|(signs, _)| lines.iter().any(|line| signs(&line.text)));
    let mut attempts = signed
        .map(|(_, read)| within_margins(lines, slice::from_ref(read), hints))
        .find(|attempts| !attempts.is_empty())
        .unwrap_or_else(|| within_margins(lines, &PLAIN_ROWS, hints));
    if attempts.iter().all(Result::is_err) {
        attempts.splice(..0, triples::read(lines, hints));
    }
    attempts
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
