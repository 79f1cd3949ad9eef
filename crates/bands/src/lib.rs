//! Counts the solutions of a classic grid band by band, after Felgenhauer and Jarvis (2006).
//!
//! A band matters to the rest of the grid only through its **profile**: the set of values in each
//! of its columns. So the count is a sum, over all ways to give the bands profiles that complete
//! each other, of the product of each band's number of fillings.
//!
//! The sum is a dynamic program over the bands. A **state** is the joint profile of the bands so
//! far, and its weight is the number of ways to fill them. The invariant is that the count equals
//! the sum, over the states, of the weight times the number of ways to fill the remaining bands.
//!
//! | Module | Job |
//! | --- | --- |
//! | `cases` | turns cells with few candidates into clues |
//! | `few` | reduces cases of very few clues to fewer still |
//! | `cost` | chooses between bands and stacks |
//! | `fillings` | tabulates one band's fillings for many profiles at once |
//! | `advance` | adds one band to every state |
//! | `symmetry` | merges states that the remaining clues cannot tell apart |
//! | `finish` | counts the last two bands together |

mod advance;
mod cases;
mod cost;
mod few;
mod fillings;
mod finish;
mod grid;
mod limits;
mod profile;
mod symmetry;

use std::collections::HashMap;

use num_bigint::BigUint;
use sudoku_puzzle::{Board, Candidates, Clue, Puzzle, Reasoning, Shape};

use few::Few;
use grid::Grid;
use limits::Meter;
pub use limits::{Cause, GaveUp, Host, Limits};
use profile::{MAX_SIZE, Profile, States};

/// With more cases than this, a decision diagram is the better way.
const MAX_CASES: usize = 256;

/// Why a puzzle cannot be counted by bands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsuited {
    /// Something other than columns ties its bands together.
    #[error("counting by bands needs one classic grid, without further rules, regions or markings")]
    NotClassic,
    /// A profile has no room for its values.
    #[error("counting by bands works up to size {MAX_SIZE}, and this grid has size {0}")]
    TooLarge(usize),
}

/// A puzzle that is ready to be counted, by bands or by stacks, whichever looks cheaper.
///
/// ```
/// use sudoku_bands::{Limits, Plan};
/// use sudoku_puzzle::{Board, BoxShape, Puzzle, Shape};
///
/// let empty = Puzzle::empty(Board::new(Shape::new(BoxShape::new(2, 3)?)));
/// let limits = Limits { max_bytes: 64 << 20, max_steps: u64::MAX, host: &|| false };
/// assert_eq!(Plan::new(&empty)?.count(&limits)?, 28_200_960u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Plan {
    board: Board,
    cases: Vec<Case>,
}

/// A grid with clues alone, and how many times its solutions count.
struct Case {
    clues: Vec<Clue>,
    /// There is none if presolve has solved it.
    grid: Option<Grid>,
    weight: u64,
}

impl Case {
    /// There is none if presolve shows that `puzzle` has no solution.
    fn new(puzzle: &Puzzle, weight: u64) -> Option<Self> {
        let left = Candidates::presolve(puzzle, Reasoning::AllDifferent).ok()?;
        let grid = (!left.is_solved()).then(|| {
            let boxes = puzzle.board().shape().box_shape();
            let [bands, stacks] = [false, true].map(|turn| Grid::new(&left, boxes, turn));
            if cost::steps(&stacks) < cost::steps(&bands) { stacks } else { bands }
        });
        Some(Self { clues: puzzle.clues().collect(), grid, weight })
    }

    fn count(&self, limits: &Limits) -> Result<BigUint, GaveUp> {
        let Some(grid) = &self.grid else { return Ok(1_u8.into()) };
        let meter = Meter::new(limits, grid.bands() - 1);
        let all_but_two = || {
            let mut states = States::new(&meter);
            states.add(Profile::EMPTY, 1)?;
            (0..grid.bands() - 2)
                .try_fold(states, |states, band| advance::advance(grid, band, &states, &meter))
        };
        finish::finish(grid, &all_but_two()?, &meter)
    }
}

impl Plan {
    /// Plans the count of one classic grid or Latin square, in which presolve leaves nothing of the
    /// markings but a few cells with fewer candidates.
    pub fn new(puzzle: &Puzzle) -> Result<Self, Unsuited> {
        if puzzle.board().size() > MAX_SIZE {
            let is_one_grid = puzzle.board().shape().cell_count() == puzzle.board().size().pow(2);
            let size = Unsuited::TooLarge(puzzle.board().size());
            return Err(if is_one_grid { size } else { Unsuited::NotClassic });
        }
        let Ok(problem) = Candidates::presolve(puzzle, Reasoning::AllDifferent) else {
            return Ok(Self { board: puzzle.board().clone(), cases: Vec::new() });
        };
        let board = Board::new(Shape::new(problem.as_one_grid().ok_or(Unsuited::NotClassic)?));
        let cases = cases::of(&problem).filter(|cases| cases.len() <= MAX_CASES);
        let case = |(clues, weight)| Case::new(&Puzzle::new(board.clone(), clues), weight);
        let cases = cases.ok_or(Unsuited::NotClassic)?.into_iter().filter_map(case).collect();
        Ok(Self { board, cases })
    }

    fn grids(&self) -> impl Iterator<Item = &Grid> {
        self.cases.iter().filter_map(|case| case.grid.as_ref())
    }

    /// A forecast of the steps that the count takes, good to a few orders of magnitude.
    pub fn steps(&self) -> f64 {
        self.grids().map(cost::steps).sum()
    }

    /// Whether it is likely to beat a decision diagram.
    ///
    /// On a grid with boxes, up to 9x9, it never loses by much. Longer stacks leave
    /// many states that lead nowhere, so there it needs bands without clues, which merge them.
    pub fn is_promising(&self) -> bool {
        self.grids().all(|grid| {
            grid.height > 1 && grid.size() <= 9
                || grid.clues_from(grid.bands() - 2).next().is_none()
        })
    }

    /// The number of solutions.
    pub fn count(&self, limits: &Limits) -> Result<BigUint, GaveUp> {
        let is_few = |case: &Case| self.cases.len() > 1 && case.clues.len() <= few::MAX_CLUES;
        let shares = self.cases.iter().filter(|case| !is_few(case)).count().max(1);
        let limits = Limits { max_steps: limits.max_steps / shares as u64, ..*limits };
        let count_directly = |clues: &[Clue]| {
            let puzzle =
                clues.iter().fold(Puzzle::empty(self.board.clone()), |it, &clue| it.with(clue));
            let count = Case::new(&puzzle, 1).map_or(Ok(BigUint::ZERO), |case| case.count(&limits));
            // The solutions that it has seen are those of another puzzle.
            count.map_err(|gave_up| GaveUp { at_least: BigUint::ZERO, ..gave_up })
        };
        let boxes = self.board.shape().box_shape();
        let mut few = Few { boxes, count_directly: &count_directly, known: HashMap::new() };
        self.cases.iter().try_fold(BigUint::ZERO, |total, case| {
            match if is_few(case) { few.count(&case.clues) } else { case.count(&limits) } {
                Ok(count) => Ok(total + count * case.weight),
                Err(gave_up) => {
                    Err(GaveUp { at_least: total + gave_up.at_least * case.weight, ..gave_up })
                }
            }
        })
    }
}
