//! The rules that can be added to, or taken from, classic Sudoku.

/// One departure from classic Sudoku.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// No boxes: rows and columns only.
    Latin,
    /// Both long diagonals are houses.
    Diagonal,
    /// Box-sized windows, one cell apart and one cell in from the edge, are houses.
    Windoku,
    /// Cells a knight's move apart differ.
    AntiKnight,
    /// Cells that touch, even by a corner, differ.
    AntiKing,
    /// The diagonal from the bottom left to the top right is a house.
    RisingDiagonal,
    /// The diagonal from the top left to the bottom right is a house.
    FallingDiagonal,
    /// Cells at the same place in their regions differ.
    DisjointGroups,
    /// Side neighbours without a dot between them do not differ by 1.
    NonConsecutive,
    /// Side neighbours without a dot between them are in none of the ratios of the black dots.
    NegativeRatio,
    /// Side neighbours without an X or V between them add up to neither 10 nor 5.
    NegativeXv,
    /// No rows, columns or boxes: values may repeat wherever nothing else forbids it.
    Raw,
}

const NAMES: [(Rule, &str); 12] = [
    (Rule::Latin, "latin"),
    (Rule::Raw, "raw"),
    (Rule::Diagonal, "diagonal"),
    (Rule::RisingDiagonal, "diagonal+"),
    (Rule::FallingDiagonal, "diagonal-"),
    (Rule::Windoku, "windoku"),
    (Rule::AntiKnight, "anti-knight"),
    (Rule::AntiKing, "anti-king"),
    (Rule::DisjointGroups, "disjoint-groups"),
    (Rule::NonConsecutive, "non-consecutive"),
    (Rule::NegativeRatio, "negative-ratio"),
    (Rule::NegativeXv, "negative-xv"),
];

impl Rule {
    /// Every rule under which a grid is still a Latin square, which is all but [`Rule::Raw`].
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::every().filter(|&rule| rule != Self::Raw)
    }

    /// Every rule.
    #[doc(hidden)]
    pub fn every() -> impl Iterator<Item = Self> + Clone {
        NAMES.into_iter().map(|(rule, _)| rule)
    }

    /// Its name in a list of rules, such as `anti-knight`.
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|&&(rule, _)| rule == self).expect("every rule has a name").1
    }

    /// The rule called `word`, in any case and with or without the hyphen inside its name, which
    /// f-puzzles leaves out.
    pub(crate) fn named(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase();
        let is_joined = |name: &str| !name.ends_with('-') && name.replace('-', "") == word;
        Self::every().find(|rule| rule.name() == word || is_joined(rule.name()))
    }

    /// Its bits in a set. Both diagonals together are the same set as each of them added alone.
    pub(crate) fn bits(self) -> u16 {
        match self {
            Self::Diagonal => Self::RisingDiagonal.bits() | Self::FallingDiagonal.bits(),
            rule => 1 << rule as u16,
        }
    }
}
