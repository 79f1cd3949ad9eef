//! Gets a solver's proof that a formula has no model, and checks it.

use std::{
    env,
    fs::File,
    io::BufReader,
    path::{Path, PathBuf},
    sync::Arc,
};

use sudoku_dimacs::{Answer, Cnf};
use sudoku_proof::{Formula, PROOF_FILE, check_drat};
use sudoku_puzzle::{Clue, Puzzle};
use sudoku_solvers::{Builtin, Outcome, Solver, Stop};
use tempfile::TempDir;

use crate::{Engine, Error, trace::Stage};

/// Like [`Solver::prove`], and the proof has been checked. A wrong one is an error.
pub fn solve_with_proof(
    solver: &dyn Solver,
    cnf: &dyn Cnf,
    proof: &Path,
    stop: &Stop,
) -> Result<Outcome, Error> {
    let outcome = solver.prove(cnf, proof, stop)?;
    if outcome.answer != Answer::Unsatisfiable {
        return Ok(outcome);
    }
    let text = File::open(proof).map_err(|error| Error::io("read", proof, error))?;
    match check_drat(cnf, BufReader::with_capacity(1 << 16, text), &|| stop.is_set()) {
        Ok(()) => Ok(outcome),
        Err(sudoku_proof::Error::Stopped) => Ok(Outcome { answer: Answer::Unknown, ..outcome }),
        Err(fault) => Err(Error::Unproved(format!(
            "solver {:?} says unsatisfiable, but its proof is wrong: {fault}",
            outcome.solver
        ))),
    }
}

impl Engine {
    /// The engine's own searches write no proofs, so embedded CaDiCaL stands in for them.
    pub(super) fn prover(&self) -> Arc<dyn Solver> {
        self.solver.clone().unwrap_or_else(|| Arc::new(Builtin::default()))
    }

    /// Proves that each solution of `puzzle` has all the clues of some list in `forbidden`.
    pub(crate) fn refute(&self, puzzle: &Puzzle, forbidden: Vec<Vec<Clue>>) -> Result<(), Error> {
        self.refute_formula(&Formula::new(puzzle, forbidden, &|| self.stop.is_set())?, None)
    }

    /// Proves that `formula` has no model. The proof stays only if it has a `path`.
    pub(super) fn refute_formula(
        &self,
        formula: &Formula,
        path: Option<PathBuf>,
    ) -> Result<(), Error> {
        let Some(path) = path else {
            let scratch = TempDir::with_prefix("sudoku-sat-")
                .map_err(|error| Error::io("write a proof in", &env::temp_dir(), error))?;
            return self.refute_formula(formula, Some(scratch.path().join(PROOF_FILE)));
        };
        let prove = || solve_with_proof(self.prover().as_ref(), formula, &path, &self.stop);
        let Outcome { answer, solver } = self.timed(Stage::Solve, prove)?;
        match answer {
            Answer::Unsatisfiable => Ok(()),
            Answer::Unknown => Err(self.undecided().into()),
            Answer::Satisfiable(_) => Err(Error::Unproved(format!(
                "the search found no solution, but there is no proof of that: asked for one, \
                 solver {solver:?} found a model"
            ))),
        }
    }
}
