//! Proves whether anybody's formula means a puzzle, and shows why not.
//!
//! A formula is *loose* if it has a model that is no solution, and *tight* if some solution is no
//! model, whatever values its helpers take. Both are questions of implication. The formula and the
//! puzzle's own clauses are put into one numbering, and each is the premise from which the other has
//! to follow: by unit propagation, by counting, and at last by a solver.

mod counting;
mod definitions;
mod drawing;
mod findings;
mod implication;
mod judge;
mod loose;
mod meaning;
mod missing;
mod part;
mod premise;
mod propagator;
mod report;
mod rules;
mod statement;
mod summary;
mod tight;

use sudoku_dimacs::CnfFile;
use sudoku_encoding::{EncodeError, Hints, NumberingError};
use sudoku_puzzle::{Puzzle, ShapeError};
use sudoku_solvers::{Solver, SolverError, Stop};

pub use findings::{Audit, Culprit, Findings, Loose, Tight, Verdict};
pub use summary::{KindOfClause, Summary};

use crate::{judge::Case, meaning::Meaning, premise::Means};

/// The most candidates of an audited puzzle: those of a 128x128 grid.
const MAX_CANDIDATES: usize = 1 << 21;

/// What a formula is meant to say.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Intent {
    /// The puzzle. Without one, its clues are the formula's positive unit clauses.
    pub puzzle: Option<Puzzle>,
    /// The numbering and, without a puzzle, the kind of grid. What they leave open is worked out.
    pub hints: Hints,
}

/// Why a formula was not audited. Running out of time is no error, but [`Verdict::Unknown`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum AuditError {
    #[error(transparent)]
    Numbering(#[from] NumberingError),
    #[error(transparent)]
    Shape(#[from] ShapeError),
    #[error("only N by N grids with the values 1 to N, and without helper cells, can be audited")]
    NotSquare,
    #[error("the puzzle has {0} candidates, past the audit's limit of {MAX_CANDIDATES}")]
    TooLarge(usize),
    #[error(transparent)]
    Encode(#[from] EncodeError),
    #[error(transparent)]
    Solver(#[from] SolverError),
    #[error("a bug in sudoku-sat gave wrong evidence, please report it: {0}")]
    WrongEvidence(String),
}

/// Audits `cnf`. What takes a search goes to `solver`, or else to embedded CaDiCaL.
pub fn audit(
    cnf: &CnfFile,
    intent: &Intent,
    solver: Option<&dyn Solver>,
    stop: &Stop,
) -> Result<Audit, AuditError> {
    let (meaning, means) = (Meaning::new(cnf, intent)?, Means { solver, stop });
    let case = Case::new(cnf, &meaning);
    let findings = case.judge(means)?;
    let without_clues = match &intent.puzzle {
        Some(_) => None,
        None if meaning.puzzle.clues().next().is_none() => Some(findings.clone()),
        None => Some(Case::without_clues(cnf, &meaning).judge(means)?),
    };
    let summary = Summary::new(&case, findings.verdict() == Verdict::Exact, stop);
    let Meaning { puzzle, variables, remarks, .. } = meaning.clone();
    let header = cnf.header_fault();
    Ok(Audit { puzzle, variables, header, remarks, findings, without_clues, summary })
}
