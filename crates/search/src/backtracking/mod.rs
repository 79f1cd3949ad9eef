//! Backtracking that maintains arc consistency (MAC; Sabin and Freuder 1994), for puzzles with
//! constraints and up to 16 values.
//!
//! Each level holds the values that every cell has left once no house or constraint can drop any
//! more. It learns no clauses, but among sums and automata those prune little, and its steps are many
//! times cheaper than those of the clause learner. It branches on the cell that has been involved in
//! the most dead ends for its number of values (dom/wdeg; Boussemart and others 2004).

mod family;
mod mdd;
mod memo;
mod network;
mod propagate;
mod sum;
mod weights;

use sudoku_puzzle::{Clue, Constraint, Problem, Value};

use crate::{Progress, Search, relaxation::Relaxation};
use network::{Filter, Network};
use propagate::Workspace;
use weights::Weights;

/// Values as bits, with bit 0 for the first.
type Values = u16;
const MAX_WIDTH: usize = Values::BITS as usize;

/// The steps that a decision or its undoing counts for, besides propagation.
const STEPS_PER_NODE: u64 = 30;
/// From the first density of sums on, it beats the clause learner on some easy puzzles, and from the
/// second on, on most of the hard ones.
const FAIR_DENSITY: f32 = 0.3;
const KILLER_DENSITY: f32 = 0.75;
/// The most cells of an implied sum that is no cage. Longer ones cost more time than they save nodes,
/// and sooner so in a killer, which has many short ones.
const IMPLIED_CELLS: usize = 6;
const IMPLIED_CELLS_IN_KILLER: usize = 5;
/// The first decisions matter most, and are made when the weights know least. So it starts again
/// after so many steps, and whenever they have grown by half, for some tens of milliseconds. Until then
/// the clause learner is as likely to be first.
const FIRST_RESTART: u64 = 1 << 10;
const LAST_RESTART: u64 = 1 << 22;

/// A complete search. Advanced further after a solution, it goes on to the next.
#[derive(Clone)]
pub struct Backtracker {
    network: Network,
    relaxation: Option<Relaxation>,
    weights: Weights,
    /// The domains of all variables, once for each level.
    levels: Vec<Values>,
    /// For each level but the last, the cell and the value that the next one tries.
    decisions: Vec<(usize, Values)>,
    /// Whether the last level is a dead end, or a solution that has been handed out.
    is_spent: bool,
    /// The steps at which it starts again, unless it has stopped doing so.
    next_restart: Option<u64>,
    /// The first solution, which it meets again after a restart. A second one ends the restarts.
    first: Option<Vec<Values>>,
    workspace: Workspace,
    is_killer: bool,
    steps: u64,
}

impl Backtracker {
    /// Whether this search is quick to set up, and may be first even if the puzzle is easy.
    pub fn suits(problem: &Problem) -> bool {
        problem.size() <= family::MAX_VALUE && density(problem) >= FAIR_DENSITY
    }

    /// A search of a presolved `problem`, unless a variable has more than 16 values, an area has to be
    /// connected, or it is too large.
    pub fn new(problem: &Problem) -> Option<Self> {
        Self::until(problem, &|| false)
    }

    /// The same, unless `should_stop` says so meanwhile.
    pub fn until(problem: &Problem, should_stop: &dyn Fn() -> bool) -> Option<Self> {
        let is_killer = Self::suits(problem) && density(problem) >= KILLER_DENSITY;
        let implied_cells = if is_killer { IMPLIED_CELLS_IN_KILLER } else { IMPLIED_CELLS };
        let network = Network::new(problem, implied_cells, should_stop)?;
        let mut this = Self {
            relaxation: Relaxation::new(problem),
            weights: Weights::new(&network),
            levels: network.domains.clone(),
            decisions: Vec::new(),
            is_spent: false,
            next_restart: Some(FIRST_RESTART),
            first: None,
            workspace: Workspace::new(&network),
            network,
            is_killer,
            steps: 0,
        };
        this.is_spent = this.levels.contains(&0) || !this.narrow(0, Values::MAX);
        Some(this)
    }

    /// Whether it is the best bet: the puzzle is full of sums, and has not been an easy one.
    pub fn is_closing_in(&self) -> bool {
        self.is_killer && self.steps >= LAST_RESTART
    }

    /// Gives away the other side of its first decision, if it has made one.
    pub fn split_off(&mut self) -> Option<Self> {
        self.decisions.first()?;
        // A restart would search what the other side has to.
        self.next_restart = None;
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

    /// Restricts `cell` to the `kept` values on the last level, and runs the filters that this wakes.
    /// False if that is a dead end.
    fn narrow(&mut self, cell: usize, kept: Values) -> bool {
        let top = self.top();
        let (result, steps) =
            self.workspace.narrow(&self.network, &mut self.levels[top..], cell, kept);
        self.steps += STEPS_PER_NODE + steps;
        if let Err(filter) = result {
            self.weights.blame(cell, self.network.filters.get(filter).map_or(&[], Filter::cells));
        }
        result.is_ok()
    }

    /// Takes back every decision. What it has refuted at the root stays so, and the relaxation may
    /// refute more.
    fn restart(&mut self) {
        self.next_restart = Some(self.steps + self.steps / 2).filter(|&it| it < LAST_RESTART);
        self.decisions.clear();
        self.levels.truncate(self.network.domains.len());
        let useless = self.relaxation.as_mut().map(|it| it.deepen(self.steps)).unwrap_or_default();
        let mut drop = |clue: Clue| self.narrow(clue.cell.index(), !(1 << clue.value.index()));
        self.is_spent = !useless.into_iter().all(&mut drop);
    }

    /// The cells of the solution on the last level, unless that has been handed out.
    fn take_solution(&mut self) -> Option<Vec<Option<Value>>> {
        let cells = &self.levels[self.top()..][..self.network.cell_count];
        self.is_spent = true;
        match &self.first {
            Some(first) if first == cells => return None,
            Some(_) => self.next_restart = None,
            None => self.first = Some(cells.to_vec()),
        }
        Some(cells.iter().map(|it| Some(Value::from_index(it.trailing_zeros() as usize))).collect())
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
                self.is_spent = !self.narrow(cell, !value);
            } else if self.next_restart.is_some_and(|due| self.steps >= due) {
                self.restart();
            } else if let Some(cell) = self.weights.most_urgent(&self.levels[top..]) {
                let value = middle(self.levels[top + cell]);
                self.decisions.push((cell, value));
                self.levels.extend_from_within(top..);
                self.is_spent = !self.narrow(cell, value);
            } else if let Some(cells) = self.take_solution() {
                return Progress::Found(cells);
            }
        }
        Progress::Paused
    }
}

/// The middle one of some `values`. It leaves the other cells of a sum the most room, and so leads to
/// a solution sooner than an end does.
fn middle(values: Values) -> Values {
    let upper = (0..(values.count_ones() - 1) / 2).fold(values, |rest, _| rest & (rest - 1));
    upper & upper.wrapping_neg()
}

/// The terms of all sums, for each open cell.
fn density(problem: &Problem) -> f32 {
    let terms = problem.constraints().map(|constraint| match constraint {
        Constraint::Sum(sum) => sum.cells.len(),
        _ => 0,
    });
    terms.sum::<usize>() as f32 / problem.open().count() as f32
}
