//! Puzzles of a given rating, or that need a given technique.
//!
//! It rates puzzle after puzzle of the plain recipe, which is enough for all that is common. For the
//! rest it takes a puzzle that is too hard and adds clues where a player would be stuck, or takes
//! the hardest that is too easy and exchanges some of its clues.

use rand::{
    Rng,
    seq::{IndexedRandom, SliceRandom},
};
use sudoku_puzzle::{Cell, Clue, Puzzle, Solution};
use sudoku_steps::{Rating, RatingRange, StepsError, Technique};

use super::{
    outcome::{Finish, Generated, Watch},
    recipe::{Goal, Recipe},
};
use crate::{Engine, Error};

/// How many puzzles are rated at an effort of 1, for each grid that a plain recipe would try.
const PUZZLES_FOR_TRY: f64 = 60.0;
/// How many are rated where each takes a search of its own, as a killer does.
const SEARCHED_PUZZLES: f64 = 300.0;
/// How many orbits of clues are added to a puzzle before it is dug again in another order.
const EXCHANGED: usize = 4;
/// After this many exchanges in a row that make it no harder, a puzzle is given up.
const PATIENCE: u32 = 600;

/// How a puzzle compares with what was ordered.
enum Fit {
    Right,
    /// It has this rating, which is too low, or else it does without a technique.
    TooEasy(Rating),
    /// These cells are empty when a step would be rated too high.
    TooHard(Vec<Cell>),
}

impl Recipe {
    pub(super) fn is_to_order(&self) -> bool {
        self.rating.is_some() || !self.techniques.is_empty()
    }

    /// The ratings that will do. With techniques alone, no step is much harder than they are.
    pub(super) fn ratings(&self) -> RatingRange {
        let hardest = self.techniques.iter().map(|it| it.usual_ceiling()).max();
        let up_to = hardest.and_then(|it| RatingRange::new(Rating::default(), it));
        self.rating.or(up_to).unwrap_or(RatingRange::ANY)
    }

    /// Why no puzzle can be made to this order, if that is plain to see.
    pub(super) fn objection_to_order(&self) -> Option<String> {
        let highest = self.ratings().highest();
        let techniques = self.techniques.iter().copied().chain([Technique::FullHouse]);
        if let Some(too_hard) = techniques.clone().find(|it| it.rating() > highest) {
            let (name, lowest) = (too_hard.name().to_lowercase(), too_hard.rating());
            return Some(format!(
                "{highest} is too low a rating: a step by {name} has at least {lowest}"
            ));
        }
        let has_markings =
            matches!(self.goal, Goal::Killer(_)) || !self.board.constraints().is_empty();
        let lacking = techniques.clone().find(|it| it.needs_markings() && !has_markings)?;
        Some(format!("the technique {lacking} needs a puzzle with markings, such as a killer"))
    }

    /// Whether clues may go in any cell, and be as many as it takes.
    fn is_flexible(&self) -> bool {
        self.goal == Goal::Minimal
            && (self.clues, self.stop_after, self.difficulty) == (None, None, None)
            && !self.omit_value
    }
}

impl Engine {
    pub(super) fn make_to_order(
        &self,
        recipe: &Recipe,
        index: u64,
        watch: Watch<'_>,
    ) -> Result<Generated, Error> {
        let mut rng = recipe.rng(index, u32::MAX, 0);
        let is_searched = recipe.goal != Goal::Minimal;
        let puzzles = if is_searched {
            SEARCHED_PUZZLES
        } else {
            PUZZLES_FOR_TRY * f64::from(recipe.tries())
        };
        // Each plain puzzle has to come to an end, however long the order may take.
        let mut plain = Recipe {
            effort: recipe.effort.min(1.0),
            rating: Some(RatingRange::ANY),
            ..recipe.clone()
        };
        let (mut hardest, mut stale) = (None::<(Rating, Generated)>, 0);
        let count = (puzzles * recipe.effort).ceil() as u64;
        for number in 0..count {
            // A puzzle that is minimal and owes nothing to another is best, so those come first.
            let may_change = recipe.is_flexible() && number >= u64::from(recipe.tries() / 4);
            let is_climbing = may_change && number % 2 == 1;
            let made = match hardest.as_ref().filter(|_| is_climbing) {
                Some((_, made)) => self.exchange_some(recipe, made, &mut rng)?,
                None => {
                    plain.seed = rng.random();
                    plain.goal = harder_goal(&recipe.goal, number % 2 == 1 && hardest.is_some());
                    self.make_plain(&plain, index, watch)?
                }
            };
            if made.finish == Finish::Unproven {
                return Err(self.undecided().into());
            }
            stale += u32::from(is_climbing);
            let fit = self.fit(recipe, &made.puzzle, &made.solution)?;
            // A killer can be kept easy while its cages grow, at the price of rating every change.
            plain.rating =
                Some(if let Fit::TooHard(_) = fit { recipe.ratings() } else { RatingRange::ANY });
            match fit {
                Fit::Right => return Ok(made),
                Fit::TooEasy(rating) => {
                    let record = hardest.as_ref().map(|it| it.0).filter(|_| stale < PATIENCE);
                    if record <= Some(rating) {
                        stale = if record == Some(rating) { stale } else { 0 };
                        hardest = Some((rating, made));
                    }
                }
                Fit::TooHard(empty) if may_change => {
                    if let Some(eased) = self.ease(recipe, made, empty, &mut rng)? {
                        return Ok(eased);
                    }
                }
                Fit::TooHard(_) => {}
            }
        }
        let rated = recipe.rating.map_or(String::new(), |range| format!(" rated {range}"));
        let names: Vec<String> = recipe.techniques.iter().map(Technique::to_string).collect();
        let with = if names.is_empty() {
            String::new()
        } else {
            format!(" that needs {}", names.join(" and "))
        };
        Err(Error::Unmet(format!(
            "found no puzzle{rated}{with} among {count}; allow a wider range of ratings, or more effort"
        )))
    }

