//! A solver in a child process. Its output, its exit code and the formula must all agree.

use std::io::BufRead;
use std::path::Path;
use std::process::ExitStatus;

use sudoku_dimacs::{Answer, Cause, Cnf, ParseError, read_answer};

use crate::command_line::PROOF;
use crate::dialect::SOLVER;
use crate::proof_file::RawProof;
use crate::run::{Report, Runner};
use crate::solver::verified;
use crate::{Outcome, Solver, SolverError, Stop};

type Reading = Result<Answer, ParseError>;

/// A program that is started afresh for each formula.
#[derive(Debug)]
pub struct External(Runner);

impl External {
    /// The solver for a name, a path or a command line, in which `{cnf}`, `{out}` and `{proof}`
    /// stand for the formula's file, a result file and a DRAT file. Runs are saved in the folder
    /// `keep`.
    pub fn resolve(spec: &str, keep: Option<&Path>) -> Result<Self, SolverError> {
        Runner::resolve(spec, &SOLVER, keep).map(Self)
    }

    /// A run that was stopped has no report, and its answer is unknown.
    fn outcome(
        &self,
        report: Option<Report<Reading>>,
        cnf: &dyn Cnf,
    ) -> Result<Outcome, SolverError> {
        let answer = report.map_or(Ok(Answer::Unknown), |report| self.judge(report, cnf))?;
        Ok(Outcome { answer, solver: self.0.name.clone() })
    }

    fn judge(&self, report: Report<Reading>, cnf: &dyn Cnf) -> Result<Answer, SolverError> {
        let Report { stdout, result_file, left_input, ending } = report;
        self.claim(stdout, result_file)
            .and_then(|answer| self.credible(answer, ending.status, left_input))
            .and_then(|answer| verified(answer, cnf).map_err(|fault| fault.to_string()))
            .map_err(|cause| self.0.failure(cause, ending))
    }

    /// What the solver says. A result file counts over stdout, which must not say the opposite.
    fn claim(&self, stdout: Reading, result_file: Option<Reading>) -> Result<Answer, String> {
        match (stdout, result_file) {
            (stdout, Some(file)) if are_opposite(&stdout, &file) => {
                Err("its output and its result file contradict each other".to_owned())
            }
            (_, Some(file)) => file.map_err(|error| format!("its result file, {error}")),
            (Err(ParseError { cause: Cause::NoVerdict, .. }), None) => match self.may_be_silent() {
                true => Ok(Answer::Unknown),
                false => Err("it gave no answer".to_owned()),
            },
            (stdout, None) => stdout.map_err(|error| format!("its output, {error}")),
        }
    }

    /// Whether giving no verdict counts as giving up. That takes a limit, which only the user's
    /// own flags can have set.
    fn may_be_silent(&self) -> bool {
        let line = &self.0.line;
        line.customised && line.dialect.is_some_and(|dialect| dialect.gives_up_silently)
    }

    /// Accepts `answer` if the exit code agrees and the solver has seen the formula. Exit code 0
    /// goes with any verdict, since z3, Mallob and many wrappers know no other.
    fn credible(
        &self,
        answer: Answer,
        status: ExitStatus,
        left_input: bool,
    ) -> Result<Answer, String> {
        let (verdict, fits) = match answer {
            Answer::Satisfiable(_) => ("satisfiable", matches!(status.code(), Some(0 | 10 | 30))),
            Answer::Unsatisfiable => ("unsatisfiable", matches!(status.code(), Some(0 | 20))),
            Answer::Unknown => ("unknown", self.0.gives_up_with(status)),
        };
        if !fits {
            return Err(format!("its exit code contradicts its answer, {verdict}"));
        }
        // Known solvers may stop reading at the first contradiction.
        if answer == Answer::Unsatisfiable && left_input && self.0.line.dialect.is_none() {
            return Err(
                "it answered without reading the formula; pass it a file with {cnf}".to_owned()
            );
        }
        Ok(answer)
    }
}

fn read(text: &mut dyn BufRead) -> Reading {
    Ok(read_answer(text, None)?.answer)
}

fn are_opposite(one: &Reading, other: &Reading) -> bool {
    let satisfiable = |reading: &Reading| match reading {
        Ok(Answer::Satisfiable(_)) | Err(ParseError { cause: Cause::NoModel, .. }) => Some(true),
        Ok(Answer::Unsatisfiable) => Some(false),
        _ => None,
    };
    satisfiable(one).zip(satisfiable(other)).is_some_and(|(one, other)| one != other)
}

impl Solver for External {
    fn name(&self) -> &str {
        &self.0.name
    }

    fn solve(&self, cnf: &dyn Cnf, stop: &Stop) -> Result<Outcome, SolverError> {
        self.outcome(self.0.run(cnf, &[], stop, read)?, cnf)
    }

    fn can_prove(&self) -> Result<(), SolverError> {
        let can = self.0.line.mentions(PROOF, true);
        if can { Ok(()) } else { Err(SolverError::no_proofs(self.name())) }
    }

    fn prove(&self, cnf: &dyn Cnf, proof: &Path, stop: &Stop) -> Result<Outcome, SolverError> {
        self.can_prove()?;
        let raw = RawProof::next_to(proof)?;
        let outcome = self.outcome(self.0.run_with_proof(cnf, &raw.path(), stop, read)?, cnf)?;
        raw.deliver(outcome, cnf, &|lit| lit, stop)
    }
}
