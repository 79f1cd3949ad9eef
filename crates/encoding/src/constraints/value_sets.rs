//! A sum of different values, as a player sees a killer cage: it holds one of a few sets of values.
//!
//! Each set with the right sum gets a selector, and each value a term "it is in the cage". Unlike
//! a diagram of partial sums, this knows that no value repeats, and so rules out far more.

use std::collections::{BTreeMap, BTreeSet};

use sudoku_dimacs::Halted;
use sudoku_puzzle::{Cell, Problem, Sum, Value, value_sets};

use super::builder::{Builder, Term};

/// The most sets of one sum. A 9x9 has at most 12 and a 16x16 at most 526. With more, the
/// selectors outnumber the nodes of a diagram by far, and say little.
const MAX_SETS: usize = 600;

/// The open cells of a sum, and the sets of values that they can hold.
#[derive(Clone, Debug)]
pub(super) struct ValueSets {
    cells: Vec<Cell>,
    /// Each is ascending.
    sets: Vec<Vec<Value>>,
}

impl ValueSets {
    /// The sets of `sum`, if it has no weights, its cells all differ, and there are few enough.
    pub(super) fn new(sum: &Sum, all_differ: impl Fn() -> bool, problem: &Problem) -> Option<Self> {
        if sum.weights.iter().any(|&weight| weight != 1) || !all_differ() {
            return None;
        }
        let fixed: Vec<Value> = sum.cells.iter().filter_map(|&it| problem.fixed(it)).collect();
        let mut cells = sum.cells.clone();
        cells.retain(|&cell| problem.fixed(cell).is_none());
        let values: BTreeSet<Value> = cells.iter().flat_map(|&it| problem.of(it)).collect();
        let values: Vec<Value> = values.into_iter().filter(|it| !fixed.contains(it)).collect();

        let rest = sum.total - fixed.iter().map(|it| i64::from(it.number())).sum::<i64>();
        let mut sets = value_sets(&values, cells.len(), rest..=rest, MAX_SETS)?;
        let serves = |set: &[Value], cell| set.iter().any(|&it| problem.contains(cell, it));
        sets.retain(|set| cells.iter().all(|&cell| serves(set, cell)));
        Some(Self { cells, sets })
    }

    pub(super) fn emit(&self, out: &mut Builder<'_>) -> Result<(), Halted> {
        let selectors = match self.sets.len() {
            1 => vec![Term::True],
            count => (0..count).map(|_| out.fresh()).collect(),
        };
        out.clause(selectors.iter().copied())?;

        let mut places: BTreeMap<Value, Vec<Term>> = BTreeMap::new();
        for (value, holds) in self.cells.iter().flat_map(|&cell| out.choices(cell)) {
            places.entry(value).or_default().push(holds);
        }
        for (value, places) in places {
            let (mut with, mut without) = (Vec::new(), Vec::new());
            for (set, &selector) in self.sets.iter().zip(&selectors) {
                if set.binary_search(&value).is_ok() { &mut with } else { &mut without }
                    .push(selector);
            }
            if with.is_empty() {
                places.iter().try_for_each(|&place| out.clause([!place]))?;
            } else if without.is_empty() {
                out.clause(places)?;
            } else {
                let is_used = out.any(&places)?;
                out.equate_with_any(is_used, &with)?;
                out.equate_with_any(!is_used, &without)?;
            }
        }
        Ok(())
    }
}
