//! Runs several walks side by side, in rounds of a fixed number of steps.
//!
//! Walks only learn of each other between rounds, and ties go to the earlier walk. So the number of
//! cores changes how long a round takes, and never what comes of it.

use std::sync::Mutex;

use sudoku_exchange::{Unique, Walk};

use super::{
    outcome::{Activity, Status},
    recipe::Recipe,
};
use crate::{Engine, Error, Grade, Verdict, cores::lock};

/// How many walks share a fixed effort. More could use more cores, but each would get less far.
const WALKS: usize = 8;
/// The steps of one walk in one round, about ten milliseconds. Shorter rounds spend more of their
/// time waiting for the last walk.
const ROUND: u64 = 1 << 20;
/// The steps of one walk at an effort of 1, for each cell up to those of a 9x9 pair. Smaller puzzles
/// need less, and larger ones should not keep the user waiting longer.
const STEPS_FOR_CELL: f64 = 300_000.0;
const MOST_CELLS: usize = 162;

pub(super) struct Rounds<W> {
    walks: Vec<Mutex<W>>,
    /// The steps that each walk may take in all.
    budget: u64,
    done: u64,
}

impl<W: Walk> Rounds<W> {
    /// Rounds of the walks that `start` gives for the numbers from 0, if it gives any.
    pub(super) fn new(
        engine: &Engine,
        recipe: &Recipe,
        start: impl FnMut(u32) -> Result<Option<W>, Error>,
    ) -> Result<Option<Self>, Error> {
        // A run that only a stop ends cannot be repeated anyway, so it may suit itself to the cores.
        let count = if recipe.is_endless() { WALKS.max(engine.cores.jobs) } else { WALKS };
        let mut walks: Option<Vec<W>> = (0..count as u32).map(start).collect::<Result<_, _>>()?;
        if recipe.difficulty >= Some(Grade::Hard) {
            walks.iter_mut().flatten().for_each(W::seek_hard);
        }
        let cells = recipe.board.cells().len().min(MOST_CELLS);
        let budget = ((recipe.effort * STEPS_FOR_CELL * cells as f64) as u64).max(1);
        let rounds = |walks: Vec<W>| Self {
            walks: walks.into_iter().map(Mutex::new).collect(),
            budget,
            done: 0,
        };
        Ok(walks.map(rounds))
    }

    /// Runs one more round, unless the effort is spent or the engine is stopped. Gives the last
    /// puzzle of each walk that found any, up to the first that `is_goal`.
    pub(super) fn next(
        &mut self,
        engine: &Engine,
        is_goal: impl Fn(&Unique) -> bool + Sync,
    ) -> Option<Vec<Unique>> {
        if self.done * ROUND >= self.budget || engine.stop.is_set() {
            return None;
        }
        self.done += 1;
        let end = self.budget.min(self.done * ROUND);
        let run = |walk: &Mutex<W>| {
            let (mut walk, mut last, mut has_won) = (lock(walk), None, false);
            // Even a budget that setting up has used allows one move in a round.
            loop {
                if let Some(found) = walk.advance() {
                    has_won = is_goal(&found);
                    last = Some(found);
                }
                if has_won || walk.steps() >= end || engine.stop.is_set() {
                    return (last, has_won);
                }
            }
        };
        let mut results = engine.cores.map(&self.walks, run, |&(_, has_won)| has_won);
        // Whether the walks after a winner have run depends on the cores.
        let winner = results.iter().position(|&(_, has_won)| has_won);
        results.truncate(winner.map_or(usize::MAX, |winner| winner + 1));
        Some(results.into_iter().filter_map(|(last, _)| last).collect())
    }

    pub(super) fn for_each(&self, mut change: impl FnMut(&mut W)) {
        self.walks.iter().for_each(|walk| change(&mut lock(walk)));
    }

    pub(super) fn status(&self, activity: Activity, clues: usize) -> Status {
        let total = match self.budget {
            u64::MAX => usize::MAX,
            budget => budget.div_ceil(ROUND) as usize,
        };
        Status { activity, clues, tested: self.done as usize, total }
    }
}

impl Engine {
    /// Has the engine's own search, or the named solver, agree that what a walk `found` is unique.
    pub(super) fn confirm(&self, found: &Unique) -> Result<(), Error> {
        match self.check(&found.puzzle)? {
            Verdict::Unique(_) => Ok(()),
            Verdict::None | Verdict::Multiple(..) => Err(Error::Unmet(
                "two searches disagree on whether a puzzle is unique; unless the solver is at \
                 fault, this is a bug in sudoku-sat, please report it"
                    .to_owned(),
            )),
        }
    }
}
