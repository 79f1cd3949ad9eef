//! The command-line tools. Their interface is their flags, words and exit codes; this library only
//! lets the binaries and the man pages share them. Programs should use `sudoku-sat-engine`.
#![doc(hidden)]

mod batch;
mod certifier;
mod class;
mod cnf;
mod compression;
mod exit;
mod flags;
mod found;
mod input;
mod output;
mod printer;
mod reply;
mod signals;
pub mod tools;

pub use exit::{Exit, Failure, Tool, main};
