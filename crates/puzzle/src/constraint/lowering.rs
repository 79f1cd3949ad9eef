//! The vocabulary in which markings and rules state their constraints.
//!
//! A certificate's formula is rebuilt from these constraints when it is verified. So what an
//! existing marking lowers to, and in which order, must never change; a search that wants more,
//! such as implied sums, derives it by itself.

use std::sync::Arc;

use super::{Automaton, Constraint, Lowered, Relation, Sum};
use crate::{Cell, Value};

/// Collects constraints, and labels each with the source that is being lowered.
pub(crate) struct Lowering {
    size: usize,
    source: &'static str,
    marking: Option<usize>,
    lowered: Vec<Lowered>,
}

impl Lowering {
    pub(crate) fn new(size: usize) -> Self {
        Self { size, source: "", marking: None, lowered: Vec::new() }
    }

    /// Says where the constraints that follow come from.
    pub(crate) fn begin(&mut self, source: &'static str, marking: Option<usize>) {
        (self.source, self.marking) = (source, marking);
    }

    pub(crate) fn finish(self) -> Vec<Lowered> {
        self.lowered
    }

    /// The value of `cell` is one that `allows` is true of.
    pub(crate) fn allow(&mut self, cell: Cell, allows: impl Fn(i64) -> bool) {
        let values = (0..self.size).map(Value::from_index);
        let values = values.filter(|value| allows(value.number().into())).collect();
        self.push(Constraint::Allowed { cell, values });
    }

    /// The `cells`, none of which is listed twice, hold different values.
    pub(crate) fn distinct(&mut self, cells: &[Cell]) {
        if cells.len() > 1 {
            self.push(Constraint::Distinct(cells.to_vec()));
        }
    }

    /// The values of the two cells of each pair are ones that `allows` is true of.
    pub(crate) fn relate(
        &mut self,
        pairs: impl IntoIterator<Item = [Cell; 2]>,
        allows: impl Fn(i64, i64) -> bool + Send + Sync + 'static,
    ) {
        let allows = Arc::new(allows);
        for cells in pairs {
            if cells[0] == cells[1] {
                self.allow(cells[0], |value| allows(value, value));
            } else {
                self.push(Constraint::Relation(Relation { cells, allows: allows.clone() }));
            }
        }
    }

    /// The values of the cells, each times its weight, add up to `total`.
    pub(crate) fn weighted_sum(
        &mut self,
        terms: impl IntoIterator<Item = (Cell, i64)>,
        total: i64,
    ) {
        self.push(Constraint::Sum(Sum::new(terms, total)));
    }

    /// The values of `cells` add up to `total`.
    pub(crate) fn sum(&mut self, cells: &[Cell], total: i64) {
        self.weighted_sum(cells.iter().map(|&cell| (cell, 1)), total);
    }

    /// The values of `left` add up to the same as those of `right`.
    pub(crate) fn equal_sums(&mut self, left: &[Cell], right: &[Cell]) {
        let (left, right) = (left.iter().map(|&cell| (cell, 1)), right.iter());
        self.weighted_sum(left.chain(right.map(|&cell| (cell, -1))), 0);
    }

    /// The values of `cells` are accepted by the automaton that [`Automaton::new`] describes.
    pub(crate) fn automaton(
        &mut self,
        cells: &[Cell],
        step: impl Fn(usize, [i64; 2], i64) -> Option<[i64; 2]> + Send + Sync + 'static,
        is_final: impl Fn([i64; 2]) -> bool + Send + Sync + 'static,
    ) {
        self.push(Constraint::Automaton(Automaton::new(cells.to_vec(), step, is_final)));
    }

    fn push(&mut self, constraint: Constraint) {
        self.lowered.push(Lowered { source: self.source, marking: self.marking, constraint });
    }
}
