//! Refutes sums that together ask more than the blocks can give, by Lagrangian relaxation.
//!
//! Any weighted total of the sums is a sum too. The most that a block can add to it is easy to find:
//! its highest value goes in its heaviest cell, and so on. If even that falls short, there is no
//! solution. A clause learner would have to go through all ways to spread the values to see it.
//!
//! The weights are found as a perceptron finds them: each sum gains what the best filling missed it by.

use sudoku_cover::parts::without_fixed;
use sudoku_puzzle::{Cell, Constraint, Problem, Sum, Value};

use crate::{Progress, Search};

/// Weights that have not been found in this many rounds are seldom found at all.
const ROUNDS: u64 = 1 << 14;

/// A search that never finds a solution, and may show that there is none.
pub struct Relaxation {
    /// Each sum with its weight. The numbers are wide enough for any sum, times all the rounds.
    sums: Vec<(Sum, i128)>,
    /// The open cells of each block, and the values that it lacks, ascending.
    blocks: Vec<(Vec<Cell>, Vec<i128>)>,
    /// For each cell its weight in the total, and then its value in the best filling.
    cells: Vec<i128>,
    rounds: u64,
}

impl Relaxation {
    /// The relaxation of `problem`, if it has blocks and several sums of cells.
    pub fn new(problem: &Problem) -> Option<Self> {
        let sums = problem.constraints().filter_map(|constraint| match constraint {
            Constraint::Sum(sum) => Some((without_fixed(sum, problem), 0)),
            _ => None,
        });
        let is_of_cells = |sum: &Sum| sum.cells.iter().all(|it| it.index() < problem.cell_count());
        let sums: Vec<_> = sums.filter(|(sum, _)| is_of_cells(sum)).collect();
        let block = |house| {
            let cells = problem.cells_of(house).iter().copied();
            let is_lacking =
                |&value: &Value| cells.clone().all(|it| problem.fixed(it) != Some(value));
            let lacking = (0..problem.size()).map(Value::from_index).filter(is_lacking);
            let open = cells.clone().filter(|&cell| problem.fixed(cell).is_none());
            (open.collect(), lacking.map(|value| value.number().into()).collect())
        };
        let blocks = problem.blocks().filter(|_| sums.len() > 1)?.into_iter().map(block).collect();
        Some(Self { sums, blocks, cells: vec![0; problem.cell_count()], rounds: 0 })
    }

    /// Whether it has tried all that it is going to.
    pub fn is_spent(&self) -> bool {
        self.rounds >= ROUNDS
    }

    /// Fills the blocks as the weights like best, and says whether even that falls short.
    fn falls_short(&mut self) -> bool {
        self.cells.fill(0);
        for (sum, weight) in &self.sums {
            sum.terms().for_each(|(cell, it)| self.cells[cell.index()] += weight * i128::from(it));
        }
        for (cells, values) in &mut self.blocks {
            cells.sort_by_key(|cell| self.cells[cell.index()]);
            cells.iter().zip(&*values).for_each(|(cell, &value)| self.cells[cell.index()] = value);
        }
        let mut shortfall = 0;
        for (sum, weight) in &mut self.sums {
            let terms = sum.terms().map(|(cell, it)| self.cells[cell.index()] * i128::from(it));
            let missing = i128::from(sum.total) - terms.sum::<i128>();
            shortfall += *weight * missing;
            *weight += missing;
        }
        shortfall > 0
    }
}

impl Search for Relaxation {
    fn advance(&mut self, effort: u64) -> Progress {
        let rounds = effort.div_ceil(4 * self.cells.len() as u64);
        self.rounds += rounds;
        if (0..rounds).any(|_| self.falls_short()) { Progress::Exhausted } else { Progress::Paused }
    }
}
