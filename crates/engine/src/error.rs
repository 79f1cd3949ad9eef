//! Why a question got no answer. "No solution" is an answer, not an error.

use std::{io, path::Path};

use sudoku_diagram::DotError;
use sudoku_encoding::{DecodeError, EncodeError};
use sudoku_puzzle::Violation;
use sudoku_solvers::SolverError;

/// Why a question got no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Nothing went wrong, but the answer is not known.
    #[error(transparent)]
    Undecided(#[from] Undecided),
    /// The formula is past a limit.
    #[error(transparent)]
    Encode(#[from] EncodeError),
    /// The clues leave this many candidates, which no search or solver here can take.
    #[error(
        "the clues leave {0} candidates, past the limit of {limit}; a grid of this size needs more clues",
        limit = crate::portfolio::MAX_REPAIR_CHOICES
    )]
    TooLarge(usize),
    /// A solver failed or lied.
    #[error(transparent)]
    Solver(#[from] SolverError),
    /// A solver's model is no solution.
    #[error(transparent)]
    Decode(#[from] DecodeError),
    /// The method of counting that was asked for cannot take this puzzle.
    #[error(transparent)]
    Unsuited(#[from] sudoku_bands::Unsuited),
    /// The next step of a solve cannot be had.
    #[error(transparent)]
    Steps(sudoku_steps::StepsError),
    /// The diagram cannot be drawn.
    #[error(transparent)]
    Dot(DotError),
    /// One of the engine's own searches came up with a wrong grid, which verification caught.
    #[error("a bug in sudoku-sat gave a wrong grid, please report it: {0}")]
    WrongGrid(#[from] Violation),
    /// No puzzle could be made as asked; the text says why.
    #[error("{0}")]
    Unmet(String),
    /// An answer could not be certified: a proof is wrong, or there can be none. The text says why.
    #[error("{0}")]
    Unproved(String),
    /// The system refused a file of a proof or a certificate.
    #[error(transparent)]
    Io(io::Error),
}

impl Error {
    pub(crate) fn io(action: &str, path: &Path, error: io::Error) -> Self {
        let message = format!("cannot {action} {}: {error}", path.display());
        Self::Io(io::Error::new(error.kind(), message))
    }
}

impl From<sudoku_proof::Error> for Error {
    fn from(error: sudoku_proof::Error) -> Self {
        match error {
            sudoku_proof::Error::Stopped => Undecided::Stopped.into(),
            error => Self::Unproved(error.to_string()),
        }
    }
}

/// What ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The timeout passed, or the engine's stop was cancelled.
    #[error("time ran out")]
    Stopped,
    /// Going on would take more memory than is allowed.
    #[error("memory ran out")]
    Memory,
    /// The solver ended without a verdict.
    #[error("the solver gave up")]
    GaveUp,
}
