//! Counts solutions as the paths of a decision diagram, so that the cost follows the size of the
//! diagram and not the count.
//!
//! What presolve leaves falls into independent parts, and each part is an exact cover problem. Its
//! diagram is built from the top down, and a state that comes up again is not built again
//! (Nishino, Yasuda, Minato and Nagata, AAAI 2017). [`count`] keeps of each finished node only its
//! number of paths; [`dot`] keeps the nodes. Conjoining the constraints from the bottom up, as a BDD
//! package does, passes through diagrams of gigabytes even for the empty 6x6.

mod algebra;
mod build;
mod canonical_form;
mod cover;
mod dot;
mod isomorphism;
mod layout;
mod limits;
mod lookahead;
mod memo;
mod parts;
mod paths;
mod race;
mod state;
mod sweep;
mod symmetry;
mod walk;
mod words;
mod zdd;

use num_bigint::BigUint;
use sudoku_puzzle::Puzzle;

pub use dot::{DotError, MAX_DRAWN_NODES, dot};
pub use limits::{Cause, GaveUp, Limits};

/// An exact count.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counted {
    /// The number of solutions.
    pub count: BigUint,
    /// The decision nodes that it took; none if presolve was enough.
    pub nodes: u64,
}

/// The number of solutions of `puzzle`.
///
/// ```
/// use sudoku_diagram::{Limits, count};
/// use sudoku_puzzle::{Board, BoxShape, Puzzle, Shape};
///
/// let empty = Puzzle::empty(Board::new(Shape::new(BoxShape::new(2, 3)?)));
/// let limits = Limits { max_bytes: 64 << 20, should_stop: &|| false };
/// assert_eq!(count(&empty, &limits)?.count, 28_200_960u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count(puzzle: &Puzzle, limits: &Limits) -> Result<Counted, GaveUp> {
    let built = build::build(puzzle, &mut paths::Counting, limits);
    let meets_dead_ends = built.meets_dead_ends;
    let count = BigUint::from(built.root) * built.factor;
    match built.cut_short {
        None => Ok(Counted { count, nodes: built.nodes }),
        Some(cause) => Err(GaveUp { cause, nodes: built.nodes, at_least: count, meets_dead_ends }),
    }
}
