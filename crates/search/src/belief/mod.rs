//! Loopy belief propagation with deterministic annealing. A *belief* is an estimate of how likely a
//! candidate is. The beliefs start soft, that is at a high temperature, and are slowly firmed up
//! until they single out one grid. It knows houses and links, and no other constraints.
//!
//! While they are soft, the beliefs rest on every solution alike. At some point they *condense* on a
//! grid with few faults; a little firmer, they wander from one such grid to the next, and stop at
//! one that has none. That solves large, half-filled puzzles that are out of reach of both
//! backtracking and swaps. Much firmer, they only thrash. It cannot show that there is no solution.

mod cooling;
mod network;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use sudoku_puzzle::Problem;

use crate::{Cover, Progress, Search};
use cooling::{Cooling, SWEEPS_PER_ROUND};
use network::Network;

/// An incomplete search, for boards that are neither loose nor tight. Advanced further, it starts
/// afresh.
pub struct Belief<'a> {
    cover: &'a Cover,
    network: Network<'a>,
    cooling: Cooling,
    rng: Xoshiro256PlusPlus,
}

impl<'a> Belief<'a> {
    /// A search of the `cover` of a plain `problem`, with ties broken by `seed`.
    ///
    /// # Panics
    /// If the problem has no blocks.
    pub fn new(problem: &Problem, cover: &'a Cover, seed: u64) -> Self {
        let (mut network, mut rng) =
            (Network::new(problem, cover), Xoshiro256PlusPlus::seed_from_u64(seed));
        network.reset(&mut rng);
        Self { cover, network, cooling: Cooling::new(), rng }
    }

    fn start_afresh(&mut self) {
        self.network.reset(&mut self.rng);
        self.cooling.start_afresh();
    }
}

impl Search for Belief<'_> {
    fn advance(&mut self, effort: u64) -> Progress {
        let steps_per_round = SWEEPS_PER_ROUND * self.network.steps_per_sweep();
        for _round in 0..effort.div_ceil(steps_per_round.max(1)) {
            (0..SWEEPS_PER_ROUND).for_each(|_| self.network.sweep(self.cooling.softness()));
            let favourites = self.network.favourites();
            let faults = self.cover.faults(&favourites);
            if faults == 0 {
                self.start_afresh();
                return Progress::Found(self.cover.cells(favourites.into_iter()));
            }
            self.cooling.observe(faults as f64 / favourites.len() as f64);
            if self.cooling.is_over() {
                self.start_afresh();
            } else if let Some(strength) = self.cooling.reinforcement() {
                self.network.reinforce(strength);
            }
        }
        Progress::Paused
    }
}
