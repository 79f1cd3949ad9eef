//! Who runs in a race, from when, and whose turn it is.
//!
//! The runner with the lowest clock goes next, and a turn adds to that clock what the runner reports.
//! Those that are dear to set up join late, and copies with other seeds only run on further cores.

use sudoku_puzzle::Candidates;

use super::{
    MAX_LEARNER_CHOICES, MAX_REPAIR_CHOICES,
    runner::{Plan, Runner},
};

/// A learner takes about one turn to set up for this many choices; repair gets that long alone.
const CHOICES_PER_TURN: u64 = 1 << 12;
/// Belief propagation needs some hundred sweeps, and most puzzles are done sooner.
const BELIEF_WAITS: u64 = 3;
/// CaDiCaL is for the long haul: on Sudoku its conflicts cost more, but it simplifies as it goes.
const CADICAL_JOINS: u64 = 2000;

pub(super) struct Schedule<'a> {
    waiting: Vec<Entrant<'a>>,
    running: usize,
    turns: u64,
}

pub(super) struct Entrant<'a> {
    pub(super) runner: Runner<'a>,
    /// It joins after this many turns of the others.
    joins: u64,
    /// It only runs beside at least this many others.
    beside: usize,
    clock: u64,
}

impl<'a> Schedule<'a> {
    /// The searches that suit `candidates`, on so many `cores`.
    pub(super) fn new(candidates: &Candidates, cores: usize) -> Self {
        let choices = candidates.open_count();
        let set_up = choices as u64 / CHOICES_PER_TURN;
        let entrant = |plan, joins, beside| Entrant {
            runner: Runner::Planned(plan),
            joins,
            beside,
            clock: 0,
        };
        // Repair and belief propagation know only houses and links.
        if !candidates.board().constraints().is_empty() {
            let mut waiting = vec![entrant(Plan::Backtracker, 0, 0)];
            let fits = |core: &usize| choices * (core + 1) <= MAX_LEARNER_CHOICES;
            waiting.extend(
                (0..cores).filter(fits).map(|core| entrant(Plan::Learner(core as u64), 0, core)),
            );
            waiting.push(entrant(Plan::Cadical, CADICAL_JOINS, 0));
            return Self { waiting, running: 0, turns: 0 };
        }
        if choices > MAX_REPAIR_CHOICES {
            return Self { waiting: vec![entrant(Plan::Cadical, 0, 0)], running: 0, turns: 0 };
        }
        let mut waiting = Vec::new();
        // The two searches of the cover share a core, or else have one each before either is copied.
        // All of them together stay within the memory of the largest learner.
        for place in (0..cores.max(2)).filter(|place| choices * (place + 1) <= MAX_LEARNER_CHOICES)
        {
            let (seed, joins) = (place as u64 / 2, set_up * (place as u64 + 1));
            let beside = place - place % 2;
            waiting.push(match place % 2 {
                0 => entrant(Plan::Learner(seed), joins, beside),
                _ => entrant(Plan::Belief(seed), joins + BELIEF_WAITS, beside),
            });
        }
        waiting.extend((0..cores).map(|core| entrant(Plan::Repair(core as u64), 0, core)));
        waiting.push(entrant(Plan::Cadical, CADICAL_JOINS + 16 * set_up, 0));
        Self { waiting, running: 0, turns: 0 }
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

    /// Takes `entrant` back after a turn that counts as `charge`.
    pub(super) fn take_back(&mut self, mut entrant: Entrant<'a>, charge: u64) {
        entrant.clock = entrant.clock.saturating_add(charge);
        self.waiting.push(entrant);
        self.running -= 1;
        self.turns += 1;
    }

    /// Notes that the entrant whose turn it was has left the race.
    pub(super) fn retire(&mut self) {
        self.running -= 1;
    }
}
