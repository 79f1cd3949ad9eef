//! How a puzzle looks when written: its layout, its alphabet and, in a PDF, its pages.

use std::{fmt, str::FromStr};

use strum::{Display, EnumString, VariantNames};

use crate::{ParseError, Symbols, error::quote, write::check_font};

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
    /// A book of numbered puzzles for printing, which cannot be read back.
    Pdf,
    /// One link to SudokuPad a line.
    Sudokupad,
    /// One string of Interactive Sudoku Solver a line.
    Iss,
}

impl Format {
    /// Whether it is drawn, and so cannot be read back or mixed with lines of text.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Pdf)
    }

    /// Whether it is an f-puzzles object, or a link that holds one.
    pub fn is_fpuzzles(self) -> bool {
        matches!(self, Self::Fpuzzles | Self::Link | Self::Sudokupad)
    }
}

/// A layout and an alphabet. It reads and shows as one word, such as `csv` or `line:hex`.
///
/// It also has the [`Pages`] of a PDF, which that word leaves out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Style {
    format: Format,
    symbols: Symbols,
    pages: Pages,
}

impl Style {
    /// `format`, with values as numbers.
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// The same alphabet in another layout.
    #[must_use]
    pub fn with_format(&self, format: Format) -> Self {
        Self { format, ..self.clone() }
    }

    /// The same layout in another alphabet.
    #[must_use]
    pub fn with_symbols(&self, symbols: Symbols) -> Self {
        Self { format: self.format, symbols, pages: self.pages }
    }

    /// The same on other `pages`. A PDF has those of its first piece throughout.
    #[must_use]
    pub fn with_pages(self, pages: Pages) -> Self {
        Self { pages, ..self }
    }

    pub(crate) fn pages(&self) -> Pages {
        self.pages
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
        Ok(Self::new(format.parse().map_err(unknown)?).with_symbols(symbols.parse()?))
    }
}

/// A size of paper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Paper {
    /// 210 by 297 millimetres.
    #[default]
    A4,
    /// 8.5 by 11 inches.
    Letter,
}

impl Paper {
    /// Its width and height, at 72 points to the inch.
    pub(crate) fn points(self) -> (f32, f32) {
        match self {
            Self::A4 => (595.28, 841.89),
            Self::Letter => (612.0, 792.0),
        }
    }
}

/// The paper of a PDF, and how many puzzles share a page. The default is one on A4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pages {
    paper: Paper,
    per_page: u8,
    font: Option<&'static [u8]>,
}

impl Pages {
    /// Pages with `per_page` puzzles each, which must be 1, 2, 4 or 6.
    pub fn new(paper: Paper, per_page: u8) -> Option<Self> {
        matches!(per_page, 1 | 2 | 4 | 6).then_some(Self { paper, per_page, font: None })
    }

    /// The same with the file of a TrueType or OpenType font, for characters that Helvetica lacks.
    pub fn with_font(self, file: &'static [u8]) -> Result<Self, ParseError> {
        check_font(file).map(|()| Self { font: Some(file), ..self }).map_err(ParseError)
    }

    pub(crate) fn font(self) -> Option<&'static [u8]> {
        self.font
    }

    pub(crate) fn paper(self) -> Paper {
        self.paper
    }

    pub(crate) fn per_page(self) -> usize {
        self.per_page.into()
    }
}

impl Default for Pages {
    fn default() -> Self {
        Self { paper: Paper::default(), per_page: 1, font: None }
    }
}
