//! Reads DIMACS formulas, untidy ones too. The clauses are believed over the header.

use std::io::BufRead;

use crate::parse_error::MAX_COMMENT_BYTES;
use crate::scanner::{Comments, Scanner, natural};
use crate::{Cause, ClauseSink, Cnf, Halted, Header, Lit, MAX_READ_VARIABLE, ParseError};

/// What a DIMACS file says before its first clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preamble {
    /// The leading comment lines, without their `c `.
    pub comments: Vec<String>,
    /// The counts as the file states them.
    pub header: Header,
}

/// A formula held in memory. Its [`Cnf::header`] has the true counts.
#[derive(Clone, Debug)]
pub struct CnfFile {
    preamble: Preamble,
    variables: u32,
    lits: Vec<Lit>,
    /// Where each clause ends in `lits`.
    ends: Vec<usize>,
}

/// Reads a formula. Clauses may span or share lines, comments may stand anywhere, `%` ends the
/// file, and the header's counts may be wrong.
///
/// ```
/// use sudoku_dimacs::{Cnf, read_cnf};
///
/// let cnf = read_cnf("c tiny\np cnf 1 9\n1 -2\n0 3 0\n".as_bytes())?;
/// assert_eq!((cnf.header().variables, cnf.header().clauses), (3, 2));
/// assert_eq!(cnf.comments(), ["tiny"]);
/// # Ok::<(), sudoku_dimacs::ParseError>(())
/// ```
pub fn read_cnf(input: impl BufRead) -> Result<CnfFile, ParseError> {
    let mut text = Scanner::new(input);
    preamble(&mut text)
        .and_then(|preamble| CnfFile::read(preamble, &mut text))
        .map_err(|cause| text.error(cause))
}

/// Reads the leading comments and the header, and nothing after them.
pub fn read_preamble(input: impl BufRead) -> Result<Preamble, ParseError> {
    let mut text = Scanner::new(input);
    preamble(&mut text).map_err(|cause| text.error(cause))
}

fn preamble(text: &mut Scanner<impl BufRead>) -> Result<Preamble, Cause> {
    let mut comments = Comments::default();
    loop {
        text.next_word()?;
        match text.word() {
            [] => {}
            [b'c', ..] => comments.push(text.comment(MAX_COMMENT_BYTES)?)?,
            b"p" => return Ok(Preamble { comments: comments.lines, header: header(text)? }),
            [0x1f, 0x8b, ..]
            | [0xfd, b'7', b'z', ..]
            | [b'B', b'Z', b'h', ..]
            | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
                return Err(Cause::Compressed);
            }
            _ => return Err(Cause::NoHeader),
        }
        if !text.next_line()? {
            return Err(Cause::NoHeader);
        }
    }
}

/// The rest of a `p` line.
fn header(text: &mut Scanner<impl BufRead>) -> Result<Header, Cause> {
    if !text.next_word()? || !text.word().eq_ignore_ascii_case(b"cnf") {
        return Err(Cause::NoHeader);
    }
    let variables = count(text)?;
    if variables > MAX_READ_VARIABLE.into() {
        return Err(Cause::VariableTooHigh(text.word_text()));
    }
    Ok(Header { variables: variables as u32, clauses: count(text)? })
}

fn count(text: &mut Scanner<impl BufRead>) -> Result<u64, Cause> {
    text.next_word()?;
    natural(text.word()).ok_or(Cause::NoHeader)
}

impl CnfFile {
    /// The leading comment lines, without their `c `.
    pub fn comments(&self) -> &[String] {
        &self.preamble.comments
    }

    /// The counts as the file states them, for a warning where they are not the true ones.
    pub fn declared(&self) -> Header {
        self.preamble.header
    }

    /// The clauses, in the file's order.
    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.lits[start..end])
    }

    fn read(preamble: Preamble, text: &mut Scanner<impl BufRead>) -> Result<Self, Cause> {
        let variables = preamble.header.variables;
        let mut cnf = Self { preamble, variables, lits: Vec::new(), ends: Vec::new() };
        while cnf.read_line(text)? && text.next_line()? {}
        cnf.close_last_clause()?;
        Ok(cnf)
    }

    /// Takes the literals of one line, and tells whether the formula goes on.
    fn read_line(&mut self, text: &mut Scanner<impl BufRead>) -> Result<bool, Cause> {
        const DOS_END_OF_FILE: u8 = 0x1a;
        while text.next_word()? {
            match text.word() {
                [b'c', ..] => break,
                [b'%' | DOS_END_OF_FILE, ..] => return Ok(false),
                b"p" => return Err(Cause::SecondHeader),
                _ => self.push(text.literal()?)?,
            }
        }
        Ok(true)
    }

    fn push(&mut self, lit: Option<Lit>) -> Result<(), Cause> {
        let Some(lit) = lit else {
            return try_push(&mut self.ends, self.lits.len());
        };
        self.variables = self.variables.max(lit.var().number());
        try_push(&mut self.lits, lit)
    }

    /// Some files leave out the very last 0. The header's count tells them from a cut file.
    fn close_last_clause(&mut self) -> Result<(), Cause> {
        if self.lits.len() == self.ends.last().copied().unwrap_or(0) {
            Ok(())
        } else if self.ends.len() as u64 + 1 == self.declared().clauses {
            self.push(None)
        } else {
            Err(Cause::ClauseCutShort)
        }
    }
}

fn try_push<T>(items: &mut Vec<T>, item: T) -> Result<(), Cause> {
    items.try_reserve(1).map_err(|_| Cause::OutOfMemory)?;
    items.push(item);
    Ok(())
}

impl Cnf for CnfFile {
    fn header(&self) -> Header {
        Header { variables: self.variables, clauses: self.ends.len() as u64 }
    }

    fn emit(&self, sink: &mut dyn ClauseSink) -> Result<(), Halted> {
        self.clauses().try_for_each(|clause| sink.clause(clause))
    }
}
