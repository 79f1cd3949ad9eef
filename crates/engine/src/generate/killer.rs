//! Killer Sudoku. It starts with a cage for each cell of a full grid, and only makes changes that
//! keep the solution unique: first to the cages of a random plan, then around what is left too small.

use std::{collections::BTreeSet, ops::RangeInclusive};

use rand::Rng;
use sudoku_puzzle::{Cell, Clue, Marking, MarkingKind, Puzzle, Solution};

use super::{
    cages::{Cage, Planner},
    outcome::{Activity, Finish, Generated, Status, Watch},
    recipe::Recipe,
};
use crate::{Engine, Error};

/// How many other divisions around a small cage are tested before it is left as it is. Each test is
/// a proof of uniqueness, and most small cages are gone after one or two.
const TESTS_FOR_SMALL_CAGE: usize = 12;
/// How many grids are tried for a killer without any cage that is too small. Most first grids do.
const GRIDS: u32 = 4;
/// Beyond this many cells a second grid takes long, and is unlikely to be flawless either.
const MOST_CELLS_TO_RETRY: usize = 2 * 81;

impl Engine {
    pub(super) fn make_killer(
        &self,
        recipe: &Recipe,
        sizes: &RangeInclusive<usize>,
        index: u64,
        watch: Watch<'_>,
    ) -> Result<Generated, Error> {
        let sizes = *sizes.start()..=recipe.board.size().min(*sizes.end());
        let attempt =
            |retry| self.killer_on_one_grid(recipe, &sizes, recipe.rng(index, 0, retry), watch);
        let small_cages = |made: &Generated| {
            let cages = &made.puzzle.board().markings()[recipe.board.markings().len()..];
            cages.iter().filter(|cage| cage.cells().len() < *sizes.start()).count()
        };
        // Cages of just one size often cannot cover a grid at all.
        let may_retry = !recipe.is_to_order()
            && sizes.start() < sizes.end()
            && recipe.board.cells().len() <= MOST_CELLS_TO_RETRY;
        let mut best = attempt(0)?;
        for retry in 1..GRIDS {
            if !may_retry || best.finish == Finish::Unproven || small_cages(&best) == 0 {
                break;
            }
            match attempt(retry) {
                Ok(Generated { finish: Finish::Unproven, .. }) | Err(Error::Undecided(_)) => {
                    best.finish = Finish::Unproven;
                }
                Ok(made) if small_cages(&made) < small_cages(&best) => best = made,
                other => drop(other?),
            }
        }
        Ok(best)
    }

    fn killer_on_one_grid(
        &self,
        recipe: &Recipe,
        sizes: &RangeInclusive<usize>,
        mut rng: impl Rng,
        watch: Watch<'_>,
    ) -> Result<Generated, Error> {
        let solution = &self.full_grid(&recipe.start(), &mut rng)?;
        let mut planner = Planner { solution, sizes: sizes.clone(), rng };
        let own_cages = recipe.board.markings().iter().filter(|it| it.kind() == killer_cage());
        let caged: BTreeSet<Cell> = own_cages.flat_map(Marking::cells).copied().collect();
        let free = recipe
            .board
            .cells()
            .take(recipe.board.shape().grid_cell_count())
            .filter(|cell| !caged.contains(cell));
        let (cages, clues) = (free.map(|cell| vec![cell]).collect(), recipe.given.clone());
        let mut killer = Killer { engine: self, recipe, solution, cages, clues, watch };
        killer.settle(&caged)?;
        let finish = match killer.grow(&mut planner) {
            Ok(()) => Finish::Maximal,
            Err(Error::Undecided(_)) => Finish::Unproven,
            Err(error) => return Err(error),
        };
        killer.cages.sort_unstable();
        let puzzle = killer.puzzle(killer.cages.iter());
        let solution = Solution::verify(&puzzle, solution.as_puzzle().cells().to_vec())?;
        Ok(Generated { puzzle, solution, finish })
    }
}

fn killer_cage() -> MarkingKind {
    MarkingKind::from_key("killercage").expect("it is one of the kinds")
}

/// Cages and clues that have `solution` as their only one.
struct Killer<'a> {
    engine: &'a Engine,
    recipe: &'a Recipe,
    solution: &'a Solution,
    cages: Vec<Cage>,
    clues: Vec<Clue>,
    watch: Watch<'a>,
}

