//! One interface to external SAT solvers, embedded CaDiCaL and races of them.
//!
//! A model that leaves a [`Solver`] has been checked against the clauses. A claim that there is no
//! model is not checked here; [`Solver::prove`] has the solver back it with a DRAT proof.
//!
//! ```
//! use sudoku_dimacs::{Answer, read_cnf};
//! use sudoku_solvers::{Stop, resolve};
//!
//! let cnf = read_cnf("p cnf 2 2\n1 2 0\n-1 0\n".as_bytes())?;
//! let solver = resolve(&["builtin".to_owned()], None)?;
//! assert!(matches!(solver.solve(&cnf, &Stop::never())?.answer, Answer::Satisfiable(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builtin;
mod checker;
mod command_line;
mod counter;
mod dialect;
mod error;
mod external;
mod installed;
mod keep;
mod packed;
mod process;
mod proof_file;
mod race;
mod resolve;
mod run;
mod session;
mod solver;
mod stop;
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;
mod tracing;

pub use builtin::Builtin;
pub use checker::{Checker, Judgement};
pub use counter::{Counter, ModelCount};
pub use error::SolverError;
pub use external::External;
pub use installed::{Installed, installed};
#[doc(hidden)]
pub use process::ProcessTree;
pub use race::Race;
pub use resolve::resolve;
pub use session::{Config, Session};
pub use solver::{Outcome, Solver};
pub use stop::Stop;
#[doc(hidden)]
pub use stop::Until;
