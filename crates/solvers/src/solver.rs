//! What every solver promises.

use std::path::Path;

use sudoku_dimacs::{Answer, BadModel, Cnf, check_model};

use crate::{SolverError, Stop};

/// Decides formulas. One solver may serve many threads at once.
pub trait Solver: Send + Sync {
    /// What the user calls it.
    fn name(&self) -> &str;

    /// Decides `cnf`. A model has been checked against the clauses and gives every variable of the
    /// header a value. The answer is [`Answer::Unknown`] if the solver gives up or `stop` is set.
    fn solve(&self, cnf: &dyn Cnf, stop: &Stop) -> Result<Outcome, SolverError>;

    /// Fails unless [`prove`](Self::prove) can work, and then names the solvers with which it does.
    fn can_prove(&self) -> Result<(), SolverError> {
        Err(SolverError::no_proofs(self.name()))
    }

    /// Like [`solve`](Self::solve), but the answer [`Answer::Unsatisfiable`] comes with the file
    /// `proof`: text DRAT that ends in the empty clause. Checking it is left to the caller. While
    /// the solver runs, it has a temporary folder next to that file.
    fn prove(&self, cnf: &dyn Cnf, proof: &Path, stop: &Stop) -> Result<Outcome, SolverError> {
        let _ = (cnf, proof, stop);
        Err(SolverError::no_proofs(self.name()))
    }
}

/// An answer and who gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// The verdict, with its model.
    pub answer: Answer,
    /// The solver's name; in a race, the winner's.
    pub solver: String,
}

/// Keeps the promise of [`Solver::solve`]. Gaps are filled first, so that what is checked is
/// exactly what is returned.
pub(crate) fn verified(mut answer: Answer, cnf: &dyn Cnf) -> Result<Answer, BadModel> {
    if let Answer::Satisfiable(model) = &mut answer {
        model.complete(cnf.header().variables);
        check_model(cnf, model)?;
    }
    Ok(answer)
}
