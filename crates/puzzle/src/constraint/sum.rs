//! Linear equations, and inequalities as automata.

use std::ops::RangeInclusive;

use super::Automaton;
use crate::Cell;

/// The equation `weights[0]·cells[0] + weights[1]·cells[1] + … = total`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sum {
    /// Its cells, each once, ascending. There may be none.
    pub cells: Vec<Cell>,
    /// The weight of each cell, which is never 0.
    pub weights: Vec<i64>,
    /// The constant.
    pub total: i64,
}

impl Sum {
    /// The sum of `terms`, in which the weights of a repeated cell are added up.
    pub fn new(terms: impl IntoIterator<Item = (Cell, i64)>, total: i64) -> Self {
        let mut terms: Vec<(Cell, i64)> = terms.into_iter().collect();
        terms.sort_unstable();
        let merged = terms
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0, same.iter().map(|&(_, weight)| weight).sum::<i64>()));
        let (cells, weights) = merged.filter(|&(_, weight)| weight != 0).unzip();
        Self { cells, weights, total }
    }

    /// Each cell with its weight.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Cell, i64)> + Clone {
        self.cells.iter().copied().zip(self.weights.iter().copied())
    }

    /// The same equation as an automaton whose state is the partial sum. Each cell has the values
    /// from 1 to its `size`.
    pub fn automaton(&self, size: impl Fn(Cell) -> usize) -> Automaton {
        self.within(self.total..=self.total, size)
    }

    /// The automaton for "its terms add up to one of the `totals`". It rejects as soon as the
    /// remaining cells cannot make up any of them.
    pub(super) fn within(
        &self,
        totals: RangeInclusive<i64>,
        size: impl Fn(Cell) -> usize,
    ) -> Automaton {
        let (weights, (least, greatest)) = (self.weights.clone(), totals.clone().into_inner());
        let mut rest = vec![(0, 0); weights.len() + 1];
        for (index, &weight) in weights.iter().enumerate().rev() {
            let (low, high) = rest[index + 1];
            let extreme = weight * size(self.cells[index]) as i64;
            rest[index] = (low + weight.min(extreme), high + weight.max(extreme));
        }
        let step = move |index: usize, [partial, _]: [i64; 2], value: i64| {
            let (partial, (low, high)) = (partial + weights[index] * value, rest[index + 1]);
            (partial + low <= greatest && partial + high >= least).then_some([partial, 0])
        };
        Automaton::new(self.cells.clone(), step, move |[partial, _]| totals.contains(&partial))
    }
}
