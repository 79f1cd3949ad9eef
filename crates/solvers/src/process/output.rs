//! Reads a running program's stdout while draining its stderr, holding only the end of each.

use std::fs::File;
use std::io::{self, ErrorKind, PipeReader, PipeWriter, Read, Write};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags};

use super::group::Group;
use super::wait::wait;
use crate::Stop;

/// How much of the end of a stream an error message shows: enough for a cause, not a whole log.
const TAIL_BYTES: usize = 2000;
const TAIL_LINES: usize = 10;
/// The most that `--keep` saves of one stream, so that endless output does not fill the disk.
const MAX_COPY_BYTES: u64 = 1 << 30;

/// A running program. Reading gives its stdout, ends when it exits, and fails once stopped.
pub(crate) struct Process<'a> {
    group: Group,
    stdout: Stream,
    stderr: Stream,
    exited: bool,
    stop: &'a Stop,
    start: Instant,
}

/// How a program ended.
pub(crate) struct Ending {
    pub(crate) status: ExitStatus,
    /// The end of its stderr or, if that is empty, of its stdout.
    pub(crate) last_words: String,
}

impl<'a> Process<'a> {
    /// Starts `command`. If it has to be ended, it has `grace` to tidy up.
    pub(crate) fn spawn(mut command: Command, grace: Duration, stop: &'a Stop) -> io::Result<Self> {
        let ((stdout, out), (stderr, err)) = (Stream::new()?, Stream::new()?);
        command.stdout(out).stderr(err);
        let group = Group::spawn(command, grace)?;
        Ok(Self { group, stdout, stderr, exited: false, stop, start: Instant::now() })
    }

    pub(crate) fn copy_to(&mut self, stdout: File, stderr: File) {
        (self.stdout.copy, self.stderr.copy) = (Some(stdout), Some(stderr));
    }

    /// Waits for the program to exit, dropping the output that nobody has read.
    pub(crate) fn finish(mut self) -> io::Result<Ending> {
        io::copy(&mut self, &mut io::sink())?;
        self.stdout.copy_error.take().or(self.stderr.copy_error.take()).map_or(Ok(()), Err)?;
        let last_words = match self.stderr.last_lines() {
            lines if lines.is_empty() => self.stdout.last_lines(),
            lines => lines,
        };
        Ok(Ending { status: self.group.end()?, last_words })
    }

    /// Called once the program has exited. All that it wrote is in the pipes by then, so whatever
    /// its leftover children write later is ignored.
    fn wind_up(&mut self) -> io::Result<()> {
        self.exited = true;
        self.group.end()?;
        self.stdout.seal()?;
        self.stderr.seal()?;
        while self.stderr.skip()? > 0 {}
        Ok(())
    }

    fn await_news(&self) -> io::Result<()> {
        let events = [self.stdout.event(), self.stderr.event(), self.group.exit_event()];
        wait(&mut events.into_iter().flatten().collect::<Vec<_>>(), self.start)
    }
}

impl Read for Process<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            self.stop.check()?;
            if !self.exited && self.group.has_exited() {
                self.wind_up()?;
            }
            self.stderr.skip()?;
            let length = self.stdout.read_ready(buffer)?;
            if length > 0 || self.exited || buffer.is_empty() {
                return Ok(length);
            }
            self.await_news()?;
        }
    }
}

/// One pipe from the program.
struct Stream {
    pipe: PipeReader,
    /// How much more may be read: no limit while the program runs, 0 once the pipe is closed.
    remaining: u64,
    tail: Vec<u8>,
    copy: Option<File>,
    copied: u64,
    copy_error: Option<io::Error>,
}

impl Stream {
    fn new() -> io::Result<(Self, PipeWriter)> {
        let (pipe, writer) = io::pipe()?;
        rustix::io::ioctl_fionbio(&pipe, true)?;
        let (tail, remaining) = (Vec::new(), u64::MAX);
        Ok((Self { pipe, remaining, tail, copy: None, copied: 0, copy_error: None }, writer))
    }

    fn event(&self) -> Option<PollFd<'_>> {
        (self.remaining > 0).then(|| PollFd::new(&self.pipe, PollFlags::IN))
    }

    /// Ends the stream after what is in the pipe now.
    fn seal(&mut self) -> io::Result<()> {
        self.remaining = rustix::io::ioctl_fionread(&self.pipe)?;
        Ok(())
    }

    fn skip(&mut self) -> io::Result<usize> {
        self.read_ready(&mut [0; 16 << 10])
    }

    /// Reads what is there without waiting, which may be nothing.
    fn read_ready(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match (&self.pipe).take(self.remaining).read(buffer) {
            Ok(0) if !buffer.is_empty() => self.remaining = 0,
            Ok(length) => {
                self.remaining -= length as u64;
                self.note(&buffer[..length]);
                return Ok(length);
            }
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            Err(error) => return Err(error),
        }
        Ok(0)
    }

    fn note(&mut self, bytes: &[u8]) {
        self.tail.extend_from_slice(&bytes[bytes.len().saturating_sub(TAIL_BYTES)..]);
        self.tail.drain(..self.tail.len().saturating_sub(TAIL_BYTES));
        if let Some(copy) = self.copy.as_mut().filter(|_| self.copied < MAX_COPY_BYTES) {
            self.copied += bytes.len() as u64;
            self.copy_error = self.copy_error.take().or(copy.write_all(bytes).err());
        }
    }

    /// The last lines, without control characters that could upset a terminal.
    fn last_lines(&self) -> String {
        let is_unsafe = |letter: char| letter.is_control() && letter != '\n';
        let text = String::from_utf8_lossy(&self.tail).replace(is_unsafe, " ");
        let lines: Vec<_> =
            text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect();
        lines[lines.len().saturating_sub(TAIL_LINES)..].join("\n")
    }
}
