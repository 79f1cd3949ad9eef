//! Puts replies on stdout or in a file, and their messages on stderr.

use std::{
    collections::HashSet,
    io,
    path::Path,
    time::{Duration, Instant},
};

use sudoku_engine::{formats::Writer, solvers::Stop};

use crate::{
    class::Class,
    exit::{Exit, Failure, say},
    output::Output,
    reply::Reply,
};

/// Replies that follow each other within this time are not flushed one by one.
const QUICK: Duration = Duration::from_micros(200);

/// Prints replies and keeps the worst outcome.
pub(crate) struct Printer {
    writer: Writer<Output>,
    worst: Exit,
    has_result: bool,
    last_printed: Option<Instant>,
    warnings: HashSet<String>,
    classes: HashSet<Class>,
    /// How many replies were left out, because one of their class came before.
    pub(crate) copies: u64,
}

impl Printer {
    pub(crate) fn open(path: Option<&Path>) -> io::Result<Self> {
        Ok(Self {
            writer: Writer::new(Output::open(path)?),
            worst: Exit::Yes,
            has_result: false,
            last_printed: None,
            warnings: HashSet::new(),
            classes: HashSet::new(),
            copies: 0,
        })
    }

    pub(crate) fn print(&mut self, reply: Reply) -> io::Result<()> {
        if reply.class.is_some_and(|class| !self.classes.insert(class)) {
            self.copies += 1;
            return Ok(());
        }
        reply.pieces.iter().try_for_each(|(text, style)| self.writer.write(text, style))?;
        reply
            .appendix
            .iter()
            .try_for_each(|(text, style)| self.writer.write_at_end(text, style))?;
        let warning = reply.warning.filter(|it| self.warnings.insert(it.clone()));
        let message = reply.refusal.map(|it| it.to_string()).or(reply.message);
        for message in warning.into_iter().chain(message) {
            // On one terminal, a message should follow the line that it is about.
            self.flush()?;
            say(message);
        }
        self.worst = self.worst.max(reply.exit);
        self.has_result |= reply.exit != Exit::Error;
        Ok(())
    }

    /// Prints, and flushes unless replies come so fast that the buffer soon fills by itself.
    pub(crate) fn print_promptly(&mut self, reply: Reply) -> io::Result<()> {
        self.print(reply)?;
        let previous = self.last_printed.replace(Instant::now());
        if previous.is_none_or(|time| time.elapsed() > QUICK) { self.flush() } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }

    /// Ends the output. A file keeps its old content if there is nothing but errors to put in it.
    pub(crate) fn finish(self) -> Result<Exit, Failure> {
        let (output, warnings) = self.writer.finish_with_warnings()?;
        warnings.into_iter().for_each(say);
        if self.has_result || self.worst == Exit::Yes {
            output.commit()?;
        }
        Ok(self.worst)
    }

    /// Ends the output as [`Printer::finish`] does, unless a signal has left it incomplete.
    pub(crate) fn finish_unless(self, interrupted: &Stop) -> Result<Exit, Failure> {
        if !interrupted.is_set() {
            return self.finish();
        }
        Ok(self.abandon()?.max(Exit::interrupted()))
    }

    /// Ends output that is incomplete, and so must not take the place of a file.
    pub(crate) fn abandon(self) -> Result<Exit, Failure> {
        self.writer.finish()?;
        Ok(self.worst)
    }
}
