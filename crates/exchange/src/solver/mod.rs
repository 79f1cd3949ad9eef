//! A small bit-parallel backtracking solver, made for millions of similar, easy questions.
//!
//! The general searches take longer to set up than this one takes to answer. It does not learn, so
//! every question comes with a [`Limit`]. Its answers and its count of steps are the same on every
//! processor.

mod backtrack;
mod propagate;
mod row;
mod tables;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

use sudoku_puzzle::{Board, Cell, Clue, Value};

use backtrack::RowSolver;
use sudoku_lanes::Portable;

/// Answers questions about one loaded puzzle with a few more clues.
pub(crate) trait Solver: Send {
    /// Loads the puzzle with these `clues`. False if propagation refutes it.
    fn load(&mut self, clues: &[Clue]) -> bool;

    /// The values that propagation has left to `cell`, with bit 0 for the first.
    fn values(&self, cell: Cell) -> u32;

    /// How many candidates beyond one for each cell propagation leaves after `more` clues, unless
    /// it refutes them.
    fn look_ahead(&mut self, more: &[Clue]) -> Option<u32>;

    /// Searches for the solutions that have `more` clues, until `limit` is reached.
    fn explore(&mut self, more: &[Clue], limit: Limit) -> Tree;

    /// The first solution of the last search that found any.
    fn first_solution(&self) -> Vec<Option<Value>>;

    /// The work done so far. A step is one pass over one row, about ten nanoseconds.
    fn steps(&self) -> u64;
}

/// The leaves of a search tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tree {
    pub(crate) solutions: u32,
    pub(crate) dead_ends: u32,
    /// Whether these are all of them.
    pub(crate) is_complete: bool,
}

/// Where a search gives up: at this many solutions, or at this many leaves of both kinds.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub(crate) solutions: u32,
    pub(crate) leaves: u32,
}

impl Tree {
    pub(crate) fn is_unique(self) -> bool {
        self.is_complete && self.solutions == 1
    }
}

impl Limit {
    #[inline(always)]
    fn is_reached_by(self, tree: Tree) -> bool {
        tree.solutions >= self.solutions || tree.solutions + tree.dead_ends >= self.leaves
    }
}

/// The fastest solver for `board`, if it has at most 32 values and no sum or automaton.
pub(crate) fn solver(board: &Board) -> Option<Box<dyn Solver>> {
    #[cfg(target_arch = "x86_64")]
    if let Some(solver) = x86::solver(board) {
        return Some(solver);
    }
    portable_solver(board)
}

fn portable_solver(board: &Board) -> Option<Box<dyn Solver>> {
    // Few x86 processors lack AVX2, too few to compile the faster of these two for them.
    #[cfg(any(test, not(target_arch = "x86_64")))]
    if let Some(solver) = RowSolver::<Portable<16>>::boxed(board) {
        return Some(solver);
    }
    RowSolver::<Portable<32>>::boxed(board)
}

/// The positions of the bits of `set`, lowest first.
#[inline(always)]
pub(crate) fn bits(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then_some(set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}
