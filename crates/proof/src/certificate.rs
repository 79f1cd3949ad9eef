//! What a certificate claims, and what shows it.

use std::fmt;

use sudoku_puzzle::{Puzzle, Solution};

use crate::{Error, Formula};

/// A puzzle and a claim about it, as `puzzle.json` holds them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// What is claimed.
    pub claim: Claim,
}

/// A verdict, with the grids that it rests on. It shows as `sudoku-check` words it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// There is no solution.
    None,
    /// This is the only solution.
    Unique(Solution),
    /// This is the only solution, and no clue can go. Each clue, in reading order, has a witness: a
    /// grid that fits all the other clues and not this one.
    Minimal(Solution, Vec<Solution>),
    /// These are two different solutions.
    Multiple(Solution, Solution),
}

impl Certificate {
    /// The formula that has to be refuted, unless the grids alone show the claim.
    pub fn formula(&self, stop: &dyn Fn() -> bool) -> Result<Option<Formula>, Error> {
        let forbidden = match &self.claim {
            Claim::None => Vec::new(),
            Claim::Unique(only) | Claim::Minimal(only, _) => {
                vec![only.as_puzzle().clues().collect()]
            }
            Claim::Multiple(..) => return Ok(None),
        };
        Formula::new(&self.puzzle, forbidden, stop).map(Some)
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::None => "none",
            Self::Unique(_) => "unique",
            Self::Minimal(..) => "unique minimal",
            Self::Multiple(..) => "multiple",
        })
    }
}
