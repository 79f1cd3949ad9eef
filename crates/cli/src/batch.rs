//! The loop that most tools share: puzzles in, replies out, in order and as they come.

use std::{io, time::Duration};

use sudoku_engine::{
    Delivery, Engine, Error,
    formats::{Format, Style},
    solvers::Stop,
};

use crate::{
    exit::{Exit, Failure},
    flags::{OutputFlags, Setup},
    input::{Found, Unread},
    printer::Printer,
    reply::{Reply, Screen},
    signals,
};

/// About how many cells are read ahead of the workers.
const CELLS_AHEAD: usize = 1 << 17;
const PUZZLES_AHEAD: usize = 2048;

/// An engine that signals stop, and the way that its answers are shown.
pub(crate) struct Batch {
    pub(crate) engine: Engine,
    pub(crate) interrupted: Stop,
    pub(crate) screen: Screen,
    timeout: Option<Duration>,
}

impl Batch {
    pub(crate) fn start(Setup { engine, timeout }: Setup, screen: Screen) -> io::Result<Self> {
        let interrupted = signals::stop()?;
        Ok(Self { engine: engine.with_stop(interrupted.clone()), interrupted, screen, timeout })
    }

    /// Answers each of `puzzles`, which may come with something `T`, on all cores.
    pub(crate) fn run<T: Send + 'static>(
        setup: Setup,
        puzzles: impl Iterator<Item = (Result<Found, Unread>, T)> + Send + 'static,
        output: &OutputFlags,
        screen: Screen,
        answer: impl Fn(&Engine, &Found, T) -> Result<Reply, Error> + Sync,
    ) -> Result<Exit, Failure> {
        let mut puzzles = puzzles.peekable();
        let cells = match puzzles.peek() {
            Some((Ok(found), _)) => found.entry.puzzle.cells().len(),
            _ => 1,
        };
        let batch = Self::start(setup, screen)?;
        let mut printer = Printer::open(output.path())?;
        batch.engine.batch(
            puzzles,
            (CELLS_AHEAD / cells).clamp(1, PUZZLES_AHEAD),
            |engine, (found, extra)| {
                batch.reply(engine, found, |engine, found| answer(engine, found, extra))
            },
            |next| match next {
                Delivery::Result(reply) => printer.print(reply),
                Delivery::Lull => printer.flush(),
            },
        )?;
        printer.finish_unless(&batch.interrupted)
    }

    /// What `answer` says about a puzzle, or the placeholder for whatever got in its way.
    pub(crate) fn reply(
        &self,
        engine: &Engine,
        found: Result<Found, Unread>,
        answer: impl FnOnce(&Engine, &Found) -> Result<Reply, Error>,
    ) -> Reply {
        match found {
            Ok(found) => self.for_one_puzzle(engine, |engine| {
                let reply = answer(engine, &found).unwrap_or_else(|error| {
                    let why = format!("{}: {}", found.place(), self.describe(&error));
                    self.screen.placeholder(Exit::of(&error), why, &found.entry.style, engine)
                });
                reply.about(|| found.place())
            }),
            Err(Unread::File(error)) => Reply::new(Exit::Error).saying(error.to_string()),
            Err(error) => self.screen.placeholder(
                Exit::Error,
                error.to_string(),
                &Style::new(Format::Line),
                engine,
            ),
        }
    }

    /// Runs `work` with the clock and the trace started afresh.
    pub(crate) fn for_one_puzzle<R>(&self, engine: &Engine, work: impl FnOnce(&Engine) -> R) -> R {
        match (self.timeout, self.screen.json) {
            (None, false) => work(engine),
            (None, true) => work(&engine.clone().traced()),
            (Some(timeout), false) => work(&engine.clone().with_timeout(timeout)),
            (Some(timeout), true) => work(&engine.clone().with_timeout(timeout).traced()),
        }
    }

    /// The message for `error`.
    pub(crate) fn describe(&self, error: &Error) -> String {
        match error {
            Error::Undecided(_) if self.interrupted.is_set() => signals::CAUSE.to_owned(),
            _ => error.to_string(),
        }
    }
}
