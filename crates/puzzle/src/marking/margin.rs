//! The margin around a grid, where outside clues stand and look in.

use crate::{Cell, Position, Shape};

/// A place just outside a grid, and the way that a clue there looks. Rows and columns count from 1,
/// as in f-puzzles, so 0 and N+1 are the margins. Not a stable interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Margin {
    /// The grid, from 0.
    pub grid: usize,
    /// The row, from 0 to N+1.
    pub row: usize,
    /// The column, from 0 to N+1.
    pub column: usize,
    /// One step along its line of sight, as rows down and columns to the right.
    pub step: (isize, isize),
}

const STRAIGHT: [(isize, isize); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];
const DIAGONAL: [(isize, isize); 4] = [(1, 1), (1, -1), (-1, 1), (-1, -1)];

impl Margin {
    /// The place at `row` and `column` that looks along a row or column, if there is one.
    pub fn facing_line(grid: usize, row: usize, column: usize, shape: &Shape) -> Option<Self> {
        let mut ways = STRAIGHT.into_iter().map(|step| Self { grid, row, column, step });
        ways.find(|margin| !margin.cells(shape).is_empty())
    }

    /// The cells that it sees, nearest first. There are none if it is inside the grid. Along a row or
    /// column it sees only the first of several overlapping grids.
    pub fn cells(self, shape: &Shape) -> Vec<Cell> {
        let inside = |steps: isize| {
            let index = |start: usize, step: isize| start.checked_add_signed(steps * step - 1);
            let (row, column) = (index(self.row, self.step.0)?, index(self.column, self.step.1)?);
            shape.cell_on(Position { grid: self.grid, row, column })
        };
        let reach = match self.step {
            _ if inside(0).is_some() || self.grid >= shape.grids() => 0,
            (_, 0) => shape.sides().0,
            (0, _) => shape.sides().1,
            _ => usize::MAX,
        };
        (1..).map_while(inside).take(reach).collect()
    }

    pub(super) fn before_line(cells: &[Cell], shape: &Shape) -> Option<Self> {
        Self::before(cells, STRAIGHT, shape)
    }

    pub(super) fn before_diagonal(cells: &[Cell], shape: &Shape) -> Option<Self> {
        Self::before(cells, DIAGONAL, shape)
    }

    /// The place from which one of the `steps` leads through exactly these `cells`.
    fn before(cells: &[Cell], steps: [(isize, isize); 4], shape: &Shape) -> Option<Self> {
        let Position { grid, row, column } = shape.position(*cells.first()?);
        let back = |index: usize, step: isize| index.wrapping_add_signed(1 - step);
        let places = steps.map(|step| Self {
            grid,
            row: back(row, step.0),
            column: back(column, step.1),
            step,
        });
        places.into_iter().find(|margin| margin.cells(shape) == cells)
    }
}
