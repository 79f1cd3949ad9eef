//! Makes unique puzzles. Each [`Goal`] has its own file, and all start from a random full grid.
//!
//! The seed alone decides the result. The engine and its solver are only asked questions whose
//! answer is yes or no, and the searches that make choices count their effort in steps.

mod bounds;
mod cages;
mod dig;
mod fewest;
mod full_grid;
mod killer;
mod outcome;
mod passes;
mod recipe;
mod rounds;
mod symmetry;
mod template;
mod to_order;

use crate::{Engine, Error};
pub use outcome::{Activity, Finish, Generated, Status};
pub use recipe::{Goal, Recipe};
pub use symmetry::Symmetry;

impl Engine {
    /// Puzzle number `index` of `recipe`. If time runs out, it is the best so far.
    ///
    /// ```
    /// use sudoku_engine::{Engine, Recipe, Verdict, puzzle::Shape};
    ///
    /// let pair = Shape::new("3x3".parse()?).with_grids(2)?;
    /// let engine = Engine::default();
    /// let made = engine.generate(&Recipe::new(pair, 7), 0)?;
    /// assert_eq!(engine.check(&made.puzzle)?, Verdict::Unique(made.solution));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn generate(&self, recipe: &Recipe, index: u64) -> Result<Generated, Error> {
        self.generate_watched(recipe, index, &|_| {})
    }

    /// The same, telling `watch` how far it has come.
    pub fn generate_watched(
        &self,
        recipe: &Recipe,
        index: u64,
        watch: &(dyn Fn(Status) + Sync),
    ) -> Result<Generated, Error> {
        let engine = &*self.for_call();
        recipe.validate()?;
        let make = if recipe.is_to_order() { Self::make_to_order } else { Self::make_plain };
        let mut made = make(engine, recipe, index, watch)?;
        if made.finish == Finish::Maximal && !recipe.given.is_empty() {
            made.finish = Finish::Completed;
        }
        Ok(made)
    }

    /// A puzzle for the recipe's goal, whatever its rating.
    fn make_plain(
        &self,
        recipe: &Recipe,
        index: u64,
        watch: outcome::Watch<'_>,
    ) -> Result<Generated, Error> {
        match &recipe.goal {
            Goal::Minimal => match self.best_of_attempts(recipe, index, watch) {
                Err(unmet @ Error::Unmet(_)) if recipe.clues.is_some() => {
                    self.walk_to_fewer_clues(recipe, index, watch).unwrap_or(Err(unmet))
                }
                made => made,
            },
            Goal::Fewest => self
                .walk_to_fewer_clues(recipe, index, watch)
                .unwrap_or_else(|| self.sparsest_of_passes(recipe, index, watch)),
            Goal::Template(cells) => self.fit_template(recipe, cells, index, watch),
            Goal::Killer(sizes) => self.make_killer(recipe, sizes, index, watch),
        }
    }
}
