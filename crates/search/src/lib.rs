//! Searches that work on a Sudoku directly, without a formula.
//!
//! Each is deterministic: it counts its effort in steps, never in time, and draws its random
//! numbers from a seed. None verifies what it finds; that is the caller's job.

mod backtracking;
mod belief;
mod bitboard;
mod cdcl;
mod relaxation;
mod repair;

pub use backtracking::Backtracker;
pub use belief::Belief;
pub use bitboard::{Bitboard, Filled, Instructions};
pub use cdcl::{Learner, Pace};
pub use repair::Repair;
pub use sudoku_cover::Cover;

use sudoku_puzzle::Value;

/// A search that runs in slices, so that several can share a core and any can be stopped.
pub trait Search: Send {
    /// Goes on for about `effort` steps, each a few nanoseconds long.
    fn advance(&mut self, effort: u64) -> Progress;
}

/// Where a slice of search has got to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Progress {
    /// A value for every cell.
    Found(Vec<Option<Value>>),
    /// There is no solution, or none besides those already found.
    Exhausted,
    /// The effort is spent.
    Paused,
}
