//! Chooses the method of an exact count.

use std::time::Instant;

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
use crate::{Engine, Error, Undecided, trace::Stage};

/// `auto` lists this many solutions before it turns to another method. Listing wins on few
/// solutions, and is the only way through puzzles that are hard to solve at all.
const LISTED_FIRST: u64 = 500;
/// With constraints, this many are listed to see how fast that goes. More make a surer comparison
/// with the diagram, and delay whichever wins.
const LISTED_IN_TRIAL: u64 = 20_000;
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
        let engine = &*self.for_call();
        let limit =
            counting.limit.as_ref().and_then(|limit| limit.try_into().ok()).unwrap_or(u64::MAX);
        let mut tally = match (&counting.counter, counting.method) {
            (Some(counter), _) => engine.count_externally(puzzle, counter)?,
            (None, Method::Diagram) => engine.count_paths(puzzle, counting),
            (None, Method::Bands) => {
                engine.count_by_bands(&Plan::new(puzzle)?, counting.max_bytes(), listener)
            }
            (None, Method::Auto) if limit > LISTED_UNDER_LIMIT => {
                engine.count_the_best_way(puzzle, counting, limit, listener)?
            }
            (None, _) => engine.count_listed(puzzle, limit, counting.max_bytes())?,
        };
        if let Some(limit) = counting.limit.as_ref().filter(|&limit| tally.count.reached() >= limit)
        {
            tally.count = Count::AtLeast(limit.clone());
        }
        Ok(tally)
    }

    /// Lists a few solutions, and if there are more, turns to the method that suits the puzzle.
    fn count_the_best_way(
        &self,
        puzzle: &Puzzle,
        counting: &Counting,
        limit: u64,
        listener: Listener,
    ) -> Result<Tally, Error> {
        let is_plain = puzzle.is_plain(&|| self.stop.is_set());
        if self.solver.is_none() && !is_plain {
            return self.count_the_faster_way(puzzle, counting, limit);
        }
        let mut tally = self.try_listing(puzzle, LISTED_FIRST, counting.max_bytes())?;
        if tally.is_exact() {
            return Ok(tally);
        }
        if let Some(plan) = Plan::new(puzzle).ok().filter(Plan::is_promising) {
            tally = self.count_by_bands(&plan, counting.max_bytes(), listener).after(&tally);
            if !tally.ran_out_of_memory() {
                return Ok(tally);
            }
        }
        tally = self.count_paths(puzzle, counting).after(&tally);
        // Some constraints fit in no diagram, as a connected area does not, and listing takes any.
        if tally.ran_out_of_memory() && !is_plain {
            tally = self.count_listed(puzzle, limit, counting.max_bytes())?.after(&tally);
        }
        Ok(tally)
    }

    /// Gives listing and the diagram the same time, and goes on with the one that accounts for more
    /// solutions. With constraints either may be a thousand times faster: the diagram under a few
    /// markings, and the search, which reasons about sums far better, under many.
    fn count_the_faster_way(
        &self,
        puzzle: &Puzzle,
        counting: &Counting,
        limit: u64,
    ) -> Result<Tally, Error> {
        let (start, max_bytes) = (Instant::now(), counting.max_bytes());
        let listed = self.try_listing(puzzle, LISTED_IN_TRIAL, max_bytes)?;
        match listed.count {
            Count::AtLeast(_) => {}
            Count::Unknown(_, Undecided::Memory) => {
                return Ok(self.count_paths(puzzle, counting).after(&listed));
            }
            _ => return Ok(listed),
        }
        let trial = self.clone().with_timeout(start.elapsed()).count_paths(puzzle, counting);
        if trial.is_exact() {
            return Ok(trial);
        }
        let tally = if trial.count.reached() > listed.count.reached() {
            self.count_paths(puzzle, counting)
        } else if counting.limit.is_none() {
            self.count_listed_in_parts(puzzle, max_bytes)?
        } else {
            self.count_listed(puzzle, limit, max_bytes)?
        };
        Ok(tally.after(&listed).after(&trial))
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
