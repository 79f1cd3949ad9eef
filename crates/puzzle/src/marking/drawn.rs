//! The part of a marking that its rule reads: its numbers and its cells.

use super::own::Body;
use crate::Cell;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Drawn {
    pub(super) values: Vec<u32>,
    pub(super) cells: Vec<Cell>,
    /// Where each list of cells but the first starts.
    splits: Vec<usize>,
    pub(super) body: Body,
}

impl Drawn {
    pub(super) fn new(values: Vec<u32>, lists: &[&[Cell]], body: Body) -> Self {
        let ends = lists.iter().scan(0, |end, list| {
            *end += list.len();
            Some(*end)
        });
        let splits = ends.take(lists.len().saturating_sub(1)).collect();
        Self { values, cells: lists.concat(), splits, body }
    }

    pub(super) fn values(&self) -> &[u32] {
        &self.values
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The first list of cells, and all the rest.
    pub(super) fn groups(&self) -> (&[Cell], &[Cell]) {
        self.cells.split_at(self.splits.first().copied().unwrap_or(self.cells.len()))
    }

    /// Its lists of cells, of which there is at least one.
    pub(super) fn lists(&self) -> Vec<&[Cell]> {
        let bounds = [&[0], &self.splits[..], &[self.cells.len()]].concat();
        bounds.windows(2).map(|bounds| &self.cells[bounds[0]..bounds[1]]).collect()
    }

    /// Whether `value` is among those written on it.
    pub(super) fn lists_value(&self, value: i64) -> bool {
        self.values.iter().any(|&listed| i64::from(listed) == value)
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
