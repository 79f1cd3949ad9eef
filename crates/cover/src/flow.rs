//! An automaton in groups alone, for the counters, which take no clauses.
//!
//! It is unrolled into a layered graph, and a solution sends one unit of flow along one of its paths.

use sudoku_puzzle::{Automaton, Lists, Transition};

use crate::builder::{Builder, TooLarge};

/// The most steps spent on unrolling one sum or automaton. A higher limit would admit longer lines
/// on large grids, at more than some tens of milliseconds for each.
const MAX_UNROLLING: usize = 2_000_000;

/// Adds a helper for each transition. A cell has a value just if a transition of its layer reads
/// that value, and a transition enters a state just if another leaves it.
pub(crate) fn add(builder: &mut Builder<'_>, automaton: &Automaton) -> Result<(), TooLarge> {
    let problem = builder.problem;
    let unrolled = builder.unroll(automaton, MAX_UNROLLING)?;
    let mut entering = Lists::default();
    for (index, (&cell, layer)) in automaton.cells().iter().zip(&unrolled.layers).enumerate() {
        let helpers: Vec<u32> = layer.iter().map(|_| builder.helper()).collect();
        let grouped = |count, key: fn(&Transition) -> usize| {
            Lists::grouped(count, layer.iter().map(key).zip(helpers.iter().copied()))
        };
        let reading = grouped(problem.width(cell), |step| step.value.index());
        if problem.fixed(cell).is_some() {
            builder.exactly_one(helpers.iter().copied());
        } else {
            for (number, choice) in builder.cell(cell) {
                builder.balance(&reading[number as usize - 1], &[choice]);
            }
        }
        // Where there is one state, every transition enters or leaves it.
        if entering.count() > 1 {
            let leaving = grouped(entering.count(), |step| step.from as usize);
            entering.iter().zip(leaving.iter()).for_each(|(a, b)| builder.balance(a, b));
        }
        entering = grouped(unrolled.width(index + 1), |step| step.to as usize);
    }
    Ok(())
}
