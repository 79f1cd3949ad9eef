//! A puzzle on one line with separators between its cells or its rows. Its size or its box may
//! come first, and its name last.

use sudoku_puzzle::MAX_SIZE;

use crate::{
    read::{
        MAX_CELLS,
        raw_puzzle::Spelling,
        text::{
            header::{self, Meaning},
            line::{
                Line, inside_bars, is_bar, is_separator, lists_candidates, without_comment, words,
            },
            reading::{Attempt, Hints, Reading},
            row::{Csv, Row},
            whole::{FEWEST_CELLS, stands_alone, whole, wrong_length},
        },
    },
    token::{Token, count_clues, fits},
};

/// The most numbers before the cells: the size, and the rows and the columns of the box.
const HEADER: usize = 3;

pub(super) fn read(line: &Line, hints: &Hints) -> Vec<Attempt> {
    let mut text = without_comment(&line.text);
    while let Some((cells, last)) = text.rsplit_once(is_separator)
        && last.starts_with(char::is_alphabetic)
        && last.contains(char::is_lowercase)
        && Token::parse(last).is_none()
    {
        text = cells;
    }
    let is_told = hints.format.is_some() || hints.settings.size().is_some();
    if text.len() < FEWEST_CELLS + 3 && !is_told {
        return Vec::new();
    }
    // A size such as `9:` or `3x3`, or one before groups of cells, cannot be taken for a cell.
    let (first, rest) = text.trim_start().split_once(' ').unwrap_or_default();
    let is_no_cell = |_: &Vec<usize>| {
        first.contains([':', 'x']) || (first.len() <= 2 && words(rest).all(|it| it.len() > 2))
    };
    let size = header::numbers(first.trim_end_matches(':')).filter(is_no_cell);
    let mut attempts = Vec::new();
    for (row, spelling) in cuts(&line.with(if size.is_some() { rest } else { text })) {
        for count in 0..=HEADER.min(row.cells.len()) {
            attempts.extend(after_header(&row, count, spelling, hints));
        }
    }
    attempts.iter_mut().flatten().for_each(|reading| reading.header.extend(size.iter().flatten()));
    attempts
}

/// The rows that `line` may be.
fn cuts(line: &Line) -> Vec<(Row, Spelling)> {
    let (text, mut cuts) = (&line.text, Vec::new());
    let by_delimiters = [';', ',', '\t']
        .into_iter()
        .filter(|&it| text.contains(it))
        .map(|it| Csv::new(it).row(line));
    let by_bars =
        text.contains(is_bar).then(|| Row::between_bars(line, inside_bars(text).unwrap_or(text)));
    for mut row in by_delimiters.chain(by_bars).filter(|row| row.stray.is_none()) {
        let is_marked = row.cells.iter().any(|&cell| cell != Token::Void && cell.may_be_empty());
        if !is_marked && row.cells.contains(&Token::Void) {
            cuts.push((row.clone(), Spelling::Free));
            // A separator may trail the last cell.
            if row.cells.pop() == Some(Token::Void) && row.cells.len() >= FEWEST_CELLS {
                cuts.push((row, Spelling::Free));
            }
        }
    }
    let by_words = Row::of_words(line);
    let is_row = || {
        fits(&by_words.cells, by_words.cells.len())
            && count_clues(&by_words.cells).1 == by_words.cells.len()
    };
    if text.len() == 81
        && text.bytes().all(|it| matches!(it, b' ' | b'1'..=b'9'))
        && text.contains("  ")
        && !is_row()
    {
        let cells = text.chars().map(Token::of_any).collect();
        return vec![(Row { cells, ..Row::new(line) }, Spelling::OneCharacter)];
    }
    if cuts.iter().all(|(row, _)| row.cells.len() <= by_words.cells.len() + 2) {
        cuts.push((by_words, Spelling::Free));
    }
    if words(text).next().is_some_and(|word| word.len() > 1)
        && Row::is_in_groups(text)
        && words(text).nth(1).is_some()
        && !lists_candidates(text)
    {
        cuts.push((Row::of_characters(line, text), Spelling::OneCharacter));
    }
    cuts
}

/// The puzzle that follows the first `count` cells of `row`, if they give its size.
fn after_header(row: &Row, count: usize, spelling: Spelling, hints: &Hints) -> Option<Attempt> {
    let (numbers, cells) = row.cells.split_at(count);
    let puzzle = || whole(Row { cells: cells.to_vec(), ..row.clone() }, spelling, hints);
    // What is longer than any row is a puzzle, if only a damaged one.
    if count == 0
        && (MAX_SIZE + HEADER..=MAX_CELLS).contains(&cells.len())
        && hints.size_of(cells.len()).is_none()
    {
        return Some(puzzle());
    }
    let size = hints.size_of(cells.len()).filter(|_| cells.len() > 3)?;
    let header: Vec<usize> = numbers.iter().map(|it| it.number()).collect::<Option<_>>()?;
    let is_size = |&number: &usize| number > 1 && size % number == 0;
    if count > 0
        && (spelling != Spelling::Free
            || !header.iter().all(is_size)
            || header::meaning(&header, size) == Meaning::Other)
    {
        return None;
    }
    let attempt = puzzle();
    let is_told = row.stray.is_none().then(|| hints.is_whole(cells.len())).flatten();
    let body = attempt.as_ref().ok().and_then(Reading::body);
    let is_sure = || {
        stands_alone(body.map_or(cells, |body| &body.cells), size)
            || spelling == Spelling::OneCharacter && row.bars.is_empty()
    };
    is_told.unwrap_or_else(is_sure).then_some(())?;
    // The numbers may as well be cells too many.
    let doubt = (count > 0).then(|| wrong_length(row.line, row.cells.len()));
    Some(attempt.map(|reading| Reading { header, drops_columns: count > 0, doubt, ..reading }))
}

#[test]
fn the_size_may_come_first() {
    use super::testing::line;
    let (cells, puzzle) = ("1 2 0 0 3 4 0 1 0 0 0 2 0 0 0 0", "12..34.1...2....");
    for text in [
        cells,
        &format!("2 {cells}"),
        &format!("4 2 2 {cells} easy"),
        "12.. 34.1 ...2 ....",
        "2x2 12.. 34.1 ...2 ....",
        "1,2,,,3,4,,1,,,,2,,,,,",
    ] {
        assert_eq!(line(read, text), puzzle, "{text}");
    }
    assert_eq!(line(read, &format!("3 {cells}")), "no attempt");
    assert_eq!(line(read, "1 2 0 0 3 4 0 0 0 0 0 0 0 0 0 0"), "no attempt");
}