impl Killer<'_> {
    /// Adds the clues that the `caged` cells need even if all others are known. They are in the
    /// board's own cages, so no new cage can tell their values.
    fn settle(&mut self, caged: &BTreeSet<Cell>) -> Result<(), Error> {
        let mut known = self.solution.as_puzzle().clone();
        for clue in caged.iter().map(|&cell| self.solution.clue(cell)) {
            if self.clues.contains(&clue) {
                continue;
            }
            match self.engine.are_redundant(&[clue], &known, self.solution)? {
                true => known.set(clue.cell, None),
                false => self.clues.push(clue),
            }
        }
        Ok(())
    }

    fn grow(&mut self, planner: &mut Planner<'_, impl Rng>) -> Result<(), Error> {
        let cells = self.cages.iter().flatten().copied().collect();
        self.adopt(&planner.plan(cells, || self.engine.stop.is_set()))?;
        for cell in planner.in_small_cages(&self.cages) {
            for test in 0..TESTS_FOR_SMALL_CAGE {
                self.engine.in_time()?;
                let Some(redrawing) = planner.redraw_around(cell, 1 + test / 2, &self.cages) else {
                    break;
                };
                self.change_to(redrawing.applied_to(&self.cages), &redrawing.new)?;
            }
        }
        Ok(())
    }

    /// Takes on as many of the `planned` cages as it can. Most can be had, so it tests many at once
    /// and halves a group that fails. A large group is halved untested: it would most likely fail,
    /// and if time runs out meanwhile, there is nothing to show.
    fn adopt(&mut self, planned: &[Cage]) -> Result<(), Error> {
        /// More cages than a 9x9 has.
        const LARGE: usize = 40;
        if planned.len() <= LARGE {
            let is_planned = |cage: &&Cage| planned.iter().any(|it| it.contains(&cage[0]));
            let others = self.cages.iter().filter(|cage| !is_planned(cage));
            if self.change_to(others.chain(planned).cloned().collect(), planned)?
                || planned.len() <= 1
            {
                return Ok(());
            }
        }
        let (first, second) = planned.split_at(planned.len() / 2);
        self.adopt(first)?;
        self.adopt(second)
    }

    /// Changes to `cages`, of which some are `new`, if the solution stays unique and the puzzle is not
    /// harder than ordered. Any other solution would have to differ within the new ones.
    fn change_to(&mut self, cages: Vec<Cage>, new: &[Cage]) -> Result<bool, Error> {
        // A cage of one cell says the same as a clue, which the searches handle faster.
        let mut puzzle = self.puzzle(cages.iter().filter(|cage| cage.len() > 1));
        for cell in cages.iter().filter(|cage| cage.len() == 1).map(|cage| cage[0]) {
            puzzle.set(cell, Some(self.solution.value(cell)));
        }
        let changed = new.iter().filter(|cage| cage.len() > 1).flatten();
        let changed = changed.map(|&cell| self.solution.clue(cell));
        let changed: Vec<Clue> = changed.filter(|clue| !self.clues.contains(clue)).collect();
        let is_unique =
            changed.is_empty() || self.engine.are_redundant(&changed, &puzzle, self.solution)?;
        let is_fine = is_unique && self.is_easy_enough(&cages)?;
        if is_fine {
            let (clues, total) = (puzzle.clues().count(), puzzle.cells().len());
            (self.watch)(Status {
                activity: Activity::Caging,
                clues,
                tested: total - clues,
                total,
            });
            self.cages = cages;
        }
        Ok(is_fine)
    }

    fn is_easy_enough(&self, cages: &[Cage]) -> Result<bool, Error> {
        if !self.recipe.is_to_order() {
            return Ok(true);
        }
        let mut cages: Vec<&Cage> = cages.iter().collect();
        cages.sort_unstable();
        self.engine.is_easy_enough(self.recipe, &self.puzzle(cages.into_iter()), self.solution)
    }

    /// The puzzle that has `cages` with their sums, and the clues.
    fn puzzle<'c>(&self, cages: impl Iterator<Item = &'c Cage>) -> Puzzle {
        let board = self.solution.board();
        let kind = killer_cage();
        let marking = |cage: &Cage| {
            let face = |&cell| self.solution.board().shape().face(self.solution.value(cell)) as u32;
            let sum = cage.iter().map(face).sum();
            Marking::new(board.shape(), kind, vec![sum], &[cage]).expect("its cells are distinct")
        };
        let markings = board.markings().iter().cloned().chain(cages.map(marking));
        let mut puzzle = Puzzle::empty(board.with_markings(markings.collect()));
        self.clues.iter().for_each(|clue| puzzle.set(clue.cell, Some(clue.value)));
        puzzle
    }
}
