//! Is the solution unique, and is every clue needed for that?

use sudoku_puzzle::{Clue, Puzzle, Solution};

use crate::{
    Engine, Error,
    query::{Query, filled_in},
};

/// How many solutions a puzzle has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No solution. [`Engine::explain`] says why.
    None,
    /// Just this one.
    Unique(Solution),
    /// These two, and maybe more.
    Multiple(Solution, Solution),
}

impl Engine {
    /// Whether `puzzle` has no solution, one, or more.
    ///
    /// ```
    /// use sudoku_engine::{Engine, Verdict, read};
    ///
    /// let verdict = Engine::default().check(&read(".....1..1.43.31.")?)?;
    /// assert!(matches!(verdict, Verdict::Multiple(first, second) if first != second));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn check(&self, puzzle: &Puzzle) -> Result<Verdict, Error> {
        let mut found = self.for_call().find_two(puzzle)?.into_iter();
        Ok(match (found.next(), found.next()) {
            (None, _) => Verdict::None,
            (Some(only), None) => Verdict::Unique(only),
            (Some(first), Some(second)) => Verdict::Multiple(first, second),
        })
    }

    /// The clues that could each be removed with `solution` still the only one. There are none if
    /// the puzzle is minimal. `solution` has to be the puzzle's unique solution.
    pub fn redundant_clues(
        &self,
        puzzle: &Puzzle,
        solution: &Solution,
    ) -> Result<Vec<Clue>, Error> {
        let engine = &*self.for_call();
        let clues: Vec<Clue> = puzzle.clues().collect();
        let test =
            |&clue: &Clue| Ok(engine.are_redundant(&[clue], puzzle, solution)?.then_some(clue));
        let results = engine.cores.map(&clues, test, Result::is_err);
        results.into_iter().filter_map(Result::transpose).collect()
    }

    /// The markings, by their indices among the board's, that could each be removed with `solution`
    /// still the only one. `solution` has to be the puzzle's unique solution.
    pub fn redundant_markings(
        &self,
        puzzle: &Puzzle,
        solution: &Solution,
    ) -> Result<Vec<usize>, Error> {
        self.for_call().markings_to_spare(puzzle, solution, |_| Ok(()))
    }

    /// The same, with each query that was found to have no answer handed to `confirm`.
    pub(crate) fn markings_to_spare(
        &self,
        puzzle: &Puzzle,
        solution: &Solution,
        confirm: impl Fn(Query<'_>) -> Result<(), Error> + Sync,
    ) -> Result<Vec<usize>, Error> {
        let (board, forbidden) = (puzzle.board(), &[filled_in(puzzle, solution)]);
        let test = |&index: &usize| {
            let mut markings = board.markings().to_vec();
            markings.remove(index);
            let puzzle = &Puzzle::new(board.with_markings(markings), puzzle.cells().to_vec());
            // Without its dot, a negative rule forbids the very values that the dot asked for.
            let is_kept = Solution::verify(puzzle, solution.as_puzzle().cells().to_vec()).is_ok();
            let query = Query { puzzle, forbidden, near: Some(solution) };
            if !is_kept || self.find(query)?.is_some() {
                return Ok(None);
            }
            confirm(query).map(|()| Some(index))
        };
        let indices: Vec<usize> = (0..board.markings().len()).collect();
        let results = self.cores.map(&indices, test, Result::is_err);
        results.into_iter().filter_map(Result::transpose).collect()
    }

    /// Clues of a unique puzzle are redundant when, without them, no solution changes any of them.
    pub(crate) fn are_redundant(
        &self,
        clues: &[Clue],
        puzzle: &Puzzle,
        solution: &Solution,
    ) -> Result<bool, Error> {
        let (puzzle, forbidden) = (&puzzle.without(clues), &[clues.to_vec()]);
        Ok(self.find(Query { puzzle, forbidden, near: Some(solution) })?.is_none())
    }
}
