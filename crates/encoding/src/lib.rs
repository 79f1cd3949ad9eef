//! Sudoku to clauses, and models back to solutions.
//!
//! A [`Formula`] streams a puzzle's clauses and decodes their models. Where only text travels,
//! [`Metadata`] decodes from the CNF's comments, and [`decode_bare`] from the model alone. All three
//! return verified solutions only. For somebody else's formula, [`detect`] finds the numbering.
//!
//! ```
//! use sudoku_dimacs::Cnf;
//! use sudoku_encoding::{Formula, Options};
//! use sudoku_puzzle::{Board, Puzzle, Shape};
//!
//! let empty = Puzzle::empty(Board::new(Shape::new("3x3".parse()?)));
//! let formula = Formula::new(&empty, Options::default())?;
//! assert_eq!(formula.header().variables, 729);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bare;
mod clauses;
mod common_clauses;
mod constraints;
mod detect;
mod error;
mod formula;
mod guess;
mod hints;
mod limits;
mod linear;
mod marker;
mod metadata;
mod options;
mod positional;
mod reading;
mod size;
mod stats;
mod usual;
mod variables;

pub use bare::decode_bare;
pub use detect::{Detected, detect};
pub use error::{DecodeError, EncodeError};
pub use formula::Formula;
pub use guess::decode_by_guess;
pub use hints::Hints;
pub use limits::{MAX_CLAUSES, MAX_VARIABLES};
pub use linear::{Linear, NumberingError};
pub use metadata::Metadata;
pub use options::{Encoding, Numbering, Options, Presolve, Sums};
pub use positional::Positional;
pub use stats::{ClauseKind, KindStats, Stats};
pub use sudoku_dimacs::Amo;
// The names under which these types were first released.
pub use {ClauseKind as Constraint, KindStats as Tally, Metadata as Legend};
