//! `sudoku-run`: any DIMACS CNF through any solver, with one dialect coming out.

use std::{
    fs::File,
    io::{self, BufReader},
    path::PathBuf,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use clap::Parser;
use sudoku_engine::{
    dimacs::{Answer, Cnf, CnfFile, read_cnf, write_answer},
    solve_with_proof,
    solvers::{Solver, Stop},
};
use tempfile::TempDir;

use super::OUR_COMMENTS;
use crate::{
    exit::{Exit, Failure, Tool, say},
    flags::{OutputFlags, SolverFlags},
    input,
    output::Output,
    signals,
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-encode big.txt | sudoku-run --solver minisat | sudoku-decode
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

    /// Have "unsatisfiable" proved, and check the proof before answering
    #[arg(long, help_heading = "Proofs")]
    certify: bool,

    /// Also write that proof to FILE, as text DRAT
    #[arg(long, value_name = "FILE", help_heading = "Proofs")]
    proof: Option<PathBuf>,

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
        let Some(cnf) = self.read_in_time()? else {
            Output::whole(self.output.path(), |out| write_answer(&Answer::Unknown, &[], out))?;
            say("time ran out");
            return Ok(Exit::Undecided);
        };
        let interrupted = signals::stop()?;
        let time_left = self.solver.timeout.map(|it| it.saturating_sub(start.elapsed()));
        let stop = interrupted.with_timeout(time_left);
        let mut output = Output::open(self.output.path())?;
        let answer = match certifies {
            true => self.solve_certified(solver.as_ref(), &cnf, &stop)?,
            false => solver.solve(&cnf, &stop)?.answer,
        };
        if answer == Answer::Unknown && interrupted.is_set() {
            return Ok(Exit::interrupted());
        }

        let mut comments = cnf.comments().to_vec();
        comments.retain(|comment| comment.starts_with(OUR_COMMENTS));
        write_answer(&answer, &comments, &mut output)?;
        output.commit()?;
        Ok(match answer {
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
    /// The formula, unless the timeout passes first. A thread reads it, since a read from a pipe
    /// cannot be interrupted.
    fn read_in_time(&self) -> Result<Option<CnfFile>, Failure> {
        let (path, (send, receive)) = (self.file.clone(), mpsc::channel());
        let read = move || -> Result<CnfFile, Failure> {
            let text = BufReader::with_capacity(1 << 16, input::open(&path, "a DIMACS CNF")?);
            Ok(read_cnf(text).map_err(|error| input::located(&path, &error))?)
        };
        thread::Builder::new().spawn(move || send.send(read()))?;
        match receive.recv_timeout(self.solver.timeout.unwrap_or(Duration::MAX)) {
            Err(RecvTimeoutError::Timeout) => Ok(None),
            received => received?.map(Some),
        }
    }

    /// The proof's file is written only if the formula is unsatisfiable and the proof is right.
    fn solve_certified(
        &self,
        solver: &dyn Solver,
        cnf: &dyn Cnf,
        stop: &Stop,
    ) -> Result<Answer, Failure> {
        let kept = self.proof.as_deref().map(|path| Output::open(Some(path))).transpose()?;
        let scratch = TempDir::with_prefix("sudoku-sat-")
            .map_err(|error| format!("cannot write a proof under TMPDIR: {error}"))?;
        let proof = scratch.path().join("proof.drat");
        let answer = solve_with_proof(solver, cnf, &proof, stop)?.answer;
        if let Some(mut kept) = kept.filter(|_| answer == Answer::Unsatisfiable) {
            io::copy(&mut File::open(proof)?, &mut kept)?;
            kept.commit()?;
        }
        Ok(answer)
    }
}
