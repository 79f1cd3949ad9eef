//! Clues in given cells: start from the values of a random grid, and change them until the puzzle is
//! unique.

use rand::Rng;
use sudoku_exchange::{PatternWalk, Unique};
use sudoku_puzzle::{Cell, Puzzle};

use super::{
    outcome::{Activity, Finish, Generated, Status, Watch},
    recipe::Recipe,
    rounds::Rounds,
};
use crate::{Engine, Error, Verdict};

/// How many random grids an effort of 1 stands for where there is no walk.
const GRIDS_FOR_EFFORT: f64 = 64.0;

impl Engine {
    pub(super) fn fit_template(
        &self,
        recipe: &Recipe,
        cells: &[Cell],
        index: u64,
        watch: Watch<'_>,
    ) -> Result<Generated, Error> {
        let start = |attempt| {
            let mut rng = recipe.rng(index, attempt, 0);
            let full = self.full_grid(&recipe.start(), &mut rng)?;
            let mut puzzle = Puzzle::empty(recipe.board.clone());
            cells.iter().for_each(|&cell| puzzle.set(cell, Some(full.value(cell))));
            Ok((puzzle, rng.random()))
        };
        let walk = |attempt| start(attempt).map(|(puzzle, seed)| PatternWalk::new(&puzzle, seed));
        let fits = |found: &Unique| recipe.has_grade(self, &found.puzzle);
        let made =
            |Unique { puzzle, solution }| Generated { puzzle, solution, finish: Finish::Early };

        if let Some(mut rounds) = Rounds::new(self, recipe, walk)? {
            while let Some(found) = rounds.next(self, fits) {
                if let Some(found) = found.into_iter().find(fits) {
                    return self.confirm(&found).map(|()| made(found));
                }
                watch(rounds.status(Activity::Fitting, cells.len()));
            }
        } else {
            let total = (recipe.effort * GRIDS_FOR_EFFORT).ceil() as usize;
            for tested in 0..total {
                let (puzzle, _) = start(tested as u32)?;
                if let Verdict::Unique(solution) = self.check(&puzzle)?
                    && recipe.has_grade(self, &puzzle)
                {
                    return Ok(made(Unique { puzzle, solution }));
                }
                watch(Status { activity: Activity::Fitting, clues: cells.len(), tested, total });
            }
        }
        self.in_time()?;
        Err(Error::Unmet(format!(
            "found no unique {} that fits the template; mark more cells, or spend more effort",
            recipe.wanted()
        )))
    }
}
