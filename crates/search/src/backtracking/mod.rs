//! Backtracking that maintains arc consistency (MAC; Sabin and Freuder 1994), for grids of up to
//! 9x9 with sums.
//!
//! Each level holds the values that every cell has left once no house, relation or sum can drop any
//! more. It learns no clauses, but on killer puzzles those prune little, and its steps are many
//! times cheaper than those of the clause learner. It branches on the cells that have been involved
//! in the most dead ends for their number of values (dom/wdeg; Boussemart and others 2004).

mod family;
mod network;
mod propagate;
mod sum;

use sudoku_puzzle::{Candidates, Constraint, Value};

use crate::{Progress, Search};
use family::Values;
use network::{Filters, Network};
use propagate::Propagation;
use sum::Memo;

/// A complete search. Advanced further after a solution, it goes on to the next.
pub struct Backtracker {
    network: Network,
    memo: Memo,
    /// The domains of all cells, once for each level.
    levels: Vec<Values>,
    /// For each level but the last, the cell and the value that the next one tries.
    decisions: Vec<(usize, Values)>,
    /// Whether the last level is a dead end, or a solution that has been handed out.
    is_spent: bool,
    singles: Vec<usize>,
    /// How much each cell has been involved in recent dead ends, and what the next one adds.
    weights: Vec<f32>,
    bump: f32,
    steps: u64,
    growth: f32,
    own: f32,
    other: f32,
    power: [f32; 10],
    /// x
    pub nodes: u64,
}

impl Backtracker {
    /// Whether this search is likely to beat the clause learner: the grid is small, and it has a
    /// term of some sum for most open cells.
    pub fn suits(candidates: &Candidates) -> bool {
        let terms = candidates.board().constraints().iter().map(|it| match &it.constraint {
            Constraint::Sum(sum) => sum.cells.len(),
            _ => 0,
        });
        candidates.board().size() <= family::MAX_VALUE
            && 4 * terms.sum::<usize>() >= 3 * candidates.open_cells().count()
    }

    /// A search among presolved `candidates`, unless the grid is larger than 9x9, or its constraints
    /// are too many, too long, or automata.
    pub fn new(candidates: &Candidates) -> Option<Self> {
        let network = Network::new(candidates)?;
        let weights =
            network.readers.iter().map(|it| sudoku_puzzle::bits::len(it) as f32).collect();
        let mut this = Self {
            levels: network.domains.clone(),
            network,
            memo: Memo::new(),
            decisions: Vec::new(),
            is_spent: false,
            singles: Vec::new(),
            weights,
            bump: 1.0,
            steps: 0,
            growth: 1.0 + crate::tune("G", 100) as f32 * 1e-6,
            own: crate::tune("OWN", 1) as f32,
            other: crate::tune("OTHER", 3) as f32,
            power: std::array::from_fn(|n| {
                if n < 2 { 0.0 } else { (n as f32).powf(-(crate::tune("P", 20) as f32) / 10.0) }
            }),
            nodes: 0,
        };
        this.singles
            .extend((0..this.levels.len()).filter(|&cell| this.levels[cell].is_power_of_two()));
        let mut all = Filters::default();
        (0..this.network.filters.len())
            .for_each(|index| sudoku_puzzle::bits::insert(&mut all, index));
        this.is_spent = this.levels.contains(&0) || !this.narrow(0, Values::MAX, all);
        Some(this)
    }

    fn domains(&self) -> &[Values] {
        &self.levels[self.levels.len() - self.weights.len()..]
    }

    /// Restricts `cell` to the `kept` values on the last level. False if that is a dead end.
    fn narrow(&mut self, cell: usize, kept: Values, waiting: Filters) -> bool {
        let start = self.levels.len() - self.weights.len();
        let mut propagation = Propagation {
            network: &self.network,
            domains: &mut self.levels[start..],
            singles: &mut self.singles,
            waiting,
            culprit: 0,
            steps: 0,
        };
        let result =
            propagation.restrict(cell, kept).and_then(|()| propagation.run(&mut self.memo));
        self.steps += propagation.steps;
        self.nodes += 1;
        if result.is_err() {
            let culprit = propagation.culprit;
            self.singles.clear();
            self.weights[cell] += self.bump * self.own;
            for &cell in self.network.filters[culprit].cells() {
                self.weights[cell] += self.bump * self.other * 0.1;
            }
            self.bump *= self.growth;
            if self.bump > 1e20 {
                self.bump *= 1e-20;
                self.weights.iter_mut().for_each(|weight| *weight = (*weight * 1e-20).max(1e-10));
            }
        }
        result.is_ok()
    }

    /// The open cell to branch on, unless the last level is a solution.
    fn most_urgent_cell(&self) -> Option<usize> {
        let mut best = (0.0, None);
        for (cell, (domain, weight)) in self.domains().iter().zip(&self.weights).enumerate() {
            let urgency = weight * self.power[domain.count_ones() as usize];
            if urgency > best.0 {
                best = (urgency, Some(cell));
            }
        }
        best.1
    }
}

impl Search for Backtracker {
    fn advance(&mut self, effort: u64) -> Progress {
        let (pause, cells) = (self.steps.saturating_add(effort), self.weights.len());
        while self.steps < pause {
            self.steps += 30;
            if self.is_spent {
                let Some((cell, value)) = self.decisions.pop() else { return Progress::Exhausted };
                self.levels.truncate(self.levels.len() - cells);
                self.is_spent = !self.narrow(cell, !value, Filters::default());
            } else if let Some(cell) = self.most_urgent_cell() {
                let value = 1 << self.domains()[cell].trailing_zeros();
                self.decisions.push((cell, value));
                self.levels.extend_from_within(self.levels.len() - cells..);
                self.is_spent = !self.narrow(cell, value, Filters::default());
            } else {
                self.is_spent = true;
                let value =
                    |domain: &Values| Some(Value::from_index(domain.trailing_zeros() as usize));
                return Progress::Found(self.domains().iter().map(value).collect());
            }
        }
        Progress::Paused
    }
}
