//! Rows in which each character is a cell, in one word or in groups: `53..7....` or `53. .7. ...`.

use crate::read::{
    raw_puzzle::Spelling,
    text::{
        line::{Line, words},
        reading::{Attempt, Hints},
        row::Row,
        sheet,
        table::{Table, in_most_rows},
    },
};

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let has_group = |line: &Line| line.is_row() && words(&line.text).any(|word| word.len() > 1);
    if !lines.iter().any(has_group) || !in_most_rows(lines, Row::is_in_groups) {
        return Vec::new();
    }
    let table = Table::new(lines, hints, |line| Row::of_characters(line, &line.text));
    sheet::attempts(&Table { spelling: Spelling::OneCharacter, ..table }, hints)
}

#[test]
fn any_one_mark_is_an_empty_cell() {
    use super::testing::{SMALL, rows};
    for mark in [".", "0", "+", "@", "o", "_"] {
        assert_eq!(rows(read, &"1.|..\n..|2.\n..|..\n.3|.4".replace('.', mark)), SMALL);
    }
    assert_eq!(rows(read, "1 . . .\n. . 2 ."), "no attempt");
}
