//! ISS's names of cells: `R1C2`, where 10 to 16 are `a` to `g`, and helper cells such as `VA3`.

use sudoku_puzzle::{Cell, Position, Shape};

use crate::error::quote;

/// The character for a row or column with this `index` from 0.
pub(super) fn coordinate(index: usize) -> char {
    char::from_digit(index as u32 + 1, 17).unwrap_or('?')
}

pub(super) fn named(name: &str, shape: &Shape) -> Result<Cell, String> {
    let index = |digit: u8| (char::from(digit).to_digit(17)? as usize).checked_sub(1);
    let cell = match *name.as_bytes() {
        [b'R' | b'r', row, b'C' | b'c', column] => (index(row).zip(index(column)))
            .and_then(|(row, column)| shape.cell_on(Position { grid: 0, row, column })),
        _ => shape.helper_named(name),
    };
    cell.ok_or_else(|| format!("has {}, which is no cell of this puzzle", quote(name)))
}

/// The cells from `start` to the edge, in steps of so many rows `down` and columns to the `right`.
pub(super) fn ray(start: Cell, (down, right): (isize, isize), shape: &Shape) -> Vec<Cell> {
    std::iter::successors(Some(start), |&cell| shape.moved(cell, down, right)).collect()
}

/// The cells of a block of `height` by `width` with this top left `corner`, if it fits.
pub(super) fn block(corner: Cell, height: usize, width: usize, shape: &Shape) -> Option<Vec<Cell>> {
    let place = |index| shape.moved(corner, (index / width) as isize, (index % width) as isize);
    (0..height * width).map(place).collect()
}

/// Each of the `items` once, in the order in which they first come.
pub(super) fn once_each<T: Copy + Eq + std::hash::Hash>(items: &[T]) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    items.iter().copied().filter(|&item| seen.insert(item)).collect()
}

/// The diagonal that a little killer at `start` adds up, unless ISS has no clue there.
pub(super) fn diagonal(start: Cell, shape: &Shape) -> Option<Vec<Cell>> {
    let from = |cell| {
        let step = match shape.position(cell) {
            Position { grid: 1.., .. } => return None,
            Position { column: 0, .. } => (1, 1),
            Position { row: 0, .. } => (1, -1),
            Position { column, .. } if column + 1 == shape.columns() => (-1, -1),
            Position { row, .. } if row + 1 == shape.rows() => (-1, 1),
            _ => return None,
        };
        Some(ray(cell, step, shape))
    };
    let cells = from(start)?;
    let end = cells[cells.len() - 1];
    let is_named_from_above = end < start && from(end).is_some_and(|it| it.last() == Some(&start));
    Some(cells).filter(|_| end != start && !is_named_from_above)
}