    fn fit(&self, recipe: &Recipe, puzzle: &Puzzle, solution: &Solution) -> Result<Fit, Error> {
        let (range, mut missing) = (recipe.ratings(), recipe.techniques.clone());
        let mut steps = self.steps_to(puzzle, solution)?.up_to(range.highest());
        match steps.finish(|used| missing.retain(|&it| it != used)) {
            Ok(rated) if range.contains(rated.hardest) && missing.is_empty() => Ok(Fit::Right),
            Ok(rated) => Ok(Fit::TooEasy(rated.hardest)),
            Err(StepsError::TooHard) => {
                let filled = steps.filled();
                Ok(Fit::TooHard(
                    filled.board().cells().filter(|&it| filled.get(it).is_none()).collect(),
                ))
            }
            Err(error) => Err(error.into()),
        }
    }

    /// Whether no step of `puzzle`, which has only this `solution`, is harder than `recipe` allows.
    pub(super) fn is_easy_enough(
        &self,
        recipe: &Recipe,
        puzzle: &Puzzle,
        solution: &Solution,
    ) -> Result<bool, Error> {
        let has_ceiling = recipe.ratings().highest() < RatingRange::ANY.highest();
        Ok(!has_ceiling || !matches!(self.fit(recipe, puzzle, solution)?, Fit::TooHard(_)))
    }

    /// Adds clues among the `empty` cells until `made` is easy enough. If it then fits the order, it
    /// takes out every clue that it can do without.
    fn ease(
        &self,
        recipe: &Recipe,
        made: Generated,
        mut empty: Vec<Cell>,
        rng: &mut impl Rng,
    ) -> Result<Option<Generated>, Error> {
        let (Generated { mut puzzle, solution, .. }, orbits) = (made, recipe.orbits());
        loop {
            let Some(orbit) =
                empty.choose(rng).and_then(|cell| orbits.iter().find(|it| it.contains(cell)))
            else {
                return Ok(None);
            };
            orbit.iter().for_each(|&cell| puzzle.set(cell, Some(solution.value(cell))));
            match self.fit(recipe, &puzzle, &solution)? {
                Fit::Right => break,
                Fit::TooEasy(_) => return Ok(None),
                Fit::TooHard(cells) => empty = cells,
            }
        }
        let mut finish = Finish::Maximal;
        let mut spare = Vec::new();
        for orbit in shuffled_clues(recipe, &puzzle, &solution, rng) {
            if self.are_redundant(&orbit, &puzzle, &solution)? {
                match self.fit(recipe, &puzzle.without(&orbit), &solution)? {
                    Fit::Right => puzzle = puzzle.without(&orbit),
                    _ => spare.push(orbit),
                }
            }
        }
        for orbit in spare {
            if self.are_redundant(&orbit, &puzzle, &solution)? {
                finish = Finish::MaximalForGrade;
            }
        }
        Ok(Some(Generated { puzzle, solution, finish }))
    }

    /// Another minimal puzzle with the solution of `made`, and most of its clues.
    fn exchange_some(
        &self,
        recipe: &Recipe,
        made: &Generated,
        rng: &mut impl Rng,
    ) -> Result<Generated, Error> {
        let (mut puzzle, solution, mut orbits) =
            (made.puzzle.clone(), made.solution.clone(), recipe.orbits());
        orbits.retain(|orbit| puzzle.get(orbit[0]).is_none());
        for &cell in orbits.choose_multiple(rng, EXCHANGED).flatten() {
            puzzle.set(cell, Some(solution.value(cell)));
        }
        let mut clues = shuffled_clues(recipe, &puzzle, &solution, rng);
        clues.sort_by_key(|orbit| made.puzzle.get(orbit[0].cell).is_none());
        self.dig(recipe, puzzle, solution, &clues, &|_| {})
    }
}

/// Small cages make a killer easy, so one that `has_to_be_harder` does without the smallest.
fn harder_goal(goal: &Goal, has_to_be_harder: bool) -> Goal {
    match goal {
        Goal::Killer(sizes) if has_to_be_harder && sizes.start() < sizes.end() => {
            Goal::Killer(sizes.start() + 1..=*sizes.end())
        }
        goal => goal.clone(),
    }
}

/// The orbits of clues that `puzzle` has and may lose, in random order.
fn shuffled_clues(
    recipe: &Recipe,
    puzzle: &Puzzle,
    solution: &Solution,
    rng: &mut impl Rng,
) -> Vec<Vec<Clue>> {
    let given = recipe.orbits().into_iter().filter(|orbit| puzzle.get(orbit[0]).is_some());
    let mut orbits: Vec<Vec<Clue>> =
        given.map(|it| it.into_iter().map(|cell| solution.clue(cell)).collect()).collect();
    orbits.shuffle(rng);
    orbits
}
