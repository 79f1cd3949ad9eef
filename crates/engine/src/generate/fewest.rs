//! Few clues: walks that exchange clues set records, and the engine proves the records minimal.

use std::time::Duration;

use rand::Rng;
use sudoku_exchange::{FewestWalk, Unique, Walk, Witnesses};
use sudoku_puzzle::{Cell, Clue, Solution};
use sudoku_solvers::Stop;

use super::{
    bounds::proven_fewest,
    outcome::{Activity, Finish, Generated, Watch},
    recipe::Recipe,
    rounds::Rounds,
};
use crate::{Engine, Error};

/// A record is proved minimal once it has stood for this many rounds. Proving sooner wastes work on
/// records that are about to fall, and proving later leaves less to show if the run is stopped.
const ROUNDS_BEFORE_PROOF: usize = 8;
/// Up to this size a proof is quick, so the record is also proved each time the rounds have doubled.
const QUICK_PROOFS: usize = 16;
/// How long the proof of the last record may go on after a stop.
const GRACE: Duration = Duration::from_millis(400);
/// A walk that is this many clues behind the record goes on from the record. At 1 all walks would
/// soon be in the same valley.
const BEHIND: usize = 2;

impl Engine {
    /// Walks to the recipe's number of clues, or without one to as few as its effort allows. There is
    /// no result for a board that the walk cannot take, nor if the recipe limits the removals.
    pub(super) fn walk_to_fewer_clues(
        &self,
        recipe: &Recipe,
        index: u64,
        watch: Watch<'_>,
    ) -> Option<Result<Generated, Error>> {
        if recipe.stop_after.is_some() {
            return None;
        }
        let hunt = Hunt::new(self, recipe, watch);
        let mut rng = recipe.rng(index, 0, 0);
        let rounds = self.full_grid(&recipe.start(), &mut rng).and_then(|full| {
            let rounds = Rounds::new(self, recipe, |_| {
                self.in_time()?;
                let mut walk = FewestWalk::new(&full, &hunt.orbits, rng.random());
                if recipe.patient || recipe.is_endless() {
                    walk.iter_mut().for_each(FewestWalk::be_patient);
                }
                Ok(walk.map(|walk| Hunter { walk, hunt: &hunt, best: None }))
            })?;
            Ok(rounds.map(|rounds| (rounds, full)))
        });
        Some(rounds.transpose()?.and_then(|(rounds, full)| hunt.run(rounds, full)))
    }
}

/// What all walks of one puzzle are after.
struct Hunt<'a> {
    engine: &'a Engine,
    recipe: &'a Recipe,
    watch: Watch<'a>,
    orbits: Vec<Vec<Cell>>,
    /// The number of clues at which the hunt ends.
    floor: usize,
}

/// How good a puzzle is. Lower is better, so any that fits the recipe beats all that do not.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_unfit: bool,
    clues: usize,
}

impl<'a> Hunt<'a> {
    fn new(engine: &'a Engine, recipe: &'a Recipe, watch: Watch<'a>) -> Self {
        let (orbits, order) = (recipe.orbits(), recipe.symmetry.order());
        let kept = recipe.board.cells().len() - orbits.iter().map(Vec::len).sum::<usize>();
        let lowest = proven_fewest(&recipe.board).max(kept).max(recipe.clues.unwrap_or(0));
        // An orbit has `order` cells or one, so not every number of clues can be made of them.
        let lone_cells = orbits.iter().filter(|orbit| orbit.len() < order).count();
        let is_possible = (lowest - kept) % order <= lone_cells;
        let floor =
            if is_possible { lowest } else { kept + (lowest - kept).next_multiple_of(order) };
        Self { engine, recipe, watch, orbits, floor }
    }

    fn rank(&self, Unique { puzzle, .. }: &Unique) -> Rank {
        let (recipe, clues) = (self.recipe, puzzle.clues().count());
        let fits = clues >= recipe.clues.unwrap_or(0)
            && recipe.is_near(puzzle)
            && recipe.omits_as_asked(puzzle)
            && recipe.has_grade(self.engine, puzzle);
        Rank { is_unfit: !fits, clues }
    }

    /// Whether nothing better can be had. Below a proven bound, that goes for a misfit too.
    fn is_over(&self, rank: Rank) -> bool {
        let is_out_of_reach = self
            .recipe
            .clues
            .is_some_and(|clues| clues + self.recipe.symmetry.order() <= self.floor);
        rank.clues <= self.floor && (!rank.is_unfit || is_out_of_reach)
    }

