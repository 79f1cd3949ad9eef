//! Chooses the method of an exact count.

use num_bigint::BigUint;
use sudoku_bands::Plan;
use sudoku_encoding::Formula;
use sudoku_puzzle::Puzzle;
use sudoku_solvers::Counter;

use super::{
    bands::Listener,
    request::{Counting, Method},
    tally::{Approximation, Count, CountProgress, Tally},
};
use crate::{Engine, Error, trace::Stage};

/// `auto` lists this many solutions before it turns to another method. Listing wins on few
/// solutions, and is the only way through puzzles that are hard to solve at all.
const LISTED_FIRST: u64 = 500;
/// The same for a puzzle with constraints, on which the search propagates better than the diagram.
const LISTED_FIRST_WITH_CONSTRAINTS: u64 = 100_000;
/// Under a limit up to this, `auto` only lists: a full count may cost far more than the limit does.
const LISTED_UNDER_LIMIT: u64 = 10_000_000;

impl Engine {
    /// Counts the solutions of `puzzle`.
    ///
    /// ```
    /// use sudoku_engine::{Count, Counting, Engine, read};
    ///
    /// let tally = Engine::default().count(&read(&".".repeat(36))?, &Counting::default())?;
    /// assert_eq!(tally.count, Count::Exact(28_200_960u32.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count(&self, puzzle: &Puzzle, counting: &Counting) -> Result<Tally, Error> {
        self.count_with_progress(puzzle, counting, &|_| {})
    }

    /// The same. A count by bands tells `listener` how far it has come, often and from any thread.
    pub fn count_with_progress(
        &self,
        puzzle: &Puzzle,
        counting: &Counting,
        listener: &(dyn Fn(CountProgress) + Sync),
    ) -> Result<Tally, Error> {
        let limit =
            counting.limit.as_ref().and_then(|limit| limit.try_into().ok()).unwrap_or(u64::MAX);
        let mut tally = match (&counting.counter, counting.method) {
            (Some(counter), _) => self.count_externally(puzzle, counter)?,
            (None, Method::Diagram) => self.count_paths(puzzle, counting),
            (None, Method::Bands) => {
                self.count_by_bands(&Plan::new(puzzle)?, counting.max_bytes(), listener)
            }
            (None, Method::Auto) if limit > LISTED_UNDER_LIMIT => {
                self.count_the_best_way(puzzle, counting, limit, listener)?
            }
            (None, _) => self.count_listed(puzzle, limit, counting.max_bytes())?,
        };
        if let Some(limit) = counting.limit.as_ref().filter(|&limit| tally.count.reached() >= limit)
        {
            tally.count = Count::AtLeast(limit.clone());
        }
        Ok(tally)
    }

    /// Lists a few solutions, and then tries one method after another for as long as memory is what
    /// they run out of.
    fn count_the_best_way(
        &self,
        puzzle: &Puzzle,
        counting: &Counting,
        limit: u64,
        listener: Listener,
    ) -> Result<Tally, Error> {
        let (max_bytes, is_plain) = (counting.max_bytes(), puzzle.board().constraints().is_empty());
        // A named solver lists far too slowly for the larger number.
        let is_quick_to_list = !is_plain && self.solver.is_none();
        let first = if is_quick_to_list { LISTED_FIRST_WITH_CONSTRAINTS } else { LISTED_FIRST };
        let mut tally = self.try_listing(puzzle, first, max_bytes)?;
        if tally.is_exact() || self.stop.is_set() && !matches!(tally.count, Count::AtLeast(_)) {
            return Ok(tally);
        }
        if let Some(plan) = Plan::new(puzzle).ok().filter(Plan::is_promising) {
            tally = self.count_by_bands(&plan, max_bytes, listener).after(&tally);
            if !tally.ran_out_of_memory() {
                return Ok(tally);
            }
        }
        tally = self.count_paths(puzzle, counting).after(&tally);
        // A few long sums can make a diagram too wide to begin, however few the solutions are.
        if is_quick_to_list && tally.ran_out_of_memory() && tally.nodes == 0 {
            tally = self.try_listing(puzzle, limit, max_bytes)?.after(&tally);
        }
        Ok(tally)
    }

    fn count_externally(&self, puzzle: &Puzzle, counter: &Counter) -> Result<Tally, Error> {
        let formula = self.timed(Stage::Encode, || Formula::for_counting(puzzle, self.options))?;
        self.record_size(&formula);
        self.credit(counter.name());
        let count = || counter.count_or_estimate(&formula, &[], &self.stop);
        Ok(match self.timed(Stage::Solve, count)? {
            Some(it) if it.is_estimate => Tally::approximate(Approximation::External(it.models)),
            Some(it) => Tally::new(Count::Exact(it.models), None),
            None => Tally::new(Count::Unknown(BigUint::ZERO, self.undecided()), None),
        })
    }
}
