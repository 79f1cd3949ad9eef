//! `sudoku-generate`: new puzzles with a unique solution.

mod progress;
mod recipes;
mod replies;
mod request;
mod template;

use std::{path::PathBuf, time::Duration};

use clap::Parser;
use sudoku_engine::{Delivery, Engine, Finish, Generated, Puzzle, canonical, solvers::Stop};

use crate::{
    batch::Batch,
    exit::{Exit, Failure, Tool, say},
    flags::{EngineFlags, LayoutFlags, ProofFlags, ShapeFlags},
    printer::Printer,
    tools::random_seed,
};
use progress::Progress;
pub(crate) use recipes::RecipeFlags;
pub use recipes::Recipes;
use replies::Replies;
use request::Request;

const AFTER_HELP: &str = "\
Examples:
  sudoku-generate -k 4 --pair --seed 7 | sudoku-check --minimal
  sudoku-generate -n 20 --symmetry rotate180 --difficulty hard --to pdf -o book.pdf
  sudoku-generate -n 30 --rating 1.0-2.5,2.6-4.0,4.1-6.0 --to pdf -o rising.pdf
  sudoku-generate --technique x-wing --json
  sudoku-generate --box 2x3 --rules diagonal --solutions answers.txt
  sudoku-generate --pair --fewest --timeout 10
  sudoku-generate --template heart.txt -n 3
  sudoku-generate --killer --to svg -o killer.svg

Exit codes:
  0  written
  2  bad usage, a request that cannot be met, or a solver that failed or lied
  3  time ran out: the puzzle is unique, but not proven minimal";

/// How many puzzles' numbers wait for a worker.
const WINDOW: usize = 256;
/// With `--fewest`, one part in this many of the timeout is set aside for the certificate.
const PROOF_SHARE: u32 = 4;
/// How long a certificate may take after a stop, which has to end the tool within a second.
const OVERTIME: Duration = Duration::from_millis(400);

/// Make puzzles with a unique solution from which no further clue can be removed
#[derive(Parser, Debug)]
#[command(name = "sudoku-generate", version, after_help = AFTER_HELP)]
pub struct Generate {
    #[command(flatten)]
    request: Request,

    /// Keep only the first of puzzles that are equivalent
    #[arg(long, conflicts_with = "killer")]
    distinct: bool,

    /// Give each puzzle's grade and rating: as fields of --json, beside it in a PDF, else as its title
    #[arg(long, help_heading = "Output")]
    rated: bool,

    /// Write the solutions to FILE, in the same order and layout
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    solutions: Option<PathBuf>,

    /// Put the solutions after the puzzles, on pages of their own with --to pdf
    #[arg(long, help_heading = "Output")]
    with_solutions: bool,

    #[command(flatten)]
    shape: ShapeFlags,
    #[command(flatten)]
    layout: LayoutFlags,
    #[command(flatten)]
    engine: EngineFlags,
    #[command(flatten)]
    proofs: ProofFlags,
}

impl Tool for Generate {
    fn run(self) -> Result<Exit, Failure> {
        if self.solutions.is_some() && self.solutions.as_deref() == self.layout.output.path() {
            return Err("the puzzles and the solutions need a file each".into());
        }
        let seed = self.request.seed.map_or_else(random_seed, Ok)?;
        let mut setup = self.engine.setup()?;
        let orders = self.request.orders(&self.shape.read()?, seed, setup.timeout.is_some())?;
        let screen = self.layout.screen(self.engine.json);
        orders.iter().try_for_each(|order| screen.check(order.recipe.board.shape()))?;
        for order in orders.iter().filter(|_| self.distinct) {
            canonical(&Puzzle::empty(order.recipe.board.clone()))?;
        }
        let certifier = self.proofs.certifier(&setup)?;
        // The search for the fewest clues uses all the time that it is given.
        let time_for_proof = setup.timeout.filter(|_| self.request.fewest && certifier.is_some());
        let time_for_proof = time_for_proof.map(|timeout| timeout / PROOF_SHARE);
        setup.timeout = setup.timeout.map(|timeout| timeout - time_for_proof.unwrap_or_default());

        let batch = Batch::start(setup, screen)?;
        let mut puzzles = Printer::open(self.layout.output.path())?;
        let mut solutions =
            self.solutions.as_deref().map(|path| Printer::open(Some(path))).transpose()?;
        if self.request.seed.is_none() {
            say(format!("seed {seed}"));
        }

        let indices =
            self.request.indices(self.request.count().saturating_mul(orders.len() as u64));
        let (first, progress) = (indices.start, Progress::new(indices.end - indices.start));
        let answer_path = self.solutions.as_deref().or(self.layout.output.path());
        let replies = Replies {
            batch: &batch,
            answer_screen: self.layout.screen_for(answer_path, screen.json),
            with_solutions: self.with_solutions,
            distinct: self.distinct,
            is_rated: self.rated
                || self.request.is_to_order() && (screen.json || screen.shows_grades()),
        };
        let make = |engine: &Engine, index: u64| {
            let (order, place) = (&orders[(index / self.request.count()) as usize], index - first);
            let watch = |status| progress.update(place, status);
            let recipe = self.request.recipe(order, index);
            let made = engine.generate_watched(&recipe, index, &watch).and_then(|made| {
                if let Some(certifier) = &certifier {
                    let engine = engine_for_proof(engine, &batch, &made, time_for_proof);
                    certifier.generated(&engine, place, &made)?;
                }
                Ok(made)
            });
            replies.to(order, index, &made, engine)
        };
        batch.engine.batch(
            indices,
            WINDOW,
            |engine, index| batch.for_one_puzzle(engine, |engine| make(engine, index)),
            |next| match next {
                Delivery::Result((puzzle, solution)) => progress.print(|| {
                    puzzles.print_promptly(puzzle)?;
                    solutions.as_mut().map_or(Ok(()), |printer| printer.print(solution))
                }),
                Delivery::Lull => puzzles.flush(),
            },
        )?;
        if puzzles.copies > 0 {
            say(format!("left out {} that were equivalent to earlier puzzles", puzzles.copies));
        }
        solutions.map(Printer::finish).transpose()?;
        let exit = puzzles.finish()?;
        Ok(if batch.interrupted.is_set() { exit.max(Exit::interrupted()) } else { exit })
    }
}

/// The engine that certifies `made`. A puzzle that is kept after a stop gets a moment for its proof.
fn engine_for_proof(
    engine: &Engine,
    batch: &Batch,
    made: &Generated,
    time_set_aside: Option<Duration>,
) -> Engine {
    let engine = engine.clone();
    match time_set_aside {
        _ if batch.interrupted.is_set() => engine.with_stop(Stop::never()).with_timeout(OVERTIME),
        None if made.finish != Finish::Unproven => engine,
        time => {
            let time = time.unwrap_or_default().saturating_add(OVERTIME);
            engine.with_stop(batch.interrupted.clone()).with_timeout(time)
        }
    }
}
