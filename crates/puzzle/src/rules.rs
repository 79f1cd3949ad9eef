//! Sets of rules, and their text.

use std::{fmt, str::FromStr};

use crate::{Rule, ShapeError};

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
        Rule::every().filter(move |&rule| self.contains(rule) && !is_part(rule))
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
