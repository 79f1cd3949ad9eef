//! Rows with a bar between every two cells, and perhaps one at either end: `|5| |3|` or `5| |3`.

use std::borrow::Cow;

use crate::read::text::{
    line::{Kind, Line, inside_bars, is_bar, symbols},
    reading::{Attempt, Hints},
    row::Row,
    sheet,
    table::{Table, in_most_rows},
};

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let mut attempts = Vec::new();
    if in_most_rows(lines, |text| inside_bars(text).is_some() && !text.contains("||")) {
        let bars = lines.iter().map(|line| line.text.matches(is_bar).count()).max().unwrap_or(0);
        let cut = |line: &Line| {
            let text = mended(&line.text, bars).map_or(Cow::from(&line.text), Cow::from);
            Row::between_bars(line, inside_bars(&text).unwrap_or(&text))
        };
        let read = |lines| sheet::attempts(&Table::new(lines, hints, cut).in_bars(lines), hints);
        attempts = read(lines);
        // A table in Markdown has to have a heading, which people leave empty.
        if let [heading, Line { kind: Kind::Border, .. }, rows @ ..] = lines
            && symbols(&heading.text).next().is_none()
        {
            attempts.extend(read(rows).into_iter().filter(Result::is_ok));
        }
    }
    // If the rows are too short for their values, the outer bars follow and precede empty cells.
    let is_flawed = |attempt: &Attempt| attempt.as_ref().is_err_and(|misfit| misfit.flaws > 0);
    if attempts.iter().all(is_flawed) && in_most_rows(lines, |text| text.contains(is_bar)) {
        let table = Table::new(lines, hints, |line| Row::between_bars(line, &line.text));
        attempts.extend(sheet::attempts(&table.in_bars(lines).into_sheet(), hints));
    }
    attempts
}

/// `text` with the one of its `bars` that it lacks, if cells of one character show where that is.
fn mended(text: &str, bars: usize) -> Option<String> {
    (text.matches(is_bar).count() + 1 == bars).then_some(())?;
    let mut cells = Vec::new();
    for field in text.trim().split(is_bar).filter(|field| !field.is_empty()) {
        match *field.as_bytes() {
            [only] => cells.push(only),
            [left, right] | [left, b' ', right] => cells.extend([left, right]),
            _ => return None,
        }
    }
    let row = cells.iter().flat_map(|&cell| [char::from(cell), '|']);
    (cells.len() + 1 == bars && (5..=10).contains(&bars))
        .then(|| ['|'].into_iter().chain(row).collect())
}

#[test]
fn bars_enclose_a_row_or_only_part_its_cells() {
    use super::testing::{SMALL, rows};
    assert_eq!(rows(read, "|1| | | |\n| | |2| |\n| | | | |\n| |3| |4|"), SMALL);
    assert_eq!(rows(read, "1| | | |\n| | 2| |\n| | | | |\n| |3| |4|"), SMALL);
    assert_eq!(rows(read, "1|||\n||2|\n|||\n|3||4"), SMALL);
    assert_eq!(rows(read, " |2|4| \n |1|3| \n | | | \n | | | "), ".24..13.........");
}
