//! Drops the candidates that a constraint, taken by itself, has no use for.

use super::{Contradiction, singles::Propagator};
use crate::{Automaton, Candidates, Cell, Clue, Constraint, Relation};

/// The most steps spent on unrolling one sum or automaton. A higher limit would prune long lines
/// on large grids sooner, at more than a few milliseconds for each look.
const MAX_STEPS: usize = 100_000;

/// Remembers how many candidates the cells of each constraint had when it was last looked at.
pub(super) struct Watch(Vec<usize>);

impl Watch {
    pub(super) fn new(state: &Propagator) -> Self {
        Self(vec![usize::MAX; state.board.constraints().len()])
    }

    /// Filters each constraint whose cells have lost candidates, and says whether there was one.
    pub(super) fn filter_changed(&mut self, state: &mut Propagator) -> Result<bool, Contradiction> {
        let (board, mut has_changed) = (state.board.clone(), false);
        for (lowered, seen) in board.constraints().iter().zip(&mut self.0) {
            let cells = lowered.constraint.cells().iter();
            let count = cells.map(|&cell| state.candidates.count(cell)).sum();
            if std::mem::replace(seen, count) != count && state.goes_on() {
                has_changed = true;
                let doomed = unsupported(&lowered.constraint, &state.candidates)?;
                doomed.iter().try_for_each(|clue| state.eliminate(clue.cell, clue.value))?;
                state.place_singles()?;
            }
        }
        Ok(has_changed)
    }
}

/// Fails if the fixed cells alone break a constraint, so that full grids are solutions.
pub(super) fn check_fixed(candidates: &Candidates) -> Result<(), Contradiction> {
    let is_broken = |constraint: &Constraint| {
        constraint.cells().iter().all(|&cell| candidates.fixed(cell).is_some())
            && !constraint.is_met(|cell| candidates.fixed(cell).expect("all its cells are fixed"))
    };
    let mut constraints = candidates.board().constraints().iter();
    if constraints.any(|it| is_broken(&it.constraint)) { Err(Contradiction) } else { Ok(()) }
}

fn unsupported(constraint: &Constraint, open: &Candidates) -> Result<Vec<Clue>, Contradiction> {
    match constraint {
        Constraint::Allowed { cell, values } => {
            Ok(clues_of(*cell, open).filter(|clue| !values.contains(&clue.value)).collect())
        }
        Constraint::Distinct(cells) => repeats(cells, open),
        Constraint::Relation(relation) => Ok(without_partner(relation, open)),
        Constraint::Sum(sum) => off_every_path(&sum.automaton(|_| open.board().size()), open),
        Constraint::Automaton(automaton) => off_every_path(automaton, open),
        Constraint::Clause(_) | Constraint::Connected(_) => Ok(Vec::new()),
    }
}

/// The candidates that another of `cells` is sure to hold.
fn repeats(cells: &[Cell], open: &Candidates) -> Result<Vec<Clue>, Contradiction> {
    let mut values: Vec<_> = cells.iter().flat_map(|&cell| open.of(cell)).collect();
    values.sort_unstable();
    values.dedup();
    if values.len() < cells.len() {
        return Err(Contradiction);
    }
    let sure = cells.iter().filter(|&&cell| open.count(cell) == 1);
    let others = |Clue { cell: sure, value }| {
        cells.iter().filter(move |&&cell| cell != sure).map(move |&cell| Clue { cell, value })
    };
    Ok(sure.flat_map(|&cell| clues_of(cell, open)).flat_map(others).collect())
}

fn without_partner(relation: &Relation, open: &Candidates) -> Vec<Clue> {
    let [first, second] = relation.cells;
    let in_first = clues_of(first, open)
        .filter(|clue| !open.of(second).any(|partner| relation.allows(clue.value, partner)));
    let in_second = clues_of(second, open)
        .filter(|clue| !open.of(first).any(|partner| relation.allows(partner, clue.value)));
    in_first.chain(in_second).collect()
}

fn off_every_path(automaton: &Automaton, open: &Candidates) -> Result<Vec<Clue>, Contradiction> {
    let Some(unrolled) = automaton.unroll(open, MAX_STEPS) else { return Ok(Vec::new()) };
    if !unrolled.accepts_any {
        return Err(Contradiction);
    }
    let layers = automaton.cells().iter().zip(&unrolled.layers);
    let unused = layers.flat_map(|(&cell, layer)| {
        clues_of(cell, open).filter(|clue| layer.iter().all(|step| step.value != clue.value))
    });
    Ok(unused.collect())
}

fn clues_of(cell: Cell, open: &Candidates) -> impl Iterator<Item = Clue> {
    open.of(cell).map(move |value| Clue { cell, value })
}
