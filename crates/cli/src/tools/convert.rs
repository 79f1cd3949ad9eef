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
                Ok((moved, class)) => Reply {
                    class,
                    ..self.convert(moved.as_ref().unwrap_or(found), screen, engine)?
                },
                Err(cause) => refuse(cause),
            })
        })
    }
}

impl Convert {
    fn convert(&self, found: &Found, screen: Screen, engine: &Engine) -> Result<Reply, Error> {
        if self.with_solutions {
            return Ok(with_solution(found, screen, engine));
        }
        let puzzle = &found.entry.puzzle;
        let grade = if screen.shows_grades() { grade(engine, puzzle)? } else { None };
        let beside = found.entry.solution.as_ref();
        if !screen.is_for_players() {
            return Ok(show(
                found,
                screen,
                grade,
                beside.filter(|_| self.rearranging.keeps_solutions()),
            ));
        }
        // With a wrong solution, the site would turn down the right answer.
        Ok(match beside.and_then(|it| Solution::verify(puzzle, it.cells().to_vec()).err()) {
            None => show(found, screen, grade, beside),
            Some(fault) => show(found, screen, grade, None).saying(format!(
                "{}: its solution is wrong, and is left out: {fault}",
                found.place()
            )),
        })
    }
}

fn show(found: &Found, screen: Screen, grade: Option<Grade>, solution: Option<&Puzzle>) -> Reply {
    let sheet = found.sheet().with_grade(grade.map(<&str>::from)).with_solution(solution);
    screen.add_grid(Reply::new(Exit::Yes).saying(warning(found)), &sheet, &found.entry.style)
}

/// The puzzle, with its solution in the appendix, or the word that stands for none.
fn with_solution(found: &Found, screen: Screen, engine: &Engine) -> Reply {
    let (puzzle, style) = (&found.entry.puzzle, &found.entry.style);
    let solved = |it: &Solution| screen.grid("solved", &found.solved(it, &screen), style, engine);
    let answer = match engine.check(puzzle) {
        Ok(Verdict::Unique(only)) => {
            let grade = screen.shows_grades().then(|| engine.rate(puzzle).ok()).flatten();
            let beside = screen.is_for_players().then(|| only.as_puzzle());
            return show(found, screen, grade, beside).answered_by(solved(&only));
        }
        Ok(Verdict::Multiple(first, _)) => {
            let why = format!("{}: it has several solutions, of which one is shown", found.place());
            Reply { exit: Exit::No, ..solved(&first).saying(why) }
        }
        Ok(Verdict::None) => screen.placeholder(Exit::No, found.no_solution(), style, engine),
        Err(error) => screen.placeholder(
            Exit::of(&error),
            format!("{}: {error}", found.place()),
            style,
            engine,
        ),
    };
    show(found, screen, None, None).answered_by(answer)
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
