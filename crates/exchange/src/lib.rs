//! Local search for unique Sudoku with few clues, or with clues in given cells.
//!
//! Both searches are simulated annealing over sets of clues. The *energy* of a set is the number of
//! candidates that propagation leaves, and a move exchanges a clue for the best other one, whatever
//! solution results. Every set that a walk holds has a solution, and sets of low energy often have
//! only one. Unlike "unique or not", the energy tells a walk that it is getting closer.
//!
//! A walk counts its effort in steps, never in time, and uses no floating point, so its seed alone
//! decides what it finds.

mod annealer;
mod fewest;
mod pattern;
mod shortlist;
mod solver;
mod temperature;
mod witness;

pub use fewest::FewestWalk;
pub use pattern::PatternWalk;
pub use witness::Witnesses;

use sudoku_puzzle::{Puzzle, Solution};

/// A puzzle that a walk has found to be unique.
#[derive(Clone, Debug)]
pub struct Unique {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// Its solution.
    pub solution: Solution,
}

/// A search that goes move by move, so that several can share a core and any can be stopped.
pub trait Walk: Send {
    /// Makes one move, and gives the puzzle if that led to a unique one.
    fn advance(&mut self) -> Option<Unique>;

    /// From now on, also looks for puzzles that singles and locked candidates do not solve. By itself
    /// a walk finds hardly any.
    fn seek_hard(&mut self);

    /// The work done so far, in steps of about ten nanoseconds. Every move adds to it.
    fn steps(&self) -> u64;
}
