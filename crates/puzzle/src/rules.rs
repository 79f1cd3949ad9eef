//! The rules that can be added to, or taken from, classic Sudoku.

use std::{fmt, str::FromStr};

use crate::ShapeError;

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
}

const NAMES: [(Rule, &str); 11] = [
    (Rule::Latin, "latin"),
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
    /// Every rule.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        NAMES.into_iter().map(|(rule, _)| rule)
    }

    /// Its name in a list of rules, such as `anti-knight`.
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|&&(rule, _)| rule == self).expect("every rule has a name").1
    }

    /// The rule called `word`, in any case and with or without the hyphen inside its name, which
    /// f-puzzles leaves out.
    fn named(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase();
        let is_joined = |name: &str| !name.ends_with('-') && name.replace('-', "") == word;
        Self::all().find(|rule| rule.name() == word || is_joined(rule.name()))
    }

    /// Its bits in a set. Both diagonals together are the same set as each of them added alone.
    fn bits(self) -> u16 {
        match self {
            Self::Diagonal => Self::RisingDiagonal.bits() | Self::FallingDiagonal.bits(),
            rule => 1 << rule as u16,
        }
    }
}

/// A set of rules. It reads and shows as a list such as `diagonal,anti-king`, or as `classic`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rules(u16);

impl Rules {
    /// Rows, columns and boxes, and nothing else.
    pub const CLASSIC: Self = Self(0);

    /// These rules and `rule`.
    #[must_use]
    pub fn with(self, rule: Rule) -> Self {
        Self(self.0 | rule.bits())
    }

    /// Whether `rule` is among them.
    pub fn contains(self, rule: Rule) -> bool {
        self.with(rule) == self
    }

    /// The rules among them, with both diagonals as the one rule [`Rule::Diagonal`].
    pub fn iter(self) -> impl Iterator<Item = Rule> + Clone {
        let is_part = move |rule| {
            matches!(rule, Rule::RisingDiagonal | Rule::FallingDiagonal)
                && self.contains(Rule::Diagonal)
        };
        Rule::all().filter(move |&rule| self.contains(rule) && !is_part(rule))
    }
}

impl FromStr for Rules {
    type Err = ShapeError;

    fn from_str(list: &str) -> Result<Self, ShapeError> {
        let mut rules = Self::CLASSIC;
        let mut classic = false;
        for word in list.split(',').map(str::trim) {
            match Rule::named(word) {
                Some(rule) => rules = rules.with(rule),
                None if word.eq_ignore_ascii_case("classic") => classic = true,
                None => return Err(ShapeError::UnknownRule(word.to_owned())),
            }
        }
        if classic && rules.contains(Rule::Latin) {
            return Err(ShapeError::ClassicAndLatin);
        }
        Ok(rules)
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.iter().map(Rule::name).collect();
        if names.is_empty() { f.write_str("classic") } else { f.write_str(&names.join(",")) }
    }
}
