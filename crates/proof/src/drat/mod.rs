//! A forward checker of DRAT proofs (Wetzler, Heule and Hunt 2014).
//!
//! A proof adds clauses to a formula and deletes others. Its invariant is that if the formula has a
//! model, so have the clauses that are live. Deleting cannot break that, and each added clause has
//! to pass one of two tests that keep it. The empty clause has no model, so a proof that gets to add
//! it refutes the formula.
//!
//! Every step is checked as it is read, so only the live clauses are in memory. As in drat-trim, a
//! value that unit propagation has fixed stays fixed when the clause behind it is deleted.

mod clauses;

use std::collections::HashMap;
use std::io::BufRead;

use sudoku_dimacs::{Cnf, Each, Halted, Lit, Var};

use crate::Error;
use crate::reader::{Reader, Step};
use clauses::{Clauses, Code};

/// Accepts `proof`, which is text DRAT, if it refutes `cnf`. What follows the empty clause is not
/// read. The work ends early once `stop` says so.
pub fn check_drat(
    cnf: &dyn Cnf,
    proof: impl BufRead,
    stop: &dyn Fn() -> bool,
) -> Result<(), Error> {
    let mut checker = ForwardChecker::default();
    cnf.emit(&mut Each(|lits: &[Lit]| {
        let clause = checker.encode(lits);
        checker.clauses.add(&clause);
        if stop() { Err(Halted) } else { Ok(()) }
    }))
    .map_err(|Halted| Error::Stopped)?;

    let (mut reader, mut lits) = (Reader::new(proof), Vec::new());
    while let Some(step) = reader.step(&mut lits)? {
        let clause = checker.encode(&lits);
        match step {
            _ if stop() => return Err(Error::Stopped),
            Step::Delete => checker.clauses.delete(&clause),
            Step::Add if !checker.is_rup_or_rat(&clause) => {
                return Err(reader.reject(match clause[..] {
                    [] => "the empty clause does not follow from the steps before it",
                    _ => "this clause does not follow from the steps before it",
                }));
            }
            Step::Add if clause.is_empty() => return Ok(()),
            Step::Add => checker.clauses.add(&clause),
        }
    }
    Err(Error::rejected("it ends without the empty clause"))
}

#[derive(Default)]
struct ForwardChecker {
    clauses: Clauses,
    /// Variables are numbered anew as they appear, so that a high number costs no memory.
    codes: HashMap<Var, Code>,
}

impl ForwardChecker {
    fn encode(&mut self, lits: &[Lit]) -> Vec<Code> {
        let code = |lit: &Lit| {
            let positive =
                self.codes.entry(lit.var()).or_insert_with(|| self.clauses.new_variable());
            if lit.is_positive() { *positive } else { !*positive }
        };
        lits.iter().map(code).collect()
    }

    /// A clause is a *reverse unit propagation* (RUP) if making it false leads to a conflict; it
    /// then holds in every model. It is a *resolution asymmetric tautology* (RAT) if the same goes
    /// for all its resolvents on its first literal; a model that breaks it is then mended by making
    /// that literal true.
    fn is_rup_or_rat(&mut self, clause: &[Code]) -> bool {
        if self.clauses.conflicts_without(clause) {
            return true;
        }
        // A literal that is fixed as false stands for a unit clause, which could not be mended.
        let Some(&pivot) = clause.first().filter(|&&pivot| !self.clauses.is_false(pivot)) else {
            return false;
        };
        self.clauses.containing(!pivot).into_iter().all(|mut resolvent| {
            resolvent.retain(|&lit| lit != !pivot);
            resolvent.extend(clause);
            self.clauses.conflicts_without(&resolvent)
        })
    }
}
