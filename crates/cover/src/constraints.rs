//! States each kind of constraint in the terms of a cover.

use std::collections::BTreeMap;

use sudoku_puzzle::{Automaton, Cell, Clause, Connected, Constraint, Sum, Value};

use crate::{
    Area, Lit,
    builder::{Builder, TooLarge, Variable},
    combinations::Combinations,
    flow, implied_sums,
    sums::Sums,
};

/// The most cells of an implied sum that is no cage. Longer ones slow each conflict down by more
/// than they save in conflicts.
const IMPLIED_CELLS: usize = 3;

/// Adds the constraints that read the builder's variables.
pub(crate) fn add_all(builder: &mut Builder<'_>) -> Result<(), TooLarge> {
    let (problem, is_exact) = (builder.problem, builder.is_exact);
    let mut given: Vec<&Sum> = Vec::new();
    for constraint in problem.constraints() {
        builder.room()?;
        match constraint {
            _ if !builder.is_concerned(constraint) => {}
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
            Constraint::Sum(sum) if is_exact => {
                flow::add(builder, &sum.automaton(|cell| problem.width(cell)))?;
            }
            Constraint::Automaton(automaton) if is_exact => flow::add(builder, automaton)?,
            Constraint::Clause(clause) if is_exact => flow::add(builder, &clause.automaton())?,
            Constraint::Connected(_) if is_exact => return Err(TooLarge),
            Constraint::Sum(sum) => given.push(sum),
            Constraint::Automaton(automaton) => add_automaton(builder, automaton)?,
            Constraint::Clause(clause) => add_clause(builder, clause),
            Constraint::Connected(area) => add_area(builder, area),
        }
    }
    let mut sums = Sums::default();
    let implied = implied_sums::derive(problem, &given, IMPLIED_CELLS);
    given.into_iter().chain(&implied).try_for_each(|sum| sums.add(builder, sum))?;
    if !is_exact {
        Combinations::derive(problem).iter().for_each(|it| sums.add_combinations(builder, it));
    }
    sums.finish(builder);
    builder.room().map(drop)
}

fn value(number: i64) -> Value {
    Value::from_index(number as usize - 1)
}

fn add_distinct(builder: &mut Builder<'_>, cells: &[Cell]) -> Result<(), TooLarge> {
    let variables: Vec<Variable> = cells.iter().map(|&cell| builder.cell(cell)).collect();
    let mut places: BTreeMap<i64, Vec<u32>> = BTreeMap::new();
    variables.iter().flatten().for_each(|&(it, choice)| places.entry(it).or_default().push(choice));
    if places.len() < cells.len() {
        builder.forbid(builder.always);
    } else if places.len() == cells.len() {
        places.into_values().for_each(|choices| builder.exactly_one(choices));
    } else {
        for (second, first) in (0..cells.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            builder.room()?;
            if !builder.problem.are_peers(cells[first], cells[second]) {
                builder.relate(&variables[first], &variables[second], |a, b| a != b);
            }
        }
    }
    Ok(())
}

/// One variable for the state between each two cells, and one table for each cell.
fn add_automaton(builder: &mut Builder<'_>, automaton: &Automaton) -> Result<(), TooLarge> {
    let unrolled = builder.unroll(automaton, builder.room()? / 8)?;
    let states = |index| (0..unrolled.width(index) as i64).collect::<Vec<_>>();
    let mut before = builder.variable(&states(0));
    for (index, (&cell, layer)) in automaton.cells().iter().zip(&unrolled.layers).enumerate() {
        let (values, after) = (builder.cell(cell), builder.variable(&states(index + 1)));
        let rank = |value| builder.problem.rank(cell, value);
        let rows: Vec<[usize; 3]> =
            layer.iter().map(|it| [it.from as usize, rank(it.value), it.to as usize]).collect();
        builder.table([&before, &values, &after], &rows)?;
        before = after;
    }
    Ok(())
}

fn add_clause(builder: &mut Builder<'_>, clause: &Clause) {
    let lit = |(cell, value, holds): (Cell, Value, bool)| {
        let has = builder.has(cell, value.number().into());
        if holds { has } else { !has }
    };
    let lits: Vec<Lit> = clause.literals().map(lit).collect();
    builder.clause(lits);
}

fn add_area(builder: &mut Builder<'_>, area: &Connected) {
    let member = |&cell: &Cell| {
        let inside = builder.cell(cell).into_iter().filter(|it| area.values.contains(&value(it.0)));
        match inside.map(|(_, choice)| choice).collect::<Vec<_>>()[..] {
            [] => Lit::dropped(builder.always),
            [only] => Lit::taken(only),
            ref cases => {
                let any = builder.helper();
                builder.equate(any, cases);
                Lit::taken(any)
            }
        }
    };
    let members = area.cells.iter().map(member).collect();
    builder.added.areas.push(Area {
        members,
        neighbours: area.neighbours.clone(),
        size: area.size,
    });
}
