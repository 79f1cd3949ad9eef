//! How values and titles are spelled in the output.

use sudoku_puzzle::{Puzzle, Value};

use crate::Symbols;

/// The text of an empty cell and of each value, worked out once for a puzzle.
pub(super) struct Spelling(Vec<String>);

impl Spelling {
    pub(super) fn new(symbols: &Symbols, size: usize, empty: &str) -> Self {
        let values = (0..size).map(|index| symbols.spell(Value::from_index(index)));
        Self([empty.to_owned()].into_iter().chain(values).collect())
    }

    /// The same, with every text padded on the left to the longest.
    pub(super) fn aligned(self) -> Self {
        let width = self.width();
        Self(self.0.iter().map(|text| format!("{text:>width$}")).collect())
    }

    /// The characters of the longest text.
    pub(super) fn width(&self) -> usize {
        self.0.iter().map(|text| text.chars().count()).max().unwrap_or(0)
    }

    #[inline]
    pub(super) fn of(&self, cell: Option<Value>) -> &str {
        &self.0[usize::from(cell.map_or(0, Value::number))]
    }
}

/// Whether each of `size` values takes one character, so that cells need nothing between them.
pub(super) fn is_one_character(symbols: &Symbols, size: usize) -> bool {
    symbols.character(Value::from_index(size - 1)).is_some()
}

/// `symbols`, or numbers if that alphabet is too short for `puzzle`.
pub(super) fn usable<'a>(symbols: &'a Symbols, puzzle: &Puzzle) -> &'a Symbols {
    static NUMBERS: Symbols = Symbols::NUMBERS;
    if symbols.covers(puzzle.board().size()) { symbols } else { &NUMBERS }
}

/// `text` without whatever could end a line, move a cursor or be illegal in XML.
pub(super) fn on_one_line(text: &str) -> String {
    let breaks = |c: char| c.is_control() || "\u{2028}\u{2029}\u{fffe}\u{ffff}".contains(c);
    text.replace(breaks, " ")
}
