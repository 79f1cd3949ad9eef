//! `sudoku-convert`: the same puzzles in another layout.

use clap::Parser;
use sudoku_engine::{Engine, Error, Grade, Puzzle, Verdict, rate};

use crate::{
    batch::Batch,
    exit::{Exit, Failure, Tool},
    flags::{InputFlags, LayoutFlags, Setup},
    found::Found,
    reply::Reply,
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-convert puzzle.sdk --to csv
  sudoku-convert killer.txt --to link
  sudoku-convert book.txt --to pdf --per-page 6 -o book.pdf

Exit codes:
  0  written
  2  bad usage, unreadable input, or a puzzle that the layout cannot hold";

/// Converting should be instant, and above these sizes reasoning and search may not be.
const LARGEST_GRADED: usize = 36;
const LARGEST_SEARCHED: usize = 9;

/// Rewrite puzzles in another layout
#[derive(Parser, Debug)]
#[command(name = "sudoku-convert", version, after_help = AFTER_HELP)]
pub struct Convert {
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    layout: LayoutFlags,
}

impl Tool for Convert {
    fn run(self) -> Result<Exit, Failure> {
        let screen = self.layout.screen(false);
        let puzzles = self.input.puzzles()?.map(|found| (found, ()));
        Batch::run(Setup::default(), puzzles, &self.layout.output, screen, |engine, found, ()| {
            let reply = Reply::new(Exit::Yes).saying(warning(found));
            let grade =
                if screen.shows_grades() { grade(engine, &found.entry.puzzle)? } else { None };
            let sheet = found.sheet().with_grade(grade.map(<&str>::from));
            Ok(screen.add_grid(reply, &sheet, &found.entry.style))
        })
    }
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
