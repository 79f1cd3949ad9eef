//! A step of a solve, as data.

use std::fmt;

use sudoku_puzzle::{Cell, Clue, House};

use crate::{
    Rating, Technique,
    chains::{Cause, Literal},
    grid::{Grid, sorted},
    hint::Hint,
    layout::Origin,
    words::Words,
};

/// One deduction. It follows from the candidates that are left and from the houses, links and
/// markings that it cites, and from its guardians if it has any.
///
/// It shows as `X-wing (3.2): in rows 2 and 7, ...`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How it was found.
    pub technique: Technique,
    /// How hard it is.
    pub rating: Rating,
    /// The sentence that a player can check.
    pub text: String,
    /// The values that it places. Each goes from the candidates of the cells that see it, unlisted.
    pub placed: Vec<Clue>,
    /// The candidates that it removes.
    pub removed: Vec<Clue>,
    /// The candidates of its pattern. A chain has `inferences` instead.
    pub pattern: Vec<Clue>,
    /// If its technique needs uniqueness, the candidates without which there would be a second
    /// solution. One of them is true.
    pub guardians: Vec<Clue>,
    /// The houses that it uses.
    pub houses: Vec<House>,
    /// The links that it uses.
    pub links: Vec<(Cell, Cell)>,
    /// The markings that it uses, by their indices among the board's.
    pub markings: Vec<usize>,
    /// The constraints that it uses, which may also come from a rule for the whole grid.
    #[doc(hidden)]
    pub constraints: Vec<usize>,
    /// The links of its chains, in order.
    pub inferences: Vec<Inference>,
}

/// That a candidate is true, or that it is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    /// The candidate.
    pub candidate: Clue,
    /// Whether it is held to be true.
    pub is_true: bool,
}

/// One link of a chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Inference {
    /// The last of the claims that it needs. An assumption needs none.
    pub from: Option<Claim>,
    /// What follows.
    pub to: Claim,
}

impl Step {
    /// Spells out `hint`, which has yet to be applied to `grid`.
    pub(crate) fn new(grid: &Grid, hint: &Hint) -> Self {
        let clues = |candidates: &[usize]| sorted(candidates.iter().map(|&it| grid.clues[it]));
        let (mut houses, mut links) = (Vec::new(), Vec::new());
        let mut constraints = hint.constraints.clone();
        for unit in sorted(hint.bases.iter().chain(&hint.covers).filter_map(|&it| grid.unit_of(it)))
        {
            match grid.origins[unit] {
                Origin::House(house) => houses.push(house),
                Origin::Constraint(index) => constraints.push(index),
                Origin::Link => links.push((grid.cells_of[unit][0], grid.cells_of[unit][1])),
            }
        }
        let claim = |literal: Literal| Claim {
            candidate: grid.clues[literal.candidate()],
            is_true: literal.is_true(),
        };
        let inferences = hint.branches.iter().flatten().map(|link| Inference {
            from: (!matches!(link.cause, Cause::Assumed)).then(|| claim(link.from)),
            to: claim(link.literal),
        });
        let bases = hint.bases.iter().filter(|_| hint.branches.is_empty());
        let pattern: Vec<_> = bases.flat_map(|&group| grid.members(group)).copied().collect();
        Self {
            technique: hint.technique,
            rating: hint.rating,
            text: Words { grid }.sentence(hint),
            placed: clues(hint.placed.as_slice()),
            removed: clues(&hint.removed),
            pattern: clues(&pattern),
            guardians: clues(&hint.guardians),
            houses: sorted(houses),
            links,
            markings: sorted(
                constraints.iter().filter_map(|&it| grid.board.constraints()[it].marking),
            ),
            constraints: sorted(constraints),
            inferences: inferences.collect(),
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}): {}", self.technique.name(), self.rating, self.text)
    }
}
