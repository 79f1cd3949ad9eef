//! Solve, check, count, generate and split Sudoku of any size, single or paired.
//!
//! Everything starts from an [`Engine`]. The default one needs nothing installed.
//!
//! ```
//! use sudoku_engine::{Engine, Verdict, formats::Format, read, write};
//!
//! let puzzle = read("1...\n..2.\n.3..\n...4\n")?;
//! let engine = Engine::default();
//!
//! let solution = engine.solve(&puzzle)?.expect("it has a solution");
//! assert_eq!(write(solution.as_puzzle(), Format::Line), "1243342143122134\n");
//! assert_eq!(engine.check(&puzzle)?, Verdict::Unique(solution));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crates below this one are re-exported, so this is the only dependency to add.

mod auditing;
mod backbone;
mod batch;
mod certify;
mod check;
mod cores;
mod count;
mod engine;
mod enumerate;
mod error;
mod explain;
mod generate;
mod portfolio;
mod query;
mod rate;
mod relabel;
mod solve;
mod split;
mod text;
mod trace;
mod walkthrough;

pub use batch::Delivery;
#[doc(hidden)]
pub use certify::UNFINISHED_PREFIX;
pub use certify::{Certification, solve_with_proof};
pub use check::Verdict;
pub use count::*;
pub use engine::Engine;
pub use error::{Cause, Error, Undecided};
pub use explain::{Conflict, Explanation};
pub use generate::*;
pub use num_bigint::BigUint;
pub use rate::{Grade, rate};
pub use sudoku_audit as audit;
pub use sudoku_canonical::{Isomorphism, NotClassic, canonical};
pub use sudoku_dimacs as dimacs;
pub use sudoku_encoding as encoding;
pub use sudoku_formats as formats;
pub use sudoku_proof as proof;
pub use sudoku_puzzle as puzzle;
pub use sudoku_puzzle::{Puzzle, Solution};
pub use sudoku_solvers as solvers;
pub use sudoku_steps as steps;
pub use text::{read, read_all, write};
pub use trace::{Seconds, Trace};
