//! Why a certificate or a proof was not accepted.

use std::fmt::Display;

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

    /// Puts `place` in front of the reason for a rejection.
    pub(crate) fn at(self, place: impl Display) -> Self {
        match self {
            Self::Rejected(reason) => Self::Rejected(format!("{place}: {reason}")),
            other => other,
        }
    }
}
