//! The walk for few clues. It holds as many clues as it is allowed, and exchanges them until the
//! puzzle is unique. The caller then allows one fewer.
//!
//! Clues come and go in *orbits*, the sets of cells that a symmetry maps onto each other. Without a
//! symmetry each cell is an orbit of its own.

use rand::{Rng, seq::SliceRandom};
use sudoku_puzzle::{Cell, Clue, Puzzle, Solution};

use crate::{
    Unique, Walk,
    annealer::{Annealer, State},
};

/// At most this many orbits are compared when one has to go, which keeps a move short on large grids.
const COMPARED: usize = 256;

/// Looks for unique puzzles with at most a given number of clues.
pub struct FewestWalk {
    annealer: Annealer,
    orbits: Vec<Vec<Cell>>,
    /// For each cell its orbit, or none if its clue has to stay.
    orbit_of: Vec<Option<usize>>,
    /// The orbits that the first thinning of the full grid has yet to try.
    untried: Vec<usize>,
    allowed: usize,
}

impl FewestWalk {
    /// A walk that starts by thinning `full` out. The cells that are in none of `orbits` keep their
    /// clues. There is none for a board with more than 32 values, a sum or an automaton.
    pub fn new(full: &Solution, orbits: &[Vec<Cell>], seed: u64) -> Option<Self> {
        let mut annealer = Annealer::new(full.as_puzzle(), seed)?;
        let mut orbit_of = vec![None; full.board().cells().len()];
        for (orbit, cells) in orbits.iter().enumerate() {
            cells.iter().for_each(|cell| orbit_of[cell.index()] = Some(orbit));
        }
        let mut untried: Vec<usize> = (0..orbits.len()).collect();
        untried.shuffle(&mut annealer.rng);
        Some(Self { annealer, orbits: orbits.to_vec(), allowed: orbit_of.len(), orbit_of, untried })
    }

    /// From now on, walks in a way that starts more slowly, and gets much further in a long run.
    pub fn be_patient(&mut self) {
        self.annealer.be_patient();
    }

    /// From now on, looks for puzzles with this many `clues`, or as nearly as orbits allow.
    pub fn allow(&mut self, clues: usize) {
        self.allowed = clues;
    }

    /// Gives up its own clues and goes on from `puzzle`, which another walk has found.
    pub fn follow(&mut self, puzzle: &Puzzle) {
        self.untried.clear();
        self.annealer.state = self.annealer.assess(puzzle.clues().collect());
    }

    /// Takes `orbit` out if propagation then still solves the puzzle.
    fn thin(&mut self, orbit: usize) -> Option<State> {
        let (clues, _) = self.split(&[orbit]);
        (self.annealer.energy(&clues) == 0).then_some(State { clues, energy: 0, is_unique: true })
    }

    /// Takes out the one of the `held` orbits that is missed the least.
    fn shed(&mut self, mut held: Vec<usize>) -> Option<State> {
        held.shuffle(&mut self.annealer.rng);
        let weakest = held.into_iter().take(COMPARED).min_by_key(|&orbit| {
            let (clues, _) = self.split(&[orbit]);
            self.annealer.energy(&clues)
        })?;
        Some(self.annealer.assess(self.split(&[weakest]).0))
    }

    /// Takes out one of the `held` orbits at random, and fills the room with the best other clues.
    fn exchange(&mut self, held: &[usize]) -> Option<State> {
        let mut leaving = Vec::new();
        if !held.is_empty() {
            leaving.push(held[self.annealer.below(held.len())]);
            // A small orbit, such as a cell on a mirror's axis, only makes room for a large one if
            // another leaves with it.
            let largest = self.orbits.iter().map(Vec::len).max().unwrap_or(0);
            if self.orbits[leaving[0]].len() < largest && self.annealer.rng.random() {
                leaving.push(held[self.annealer.below(held.len())]);
            }
        }
        let (clues, mut tabu) = self.split(&leaving);
        // With only one of its clues barred, an orbit often comes back with a changed value. That is
        // a gentler move than going elsewhere, and a walk needs both.
        if tabu.len() > 1 && self.annealer.rng.random() {
            tabu = vec![tabu[self.annealer.below(tabu.len())]];
        }
        let ceiling = self.annealer.ceiling();
        self.refill(clues, &tabu, ceiling)
            .filter(|state| state.is_unique || state.energy <= ceiling)
    }

    /// Adds orbits to `clues` while any fits, clue by clue and greedily.
    fn refill(&mut self, clues: Vec<Clue>, tabu: &[Clue], ceiling: u32) -> Option<State> {
        let mut state = State { clues, energy: u32::MAX, is_unique: false };
        loop {
            let cells = self.cells_for_next(&state.clues);
            if cells.is_empty() {
                return Some(state);
            }
            let is_last = state.clues.len() + 1 == self.allowed;
            let ceiling = if is_last { ceiling } else { u32::MAX };
            state = self.annealer.with_best_clue(state.clues, &cells, tabu, ceiling)?;
        }
    }

    /// Where a clue can be added to `clues`: in the rest of an orbit that has been begun, or else in
    /// any empty orbit that there is room for.
    fn cells_for_next(&self, clues: &[Clue]) -> Vec<Cell> {
        let mut is_empty = vec![true; self.orbit_of.len()];
        clues.iter().for_each(|clue| is_empty[clue.cell.index()] = false);
        let is_empty = |cell: &&Cell| is_empty[cell.index()];
        let latest = clues.last().and_then(|clue| self.orbit_of[clue.cell.index()]);
        let rest: Vec<Cell> = latest
            .iter()
            .flat_map(|&orbit| &self.orbits[orbit])
            .filter(is_empty)
            .copied()
            .collect();
        if !rest.is_empty() {
            return rest;
        }
        let fitting = self.orbits.iter().filter(|orbit| clues.len() + orbit.len() <= self.allowed);
        fitting.flatten().filter(is_empty).copied().collect()
    }

    /// The orbits that have clues.
    fn held(&self) -> Vec<usize> {
        let begun_by = |clue: &Clue| {
            self.orbit_of[clue.cell.index()].filter(|&orbit| self.orbits[orbit][0] == clue.cell)
        };
        self.annealer.state.clues.iter().filter_map(begun_by).collect()
    }

    /// The clues outside `orbits`, and those in them.
    fn split(&self, orbits: &[usize]) -> (Vec<Clue>, Vec<Clue>) {
        let stays = |clue: &Clue| {
            self.orbit_of[clue.cell.index()].is_none_or(|orbit| !orbits.contains(&orbit))
        };
        self.annealer.state.clues.iter().copied().partition(stays)
    }
}

impl Walk for FewestWalk {
    fn advance(&mut self) -> Option<Unique> {
        if let Some(orbit) = self.untried.pop() {
            let next = self.thin(orbit);
            return self.annealer.enter(next);
        }
        let held = self.held();
        if self.annealer.state.clues.len() > self.allowed {
            let next = self.shed(held);
            return self.annealer.enter(next);
        }
        let next = self.exchange(&held);
        self.annealer.conclude(next)
    }

    fn seek_hard(&mut self) {
        self.annealer.seeks_hard = true;
    }

    fn steps(&self) -> u64 {
        self.annealer.steps()
    }
}
