//! Pencil marks as N³ characters: N for each cell, with the digit v at place v where it is allowed.

use crate::{
    Format,
    read::{
        raw_puzzle::{Body, RawPuzzle, Spelling},
        text::{
            line::Line,
            reading::{Attempt, Hints, Reading},
        },
    },
    token::Token,
};

pub(super) fn read(line: &Line, hints: &Hints) -> Vec<Attempt> {
    let text = line.text.trim_start();
    let word = &text
        [..text.bytes().position(|it| !matches!(it, b'.' | b'0'..=b'9')).unwrap_or(text.len())];
    let is_whole = !text[word.len()..].starts_with(char::is_alphabetic);
    let grids = hints.settings.grids.unwrap_or(1);
    let fills = |size: &usize| {
        [1, grids].iter().any(|grids| grids.saturating_mul(size.pow(3)) == word.len())
    };
    let Some(size) = (4..=9).find(fills).filter(|_| is_whole) else { return Vec::new() };
    let candidates = |cell: &[u8]| {
        let digits = cell.iter().zip(1..).filter(|(byte, _)| !b".0".contains(byte));
        digits.map(|(&byte, value)| (byte == b'0' + value).then_some(value.into())).collect()
    };
    let cells: Option<Vec<Vec<u16>>> = word.as_bytes().chunks(size).map(candidates).collect();
    // 729 characters are also a 27x27, but its clues would clash if as many stood in their places.
    let cells = cells.filter(|cells| cells.iter().map(Vec::len).sum::<usize>() >= cells.len());
    let body =
        || Body::new(size, vec![Token::Mark; word.len() / size], Format::Grid, Spelling::Numbers);
    let raw = cells.map(|cells| RawPuzzle::new(line.number, body()).with_candidates(&cells));
    raw.into_iter().map(|raw| Ok(Reading::new(raw))).collect()
}

#[test]
fn each_digit_has_to_be_in_its_place() {
    use super::testing::line;
    let rest = "1234".repeat(14);
    assert_eq!(
        line(read, &format!("..3.1004{rest}")),
        "3...............; givenPencilMarks 1,4 r1c2"
    );
    assert_eq!(line(read, &format!("3...1..4{rest}")), "no attempt");
    assert_eq!(line(read, &".".repeat(729)), "no attempt");
    assert!(line(read, &format!("....1..4{rest}")).contains("r1c1 has no candidate"));
}
