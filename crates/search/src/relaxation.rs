//! Drops the candidates with which the sums and the houses together cannot be met, even by a grid
//! whose cells hold fractions of values. A search would go through all ways to spread the values.
//!
//! Each cell, each value of a house and each sum is a linear equation in those fractions. Iterative
//! scaling (Darroch and Ratcliff 1972) meets one equation after the other, by raising or lowering its
//! *price*. Where they leave no room, the prices drift, and their drift weighs the equations into a
//! single one that shows it. Only that last step has to be right, and it is done in whole numbers.

use std::collections::BTreeMap;

use sudoku_cover::parts::without_fixed;
use sudoku_puzzle::{Cell, Clue, Constraint, Problem, Sum};

/// A few sums, or sums of cells that all differ, are reasoned about well enough one by one.
const MIN_SUMS_WITH_REPEATS: usize = 4;
/// The rounds before the first look at the drift. They double for each further one.
const FIRST_ROUNDS: usize = 16;
/// What a drift of 1 is as a whole number.
const SCALE: f64 = 65536.0;
/// Steps this much longer than their equation asks for get there in fewer rounds.
const OVERSHOOT: f64 = 1.5;

fn sums(problem: &Problem) -> impl Iterator<Item = Sum> {
    problem.constraints().filter_map(|constraint| match constraint {
        Constraint::Sum(sum) => Some(without_fixed(sum, problem)),
        _ => None,
    })
}

#[derive(Clone)]
pub(crate) struct Relaxation {
    /// The candidates of the open variables, ascending, and the fraction of each. That is 0 just for
    /// those that have been dropped.
    candidates: Vec<Clue>,
    fractions: Vec<f64>,
    equations: Vec<Equation>,
    /// The rounds before the next look.
    rounds: usize,
}

/// The candidates of a solution, each times its coefficient, add up to `total`.
#[derive(Clone)]
struct Equation {
    /// The index of each candidate, with its coefficient.
    terms: Vec<(usize, i64)>,
    total: i64,
    /// How far its price has moved since the last look.
    drift: f64,
}

impl Relaxation {
    /// The relaxation of `problem`, if that has enough long sums for it to be worth its time.
    pub(crate) fn new(problem: &Problem) -> Option<Self> {
        sums(problem).filter(|it| !problem.all_differ(&it.cells)).nth(MIN_SUMS_WITH_REPEATS - 1)?;
        let clues = |cell: Cell| problem.of(cell).map(move |value| Clue { cell, value });
        let candidates: Vec<Clue> = problem.open().flat_map(clues).collect();
        let index = |clue: Clue| candidates.partition_point(|&other| other < clue);
        let equation = |terms, total| Equation { terms, total, drift: 0.0 };
        let of_cell = |cell| equation(clues(cell).map(|clue| (index(clue), 1)).collect(), 1);
        let mut equations: Vec<Equation> = problem.open().map(of_cell).collect();
        for house in problem.houses() {
            let open = problem.cells_of(house).iter().filter(|&&it| problem.fixed(it).is_none());
            let mut places = BTreeMap::<_, Vec<_>>::new();
            for clue in open.copied().flat_map(clues) {
                places.entry(clue.value).or_default().push((index(clue), 1));
            }
            equations.extend(places.into_values().map(|terms| equation(terms, 1)));
        }
        for sum in sums(problem) {
            // Measured from the middle of each cell, a sum hardly disturbs the cells' own equations.
            let (mut terms, mut total) = (Vec::new(), sum.total);
            for (cell, weight) in sum.terms() {
                let number = |clue: Clue| i64::from(clue.value.number());
                let middle = clues(cell).map(number).sum::<i64>() / problem.count(cell) as i64;
                terms.extend(clues(cell).map(|it| (index(it), weight * (number(it) - middle))));
                total -= weight * middle;
            }
            equations.push(equation(terms, total));
        }
        let fractions = candidates.iter().map(|it| 1.0 / problem.count(it.cell) as f64).collect();
        Some(Self { candidates, fractions, equations, rounds: FIRST_ROUNDS })
    }