    fn run(&self, mut rounds: Rounds<Hunter<'_>>, full: Solution) -> Result<Generated, Error> {
        let engine = self.engine;
        let mut record = Unique { puzzle: full.as_puzzle().clone(), solution: full };
        let (mut rank, mut age, mut is_proven) = (self.rank(&record), 0, false);
        let mut best = None::<Generated>;
        while !self.is_over(rank)
            && best.as_ref().is_none_or(|made| made.clues() > self.floor)
            && let Some(found) = rounds.next(engine, |found| self.is_over(self.rank(found)))
        {
            age += 1;
            let sparsest = found.into_iter().map(|it| (self.rank(&it), it)).min_by_key(|it| it.0);
            if let Some(sparsest) = sparsest.filter(|it| it.0 < rank) {
                ((rank, record), age, is_proven) = (sparsest, 0, false);
                rounds.for_each(|hunter| hunter.catch_up(&record, rank));
            }
            let clues = best.iter().map(Generated::clues).fold(rank.clues, usize::min);
            let status = rounds.status(Activity::Exchanging, clues);
            (self.watch)(status);
            if !is_proven && !rank.is_unfit && self.is_time_to_prove(age, status.tested) {
                let made = self.prove(engine, &record)?;
                is_proven = made.finish != Finish::Unproven;
                best = Some(better(best, made));
            }
        }

        let is_stopped = engine.stop.is_set();
        match best {
            Some(made) if is_proven => Ok(made),
            _ if rank.is_unfit && is_stopped => {
                let Unique { puzzle, solution } = record;
                Ok(Generated { puzzle, solution, finish: Finish::Unproven })
            }
            _ if rank.is_unfit => Err(self.unmet(&record, rank)),
            _ if is_stopped => {
                let overtime = engine.clone().with_stop(Stop::never()).with_timeout(GRACE);
                Ok(better(best, self.prove(&overtime, &record)?))
            }
            _ => Ok(better(best, self.prove(engine, &record)?)),
        }
    }

    /// Whether to prove a record of this `age` minimal in this `round`, so that there is a minimal
    /// puzzle to show if the run is stopped.
    fn is_time_to_prove(&self, age: usize, round: usize) -> bool {
        let is_quick = self.recipe.board.size() <= QUICK_PROOFS;
        let is_due = age == ROUNDS_BEFORE_PROOF || is_quick && round > 1 && round.is_power_of_two();
        is_due && self.recipe.clues.is_none()
    }

    fn unmet(&self, record: &Unique, rank: Rank) -> Error {
        let (wanted, reached) =
            (self.recipe.wanted(), Recipe::sparsest_was(self.engine, &record.puzzle));
        let advice = if self.is_over(rank) {
            "none has fewer"
        } else {
            "ask for less, or spend more effort"
        };
        Error::Unmet(format!("found no {wanted}; {reached}; {advice}"))
    }

    /// Confirms that `record` is unique and, unless its number of clues was asked for, removes what
    /// can go. A witness settles most clues, and the engine is asked about the rest.
    fn prove(&self, engine: &Engine, record: &Unique) -> Result<Generated, Error> {
        let Unique { puzzle, solution } = record.clone();
        match engine.confirm(record) {
            Err(Error::Undecided(_)) => {
                return Ok(Generated { puzzle, solution, finish: Finish::Unproven });
            }
            confirmed => confirmed?,
        }
        if self.recipe.clues.is_some() {
            return Ok(Generated { puzzle, solution, finish: Finish::Early });
        }
        let mut witnesses = Witnesses::new(puzzle.board());
        let mut has_witness = |orbit: &[Clue]| {
            let cells = witnesses.as_mut().and_then(|witnesses| witnesses.find(&puzzle, orbit));
            let other =
                cells.and_then(|cells| Solution::verify(&puzzle.without(orbit), cells).ok());
            other.is_some_and(|other| other != solution)
        };
        let held = self.orbits.iter().filter(|orbit| puzzle.get(orbit[0]).is_some());
        let doubtful: Vec<Vec<Clue>> = held
            .map(|orbit| orbit.iter().map(|&cell| solution.clue(cell)).collect::<Vec<_>>())
            .filter(|orbit| engine.stop.is_set() || !has_witness(orbit))
            .collect();
        engine.dig(self.recipe, puzzle, solution, &doubtful, self.watch)
    }
}

/// The sparser of two puzzles, but any that is proven minimal before one that is not.
fn better(old: Option<Generated>, new: Generated) -> Generated {
    let key = |made: &Generated| (made.finish == Finish::Unproven, made.clues());
    old.filter(|old| key(old) <= key(&new)).unwrap_or(new)
}

/// One walk, which is allowed fewer clues after each success and reports only its own records.
struct Hunter<'a> {
    walk: FewestWalk,
    hunt: &'a Hunt<'a>,
    best: Option<Rank>,
}

impl Hunter<'_> {
    fn catch_up(&mut self, record: &Unique, rank: Rank) {
        if self.best.is_none_or(|best| best.clues >= rank.clues + BEHIND)
            && rank.clues > self.hunt.floor
        {
            self.walk.follow(&record.puzzle);
            self.best = Some(rank);
            self.aim_after(rank);
        }
    }

    /// Goes down after a puzzle that counts. After one of the wrong grade it tries again with as
    /// many clues, unless it is on its way to a given number.
    fn aim_after(&mut self, rank: Rank) {
        let stays = rank.is_unfit && self.hunt.recipe.clues.is_none();
        self.walk.allow(rank.clues.saturating_sub(usize::from(!stays)).max(self.hunt.floor));
    }
}

impl Walk for Hunter<'_> {
    fn advance(&mut self) -> Option<Unique> {
        let found = self.walk.advance()?;
        let rank = self.hunt.rank(&found);
        self.aim_after(rank);
        self.best.is_none_or(|best| rank < best).then(|| {
            self.best = Some(rank);
            found
        })
    }

    fn seek_hard(&mut self) {
        self.walk.seek_hard();
    }

    fn steps(&self) -> u64 {
        self.walk.steps()
    }
}
