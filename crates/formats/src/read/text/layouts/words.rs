//! Rows whose cells are set apart by anything, with a mark in every empty cell: `5 . 3 | . 12 .`.

use crate::read::text::{
    line::Line,
    reading::{Attempt, Hints},
    row::Row,
    sheet,
    table::Table,
};

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    sheet::attempts(&Table::new(lines, hints, Row::of_words), hints)
}

#[test]
fn dashes_are_cells_or_borders() {
    use super::testing::{SMALL, rows};
    assert_eq!(rows(read, "1 - | - -\n- - | 2 -\n---------\n- - | - -\n- 3 | - 4"), SMALL);
    assert_eq!(rows(read, "[1. 0. 0. 0.]\n[0. 0. 2. 0.]\n[0. 0. 0. 0.]\n[0. 3. 0. 4.]"), SMALL);
    assert!(rows(read, "1 . . .\n. % 2 .\n. . . .\n. 3 . 4").starts_with("2: \"%\" is neither"));
}
