//! The values that each cell takes in some solution: what setters call true candidates. In the terms
//! of SAT, all the other candidates are the backbone.

use std::sync::Mutex;

use sudoku_puzzle::{Clue, Puzzle, Solution, Value};

use crate::{Engine, Error, cores::lock, query::Query};

impl Engine {
    /// For each cell of `puzzle`, the values that it has in some solution, ascending. There is no
    /// answer if there is no solution.
    ///
    /// ```
    /// use sudoku_engine::{Engine, read};
    ///
    /// let values = Engine::default().true_candidates(&read(".....1..1.43.31.")?)?.unwrap();
    /// assert_eq!(values.iter().map(Vec::len).max(), Some(2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn true_candidates(&self, puzzle: &Puzzle) -> Result<Option<Vec<Vec<Value>>>, Error> {
        let engine = &*self.for_call();
        let (board, found) = (puzzle.board(), engine.find_two(puzzle)?);
        let seen = Mutex::new(vec![Vec::new(); board.cells().len()]);
        let note = |solution: &Solution| {
            for (values, cell) in lock(&seen).iter_mut().zip(board.cells()) {
                if let Err(place) = values.binary_search(&solution.value(cell)) {
                    values.insert(place, solution.value(cell));
                }
            }
        };
        found.iter().for_each(note);
        if found.len() > 1
            && let Some(open) = engine.presolve(Query::new(puzzle))
        {
            // One solution vouches for a value in every cell, so most candidates need no search.
            let try_out = |&clue: &Clue| {
                let is_seen = lock(&seen)[clue.cell.index()].contains(&clue.value);
                if !is_seen {
                    engine.solve(&puzzle.with(clue))?.iter().for_each(note);
                }
                Ok(())
            };
            let empty = board.cells().filter(|&cell| puzzle.get(cell).is_none());
            let clues: Vec<Clue> = empty
                .flat_map(|cell| open.of(cell).map(move |value| Clue { cell, value }))
                .collect();
            engine
                .cores
                .map(&clues, try_out, Result::is_err)
                .into_iter()
                .collect::<Result<(), Error>>()?;
        }
        Ok((!found.is_empty()).then(|| std::mem::take(&mut *lock(&seen))))
    }
}
