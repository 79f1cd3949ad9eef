//! The values that each cell can still take.

use std::ops::Deref;

use crate::{Board, Cell, Problem, Value};

/// The values that each cell can still take: a puzzle's view of what presolve leaves.
///
/// What [`Candidates::presolve`] returns is *settled*: a cell is either fixed, and then no cell in
/// its houses or linked to it keeps that value, or it is open and has at least one candidate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidates(pub(crate) Problem);

impl Candidates {
    /// Every value in every cell, and no cell fixed.
    pub fn all(board: &Board) -> Self {
        Self(Problem::new(board))
    }

    /// Its board.
    #[inline]
    pub fn board(&self) -> &Board {
        &self.0.board
    }

    /// The candidates of `cell`, ascending. A fixed cell has just its value.
    #[inline]
    pub fn of(&self, cell: Cell) -> impl Iterator<Item = Value> + Clone {
        self.0.of(cell)
    }

    /// How many candidates `cell` has.
    #[inline]
    pub fn count(&self, cell: Cell) -> usize {
        self.0.count(cell)
    }

    /// Whether `cell` can still take `value`.
    #[inline]
    pub fn contains(&self, cell: Cell, value: Value) -> bool {
        self.0.contains(cell, value)
    }

    /// How many candidates of `cell` are below `value`.
    #[inline]
    pub fn rank(&self, cell: Cell, value: Value) -> usize {
        self.0.rank(cell, value)
    }

    /// The value that `cell` is fixed to, if it is.
    #[inline]
    pub fn fixed(&self, cell: Cell) -> Option<Value> {
        self.0.fixed(cell)
    }

    /// The fixed value of every cell, in reading order.
    pub fn fixed_cells(&self) -> &[Option<Value>] {
        self.0.fixed_cells()
    }

    /// The cells that are not fixed.
    pub fn open_cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.board().cells().filter(|&cell| self.fixed(cell).is_none())
    }

    /// How many candidates the open cells have together.
    pub fn open_count(&self) -> usize {
        self.open_cells().map(|cell| self.count(cell)).sum()
    }

    /// Whether every cell is fixed, and nothing is left to decide.
    pub fn is_solved(&self) -> bool {
        self.0.open().next().is_none()
    }
}

#[doc(hidden)]
impl Deref for Candidates {
    type Target = Problem;

    #[inline]
    fn deref(&self) -> &Problem {
        &self.0
    }
}
