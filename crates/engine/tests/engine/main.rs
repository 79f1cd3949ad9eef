//! The engine against brute force, planted solutions and published counts.

mod answers;
mod batch;
mod canvases;
mod causes;
mod certify;
mod count;
mod generate;
mod hectic;
mod live;
mod steps;
mod variants;

use std::{num::NonZeroUsize, sync::Arc};

use sudoku_engine::{
    Engine, Puzzle,
    encoding::{Amo, Encoding, Options, Presolve},
    solvers::Builtin,
};
use sudoku_puzzle::testing;

fn with_jobs(jobs: usize) -> Engine {
    Engine::default().with_jobs(NonZeroUsize::new(jobs).unwrap())
}

/// Engines that reach their answers in different ways.
fn engines() -> [Engine; 4] {
    let (mut bare, mut weak) = (Options::default(), Options::default());
    bare.presolve = Presolve::None;
    (weak.encoding, weak.amo, weak.presolve) =
        (Encoding::Minimal, Amo::Sequential, Presolve::Clues);
    let cadical = || with_jobs(1).with_solver(Arc::new(Builtin::default()));
    [
        with_jobs(4),
        with_jobs(1).with_options(bare),
        cadical().with_options(bare),
        cadical().with_options(weak),
    ]
}

/// Small puzzles of many kinds, with no solution, one, or some dozens.
fn puzzles() -> impl Iterator<Item = Puzzle> {
    let kinds = [
        ("1x1", 1, "classic", 0.5),
        ("2x2", 1, "classic", 0.25),
        ("2x2", 2, "classic", 0.25),
        ("2x2", 1, "anti-knight", 0.15),
        ("2x3", 1, "windoku", 0.35),
        ("3x3", 1, "classic", 0.45),
    ];
    kinds.into_iter().flat_map(|(box_shape, grids, rules, share)| {
        let board = testing::board(box_shape, grids, rules);
        (0..6).flat_map(move |seed| {
            [testing::planted(&board, share, seed).0, testing::spoiled(&board, share, seed)]
        })
    })
}
