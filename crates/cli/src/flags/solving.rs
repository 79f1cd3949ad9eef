//! Flags that choose the solver, its limits, and whether it has to prove its claims.

use std::{num::NonZeroUsize, path::PathBuf, sync::Arc, time::Duration};

use clap::Args;
use sudoku_engine::{
    Engine,
    solvers::{self, Solver, SolverError},
};

use super::{FormulaFlags, InputFlags, LayoutFlags};
use crate::{certifier::Certifier, exit::Failure, reply::Screen};

#[derive(Args, Debug)]
#[command(next_help_heading = "Solver")]
pub(crate) struct SolverFlags {
    /// auto, builtin, a program, or a command line with {cnf} and {out}; repeat it to race
    #[arg(long, value_name = "SOLVER", default_value = "auto")]
    #[arg(env = "SUDOKU_SOLVER", hide_env_values = true)]
    solver: Vec<String>,

    /// Give up on each puzzle after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,

    /// Save each CNF and the solver's output in DIR
    #[arg(long, value_name = "DIR")]
    pub(crate) keep: Option<PathBuf>,
}

impl SolverFlags {
    /// The named solver, or embedded CaDiCaL.
    pub(crate) fn resolve(&self) -> Result<Arc<dyn Solver>, SolverError> {
        solvers::resolve(if self.is_named() { &self.solver } else { &[] }, self.keep.as_deref())
    }

    pub(crate) fn is_named(&self) -> bool {
        !matches!(&self.solver[..], [only] if only == "auto" || only.is_empty())
    }
}

/// For tools that ask an engine.
#[derive(Args, Debug)]
pub(crate) struct EngineFlags {
    #[command(flatten)]
    pub(crate) formula: FormulaFlags,

    #[command(flatten)]
    pub(crate) solver: SolverFlags,

    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N", value_parser = jobs, help_heading = "Solver")]
    jobs: Option<NonZeroUsize>,

    /// Print one JSON object for each puzzle, with the time of each stage
    #[arg(long, help_heading = "Output")]
    pub(crate) json: bool,
}

/// An engine, and the time that it has for each puzzle.
#[derive(Default)]
pub(crate) struct Setup {
    pub(crate) engine: Engine,
    pub(crate) timeout: Option<Duration>,
}

impl EngineFlags {
    pub(crate) fn setup(&self) -> Result<Setup, SolverError> {
        let mut engine = Engine::default().with_options(self.formula.options());
        if let Some(jobs) = self.jobs {
            engine = engine.with_jobs(jobs);
        }
        // The engine's own searches have no CNF to keep.
        if self.solver.is_named() || self.solver.keep.is_some() {
            engine = engine.with_solver(self.solver.resolve()?);
        }
        Ok(Setup { engine, timeout: self.solver.timeout })
    }
}

/// For tools that read puzzles, ask an engine about each, and print grids.
#[derive(Args, Debug)]
pub(crate) struct PuzzleFlags {
    #[command(flatten)]
    pub(crate) input: InputFlags,
    #[command(flatten)]
    pub(crate) layout: LayoutFlags,
    #[command(flatten)]
    pub(crate) engine: EngineFlags,
}

impl PuzzleFlags {
    pub(crate) fn setup(&self) -> Result<(Setup, Screen), SolverError> {
        Ok((self.engine.setup()?, self.layout.screen(self.engine.json)))
    }
}

#[derive(Args, Debug)]
pub(crate) struct CertifyFlag {
    /// Have every "no solution" behind the answer proved, and check the proof before answering
    #[arg(long, help_heading = "Proofs")]
    pub(crate) certify: bool,
}

/// For tools whose verdicts can be kept as certificates.
#[derive(Args, Debug)]
pub(crate) struct ProofFlags {
    #[command(flatten)]
    certify: CertifyFlag,

    /// Also write a certificate for each puzzle, DIR/0001 onward, for sudoku-verify
    #[arg(long, value_name = "DIR", help_heading = "Proofs")]
    proof: Option<PathBuf>,
}

impl ProofFlags {
    /// The certifier, if either flag is given.
    pub(crate) fn certifier(&self, setup: &Setup) -> Result<Option<Certifier>, Failure> {
        let is_wanted = self.certify.certify || self.proof.is_some();
        is_wanted.then(|| Certifier::new(&setup.engine, self.proof.as_deref())).transpose()
    }
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let duration = seconds.map(|it| Duration::try_from_secs_f64(it).unwrap_or(Duration::MAX));
    duration.ok_or("give a number of seconds above 0, such as 2.5")
}

pub(crate) fn jobs(text: &str) -> Result<NonZeroUsize, &'static str> {
    let jobs = text.parse().ok().filter(|jobs: &NonZeroUsize| jobs.get() <= 4096);
    jobs.ok_or("give a whole number from 1 to 4096")
}
