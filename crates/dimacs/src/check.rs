//! Checks a model against a formula, without holding the formula.

use crate::{ClauseSink, Cnf, Halted, Lit, Model};

/// Why a model is not one of the formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BadModel {
    /// No literal of a clause is true.
    #[error("the model does not satisfy clause {number} ({})", abridged(.lits))]
    Falsifies {
        /// The clause's place in the formula, from 1.
        number: u64,
        /// Its literals.
        lits: Vec<Lit>,
    },
    /// The model belongs to a larger formula.
    #[error("the model sets variable {highest}, but the formula has only {variables}")]
    TooLarge {
        /// The model's highest variable.
        highest: u32,
        /// The formula's highest variable.
        variables: u32,
    },
    /// The formula stopped streaming of its own accord.
    #[error("the formula ended before all of it was checked")]
    Unchecked,
}

/// Checks that every clause has a true literal. A variable without a value satisfies nothing.
pub fn check_model(cnf: &dyn Cnf, model: &Model) -> Result<(), BadModel> {
    let (highest, variables) = (model.variables(), cnf.header().variables);
    if highest > variables {
        return Err(BadModel::TooLarge { highest, variables });
    }
    let mut checker = Checker { model, number: 0, failure: BadModel::Unchecked };
    cnf.emit(&mut checker).map_err(|Halted| checker.failure)
}

struct Checker<'a> {
    model: &'a Model,
    number: u64,
    failure: BadModel,
}

impl ClauseSink for Checker<'_> {
    fn clause(&mut self, lits: &[Lit]) -> Result<(), Halted> {
        self.number += 1;
        if lits.iter().any(|&lit| self.model.satisfies(lit)) {
            return Ok(());
        }
        self.failure = BadModel::Falsifies { number: self.number, lits: lits.to_vec() };
        Err(Halted)
    }
}

fn abridged(lits: &[Lit]) -> String {
    const SHOWN: usize = 10;
    let shown: String = lits.iter().take(SHOWN).map(|lit| format!("{lit} ")).collect();
    shown + if lits.len() > SHOWN { "... 0" } else { "0" }
}
