//! Many puzzles on all cores. Arrays travel as bytes, two for each cell, since the stable ABI of
//! Python 3.10 has no buffers.

use std::{io, sync::Arc};

use pyo3::{prelude::*, pybacked::PyBackedBytes};
use sudoku_engine::{Delivery, Engine, Finish, Generated, Goal, Puzzle};
use sudoku_sat::keywords::{Keywords, Recipes};

use crate::{
    call::Call,
    fault::Fault,
    grid::{Grid, filled},
    questions::word,
};

/// How many puzzles' indices wait for a worker.
const WINDOW: usize = 2048;

/// The solutions of the puzzles in `cells`, on the board of `kind`. One without is all zeros.
#[pyfunction]
pub(crate) fn solve_many(
    py: Python<'_>,
    kind: Grid,
    cells: PyBackedBytes,
    call: &Call,
) -> PyResult<Vec<u8>> {
    each_puzzle(py, kind, cells, call, |engine, puzzle| {
        Ok(match engine.solve(puzzle)? {
            Some(solution) => bytes(solution.as_puzzle()),
            None => vec![0; 2 * puzzle.cells().len()],
        })
    })
}

#[pyfunction]
pub(crate) fn check_many(
    py: Python<'_>,
    kind: Grid,
    cells: PyBackedBytes,
    call: &Call,
) -> PyResult<Vec<&'static str>> {
    each_puzzle(py, kind, cells, call, |engine, puzzle| Ok([word(&engine.check(puzzle)?)]))
}

/// The puzzle, and whether time ran out before it was proved minimal.
#[pyfunction]
pub(crate) fn generate(
    py: Python<'_>,
    flags: Vec<String>,
    timeout: Option<f64>,
) -> PyResult<(Grid, bool)> {
    let (call, recipes) = orders(&flags, timeout)?;
    if recipes.count() > 1 {
        return Err(Fault::input("that asks for several puzzles, which generate_many makes").into());
    }
    let made = call.run(py, move |engine| Ok(engine.generate(&recipes.get(0), 0)?))?;
    let symbols = call.keywords.read.symbols.clone().unwrap_or_default();
    Ok((Grid::new(made.puzzle, symbols), made.finish == Finish::Unproven))
}

/// An empty grid of the puzzles' kind, and their cells.
#[pyfunction]
pub(crate) fn generate_many(
    py: Python<'_>,
    flags: Vec<String>,
    timeout: Option<f64>,
) -> PyResult<(Grid, Vec<u8>)> {
    let (call, recipes) = orders(&flags, timeout)?;
    let board = recipes.get(0).board.clone();
    if matches!(recipes.get(0).goal, Goal::Killer(_)) || !board.shape().is_square() {
        return Err(Fault::input(
            "an array holds only the clues of square grids; call generate for each",
        )
        .into());
    }
    let kind = Grid::new(Puzzle::empty(board.clone()), Default::default());
    let made = each(py, recipes.count() as usize, &call, move |engine, index| {
        match engine.generate(&recipes.get(index as u64), index as u64)? {
            Generated { finish: Finish::Unproven, .. } => {
                Err(Fault::timeout("time ran out before it was proved minimal"))
            }
            made if *made.puzzle.board() != board => {
                Err(Fault::input("it is of another kind than the first"))
            }
            made => Ok(bytes(&made.puzzle)),
        }
    });
    Ok((kind, made?))
}

fn orders(flags: &[String], timeout: Option<f64>) -> Result<(Call, Recipes), Fault> {
    let (keywords, recipes) =
        Keywords::with_recipes(flags, timeout.is_some()).map_err(Fault::of_flags)?;
    Ok((Call::with(Arc::new(keywords), timeout)?, recipes))
}

fn bytes(grid: &Puzzle) -> Vec<u8> {
    let mut bytes = vec![0; 2 * grid.cells().len()];
    for (pair, value) in bytes.chunks_exact_mut(2).zip(grid.cells()) {
        pair.copy_from_slice(&value.map_or(0, |value| value.number()).to_ne_bytes());
    }
    bytes
}

fn each_puzzle<R: IntoIterator<Item: Send + 'static> + Send + 'static>(
    py: Python<'_>,
    kind: Grid,
    cells: PyBackedBytes,
    call: &Call,
    answer: fn(&Engine, &Puzzle) -> Result<R, Fault>,
) -> PyResult<Vec<R::Item>> {
    let board = kind.puzzle.board().clone();
    if !board.shape().is_square() {
        return Err(Fault::input("an array holds only square grids with the values 1 to N").into());
    }
    let length = 2 * board.cells().len();
    each(py, cells.len() / length, call, move |engine, index| {
        let pairs = cells[index * length..][..length].chunks_exact(2);
        answer(engine, &filled(&board, pairs.map(|it| i16::from_ne_bytes([it[0], it[1]]).into()))?)
    })
}

/// The results of `work` on each index below `count`, end to end, or the first fault. The timeout is
/// for each.
fn each<R: IntoIterator<Item: Send + 'static> + Send>(
    py: Python<'_>,
    count: usize,
    call: &Call,
    work: impl Fn(&Engine, usize) -> Result<R, Fault> + Send + Sync + 'static,
) -> PyResult<Vec<R::Item>> {
    let timeout = call.timeout;
    call.untimed().run(py, move |engine| {
        let (mut results, mut done, mut fault) = (Vec::new(), 0, None);
        let timed = |engine: &Engine, index| match timeout {
            Some(timeout) => work(&engine.clone().with_timeout(timeout), index),
            None => work(engine, index),
        };
        let ended = engine.batch(0..count, WINDOW, timed, |next| {
            match next {
                Delivery::Result(Ok(result)) => {
                    results.extend(result);
                    done += 1;
                }
                Delivery::Result(Err(first)) => {
                    fault = Some(first.of_item(done));
                    return Err(io::ErrorKind::Other.into());
                }
                Delivery::Lull => {}
            }
            Ok(())
        });
        fault.map_or_else(|| ended.map(|()| results).map_err(Fault::other), Err)
    })
}
