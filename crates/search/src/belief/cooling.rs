//! The annealing schedule: how soft the beliefs are in each round.
//!
//! Where they condense depends on the puzzle: at about
//! 0.13 for a minimal 25x25, at 0.015 for a half-filled 64x64, and never on a loose board.

/// The faults are counted once a round.
pub(super) const SWEEPS_PER_ROUND: u64 = 4;

const SOFTEST: f64 = 0.3;
/// Beliefs that have not condensed by this softness are pushed towards their favourites instead.
const FIRMEST: f64 = 0.004;
const REINFORCEMENT: f64 = 0.2;
/// They count as condensed at this many faults for each open cell.
const CONDENSED: f64 = 0.1;

/// What the softness is multiplied by: in a round before they condense, when they do, and after.
const BEFORE: f64 = 0.94;
const AT: f64 = 0.7;
const AFTER: f64 = 0.998;
/// The next run starts this much softer than where this one condensed.
const MARGIN: f64 = 1.5;

/// How many rounds they get to condense, and then to wander.
const ROUNDS_TO_CONDENSE: u32 = 500;
const ROUNDS_TO_WANDER: u32 = 250;

pub(super) struct Cooling {
    softness: f64,
    next_start: f64,
    has_condensed: bool,
    rounds_left: u32,
}

impl Cooling {
    pub(super) fn new() -> Self {
        Self::starting_at(SOFTEST)
    }

    fn starting_at(softness: f64) -> Self {
        Self {
            softness,
            next_start: SOFTEST,
            has_condensed: false,
            rounds_left: ROUNDS_TO_CONDENSE,
        }
    }

    pub(super) fn start_afresh(&mut self) {
        *self = Self::starting_at(self.next_start);
    }

    pub(super) fn softness(&self) -> f64 {
        self.softness
    }

    /// Ends a round that has left `faults` for each open cell.
    pub(super) fn observe(&mut self, faults: f64) {
        self.rounds_left -= 1;
        let factor = if self.has_condensed {
            AFTER
        } else if faults < CONDENSED {
            (self.has_condensed, self.rounds_left) = (true, ROUNDS_TO_WANDER);
            self.next_start = SOFTEST.min(MARGIN * self.softness);
            AT
        } else {
            BEFORE
        };
        self.softness = FIRMEST.max(factor * self.softness);
    }

    /// How hard to push the beliefs towards their favourites now, if at all.
    pub(super) fn reinforcement(&self) -> Option<f64> {
        (!self.has_condensed && self.softness == FIRMEST).then_some(REINFORCEMENT)
    }

    pub(super) fn is_over(&self) -> bool {
        self.rounds_left == 0
    }
}
