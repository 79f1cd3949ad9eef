//! `sudoku-run`: any DIMACS CNF through any solver, with one dialect coming out.

use std::{
    fs::File,
    io::{self, Write},
    path::PathBuf,
    time::Instant,
};

use clap::Parser;
use sudoku_engine::{
    dimacs::{Answer, Cause, Cnf, CnfFile, Lit, write_answer},
    encoding::{Detected, Metadata, detect},
    formats::ReadOptions,
    solve_with_proof,
    solvers::{Outcome, Solver, Stop},
};
use tempfile::TempDir;

use super::OUR_COMMENTS;
use crate::{
    cnf,
    exit::{Exit, Failure, Tool, say},
    flags::{OutputFlags, SolverFlags, VariablesFlag},
    input,
    output::Output,
    reply::Record,
    signals,
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-encode big.txt | sudoku-run --solver minisat | sudoku-decode
  sudoku-run mine.cnf | sudoku-decode
  sudoku-run --solver kissat --solver glucose --timeout 60 any.cnf
  sudoku-run --solver picosat --proof proof.drat any.cnf

Exit codes:
  0  satisfiable, and the model has been checked
  1  unsatisfiable; with --certify or --proof, the proof has been checked
  2  bad usage, unreadable input, or a solver that failed or lied
  3  time ran out, or the solver gave up";

/// Run a SAT solver on any DIMACS CNF, and print its answer as `s` and `v` lines
#[derive(Parser, Debug)]
#[command(name = "sudoku-run", version, after_help = AFTER_HELP)]
pub struct Run {
    /// The CNF; - is stdin
    #[arg(default_value = "-")]
    file: PathBuf,

    /// Print a JSON object with the verdict, the seconds, the solver that answered, and the model
    #[arg(long)]
    json: bool,

    /// Have "unsatisfiable" proved, and check the proof before answering
    #[arg(long, help_heading = "Proofs")]
    certify: bool,

    /// Also write that proof to FILE, as text DRAT
    #[arg(long, value_name = "FILE", help_heading = "Proofs")]
    proof: Option<PathBuf>,

    #[command(flatten)]
    variables: VariablesFlag,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Tool for Run {
    fn run(self) -> Result<Exit, Failure> {
        let solver = self.solver.resolve()?;
        let certifies = self.certify || self.proof.is_some();
        if certifies {
            solver.can_prove()?;
        }
        if self.proof.as_deref() == Some(self.output.path().unwrap_or("-".as_ref())) {
            return Err("the answer and the proof need a file each".into());
        }
        let start = Instant::now();
        let Some(cnf) = cnf::read_in_time(&self.file, self.solver.timeout)? else {
            let outcome = Outcome { answer: Answer::Unknown, solver: String::new() };
            Output::whole(self.output.path(), |out| self.write(&outcome, &[], start, out))?;
            say("time ran out");
            return Ok(Exit::Undecided);
        };
        let detected = self.detect(&cnf)?;
        self.check_header(&cnf, detected.is_some())?;
        let interrupted = signals::stop()?;
        let time_left = self.solver.timeout.map(|it| it.saturating_sub(start.elapsed()));
        let stop = interrupted.with_timeout(time_left);
        let mut output = Output::open(self.output.path())?;
        let mut outcome = match certifies {
            true => self.solve_certified(solver.as_ref(), &cnf, &stop)?,
            false => solver.solve(&cnf, &stop)?,
        };
        if outcome.answer == Answer::Unknown && interrupted.is_set() {
            return Ok(Exit::interrupted());
        }

        let mut comments = cnf.comments().to_vec();
        comments.retain(|comment| comment.starts_with(OUR_COMMENTS));
        if let (Some(detected), Answer::Satisfiable(model)) = (detected, &mut outcome.answer) {
            detected.clear_unused(&cnf, model);
            comments = vec![detected.comment()];
        }
        self.write(&outcome, &comments, start, &mut output)?;
        output.commit()?;
        Ok(match outcome.answer {
            Answer::Satisfiable(_) => Exit::Yes,
            Answer::Unsatisfiable => Exit::No,
            Answer::Unknown => {
                say(if stop.is_set() { "time ran out" } else { "the solver gave up" });
                Exit::Undecided
            }
        })
    }
}

impl Run {
    /// The numbering and the shape, if the formula is a Sudoku without our own comments.
    fn detect(&self, cnf: &CnfFile) -> Result<Option<Detected>, Failure> {
        let hints = self.variables.hints(&ReadOptions::default());
        if hints.variables.is_some() {
            let located = |error| format!("{}: {error}", input::name(&self.file));
            return Ok(Some(detect(cnf, &hints, None).map_err(located)?));
        } else if !matches!(Metadata::from_comments(cnf.comments()), Ok(None)) {
            return Ok(None);
        }
        Ok(Detected::if_plain(cnf))
    }

    /// A Sudoku's encoder is forgiven a bad header. Any other text without one may be no formula.
    fn check_header(&self, cnf: &CnfFile, is_sudoku: bool) -> Result<(), Failure> {
        let Some(fault) = cnf.header_fault().filter(|it| !it.is_miscount()) else { return Ok(()) };
        let place = format!("{}:{}", input::name(&self.file), fault.line);
        if !is_sudoku {
            return Err(format!("{place}: {}", Cause::NoHeader).into());
        }
        say(format!("{place}: {fault}"));
        Ok(())
    }

    fn write(
        &self,
        outcome: &Outcome,
        comments: &[String],
        start: Instant,
        out: &mut Output,
    ) -> io::Result<()> {
        if !self.json {
            return write_answer(&outcome.answer, comments, out);
        }
        let (verdict, model) = match &outcome.answer {
            Answer::Satisfiable(model) => ("satisfiable", Some(model)),
            Answer::Unsatisfiable => ("unsatisfiable", None),
            Answer::Unknown => ("unknown", None),
        };
        let record = Record::new(verdict)
            .with("seconds", start.elapsed().as_secs_f64())
            .with("solver", Some(&outcome.solver).filter(|_| outcome.answer != Answer::Unknown))
            .with("model", model.map(|it| it.lits().map(Lit::to_dimacs).collect::<Vec<_>>()));
        writeln!(out, "{record}")
    }

    /// The proof's file is written only if the formula is unsatisfiable and the proof is right.
    fn solve_certified(
        &self,
        solver: &dyn Solver,
        cnf: &dyn Cnf,
        stop: &Stop,
    ) -> Result<Outcome, Failure> {
        let kept = self.proof.as_deref().map(|path| Output::open(Some(path))).transpose()?;
        let scratch = TempDir::with_prefix("sudoku-sat-")
            .map_err(|error| format!("cannot write a proof under TMPDIR: {error}"))?;
        let proof = scratch.path().join("proof.drat");
        let outcome = solve_with_proof(solver, cnf, &proof, stop)?;
        if let Some(mut kept) = kept.filter(|_| outcome.answer == Answer::Unsatisfiable) {
            io::copy(&mut File::open(proof)?, &mut kept)?;
            kept.commit()?;
        }
        Ok(outcome)
    }
}
