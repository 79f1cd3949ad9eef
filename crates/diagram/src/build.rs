//! From a puzzle to the root of its diagram: presolve, then one part after the other.

use num_bigint::BigUint;
use sudoku_puzzle::{Clue, Puzzle};

use crate::{
    algebra::Algebra,
    cover::Cover,
    layout::Layout,
    limits::{Budget, Cause, Limits},
    parts, race,
    symmetry::Ordered,
    walk::Walk,
};

/// A diagram. If it was cut short, its paths are some of the solutions.
pub(crate) struct Built<Node> {
    pub(crate) root: Node,
    /// How many solutions each path stands for.
    pub(crate) factor: BigUint,
    pub(crate) nodes: u64,
    pub(crate) cut_short: Option<Cause>,
    pub(crate) meets_dead_ends: bool,
}

pub(crate) fn build<A: Algebra>(
    puzzle: &Puzzle,
    algebra: &mut A,
    limits: &Limits,
) -> Built<A::Node> {
    let mut built = Built {
        root: A::NONE,
        factor: 1u8.into(),
        nodes: 0,
        cut_short: None,
        meets_dead_ends: false,
    };
    if let Err(cause) = multiply_parts(&mut built, puzzle, algebra, Budget::new(limits)) {
        // A part that was not begun may have no solution.
        built.root = A::NONE;
        built.cut_short = Some(cause);
    }
    built
}

fn multiply_parts<A: Algebra>(
    built: &mut Built<A::Node>,
    puzzle: &Puzzle,
    algebra: &mut A,
    mut budget: Budget,
) -> Result<(), Cause> {
    let Some(candidates) = parts::presolve(puzzle, &mut budget)? else { return Ok(()) };
    let empty = puzzle.board().cells().filter(|&cell| puzzle.get(cell).is_none());
    built.root =
        algebra.only(empty.filter_map(|cell| Some(Clue { cell, value: candidates.fixed(cell)? })));

    let unused = candidates.interchangeable_values();
    for part in parts::split(&candidates, &mut budget)? {
        built.cut_short.map_or(Ok(()), Err)?;
        budget.work(1000 * part.len())?;
        let mut budget = budget.clone();
        let cover = Cover::new(&candidates, &part, &mut budget)?;
        let ordered = Ordered::new(&unused, &candidates, &part);
        let layout = Layout::new(&cover, &mut budget)?;
        let mut walk = Walk::new(&candidates, &cover, &layout, algebra, budget)?;
        let root = race::run(&mut walk, &ordered)?;
        built.nodes += walk.nodes();
        built.cut_short = walk.cut_short();
        built.meets_dead_ends = walk.meets_dead_ends();
        built.factor *= ordered.factor();
        built.root = algebra.both(built.root.clone(), root);
        if A::is_none(&built.root) {
            break;
        }
    }
    Ok(())
}