    /// Works as long again as it has so far, if the search beside it has earned that with its `steps`,
    /// and gives further candidates that no solution uses.
    pub(crate) fn deepen(&mut self, steps: u64) -> Vec<Clue> {
        if self.rounds.saturating_mul(self.candidates.len()) as u64 > steps {
            return Vec::new();
        }
        self.equations.iter_mut().for_each(|equation| equation.drift = 0.0);
        (0..self.rounds).for_each(|_| self.scale());
        self.rounds *= 2;
        let costly = self.too_costly();
        costly.iter().for_each(|&index| self.fractions[index] = 0.0);
        // The first looks may be too early, but after them an idle one is the last.
        if costly.is_empty() && self.rounds > 8 * FIRST_ROUNDS {
            self.rounds = usize::MAX;
        }
        costly.into_iter().map(|index| self.candidates[index]).collect()
    }

    /// One round: a step of Newton's method on the price of each equation.
    fn scale(&mut self) {
        for Equation { terms, total, drift } in &mut self.equations {
            let (mut reached, mut slope, mut widest) = (0.0, f64::MIN_POSITIVE, 1);
            for &(index, coefficient) in terms.iter() {
                let part = self.fractions[index] * coefficient as f64;
                (reached, slope) = (reached + part, slope + part * coefficient as f64);
                widest = widest.max(coefficient.abs());
            }
            let limit = 1.0 / widest as f64;
            let step = (OVERSHOOT * (*total as f64 - reached) / slope).clamp(-limit, limit);
            *drift += step;
            let factor = step.exp();
            for &(index, coefficient) in terms.iter() {
                let fraction = &mut self.fractions[index];
                let factor =
                    if coefficient == 1 { factor } else { factor.powi(coefficient as i32) };
                if *fraction > 0.0 {
                    *fraction = (*fraction * factor).clamp(1e-100, 1e100);
                }
            }
        }
    }

    /// The candidates that the sum of all equations, each times its drift, has no room for. What the
    /// cells can add to it at most is only so much more than its total: that is the *slack*.
    fn too_costly(&self) -> Vec<usize> {
        let (mut gains, mut total) = (vec![0_i128; self.candidates.len()], 0);
        for equation in &self.equations {
            let weight = i128::from((equation.drift * SCALE) as i32);
            total += weight * i128::from(equation.total);
            equation.terms.iter().for_each(|&(index, it)| gains[index] += weight * i128::from(it));
        }
        let left: Vec<usize> = (0..gains.len()).filter(|&it| self.fractions[it] != 0.0).collect();
        let cells = left.chunk_by(|&a, &b| self.candidates[a].cell == self.candidates[b].cell);
        let best = |cell: &[usize]| cell.iter().map(|&it| gains[it]).max().unwrap_or(0);
        let slack = cells.clone().map(best).sum::<i128>() - total;
        let costly = |cell: &[usize]| {
            let least = best(cell) - slack;
            cell.iter().copied().filter(|&index| gains[index] < least).collect::<Vec<_>>()
        };
        cells.flat_map(costly).collect()
    }
}

#[cfg(test)]
mod tests {
    use rand::{SeedableRng, seq::SliceRandom};
    use rand_chacha::ChaCha8Rng;
    use sudoku_puzzle::{Candidates, Cell, Marking, Puzzle, Reasoning, testing};

    use super::Relaxation;

    #[test]
    fn no_solution_uses_what_it_drops() {
        let (board, mut dropped) = (testing::board("2x2", 1, "classic"), 0);
        for seed in 0..200 {
            let ((clues, solution), mut rng) =
                (testing::planted(&board, 0.1, seed), ChaCha8Rng::seed_from_u64(seed));
            let mut cells: Vec<Cell> = board.cells().collect();
            let mut sum = |_| {
                let terms = &*cells.partial_shuffle(&mut rng, 5).0;
                let total: u16 = terms.iter().map(|&cell| solution.value(cell).number()).sum();
                let names: Vec<String> = terms.iter().map(|&cell| board.cell_name(cell)).collect();
                Marking::parse(&format!("rule {} = {total}", names.join(" + ")), board.shape())
                    .unwrap()
            };
            let puzzle = Puzzle::new(
                board.with_markings((0..5).map(&mut sum).collect()),
                clues.cells().into(),
            );
            let candidates = Candidates::presolve(&puzzle, Reasoning::Clues).unwrap();
            let Some(mut relaxation) = Relaxation::new(&candidates) else { continue };
            let useless: Vec<_> = (0..8).flat_map(|_| relaxation.deepen(1 << 20)).collect();
            for solution in testing::brute_force(&puzzle) {
                assert!(
                    useless.iter().all(|clue| solution.value(clue.cell) != clue.value),
                    "{puzzle:?}"
                );
            }
            dropped += useless.len();
        }
        assert!(dropped > 200, "only {dropped} candidates were dropped");
    }
}
