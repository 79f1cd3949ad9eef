//! Somebody else's checker of DRAT proofs, in a child process.

use std::io::{BufRead, Read};
use std::path::Path;

use sudoku_dimacs::Cnf;

use crate::command_line::{CNF, PROOF};
use crate::dialect::CHECKER;
use crate::run::{Report, Runner};
use crate::{SolverError, Stop};

/// No line that matters is longer. Longer ones are read in pieces.
const MAX_LINE: u64 = 1 << 16;

/// A program that is run as `PROGRAM CNF PROOF` and prints `s VERIFIED`, as drat-trim and rate do.
#[derive(Debug)]
pub struct Checker(Runner);

/// What a [`Checker`] made of a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    /// It printed `s VERIFIED`, and nothing contradicts that.
    Verified,
    /// It did not, and these were its last words.
    NotVerified(String),
    /// It was stopped.
    Unknown,
}

impl Checker {
    /// The checker for a name, a path or a command line. The files `{cnf}` and `{proof}` go last,
    /// unless the command line places them.
    pub fn resolve(spec: &str) -> Result<Self, SolverError> {
        let mut runner = Runner::resolve(spec, &CHECKER, None)?;
        runner.line = runner.line.passing_proof_with(&[CNF, PROOF]);
        Ok(Self(runner))
    }

    /// What the user calls it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Asks whether the file `proof` refutes `cnf`. It is an error if the checker crashes.
    pub fn check(
        &self,
        cnf: &dyn Cnf,
        proof: &Path,
        stop: &Stop,
    ) -> Result<Judgement, SolverError> {
        let Some(report) = self.0.run_with_proof(cnf, proof, stop, says_verified)? else {
            return Ok(Judgement::Unknown);
        };
        let Report { stdout: is_verified, ending, .. } = report;
        match ending.status.code() {
            // Some checkers exit with the solvers' code for unsatisfiable.
            Some(0 | 20) if is_verified => Ok(Judgement::Verified),
            Some(_) if !is_verified => Ok(Judgement::NotVerified(ending.last_words)),
            _ => Err(self.0.failure("its exit code contradicts `s VERIFIED`".to_owned(), ending)),
        }
    }
}

/// Whether there is a verdict, and every verdict is `s VERIFIED`.
fn says_verified(text: &mut dyn BufRead) -> bool {
    let (mut verdict, mut line) = (None, Vec::new());
    while text.take(MAX_LINE).read_until(b'\n', &mut line).is_ok_and(|length| length > 0) {
        if let Some(words) = line.trim_ascii().strip_prefix(b"s ") {
            verdict = Some(verdict != Some(false) && words.starts_with(b"VERIFIED"));
        }
        line.clear();
    }
    verdict == Some(true)
}
