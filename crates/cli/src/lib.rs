//! The command-line tools. Their interface is their flags, words and exit codes; this library only
//! lets the binaries, the man pages and the Python package share them. Programs should use `sudoku-sat-engine`.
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
pub mod keywords;
mod output;
mod printer;
mod reply;
mod signals;
pub mod tools;

pub use exit::{Exit, Failure, Tool, main};
