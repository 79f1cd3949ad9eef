//! One file for each tool, all of one shape: its flags, then `run`.

mod audit;
mod bench;
mod check;
mod convert;
mod count;
mod decode;
mod encode;
mod explain;
mod generate;
mod run;
mod solve;
mod split;
mod verify;

use clap::{Command, CommandFactory};
use rand::{TryRngCore, rand_core::OsError, rngs::OsRng};
use sudoku_engine::{
    formats::{Format, Style, Symbols},
    puzzle::Shape,
};

pub use self::{
    audit::Audit, bench::Bench, check::Check, convert::Convert, count::Count, decode::Decode,
    encode::Encode, explain::Explain, generate::Generate, run::Run, solve::Solve, split::Split,
    verify::Verify,
};

/// The start of our own CNF comments, which travel with a solver's answer.
const OUR_COMMENTS: &str = "sudoku";

/// The flags of every tool, from which the man pages and the completions are made.
pub fn commands() -> Vec<Command> {
    vec![
        Audit::command(),
        Bench::command(),
        Check::command(),
        Convert::command(),
        Count::command(),
        Decode::command(),
        Encode::command(),
        Explain::command(),
        Generate::command(),
        Run::command(),
        Solve::command(),
        Split::command(),
        Verify::command(),
    ]
}

/// The style of grids that come from no file.
fn default_style(shape: &Shape, symbols: Option<Symbols>) -> Style {
    let format = if shape.grids() > 1 { Format::Csv } else { Format::Grid };
    Style::new(format).with_symbols(symbols.unwrap_or_default())
}

/// A seed from the system. It has 53 bits, which survive any JSON reader.
fn random_seed() -> Result<u64, OsError> {
    OsRng.try_next_u64().map(|bits| bits >> 11)
}
