//! The constraints that are stated directly on the variables of their cells.

use std::collections::BTreeMap;

use sudoku_dimacs::Halted;
use sudoku_puzzle::{Cell, Relation, Value};

use super::builder::{Builder, Term};

/// A relation is stated by its conflicts if it allows more than this many pairs for each that it
/// forbids. Support clauses propagate a little more, but they would then list nearly every value.
const SPARSE: usize = 3;

/// A unit clause for each candidate of `cell` that is not among `values`, which are ascending.
pub(super) fn allowed(cell: Cell, values: &[Value], out: &mut Builder<'_>) -> Result<(), Halted> {
    let choices = out.choices(cell);
    let mut ruled_out = choices.iter().filter(|(value, _)| values.binary_search(value).is_err());
    ruled_out.try_for_each(|&(_, holds)| out.clause([!holds]))
}

/// Each value is in at most one of `cells`. If they have no value to spare, they are treated as a
/// house is: the encodings that say so add that each value is in at least one.
pub(super) fn distinct(cells: &[Cell], out: &mut Builder<'_>) -> Result<(), Halted> {
    let mut places: BTreeMap<Value, Vec<Term>> = BTreeMap::new();
    for (value, holds) in cells.iter().flat_map(|&cell| out.choices(cell)) {
        places.entry(value).or_default().push(holds);
    }
    // The solver would have to find this out by pigeonhole reasoning, which takes exponential time.
    if places.len() < cells.len() {
        return out.clause([]);
    }
    let needs_all = places.len() == cells.len() && out.options.encoding.for_houses().at_least;
    for terms in places.values() {
        if needs_all {
            out.clause(terms.iter().copied())?;
        }
        out.at_most_one(terms)?;
    }
    Ok(())
}

/// The support encoding (Gent 2002): each value of either cell implies one of the values that it
/// allows in the other. A relation that forbids little gets a clause for each conflict instead.
pub(super) fn relation(relation: &Relation, out: &mut Builder<'_>) -> Result<(), Halted> {
    let [first, second] = relation.cells.map(|cell| out.choices(cell));
    let pairs = first.iter().flat_map(|a| second.iter().map(move |b| (a, b)));
    let conflicts = pairs.filter(|(a, b)| !relation.allows(a.0, b.0));
    let conflicts: Vec<[Term; 2]> = conflicts.map(|(a, b)| [!a.1, !b.1]).collect();
    if conflicts.len() * (SPARSE + 1) < first.len() * second.len() {
        return conflicts.into_iter().try_for_each(|clause| out.clause(clause));
    }
    supports(&first, &second, |a, b| relation.allows(a, b), out)?;
    supports(&second, &first, |b, a| relation.allows(a, b), out)
}

fn supports(
    cell: &[(Value, Term)],
    other: &[(Value, Term)],
    allows: impl Fn(Value, Value) -> bool,
    out: &mut Builder<'_>,
) -> Result<(), Halted> {
    for &(value, holds) in cell {
        let allowed = other.iter().filter(|choice| allows(value, choice.0));
        let allowed: Vec<Term> = allowed.map(|choice| choice.1).collect();
        if allowed.len() < other.len() {
            out.implies(holds, allowed)?;
        }
    }
    Ok(())
}
