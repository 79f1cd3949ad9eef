//! `sudoku-count`: the number of solutions, exactly or as an estimate.

mod progress;
mod replies;

use std::{num::NonZeroU64, path::Path, sync::Arc};

use bytesize::ByteSize;
use clap::{Args, Parser};
use sudoku_engine::{
    BigUint, Counting, Effort, Estimating, Method, formats::Format, solvers::Counter,
};

use crate::{
    batch::Batch,
    exit::{Exit, Failure, Tool},
    flags::{EngineFlags, InputFlags, OutputFlags, one_of, positive},
    reply::{Reply, Screen},
};
use progress::Line;
use replies::Answer;

const AFTER_HELP: &str = "\
Examples:
  sudoku-count puzzles.txt
  sudoku-count --limit 1000 --timeout 10 sparse.txt
  printf %0256d 0 | sudoku-count --estimate --timeout 10
  sudoku-count --counter clasp puzzle.txt
  echo .....1..1.43.31. | sudoku-count --dot | dot -Tsvg > diagram.svg

Exit codes, of which the worst wins in the order 2, 3, 0:
  0  counted or estimated, even if the count is 0
  2  error: bad usage, unreadable input, or a solver that failed or lied
  3  unknown: time or memory ran out, or too few samples succeeded";

/// Count solutions exactly, or estimate their number
#[derive(Parser, Debug)]
#[command(name = "sudoku-count", version, after_help = AFTER_HELP)]
pub struct Count {
    #[command(flatten)]
    counting: CountingFlags,

    /// Estimate the count, with a 99 % interval: for --timeout, or else to 1 % or for five seconds
    #[arg(long, conflicts_with_all = ["method", "counter", "limit", "dot"])]
    estimate: bool,

    /// Take this many samples for the estimate, which then repeats exactly
    #[arg(long, value_name = "S", requires = "estimate", value_parser = positive::<u64>)]
    samples: Option<u64>,

    /// The seed of the estimate's random choices
    #[arg(long, default_value_t = 0, requires = "estimate")]
    seed: u64,

    /// Print the decision diagram of a small puzzle for Graphviz, not the count
    #[arg(long, conflicts_with_all = ["counter", "limit", "json"])]
    dot: bool,

    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

#[derive(Args, Debug)]
pub(crate) struct CountingFlags {
    /// How to count
    #[arg(long, default_value_t, value_parser = one_of::<Method>())]
    method: Method,

    /// Hand the CNF to an external model counter: a program, or a command line with {cnf}
    #[arg(long, value_name = "PROG", conflicts_with = "method")]
    counter: Option<String>,

    /// Stop at L solutions and print >=L
    #[arg(long, value_name = "L", value_parser = positive::<BigUint>)]
    limit: Option<BigUint>,

    /// The most memory to use, such as 500M or 8G; a bare number is megabytes [default: half of RAM]
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    max_memory: Option<usize>,
}

impl CountingFlags {
    pub(crate) fn counting(&self, keep: Option<&Path>) -> Result<Counting, Failure> {
        let mut counting = Counting::default();
        (counting.method, counting.limit, counting.max_memory) =
            (self.method, self.limit.clone(), self.max_memory);
        if let Some(spec) = &self.counter {
            counting.counter = Some(Arc::new(Counter::resolve(spec, keep)?));
        }
        Ok(counting)
    }
}

impl Tool for Count {
    fn run(self) -> Result<Exit, Failure> {
        let counting = self.counting.counting(self.engine.solver.keep.as_deref())?;
        let (estimating, line) = (self.estimating(), Line::new());
        let json = self.engine.json;
        let screen = Screen { format: Some(Format::Line), json, ..Screen::default() };
        let puzzles = self.input.puzzles()?.map(|found| (found, ()));
        Batch::run(self.engine.setup()?, puzzles, &self.output, screen, |engine, found, ()| {
            let puzzle = &found.entry.puzzle;
            if self.dot {
                return Ok(
                    Reply::new(Exit::Yes).with_line(engine.dot(puzzle, &counting)?.trim_end())
                );
            }
            let tally = match self.estimate {
                true => engine.estimate(puzzle, &estimating)?,
                false => line.showing(&|| found.place().to_string(), |listener| {
                    engine.count_with_progress(puzzle, &counting, listener)
                })?,
            };
            Ok(Answer::new(&tally, found, self.estimate).reply(json, engine))
        })
    }
}

impl Count {
    fn estimating(&self) -> Estimating {
        let mut estimating = Estimating::default();
        (estimating.seed, estimating.max_memory) = (self.seed, self.counting.max_memory);
        estimating.effort =
            match (self.samples.and_then(NonZeroU64::new), self.engine.solver.timeout) {
                (Some(samples), _) => Effort::Samples(samples),
                (None, Some(timeout)) => Effort::Time(timeout),
                (None, None) => Effort::Auto,
            };
        estimating
    }
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let size = text.parse().map(|megabytes: u64| megabytes.saturating_mul(1_000_000));
    let size = size.or_else(|_| text.parse().map(|size: ByteSize| size.as_u64()));
    let size = size.ok().filter(|&size| size > 0).ok_or("give a size such as 500M or 8G")?;
    Ok(size.try_into().unwrap_or(usize::MAX))
}
