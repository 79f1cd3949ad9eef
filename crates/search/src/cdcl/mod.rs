//! Conflict-driven clause learning (CDCL), as SAT solvers do it, but straight on the exact cover.
//!
//! Every learnt clause follows from the cover, so running out of possibilities proves that there is
//! no further solution. It is written here, although CaDiCaL is at hand, because the groups of a
//! cover cost it no clauses and almost no set-up.
//!
//! It finds every solution once without storing any. After a solution the last decision is flipped.
//! The levels up to there are the *floor*: no backjump or restart goes below it, and it is lowered
//! only when all above it has been searched (Gebser, Kaufmann, Neumann and Schaub 2007).

mod analyze;
mod areas;
mod assumptions;
mod clauses;
mod clock;
mod cubes;
mod decide;
mod order;
mod pace;
mod partial;
mod partition;
mod reason;
mod stack;
mod trail;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use sudoku_cover::{Cover, Lit};
use sudoku_puzzle::{Clue, Value};

use crate::{Progress, Search};
use analyze::Analysis;
use areas::Checked;
use clauses::{Clauses, GIVEN};
use clock::Clock;
use cubes::Cubes;
use order::Order;
pub use pace::Pace;
use reason::Reason;
use trail::Trail;

/// A complete search. Advanced further after a solution, it goes on to the next.
#[derive(Clone)]
pub struct Learner<'a> {
    cover: &'a Cover,
    trail: Trail<'a>,
    /// How much of the trail the watches have seen.
    propagated: usize,
    clauses: Clauses,
    order: Order,
    analysis: Analysis,
    clock: Clock,
    /// The choices that decisions aim for: a given guess, or the longest trail without a conflict.
    target: Vec<bool>,
    /// How long a trail has to be to become the target.
    target_length: usize,
    floor: u32,
    cubes: Cubes,
    checked: Checked,
    exhausted: bool,
    steps: u64,
}

impl<'a> Learner<'a> {
    /// About how much memory a search and its cover take for each open candidate.
    pub const BYTES_PER_CHOICE: usize = 140;

    /// A search of `cover`. It begins with the cells that have the fewest choices, in an order that
    /// `seed` decides.
    pub fn new(cover: &'a Cover, seed: u64) -> Self {
        let choices = cover.size();
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let urgency = |choice| 0.5 / (cover.in_cell_of(choice).len() as f32 + rng.random::<f32>());
        let mut learner = Self {
            cover,
            trail: Trail::new(cover),
            propagated: 0,
            clauses: Clauses::new(choices),
            order: Order::new((0..choices as u32).map(urgency).collect()),
            analysis: Analysis::new(choices),
            clock: Clock::new(Pace::USUAL),
            target: vec![false; choices],
            target_length: 0,
            floor: 0,
            cubes: Cubes::none(),
            checked: Checked::new(cover.areas.len()),
            exhausted: false,
            steps: 0,
        };
        cover.clauses.iter().for_each(|clause| learner.require(clause));
        learner
    }

    /// The same search at another `pace`.
    #[must_use]
    pub fn at_pace(self, pace: Pace) -> Self {
        Self { clock: Clock::new(pace), ..self }
    }

    /// Rules out the solutions that have all of `clues`.
    ///
    /// # Panics
    /// If the search has started.
    pub fn forbid(&mut self, clues: &[Clue]) {
        let cover = self.cover;
        let open = clues.iter().filter(|clue| cover.fixed[clue.cell.index()] != Some(clue.value));
        let lits: Option<Vec<Lit>> =
            open.map(|&clue| cover.choice(clue).map(Lit::dropped)).collect();
        if let Some(lits) = lits {
            self.require(&lits);
        }
    }

    /// Always tries the values of `guess` first. Next to a known solution, that finds another
    /// several times sooner than drifting away from it does.
    pub fn stay_near(&mut self, guess: &[Option<Value>]) {
        for (aim, clue) in self.target.iter_mut().zip(&self.cover.choices) {
            *aim = guess.get(clue.cell.index()) == Some(&Some(clue.value));
        }
        self.target_length = usize::MAX;
    }

