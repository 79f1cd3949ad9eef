//! An algorithm portfolio (Gomes and Selman 2001), run as a race. No single search wins everywhere,
//! and their run times are heavy-tailed. They take turns on one core, and spread over more as cores
//! fall idle. Once a complete search is well on its way, it gets most turns and is divided among
//! the cores.

mod guess;
mod runner;
mod schedule;

use std::{
    ops::ControlFlow,
    sync::{Mutex, OnceLock},
};

use sudoku_puzzle::{Candidates, Solution};
use sudoku_search::Cover;

use crate::{Engine, Error, cores::lock, query::Query, trace::Stage};
use runner::{Runner, Turn};
use schedule::Schedule;

/// The steps of one turn: a few milliseconds.
pub(crate) const SLICE: u64 = 1 << 19;
/// The most open candidates for the learning search, which needs about 600 MB then.
pub(crate) const MAX_LEARNER_CHOICES: usize = 1 << 22;
/// The most for the repair search: just over an empty 400x400. Beyond that it takes too long.
pub(crate) const MAX_REPAIR_CHOICES: usize = 1 << 26;

struct Race<'a> {
    engine: Engine,
    query: Query<'a>,
    candidates: &'a Candidates,
    cover: OnceLock<Cover>,
    /// The candidates after a guess that meets the constraints, if one was found.
    guessed: OnceLock<Option<Candidates>>,
    /// The different solutions so far.
    found: Mutex<Vec<Solution>>,
}

/// The answers to a query that a search has come to.
pub(crate) struct Answers {
    pub(crate) found: Vec<Solution>,
    /// Whether it has shown that there are no others. It always has if it found none.
    pub(crate) are_all: bool,
}

impl Answers {
    pub(crate) fn all(found: Vec<Solution>) -> Self {
        Self { found, are_all: true }
    }

    pub(crate) fn one(found: Option<Solution>) -> Self {
        Self { are_all: found.is_none(), found: Vec::from_iter(found) }
    }
}

impl Engine {
    /// Up to `limit` answers to `query`, of which presolve has left `candidates`. The race ends at
    /// the first if a new one would find the others sooner.
    pub(crate) fn race(
        &self,
        query: Query<'_>,
        candidates: &Candidates,
        limit: usize,
    ) -> Result<Answers, Error> {
        let (engine, found) = (self.cancellable(), Mutex::new(Vec::new()));
        let race = Race {
            engine,
            query,
            candidates,
            cover: OnceLock::new(),
            guessed: OnceLock::new(),
            found,
        };
        let schedule = Mutex::new(Schedule::new(candidates, self.cores.jobs));
        let (outcome, refusal) = (Mutex::new(None), Mutex::new(None));
        let finish = |result| {
            lock(&outcome).get_or_insert(result);
            race.engine.stop.cancel();
        };
        let turn = || {
            let Some(mut entrant) = lock(&schedule).next_up() else {
                return ControlFlow::Break(());
            };
            match Runner::take_turn(&mut entrant.runner, entrant.strategy, &race) {
                Ok(Turn::Charged(charge)) => lock(&schedule).take_back(entrant, charge),
                Ok(Turn::Found(solution)) if race.note(&solution) >= limit => finish(Ok(false)),
                Ok(Turn::Found(_)) if !lock(&schedule).go_on_after_solution() => finish(Ok(false)),
                Ok(Turn::Found(_)) => lock(&schedule).take_back(entrant, 1),
                Ok(Turn::Exhausted) if lock(&schedule).exhaust(entrant.strategy) => {
                    finish(Ok(true))
                }
                Ok(Turn::Exhausted) => {}
                Ok(Turn::Retired(why)) => {
                    lock(&schedule).retire(entrant.strategy);
                    why.into_iter().for_each(|why| *lock(&refusal) = Some(why));
                }
                Err(error) => finish(Err(error)),
            }
            if race.engine.stop.is_set() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        self.timed(Stage::Solve, || self.cores.share(self.cores.jobs, turn));
        let Some(outcome) = lock(&outcome).take() else {
            self.in_time()?;
            return Err(lock(&refusal).take().unwrap_or_else(|| self.undecided().into()));
        };
        let found = lock(&race.found).iter().take(limit).cloned().collect();
        outcome.map(|are_all| Answers { found, are_all })
    }
}

impl Race<'_> {
    /// Keeps `solution` if it is new, and gives the number of those kept.
    fn note(&self, solution: &Solution) -> usize {
        let mut found = lock(&self.found);
        if !found.contains(solution) {
            found.push(solution.clone());
        }
        found.len()
    }
}
