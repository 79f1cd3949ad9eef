//! `sudoku-convert`: the same puzzles in another layout.

use clap::Parser;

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
  sudoku-convert book.txt --to svg -o book.svg

Exit codes:
  0  written
  2  bad usage, unreadable input, or a puzzle that the layout cannot hold";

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
        Batch::run(Setup::default(), puzzles, &self.layout.output, screen, |_, found, ()| {
            let reply = Reply::new(Exit::Yes).saying(warning(found));
            Ok(screen.add_grid(reply, &found.sheet(), &found.entry.style).about(|| found.place()))
        })
    }
}

/// What the output will state as a fact although it was a guess, or what it will lack.
fn warning(found: &Found) -> Option<String> {
    let lost = found.entry.has_drawings.then(|| "drawings that state no rule are left out".into());
    found.entry.box_hint().or(lost).map(|warning| format!("{}: {warning}", found.place()))
}
