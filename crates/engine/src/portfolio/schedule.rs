//! Which searches run in a race, from when, and whose turn it is.
//!
//! Each entrant has a clock, and the one with the lowest goes next. A turn adds its charge to that
//! clock, so a search that is charged more runs less often. Searches that are dear to set up join
//! late, and copies with other seeds only run on further cores.

use sudoku_puzzle::{Constraint, Problem};
use sudoku_search::Backtracker;

use super::{
    MAX_LEARNER_CHOICES, MAX_REPAIR_CHOICES, guess,
    runner::{Runner, Strategy},
};

/// A learner takes about one turn to set up for this many choices; repair gets that long alone.
const CHOICES_PER_TURN: u64 = 1 << 12;
/// Belief propagation needs some hundred sweeps, and most puzzles are done sooner.
const BELIEF_WAITS: u64 = 3;
/// Up to this size, the learner alone is best where markings have restricted some cells.
const MAX_TIGHT_SIZE: usize = 16;
/// CaDiCaL is for the long haul: on Sudoku its conflicts cost more, but it simplifies as it goes.
/// It joins sooner where there are constraints, whose encodings leave it more to simplify.
const CADICAL_JOINS: u64 = 2000;
const CADICAL_JOINS_CONSTRAINTS: u64 = 500;
/// While the favourite looks set to finish, the turns of the others count this many times as much. They
/// then take a tenth of the time, as insurance against its being the wrong bet.
const OUTSIDER_FACTOR: u64 = 16;
/// Backtracking keeps a larger share: how the learner fares says little about it.
const RIVAL_FACTOR: u64 = 2;
/// Those that have not joined when there is a favourite wait this many times as long.
const LATECOMER_FACTOR: u64 = 4;

pub(super) struct Schedule<'a> {
    waiting: Vec<Entrant<'a>>,
    running: usize,
    turns: u64,
    /// The first complete search that looked set to finish, if any has.
    favourite: Option<Favourite>,
    /// Whether the race is to go on past a solution.
    goes_on: bool,
}

struct Favourite {
    strategy: Strategy,
    /// The number of its parts that have not been searched to the end.
    parts: usize,
    /// Whether it still looked set to finish after its last turn.
    is_closing_in: bool,
}

pub(super) struct Entrant<'a> {
    pub(super) strategy: Strategy,
    /// The search, from its first turn on.
    pub(super) runner: Option<Runner<'a>>,
    /// It joins after this many turns of the others.
    joins: u64,
    /// It only runs beside at least this many others.
    beside: usize,
    clock: u64,
}

impl Entrant<'_> {
    fn new(strategy: Strategy, joins: u64, beside: usize) -> Self {
        Self { strategy, runner: None, joins, beside, clock: 0 }
    }
}

impl<'a> Schedule<'a> {
    /// The searches that suit `problem`, on so many `cores`.
    pub(super) fn new(problem: &Problem, cores: usize) -> Self {
        let choices = problem.choices();
        let set_up = choices as u64 / CHOICES_PER_TURN;
        // All the searches of the cover together stay within the memory of the largest learner.
        let places =
            |count| (0..count).filter(|place| choices * (place + 1) <= MAX_LEARNER_CHOICES);
        let mut waiting = Vec::new();
        // Repair and belief propagation know only houses and links, and go block by block. On a
        // small grid they only delay the proof that a puzzle with few candidates is waiting for.
        let has_blocks = problem.blocks().is_some();
        let is_tight = problem.size() <= MAX_TIGHT_SIZE && !problem.restricted_cells().is_empty();
        let is_for_complete_searches = !problem.is_plain() || !has_blocks || is_tight;
        if is_for_complete_searches {
            if choices <= MAX_LEARNER_CHOICES
                && has_blocks
                && guess::cells_to_guess(problem).is_some()
            {
                waiting.push(Entrant::new(Strategy::RepairAfterGuess, 0, 0));
            }
            let backtracker = (!problem.is_plain()).then(|| backtracker_joins(problem));
            waiting.extend(backtracker.map(|joins| Entrant::new(Strategy::Backtracker, joins, 0)));
            // A second core goes to backtracking before it goes to a second learner.
            let beside = |core| core + usize::from(core > 0 && backtracker.is_some());
            waiting.extend(
                places(cores)
                    .map(|core| Entrant::new(Strategy::Learner(core as u64), 0, beside(core))),
            );
        } else if choices <= MAX_REPAIR_CHOICES {
            // The learner and belief propagation share a core, or else have one each before either
            // is copied.
            for place in places(cores.max(2)) {
                let (seed, joins) = (place as u64 / 2, set_up * (place as u64 + 1));
                let beside = place - place % 2;
                waiting.push(match place % 2 {
                    0 => Entrant::new(Strategy::Learner(seed), joins, beside),
                    _ => Entrant::new(Strategy::Belief(seed), joins + BELIEF_WAITS, beside),
                });
            }
            waiting.extend(
                (0..cores).map(|core| Entrant::new(Strategy::Repair(core as u64), 0, core)),
            );
        }
        let joins = if problem.is_plain() { CADICAL_JOINS } else { CADICAL_JOINS_CONSTRAINTS };
        waiting.push(Entrant::new(Strategy::Cadical, joins + 16 * set_up, 0));
        Self { waiting, running: 0, turns: 0, favourite: None, goes_on: is_for_complete_searches }
    }

