//! The usual way to a puzzle: fill a grid and make one pass of removals, again and again until the
//! result fits the recipe.

use rand::{Rng, seq::SliceRandom};
use sudoku_puzzle::{Clue, Value};

use super::{
    bounds::proven_fewest,
    outcome::{Finish, Generated, Watch},
    recipe::Recipe,
};
use crate::{Engine, Error};

/// How many more grids are tried for a perfect puzzle once there is an acceptable one.
const TRIES_FOR_PERFECT: u32 = 64;
/// Up to this many cells, a puzzle of a given grade is often minimal outright, so that is tried for.
const SMALL: usize = 2 * 81;
/// How many passes an effort of 1 stands for where there is no walk.
const PASSES_FOR_EFFORT: f64 = 16.0;

impl Engine {
    /// The sparsest of the recipe's attempts.
    pub(super) fn best_of_attempts(
        &self,
        recipe: &Recipe,
        index: u64,
        watch: Watch<'_>,
    ) -> Result<Generated, Error> {
        let mut best = self.attempt(recipe, index, 0, watch);
        for attempt in 1..recipe.attempts {
            best = match (best, self.attempt(recipe, index, attempt, watch)) {
                (Ok(old), Ok(new)) => Ok(if new.clues() < old.clues() { new } else { old }),
                (Ok(old), Err(Error::Unmet(_) | Error::Undecided(_))) => Ok(old),
                (Ok(_) | Err(Error::Unmet(_)), new) => new,
                (failed, _) => return failed,
            };
            if self.stop.is_set() {
                return best.map(|made| Generated { finish: Finish::Unproven, ..made });
            }
        }
        best
    }

    /// The sparsest of several passes, for the boards that the walk for few clues cannot take.
    pub(super) fn sparsest_of_passes(
        &self,
        recipe: &Recipe,
        index: u64,
        watch: Watch<'_>,
    ) -> Result<Generated, Error> {
        let mut best = self.attempt(recipe, index, 0, watch)?;
        for attempt in 1..(recipe.effort * PASSES_FOR_EFFORT) as u32 {
            if self.stop.is_set() || best.clues() <= proven_fewest(&recipe.board) {
                break;
            }
            match self.attempt(recipe, index, attempt, watch) {
                Ok(new) if new.finish != Finish::Unproven && new.clues() < best.clues() => {
                    best = new
                }
                Ok(_) | Err(Error::Unmet(_) | Error::Undecided(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(best)
    }

    /// Tries grid after grid until one gives a puzzle that fits the recipe.
    fn attempt(
        &self,
        recipe: &Recipe,
        index: u64,
        attempt: u32,
        watch: Watch<'_>,
    ) -> Result<Generated, Error> {
        let (mut acceptable, mut sparsest) = (None, None::<Generated>);
        for retry in 0..recipe.tries() {
            if acceptable.is_some() && retry > TRIES_FOR_PERFECT {
                break;
            }
            let made =
                match self.try_one_grid(recipe, &mut recipe.rng(index, attempt, retry), watch) {
                    Ok(Some(made)) if made.finish != Finish::Unproven => made,
                    Ok(None) => continue,
                    cut_short @ (Ok(Some(_)) | Err(Error::Undecided(_))) => {
                        let so_far = sparsest.into_iter().chain(cut_short.ok().flatten());
                        let best = acceptable.or_else(|| so_far.min_by_key(Generated::clues));
                        let best = best.ok_or_else(|| self.undecided())?;
                        return Ok(Generated { finish: Finish::Unproven, ..best });
                    }
                    Err(error) => return Err(error),
                };
            if !(recipe.is_near(&made.puzzle) && recipe.has_grade(self, &made.puzzle)) {
                sparsest = sparsest.into_iter().chain([made]).min_by_key(Generated::clues);
                continue;
            }
            let could_be_sparser =
                made.finish == Finish::MaximalForGrade && made.puzzle.cells().len() <= SMALL;
            if recipe.is_exact(&made.puzzle) && !could_be_sparser {
                return Ok(made);
            }
            acceptable.get_or_insert(made);
        }
        match (acceptable, sparsest) {
            (Some(made), _) => Ok(made),
            // The stop may have come while the last puzzle was being graded.
            (None, Some(made)) if self.stop.is_set() => {
                Ok(Generated { finish: Finish::Unproven, ..made })
            }
            (None, sparsest) => Err(unmet(self, recipe, sparsest)),
        }
    }

    /// Fills one grid and digs it. Nothing comes of it if the omitted value alone spoils it.
    fn try_one_grid(
        &self,
        recipe: &Recipe,
        rng: &mut impl Rng,
        watch: Watch<'_>,
    ) -> Result<Option<Generated>, Error> {
        let board = &recipe.board;
        let solution = self.full_grid(&recipe.start(), rng)?;
        let clues = |orbit: Vec<_>| orbit.into_iter().map(|cell| solution.clue(cell)).collect();
        let mut orbits: Vec<Vec<Clue>> = recipe.orbits().into_iter().map(clues).collect();
        orbits.shuffle(rng);
        // Helper cells go first, so that they keep a clue only if no clues in the grid can do.
        orbits.sort_by_key(|orbit| orbit[0].cell.index() < board.shape().grid_cell_count());

        let mut puzzle = solution.as_puzzle().clone();
        if recipe.omit_value {
            let any_value = |_grid| Value::from_index(rng.random_range(0..board.size()));
            let omitted: Vec<Value> = (0..board.shape().grids()).map(any_value).collect();
            let is_omitted =
                |clue: &Clue| omitted.get(board.position(clue.cell).grid) == Some(&clue.value);
            let gone: Vec<Clue> =
                orbits.extract_if(.., |orbit| orbit.iter().any(is_omitted)).flatten().collect();
            if !self.are_redundant(&gone, &puzzle, &solution)? {
                return Ok(None);
            }
            puzzle = puzzle.without(&gone);
        }

        // With markings every removal is a hard question, and often none of the clues is needed.
        let removes_all_it_can =
            recipe.clues.is_none() && recipe.stop_after.is_none() && recipe.difficulty.is_none();
        if removes_all_it_can && !board.markings().is_empty() {
            let all = orbits.concat();
            match self.are_redundant(&all, &puzzle, &solution) {
                Ok(true) => (puzzle, orbits) = (puzzle.without(&all), Vec::new()),
                Ok(false) | Err(Error::Undecided(_)) => {}
                Err(error) => return Err(error),
            }
        }
        self.dig(recipe, puzzle, solution, &orbits, watch).map(Some)
    }
}

fn unmet(engine: &Engine, recipe: &Recipe, sparsest: Option<Generated>) -> Error {
    let reached = match sparsest {
        Some(made) => Recipe::sparsest_was(engine, &made.puzzle),
        None => "none stayed unique without a value under this symmetry".to_owned(),
    };
    let (wanted, tries) = (recipe.wanted(), recipe.tries());
    Error::Unmet(format!(
        "found no {wanted} in {tries} grids; {reached}; ask for less, or make more attempts"
    ))
}
