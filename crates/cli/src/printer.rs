//! Puts replies on stdout or in a file, and their messages on stderr.

use std::{
    io,
    path::Path,
    time::{Duration, Instant},
};

use sudoku_engine::{formats::Writer, solvers::Stop};

use crate::{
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
}

impl Printer {
    pub(crate) fn open(path: Option<&Path>) -> io::Result<Self> {
        Ok(Self {
            writer: Writer::new(Output::open(path)?),
            worst: Exit::Yes,
            has_result: false,
            last_printed: None,
        })
    }

    pub(crate) fn print(&mut self, reply: Reply) -> io::Result<()> {
        reply.pieces.iter().try_for_each(|(text, style)| self.writer.write(text, style))?;
        if let Some(message) = reply.refusal.map(|it| it.to_string()).or(reply.message) {
            // On one terminal, a message should follow the line that it is about.
            self.flush()?;
            say(message);
        }
        self.worst = self.worst.max(reply.exit);
        self.has_result |= reply.exit != Exit::Error;
        Ok(())
    }

    /// Keeps the data of `reply` until all the rest is printed, as a book does its answers.
    pub(crate) fn print_at_end(&mut self, reply: Reply) -> io::Result<()> {
        reply.pieces.iter().try_for_each(|(text, style)| self.writer.write_at_end(text, style))?;
        self.print(Reply { pieces: Vec::new(), ..reply })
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
        let output = self.writer.finish()?;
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
        self.writer.finish()?;
        Ok(self.worst.max(Exit::interrupted()))
    }
}
