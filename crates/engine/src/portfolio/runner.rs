//! One search in a race: how it is set up, and what a turn of it is.

use std::time::Duration;

use sudoku_dimacs::Answer;
use sudoku_encoding::Formula;
use sudoku_puzzle::Solution;
use sudoku_search::{Backtracker, Belief, Cover, Learner, Progress, Repair, Search};
use sudoku_solvers::Session;

use super::{Race, SLICE, guess};
use crate::{
    Error,
    cores::lock,
    query::{Query, filled_in},
    trace::SEARCH,
};

/// CaDiCaL restarts with every turn, so its turns are long. Each counts as about four times that.
const CADICAL_TURN: Duration = Duration::from_secs(1);
const CADICAL_CHARGE: u64 = 1000;
/// A turn of repair counts for half its fewest faults, up to this: stuck high, it rarely finishes.
const MAX_REPAIR_CHARGE: u64 = 16;
/// Next to a known solution of linked grids, belief propagation has never been seen to win.
const OUTSIDER_CHARGE: u64 = 16;
/// A turn of backtracking counts for one more for so many variables. The more there are, the more of
/// its work is repeated for want of learning.
const VARIABLES_PER_CHARGE: usize = 200;

/// A search, with its seed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    Backtracker,
    Learner(u64),
    LearnerNearFound,
    Belief(u64),
    Repair(u64),
    RepairAfterGuess,
    Cadical,
}

