//! The part of a marking that its rule reads: its numbers and its cells.

use crate::Cell;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Drawn {
    pub(super) values: Vec<u32>,
    pub(super) cells: Vec<Cell>,
    /// Where the second group of cells starts. Only arrows and clones have one.
    pub(super) split: usize,
}

impl Drawn {
    pub(super) fn values(&self) -> &[u32] {
        &self.values
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub(super) fn groups(&self) -> (&[Cell], &[Cell]) {
        self.cells.split_at(self.split)
    }

    /// The number written on it, if there is one.
    pub(super) fn value(&self) -> Option<i64> {
        self.values.first().map(|&value| value.into())
    }

    /// The number on a kind of marking that always has one.
    pub(super) fn number(&self) -> i64 {
        self.values[0].into()
    }
}
