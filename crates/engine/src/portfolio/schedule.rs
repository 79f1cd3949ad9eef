//! Which searches run in a race, from when, and whose turn it is.
//!
//! Each entrant has a clock, and the one with the lowest goes next. A turn adds its charge to that
//! clock, so a search that is charged more runs less often. Searches that are dear to set up join
//! late, and copies with other seeds only run on further cores.

use sudoku_puzzle::Candidates;

use super::{
    MAX_LEARNER_CHOICES, MAX_REPAIR_CHOICES, guess,
    runner::{Plan, Runner},
};

/// A learner takes about one turn to set up for this many choices; repair gets that long alone.
const CHOICES_PER_TURN: u64 = 1 << 12;
/// Belief propagation needs some hundred sweeps, and most puzzles are done sooner.
const BELIEF_WAITS: u64 = 3;
/// CaDiCaL is for the long haul: on Sudoku its conflicts cost more, but it simplifies as it goes.
const CADICAL_JOINS: u64 = 2000;
/// While the favourite looks set to finish, the turns of the others count this many times as much. They
/// then take a tenth of the time, as insurance against its being the wrong bet.
const OUTSIDER_FACTOR: u64 = 16;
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
    plan: Plan,
    /// The number of its parts that have not been searched to the end.
    parts: usize,
    /// Whether it still looked set to finish after its last turn.
    is_closing_in: bool,
}

pub(super) struct Entrant<'a> {
    pub(super) plan: Plan,
    /// The search, from its first turn on.
    pub(super) runner: Option<Runner<'a>>,
    /// It joins after this many turns of the others.
    joins: u64,
    /// It only runs beside at least this many others.
    beside: usize,
    clock: u64,
}

impl Entrant<'_> {
    fn new(plan: Plan, joins: u64, beside: usize) -> Self {
        Self { plan, runner: None, joins, beside, clock: 0 }
    }
}

impl<'a> Schedule<'a> {
    /// The searches that suit `candidates`, on so many `cores`.
    pub(super) fn new(candidates: &Candidates, cores: usize) -> Self {
        let choices = candidates.open_count();
        let set_up = choices as u64 / CHOICES_PER_TURN;
        // All the searches of the cover together stay within the memory of the largest learner.
        let places =
            |count| (0..count).filter(|place| choices * (place + 1) <= MAX_LEARNER_CHOICES);
        let mut waiting = Vec::new();
        let has_constraints = !candidates.board().constraints().is_empty();
        if has_constraints {
            // Repair and belief propagation know only houses and links.
            if choices <= MAX_LEARNER_CHOICES && guess::cells_to_guess(candidates).is_some() {
                waiting.push(Entrant::new(Plan::RepairAfterGuess, 0, 0));
            }
            waiting.push(Entrant::new(Plan::Backtracker, 0, 0));
            waiting.extend(
                places(cores).map(|core| Entrant::new(Plan::Learner(core as u64), 0, core)),
            );
        } else if choices <= MAX_REPAIR_CHOICES {
            // The learner and belief propagation share a core, or else have one each before either
            // is copied.
            for place in places(cores.max(2)) {
                let (seed, joins) = (place as u64 / 2, set_up * (place as u64 + 1));
                let beside = place - place % 2;
                waiting.push(match place % 2 {
                    0 => Entrant::new(Plan::Learner(seed), joins, beside),
                    _ => Entrant::new(Plan::Belief(seed), joins + BELIEF_WAITS, beside),
                });
            }
            waiting.extend((0..cores).map(|core| Entrant::new(Plan::Repair(core as u64), 0, core)));
        }
        waiting.push(Entrant::new(Plan::Cadical, CADICAL_JOINS + 16 * set_up, 0));
        Self { waiting, running: 0, turns: 0, favourite: None, goes_on: has_constraints }
    }

    /// Whether to keep racing for a further solution. Complete searches go on from one without
    /// repeating any work, and with constraints the race relies on them throughout. Otherwise it
    /// only pays once the favourite has done much. A learner then joins that looks next to the
    /// solution, as those of a new race would.
    pub(super) fn go_on_after_solution(&mut self) -> bool {
        if !self.goes_on && self.favourite.as_ref().is_some_and(|it| it.is_closing_in) {
            self.goes_on = true;
            self.waiting.push(Entrant::new(Plan::LearnerNearFound, 0, 0));
        }
        self.goes_on
    }

    pub(super) fn next_up(&mut self) -> Option<Entrant<'a>> {
        if self.running == 0 {
            // If those that were to start have left the race, the next to join need not wait.
            let alone = self.waiting.iter().filter(|it| it.beside == 0);
            self.turns = self.turns.max(alone.map(|it| it.joins).min()?);
        }
        let may_run = |it: &Entrant<'_>| it.joins <= self.turns && it.beside <= self.running;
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
            self.favourite = Some(Favourite { plan: entrant.plan, parts: 1, is_closing_in });
            let late = self.waiting.iter_mut().filter(|other| other.joins > self.turns);
            late.for_each(|other| other.joins *= LATECOMER_FACTOR);
            entrant.beside = 0;
        }
        match &mut self.favourite {
            Some(favourite) if favourite.plan == entrant.plan => {
                favourite.is_closing_in = is_closing_in;
                if is_closing_in
                    && favourite.parts < self.running
                    && let Some(part) = entrant.runner.as_mut().and_then(Runner::split_off)
                {
                    favourite.parts += 1;
                    self.waiting.push(Entrant { runner: Some(part), ..entrant });
                }
            }
            Some(favourite) if favourite.is_closing_in => charge *= OUTSIDER_FACTOR,
            _ => {}
        }
        entrant.clock = entrant.clock.saturating_add(charge);
        self.waiting.push(entrant);
        self.running -= 1;
        self.turns += 1;
    }

    /// Notes that the entrant whose turn it was cannot take the puzzle.
    pub(super) fn retire(&mut self) {
        self.running -= 1;
    }

    /// Notes that an entrant with this `plan` has searched its part to the end, and says whether
    /// that was the last part.
    pub(super) fn exhaust(&mut self, plan: Plan) -> bool {
        self.running -= 1;
        let Some(favourite) = self.favourite.as_mut().filter(|it| it.plan == plan) else {
            return true;
        };
        favourite.parts -= 1;
        favourite.parts == 0
    }
}
