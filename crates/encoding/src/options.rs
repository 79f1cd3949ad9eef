//! The choices that turn one puzzle into different formulas with the same solutions.

use strum::{Display, EnumString, VariantNames};
use sudoku_dimacs::Amo;
use sudoku_puzzle::Reasoning;

/// The largest N that [`Numbering::Auto`] numbers densely.
const AUTO_DENSE: usize = 64;

/// How to encode a puzzle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    /// Which constraints to state.
    pub encoding: Encoding,
    /// How to state "at most one".
    pub amo: Amo,
    /// What to work out beforehand.
    pub presolve: Presolve,
    /// Which variable stands for which candidate.
    pub numbering: Numbering,
    /// How to state the sums of cages, arrows and the like.
    pub sums: Sums,
    /// Whether the model of a plain jigsaw carries its puzzle, as one with markings always does. It
    /// then decodes alone, at the cost of some thousand unit clauses.
    pub attach_jigsaw: bool,
}

/// How to state a sum. Where one encoding does not apply or grows too large, the next is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Sums {
    /// A selector for each set of different values that has the sum.
    #[default]
    Sets,
    /// A decision diagram of the partial sums.
    Diagram,
    /// A network of binary adders.
    Adder,
}

/// Which constraints to state. All say that a cell has at least one value and that links differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Encoding {
    /// A cell has exactly one value, and a house has each value exactly once.
    #[default]
    Extended,
    /// A cell has exactly one value, and a house has each value at most once.
    Efficient,
    /// A house has each value at most once.
    Minimal,
    /// A cell has exactly one value, and a house has each value at least once.
    Coverage,
}

/// Which halves of "exactly one" are stated for a group of literals.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub(crate) at_least: bool,
    pub(crate) at_most: bool,
}

impl Encoding {
    /// What it says of the values of a cell.
    pub(crate) fn for_cells(self) -> Bounds {
        Bounds { at_least: true, at_most: self != Self::Minimal }
    }

    /// What it says of the places of a value in a house.
    pub(crate) fn for_houses(self) -> Bounds {
        let at_least = matches!(self, Self::Extended | Self::Coverage);
        Bounds { at_least, at_most: self != Self::Coverage }
    }
}

/// What to work out before any clause is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Presolve {
    /// Singles, locked candidates and all-different filtering.
    #[default]
    Full,
    /// Only what the clues rule out directly.
    Clues,
    /// Nothing: the empty board's formula, and a unit clause for each clue.
    None,
}

impl Presolve {
    /// The reasoning that it uses, if any.
    pub fn reasoning(self) -> Option<Reasoning> {
        match self {
            Self::Full => Some(Reasoning::AllDifferent),
            Self::Clues => Some(Reasoning::Clues),
            Self::None => None,
        }
    }
}

/// Which variable stands for value v in row r and column c of grid s, all from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Numbering {
    /// Dense up to N = 64, compact above.
    #[default]
    Auto,
    /// (s−1)·N³ + (v−1)·N² + (r−1)·N + c. A model can be decoded by itself.
    Dense,
    /// (s−1)·10⁶ + r·10⁴ + c·10² + v, for reading by eye. N is at most 99.
    Decimal,
    /// Only the candidates that presolve leaves, cell by cell. If it leaves all, this is dense.
    Compact,
}

impl Numbering {
    /// What it means for grids with `size` values; never `Auto`.
    pub(crate) fn for_size(self, size: usize) -> Self {
        match self {
            Self::Auto if size <= AUTO_DENSE => Self::Dense,
            Self::Auto => Self::Compact,
            chosen => chosen,
        }
    }
}
