//! One way to rearrange a puzzle.

use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;
use sudoku_puzzle::{Board, Puzzle, Value};

use crate::{NotClassic, layout::Layout, minlex};

/// A rearrangement that turns a classic puzzle into an equivalent one, and its solution into the
/// solution of that one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Isomorphism {
    /// Whether the grid is transposed before its lines are moved.
    pub(crate) transposes: bool,
    /// The row that each new row comes from.
    pub(crate) rows: Vec<usize>,
    /// The column that each new column comes from.
    pub(crate) columns: Vec<usize>,
    /// What each value becomes.
    pub(crate) values: Vec<Value>,
}

impl Isomorphism {
    /// Number `index` of the random ones for `board` that `seed` gives, on any machine.
    pub fn random(board: &Board, seed: u64, index: u64) -> Result<Self, NotClassic> {
        let (layout, mut rng) = (Layout::of(board)?, ChaCha8Rng::seed_from_u64(seed));
        rng.set_stream(index);
        let mut values: Vec<Value> = board.values().collect();
        values.shuffle(&mut rng);
        Ok(Self {
            transposes: layout.can_transpose() && rng.random(),
            rows: shuffled_lines(layout.size, layout.band, &mut rng),
            columns: shuffled_lines(layout.size, layout.stack, &mut rng),
            values,
        })
    }

    /// One that turns `puzzle` into its [`canonical`](crate::canonical) form.
    pub fn to_canonical(puzzle: &Puzzle) -> Result<Self, NotClassic> {
        minlex::search(puzzle.cells(), Layout::of(puzzle.board())?)
    }

    /// `puzzle`, rearranged.
    ///
    /// # Panics
    /// If this was made for a board of another size.
    pub fn apply(&self, puzzle: &Puzzle) -> Puzzle {
        let size = self.values.len();
        assert_eq!(puzzle.board().size(), size, "the size that it was made for");
        let (down, across) = if self.transposes { (1, size) } else { (size, 1) };
        let mut cells = Vec::with_capacity(puzzle.cells().len());
        for grid in puzzle.cells().chunks(size * size) {
            for row in &self.rows {
                let moved = self.columns.iter().map(|column| grid[row * down + column * across]);
                cells.extend(moved.map(|cell| cell.map(|value| self.values[value.index()])));
            }
        }
        Puzzle::new(puzzle.board().clone(), cells)
    }
}

/// The numbers below `size` in a random order that keeps each `group` of them together.
fn shuffled_lines(size: usize, group: usize, rng: &mut impl Rng) -> Vec<usize> {
    let mut starts: Vec<usize> = (0..size).step_by(group).collect();
    starts.shuffle(rng);
    let mut lines: Vec<usize> = starts.into_iter().flat_map(|start| start..start + group).collect();
    lines.chunks_mut(group).for_each(|lines| lines.shuffle(rng));
    lines
}
