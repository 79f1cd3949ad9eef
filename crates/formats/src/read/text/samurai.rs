//! Recognises a samurai, five 9x9 grids that overlap in a square of 21 by 21, so that it is refused
//! by name and not read as one grid.

use super::line::{Line, symbols};
use crate::{read::raw_puzzle::Body, token::Token};

pub(super) const SIDE: usize = 21;
pub(in crate::read) const REFUSAL: &str = "this is a samurai, five overlapping grids, which these \
    tools do not solve; if it is one 21x21 grid, give --box 3x7";

fn is_in_a_grid(row: usize, column: usize) -> bool {
    let corners = [(0, 0), (0, 12), (6, 6), (12, 0), (12, 12)];
    corners
        .iter()
        .any(|&(top, left)| (top..top + 9).contains(&row) && (left..left + 9).contains(&column))
}

/// Whether `body` has clues, all of them from 1 to 9 and in the five grids.
pub(in crate::read) fn fills(body: &Body) -> bool {
    let mut clues =
        body.cells.iter().enumerate().filter(|(_, cell)| !cell.may_be_empty()).peekable();
    let is_placed =
        |(at, cell): (usize, &Token)| cell.least_size() <= 9 && is_in_a_grid(at / SIDE, at % SIDE);
    body.size == SIDE && clues.peek().is_some() && clues.all(is_placed)
}

fn widths(lines: &[Line]) -> impl Iterator<Item = usize> + Clone {
    lines.iter().filter(|line| line.is_row()).map(|line| symbols(&line.text).count())
}

/// Whether `lines` are the first bands of one that leaves out the cells between its grids.
pub(super) fn starts(lines: &[Line]) -> bool {
    let width = |row: usize| (0..SIDE).filter(|&column| is_in_a_grid(row, column)).count();
    widths(lines).enumerate().all(|(row, cells)| cells == width(row))
}

/// Whether `lines`, which are no grid, have the rows of one, however its gaps are drawn.
pub(super) fn is_drawn(lines: &[Line]) -> bool {
    let cells = || lines.iter().filter(|line| line.is_row()).flat_map(|line| symbols(&line.text));
    widths(lines).count() == SIDE
        && widths(lines).all(|cells| cells <= SIDE)
        && (widths(lines).any(|cells| cells > 12)
            || lines.iter().any(|line| line.is_row() && line.text.len() == SIDE))
        && cells().all(|c| !c.is_alphabetic() || c.eq_ignore_ascii_case(&'x'))
}
