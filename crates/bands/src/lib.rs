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
//! | `cost` | chooses between bands and stacks |
//! | `fillings` | tabulates one band's fillings for many profiles at once |
//! | `advance` | adds one band to every state |
//! | `symmetry` | merges states that the remaining clues cannot tell apart |
//! | `finish` | counts the last two bands together |

mod advance;
mod cost;
mod fillings;
mod finish;
mod grid;
mod limits;
mod profile;
mod symmetry;

use num_bigint::BigUint;
use sudoku_puzzle::{Candidates, Puzzle, Reasoning, Rule, Rules};

use grid::Grid;
use limits::Meter;
pub use limits::{Cause, GaveUp, Host, Limits};
use profile::{MAX_SIZE, Profile, States};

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
pub struct Plan(Work);

enum Work {
    /// Presolve has solved the puzzle or refuted it.
    Settled {
        is_solved: bool,
    },
    Open(Grid),
}

impl Plan {
    /// Plans the count of one classic grid or Latin square.
    pub fn new(puzzle: &Puzzle) -> Result<Self, Unsuited> {
        let (board, shape) = (puzzle.board(), puzzle.board().shape());
        let is_plain = [Rules::CLASSIC, Rules::CLASSIC.with(Rule::Latin)].contains(&shape.rules());
        let has_extras = shape.regions().is_some() || !board.constraints().is_empty();
        if !is_plain || has_extras || shape.grids() > 1 {
            return Err(Unsuited::NotClassic);
        }
        if board.size() > MAX_SIZE {
            return Err(Unsuited::TooLarge(board.size()));
        }
        Ok(Self(match Candidates::presolve(puzzle, Reasoning::AllDifferent) {
            Ok(candidates) if !candidates.is_solved() => {
                let [bands, stacks] = [false, true].map(|turn| Grid::new(&candidates, turn));
                Work::Open(if cost::steps(&stacks) < cost::steps(&bands) { stacks } else { bands })
            }
            settled => Work::Settled { is_solved: settled.is_ok() },
        }))
    }

    /// A forecast of the steps that the count takes, good to a few orders of magnitude.
    pub fn steps(&self) -> f64 {
        match &self.0 {
            Work::Settled { .. } => 0.0,
            Work::Open(grid) => cost::steps(grid),
        }
    }

    /// Whether it is likely to beat a decision diagram.
    ///
    /// On a grid with boxes, up to 9x9, it never loses by much. Longer stacks leave
    /// many states that lead nowhere, so there it needs bands without clues, which merge them.
    pub fn is_promising(&self) -> bool {
        let Work::Open(grid) = &self.0 else { return true };
        grid.height > 1 && grid.size() <= 9 || grid.clues_from(grid.bands() - 2).next().is_none()
    }

    /// The number of solutions.
    pub fn count(&self, limits: &Limits) -> Result<BigUint, GaveUp> {
        let grid = match &self.0 {
            Work::Settled { is_solved } => return Ok(u8::from(*is_solved).into()),
            Work::Open(grid) => grid,
        };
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
