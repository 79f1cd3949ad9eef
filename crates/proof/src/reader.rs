//! Reads clauses one by one, from a formula or a proof. It holds no more than the latest.

use std::fmt::Display;
use std::io::{BufRead, Bytes};

use sudoku_dimacs::Lit;

use crate::Error;

/// Longer than any number that fits in a literal.
const MAX_WORD: usize = 16;

/// What a line of a proof does with its clause.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    Add,
    Delete,
}

/// The words of DIMACS text, without its comments.
pub(crate) struct Reader<R> {
    bytes: Bytes<R>,
    word: Vec<u8>,
    /// The line of the latest word, from 1; 0 before the first.
    line: u64,
    line_breaks: u64,
}

impl<R: BufRead> Reader<R> {
    pub(crate) fn new(input: R) -> Self {
        Self { bytes: input.bytes(), word: Vec::new(), line: 0, line_breaks: 0 }
    }

    /// A rejection at the line of the latest word.
    pub(crate) fn reject(&self, reason: impl Display) -> Error {
        Error::rejected(reason).at(format_args!("line {}", self.line.max(1)))
    }

    /// Reads the next clause into `lits`, unless the text is over.
    pub(crate) fn step(&mut self, lits: &mut Vec<Lit>) -> Result<Option<Step>, Error> {
        lits.clear();
        let step = match self.word()? {
            b"" => return Ok(None),
            b"d" => self.word().map(|_| Step::Delete)?,
            _ => Step::Add,
        };
        while self.word != b"0" {
            lits.push(self.literal()?);
            self.word()?;
        }
        Ok(Some(step))
    }

    /// Moves to the next word, which is empty at the end of the text.
    pub(crate) fn word(&mut self) -> Result<&[u8], Error> {
        self.word.clear();
        let mut is_in_comment = false;
        while let Some(byte) = self.bytes.next() {
            match byte.map_err(|error| self.reject(error))? {
                b'\n' => (self.line_breaks, is_in_comment) = (self.line_breaks + 1, false),
                byte if is_in_comment || byte.is_ascii_whitespace() => {}
                b'c' if self.is_at_start_of_line() => is_in_comment = true,
                _ if self.word.len() == MAX_WORD => return Err(self.not_a_literal()),
                byte => {
                    self.line = self.line_breaks + 1;
                    self.word.push(byte);
                    continue;
                }
            }
            if !self.word.is_empty() {
                break;
            }
        }
        Ok(&self.word)
    }

    fn is_at_start_of_line(&self) -> bool {
        self.line <= self.line_breaks
    }

    fn literal(&self) -> Result<Lit, Error> {
        let number = str::from_utf8(&self.word).ok().and_then(|word| word.parse().ok());
        number.and_then(Lit::from_dimacs).ok_or_else(|| self.not_a_literal())
    }

    fn not_a_literal(&self) -> Error {
        if self.word.is_empty() {
            return self.reject("the file ends within a clause");
        }
        if matches!(self.word[..], [b'o' | b'a']) {
            return self.reject("this is FRAT, and only DRAT can be checked");
        }
        self.reject(format_args!("expected a literal, found \"{}\"", self.word.escape_ascii()))
    }
}
