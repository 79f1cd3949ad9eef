//! Drops the candidates that a constraint, taken by itself, has no use for.

use super::{Contradiction, singles::Propagator};
use crate::{Automaton, Cell, Clause, Clue, Connected, Constraint, Problem, Relation};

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
            let count = cells.map(|&cell| state.problem.count(cell)).sum();
            if std::mem::replace(seen, count) != count && state.goes_on() {
                has_changed = true;
                let doomed = unsupported(&lowered.constraint, &state.problem)?;
                doomed.iter().try_for_each(|clue| state.eliminate(clue.cell, clue.value))?;
                state.place_singles()?;
            }
        }
        Ok(has_changed)
    }
}

/// Fails if the fixed cells alone break a constraint, so that full grids are solutions.
pub(super) fn check_fixed(problem: &Problem) -> Result<(), Contradiction> {
    let is_broken = |constraint: &Constraint| {
        constraint.cells().iter().all(|&cell| problem.fixed(cell).is_some())
            && !constraint.is_met(|cell| problem.fixed(cell).expect("all its cells are fixed"))
    };
    let mut constraints = problem.constraints();
    if constraints.any(is_broken) { Err(Contradiction) } else { Ok(()) }
}

fn unsupported(constraint: &Constraint, open: &Problem) -> Result<Vec<Clue>, Contradiction> {
    match constraint {
        Constraint::Allowed { cell, values } => {
            Ok(clues_of(*cell, open).filter(|clue| !values.contains(&clue.value)).collect())
        }
        Constraint::Distinct(cells) => repeats(cells, open),
        Constraint::Relation(relation) => Ok(without_partner(relation, open)),
        Constraint::Sum(sum) => off_every_path(&sum.automaton(|cell| open.width(cell)), open),
        Constraint::Automaton(automaton) => off_every_path(automaton, open),
        Constraint::Clause(clause) => against_last_literal(clause, open),
        Constraint::Connected(area) => cut_off(area, open),
    }
}

/// The candidates that another of `cells` is sure to hold.
fn repeats(cells: &[Cell], open: &Problem) -> Result<Vec<Clue>, Contradiction> {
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

fn without_partner(relation: &Relation, open: &Problem) -> Vec<Clue> {
    let [first, second] = relation.cells;
    let in_first = clues_of(first, open)
        .filter(|clue| !open.of(second).any(|partner| relation.allows(clue.value, partner)));
    let in_second = clues_of(second, open)
        .filter(|clue| !open.of(first).any(|partner| relation.allows(partner, clue.value)));
    in_first.chain(in_second).collect()
}

fn off_every_path(automaton: &Automaton, open: &Problem) -> Result<Vec<Clue>, Contradiction> {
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

/// The candidates that would make `clause` false, once only one of its variables can make it true.
fn against_last_literal(clause: &Clause, open: &Problem) -> Result<Vec<Clue>, Contradiction> {
    let is_possible = |&(cell, value, holds): &_| open.of(cell).any(|it| (it == value) == holds);
    let possible = clause.literals().filter(is_possible);
    let (last, ..) = possible.clone().next().ok_or(Contradiction)?;
    if possible.clone().any(|(cell, ..)| cell != last) {
        return Ok(Vec::new());
    }
    let fails = |clue: &Clue| possible.clone().all(|(_, it, holds)| (clue.value == it) != holds);
    Ok(clues_of(last, open).filter(fails).collect())
}

/// The candidates that would make a cell a member of `area` that cannot be joined to a known one.
fn cut_off(area: &Connected, open: &Problem) -> Result<Vec<Clue>, Contradiction> {
    let membership: Vec<_> =
        area.cells.iter().map(|&it| open.has_one_of(it, &area.values)).collect();
    let Some(member) = membership.iter().position(|&it| it == Some(true)) else {
        return if membership.contains(&None) { Ok(Vec::new()) } else { Err(Contradiction) };
    };
    let mut is_cut_off = vec![true; area.cells.len()];
    let reached = area.flood(member, |index| membership[index] != Some(false));
    reached.into_iter().for_each(|index| is_cut_off[index] = false);
    let cells = area.cells.iter().zip(is_cut_off).filter(|&(_, is_cut_off)| is_cut_off);
    let clues = cells.flat_map(|(&cell, _)| clues_of(cell, open));
    Ok(clues.filter(|clue| area.values.contains(&clue.value)).collect())
}

fn clues_of(cell: Cell, open: &Problem) -> impl Iterator<Item = Clue> {
    open.of(cell).map(move |value| Clue { cell, value })
}
