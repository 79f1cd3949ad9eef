//! Full grids that have been verified. There is no other way to make a [`Solution`].

use crate::{Board, Cell, Clue, Puzzle, Value, Violation, violation};

/// A value for every cell, verified against every rule, marking and clue of a puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution(Puzzle);

impl Solution {
    /// Accepts `cells` as a solution of `puzzle`, or says what is wrong with them.
    pub fn verify(puzzle: &Puzzle, cells: Vec<Option<Value>>) -> Result<Self, Violation> {
        match violation::first_breach(puzzle.board(), puzzle.cells(), &cells) {
            Some(violation) => Err(violation),
            None => Ok(Self(Puzzle::new(puzzle.board().clone(), cells))),
        }
    }

    /// Its board.
    pub fn board(&self) -> &Board {
        self.0.board()
    }

    /// The value in `cell`.
    #[inline]
    pub fn value(&self, cell: Cell) -> Value {
        self.0.get(cell).expect("a verified solution has no empty cell")
    }

    /// The clue that would fix `cell` to this solution.
    pub fn clue(&self, cell: Cell) -> Clue {
        Clue { cell, value: self.value(cell) }
    }

    /// The same grids as a puzzle in which every cell is a clue.
    pub fn as_puzzle(&self) -> &Puzzle {
        &self.0
    }
}