pub(super) enum Runner<'a> {
    Backtracker(Box<Backtracker>),
    Learner(Box<Learner<'a>>),
    Belief(Box<Belief<'a>>),
    Repair(Box<Repair<'a>>),
    Cadical(Box<(Formula, Session)>),
}

pub(super) enum Turn {
    Found(Solution),
    /// Its part of the possibilities has no solution besides those found.
    Exhausted,
    /// No answer yet; the turn counts for this much.
    Charged(u64),
    /// The search cannot take this puzzle. The error is the race's if no other search can either.
    Retired(Option<Error>),
}

impl<'a> Runner<'a> {
    /// Gives the search of `strategy` a turn, and first sets it up in `slot` if that is empty.
    pub(super) fn take_turn(
        slot: &mut Option<Self>,
        strategy: Strategy,
        race: &'a Race<'_>,
    ) -> Result<Turn, Error> {
        let runner = match slot {
            Some(runner) => runner,
            None => match Self::start(strategy, race) {
                Ok(Some(started)) => slot.insert(started),
                Ok(None) => return Ok(Turn::Retired(None)),
                Err(error @ Error::Encode(_)) => return Ok(Turn::Retired(Some(error))),
                Err(error) => return Err(error),
            },
        };
        let turn = runner.advance(race)?;
        if strategy == Strategy::Cadical && matches!(turn, Turn::Found(_)) {
            // If another solution is wanted, it starts again on a formula without this one.
            *slot = None;
        }
        Ok(turn)
    }

    /// Whether this is a complete search that looks set to reach its end.
    pub(super) fn is_closing_in(&self) -> bool {
        match self {
            Self::Backtracker(backtracker) => backtracker.is_closing_in(),
            Self::Learner(learner) => learner.is_closing_in(),
            Self::Belief(_) | Self::Repair(_) | Self::Cadical(_) => false,
        }
    }

    /// Gives away a part of what it has left to search, if it can.
    pub(super) fn split_off(&mut self) -> Option<Self> {
        match self {
            Self::Backtracker(search) => search.split_off().map(Box::new).map(Self::Backtracker),
            Self::Learner(search) => search.split_off().map(Box::new).map(Self::Learner),
            Self::Belief(_) | Self::Repair(_) | Self::Cadical(_) => None,
        }
    }

    fn advance(&mut self, race: &Race<'_>) -> Result<Turn, Error> {
        match self {
            Self::Backtracker(backtracker) => {
                let charge = 1 + race.candidates.open().count() / VARIABLES_PER_CHARGE;
                race.judge(backtracker.advance(race.engine.slice), charge as u64)
            }
            Self::Learner(learner) => race.judge(learner.advance(race.engine.slice), 1),
            Self::Belief(belief) => {
                let is_outsider = race.query.near.is_some() && race.candidates.has_linked_grids();
                race.judge(belief.advance(SLICE), if is_outsider { OUTSIDER_CHARGE } else { 1 })
            }
            Self::Repair(repair) => {
                let progress = repair.advance(SLICE);
                // Next to a known solution the learner is nearly always first.
                let least = if race.query.near.is_some() { MAX_REPAIR_CHARGE } else { 1 };
                race.judge(
                    progress,
                    (repair.fewest_faults() as u64 / 2).clamp(least, MAX_REPAIR_CHARGE),
                )
            }
            Self::Cadical(loaded) => {
                let (formula, session) = &mut **loaded;
                let turn =
                    match session.solve(&[], &race.engine.stop.with_timeout(Some(CADICAL_TURN))) {
                        Answer::Satisfiable(model) => Turn::Found(formula.decode(&model)?),
                        Answer::Unsatisfiable => Turn::Exhausted,
                        Answer::Unknown => return Ok(Turn::Charged(CADICAL_CHARGE)),
                    };
                race.engine.credit("builtin");
                Ok(turn)
            }
        }
    }

    /// Sets up the search of `strategy`, if it can take the puzzle.
    fn start(strategy: Strategy, race: &'a Race<'_>) -> Result<Option<Self>, Error> {
        let Race { engine, query, candidates, cover, guessed, found } = race;
        let cover = || cover.get_or_init(|| Cover::until(candidates, &|| engine.stop.is_set()));
        Ok(Some(match strategy {
            Strategy::Backtracker => {
                let backtracker = Backtracker::until(candidates, &|| engine.stop.is_set());
                return Ok(backtracker.map(Box::new).map(Self::Backtracker));
            }
            Strategy::Learner(_) if !cover().is_complete() => return Ok(None),
            Strategy::Learner(seed) => {
                let mut learner = learner_for(*query, cover(), seed).at_pace(engine.pace);
                // Linked grids are nearly independent, so the work on one would be repeated in each
                // cube of the other. Free restarts are several times as fast there.
                if !candidates.has_linked_grids() {
                    learner.divide_when_stuck();
                }
                Self::Learner(Box::new(learner))
            }
            Strategy::LearnerNearFound => {
                let first = lock(found)[0].clone();
                let forbidden = &[filled_in(query.puzzle, &first)];
                let another = Query { puzzle: query.puzzle, forbidden, near: Some(&first) };
                Self::Learner(Box::new(learner_for(another, cover(), 0)))
            }
            Strategy::Belief(seed) => {
                Self::Belief(Box::new(Belief::new(candidates, cover(), seed)))
            }
            Strategy::Repair(seed) => Self::Repair(Box::new(Repair::new(candidates, seed))),
            Strategy::RepairAfterGuess => {
                let left = guessed.get_or_init(|| guess::after_guess(candidates, cover()));
                return Ok(left.as_ref().map(|left| Self::Repair(Box::new(Repair::new(left, 0)))));
            }
            Strategy::Cadical => {
                let mut formula = engine.encode(*query, (*candidates).clone())?;
                lock(found)
                    .iter()
                    .for_each(|known| formula.forbid(&filled_in(query.puzzle, known)));
                query.near.into_iter().for_each(|near| formula.prefer(near.as_puzzle().cells()));
                let mut session = Session::new();
                session.load(&formula, &engine.stop).map_err(|_| engine.undecided())?;
                Self::Cadical(Box::new((formula, session)))
            }
        }))
    }
}

/// A learner on `cover` that looks for the answers to `query`.
fn learner_for<'a>(query: Query<'_>, cover: &'a Cover, seed: u64) -> Learner<'a> {
    let mut learner = Learner::new(cover, seed);
    query.forbidden.iter().for_each(|clues| learner.forbid(clues));
    query.near.into_iter().for_each(|near| learner.stay_near(near.as_puzzle().cells()));
    learner
}

impl Race<'_> {
    /// What a slice of one of the engine's own searches has come to.
    fn judge(&self, progress: Progress, charge: u64) -> Result<Turn, Error> {
        let turn = match progress {
            Progress::Found(cells) if self.query.allows(&cells) => {
                Turn::Found(self.engine.verified(self.query, cells)?)
            }
            Progress::Exhausted => Turn::Exhausted,
            Progress::Found(_) | Progress::Paused => return Ok(Turn::Charged(charge)),
        };
        self.engine.credit(SEARCH);
        Ok(turn)
    }
}
