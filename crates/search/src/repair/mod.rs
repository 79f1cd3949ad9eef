//! Local search by min-conflicts repair with simulated annealing: fill every cell at once, then swap
//! values until no rule is broken. It knows houses and links, and no other constraints.
//!
//! Each block always holds every value once, and a move swaps two of its cells. On a loosely
//! constrained board most faults can wander at no cost until they meet and cancel, which is why this
//! beats any backtracking there. It cannot show that there is no solution.

mod annealing;
mod filling;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use sudoku_puzzle::Problem;

use crate::{Progress, Search};
use annealing::Annealing;
use filling::Filling;

/// An incomplete search, for boards with many solutions. Advanced further, it starts afresh.
pub struct Repair<'a> {
    problem: &'a Problem,
    filling: Filling<'a>,
    annealing: Annealing,
    rng: Xoshiro256PlusPlus,
    /// For each cell of a block, the summed odds of swapping with it or an earlier one.
    cumulative: Vec<f32>,
}

impl<'a> Repair<'a> {
    /// A search of a settled, plain `problem` that starts from a random filling.
    ///
    /// # Panics
    /// If the problem has no blocks.
    pub fn new(problem: &'a Problem, seed: u64) -> Self {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let filling = Filling::random(problem, &mut rng);
        Self {
            problem,
            filling,
            annealing: Annealing::new(problem.size()),
            rng,
            cumulative: Vec::new(),
        }
    }

    /// The fewest faults that it has got down to.
    pub fn fewest_faults(&self) -> usize {
        self.annealing.fewest_faults()
    }
}

impl Search for Repair<'_> {
    fn advance(&mut self, effort: u64) -> Progress {
        let mut steps = 0;
        while steps < effort {
            let Some(culprit) = self.filling.culprit(&mut self.rng) else {
                let cells = self.filling.cells();
                *self = Self::new(self.problem, self.rng.random());
                return Progress::Found(cells);
            };
            let block = self.filling.block_of(culprit);
            steps += 8 + 2 * block.len() as u64;

            let mut total = 0.0;
            self.cumulative.clear();
            self.cumulative.extend(self.filling.swap_costs(culprit).map(|cost| {
                total += self.annealing.odds(cost);
                total
            }));
            let draw = self.rng.random::<f32>() * total;
            let partner =
                block[self.cumulative.partition_point(|&sum| sum <= draw).min(block.len() - 1)];
            self.filling.swap(culprit, partner);
            self.annealing.observe(self.filling.faults());
        }
        Progress::Paused
    }
}
