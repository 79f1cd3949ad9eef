//! Whether clauses that share helpers can be satisfied once the candidates have their values.

use sudoku_dimacs::{Answer, ClauseSink, Lit, Model, Var};
use sudoku_solvers::{Session, Stop};

use crate::statement::{Statement, signed_as};

/// What becomes of a part under some values of the candidates.
pub(crate) enum Fit {
    /// Some values of the helpers satisfy it. They leave these clauses to the candidates.
    Holds(Vec<Vec<Lit>>),
    /// These of its clauses, by their indices, cannot all be satisfied. None of them can be spared.
    Fails(Vec<usize>),
    Stopped,
}

pub(crate) fn fit(statement: &Statement, part: &[usize], model: &Model, stop: &Stop) -> Fit {
    let is_met = |&lit: &Lit| !statement.is_helper(lit) && model.satisfies(lit);
    let unmet = part.iter().copied().filter(|&it| !statement.clauses[it].iter().any(is_met));
    let unmet: Vec<usize> = unmet.collect();
    let has_helpers = |&it: &usize| statement.clauses[it].iter().any(|&it| statement.is_helper(it));
    if !part.iter().all(has_helpers) {
        return if unmet.is_empty() { Fit::Holds(Vec::new()) } else { Fit::Fails(unmet) };
    }

    // A solver's memory follows its highest variable, so the helpers are numbered afresh. After them
    // comes a switch for each clause.
    let helpers = statement.variables_of(part).1;
    let local = |&lit: &Lit| {
        let place = helpers.binary_search(&lit.var().positive()).ok()?;
        Some(signed_as(lit, Var::new(place as u32 + 1).positive()))
    };
    let switch = |place: usize| Var::new((helpers.len() + place + 1) as u32).positive();
    let mut session = Session::new();
    for (place, &index) in unmet.iter().enumerate() {
        let lits = statement.clauses[index].iter().filter_map(local).chain([!switch(place)]);
        let _never_halted = session.clause(&lits.collect::<Vec<_>>());
    }
    let switches: Vec<Lit> = (0..unmet.len()).map(switch).collect();
    match session.solve(&switches, stop) {
        Answer::Satisfiable(values) => {
            let is_helped = |lit| local(lit).is_some_and(|lit| values.satisfies(lit));
            let left = part.iter().map(|&it| &statement.clauses[it]);
            let left = left.filter(|clause| !clause.iter().any(is_helped));
            let candidates = |clause: &[Lit]| {
                clause.iter().copied().filter(|&lit| !statement.is_helper(lit)).collect()
            };
            Fit::Holds(left.map(candidates).collect())
        }
        Answer::Unsatisfiable => {
            let core = minimal_core(&mut session, switches, stop);
            let place = |lit: Lit| lit.var().number() as usize - helpers.len() - 1;
            Fit::Fails(core.into_iter().map(|switch| unmet[place(switch)]).collect())
        }
        Answer::Unknown => Fit::Stopped,
    }
}

/// Those of the assumptions, which `session` has just refuted, that cannot be spared.
fn minimal_core(session: &mut Session, mut core: Vec<Lit>, stop: &Stop) -> Vec<Lit> {
    core.retain(|&lit| session.failed(lit));
    for place in (0..core.len()).rev() {
        let rest = [&core[..place], &core[place + 1..]].concat();
        if session.solve(&rest, stop) == Answer::Unsatisfiable {
            core = rest;
        }
    }
    core
}
