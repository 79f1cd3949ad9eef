//! Counting by decision diagram. One diagram shares the most states; but where the time goes
//! into dead ends, a diagram for each part of the puzzle costs no more and can use every core.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use sudoku_diagram::{Cause, Counted, DotError, GaveUp, Limits};
use sudoku_puzzle::{Candidates, Puzzle, Reasoning};

use super::{
    request::{Counting, Method},
    tally::{Count, Tally},
};
use crate::{Engine, Error, Undecided, trace::Stage};

/// How many polls, each after some 0.1 ms, the trial of a single diagram gets. A longer trial
/// judges better whether to split, and its work is lost either way.
const TRIAL_POLLS: u32 = 100;

impl Engine {
    /// The decision diagram of a small puzzle's solutions, as Graphviz text.
    pub fn dot(&self, puzzle: &Puzzle, counting: &Counting) -> Result<String, Error> {
        let engine = &*self.for_call();
        let limits =
            Limits { max_bytes: counting.max_bytes(), should_stop: &|| engine.stop.is_set() };
        sudoku_diagram::dot(puzzle, &limits).map_err(|error| match error {
            DotError::GaveUp(gave_up) => undecided(gave_up.cause).into(),
            error => Error::Dot(error),
        })
    }

    pub(super) fn count_paths(&self, puzzle: &Puzzle, counting: &Counting) -> Tally {
        self.credit("diagram");
        let max_bytes = counting.max_bytes();
        let whole =
            |puzzle: &Puzzle| tally(self.one_diagram(puzzle, max_bytes, &|| self.stop.is_set()));
        self.timed(Stage::Solve, || match self.brief_diagram(puzzle, max_bytes, TRIAL_POLLS) {
            Err(trial) if trial.cause == Cause::Stopped && !self.stop.is_set() => {
                if !is_better_split(puzzle, &trial) {
                    return whole(puzzle);
                }
                match self.parts_for_all_cores(puzzle) {
                    Ok(parts) => Tally::sum(self.cores.map(&parts, whole, |it| !it.is_exact())),
                    Err(_stopped) => tally(Err(trial)),
                }
            }
            ended => tally(ended),
        })
    }

    /// The count, if a single diagram gives it within so many `polls`. Unlike a time limit, that
    /// ends the same way in every run.
    pub(super) fn brief_diagram(
        &self,
        puzzle: &Puzzle,
        max_bytes: usize,
        polls: u32,
    ) -> Result<Counted, GaveUp> {
        let polled = AtomicU32::new(0);
        let is_over = || polled.fetch_add(1, Relaxed) > polls || self.stop.is_set();
        self.one_diagram(puzzle, max_bytes, &is_over)
    }

    fn one_diagram(
        &self,
        puzzle: &Puzzle,
        max_bytes: usize,
        should_stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<Counted, GaveUp> {
        self.cores.with_memory(
            max_bytes,
            |max_bytes| sudoku_diagram::count(puzzle, &Limits { max_bytes, should_stop }),
            |counted| counted.as_ref().is_err_and(|gave_up| gave_up.cause == Cause::Memory),
        )
    }
}

/// Splitting pays among dead ends, unless the parts would lose the factor m! for values that nothing
/// tells apart.
fn is_better_split(puzzle: &Puzzle, trial: &GaveUp) -> bool {
    let has_factor = |left: Candidates| left.interchangeable_values().len() > 1;
    trial.meets_dead_ends && !Candidates::presolve(puzzle, Reasoning::Singles).is_ok_and(has_factor)
}

pub(super) fn tally(counted: Result<Counted, GaveUp>) -> Tally {
    let (count, nodes) = match counted {
        Ok(counted) => (Count::Exact(counted.count), counted.nodes),
        Err(gave_up) => (Count::Unknown(gave_up.at_least, undecided(gave_up.cause)), gave_up.nodes),
    };
    Tally { nodes, ..Tally::new(count, Method::Diagram) }
}

fn undecided(cause: Cause) -> Undecided {
    match cause {
        Cause::Stopped => Undecided::Stopped,
        Cause::Memory => Undecided::Memory,
    }
}
