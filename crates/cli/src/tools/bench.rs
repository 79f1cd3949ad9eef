//! `sudoku-bench`: the experiments, as a table, JSON and a report.

use std::io;

use clap::Parser;
use sudoku_bench::{BenchError, Settings};

use crate::{
    exit::{Exit, Failure, Tool, say},
    signals,
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-bench --out bench-results
  sudoku-bench --only matrix --solvers 'kissat minisat'
  sudoku-bench --full --only fewest

Exit codes:
  0  measured; a missed target or a capped run is a result
  2  bad usage, or a run that failed or gave a wrong answer
  3  interrupted; the finished experiments are saved";

/// Time the tools against each other and against other programs
#[derive(Parser, Debug)]
#[command(name = "sudoku-bench", version, after_help = AFTER_HELP)]
pub struct Bench {
    #[command(flatten)]
    settings: Settings,
}

impl Tool for Bench {
    fn run(self) -> Result<Exit, Failure> {
        let stop = signals::stop()?;
        match sudoku_bench::run(&self.settings, &mut io::stdout(), &|| stop.is_set()) {
            Ok(summary) if summary.has_wrong_answers() => Err("a run gave a wrong answer".into()),
            Ok(summary) if summary.has_failed_runs() => Err("a run failed".into()),
            Ok(_) => Ok(Exit::Yes),
            Err(stopped @ BenchError::Stopped) => {
                say(stopped);
                Ok(Exit::Undecided)
            }
            Err(BenchError::Output(error)) => Err(error.into()),
            Err(error) => Err(error.into()),
        }
    }
}
