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

use std::ffi::OsString;

use clap::Command;
use rand::{TryRngCore, rand_core::OsError, rngs::OsRng};
use sudoku_engine::{
    formats::{Format, Style, Symbols},
    puzzle::Shape,
};

pub use self::{
    audit::Audit,
    bench::Bench,
    check::Check,
    convert::Convert,
    count::Count,
    decode::Decode,
    encode::Encode,
    explain::Explain,
    generate::{Generate, Recipes},
    run::Run,
    solve::Solve,
    split::Split,
    verify::Verify,
};
pub(crate) use self::{count::CountingFlags, generate::RecipeFlags};
use crate::exit::Program;

/// The start of our own CNF comments, which travel with a solver's answer.
const OUR_COMMENTS: &str = "sudoku";

const ALL: &[Program] = &[
    Program::of::<Audit>(),
    Program::of::<Bench>(),
    Program::of::<Check>(),
    Program::of::<Convert>(),
    Program::of::<Count>(),
    Program::of::<Decode>(),
    Program::of::<Encode>(),
    Program::of::<Explain>(),
    Program::of::<Generate>(),
    Program::of::<Run>(),
    Program::of::<Solve>(),
    Program::of::<Split>(),
    Program::of::<Verify>(),
];

/// The flags of every tool, from which the man pages and the completions are made.
pub fn commands() -> Vec<Command> {
    ALL.iter().map(|program| (program.command)()).collect()
}

/// Runs the tool with this `name`, if there is one, and gives its exit code. It takes over the
/// process as its own program would, and `arguments` start with that program's name.
pub fn run_named(name: &str, arguments: Vec<OsString>) -> Option<u8> {
    let program = ALL.iter().find(|program| (program.command)().get_name() == name)?;
    Some(program.run(arguments))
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
