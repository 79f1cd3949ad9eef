//! Cells and values. Indices count from 0; whatever is shown to people counts from 1.

use std::{fmt, num::NonZeroU16};

/// The largest N. One such grid has 2³⁰ candidates, which presolve holds in 128 MB.
pub const MAX_SIZE: usize = 1024;

/// One of the values 1..N. Where a puzzle has other values, these stand for them in order, and
/// [`crate::Shape::face`] gives the one that is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(NonZeroU16);

impl Value {
    /// The value `number`. There is none for 0, which files use for an empty cell.
    #[inline]
    pub fn new(number: u16) -> Option<Self> {
        NonZeroU16::new(number).map(Self)
    }

    /// The value at `index` of 1..N.
    #[inline]
    pub fn from_index(index: usize) -> Self {
        Self(NonZeroU16::MIN.saturating_add(index as u16))
    }

    /// Its number, from 1.
    #[inline]
    pub fn number(self) -> u16 {
        self.0.get()
    }

    /// Its index, from 0.
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0.get()) - 1
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A cell of a board. Cells are in reading order, grid after grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(u32);

impl Cell {
    /// The cell at `index` in reading order.
    #[inline]
    pub fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its index in reading order.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A value in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Clue {
    /// Where.
    pub cell: Cell,
    /// What.
    pub value: Value,
}

/// Where a cell is, all from 0. It shows as `r1c2`, without the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The grid.
    pub grid: usize,
    /// The row within the grid.
    pub row: usize,
    /// The column.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "r{}c{}", self.row + 1, self.column + 1)
    }
}
