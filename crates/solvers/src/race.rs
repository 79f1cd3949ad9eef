//! Several solvers on one formula. When a race returns, all of its solvers have ended.

use std::path::Path;
use std::sync::{Arc, mpsc};
use std::{fs, thread};

use sudoku_dimacs::{Answer, Cnf};

use crate::proof_file::{cannot_write, folder_next_to};
use crate::{Outcome, Solver, SolverError, Stop};

/// The first verified model or claim of unsatisfiability wins, and the other solvers are ended.
///
/// A solver that fails or gives up only drops out; it is an error if all fail. A claim of
/// unsatisfiability wins unchecked, so without a proof a race trusts its least trustworthy member.
pub struct Race {
    solvers: Vec<Arc<dyn Solver>>,
    name: String,
}

impl Race {
    /// A race with one thread for each of `solvers`.
    pub fn new(solvers: Vec<Arc<dyn Solver>>) -> Self {
        let names: Vec<_> = solvers.iter().map(|solver| solver.name()).collect();
        Self { name: names.join(" + "), solvers }
    }

    /// Has every solver `run` under its number. The outcome comes with the winner's number.
    fn race(
        &self,
        stop: &Stop,
        run: impl Fn(usize, &dyn Solver, &Stop) -> Result<Outcome, SolverError> + Sync,
    ) -> Result<(Outcome, Option<usize>), SolverError> {
        let (over, (finish, results)) = (stop.child(), mpsc::channel());
        thread::scope(|scope| {
            for (number, solver) in self.solvers.iter().enumerate() {
                let (run, over, finish) = (&run, &over, &finish);
                scope.spawn(move || {
                    let result = run(number, solver.as_ref(), over);
                    let decided = matches!(&result, Ok(won) if won.answer != Answer::Unknown);
                    finish.send((result, Some(number))).expect("the receiver outlives the race");
                    if decided {
                        over.cancel();
                    }
                });
            }
        });
        let (mut refutation, mut failures) = (None, Vec::new());
        for (result, number) in results.try_iter() {
            match result {
                // In a close finish a checked model outweighs a claim that there is none.
                Ok(won @ Outcome { answer: Answer::Satisfiable(_), .. }) => {
                    return Ok((won, number));
                }
                Ok(Outcome { answer: Answer::Unknown, .. }) => {}
                Ok(claim) => refutation = refutation.or(Some((claim, number))),
                Err(failure) => failures.push(failure),
            }
        }
        if failures.len() == self.solvers.len() {
            return Err(SolverError::AllFailed(failures));
        }
        let undecided = Outcome { answer: Answer::Unknown, solver: self.name.clone() };
        Ok(refutation.unwrap_or((undecided, None)))
    }
}

impl Solver for Race {
    fn name(&self) -> &str {
        &self.name
    }

    fn solve(&self, cnf: &dyn Cnf, stop: &Stop) -> Result<Outcome, SolverError> {
        Ok(self.race(stop, |_, solver, over| solver.solve(cnf, over))?.0)
    }

    fn can_prove(&self) -> Result<(), SolverError> {
        self.solvers.iter().try_for_each(|solver| solver.can_prove())
    }

    fn prove(&self, cnf: &dyn Cnf, proof: &Path, stop: &Stop) -> Result<Outcome, SolverError> {
        self.can_prove()?;
        let folder = folder_next_to(proof)?;
        let own = |number: usize| folder.path().join(number.to_string());
        let (outcome, winner) =
            self.race(stop, |number, solver, over| solver.prove(cnf, &own(number), over))?;
        if let Some(winner) = winner.filter(|_| outcome.answer == Answer::Unsatisfiable) {
            fs::rename(own(winner), proof).map_err(|error| cannot_write(proof, error))?;
        }
        Ok(outcome)
    }
}
