//! The notation of Interactive Sudoku Solver. A puzzle may be one string, or have a line for each
//! item, so the lines have to show whether they are a batch.

use crate::{
    Format,
    error::{Aside, Refusal},
    iss,
    read::{
        raw_puzzle::RawPuzzle,
        text::{
            line::{Kind, Line},
            reading::{Attempt, Hints, Misfit, Reading},
        },
    },
};

/// Whether `text` starts with an item, such as `.Cage~` or `.Windoku`, or has a cell as an argument.
pub(in crate::read::text) fn signs(text: &str) -> bool {
    let item = text.trim_start().strip_prefix('.').unwrap_or(" ");
    let (name, rest) = item.split_at(item.bytes().take_while(u8::is_ascii_alphabetic).count());
    let is_word = matches!(name.as_bytes(), b"Or" | [b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', ..]);
    // A row of letters has more empty cells, and no word of several letters among them.
    let is_alone = || {
        is_word
            && (rest.trim().is_empty()
                || (rest.starts_with('.') && !text.contains("..") && name.len() > 3))
    };
    let has_cell = || {
        text.match_indices('~')
            .any(|(at, _)| matches!(text.as_bytes()[at + 1..], [b'R' | b'r', _, b'C' | b'c', ..]))
    };
    (rest.starts_with('~') && !rest.starts_with("~~")) || is_alone() || has_cell()
}

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let items: Vec<&Line> = lines.iter().filter(|line| signs(&line.text)).collect();
    let count = |test: &dyn Fn(&str) -> bool| items.iter().filter(|line| test(&line.text)).count();
    let (wholes, shapes) = (count(&is_whole), count(&|text| text.starts_with(".Shape")));
    // No puzzle has its shape twice, and hardly one its clues in two places.
    let is_sure = shapes > 1 || (wholes == items.len() && count(&|text| text.contains(".~")) > 1);
    let is_told = hints.format.is_some();
    if shapes > 1 || (wholes > 1 && 2 * wholes > items.len() && !is_told) {
        let text = "each of these lines is taken for a puzzle; if they are one, give --from iss";
        return vec![Err(Misfit {
            seams: items[1..].iter().map(|line| line.number..line.number).collect(),
            remark: (!is_sure).then(|| Aside::new("iss", items[0].number, text).into()),
            ..Misfit::new(Refusal::new(items[0].number, "this is not one puzzle"))
        })];
    }
    // Words below the last item are about the next puzzle.
    let is_part =
        |line: &Line| line.is_row() || (line.kind == Kind::Prose && line.text.contains(['~', '_']));
    let end = lines.iter().rposition(is_part).map_or(0, |last| last + 1);
    let mut raw = puzzle(&lines[..end]);
    if wholes > 1 && !is_told {
        raw.notes.remark(
            "iss",
            raw.line,
            "these lines are taken for one puzzle; if each is one, give --from line",
        );
    }
    vec![Ok(Reading::new(raw))]
}

/// Whether `text` can be a whole puzzle: it has clues, or more than one item.
fn is_whole(text: &str) -> bool {
    text.starts_with('.')
        && (text.starts_with(".~") || text[1..].trim_end_matches('.').contains('.'))
}

/// The puzzle on `line`, where each line is known to be one.
pub(super) fn read_line(line: &Line, hints: &Hints) -> Vec<Attempt> {
    let is_one = hints.format == Some(Format::Line) && signs(&line.text);
    Vec::from_iter(is_one.then(|| Ok(Reading::new(of_text(line.number, &line.text)))))
}

/// The one puzzle in `lines`, of which there is at least one.
pub(in crate::read::text) fn puzzle(lines: &[Line]) -> RawPuzzle {
    let (mut text, first) = (String::new(), lines.first().map_or(1, |line| line.number));
    let mut numbers = vec![first];
    for line in lines {
        // A comment has left no line, and parts two sections as a blank one does.
        let breaks = (line.number - numbers[numbers.len() - 1]).min(2);
        numbers.extend((0..breaks).map(|_| line.number));
        text.extend(["\n".repeat(breaks), line.text.clone()]);
    }
    match iss::read(&text) {
        Ok(puzzle) => RawPuzzle::of_puzzle(first, &puzzle),
        Err((line, cause)) => {
            RawPuzzle::refused(Refusal::new(numbers.get(line).copied().unwrap_or(first), cause))
        }
    }
}

/// The puzzle in `text`, all of which is on `line`.
pub(super) fn of_text(line: usize, text: &str) -> RawPuzzle {
    match iss::read(text) {
        Ok(puzzle) => RawPuzzle::of_puzzle(line, &puzzle),
        Err((_, cause)) => RawPuzzle::refused(Refusal::new(line, cause)),
    }
}
