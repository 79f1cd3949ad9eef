//! Quick evidence that clues are needed.

use sudoku_puzzle::{Board, Clue, Puzzle, Value};

use crate::solver::{Limit, Solver, bits, solver};

/// How long a search for one other value goes on. What is not found by then is left to a search that
/// learns.
const LIMIT: Limit = Limit { solutions: 1, leaves: 256 };

/// Finds *witnesses*: grids that fit all of a puzzle's clues but some, and so show that those are
/// needed.
pub struct Witnesses(Box<dyn Solver>);

impl Witnesses {
    /// A finder for puzzles on `board`, unless it has more than 32 values, a sum or an automaton.
    pub fn new(board: &Board) -> Option<Self> {
        solver(board).map(Self)
    }

    /// A solution of `puzzle` without `clues` that changes one of them, if one is quickly found.
    pub fn find(&mut self, puzzle: &Puzzle, clues: &[Clue]) -> Option<Vec<Option<Value>>> {
        let solver = &mut self.0;
        if !solver.load(&puzzle.without(clues).clues().collect::<Vec<_>>()) {
            return None;
        }
        for &Clue { cell, value } in clues {
            for other in bits(solver.values(cell) & !(1 << value.index())).map(Value::from_index) {
                if solver.explore(&[Clue { cell, value: other }], LIMIT).solutions > 0 {
                    return Some(solver.first_solution());
                }
            }
        }
        None
    }
}
