//! `sudoku-split`: one puzzle to parts that can be worked on apart.

use std::time::Duration;

use clap::Parser;
use sudoku_engine::{Engine, formats::Sheet};

use crate::{
    exit::{Exit, Failure, Tool},
    flags::{LayoutFlags, OneInputFlags, seconds},
    printer::Printer,
    reply::Reply,
    signals,
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-split --parts 64 hard.txt | sudoku-count | paste -sd+ | bc
  sudoku-split --parts 64 --to line hard.txt | parallel --pipe -N1 sudoku-solve

Exit codes:
  0  written
  2  bad usage or unreadable input
  3  time ran out";

/// Cut a puzzle into parts whose solutions partition its solutions
#[derive(Parser, Debug)]
#[command(name = "sudoku-split", version, after_help = AFTER_HELP)]
pub struct Split {
    /// About how many parts to make
    #[arg(long, value_name = "P", default_value_t = 16, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    parts: u32,

    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    #[command(flatten)]
    input: OneInputFlags,
    #[command(flatten)]
    layout: LayoutFlags,
}

impl Tool for Split {
    fn run(self) -> Result<Exit, Failure> {
        signals::give_up_after(self.timeout)?;
        let (found, screen) = (self.input.puzzle()?, self.layout.screen(false));
        let parts = Engine::default().split(&found.entry.puzzle, self.parts as usize)?;
        let mut printer = Printer::open(self.layout.output.path())?;
        for part in &parts {
            let clash = found.entry.puzzle.clash().map(|_| found.no_solution());
            printer.print(
                screen
                    .add_grid(Reply::new(Exit::Yes), &Sheet::new(part), &found.entry.style)
                    .saying(clash),
            )?;
        }
        printer.finish()
    }
}
