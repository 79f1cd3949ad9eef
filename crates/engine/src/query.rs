//! The one question behind solving, checking and generating: is there a solution, other than these?

use sudoku_puzzle::{Candidates, Cell, Clue, Contradiction, Puzzle, Reasoning, Solution, Value};
use sudoku_solvers::Stop;

/// A puzzle, and combinations of values that its solution must avoid.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub(crate) puzzle: &'a Puzzle,
    /// A solution may not have all the clues of any of these.
    pub(crate) forbidden: &'a [Vec<Clue>],
    /// A solution that the wanted one probably resembles.
    pub(crate) near: Option<&'a Solution>,
}

impl<'a> Query<'a> {
    pub(crate) fn new(puzzle: &'a Puzzle) -> Self {
        Self { puzzle, forbidden: &[], near: None }
    }

    /// The candidates that are forbidden by themselves.
    pub(crate) fn banned(&self) -> impl Iterator<Item = Clue> {
        self.forbidden.iter().filter(|clues| clues.len() == 1).map(|clues| clues[0])
    }

    /// Whether `cells` avoid everything that is forbidden.
    pub(crate) fn allows(&self, cells: &[Option<Value>]) -> bool {
        let holds = |clue: &Clue| cells[clue.cell.index()] == Some(clue.value);
        !self.forbidden.iter().any(|clues| clues.iter().all(holds))
    }

    /// What `reasoning` leaves, or has left by the time that `stop` is set.
    pub(crate) fn presolve(
        &self,
        reasoning: Reasoning,
        stop: &Stop,
    ) -> Result<Candidates, Contradiction> {
        let banned: Vec<Clue> = self.banned().collect();
        Candidates::presolve_until(self.puzzle, &banned, reasoning, &|| stop.is_set())
    }
}

/// What `solution` adds to `puzzle`. Forbidding that blocks this solution and no other.
pub(crate) fn filled_in(puzzle: &Puzzle, solution: &Solution) -> Vec<Clue> {
    let is_empty = |&cell: &Cell| puzzle.get(cell).is_none();
    puzzle.board().cells().filter(is_empty).map(|cell| solution.clue(cell)).collect()
}
