//! How a tool starts, speaks on stderr, and ends.

use std::{
    ffi::OsString,
    fmt::Display,
    io::{self, Write},
    process::ExitCode,
    sync::OnceLock,
};

use clap::{ArgMatches, Command, Parser};
use sudoku_engine::Error;

use crate::signals;

/// A tool: its flags, and what it does with them.
pub trait Tool: Parser {
    /// Does the work.
    fn run(self) -> Result<Exit, Failure>;
}

/// The outcomes, from best to worst. Over many puzzles the worst wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    /// Solved, unique, counted, written.
    Yes,
    /// A definite no.
    No,
    /// Time or memory ran out.
    Undecided,
    /// Bad usage, unreadable input, or a solver that failed.
    Error,
}

/// What ends a tool early.
pub type Failure = Box<dyn std::error::Error + Send + Sync>;

static NAME: OnceLock<String> = OnceLock::new();

/// Runs the tool `T`.
pub fn main<T: Tool>() -> ExitCode {
    Program::of::<T>().run(std::env::args_os().collect()).into()
}

/// A [`Tool`] without its type, so that what all tools share is compiled only once.
pub(crate) struct Program {
    pub(crate) command: fn() -> Command,
    work: fn(&mut ArgMatches) -> Result<Exit, Failure>,
}

impl Program {
    pub(crate) const fn of<T: Tool>() -> Self {
        let work =
            |flags: &mut _| T::from_arg_matches_mut(flags).unwrap_or_else(|e| e.exit()).run();
        Self { command: T::command, work }
    }

    pub(crate) fn run(&self, arguments: Vec<OsString>) -> u8 {
        let command = (self.command)();
        NAME.get_or_init(|| command.get_name().to_owned());
        let start = |()| (self.work)(&mut command.get_matches_from(arguments));
        let outcome = signals::listen().map_err(Failure::from).and_then(start);
        let exit = outcome.unwrap_or_else(|failure| {
            // Whoever reads our output has seen enough.
            if failure
                .downcast_ref::<io::Error>()
                .is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe)
            {
                return Exit::Yes;
            }
            say(&failure);
            failure.downcast_ref().map_or(Exit::Error, Exit::of)
        });
        exit.code()
    }
}

impl Exit {
    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Yes => 0,
            Self::No => 1,
            Self::Error => 2,
            Self::Undecided => 3,
        }
    }

    /// The outcome of a run that a signal cut short. It says so, since the output cannot show it.
    pub(crate) fn interrupted() -> Self {
        say("interrupted");
        Self::Undecided
    }

    pub(crate) fn of(error: &Error) -> Self {
        if matches!(error, Error::Undecided(_)) { Self::Undecided } else { Self::Error }
    }
}

/// Writes a message on stderr, after the tool's name. A closed stderr is no reason to stop.
pub(crate) fn say(message: impl Display) {
    // A message may quote its input, which must not steer the terminal.
    let message =
        message.to_string().replace(|it: char| it.is_control() && !"\n\t".contains(it), "\u{fffd}");
    let line = format!("{}: {message}\n", NAME.get().map_or("sudoku-sat", String::as_str));
    let _ = io::stderr().write_all(line.as_bytes());
}