    fn require(&mut self, lits: &[Lit]) {
        assert_eq!(self.propagated, 0, "the search has started");
        match *lits {
            [] => self.exhausted = true,
            [lit] if self.trail.is_open(lit.choice() as u32) => {
                self.trail.assign(lit, Reason::Chosen)
            }
            [lit] => self.exhausted |= self.trail.is_false(lit),
            _ => drop(self.clauses.add(lits, GIVEN, 0)),
        }
    }

    /// Draws the consequences of the trail, and fails with what they break. The clauses get a look
    /// after every single taking, which finds conflicts sooner and makes for better clauses.
    fn propagate(&mut self) -> Result<(), Reason> {
        loop {
            while let Some(&lit) = self.trail.lits.get(self.propagated) {
                self.propagated += 1;
                self.steps += 8;
                if let Some(group) = self.trail.emptied() {
                    return Err(Reason::Group(group));
                }
                if let Some(clause) = self.clauses.propagate(!lit, &mut self.trail, &mut self.steps)
                {
                    return Err(Reason::Clause(clause));
                }
            }
            if !self.trail.take_a_last_member() && !self.propagate_areas()? {
                return Ok(());
            }
        }
    }

    /// Undoes everything above `level`.
    fn backtrack(&mut self, level: u32) {
        if level < self.trail.level() {
            self.trail.truncate(level);
            self.order.restore(level);
            self.propagated = self.trail.lits.len();
        }
    }

    /// Turns to the other side of the last decision, whose first side is searched to the end.
    fn flip(&mut self) {
        let Some(&start) = self.trail.decisions[self.cubes.shared as usize..].last() else {
            self.exhausted = true;
            return;
        };
        let decision = self.trail.lits[start];
        self.floor = self.trail.level() - 1;
        self.backtrack(self.floor);
        self.trail.assign(!decision, Reason::Chosen);
    }

    fn learn(&mut self, conflict: Reason) {
        self.clock.note_conflict();
        self.update_target();
        let (glue, level) = self.analyze(conflict);
        self.backtrack(level.max(self.floor));
        let clause = &self.analysis.clause;
        let reason = match clause.len() {
            1 => Reason::Chosen,
            _ => Reason::Clause(self.clauses.add(clause, glue, self.clock.now())),
        };
        self.trail.assign(clause[0], reason);
        self.order.age();
    }

    /// Aims for the trail before the decision that failed, if none has been longer.
    fn update_target(&mut self) {
        let sound = &self.trail.lits[..self.trail.decisions.last().copied().unwrap_or(0)];
        if sound.len() > self.target_length {
            self.target_length = sound.len();
            sound.iter().for_each(|lit| self.target[lit.choice()] = lit.is_taken());
        }
    }

    fn tidy(&mut self) {
        if self.clock.take_restart() {
            self.backtrack(self.floor);
        }
        if let Some(keep) = self.clock.take_purge() {
            self.clauses.reduce(keep, self.clock.now(), &mut self.trail);
        }
    }

    fn take_solution(&mut self) -> Vec<Option<Value>> {
        let taken = self.trail.lits.iter().filter(|lit| lit.is_taken());
        let cells = self.cover.cells(taken.map(|lit| lit.choice() as u32));
        self.clock.note_solution();
        self.flip();
        cells
    }
}

impl Search for Learner<'_> {
    fn advance(&mut self, effort: u64) -> Progress {
        let pause = self.steps.saturating_add(effort);
        while !self.exhausted {
            if self.steps >= pause {
                return Progress::Paused;
            }
            match self.propagate() {
                Err(_) if self.trail.level() == self.floor => self.flip(),
                Err(conflict) => self.learn(conflict),
                Ok(()) => {
                    self.tidy();
                    if self.cubes.is_due(self.clock.conflicts()) {
                        self.deepen_cube();
                    } else if !self.decide() {
                        return Progress::Found(self.take_solution());
                    }
                }
            }
        }
        Progress::Exhausted
    }
}
