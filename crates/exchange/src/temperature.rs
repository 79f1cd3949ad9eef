//! An adaptive annealing schedule: the temperature is steered so that a fixed share of the moves is
//! accepted (Lam and Delosme's idea). The best fixed temperature differs with the size, the rules
//! and the symmetry, while the best share hardly does.

use rand::Rng;

/// Of a hundred moves, this many should be accepted. Fewer freeze the walk in the first valley, and
/// more let it drift among puzzles that are far from unique.
const ACCEPTED: u64 = 30;
/// A long walk can afford to freeze, and to thaw again. Its share falls from the first of these to
/// the second, over and over, in so many moves.
const CYCLE: (u64, u64, u64) = (24, 8, 40_000);
/// A move changes the temperature by up to a hundred parts in this many. Slower steering wastes the
/// first moves, and faster steering leaves no time to settle at the bottom of a valley.
const INERTIA: u64 = 10_240;
/// Temperatures are in this fraction of a candidate.
const UNIT: u64 = 1 << 16;

pub(crate) struct Temperature {
    now: u64,
    highest: u64,
    /// The moves so far, if it cools in cycles.
    moves: Option<u64>,
}

impl Temperature {
    /// A start that suits classic grids with this many `cells` in all.
    pub(crate) fn new(cells: usize) -> Self {
        let now = cells.isqrt() as u64 * UNIT * 3 / 2;
        Self { now, highest: 16 * now, moves: None }
    }

    pub(crate) fn cool_in_cycles(&mut self) {
        self.moves = Some(0);
    }

    /// How much the energy may rise in the next move. The amount is distributed exponentially,
    /// which makes this the Metropolis rule.
    pub(crate) fn allowance(&self, rng: &mut impl Rng) -> u32 {
        let bits: u64 = rng.random();
        let in_256ths = u64::from(bits.leading_zeros()) << 8 | bits & 255;
        // The leading zeros give a logarithm to base 2, and ln 2 is about 177/256.
        (self.now * in_256ths * 177 / (256 * 256 * UNIT)) as u32
    }

    /// Cools after a move that was accepted, and warms after one that was not.
    pub(crate) fn steer(&mut self, is_accepted: bool) {
        let (warm, cold, length) = CYCLE;
        let wanted =
            self.moves.map_or(ACCEPTED, |it| warm - (warm - cold) * (it % length) / length);
        self.moves = self.moves.map(|moves| moves + 1);
        let parts = INERTIA + wanted - if is_accepted { 100 } else { 0 };
        self.now = (self.now * parts / INERTIA).clamp(UNIT, self.highest);
    }
}
