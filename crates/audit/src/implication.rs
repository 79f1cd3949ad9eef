//! Whether every model of a premise satisfies some parts of a statement, helpers aside.
//!
//! For each part, a solver looks for a model that the part's helpers, as they were guessed, do not
//! cover. If other values of the helpers do, the search goes on for a model that those do not cover
//! either. It ends when none is left, or one has no such values.

use sudoku_dimacs::{Answer, Lit, Model};
use sudoku_solvers::{SolverError, Stop};

use crate::{
    definitions::define,
    part::{Fit, fit},
    premise::Premise,
    statement::Statement,
};

/// In a round that allows so many conflicts for a question, a part is refined once.
const CONFLICTS_PER_REFINEMENT: u32 = 20;

pub(crate) struct Implication<'a> {
    statement: &'a Statement,
    open: Vec<Open<'a>>,
    /// In the order in which they were found.
    pub(crate) counterexamples: Vec<Counterexample>,
}

struct Open<'a> {
    part: &'a [usize],
    /// True in the models that may fail the part. With helpers, it is one literal.
    assumed: Vec<Lit>,
}

/// A model of the premise, and clauses that it fails. No earlier counterexample has named them.
pub(crate) struct Counterexample {
    pub(crate) model: Model,
    pub(crate) clauses: Vec<usize>,
}

impl<'a> Implication<'a> {
    /// Settles all of `parts` that need no search.
    pub(crate) fn new(
        statement: &'a Statement,
        parts: &[&'a [usize]],
        premise: &mut Premise,
    ) -> Self {
        let mut open = Vec::new();
        for &part in parts {
            let first = &statement.clauses[part[0]];
            let assumed = if premise.means.stop.is_set() {
                // It stays open, and nothing will be asked any more.
                Some(Vec::new())
            } else if first.iter().any(|&lit| statement.is_helper(lit)) {
                let mut clauses = define(statement, part, premise);
                clauses.retain(|clause| !premise.plainly_implies(clause));
                (!clauses.is_empty()).then(|| {
                    let switch = premise.fresh();
                    falsify_one(&clauses, switch, premise);
                    vec![switch]
                })
            } else {
                (!premise.plainly_implies(first)).then(|| first.iter().map(|&lit| !lit).collect())
            };
            open.extend(assumed.map(|assumed| Open { part, assumed }));
        }
        open.reverse();
        Self { statement, open, counterexamples: Vec::new() }
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.open.is_empty()
    }

    /// Gives each open part so many `conflicts`. Once there is a counterexample, each question costs
    /// one of the `follow_ups`. The `relatives` of a model are further ones that cost no search.
    pub(crate) fn advance(
        &mut self,
        premise: &mut Premise,
        conflicts: u32,
        follow_ups: &mut usize,
        relatives: &dyn Fn(&Model) -> Vec<Model>,
    ) -> Result<(), SolverError> {
        let (mut postponed, mut refinements) = (Vec::new(), 0);
        while (self.counterexamples.is_empty() || *follow_ups > 0)
            && let Some(open) = self.open.pop()
        {
            *follow_ups -= usize::from(!self.counterexamples.is_empty());
            let stop = premise.means.stop;
            match premise.ask(&open.assumed, conflicts)? {
                Answer::Unsatisfiable => {
                    premise.add(&open.assumed.iter().map(|&lit| !lit).collect::<Vec<_>>());
                }
                Answer::Unknown => postponed.push(open),
                Answer::Satisfiable(model) => match fit(self.statement, open.part, &model, stop) {
                    Fit::Stopped => postponed.push(open),
                    Fit::Holds(left) => {
                        falsify_one(&left, open.assumed[0], premise);
                        refinements += 1;
                        if refinements < conflicts / CONFLICTS_PER_REFINEMENT {
                            self.open.push(open);
                            continue;
                        }
                        postponed.push(open);
                    }
                    Fit::Fails(clauses) => {
                        let relatives = relatives(&model);
                        self.blame(model, clauses, &mut postponed, stop);
                        for relative in relatives {
                            self.blame(relative, Vec::new(), &mut postponed, stop);
                        }
                    }
                },
            }
            refinements = 0;
        }
        self.open.extend(postponed.into_iter().rev());
        Ok(())
    }

    /// Closes every part that `model` fails, and records it with those clauses and `clauses`.
    fn blame(
        &mut self,
        model: Model,
        mut clauses: Vec<usize>,
        postponed: &mut Vec<Open<'a>>,
        stop: &Stop,
    ) {
        for parts in [&mut self.open, postponed] {
            parts.retain(|open| {
                let Fit::Fails(more) = fit(self.statement, open.part, &model, stop) else {
                    return true;
                };
                clauses.extend(more);
                false
            });
        }
        self.counterexamples
            .extend((!clauses.is_empty()).then_some(Counterexample { model, clauses }));
    }
}

/// Adds that one of `clauses` is false if `switch` is true.
fn falsify_one(clauses: &[Vec<Lit>], switch: Lit, premise: &mut Premise) {
    let mut lits: Vec<Lit> = clauses.iter().map(|clause| !premise.any(clause)).collect();
    lits.push(!switch);
    premise.add(&lits);
}
