//! Splits DIMACS text into lines and words, in constant memory however long a line is.

use std::io::{BufRead, ErrorKind};

use crate::parse_error::{MAX_COMMENT_BYTES, MAX_SKIPPED_BYTES};
use crate::text::Text;
use crate::{Cause, Lit, MAX_READ_VARIABLE, ParseError};

/// Longer than any keyword or literal. A longer word comes out in pieces.
const MAX_WORD: usize = 32;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(crate) struct Scanner<R> {
    input: Text<R>,
    line: u64,
    /// What ends a line besides `\n`. At first that is `\r`, as old editors write it. Once a `\n`
    /// has come, a `\r` is a blank, so that one inside a comment does not start a line.
    other_break: u8,
    word: Vec<u8>,
    trailing_blank: bool,
    is_at_start: bool,
}

impl<R: BufRead> Scanner<R> {
    pub(crate) fn new(input: R) -> Self {
        let (input, word) = (Text::new(input), Vec::with_capacity(MAX_WORD));
        Self { input, line: 1, other_break: b'\r', word, trailing_blank: false, is_at_start: true }
    }

    /// An error at the current line.
    pub(crate) fn error(&self, cause: Cause) -> ParseError {
        ParseError { line: self.line, cause }
    }

    /// The current line, from 1.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// The latest word; empty at the end of a line.
    pub(crate) fn word(&self) -> &[u8] {
        &self.word
    }

    pub(crate) fn word_text(&self) -> String {
        String::from_utf8_lossy(&self.word).into_owned()
    }

    /// Moves to the next word of this line, if it has one.
    #[inline]
    pub(crate) fn next_word(&mut self) -> Result<bool, Cause> {
        self.word.clear();
        self.trailing_blank = self.peek()? == Some(b' ');
        while self.peek()?.is_some_and(|byte| byte.is_ascii_whitespace() && !self.is_break(byte)) {
            self.input.consume(1);
        }
        while let Some(byte) = self.peek()? {
            if byte.is_ascii_whitespace() || self.word.len() == MAX_WORD {
                break;
            }
            self.word.push(byte);
            self.input.consume(1);
        }
        if std::mem::take(&mut self.is_at_start) && self.word.starts_with(BYTE_ORDER_MARK) {
            self.word.drain(..BYTE_ORDER_MARK.len());
            if self.word.is_empty() {
                return self.next_word();
            }
        }
        Ok(!self.word.is_empty())
    }

    /// After a line's last word: whether a space and a real line break followed it.
    pub(crate) fn ends_in_space_and_break(&mut self) -> Result<bool, Cause> {
        Ok(self.trailing_blank && self.peek()?.is_some_and(|byte| self.is_break(byte)))
    }

    /// Skips the rest of this line, and tells whether there is another.
    pub(crate) fn next_line(&mut self) -> Result<bool, Cause> {
        self.rest_of_line(0)?;
        if self.peek()? == Some(b'\r') {
            self.input.consume(1);
        }
        if self.peek()? == Some(b'\n') {
            self.input.consume(1);
            self.other_break = b'\n';
        }
        let more = self.peek()?.is_some();
        self.line += u64::from(more);
        Ok(more)
    }

    /// The text of the comment whose first word was just read, without its `c `.
    /// Only the first `limit` bytes or so are kept.
    pub(crate) fn comment(&mut self, limit: usize) -> Result<String, Cause> {
        let mut text = self.word[1..].to_vec();
        if text.is_empty() && self.peek()? == Some(b' ') {
            self.input.consume(1);
        }
        text.append(&mut self.rest_of_line(limit)?);
        text.pop_if(|last| *last == b'\r');
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    /// The latest word as a literal; `None` is the closing 0.
    #[inline]
    pub(crate) fn literal(&self) -> Result<Option<Lit>, Cause> {
        let (sign, digits) = match self.word() {
            [b'-', digits @ ..] => (-1, digits),
            [b'+', digits @ ..] | digits => (1, digits),
        };
        match natural(digits) {
            Some(number) if number > MAX_READ_VARIABLE.into() => {
                Err(Cause::VariableTooHigh(String::from_utf8_lossy(digits).into_owned()))
            }
            Some(number) if self.word.len() < MAX_WORD => {
                Ok(Lit::from_dimacs(sign * number as i32))
            }
            _ => Err(Cause::NotALiteral(self.word_text())),
        }
    }

    /// Moves to the line break and returns the first `limit` bytes on the way.
    fn rest_of_line(&mut self, limit: usize) -> Result<Vec<u8>, Cause> {
        let (mut kept, mut skipped) = (Vec::new(), 0);
        let breaks = [b'\n', self.other_break];
        while self.peek()?.is_some_and(|byte| !breaks.contains(&byte)) {
            let buffer = self.input.fill_buf()?;
            let end = buffer.iter().position(|&byte| byte == breaks[0] || byte == breaks[1]);
            let length = end.unwrap_or(buffer.len());
            kept.extend_from_slice(&buffer[..length.min(limit - kept.len())]);
            self.input.consume(length);
            skipped += length;
            if skipped > MAX_SKIPPED_BYTES {
                return Err(Cause::LineTooLong);
            }
        }
        Ok(kept)
    }

    #[inline]
    fn is_break(&self, byte: u8) -> bool {
        byte == b'\n' || byte == self.other_break
    }

    #[inline]
    fn peek(&mut self) -> Result<Option<u8>, Cause> {
        loop {
            match self.input.fill_buf() {
                Ok(buffer) => return Ok(buffer.first().copied()),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
    }
}

/// The number that `digits` spell, or `u64::MAX` if it is larger.
#[inline]
pub(crate) fn natural(digits: &[u8]) -> Option<u64> {
    let append = |number: u64, digit: &u8| {
        digit
            .is_ascii_digit()
            .then(|| number.saturating_mul(10).saturating_add((digit - b'0').into()))
    };
    digits.iter().try_fold(0, append).filter(|_| !digits.is_empty())
}

/// Comment lines, up to a limit on their total size.
#[derive(Default)]
pub(crate) struct Comments {
    pub(crate) lines: Vec<String>,
    bytes: usize,
}

impl Comments {
    pub(crate) fn push(&mut self, line: String) -> Result<(), Cause> {
        self.bytes += line.len() + size_of::<String>();
        if self.bytes > MAX_COMMENT_BYTES {
            return Err(Cause::CommentsTooLong);
        }
        self.lines.push(line);
        Ok(())
    }
}
