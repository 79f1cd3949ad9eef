//! Cells that have been split from their text and laid out in grids, but not yet given a meaning.
//! Every kind of input ends in drafts.

use sudoku_puzzle::BoxShape;

use crate::{Format, error::Refusal, settings::Settings, token::Token};

/// One grid or several, or what went wrong where they should be.
#[derive(Debug)]
pub(super) struct Draft {
    pub(super) line: usize,
    /// How many grids it has or was meant to have. With `--pair` that keeps the next pair together.
    pub(super) grids: usize,
    pub(super) body: Result<Body, Refusal>,
    pub(super) settings: Settings,
    pub(super) title: Option<String>,
    pub(super) markings: Vec<(usize, String)>,
}

/// The cells of a draft.
#[derive(Clone, Debug)]
pub(super) struct Body {
    pub(super) size: usize,
    pub(super) cells: Vec<Token>,
    /// The line of each row; none if all cells are on one line.
    pub(super) lines: Vec<usize>,
    pub(super) format: Format,
    pub(super) spelling: Spelling,
    /// The box that borders or a header show, or why they show none.
    pub(super) shown_box: Result<Option<BoxShape>, String>,
}

/// What the layout tells about the alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// Nothing: cells are set apart.
    Free,
    /// Each cell is one character.
    OneCharacter,
    /// Cells are numbers, whichever alphabet the puzzle is to be shown in.
    Numbers,
}

impl Body {
    pub(super) fn new(size: usize, cells: Vec<Token>, format: Format, spelling: Spelling) -> Self {
        Self { size, cells, lines: Vec::new(), format, spelling, shown_box: Ok(None) }
    }
}

impl Draft {
    pub(super) fn new(line: usize, body: Body) -> Self {
        let grids = body.cells.len() / body.size.pow(2);
        Self {
            line,
            grids,
            body: Ok(body),
            settings: Settings::default(),
            title: None,
            markings: Vec::new(),
        }
    }

    pub(super) fn failed(fault: Refusal) -> Self {
        let line = fault.line;
        Self {
            line,
            grids: 1,
            body: Err(fault),
            settings: Settings::default(),
            title: None,
            markings: Vec::new(),
        }
    }

    /// Whether a tool wrote a word here in place of a whole puzzle.
    pub(super) fn is_placeholder(&self) -> bool {
        self.body.as_ref().is_err_and(|fault| fault.placeholder.is_some())
    }

    /// Makes `fault` its outcome, unless it has an earlier one.
    pub(super) fn spoil(&mut self, fault: Refusal) {
        if self.body.is_ok() {
            self.body = Err(fault);
        }
    }

    /// Adds the grids of `next`.
    pub(super) fn join(&mut self, next: Self) {
        self.grids += next.grids;
        self.markings.extend(next.markings);
        match (&mut self.body, next.body) {
            (Ok(body), Ok(more)) if body.size == more.size => {
                body.lines.resize(body.cells.len() / body.size, self.line);
                body.cells.extend(more.cells);
                body.lines.extend(more.lines);
                body.lines.resize(body.cells.len() / body.size, next.line);
            }
            (Ok(body), Ok(more)) => {
                let (this, other) = (more.size, body.size);
                let cause = format!("this grid has size {this}, the one linked to it has {other}");
                self.spoil(Refusal::new(next.line, cause));
            }
            (_, Err(fault)) => self.spoil(fault),
            (Err(_), Ok(_)) => {}
        }
    }

    /// Keeps the first `grids` grids and returns the others, if there are any.
    pub(super) fn split_off(&mut self, grids: usize) -> Option<Self> {
        let body = self.body.as_mut().ok().filter(|_| self.grids > grids)?;
        let cells = body.cells.split_off(grids * body.size.pow(2));
        let lines = body.lines.split_off(body.lines.len().min(grids * body.size));
        let line = lines.first().copied().unwrap_or(self.line);
        let rest = Self::new(line, Body { cells, lines, ..body.clone() });
        self.grids = grids;
        Some(Self { settings: self.settings.clone(), ..rest })
    }
}
