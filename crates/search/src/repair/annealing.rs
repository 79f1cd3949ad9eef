//! The annealing schedule: how readily a swap that adds faults is made.
//!
//! Too cold and the last faults stay trapped between clues; too warm and new ones arise faster than
//! they cancel. The right point depends on the size and the clues, so it is steered: warmer while
//! the faults stay near their lowest level so far, colder when they rise well above it. Only basic
//! arithmetic is used, so that every machine gets the same odds.

/// For each fault that a swap adds, its odds shrink by a factor in this range.
const COLDEST: f32 = 0.0001;
const WARMEST: f32 = 0.08;
/// At first it is this over N: the more swaps there are to choose from, the less each may weigh.
const AT_FIRST: f32 = 0.15;
/// How much one adjustment changes that factor. Larger steps find the right point sooner, and
/// overshoot it more.
const STEP: f32 = 1.03;
/// The table of odds starts at the swaps that mend this many faults or more.
const BEST_GAIN: i32 = 6;

pub(super) struct Annealing {
    factor: f32,
    odds: [f32; 14],
    fewest: usize,
    /// The moves since the last adjustment, and whether any of them set a record.
    moves: usize,
    is_sinking: bool,
}

impl Annealing {
    pub(super) fn new(size: usize) -> Self {
        let mut this =
            Self { factor: 0.0, odds: [0.0; 14], fewest: usize::MAX, moves: 0, is_sinking: false };
        this.set(AT_FIRST / size as f32);
        this
    }

    /// The relative odds of a swap that changes the faults by `cost`.
    #[inline]
    pub(super) fn odds(&self, cost: i32) -> f32 {
        self.odds[((cost + BEST_GAIN).max(0) as usize).min(self.odds.len() - 1)]
    }

    pub(super) fn fewest_faults(&self) -> usize {
        self.fewest
    }

    /// Takes note of the faults after a move. It adjusts once every fault has had a few moves.
    #[inline]
    pub(super) fn observe(&mut self, faults: usize) {
        self.is_sinking |= faults < self.fewest;
        self.fewest = self.fewest.min(faults);
        self.moves += 1;
        if self.moves < 8 * (8 + faults) {
            return;
        }
        if faults > self.fewest + self.fewest / 10 + 6 {
            self.set(self.factor / STEP);
        } else if !self.is_sinking {
            self.set(self.factor * STEP);
        }
        (self.moves, self.is_sinking) = (0, false);
    }

    fn set(&mut self, factor: f32) {
        self.factor = factor.clamp(COLDEST, WARMEST);
        let mut odds = 1e20;
        for entry in &mut self.odds {
            *entry = odds;
            odds *= self.factor;
        }
    }
}
