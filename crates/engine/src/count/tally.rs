//! What a count or an estimate comes back with.

use std::fmt;

use num_bigint::BigUint;
use sudoku_sampling::Estimate;

use super::request::Method;
use crate::Undecided;

/// How many solutions there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// Exactly this many.
    Exact(BigUint),
    /// The limit, which has been reached.
    AtLeast(BigUint),
    /// At least this many; then something ran out.
    Unknown(BigUint, Undecided),
}

/// A count and how it was had.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The count. It holds only what is certain, so beside an approximation it is unknown.
    pub count: Count,
    /// The method that gave it; none for an external counter or for sampling.
    pub method: Option<Method>,
    /// The nodes of the diagram, if one was built.
    pub nodes: u64,
    /// About how many solutions there are, where that is all that was found out.
    pub approximation: Option<Approximation>,
}

/// A number of solutions that is not certain. It shows with a tilde in front.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Approximation {
    /// That of [`Engine::estimate`](crate::Engine::estimate), with its interval.
    Sampled(Estimate),
    /// That of an approximate model counter, whose guarantee is its own.
    External(BigUint),
}

/// How far a count by bands has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CountProgress {
    /// The pass that it is in, from 1. Each adds a band, and the last adds two.
    pub pass: usize,
    /// The number of passes.
    pub passes: usize,
    /// How much of this pass is done, from 0 to 1.
    pub share: f64,
}

impl Count {
    /// The number of solutions that are known to exist.
    pub fn reached(&self) -> &BigUint {
        let (Self::Exact(count) | Self::AtLeast(count) | Self::Unknown(count, _)) = self;
        count
    }
}

impl Tally {
    pub(super) fn new(count: Count, method: impl Into<Option<Method>>) -> Self {
        Self { count, method: method.into(), nodes: 0, approximation: None }
    }

    pub(super) fn approximate(approximation: Approximation) -> Self {
        let count = Count::Unknown(BigUint::ZERO, Undecided::GaveUp);
        Self { approximation: Some(approximation), ..Self::new(count, None) }
    }

    /// That of a puzzle, from those of its `parts`. If any is missing, one of them is unknown.
    pub(super) fn sum(parts: Vec<Self>) -> Self {
        let reached = parts.iter().map(|part| part.count.reached()).sum();
        let cause = parts.iter().find_map(|part| match part.count {
            Count::Unknown(_, cause) => Some(cause),
            _ => None,
        });
        let count = match cause {
            Some(cause) => Count::Unknown(reached, cause),
            None => Count::Exact(reached),
        };
        let method = parts.first().and_then(|part| part.method);
        Self { nodes: parts.iter().map(|part| part.nodes).sum(), ..Self::new(count, method) }
    }

    pub(super) fn is_exact(&self) -> bool {
        matches!(self.count, Count::Exact(_))
    }

    pub(super) fn ran_out_of_memory(&self) -> bool {
        matches!(self.count, Count::Unknown(_, Undecided::Memory))
    }

    /// The same, with the lower bound of an `earlier` attempt if that is the better one.
    pub(super) fn after(mut self, earlier: &Self) -> Self {
        if let Count::Unknown(reached, _) = &mut self.count {
            *reached = earlier.count.reached().max(reached).clone();
        }
        self
    }
}

impl fmt::Display for Approximation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sampled(estimate) => estimate.fmt(f),
            Self::External(count) => write!(f, "~{count}"),
        }
    }
}
