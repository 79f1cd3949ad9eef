//! Counting by listing the solutions.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use sudoku_puzzle::Puzzle;

use super::{
    request::Method,
    tally::{Count, Tally},
};
use crate::{Engine, Error, Undecided};

impl Engine {
    /// Lists up to `limit` solutions.
    pub(super) fn count_listed(
        &self,
        puzzle: &Puzzle,
        limit: u64,
        max_bytes: usize,
    ) -> Result<Tally, Error> {
        let mut seen = 0u64;
        let ended = self.enumerate(puzzle, max_bytes, &mut |_| {
            seen += 1;
            if seen < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        let count = match ended {
            Ok(()) if seen < limit => Count::Exact(seen.into()),
            Ok(()) => Count::AtLeast(seen.into()),
            Err(Error::Undecided(cause)) => Count::Unknown(seen.into(), cause),
            Err(error) => return Err(error),
        };
        Ok(Tally::new(count, Method::Enumerate))
    }

    /// The same where other methods may follow, so that a puzzle too large to search is no error.
    pub(super) fn try_listing(
        &self,
        puzzle: &Puzzle,
        limit: u64,
        max_bytes: usize,
    ) -> Result<Tally, Error> {
        match self.count_listed(puzzle, limit, max_bytes) {
            Err(Error::Encode(_) | Error::TooLarge(_)) => {
                Ok(Tally::new(Count::Unknown(BigUint::ZERO, Undecided::Memory), Method::Enumerate))
            }
            listed => listed,
        }
    }
}
