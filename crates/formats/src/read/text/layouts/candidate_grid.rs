//! Pencil marks as forums post them: a word of candidates for each cell, as in `12579 4 359`.

use crate::{
    Format,
    read::text::{
        line::{Line, words},
        reading::{Attempt, Hints, Reading},
        row::Row,
        sheet,
        table::Table,
    },
    token::Token,
};

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let all = || lines.iter().filter(|line| line.is_row()).flat_map(|line| words(&line.text));
    let size = lines.iter().find(|line| line.is_row()).map_or(0, |line| words(&line.text).count());
    let cells: Option<Vec<Vec<u16>>> = all().map(|word| candidates(word, size)).collect();
    // One such word is a slip in a full grid. Past 9, only a letter tells 1 and 2 from 12.
    let is_marked = |cells: &Vec<Vec<u16>>| {
        cells.iter().filter(|cell| cell.len() > 1).count() > 1
            && (size <= 9 || cells.iter().flatten().any(|&value| value > 9))
    };
    let Some(cells) = cells.filter(|cells| size >= 4 && is_marked(cells)) else {
        return Vec::new();
    };
    let cut = |line: &Line| {
        let mut row = Row::new(line);
        for stack in line.text.split('|').filter(|_| line.is_row()) {
            row.cells.extend(words(stack).map(|_| Token::Mark));
            row.push_bar('|');
        }
        row
    };
    let table = Table { format: Format::Grid, ..Table::new(lines, hints, cut) };
    let marked = |reading: Reading| Reading { raw: reading.raw.with_candidates(&cells), ..reading };
    sheet::attempts(&table, hints).into_iter().map(|attempt| attempt.map(marked)).collect()
}

/// The different values in `word`, which may have a dot in the place of each other one.
fn candidates(word: &str, size: usize) -> Option<Vec<u16>> {
    let value = |c: char| c.to_digit(36).filter(|&value| (1..=size).contains(&(value as usize)));
    let is_in_place =
        word.len() == size && word.chars().zip(1..).all(|(c, at)| c == '.' || value(c) == Some(at));
    let digits = word.chars().filter(|&c| c != '.' || !is_in_place);
    let mut values: Vec<u16> = digits.map(|c| Some(value(c)? as u16)).collect::<Option<_>>()?;
    values.sort_unstable();
    (!values.is_empty() && values.windows(2).all(|pair| pair[0] < pair[1])).then_some(values)
}

#[test]
fn several_candidates_are_a_marking_and_one_is_a_clue() {
    use super::testing::rows;
    let rest = "\n3 4 1 2\n2 1 4 3\n4 3 2 1";
    let marked = ".2.4341221434321; givenPencilMarks 1,2 r1c1; givenPencilMarks 1,3,4 r1c3";
    assert_eq!(rows(read, &format!("12 2 1.34 4{rest}")), marked);
    assert_eq!(rows(read, &format!("12 2 3 4{rest}")), "no attempt");
}
