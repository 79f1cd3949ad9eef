//! Counting by listing the solutions.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use sudoku_puzzle::Puzzle;

use super::{
    request::Method,
    tally::{Count, Tally},
};
use crate::{Engine, Error, Undecided};

/// More parts keep the cores busy to the end, and each repeats some of the others' work.
const PARTS_PER_CORE: usize = 16;

impl Engine {
    /// Puzzles whose solutions partition those of `puzzle`, enough to keep all cores busy.
    pub(super) fn parts_for_all_cores(&self, puzzle: &Puzzle) -> Result<Vec<Puzzle>, Error> {
        self.split(puzzle, PARTS_PER_CORE * self.cores.jobs)
    }

    /// Lists all the solutions, on all cores.
    pub(super) fn count_listed_in_parts(
        &self,
        puzzle: &Puzzle,
        max_bytes: usize,
    ) -> Result<Tally, Error> {
        let parts = match self.parts_for_all_cores(puzzle) {
            // Listing the whole ends at once too, and says why.
            Err(Error::Undecided(_)) => vec![puzzle.clone()],
            parts => parts?,
        };
        let list = |part: &Puzzle| self.try_listing(part, u64::MAX, max_bytes / self.cores.jobs);
        let listed = self.cores.map(&parts, list, |it| !it.as_ref().is_ok_and(Tally::is_exact));
        listed.into_iter().collect::<Result<_, _>>().map(Tally::sum)
    }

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

#[cfg(test)]
mod tests {
    use sudoku_puzzle::testing::{board, brute_force};

    use super::*;

    #[test]
    fn listing_in_parts_equals_brute_force() {
        let empty = Puzzle::empty(board("1x5", 1, "latin,non-consecutive"));
        let listed = Engine::default().count_listed_in_parts(&empty, usize::MAX).unwrap();
        assert_eq!(listed.count, Count::Exact(brute_force(&empty).len().into()));
    }
}
