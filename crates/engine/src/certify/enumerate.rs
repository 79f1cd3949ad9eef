//! Lists solutions, and proves that none has been left out.
//!
//! The proof refutes the puzzle with a blocking clause for each solution. Where those would be too
//! many, the puzzle is split by the value of one cell, and each part gets a proof of its own. So the
//! memory does not grow with the number of solutions.

use std::{collections::BTreeSet, ops::ControlFlow};

use sudoku_puzzle::{Cell, Clue, Puzzle, Solution};

use crate::{Engine, Error, query::filled_in};

/// The most solutions of one part. More mean fewer proofs, but longer ones, and more solutions that
/// are found in vain before a split.
const MAX_BLOCKED: usize = 2048;

impl Engine {
    /// Like [`Engine::for_each_solution`], for at most `limit` solutions. If there are fewer and
    /// `visit` never breaks, it has been proved that they are all. Solutions come in groups, each
    /// after its proof.
    pub fn for_each_solution_certified(
        &self,
        puzzle: &Puzzle,
        limit: Option<u64>,
        mut visit: impl FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let engine = &*self.for_call();
        let mut wanted = limit.map_or(usize::MAX, |limit| limit.try_into().unwrap_or(usize::MAX));
        let mut parts = vec![puzzle.clone()];
        while let Some(part) = parts.pop().filter(|_| wanted > 0) {
            engine.record(|trace| trace.certified = false);
            let solutions = engine.first_solutions(&part, wanted.min(MAX_BLOCKED + 1))?;
            if solutions.len() < wanted {
                if solutions.len() > MAX_BLOCKED {
                    parts.extend(engine.split_by_cell(&part, &solutions)?.into_iter().rev());
                    continue;
                }
                engine.refute(&part, solutions.iter().map(|it| filled_in(&part, it)).collect())?;
            }
            engine.record(|trace| trace.certified = true);
            wanted -= solutions.len();
            if solutions.into_iter().try_for_each(&mut visit).is_break() {
                break;
            }
        }
        Ok(())
    }

    fn first_solutions(&self, puzzle: &Puzzle, most: usize) -> Result<Vec<Solution>, Error> {
        let mut solutions = Vec::new();
        self.for_each_solution(puzzle, |solution| {
            solutions.push(solution);
            if solutions.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(solutions)
    }

    /// `puzzle` with each value that some solution has in the cell that varies most among `sample`.
    /// It is proved that no solution has any other value there.
    fn split_by_cell(&self, puzzle: &Puzzle, sample: &[Solution]) -> Result<Vec<Puzzle>, Error> {
        let variety =
            |&cell: &Cell| sample.iter().map(|it| it.value(cell)).collect::<BTreeSet<_>>().len();
        let empty = puzzle.board().cells().filter(|&cell| puzzle.get(cell).is_none());
        let cell = empty.max_by_key(variety).expect("different solutions differ in an empty cell");
        let mut possible = Vec::new();
        for clue in puzzle.board().values().map(|value| Clue { cell, value }) {
            if self.solve(&puzzle.with(clue))?.is_some() {
                possible.push(clue);
            }
        }
        self.refute(puzzle, possible.iter().map(|&clue| vec![clue]).collect())?;
        Ok(possible.into_iter().map(|clue| puzzle.with(clue)).collect())
    }
}
