//! Notices a pair that was saved as two puzzles, as the programs that make pairs often do.

use std::{sync::Mutex, time::Duration};

use sudoku_engine::{Engine, Puzzle, Verdict, puzzle::Board};

use crate::input::Found;

/// The most puzzles in an input that gets the hint. A longer one is a batch, which pays nothing.
const MAX_PUZZLES: usize = 16;
/// How long the check of the pair may take, since nobody asked for it.
const PATIENCE: Duration = Duration::from_secs(2);

/// A puzzle that has several solutions, and its place.
type Open = (String, Puzzle);

/// The indices of the first puzzles of the input, each with the puzzle if it is open.
#[derive(Default)]
pub(super) struct PairHint(Mutex<Vec<(usize, Option<Open>)>>);

impl PairHint {
    /// Takes note of the puzzle with this `index` in the input.
    pub(super) fn note(&self, index: usize, found: &Found, verdict: &Verdict) {
        if index <= MAX_PUZZLES
            && let Ok(mut first) = self.0.lock()
        {
            let is_open = matches!(verdict, Verdict::Multiple(..));
            first.push((index, is_open.then(|| (found.place(), found.entry.puzzle.clone()))));
        }
    }

    /// The hint, if two puzzles in a row that each have several solutions have one as a pair.
    pub(super) fn message(self, engine: Engine) -> Option<String> {
        let mut first = self.0.into_inner().ok().filter(|first| first.len() <= MAX_PUZZLES)?;
        first.sort_by_key(|&(index, _)| index);
        let engine = engine.with_timeout(PATIENCE);
        first.chunks_exact(2).find_map(|two| {
            let ((place, a), (other, b)) = (two[0].1.as_ref()?, two[1].1.as_ref()?);
            matches!(engine.check(&linked(a, b)?), Ok(Verdict::Unique(_))).then(|| {
                format!("the grids at {place} and {other} have one solution as a pair; --pair links them")
            })
        })
    }
}

/// The pair of two single grids of one kind.
fn linked(first: &Puzzle, second: &Puzzle) -> Option<Puzzle> {
    let board = first.board();
    let is_single = board.cells().len() == board.shape().area();
    let is_alike = board == second.board() && board.markings().is_empty() && is_single;
    let shape = is_alike.then(|| board.shape().clone().with_grids(2).ok())??;
    Some(Puzzle::new(Board::new(shape), [first.cells(), second.cells()].concat()))
}
