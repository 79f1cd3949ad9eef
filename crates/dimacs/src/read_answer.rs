//! Reads what solvers print and the result files that they write.
//!
//! Lines that are neither verdict nor model are skipped, since solvers print all sorts. A model is
//! returned only if it is visibly whole.

use std::io::BufRead;

use crate::parse_error::MAX_COMMENT_BYTES;
use crate::scanner::{Comments, Scanner};
use crate::{Answer, Cause, Model, ParseError};

/// A solver's output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transcript {
    /// The verdict and the model, not checked against any formula.
    pub answer: Answer,
    /// The comments that were asked for, without their `c `.
    pub comments: Vec<String>,
    /// False only for a model in z3's form, which has no closing 0.
    pub terminated: bool,
}

/// Reads a solver's output in any dialect, keeping the comments that start with `keep`.
///
/// ```
/// use sudoku_dimacs::{Answer, read_answer};
///
/// let text = "c banner\nc mine 7\ns UNSATISFIABLE\n";
/// let transcript = read_answer(text.as_bytes(), Some("mine"))?;
/// assert_eq!(transcript.answer, Answer::Unsatisfiable);
/// assert_eq!(transcript.comments, ["mine 7"]);
/// # Ok::<(), sudoku_dimacs::ParseError>(())
/// ```
pub fn read_answer(input: impl BufRead, keep: Option<&str>) -> Result<Transcript, ParseError> {
    let mut text = Scanner::new(input);
    let mut seen = Seen::default();
    loop {
        let more = seen.read_line(&mut text, keep).and_then(|()| text.next_line());
        if !more.map_err(|cause| text.error(cause))? {
            return seen.conclude(&text);
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

impl Verdict {
    fn named(word: &[u8]) -> Option<Self> {
        match word {
            b"SATISFIABLE" | b"SAT" | b"sat" => Some(Self::Satisfiable),
            b"UNSATISFIABLE" | b"UNSAT" | b"unsat" => Some(Self::Unsatisfiable),
            b"UNKNOWN" | b"unknown" | b"INDETERMINATE" | b"INDET" | b"TIMEOUT" | b"timeout" => {
                Some(Self::Unknown)
            }
            _ => None,
        }
    }
}

/// What the lines so far have said.
#[derive(Default)]
struct Seen {
    verdict: Option<Verdict>,
    /// A comment said `UNKNOWN`. That counts only if no verdict comes.
    gave_up: bool,
    /// The verdict was `sat`, after which z3 up to 4.8.10 prints bare literals.
    said_sat: bool,
    formula_header: bool,
    foreign_comments: bool,
    /// From `v` lines.
    listed: Option<Literals>,
    /// From lines of bare numbers: a result file's model, or mere chatter. So an error in them
    /// waits until they turn out to be needed.
    bare: Option<Result<Literals, ParseError>>,
    comments: Comments,
}

impl Seen {
    fn read_line(
        &mut self,
        text: &mut Scanner<impl BufRead>,
        keep: Option<&str>,
    ) -> Result<(), Cause> {
        text.next_word()?;
        match text.word() {
            b"c" => self.read_comment(text, keep)?,
            b"s" => self.read_status(text)?,
            b"v" => self.read_values(text)?,
            b"p" => self.formula_header |= text.next_word()? && text.word() == b"cnf",
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => self.read_bare_values(text),
            _ => self.read_bare_verdict(text)?,
        }
        Ok(())
    }

    fn read_comment(
        &mut self,
        text: &mut Scanner<impl BufRead>,
        keep: Option<&str>,
    ) -> Result<(), Cause> {
        const GLANCE: usize = 16;
        let comment = text.comment(keep.map_or(GLANCE, |_| MAX_COMMENT_BYTES))?;
        self.gave_up |= comment.trim_end() == "UNKNOWN";
        if keep.is_some_and(|prefix| comment.starts_with(prefix)) {
            self.comments.push(comment)?;
        } else {
            self.foreign_comments = true;
        }
        Ok(())
    }

    fn read_status(&mut self, text: &mut Scanner<impl BufRead>) -> Result<(), Cause> {
        text.next_word()?;
        self.declare(
            Verdict::named(text.word()).ok_or_else(|| Cause::NotAVerdict(text.word_text()))?,
        )
    }

    fn read_bare_verdict(&mut self, text: &mut Scanner<impl BufRead>) -> Result<(), Cause> {
        let (is_z3, is_minisat) = (text.word() == b"sat", text.word() == b"SAT");
        match Verdict::named(text.word()) {
            Some(verdict) if !text.next_word()? => {
                // Their models follow the verdict, so any numbers before it were chatter.
                self.bare.take_if(|_| (is_z3 || is_minisat) && self.verdict.is_none());
                self.said_sat = is_z3;
                self.declare(verdict)
            }
            _ => Ok(()),
        }
    }

    fn declare(&mut self, verdict: Verdict) -> Result<(), Cause> {
        match self.verdict.replace(verdict) {
            Some(earlier) if earlier != verdict => Err(Cause::ContradictoryVerdicts),
            _ => Ok(()),
        }
    }

    fn read_values(&mut self, text: &mut Scanner<impl BufRead>) -> Result<(), Cause> {
        let first_after_verdict = self.listed.is_none() && self.verdict.is_some();
        let listed = self.listed.get_or_insert_default();
        text.next_word()?;
        listed.read(text)?;
        listed.in_z3_form =
            first_after_verdict && !self.foreign_comments && text.ends_in_space_and_break()?;
        Ok(())
    }

    fn read_bare_values(&mut self, text: &mut Scanner<impl BufRead>) {
        let first_after_sat = self.bare.is_none() && self.said_sat;
        let Ok(bare) = self.bare.get_or_insert_with(|| Ok(Literals::default())) else { return };
        match bare.read(text).and_then(|()| text.ends_in_space_and_break()) {
            Ok(is_whole) => bare.in_z3_form = first_after_sat && is_whole,
            Err(cause) => self.bare = Some(Err(text.error(cause))),
        }
    }

    fn conclude(self, text: &Scanner<impl BufRead>) -> Result<Transcript, ParseError> {
        let fail = |cause| Err(text.error(cause));
        let satisfiable = |literals: Literals| match literals.closed || literals.in_z3_form {
            true => Ok((Answer::Satisfiable(literals.model), literals.closed)),
            false => fail(Cause::ModelCutShort),
        };
        let (answer, terminated) = match (self.verdict, self.listed, self.bare) {
            (Some(Verdict::Unknown), ..) => (Answer::Unknown, true),
            (Some(Verdict::Unsatisfiable), None, _) => (Answer::Unsatisfiable, true),
            (Some(Verdict::Unsatisfiable), ..) => fail(Cause::ContradictoryVerdicts)?,
            (Some(Verdict::Satisfiable), Some(listed), _) => satisfiable(listed)?,
            (Some(Verdict::Satisfiable), None, None) => fail(Cause::NoModel)?,
            (None, ..) if self.gave_up => (Answer::Unknown, true),
            (None, ..) if self.formula_header => fail(Cause::FormulaAsAnswer)?,
            // Glucose's result file is a model and nothing else.
            (_, None, Some(bare)) => satisfiable(bare?)?,
            (None, Some(listed), _) if !listed.closed => fail(Cause::ModelCutShort)?,
            (None, ..) => fail(Cause::NoVerdict)?,
        };
        Ok(Transcript { answer, comments: self.comments.lines, terminated })
    }
}

/// A model as far as it has been read.
#[derive(Default)]
struct Literals {
    model: Model,
    closed: bool,
    /// z3 writes no closing 0, so its model is known to be whole by its form: no comments, the
    /// verdict, then one line of literals that ends in a space and a line break. Output that is cut
    /// at some byte lacks the break. Output that is cut after some line has such a space only if it
    /// is CryptoMiniSat's, and that has comments unless it is silenced.
    in_z3_form: bool,
}

impl Literals {
    /// Takes the current word and the rest of its line.
    fn read(&mut self, text: &mut Scanner<impl BufRead>) -> Result<(), Cause> {
        while !text.word().is_empty() {
            match text.literal()? {
                _ if self.closed => return Err(Cause::SecondModel),
                None => self.closed = true,
                Some(lit) if self.model.satisfies(!lit) => {
                    return Err(Cause::ContradictoryLiterals(lit.var()));
                }
                Some(lit) => self.model.set(lit),
            }
            text.next_word()?;
        }
        Ok(())
    }
}
