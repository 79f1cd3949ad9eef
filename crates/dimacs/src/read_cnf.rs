//! Reads DIMACS formulas, untidy ones too. The clauses are believed over the header.

use std::io::BufRead;

use crate::header_fault::{HeaderFault, Stated};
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
    comments: Vec<String>,
    stated: Stated,
    header_line: u64,
    variables: u32,
    lits: Vec<Lit>,
    /// Where each clause ends in `lits`.
    ends: Vec<usize>,
    /// The line on which each starts.
    lines: Vec<u32>,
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
    let read = preamble(&mut text).and_then(|Preamble { comments, header }| {
        let mut cnf = CnfFile::new(comments, Stated::Counts(header), text.line());
        text.next_word()?;
        cnf.read(&mut text).map(|()| cnf)
    });
    read.map_err(|cause| text.error(cause))
}

/// Reads a formula as [`read_cnf`] does, even if its header is missing, malformed or not at the
/// top. [`CnfFile::header_fault`] then says so.
pub fn read_cnf_leniently(input: impl BufRead) -> Result<CnfFile, ParseError> {
    let mut text = Scanner::new(input);
    let comments = leading_comments(&mut text).map_err(|cause| text.error(cause))?;
    let mut cnf = CnfFile::new(comments, Stated::Nothing, text.line());
    let outcome = cnf.read(&mut text);
    // A text with neither a header nor a clause is not a faulty formula, but something else.
    if cnf.stated == Stated::Nothing && cnf.ends.is_empty() && !matches!(outcome, Err(Cause::Io(_)))
    {
        return Err(ParseError { line: cnf.header_line, cause: Cause::NoHeader });
    }
    outcome.map(|()| cnf).map_err(|cause| text.error(cause))
}

/// Reads the leading comments and the header, and nothing after them.
pub fn read_preamble(input: impl BufRead) -> Result<Preamble, ParseError> {
    let mut text = Scanner::new(input);
    preamble(&mut text).map_err(|cause| text.error(cause))
}

fn preamble(text: &mut Scanner<impl BufRead>) -> Result<Preamble, Cause> {
    let comments = leading_comments(text)?;
    Ok(Preamble { comments, header: header(text)? })
}

/// Moves to the first word that is not in a comment.
fn leading_comments(text: &mut Scanner<impl BufRead>) -> Result<Vec<String>, Cause> {
    let mut comments = Comments::default();
    loop {
        text.next_word()?;
        match text.word() {
            [] => {}
            [b'c', ..] => comments.push(text.comment(MAX_COMMENT_BYTES)?)?,
            [0x1f, 0x8b, ..]
            | [0xfd, b'7', b'z', ..]
            | [b'B', b'Z', b'h', ..]
            | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
                return Err(Cause::Compressed);
            }
            _ => return Ok(comments.lines),
        }
        if !text.next_line()? {
            return Err(Cause::NoHeader);
        }
    }
}

/// The `p` line whose first word was just read.
fn header(text: &mut Scanner<impl BufRead>) -> Result<Header, Cause> {
    if text.word() != b"p" || !text.next_word()? || !text.word().eq_ignore_ascii_case(b"cnf") {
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
        &self.comments
    }

    /// The counts as the file states them, for a warning where they are not the true ones.
    pub fn declared(&self) -> Header {
        match self.stated {
            Stated::Counts(header) => header,
            _ => Header::default(),
        }
    }

    /// The clauses, in the file's order.
    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.lits[start..end])
    }

    /// The line on which each clause starts, from 1. Of clauses that come from no text, it is their
    /// place.
    pub fn lines(&self) -> impl Iterator<Item = u64> {
        self.lines.iter().map(|&line| line.into())
    }

    /// What is wrong with the `p cnf` line, if anything. It may declare variables that no clause has.
    pub fn header_fault(&self) -> Option<HeaderFault> {
        let (stated, actual) = (self.stated, self.header());
        let fault = HeaderFault { line: self.header_line, stated, actual };
        (stated != Stated::Counts(actual)).then_some(fault)
    }

    fn new(comments: Vec<String>, stated: Stated, header_line: u64) -> Self {
        let (lits, ends, lines) = Default::default();
        let mut cnf = Self { comments, stated, header_line, variables: 0, lits, ends, lines };
        cnf.variables = cnf.declared().variables;
        cnf
    }

    /// Takes everything from the latest word on.
    fn read(&mut self, text: &mut Scanner<impl BufRead>) -> Result<(), Cause> {
        const DOS_END_OF_FILE: u8 = 0x1a;
        loop {
            match text.word() {
                [] | [b'c', ..] => {
                    if !text.next_line()? {
                        break;
                    }
                }
                [b'%' | DOS_END_OF_FILE, ..] => break,
                b"p" | b"P" | b"pcnf" if self.stated == Stated::Nothing => {
                    self.read_header(text)?
                }
                b"p" => return Err(Cause::SecondHeader),
                _ => self.push(text.literal()?, text.line())?,
            }
            text.next_word()?;
        }
        self.close_last_clause()
    }

    fn read_header(&mut self, text: &mut Scanner<impl BufRead>) -> Result<(), Cause> {
        self.header_line = text.line();
        self.stated = Stated::Malformed;
        match header(text) {
            Ok(_) if !self.lines.is_empty() => self.stated = Stated::AfterClauses,
            Ok(header) => {
                (self.stated, self.variables) = (Stated::Counts(header), header.variables)
            }
            Err(Cause::NoHeader) => _ = text.next_line()?,
            Err(cause) => return Err(cause),
        }
        Ok(())
    }

    fn push(&mut self, lit: Option<Lit>, line: u64) -> Result<(), Cause> {
        if self.lines.len() == self.ends.len() {
            try_push(&mut self.lines, line.try_into().unwrap_or(u32::MAX))?;
        }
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
            try_push(&mut self.ends, self.lits.len())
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

impl<C: AsRef<[Lit]>> FromIterator<C> for CnfFile {
    fn from_iter<I: IntoIterator<Item = C>>(clauses: I) -> Self {
        let mut cnf = Self::new(Vec::new(), Stated::Nothing, 0);
        for (clause, place) in clauses.into_iter().zip(1..) {
            cnf.lits.extend(clause.as_ref());
            cnf.ends.push(cnf.lits.len());
            cnf.lines.push(place);
        }
        cnf.variables = cnf.lits.iter().map(|lit| lit.var().number()).max().unwrap_or(0);
        cnf.stated = Stated::Counts(cnf.header());
        cnf
    }
}

impl Cnf for CnfFile {
    fn header(&self) -> Header {
        Header { variables: self.variables, clauses: self.ends.len() as u64 }
    }

    fn emit(&self, sink: &mut dyn ClauseSink) -> Result<(), Halted> {
        self.clauses().try_for_each(|clause| sink.clause(clause))
    }
}
