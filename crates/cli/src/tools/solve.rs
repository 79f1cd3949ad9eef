//! `sudoku-solve`: puzzles to solutions.

use std::{
    io::{self, IsTerminal, Write},
    ops::ControlFlow,
    sync::Once,
};

use clap::Parser;
use sudoku_engine::{Engine, Solution, solvers};

use crate::{
    batch::Batch,
    exit::{Exit, Failure, Tool, say},
    flags::{CertifyFlag, PuzzleFlags, Setup, positive},
    input::Found,
    output::Output,
    printer::Printer,
    reply::{Reply, Screen},
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-solve pair.csv
  sudoku-solve --solver kissat --timeout 10 --to pretty puzzles.txt
  echo .....1..1.43.31. | sudoku-solve --all

Exit codes, of which the worst wins in the order 2, 3, 1, 0:
  0  solved
  1  none: no solution
  2  error: bad usage, unreadable input, or a solver that failed or lied
  3  unknown: time ran out, or the solver gave up";

const NOTHING_LEFT: &str =
    "presolve left the solver nothing to do; --presolve none gives it the whole puzzle";

/// Solve Sudokus and Sudoku pairs of any size
#[derive(Parser, Debug)]
#[command(name = "sudoku-solve", version, after_help = AFTER_HELP)]
pub struct Solve {
    /// Print every solution
    #[arg(long)]
    all: bool,

    /// Print up to L solutions of each puzzle
    #[arg(long, value_name = "L", value_parser = positive::<u64>)]
    limit: Option<u64>,

    /// Show which solvers are installed, with their versions
    #[arg(long)]
    list_solvers: bool,

    #[command(flatten)]
    flags: PuzzleFlags,
    #[command(flatten)]
    proofs: CertifyFlag,
}

impl Tool for Solve {
    fn run(self) -> Result<Exit, Failure> {
        if self.list_solvers {
            return self.list_solvers();
        }
        let (setup, screen) = self.flags.setup()?;
        if self.proofs.certify {
            setup.engine.can_certify()?;
        }
        if self.all || self.limit.is_some() {
            return self.stream_all(setup, screen);
        }
        let solve = if self.proofs.certify { Engine::solve_certified } else { Engine::solve };
        let puzzles = self.flags.input.puzzles()?.map(|found| (found, ()));
        // Whoever names a solver at a terminal wants to see it work, and is told once if it did not.
        let is_watched = self.flags.engine.solver.is_named() && io::stderr().is_terminal();
        let told = Once::new();
        Batch::run(setup, puzzles, &self.flags.layout.output, screen, |engine, found, ()| {
            let traced = (is_watched && !screen.json).then(|| engine.clone().traced());
            let engine = traced.as_ref().unwrap_or(engine);
            let solution = solve(engine, &found.entry.puzzle)?;
            if is_watched
                && engine.trace().is_some_and(|trace| trace.solver == "presolve")
                && found.entry.puzzle.clash().is_none()
            {
                told.call_once(|| say(format!("{}: {NOTHING_LEFT}", found.place())));
            }
            Ok(reply(screen, engine, found, solution.as_ref()))
        })
    }
}

impl Solve {
    /// One puzzle after the other, since a single one can have more solutions than fit in memory.
    fn stream_all(&self, setup: Setup, screen: Screen) -> Result<Exit, Failure> {
        let mut puzzles = self.flags.input.puzzles()?.peekable();
        puzzles.peek();
        let batch = Batch::start(setup, screen)?;
        let mut printer = Printer::open(self.flags.layout.output.path())?;
        let mut is_cut_short = false;
        while !batch.interrupted.is_set()
            && let Some(found) = puzzles.next()
        {
            let (mut seen, mut printed) = (0, Ok(()));
            let last_word = batch.reply(&batch.engine, found, |engine, found| {
                let print = |solution| {
                    seen += 1;
                    printed = printer.print_promptly(reply(screen, engine, found, Some(&solution)));
                    if printed.is_err() || self.limit == Some(seen) {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                };
                match self.proofs.certify {
                    true => engine.for_each_solution_certified(
                        &found.entry.puzzle,
                        self.limit,
                        print,
                    )?,
                    false => engine.for_each_solution(&found.entry.puzzle, print)?,
                }
                Ok(if seen == 0 {
                    reply(screen, engine, found, None)
                } else {
                    Reply::new(Exit::Yes)
                })
            });
            is_cut_short |=
                last_word.exit == Exit::Undecided || (last_word.exit == Exit::Error && seen > 0);
            printed.and_then(|()| printer.print(last_word)).and_then(|()| printer.flush())?;
        }
        if is_cut_short && !batch.interrupted.is_set() {
            return printer.abandon();
        }
        printer.finish_unless(&batch.interrupted)
    }

    fn list_solvers(&self) -> Result<Exit, Failure> {
        let mut output = Output::open(self.flags.layout.output.path())?;
        writeln!(output, "{:<15} {:<12} embedded CaDiCaL", "builtin", solvers::Builtin::version())?;
        let (installed, missing): (Vec<_>, Vec<_>) =
            solvers::installed().into_iter().partition(|it| it.path.is_some());
        for solver in installed {
            let (version, path) =
                (solver.version.unwrap_or_else(|| "?".to_owned()), solver.path.unwrap_or_default());
            writeln!(output, "{:<15} {version:<12} {}", solver.name, path.display())?;
        }
        output.commit()?;
        if !missing.is_empty() {
            let names: Vec<&str> = missing.iter().map(|solver| solver.name).collect();
            say(format!("known but not installed: {}", names.join(", ")));
        }
        Ok(Exit::Yes)
    }
}

fn reply(screen: Screen, engine: &Engine, found: &Found, solution: Option<&Solution>) -> Reply {
    match solution {
        Some(solution) => {
            screen.grid("solved", &found.solved(solution, &screen), &found.entry.style, engine)
        }
        None => screen.placeholder(Exit::No, found.no_solution(), &found.entry.style, engine),
    }
}
