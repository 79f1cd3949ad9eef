//! A solve in progress.

use sudoku_puzzle::{Clue, Puzzle, Value};

use crate::{
    Question, Rating, RatingRange, Ratings, Step, Technique, grid::Grid, hint::Hint, ladder::Ladder,
};

/// Why there is no next step, although the solve has not ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StepsError {
    /// The puzzle has more candidates than fit in memory.
    #[error("the puzzle has too many candidates to explain")]
    TooLarge,
    /// It was told to stop.
    #[error("stopped before the next step was found")]
    Stopped,
    /// The next step is rated higher than was allowed.
    #[error("the next step is too hard")]
    TooHard,
    /// A technique and the solver disagree, so the step was held back.
    #[error("a bug in sudoku-sat gave a wrong step by {0}, please report it")]
    WrongStep(Technique),
}

/// The steps from the clues to the solution, each found when it is asked for. With several
/// solutions, they end when every candidate that is left is in one of them.
pub struct Steps {
    grid: Grid,
    ladder: Ladder,
    ratings: Ratings,
    has_placed: bool,
    has_failed: bool,
}

impl Steps {
    /// The solve of `puzzle`, which has a solution. `is_possible` says whether some solution has a
    /// candidate. That tells where to look, and whether the solution is unique. `refutes` is the
    /// solver that is asked where no technique applies.
    #[doc(hidden)]
    pub fn new(
        puzzle: &Puzzle,
        is_possible: impl Fn(Clue) -> bool,
        refutes: impl Fn(&Question) -> bool + Send + Sync + 'static,
        stop: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Result<Self, StepsError> {
        let grid = Grid::new(puzzle)?;
        let is_possible: Vec<bool> = grid.clues.iter().map(|&clue| is_possible(clue)).collect();
        let is_unique = is_possible.iter().filter(|&&it| it).count() == grid.empty_cells().count();
        let ceiling = RatingRange::ANY.highest();
        let ladder = Ladder {
            is_possible,
            is_unique,
            ceiling,
            refutes: Box::new(refutes),
            stop: Box::new(stop),
            leads: Vec::new(),
        };
        Ok(Self { grid, ladder, ratings: Ratings::default(), has_placed: false, has_failed: false })
    }

    /// Ends with [`StepsError::TooHard`] rather than take a step that is rated above `ceiling`.
    #[must_use]
    pub fn up_to(mut self, ceiling: Rating) -> Self {
        self.ladder.ceiling = ceiling;
        self
    }

    /// Whether the puzzle has one solution.
    pub fn is_unique(&self) -> bool {
        self.ladder.is_unique
    }

    /// The clues, and the values that the steps so far have placed.
    pub fn filled(&self) -> Puzzle {
        Puzzle::new(self.grid.board.clone(), self.grid.values.clone())
    }

    /// For each cell, the candidates that the steps so far have left, or else its value.
    pub fn candidates(&self) -> Vec<Vec<Value>> {
        self.grid.candidates()
    }

    /// The ratings of the steps so far.
    pub fn ratings(&self) -> Ratings {
        self.ratings
    }

    /// Takes all the steps that are left without spelling them out, and tells `note` the technique
    /// of each.
    pub fn finish(&mut self, mut note: impl FnMut(Technique)) -> Result<Ratings, StepsError> {
        while let Some(hint) = self.find()? {
            note(hint.technique);
            self.apply(&hint);
        }
        Ok(self.ratings)
    }

    fn find(&mut self) -> Result<Option<Hint>, StepsError> {
        let grid = &self.grid;
        let is_open =
            |it: usize| !self.ladder.is_possible[it] || grid.in_cell(grid.cell(it)).len() == 1;
        if !grid.live().any(is_open) {
            return Ok(None);
        }
        let hint = self.ladder.climb(&mut self.grid, self.ratings.hardest);
        // A search that was cut short may have missed an easier step.
        if (self.ladder.stop)() {
            return Err(StepsError::Stopped);
        }
        let hint = hint.filter(|it| it.rating <= self.ladder.ceiling).ok_or(StepsError::TooHard)?;
        let is_possible = |&candidate: &usize| self.ladder.is_possible[candidate];
        match hint.placed.iter().all(is_possible) && !hint.removed.iter().any(is_possible) {
            true => Ok(Some(hint)),
            false => Err(StepsError::WrongStep(hint.technique)),
        }
    }

    fn apply(&mut self, hint: &Hint) {
        hint.removed.iter().for_each(|&candidate| self.grid.remove(candidate));
        hint.placed.into_iter().for_each(|candidate| self.grid.place(candidate));

        let ratings = &mut self.ratings;
        if ratings.hardest == Rating::default() {
            ratings.diamond = hint.rating;
        }
        ratings.hardest = ratings.hardest.max(hint.rating);
        if !self.has_placed {
            (ratings.pearl, self.has_placed) = (ratings.hardest, hint.placed.is_some());
        }
    }
}

impl Iterator for Steps {
    type Item = Result<Step, StepsError>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = if self.has_failed { None } else { self.find().transpose() }?;
        self.has_failed = found.is_err();
        Some(found.map(|hint| {
            let step = Step::new(&self.grid, &hint);
            self.apply(&hint);
            step
        }))
    }
}
