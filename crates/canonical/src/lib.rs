//! Equivalent puzzles. Relabelling the values, transposing, and permuting bands, stacks and the
//! lines within them changes how a classic puzzle looks, and nothing about how it is solved.
//! Linked grids all move in the same way, and keep their order.

mod digits;
mod isomorphism;
mod layout;
mod minlex;

use sudoku_puzzle::Puzzle;

pub use self::{isomorphism::Isomorphism, layout::NotClassic};

/// The row-minlex form of `puzzle`: of all equivalent puzzles, the least in reading order, with an
/// empty cell as 0. Two puzzles are equivalent exactly if they have the same one.
pub fn canonical(puzzle: &Puzzle) -> Result<Puzzle, NotClassic> {
    Ok(Isomorphism::to_canonical(puzzle)?.apply(puzzle))
}
