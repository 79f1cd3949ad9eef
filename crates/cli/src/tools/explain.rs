//! `sudoku-explain`: how a player solves a puzzle, and how hard that is.

mod views;

use clap::Parser;
use sudoku_engine::{Engine, Error, Verdict, formats::Format, steps::Steps};

use crate::{
    batch::Batch,
    exit::{Exit, Failure, Tool},
    flags::PuzzleFlags,
    input::Found,
    reply::{Record, Reply, Screen},
};
use views::View;
pub(super) use views::with_ratings;

const AFTER_HELP: &str = "\
Without --to, each step is a line. With a layout, each also shows the position that it starts from.

Examples:
  sudoku-explain puzzle.txt
  sudoku-explain --next pencil-marks.txt
  sudoku-explain --to pdf --per-page 6 -o steps.pdf puzzle.txt
  sudoku-explain --rating puzzles.txt | paste - puzzles.txt | sort -n

Exit codes, of which the worst wins in the order 2, 3, 1, 0:
  0  unique, and explained or rated
  1  multiple: only the steps that hold in all solutions; or none
  2  error: bad usage, unreadable input, or a solver that failed or lied
  3  unknown: time ran out, and only the steps up to then are shown";

/// Show how to solve puzzles step by step, or rate them
#[derive(Parser, Debug)]
#[command(name = "sudoku-explain", version, after_help = AFTER_HELP)]
pub struct Explain {
    /// Give one hint: the easiest step from the values and pencil marks that are there
    #[arg(long)]
    next: bool,

    /// Print Sudoku Explainer's ER/EP/ED: the hardest step, the hardest until a value is placed, the first
    #[arg(long, conflicts_with = "next")]
    rating: bool,

    #[command(flatten)]
    flags: PuzzleFlags,
}

impl Tool for Explain {
    fn run(self) -> Result<Exit, Failure> {
        let (setup, screen) = self.flags.setup()?;
        if let Some(layout) = screen.format.filter(|&to| self.rating && to != Format::Line) {
            return Err(
                format!("ratings are lines of text, so --to {layout} is of no use here").into()
            );
        }
        let words = Screen { format: screen.format.or(Some(Format::Line)), ..screen };
        let puzzles = self.flags.input.puzzles()?.zip(0u64..);
        Batch::run(setup, puzzles, &self.flags.layout.output, words, |engine, found, index| {
            if self.rating {
                return rate(engine, found, words);
            }
            let Some(steps) = engine.steps(&found.entry.puzzle)? else {
                return Ok(words.placeholder(
                    Exit::No,
                    found.no_solution(),
                    &found.entry.style,
                    engine,
                ));
            };
            Ok(self.explain(
                steps,
                View::new(found, screen, index > 0 && !self.next),
                found,
                engine,
            ))
        })
    }
}

impl Explain {
    fn explain(
        &self,
        mut steps: Steps,
        mut view: View<'_>,
        found: &Found,
        engine: &Engine,
    ) -> Reply {
        let outcome =
            view.take(&mut steps, if self.next { 1 } else { usize::MAX }).map_err(Error::from);
        let (exit, remark) = match &outcome {
            Err(error) => (Exit::of(error), Some(format!("the steps are incomplete: {error}"))),
            Ok(0) if steps.is_unique() => {
                (Exit::Yes, Some("the grid is full, so there is no step".to_owned()))
            }
            Ok(_) if steps.is_unique() => (Exit::Yes, None),
            Ok(0) => {
                (Exit::No, Some("there are several solutions, and no step holds in all".to_owned()))
            }
            Ok(_) => {
                (Exit::No, Some("there are several solutions; the steps hold in all".to_owned()))
            }
        };
        let reply = view.finish(&steps, !self.next && outcome.is_ok(), exit, engine);
        reply.saying(remark.map(|remark| format!("{}: {remark}", found.place())))
    }
}

fn rate(engine: &Engine, found: &Found, screen: Screen) -> Result<Reply, Error> {
    let puzzle = &found.entry.puzzle;
    Ok(match engine.check(puzzle)? {
        Verdict::None => {
            screen.placeholder(Exit::No, found.no_solution(), &found.entry.style, engine)
        }
        Verdict::Multiple(..) if screen.json => Record::new("multiple").reply(Exit::No, engine),
        Verdict::Multiple(..) => Reply::new(Exit::No).with_line("multiple"),
        Verdict::Unique(solution) => {
            let ratings = engine.steps_to(puzzle, &solution)?.finish(|_| ())?;
            match screen.json {
                true => with_ratings(Record::new("unique"), ratings).reply(Exit::Yes, engine),
                false => Reply::new(Exit::Yes).with_line(ratings),
            }
        }
    })
}
