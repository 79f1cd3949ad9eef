//! How a player solves a puzzle, and how hard that is.

use sudoku_puzzle::{Clue, Puzzle, Solution};
use sudoku_steps::{Ratings, Steps, StepsError};

use crate::{Engine, Error, Undecided, Verdict};

impl Engine {
    /// The steps that solve `puzzle`, the easiest first, unless it has no solution. If it has
    /// several, they are the steps that hold in all of them.
    ///
    /// ```
    /// use sudoku_engine::{Engine, read};
    ///
    /// let mut steps = Engine::default().steps(&read("1.....2..3.....4")?)?.expect("a solution");
    /// let hint = steps.next().expect("an empty cell")?;
    /// assert_eq!(hint.technique.name(), "Hidden single");
    /// assert_eq!(steps.count(), 11);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn steps(&self, puzzle: &Puzzle) -> Result<Option<Steps>, Error> {
        let Some(values) = self.true_candidates(puzzle)? else { return Ok(None) };
        let is_possible = |clue: Clue| values[clue.cell.index()].contains(&clue.value);
        self.steps_given(puzzle, is_possible).map(Some)
    }

    /// The ratings of `puzzle` on the scale of Sudoku Explainer, if it has exactly one solution.
    ///
    /// ```
    /// use sudoku_engine::{Engine, read};
    ///
    /// let ratings = Engine::default().ratings(&read("1.....2..3.....4")?)?.expect("it is unique");
    /// assert_eq!(ratings.to_string(), "1.2/1.2/1.2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ratings(&self, puzzle: &Puzzle) -> Result<Option<Ratings>, Error> {
        let Verdict::Unique(solution) = self.check(puzzle)? else { return Ok(None) };
        Ok(Some(self.steps_to(puzzle, &solution)?.finish(|_| ())?))
    }

    /// The steps of `puzzle`, whose only solution has to be `solution`.
    pub fn steps_to(&self, puzzle: &Puzzle, solution: &Solution) -> Result<Steps, Error> {
        self.steps_given(puzzle, |clue| solution.value(clue.cell) == clue.value)
    }

    fn steps_given(
        &self,
        puzzle: &Puzzle,
        is_possible: impl Fn(Clue) -> bool,
    ) -> Result<Steps, Error> {
        let stop = self.stop.clone();
        Ok(Steps::new(puzzle, is_possible, |_| false, move || stop.is_set())?)
    }
}

impl From<StepsError> for Error {
    fn from(error: StepsError) -> Self {
        match error {
            StepsError::Stopped => Undecided::Stopped.into(),
            error => Self::Steps(error),
        }
    }
}
