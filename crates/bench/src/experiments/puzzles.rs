//! Makes the puzzles that the experiments measure on. All come from fixed seeds and have a solution.

use rand::{SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;
use sudoku_formats::{ReadOptions, Reader};
use sudoku_puzzle::Puzzle;

use crate::{
    BenchError,
    harness::Harness,
    input::{self, Kind},
};

/// What `sudoku-generate` makes with `flags`: at least one puzzle.
pub(super) fn generated(harness: &Harness, flags: &str) -> Result<Vec<Puzzle>, BenchError> {
    let job = harness.tools.generate.clone().flags(flags).flags("--to csv");
    let text = harness.prepare(&job)?;
    let entries = Reader::new(text.as_bytes(), "its output", ReadOptions::default());
    let puzzles: Result<Vec<_>, _> = entries.map(|entry| entry.map(|entry| entry.puzzle)).collect();
    let cause = match puzzles {
        Ok(puzzles) if !puzzles.is_empty() => return Ok(puzzles),
        Ok(_) => "it printed no puzzle".to_owned(),
        Err(error) => error.to_string(),
    };
    Err(BenchError::Preparation { command: job.to_string(), cause })
}

/// The flags with which `sudoku-generate` prints a random solution, and removes no clue.
pub(super) fn filling_flags((k, grids): Kind, seed: u64) -> String {
    format!("-k {k} --grids {grids} --stop-after 0 --seed {seed}")
}

/// A random solution, as a puzzle in which every cell is a clue.
pub(super) fn filled(harness: &Harness, kind: Kind, seed: u64) -> Result<Puzzle, BenchError> {
    Ok(generated(harness, &filling_flags(kind, seed))?.swap_remove(0))
}

/// A random `percent` of the cells of a random solution.
pub(super) fn partly_filled(
    harness: &Harness,
    kind @ (k, grids): Kind,
    percent: usize,
    seed: u64,
) -> Result<Puzzle, BenchError> {
    match k.pow(4) * grids * percent / 100 {
        0 => Ok(input::empty(k, k, grids)),
        clues => Ok(thinned(filled(harness, kind, seed)?, clues, seed)),
    }
}

/// `puzzle` with all cells emptied but `kept` random ones.
pub(super) fn thinned(mut puzzle: Puzzle, kept: usize, seed: u64) -> Puzzle {
    let mut cells: Vec<_> = puzzle.board().cells().collect();
    cells.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    cells[kept..].iter().for_each(|&cell| puzzle.set(cell, None));
    puzzle
}
