//! Cells as people name them: `r1c2`, `g2r1c2`, the helper cell `VA3`, and ranges of these.

use super::error::Problem;
use crate::{Cell, Position, Shape};

/// The most cells that one marking may list, since a short range can name a million.
pub(super) const MAX_CELLS: usize = 1 << 21;

/// What a range means whose ends share neither a row nor a column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Span {
    /// The diagonal between them, as the cells of a line.
    Diagonal,
    /// The rectangle between them, row by row.
    Rectangle,
}

/// A name such as `r1c2` or `g2r0c4` as it was written, counting from 1.
pub(super) struct Place {
    pub(super) grid: usize,
    pub(super) row: usize,
    pub(super) column: usize,
}

impl Place {
    pub(super) fn parse(word: &str) -> Option<Self> {
        let (grid, rest) = word.split_once(['r', 'R'])?;
        let (row, column) = rest.split_once(['c', 'C'])?;
        let number = |digits: &str| digits.parse::<u32>().ok().map(|number| number as usize);
        let grid = if grid.is_empty() { 1 } else { number(grid.strip_prefix(['g', 'G'])?)? };
        Some(Self { grid, row: number(row)?, column: number(column)? })
    }
}

/// Whether `word` is meant as a cell, a range or a group of helper cells.
pub(super) fn names_cells(word: &str, shape: &Shape) -> bool {
    let first = word.split('-').next().unwrap_or_default();
    let group = first.trim_end_matches(|it: char| it.is_ascii_digit());
    Place::parse(first).is_some() || shape.helper_groups().iter().any(|it| it.name == group)
}

/// The cell called `word`.
pub(super) fn cell(word: &str, shape: &Shape) -> Result<Cell, Problem> {
    let Some(Place { grid, row, column }) = Place::parse(word) else {
        return shape.helper_named(word).ok_or_else(|| Problem::NotACell(word.to_owned()));
    };
    if !(1..=shape.grids()).contains(&grid) {
        return Err(Problem::NoSuchGrid { cell: word.to_owned(), grid });
    }
    let (rows, columns) = (shape.rows(), shape.columns());
    if !(1..=rows).contains(&row) || !(1..=columns).contains(&column) {
        return Err(Problem::OutsideGrid { cell: word.to_owned(), rows, columns });
    }
    let position = Position { grid: grid - 1, row: row - 1, column: column - 1 };
    shape.cell_on(position).ok_or_else(|| Problem::InHole(word.to_owned()))
}

/// The cells that `words` name, one after the other.
pub(super) fn cells(words: &[&str], span: Span, shape: &Shape) -> Result<Vec<Cell>, Problem> {
    let mut cells = Vec::new();
    for &word in words {
        match (word.split_once('-'), shape.helper_group(word)) {
            (Some((first, last)), _) if names_cells(first, shape) => {
                cells.extend(range(first, last, span, shape)?);
            }
            (_, Some(group)) => cells.extend(group),
            _ => cells.push(cell(word, shape)?),
        }
        if cells.len() > MAX_CELLS {
            return Err(Problem::Limit { what: "cells", limit: MAX_CELLS });
        }
    }
    Ok(cells)
}

/// The cells from `first` to `last`, in that direction. Helper cells go by their numbers.
pub(super) fn range(
    first: &str,
    last: &str,
    span: Span,
    shape: &Shape,
) -> Result<Vec<Cell>, Problem> {
    let refuse = |why| Problem::NoRange { range: format!("{first}-{last}"), why };
    let (start, end) = (cell(first, shape)?, cell(last, shape)?);
    let (from, mut to) = (shape.position(start), shape.position(end));
    // The grid need not be named again, as in `g2r1c1-r1c3`.
    if from.grid < shape.grids() && last.starts_with(['r', 'R']) {
        to.grid = from.grid;
    }
    if from.grid != to.grid {
        return Err(refuse("whose ends lie in different grids"));
    } else if from.grid >= shape.grids() {
        return Ok(steps(start.index(), end.index()).into_iter().map(Cell::from_index).collect());
    }
    let (rows, columns) = (steps(from.row, to.row), steps(from.column, to.column));
    let places: Vec<_> = if span == Span::Rectangle || rows.len() == 1 || columns.len() == 1 {
        rows.iter().flat_map(|&row| columns.iter().map(move |&column| (row, column))).collect()
    } else if rows.len() == columns.len() {
        rows.into_iter().zip(columns).collect()
    } else {
        return Err(refuse("which is no straight or diagonal line"));
    };
    let on_canvas = |(row, column)| shape.cell_on(Position { row, column, ..from });
    places.into_iter().map(|it| on_canvas(it).ok_or_else(|| refuse("which has a hole"))).collect()
}

fn steps(from: usize, to: usize) -> Vec<usize> {
    if from <= to { (from..=to).collect() } else { (to..=from).rev().collect() }
}

/// The names of `cells`, with a space between them.
pub(super) fn names(cells: &[Cell], shape: &Shape) -> String {
    cells.iter().map(|&cell| shape.cell_name(cell)).collect::<Vec<_>>().join(" ")
}

/// Every cell but the helper cells.
pub(super) fn whole_grid(shape: &Shape) -> Vec<Cell> {
    (0..shape.grid_cell_count()).map(Cell::from_index).collect()
}
