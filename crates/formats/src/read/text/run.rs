//! Rows of cells, and runs of them that no blank line or text interrupts.

use std::collections::VecDeque;

use crate::{Format, error::Refusal, read::draft::Spelling, settings::Settings, token::Token};

/// How strongly a border is drawn. Where there are both, only the heavy ones are box borders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stroke {
    #[default]
    None,
    Light,
    Heavy,
}

#[derive(Debug, Default)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: Vec<Token>,
    /// The bars in it, each with the number of cells on its left.
    pub(super) bars: Vec<(usize, Stroke)>,
    pub(super) above: Stroke,
    pub(super) fault: Option<String>,
}

impl Row {
    /// Whether it has only empty fields, as a blank row of a spreadsheet does.
    pub(super) fn is_void(&self) -> bool {
        self.fault.is_none() && self.cells.iter().all(|&cell| cell == Token::Void)
    }
}

/// What comes between a run and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Break {
    /// Nothing: a long paragraph was split to save memory.
    None,
    Blank,
    Comment,
    /// Prose on this line.
    Remark(usize),
}

/// What stands above a puzzle and belongs to it.
#[derive(Debug, Default)]
pub(super) struct Preface {
    pub(super) title: Option<String>,
    pub(super) has_remark: bool,
    pub(super) header: Header,
    pub(super) markings: Vec<(usize, String)>,
    pub(super) settings: Settings,
    pub(super) fault: Option<Refusal>,
}

/// The last few numbers above a puzzle.
#[derive(Debug, Default)]
pub(super) struct Header(pub(super) Vec<usize>);

impl Header {
    pub(super) fn extend(&mut self, numbers: Vec<usize>) {
        self.0.extend(numbers);
        self.0.drain(..self.0.len().saturating_sub(4));
    }
}

#[derive(Debug)]
pub(super) struct Run {
    pub(super) before: Break,
    pub(super) preface: Preface,
    pub(super) rows: VecDeque<Row>,
    /// The number of cells that most of its rows have.
    pub(super) width: usize,
    pub(super) format: Format,
    pub(super) spelling: Spelling,
}
