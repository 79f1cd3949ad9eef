//! Why a certificate or a proof was not accepted.

use std::fmt::Display;

use sudoku_puzzle::{Marking, Puzzle};

/// Why a certificate or a proof was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is unreadable, or does not show what it claims. The text has the place and the cause.
    #[error("{0}")]
    Rejected(String),
    /// The puzzle's formula would have more clauses than this.
    #[error("the puzzle is too large for a proof: its formula would have over {0} clauses")]
    TooLarge(u64),
    /// The caller asked to stop.
    #[error("time ran out")]
    Stopped,
}

impl Error {
    pub(crate) fn rejected(reason: impl Display) -> Self {
        Self::Rejected(reason.to_string())
    }

    /// Adds why an earlier release may have made a certificate for `puzzle` that does not hold.
    pub(crate) fn on(self, puzzle: &Puzzle) -> Self {
        let (shape, mut markings) = (puzzle.board().shape(), puzzle.board().markings().iter());
        let is_pill = |it: &Marking| it.kind().key() == "arrow" && it.groups().0.len() > 1;
        match self {
            Self::Rejected(reason)
                if shape.is_square() && shape.size() > 9 && markings.any(is_pill) =>
            {
                Self::rejected(format_args!(
                    "{reason}; earlier releases read a pill of 1 and 10 as 20, not 110, so a \
                     certificate of theirs that rests on a pill has to be made again"
                ))
            }
            other => other,
        }
    }

    /// Puts `place` in front of the reason for a rejection.
    pub(crate) fn at(self, place: impl Display) -> Self {
        match self {
            Self::Rejected(reason) => Self::Rejected(format!("{place}: {reason}")),
            other => other,
        }
    }
}
