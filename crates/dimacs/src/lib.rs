//! Literals, clause sinks, at-most-one encodings and DIMACS text. Nothing here knows Sudoku.

mod amo;
mod check;
mod components;
mod header_fault;
mod lit;
mod model;
mod parse_error;
mod read_answer;
mod read_cnf;
mod scanner;
mod sink;
mod text;
mod write;
mod write_answer;

pub use amo::{Amo, Cost, Helpers};
pub use check::{BadModel, check_model};
#[doc(hidden)]
pub use components::components;
pub use header_fault::HeaderFault;
pub use lit::{Lit, Var};
pub use model::{Answer, Model};
pub use parse_error::{Cause, MAX_READ_VARIABLE, ParseError};
pub use read_answer::{Transcript, read_answer};
pub use read_cnf::{CnfFile, Preamble, read_cnf, read_cnf_leniently, read_preamble};
pub use sink::{ClauseSink, Cnf, Each, Halted, Header};
pub use write::write_cnf;
pub use write_answer::write_answer;
