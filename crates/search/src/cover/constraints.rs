//! States each kind of constraint in the terms of a cover.

use sudoku_puzzle::{Automaton, Cell, Constraint, Sum, Value};

use super::{
    builder::{Builder, TooLarge, Variable},
    sums::Sums,
};
use crate::implied_sums;

/// The most cells of an implied sum that is no cage. Longer ones slow each conflict down by more
/// than they save in conflicts.
const IMPLIED_CELLS: usize = 3;

pub(super) fn add_all(builder: &mut Builder<'_>) -> Result<(), TooLarge> {
    let candidates = builder.candidates;
    let mut given: Vec<&Sum> = Vec::new();
    for lowered in candidates.board().constraints() {
        builder.room()?;
        match &lowered.constraint {
            Constraint::Allowed { cell, values } => {
                for (number, choice) in builder.cell(*cell) {
                    if !values.contains(&value(number)) {
                        builder.forbid(choice);
                    }
                }
            }
            Constraint::Distinct(cells) => add_distinct(builder, cells)?,
            Constraint::Relation(relation) => {
                let [a, b] = relation.cells.map(|cell| builder.cell(cell));
                builder.relate(&a, &b, |a, b| relation.allows(value(a), value(b)));
            }
            Constraint::Sum(sum) => given.push(sum),
            Constraint::Automaton(automaton) => add_automaton(builder, automaton)?,
            Constraint::Clause(_) | Constraint::Connected(_) => return Err(TooLarge),
        }
    }
    let mut sums = Sums::default();
    given.iter().try_for_each(|sum| sums.add(builder, sum))?;
    implied_sums::derive(candidates, &given, IMPLIED_CELLS)
        .iter()
        .try_for_each(|sum| sums.add(builder, sum))?;
    sums.finish(builder);
    builder.room().map(drop)
}

fn value(number: i64) -> Value {
    Value::from_index(number as usize - 1)
}

fn add_distinct(builder: &mut Builder<'_>, cells: &[Cell]) -> Result<(), TooLarge> {
    let board = builder.candidates.board();
    let variables: Vec<Variable> = cells.iter().map(|&cell| builder.cell(cell)).collect();
    if cells.len() == board.size() {
        for number in 1..=board.size() as i64 {
            let places = variables.iter().flatten().filter(|&&(it, _)| it == number);
            builder.exactly_one(places.map(|&(_, choice)| choice));
        }
        return Ok(());
    }
    for (second, first) in (0..cells.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
        builder.room()?;
        let houses = board.houses_of(cells[first]);
        if !board.houses_of(cells[second]).iter().any(|house| houses.contains(house)) {
            builder.relate(&variables[first], &variables[second], |a, b| a != b);
        }
    }
    Ok(())
}

/// One variable for the state between each two cells, and one table for each cell.
fn add_automaton(builder: &mut Builder<'_>, automaton: &Automaton) -> Result<(), TooLarge> {
    let unrolled = automaton.unroll(builder.candidates, builder.room()? / 8).ok_or(TooLarge)?;
    if !unrolled.accepts_any {
        builder.clause([]);
        return Ok(());
    }
    let states = |index| (0..unrolled.width(index) as i64).collect::<Vec<_>>();
    let mut before = builder.variable(&states(0));
    for (index, (&cell, layer)) in automaton.cells().iter().zip(&unrolled.layers).enumerate() {
        let (values, after) = (builder.cell(cell), builder.variable(&states(index + 1)));
        let rank = |value| builder.candidates.rank(cell, value);
        let rows: Vec<[usize; 3]> =
            layer.iter().map(|it| [it.from as usize, rank(it.value), it.to as usize]).collect();
        builder.table([&before, &values, &after], &rows);
        builder.room()?;
        before = after;
    }
    Ok(())
}