    /// Whether to keep racing for a further solution. Complete searches go on from one without
    /// repeating any work, and with constraints the race relies on them throughout. Otherwise it
    /// only pays once the favourite has done much. A learner then joins that looks next to the
    /// solution, as those of a new race would.
    pub(super) fn go_on_after_solution(&mut self) -> bool {
        if !self.goes_on && self.favourite.as_ref().is_some_and(|it| it.is_closing_in) {
            self.goes_on = true;
            self.waiting.push(Entrant::new(Strategy::LearnerNearFound, 0, 0));
        }
        self.goes_on
    }

    pub(super) fn next_up(&mut self) -> Option<Entrant<'a>> {
        if self.running == 0 {
            // If those that were to start have left the race, the next to join need not wait.
            let alone = self.waiting.iter().filter(|it| it.beside == 0);
            self.turns = self.turns.max(alone.map(|it| it.joins).min()?);
        }
        let may_run = |it: &Entrant<'_>| {
            let has_spare_core = it.strategy == Strategy::Backtracker && self.running > 0;
            (it.joins <= self.turns || has_spare_core) && it.beside <= self.running
        };
        let ready = self.waiting.iter().enumerate().filter(|(_, entrant)| may_run(entrant));
        let (index, _) = ready.min_by_key(|(_, entrant)| entrant.clock)?;
        let mut entrant = self.waiting.remove(index);
        if entrant.clock == 0 {
            // A latecomer is not owed the turns that it missed.
            let started = self.waiting.iter().map(|other| other.clock).filter(|&clock| clock > 0);
            entrant.clock = started.min().unwrap_or(0);
        }
        self.running += 1;
        Some(entrant)
    }

    /// Takes `entrant` back after a turn that counts as `charge`. The favourite is divided until it
    /// has a part for each core that is at work.
    pub(super) fn take_back(&mut self, mut entrant: Entrant<'a>, mut charge: u64) {
        let is_closing_in = entrant.runner.as_ref().is_some_and(Runner::is_closing_in);
        if is_closing_in && self.favourite.is_none() {
            self.favourite =
                Some(Favourite { strategy: entrant.strategy, parts: 1, is_closing_in });
            let late = self.waiting.iter_mut().filter(|other| other.joins > self.turns);
            late.for_each(|other| other.joins *= LATECOMER_FACTOR);
            entrant.beside = 0;
        }
        match &mut self.favourite {
            Some(favourite) if favourite.strategy == entrant.strategy => {
                favourite.is_closing_in = is_closing_in;
                if is_closing_in
                    && favourite.parts < self.running
                    && let Some(part) = entrant.runner.as_mut().and_then(Runner::split_off)
                {
                    favourite.parts += 1;
                    self.waiting.push(Entrant { runner: Some(part), ..entrant });
                }
            }
            Some(favourite) if favourite.is_closing_in => {
                let is_rival = entrant.strategy == Strategy::Backtracker;
                charge *= if is_rival { RIVAL_FACTOR } else { OUTSIDER_FACTOR };
            }
            _ => {}
        }
        entrant.clock = entrant.clock.saturating_add(charge);
        self.waiting.push(entrant);
        self.running -= 1;
        self.turns += 1;
    }

    /// Notes that the entrant with this `strategy` cannot take the puzzle.
    pub(super) fn retire(&mut self, strategy: Strategy) {
        self.running -= 1;
        if strategy == Strategy::Backtracker {
            self.waiting.iter_mut().for_each(|it| it.beside -= usize::from(it.beside > 1));
        }
    }

    /// Notes that an entrant with this `strategy` has searched its part to the end, and says whether
    /// that was the last part.
    pub(super) fn exhaust(&mut self, strategy: Strategy) -> bool {
        self.running -= 1;
        let Some(favourite) = self.favourite.as_mut().filter(|it| it.strategy == strategy) else {
            return true;
        };
        favourite.parts -= 1;
        favourite.parts == 0
    }
}

/// Most puzzles take the learner a turn or two, and two automata take backtracking a turn to set up.
fn backtracker_joins(problem: &Problem) -> u64 {
    let automata = problem.constraints().filter(|it| matches!(it, Constraint::Automaton(_)));
    automata.count() as u64 / 2 + if Backtracker::suits(problem) { 0 } else { 2 }
}
