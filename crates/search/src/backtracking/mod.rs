//! Backtracking that maintains arc consistency (MAC; Sabin and Freuder 1994), for killers and other
//! puzzles of many sums on grids of up to 9x9.
//!
//! Each level holds the values that every cell has left once no house, relation or sum can drop any
//! more. It learns no clauses, but among sums those prune little, and its steps are many times
//! cheaper than those of the clause learner. It branches on the cell that has been involved in the
//! most dead ends for its number of values (dom/wdeg; Boussemart and others 2004).

mod family;
mod network;
mod propagate;
mod sum;
mod weights;

use sudoku_puzzle::{Constraint, Problem, Value, bits};

use crate::{Progress, Search};
use family::Values;
use network::{Filters, Network};
use propagate::Propagation;
use sum::Memo;
use weights::Weights;

/// The steps that a decision or its undoing counts for, besides propagation.
const STEPS_PER_NODE: u64 = 30;
/// From the first density of sums on, it beats the clause learner on some puzzles, and from the second
/// on, on most of the hard ones.
const FAIR_DENSITY: f32 = 0.3;
const KILLER_DENSITY: f32 = 0.75;
/// Until this many steps, some tens of milliseconds, the clause learner is as likely to be first.
const STEPS_TO_PULL_AHEAD: u64 = 1 << 22;

/// A complete search. Advanced further after a solution, it goes on to the next.
#[derive(Clone)]
pub struct Backtracker {
    network: Network,
    memo: Memo,
    weights: Weights,
    /// The domains of all cells, once for each level.
    levels: Vec<Values>,
    /// For each level but the last, the cell and the value that the next one tries.
    decisions: Vec<(usize, Values)>,
    /// Whether the last level is a dead end, or a solution that has been handed out.
    is_spent: bool,
    /// Working space for propagation.
    singles: Vec<usize>,
    is_killer: bool,
    steps: u64,
}

impl Backtracker {
    /// Whether this search has a fair chance against the clause learner.
    pub fn suits(problem: &Problem) -> bool {
        problem.size() <= family::MAX_VALUE && density(problem) >= FAIR_DENSITY
    }

    /// A search of a presolved `problem`, unless the grid is larger than 9x9, or its constraints
    /// are too many, too long, or automata.
    pub fn new(problem: &Problem) -> Option<Self> {
        let network = Network::new(problem)?;
        let levels = network.domains.clone();
        let mut all = Filters::default();
        (0..network.filters.len()).for_each(|index| bits::insert(&mut all, index));
        let mut this = Self {
            weights: Weights::new(&network),
            singles: (0..levels.len()).filter(|&cell| levels[cell].is_power_of_two()).collect(),
            network,
            levels,
            memo: Memo::new(),
            decisions: Vec::new(),
            is_spent: false,
            is_killer: density(problem) >= KILLER_DENSITY,
            steps: 0,
        };
        this.is_spent = this.levels.contains(&0) || !this.narrow(0, Values::MAX, all);
        Some(this)
    }

    /// Whether it is the best bet: the puzzle is full of sums, and has not been an easy one.
    pub fn is_closing_in(&self) -> bool {
        self.is_killer && self.steps >= STEPS_TO_PULL_AHEAD
    }

    /// Gives away the other side of its first decision, if it has made one.
    pub fn split_off(&mut self) -> Option<Self> {
        self.decisions.first()?;
        let (cells, mut other) = (self.network.domains.len(), self.clone());
        other.decisions.truncate(1);
        other.levels.truncate(2 * cells);
        other.is_spent = true;
        self.decisions.remove(0);
        self.levels.drain(..cells);
        Some(other)
    }

    /// Where the last level starts.
    fn top(&self) -> usize {
        self.levels.len() - self.network.domains.len()
    }

    /// Restricts `cell` to the `kept` values on the last level, and runs the filters that this wakes
    /// and those that are `waiting`. False if that is a dead end.
    fn narrow(&mut self, cell: usize, kept: Values, waiting: Filters) -> bool {
        let top = self.top();
        let mut propagation = Propagation {
            network: &self.network,
            domains: &mut self.levels[top..],
            singles: &mut self.singles,
            waiting,
            last_filter: 0,
            steps: STEPS_PER_NODE,
        };
        let result =
            propagation.restrict(cell, kept).and_then(|()| propagation.run(&mut self.memo));
        self.steps += propagation.steps;
        if result.is_err() {
            self.weights.blame(cell, self.network.filters[propagation.last_filter].cells());
            self.singles.clear();
        }
        result.is_ok()
    }
}

impl Search for Backtracker {
    fn advance(&mut self, effort: u64) -> Progress {
        let pause = self.steps.saturating_add(effort);
        while self.steps < pause {
            let top = self.top();
            if self.is_spent {
                let Some((cell, value)) = self.decisions.pop() else { return Progress::Exhausted };
                self.levels.truncate(top);
                self.is_spent = !self.narrow(cell, !value, Filters::default());
            } else if let Some(cell) = self.weights.most_urgent(&self.levels[top..]) {
                let value = 1 << self.levels[top + cell].trailing_zeros();
                self.decisions.push((cell, value));
                self.levels.extend_from_within(top..);
                self.is_spent = !self.narrow(cell, value, Filters::default());
            } else {
                self.is_spent = true;
                let value =
                    |domain: &Values| Some(Value::from_index(domain.trailing_zeros() as usize));
                return Progress::Found(self.levels[top..].iter().map(value).collect());
            }
        }
        Progress::Paused
    }
}

/// The terms of all sums, for each open cell.
fn density(problem: &Problem) -> f32 {
    let terms = problem.constraints().map(|constraint| match constraint {
        Constraint::Sum(sum) => sum.cells.len(),
        _ => 0,
    });
    terms.sum::<usize>() as f32 / problem.open().count() as f32
}
