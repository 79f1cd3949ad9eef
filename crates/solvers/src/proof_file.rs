//! Turns the proof that a solver wrote into plain text DRAT that ends in the empty clause.
//!
//! Kissat and CaDiCaL write binary DRAT, CryptoMiniSat writes FRAT, picosat starts with a header, and
//! some solvers go on after the empty clause or leave it out. Whether the steps hold is not judged here.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use sudoku_dimacs::{Answer, Cnf, Each, Halted, Lit};
use tempfile::TempDir;

use crate::{Outcome, SolverError, Stop, Until};

const BUFFER_BYTES: usize = 1 << 16;

/// The temporary file that a solver writes to, and the file that the proof is meant for.
pub(crate) struct RawProof<'a> {
    folder: TempDir,
    target: &'a Path,
}

impl<'a> RawProof<'a> {
    pub(crate) fn next_to(target: &'a Path) -> Result<Self, SolverError> {
        Ok(Self { folder: folder_next_to(target)?, target })
    }

    pub(crate) fn path(&self) -> PathBuf {
        self.folder.path().join("proof")
    }

    pub(crate) fn failure(&self, error: io::Error) -> SolverError {
        cannot_write(self.target, error)
    }

    /// Writes the target if `outcome` calls for a proof. `rename` is for a solver that saw the
    /// variables under other numbers; it is applied to binary proofs only.
    pub(crate) fn deliver(
        self,
        outcome: Outcome,
        cnf: &dyn Cnf,
        rename: &dyn Fn(Lit) -> Lit,
        stop: &Stop,
    ) -> Result<Outcome, SolverError> {
        if outcome.answer != Answer::Unsatisfiable {
            return Ok(outcome);
        }
        let is_written = self.path().metadata().is_ok_and(|file| file.len() > 0);
        let cause = if !is_written && !has_empty_clause(cnf) {
            "it says unsatisfiable, but gave no proof".to_owned()
        } else {
            match self.rewrite(is_written, rename, stop) {
                Ok(()) => return Ok(outcome),
                Err(_) if stop.is_set() => {
                    return Ok(Outcome { answer: Answer::Unknown, ..outcome });
                }
                Err(error) if error.kind() == ErrorKind::InvalidData => error.to_string(),
                Err(error) => return Err(self.failure(error)),
            }
        };
        let (name, last_words) = (outcome.solver, String::new());
        Err(SolverError::Failed { role: "solver", name, cause, last_words })
    }

    fn rewrite(
        &self,
        is_written: bool,
        rename: &dyn Fn(Lit) -> Lit,
        stop: &Stop,
    ) -> io::Result<()> {
        let out = Until(stop, File::create(self.target)?);
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
        if is_written {
            let mut raw = BufReader::with_capacity(BUFFER_BYTES, File::open(self.path())?);
            if is_binary(raw.fill_buf()?) {
                copy_binary(raw, rename, &mut out)?;
            } else {
                copy_text(raw, &mut out)?;
            }
        }
        out.write_all(b"0\n")?;
        out.flush()
    }
}

/// A temporary folder on the same disk as `target`, since a proof may be too large for `/tmp`.
pub(crate) fn folder_next_to(target: &Path) -> Result<TempDir, SolverError> {
    TempDir::with_prefix_in(".sudoku-", target.parent().unwrap_or(target))
        .map_err(|error| cannot_write(target, error))
}

pub(crate) fn cannot_write(proof: &Path, error: io::Error) -> SolverError {
    SolverError::io(format!("write the proof {}", proof.display()), error)
}

/// Such a formula is its own proof, and CaDiCaL writes nothing for it.
fn has_empty_clause(cnf: &dyn Cnf) -> bool {
    cnf.emit(&mut Each(|lits: &[Lit]| if lits.is_empty() { Err(Halted) } else { Ok(()) })).is_err()
}

/// A binary step starts with a letter, and soon has a byte that text has not.
fn is_binary(start: &[u8]) -> bool {
    matches!(start, [b'a' | b'd' | b'o', ..])
        && start.iter().any(|&byte| byte == 0 || !byte.is_ascii())
}

/// Copies the lines before the empty clause, without comments and headers.
fn copy_text(raw: impl BufRead, out: &mut impl Write) -> io::Result<()> {
    let (mut is_between_steps, mut is_frat) = (true, false);
    for line in raw.split(b'\n') {
        let line = line?;
        match line.trim_ascii() {
            [] | [b'c' | b'%', ..] => {}
            b"0" if is_between_steps => break,
            // These steps of FRAT only name the clauses of the formula, and those that are left.
            [b'o' | b'f' | b'r' | b't', b' ', ..] => is_frat = true,
            [b'a', b' ', step @ ..] => {
                is_frat = true;
                match frat_clause(step) {
                    clause if clause == b"0\n" => break,
                    clause => out.write_all(&clause)?,
                }
            }
            [b'd', b' ', step @ ..] if is_frat => {
                out.write_all(&[b"d ", &frat_clause(step)[..]].concat())?
            }
            _ if is_frat => {
                return Err(unreadable("its proof is FRAT, with steps that DRAT has not"));
            }
            words => {
                is_between_steps = words.rsplit(u8::is_ascii_whitespace).next() == Some(b"0");
                out.write_all(words)?;
                out.write_all(b"\n")?;
            }
        }
    }
    Ok(())
}

/// The clause of a FRAT step as a line of DRAT: without the number before it and the hints after it.
fn frat_clause(step: &[u8]) -> Vec<u8> {
    let words = step.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let literals = words.skip(1).take_while(|&word| word != b"0");
    literals.chain([&b"0\n"[..]]).collect::<Vec<_>>().join(&b' ')
}

/// Spells out the steps before the empty clause.
fn copy_binary(
    raw: impl BufRead,
    rename: &dyn Fn(Lit) -> Lit,
    out: &mut impl Write,
) -> io::Result<()> {
    let (mut bytes, mut digits) = (raw.bytes(), itoa::Buffer::new());
    while let Some(kind) = bytes.next().transpose()? {
        if kind == b'o' {
            return Err(unreadable("its proof is binary FRAT; have it write text FRAT, or DRAT"));
        }
        let mut next = binary_lit(&mut bytes)?;
        match kind {
            b'a' if next.is_none() => break,
            b'a' => {}
            b'd' => out.write_all(b"d ")?,
            _ => return Err(garbled()),
        }
        while let Some(lit) = next {
            out.write_all(digits.format(rename(lit).to_dimacs()).as_bytes())?;
            out.write_all(b" ")?;
            next = binary_lit(&mut bytes)?;
        }
        out.write_all(b"0\n")?;
    }
    Ok(())
}

/// A literal is twice its variable, plus one if negative, in groups of seven bits from the lowest.
/// The number 0 ends a clause.
fn binary_lit(bytes: &mut io::Bytes<impl Read>) -> io::Result<Option<Lit>> {
    let mut code = 0_u64;
    for shift in (0..32).step_by(7) {
        let byte = bytes.next().ok_or_else(garbled)??;
        code |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            let variable = i32::try_from(code >> 1).map_err(|_| garbled())?;
            return Ok(Lit::from_dimacs(if code & 1 == 1 { -variable } else { variable }));
        }
    }
    Err(garbled())
}

fn garbled() -> io::Error {
    unreadable("its proof is cut short, or is not binary DRAT")
}

fn unreadable(cause: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause)
}
