//! `sudoku-check`: is the solution unique, and if there is none, why?

mod answers;
mod candidates;
mod findings;
mod pair_hint;

use std::{path::PathBuf, time::Instant};

use clap::Parser;
use sudoku_engine::formats::Format;

use crate::{
    batch::Batch,
    exit::{Exit, Failure, Tool, say},
    flags::{ProofFlags, PuzzleFlags},
    input,
    reply::Screen,
    signals,
};
use findings::{Findings, Questions};
use pair_hint::PairHint;

const AFTER_HELP: &str = "\
Examples:
  sudoku-check --minimal --rate puzzles.txt
  echo .....1..1.43.31. | sudoku-check --show
  echo .....1..1.43.31. | sudoku-check --candidates --to grid
  sudoku-check broken.txt --show -o conflict.svg
  sudoku-check puzzles.txt --solution answers.txt
  sudoku-check --minimal --proof proofs pair.csv && sudoku-verify proofs

Exit codes, of which the worst wins in the order 2, 3, 1, 0:
  0  unique, and minimal if that was asked; with --solution, correct;
     with --candidates, there is a solution
  1  multiple, none, not minimal, or wrong
  2  error: bad usage, unreadable input, or a solver that failed or lied
  3  unknown: time ran out, or the solver gave up";

/// Tell whether puzzles have one solution, several or none
#[derive(Parser, Debug)]
#[command(name = "sudoku-check", version, after_help = AFTER_HELP)]
pub struct Check {
    /// Print the solution, or two with their differences marked, or the clues and markings that conflict
    #[arg(long)]
    show: bool,

    #[command(flatten)]
    questions: Questions,

    /// Print the values that each cell takes in some solution, as pencil marks
    #[arg(long, conflicts_with_all = ["show", "minimal", "rate", "certify", "proof", "solution"])]
    candidates: bool,

    /// Verify the answers in FILE against the puzzles, without a solver
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["show", "minimal", "rate", "certify", "proof"])]
    solution: Option<PathBuf>,

    #[command(flatten)]
    flags: PuzzleFlags,
    #[command(flatten)]
    proofs: ProofFlags,
}

impl Tool for Check {
    fn run(self) -> Result<Exit, Failure> {
        let PuzzleFlags { input, layout, .. } = &self.flags;
        let picture = layout.screen(false).format.filter(|to| to.is_picture());
        if let Some(picture) = picture.filter(|_| !self.candidates && !self.show) {
            return Err(format!("verdicts are lines of text; for {picture}, add --show").into());
        }
        let ((setup, grids), output) = (self.flags.setup()?, &layout.output);
        let certifier = self.proofs.certifier(&setup)?;
        // Among pictures, `unknown` and `error` are drawn too.
        let lines = Screen { format: picture.or(Some(Format::Line)), ..grids };
        let puzzles = input.puzzles()?;

        if let Some(path) = &self.solution {
            if path.as_os_str() == "-" && input.reads_stdin() {
                return Err("the puzzles and the answers cannot both come from stdin".into());
            }
            let pairs =
                answers::paired(puzzles, input::puzzles(vec![path.clone()], input.shape.read()?))?;
            return Batch::run(setup, pairs, output, lines, |engine, found, answer| {
                Ok(answers::verify(found, answer, lines, engine))
            });
        }
        if self.candidates {
            return Batch::run(
                setup,
                puzzles.map(|it| (it, ())),
                output,
                grids,
                |engine, found, ()| candidates::reply(found, grids, engine),
            );
        }
        let (pair_hint, timeout, engine) =
            (PairHint::default(), setup.timeout, setup.engine.clone());
        let start = Instant::now();
        let exit = Batch::run(setup, puzzles.zip(0..), output, lines, |engine, found, index| {
            let puzzle = &found.entry.puzzle;
            let verdict = engine.check(puzzle)?;
            pair_hint.note(index as usize, found, &verdict);
            let certification = certifier
                .as_ref()
                .map(|it| it.certify(engine, index, puzzle, &verdict))
                .transpose()?;
            let findings = Findings::of(puzzle, verdict, engine, certification, &self.questions)?;
            let reply = match (grids.json, self.show) {
                (true, _) => findings.record(found, grids, engine),
                (false, true) => findings.with_grids(found, grids),
                (false, false) => findings.reply(found),
            };
            Ok(reply.saying(findings.advice(found)))
        })?;
        if exit == Exit::No {
            let time_left = timeout.map(|timeout| timeout.saturating_sub(start.elapsed()));
            let engine = engine.with_stop(signals::stop()?.with_timeout(time_left));
            pair_hint.message(engine).into_iter().for_each(say);
        }
        Ok(exit)
    }
}
