//! An automaton unrolled over the candidates of its cells: a reduced multi-valued decision diagram.

use std::collections::BTreeMap;

use crate::{Automaton, Problem, Value};

/// One step of an unrolled automaton. States are numbered from 0 between each two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transition {
    /// The state before the cell.
    pub from: u32,
    /// The cell's value.
    pub value: Value,
    /// The state after it.
    pub to: u32,
}

/// The transitions that lie on an accepted path, with equivalent states merged. There is one
/// state before the first cell and one after the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unrolled {
    /// For each cell its transitions, sorted by state and value. All are empty if nothing is accepted.
    pub layers: Vec<Vec<Transition>>,
    /// Whether any values are accepted at all.
    pub accepts_any: bool,
}

impl Unrolled {
    /// The number of states before the cell at `index`, or after the last one.
    pub fn width(&self, index: usize) -> usize {
        match self.layers.get(index) {
            Some(layer) => layer.last().map_or(0, |last| last.from as usize + 1),
            None => usize::from(self.accepts_any),
        }
    }
}

impl Automaton {
    /// Its accepted paths through the candidates of `problem`, unless finding them takes more than
    /// `limit` steps.
    pub fn unroll(&self, problem: &Problem, limit: usize) -> Option<Unrolled> {
        self.unroll_until(problem, limit, &|| false)
    }

    /// The same, unless `should_stop` says so meanwhile.
    pub fn unroll_until(
        &self,
        problem: &Problem,
        mut limit: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Unrolled> {
        /// Looking at the clock costs as much as some dozens of steps.
        const STATES_PER_LOOK: u32 = 256;
        let mut states = vec![Self::START];
        let mut layers = Vec::new();
        for (index, &cell) in self.cells().iter().enumerate() {
            limit = limit.checked_sub(states.len() * problem.count(cell))?;
            let (mut numbers, mut next, mut layer) = (BTreeMap::new(), Vec::new(), Vec::new());
            for (from, &state) in (0..).zip(&states) {
                if (from + 1) % STATES_PER_LOOK == 0 && should_stop() {
                    return None;
                }
                for value in problem.of(cell) {
                    let Some(state) = self.step(index, state, value) else { continue };
                    let to = *numbers.entry(state).or_insert_with(|| {
                        next.push(state);
                        next.len() as u32 - 1
                    });
                    layer.push(Transition { from, value, to });
                }
            }
            layers.push(layer);
            states = next;
        }
        let mut merged: Vec<_> =
            states.iter().map(|&state| self.is_final(state).then_some(0)).collect();
        for layer in layers.iter_mut().rev() {
            if merged.len() >= STATES_PER_LOOK as usize && should_stop() {
                return None;
            }
            merged = reduce(layer, &merged);
        }
        Some(Unrolled { layers, accepts_any: merged.first().is_some_and(Option::is_some) })
    }
}

/// Drops the transitions of `layer` that lead nowhere, and merges the states that then have the
/// same transitions. `after` gives the new number of each state after the layer, if it is alive;
/// the result does the same for the states before it.
fn reduce(layer: &mut Vec<Transition>, after: &[Option<u32>]) -> Vec<Option<u32>> {
    let old = std::mem::take(layer);
    let mut before = vec![None; old.last().map_or(0, |last| last.from as usize + 1)];
    let mut numbers = BTreeMap::new();
    for of_state in old.chunk_by(|a, b| a.from == b.from) {
        let alive = |step: &Transition| Some((step.value, (*after.get(step.to as usize)?)?));
        let exits: Vec<(Value, u32)> = of_state.iter().filter_map(alive).collect();
        if !exits.is_empty() {
            let from = numbers.len() as u32;
            let number = numbers.entry(exits).or_insert_with_key(|exits| {
                layer.extend(exits.iter().map(|&(value, to)| Transition { from, value, to }));
                from
            });
            before[of_state[0].from as usize] = Some(*number);
        }
    }
    before
}
