//! `sudoku-convert`: the same puzzles in another layout, or equivalent ones.

mod rearranging;

use std::{num::NonZeroUsize, time::Duration};

use clap::Parser;
use sudoku_engine::{Engine, Error, Grade, NotClassic, Puzzle, Solution, Verdict, rate};

use crate::{
    batch::Batch,
    exit::{Exit, Failure, Tool},
    flags::{InputFlags, LayoutFlags, Setup, jobs, seconds},
    found::Found,
    reply::{Reply, Screen},
};
use rearranging::Rearranging;

const AFTER_HELP: &str = "\
Examples:
  sudoku-convert puzzle.sdk --to csv
  sudoku-convert killer.txt --to sudokupad
  sudoku-convert book.txt --per-page 6 --with-solutions -o book.pdf
  sudoku-convert collection.txt --distinct --shuffle --seed 1

Exit codes, of which the worst wins in the order 2, 3, 1, 0:
  0  written
  1  with --with-solutions, a puzzle has no solution or several
  2  bad usage, unreadable input, or a puzzle that cannot be written as asked
  3  time ran out";

/// Converting should be instant, and above these sizes reasoning and search may not be.
const LARGEST_GRADED: usize = 36;
const LARGEST_SEARCHED: usize = 9;

/// Rewrite puzzles in another layout, tell copies apart, or shuffle them
#[derive(Parser, Debug)]
#[command(name = "sudoku-convert", version, after_help = AFTER_HELP)]
pub struct Convert {
    #[command(flatten)]
    rearranging: Rearranging,

    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N", value_parser = jobs)]
    jobs: Option<NonZeroUsize>,

    /// Give up on solving each puzzle after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Solve the puzzles, and put the solutions after them; in a PDF, on pages of their own
    #[arg(long, help_heading = "Output")]
    with_solutions: bool,

    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    layout: LayoutFlags,
}

impl Tool for Convert {
    fn run(self) -> Result<Exit, Failure> {
        let screen = Screen { has_appendix: self.with_solutions, ..self.layout.screen(false) };
        let (puzzles, seed) = (self.input.puzzles()?.zip(0..), self.rearranging.seed()?);
        let engine = self.jobs.into_iter().fold(Engine::default(), Engine::with_jobs);
        let setup = Setup { engine, timeout: self.timeout };
        Batch::run(setup, puzzles, &self.layout.output, screen, |engine, found, index| {
            let refuse = |cause: NotClassic| {
                let why = format!("{}: {cause}", found.place());
                screen.placeholder(Exit::Error, why, &found.entry.style, engine)
            };
            Ok(match self.rearranging.apply(found, seed, index) {
                Ok((moved, class)) => {
                    Reply { class, ..convert(moved.as_ref().unwrap_or(found), screen, engine)? }
                }
                Err(cause) => refuse(cause),
            })
        })
    }
}

fn convert(found: &Found, screen: Screen, engine: &Engine) -> Result<Reply, Error> {
    let (puzzle, style) = (&found.entry.puzzle, &found.entry.style);
    let show = |grade: Option<Grade>, solution: Option<&Solution>| {
        let sheet = found.sheet().with_grade(grade.map(<&str>::from));
        let sheet = sheet.with_solution(solution.map(Solution::as_puzzle));
        screen.add_grid(Reply::new(Exit::Yes).saying(warning(found)), &sheet, style)
    };
    if !screen.has_appendix {
        return Ok(show(if screen.shows_grades() { grade(engine, puzzle)? } else { None }, None));
    }
    let solved = |solution| screen.grid("solved", &found.solved(solution, &screen), style, engine);
    Ok(match engine.check(puzzle) {
        Ok(Verdict::Unique(only)) => {
            let grade = screen.shows_grades().then(|| engine.rate(puzzle).ok()).flatten();
            show(grade, Some(&only).filter(|_| screen.is_for_players())).answered_by(solved(&only))
        }
        Ok(Verdict::Multiple(first, _)) => {
            let why = format!("{}: it has several solutions, of which one is shown", found.place());
            show(None, None).answered_by(Reply { exit: Exit::No, ..solved(&first).saying(why) })
        }
        Ok(Verdict::None) => {
            let why = found.no_solution();
            show(None, None).answered_by(screen.placeholder(Exit::No, why, style, engine))
        }
        Err(error) => {
            let why = format!("{}: {error}", found.place());
            show(None, None).answered_by(screen.placeholder(Exit::of(&error), why, style, engine))
        }
    })
}

/// The grade of `puzzle`, if it is quick to tell that the solution is unique, as a grade implies.
fn grade(engine: &Engine, puzzle: &Puzzle) -> Result<Option<Grade>, Error> {
    let board = puzzle.board();
    if board.size() > LARGEST_GRADED {
        return Ok(None);
    }
    // Below this grade, the reasoning that fills the grid proves it unique.
    let grade = rate(puzzle);
    let is_unique = grade < Grade::Expert
        || (board.size() <= LARGEST_SEARCHED
            && board.constraints().is_empty()
            && matches!(engine.check(puzzle)?, Verdict::Unique(_)));
    Ok(is_unique.then_some(grade))
}

/// What the output will state as a fact although it was a guess, or what it will lack.
fn warning(found: &Found) -> Option<String> {
    let lost = found.entry.has_drawings.then(|| "drawings that state no rule are left out".into());
    found.entry.box_hint().or(lost).map(|warning| format!("{}: {warning}", found.place()))
}
