//! Numbers on the scale of Sudoku Explainer.

use std::{fmt, str::FromStr};

/// How hard a step is, from 1.0 to about 12. It reads and shows as `3.2`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rating(u8);

impl Rating {
    /// The rating that is this many tenths.
    pub const fn from_tenths(tenths: u8) -> Self {
        Self(tenths)
    }

    /// Ten times its number.
    pub const fn tenths(self) -> u8 {
        self.0
    }

    /// Its number.
    pub fn number(self) -> f64 {
        f64::from(self.0) / 10.0
    }

    pub(crate) fn plus(self, tenths: usize) -> Self {
        Self(self.0.saturating_add(tenths.try_into().unwrap_or(u8::MAX)))
    }

    /// Adds a tenth for each of the lengths 6, 8, 10, 14, 18, 26, ... that a chain of `nodes`
    /// exceeds.
    pub(crate) fn lengthened(self, nodes: usize) -> Self {
        let (mut threshold, mut tenths) = (4, 0);
        while nodes > threshold + 2 {
            threshold = if tenths % 2 == 0 { threshold * 3 / 2 } else { threshold * 4 / 3 };
            tenths += 1;
        }
        self.plus(tenths)
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0 / 10, self.0 % 10)
    }
}

/// Text that is no rating, or no range of them.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a rating such as 4.2, or a rising range such as 4.0-5.0, 7.0- or -2.5")]
pub struct RatingSyntax(String);

impl FromStr for Rating {
    type Err = RatingSyntax;

    fn from_str(text: &str) -> Result<Self, RatingSyntax> {
        let (whole, tenth) = text.trim().split_once('.').unwrap_or((text.trim(), "0"));
        let is_plain = !whole.is_empty() && !whole.starts_with('+') && tenth.len() == 1;
        let tenths = format!("{whole}{tenth}").parse().ok().filter(|_| is_plain);
        tenths.map(Self).ok_or_else(|| RatingSyntax(text.to_owned()))
    }
}

/// The ratings from one to another, both included. It reads as `4.0-5.0`, `7.0-`, `-2.5` or `4.2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RatingRange {
    lowest: Rating,
    highest: Rating,
}

impl RatingRange {
    /// Every rating.
    pub const ANY: Self = Self { lowest: Rating(0), highest: Rating(u8::MAX) };

    /// The range from `lowest` to `highest`, unless it is empty.
    pub fn new(lowest: Rating, highest: Rating) -> Option<Self> {
        (lowest <= highest).then_some(Self { lowest, highest })
    }

    /// Where it starts.
    pub fn lowest(self) -> Rating {
        self.lowest
    }

    /// Where it ends.
    pub fn highest(self) -> Rating {
        self.highest
    }

    /// Whether `rating` lies in it.
    pub fn contains(self, rating: Rating) -> bool {
        (self.lowest..=self.highest).contains(&rating)
    }
}

impl FromStr for RatingRange {
    type Err = RatingSyntax;

    fn from_str(text: &str) -> Result<Self, RatingSyntax> {
        let (low, high) = text.split_once(['-', '–']).unwrap_or((text, text));
        let end = |word: &str, open| if word.is_empty() { Some(open) } else { word.parse().ok() };
        let ends = end(low, Self::ANY.lowest).zip(end(high, Self::ANY.highest));
        ends.and_then(|(lowest, highest)| Self::new(lowest, highest))
            .filter(|&range| range != Self::ANY)
            .ok_or_else(|| RatingSyntax(text.to_owned()))
    }
}

impl fmt::Display for RatingRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { lowest, highest } if lowest == highest => write!(f, "{lowest}"),
            Self { lowest, highest: Rating(u8::MAX) } => write!(f, "{lowest}-"),
            Self { lowest, highest } => write!(f, "{lowest}-{highest}"),
        }
    }
}

/// The three numbers of a puzzle. They show as `ER/EP/ED`, and are all 0.0 for a full grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Ratings {
    /// ER, the rating of the puzzle: that of its hardest step.
    pub hardest: Rating,
    /// EP: the hardest step up to and including the first that places a value.
    pub pearl: Rating,
    /// ED: the first step.
    pub diamond: Rating,
}

impl fmt::Display for Ratings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}/{}", self.hardest, self.pearl, self.diamond)
    }
}
