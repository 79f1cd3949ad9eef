//! Certificates of Sudoku verdicts, and the checker of DRAT proofs.
//!
//! This crate is what a reader has to trust when [`verify`] accepts a folder, together with the
//! rules as `sudoku-sat-puzzle` states them. It uses no search, no presolve and no solver, and it
//! has its own encoding, [`Formula`], which never changes within a version of the format.
//!
//! ```
//! use sudoku_dimacs::read_cnf;
//! use sudoku_proof::check_drat;
//!
//! let cnf = read_cnf("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n".as_bytes())?;
//! assert!(check_drat(&cnf, "1 0\n0\n".as_bytes(), &|| false).is_ok());
//! assert!(check_drat(&cnf, "0\n".as_bytes(), &|| false).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod certificate;
mod drat;
mod error;
mod folder;
mod formula;
mod json;
mod reader;

pub use certificate::{Certificate, Claim};
pub use drat::check_drat;
pub use error::Error;
pub use folder::{FORMULA_FILE, PROOF_FILE, PUZZLE_FILE, verify, verify_with};
pub use formula::Formula;
