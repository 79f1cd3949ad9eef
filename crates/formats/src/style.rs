//! How a puzzle looks in text: its layout and its alphabet.

use std::{fmt, str::FromStr};

use strum::{Display, EnumString, VariantNames};

use crate::{ParseError, Symbols, error::quote};

/// A layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// All cells on one line.
    Line,
    /// A row a line, with spaces between the cells.
    #[default]
    Grid,
    /// A row a line, with commas between the cells.
    Csv,
    /// A row a line, with bars around the cells.
    Pipes,
    /// A grid with its boxes drawn.
    Pretty,
    /// One JSON object a line.
    Json,
    /// A picture for printing, which cannot be read back.
    Svg,
    /// One f-puzzles object a line.
    Fpuzzles,
    /// One link to f-puzzles a line.
    Link,
}

/// A layout and an alphabet. It reads and shows as one word, such as `csv` or `line:hex`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Style {
    format: Format,
    symbols: Symbols,
}

impl Style {
    /// `format`, with values as numbers.
    pub fn new(format: Format) -> Self {
        Self { format, symbols: Symbols::default() }
    }

    /// The same alphabet in another layout.
    #[must_use]
    pub fn with_format(&self, format: Format) -> Self {
        Self { format, symbols: self.symbols.clone() }
    }

    /// The same layout in another alphabet.
    #[must_use]
    pub fn with_symbols(&self, symbols: Symbols) -> Self {
        Self { format: self.format, symbols }
    }

    /// The layout.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The alphabet.
    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.symbols == Symbols::default() {
            self.format.fmt(f)
        } else {
            write!(f, "{}:{}", self.format, self.symbols)
        }
    }
}

impl FromStr for Style {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (format, symbols) = text.split_once(':').unwrap_or((text, "numbers"));
        let unknown = |_| ParseError(format!("unknown layout {}", quote(format)));
        Ok(Self { format: format.parse().map_err(unknown)?, symbols: symbols.parse()? })
    }
}
