//! A puzzle as a tool found it, and what the tools show and say of it.

use std::sync::Arc;

use sudoku_engine::{
    Solution,
    formats::{Entry, Sheet, Symbols},
    puzzle::Value,
};

use crate::reply::Screen;

/// A puzzle, and the name of the input that it is in.
pub(crate) struct Found {
    pub(crate) entry: Entry,
    pub(crate) source: Arc<str>,
}

impl Found {
    /// `file:line`.
    pub(crate) fn place(&self) -> String {
        format!("{}:{}", self.source, self.entry.line)
    }

    /// The puzzle, to be shown.
    pub(crate) fn sheet(&self) -> Sheet<'_> {
        self.credited(Sheet::new(&self.entry.puzzle)).with_prose(self.entry.prose.as_deref())
    }

    /// A solution of it, to be shown on `screen`.
    pub(crate) fn solved<'a>(&'a self, solution: &'a Solution, screen: &Screen) -> Sheet<'a> {
        let sheet = Sheet::new(solution.as_puzzle()).with_clues(&self.entry.puzzle);
        if screen.repeats_titles() { self.credited(sheet) } else { sheet }
    }

    fn credited<'a>(&'a self, sheet: Sheet<'a>) -> Sheet<'a> {
        sheet.with_title(self.entry.title.as_deref()).with_author(self.entry.author.as_deref())
    }

    /// `value` as the puzzle's own text has it.
    pub(crate) fn spell(&self, value: Value) -> String {
        let (shape, symbols) = (self.entry.puzzle.board().shape(), self.entry.style.symbols());
        if *symbols == Symbols::default() {
            shape.face(value).to_string()
        } else {
            symbols.spell(value)
        }
    }

    /// Which clues clash, if any do, in the puzzle's own alphabet and with any better box.
    pub(crate) fn clash(&self) -> Option<String> {
        let clash = self.entry.puzzle.clash()?.describe(&|value| self.spell(value));
        Some(self.entry.box_hint().map_or(clash.clone(), |hint| format!("{clash}; {hint}")))
    }

    /// The message for a puzzle that is known to have no solution.
    pub(crate) fn no_solution(&self) -> String {
        let cause = self.clash().map_or(String::new(), |clash| format!(": {clash}"));
        format!("{}: no solution{cause}", self.place())
    }
}
