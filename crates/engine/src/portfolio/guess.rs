//! Lets the repair search take a large grid that has a few markings.
//!
//! Repair is the only search that fills large, open grids quickly, and it knows no constraints. But
//! once the cells of all constraints have values that meet them, only houses and links are left. On
//! an open grid almost any such guess can be completed. If this one cannot, repair never finishes,
//! and the complete searches decide as they would have.

use sudoku_puzzle::{Candidates, Cell, Problem, Puzzle, Reasoning};
use sudoku_search::{Cover, Learner};

use super::SLICE;

/// Up to this size, the clause learner fills any grid at once.
const MAX_SIZE_WITHOUT_GUESS: usize = 16;
/// The steps that a guess may take: under a second, since nothing can interrupt it.
const EFFORT: u64 = 128 * SLICE;

/// The open cells of the constraints, if the grid is large and most of it is free of them.
pub(super) fn cells_to_guess(problem: &Problem) -> Option<Vec<Cell>> {
    if problem.size() <= MAX_SIZE_WITHOUT_GUESS {
        return None;
    }
    let cells = problem.constraints().flat_map(|it| it.cells()).copied();
    let mut cells: Vec<Cell> = cells.filter(|&cell| problem.fixed(cell).is_none()).collect();
    cells.sort_unstable();
    cells.dedup();
    (2 * cells.len() <= problem.open().count()).then_some(cells)
}

/// What is left of `candidates`, whose cover is `cover`, after a guess at those cells.
pub(super) fn after_guess(candidates: &Candidates, cover: &Cover) -> Option<Candidates> {
    let cells = cells_to_guess(candidates).filter(|_| cover.is_complete())?;
    let mut puzzle = Puzzle::new(candidates.board().clone(), candidates.fixed_cells().to_vec());
    let guess = Learner::new(cover, 0).fill_only(&cells, EFFORT)?;
    for clue in guess.into_iter().filter(|clue| clue.cell.index() < candidates.cell_count()) {
        puzzle.set(clue.cell, Some(clue.value));
    }
    Candidates::presolve(&puzzle, Reasoning::Singles).ok().filter(|left| left.is_plain())
}
