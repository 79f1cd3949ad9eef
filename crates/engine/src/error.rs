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
    /// No puzzle could be made as asked. The text says why, and so does [`Error::cause`].
    #[error("{0}")]
    Unmet(String),
    /// An answer could not be certified: a proof is wrong, or there can be none. The text says why,
    /// and so does [`Error::cause`].
    #[error("{0}")]
    Unproved(String),
    /// The system refused a file of a proof or a certificate.
    #[error(transparent)]
    Io(io::Error),
}

/// Why a request was [unmet](Error::Unmet) or an answer [unproved](Error::Unproved).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The recipe contradicts itself, or asks for what no puzzle has.
    Impossible,
    /// No grid keeps the recipe's rules, markings and given clues.
    NoSolution,
    /// The effort was spent. More of it, or another seed, may do.
    NotFound,
    /// The puzzle is past the limit for generating or for a proof.
    TooLarge,
    /// A proof, a verdict or a search has turned out wrong.
    Rejected,
}

/// The words by which each cause is known. Programs match on two variants that hold nothing but a
/// text, so the text is the only place for it.
const WORDS: [(&str, Cause); 6] = [
    ("found no ", Cause::NotFound),
    ("no grid of this size keeps", Cause::NoSolution),
    ("the puzzle to complete has no solution", Cause::NoSolution),
    ("the grids have ", Cause::TooLarge),
    ("the puzzle is too large", Cause::TooLarge),
    ("two searches disagree", Cause::Rejected),
];

impl Error {
    /// What a program can match, if this is [`Error::Unmet`] or [`Error::Unproved`].
    ///
    /// ```
    /// use sudoku_engine::{Cause, Engine, Recipe, puzzle::Shape};
    ///
    /// let mut recipe = Recipe::new(Shape::new("3x3".parse()?), 1);
    /// recipe.clues = Some(16);
    /// assert_eq!(Engine::default().generate(&recipe, 0).unwrap_err().cause(), Some(Cause::Impossible));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cause(&self) -> Option<Cause> {
        let (text, otherwise) = match self {
            Self::Unmet(text) => (text, Cause::Impossible),
            Self::Unproved(text) => (text, Cause::Rejected),
            _ => return None,
        };
        Some(WORDS.iter().find(|(words, _)| text.starts_with(words)).map_or(otherwise, |it| it.1))
    }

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
