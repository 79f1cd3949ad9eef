//! Drops the candidates with which some sums together cannot be met, by Lagrangian relaxation.
//!
//! Any weighted total of the sums is a sum too. The most that a block can add to it is easy to find:
//! its highest value goes in its heaviest cell, and so on. If all blocks together only just reach
//! the total, every value that loses more than that *slack* is out. A clause learner would have to go
//! through all ways to spread the values to see it.

use sudoku_cover::parts::without_fixed;
use sudoku_puzzle::{Cell, Clue, Constraint, Problem, Sum, Value};

/// A few sums, or sums of cells that all differ, are reasoned about well enough one by one.
const MIN_SUMS_WITH_REPEATS: usize = 4;
/// The weights follow the subgradient for so many rounds, under a millisecond on a 9x9, and
/// candidates are dropped in one round of several.
const ROUNDS: i128 = 128;
const ROUNDS_PER_LOOK: i128 = 16;
/// The largest weight. Whole numbers keep every bound exact.
const SCALE: i128 = 1 << 12;

/// Candidates of `problem` that no solution uses, though no single sum rules them out.
pub fn out_of_reach(problem: &Problem) -> Vec<Clue> {
    let Some(mut relaxation) = Relaxation::new(problem) else { return Vec::new() };
    let mut useless = Vec::new();
    for round in 0..ROUNDS {
        let missing = relaxation.fill();
        if round % ROUNDS_PER_LOOK == 0 {
            let slack = relaxation.sums.iter().zip(&missing).map(|(it, missing)| -it.1 * missing);
            relaxation.too_costly(slack.sum(), &mut useless);
        }
        relaxation.reweigh(&missing, (ROUNDS - round) / 8 + 1);
    }
    useless.retain(|clue| problem.contains(clue.cell, clue.value));
    useless
}

struct Relaxation {
    /// Each sum with its weight.
    sums: Vec<(Sum, i128)>,
    /// The open cells of each block, lightest first, and the values that it lacks, ascending.
    blocks: Vec<(Vec<Cell>, Vec<Value>)>,
    /// The weight of each cell in the total.
    weights: Vec<i128>,
}

impl Relaxation {
    /// At first a sum weighs for or against by whether it is higher or lower than the average.
    fn new(problem: &Problem) -> Option<Self> {
        let sums = problem.constraints().filter_map(|constraint| match constraint {
            Constraint::Sum(sum) => Some(without_fixed(sum, problem)),
            _ => None,
        });
        let is_of_cells = |sum: &Sum| sum.cells.iter().all(|it| it.index() < problem.cell_count());
        let sums: Vec<Sum> = sums.filter(is_of_cells).collect();
        sums.iter().filter(|sum| !problem.all_differ(&sum.cells)).nth(MIN_SUMS_WITH_REPEATS - 1)?;
        let weighed = |sum: Sum| {
            let weight: i128 = sum.weights.iter().copied().map(i128::from).sum();
            let excess = 2 * i128::from(sum.total) - weight * (problem.size() as i128 + 1);
            (sum, SCALE * excess.signum())
        };
        let block = |house| {
            let cells = problem.cells_of(house).iter().copied();
            let is_lacking =
                |&value: &Value| cells.clone().all(|it| problem.fixed(it) != Some(value));
            let lacking = (0..problem.size()).map(Value::from_index).filter(is_lacking).collect();
            (cells.filter(|&cell| problem.fixed(cell).is_none()).collect(), lacking)
        };
        let blocks = problem.blocks()?.into_iter().map(block).collect();
        let sums = sums.into_iter().map(weighed).collect();
        Some(Self { sums, blocks, weights: vec![0; problem.cell_count()] })
    }

    /// Fills the blocks as the weights like best, and gives what each sum then lacks.
    fn fill(&mut self) -> Vec<i128> {
        self.weights.fill(0);
        for (sum, weight) in &self.sums {
            sum.terms()
                .for_each(|(cell, it)| self.weights[cell.index()] += weight * i128::from(it));
        }
        let mut numbers = vec![0; self.weights.len()];
        for (cells, values) in &mut self.blocks {
            cells.sort_by_key(|cell| self.weights[cell.index()]);
            cells.iter().zip(&*values).for_each(|(cell, it)| numbers[cell.index()] = it.number());
        }
        let term =
            |(cell, weight): (Cell, i64)| i128::from(weight) * i128::from(numbers[cell.index()]);
        self.sums
            .iter()
            .map(|(sum, _)| i128::from(sum.total) - sum.terms().map(term).sum::<i128>())
            .collect()
    }

    /// Lists the values that would cost their block more than `slack`. A cell that takes another
    /// value than its best pushes the cells in between along by one.
    fn too_costly(&self, slack: i128, useless: &mut Vec<Clue>) {
        for (cells, values) in &self.blocks {
            let weight = |place: usize| self.weights[cells[place].index()];
            let gap =
                |place: usize| i128::from(values[place + 1].number() - values[place].number());
            for (own, &cell) in cells.iter().enumerate() {
                let higher = (own + 1..cells.len()).scan(0, |loss, place| {
                    *loss += (weight(place) - weight(own)) * gap(place - 1);
                    Some((place, *loss))
                });
                let lower = (0..own).rev().scan(0, |loss, place| {
                    *loss += (weight(own) - weight(place)) * gap(place);
                    Some((place, *loss))
                });
                let costly = higher.chain(lower).chain([(own, 0)]).filter(|it| it.1 > slack);
                useless.extend(costly.map(|(place, _)| Clue { cell, value: values[place] }));
            }
        }
    }

    /// Each sum gains weight by what it is `missing`, times `step`.
    fn reweigh(&mut self, missing: &[i128], step: i128) {
        self.sums.iter_mut().zip(missing).for_each(|((_, weight), it)| *weight += step * it);
        let largest = self.sums.iter().map(|it| it.1.abs()).fold(1, i128::max);
        self.sums.iter_mut().for_each(|(_, weight)| *weight = *weight * SCALE / largest);
    }
}
