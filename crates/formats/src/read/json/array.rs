//! An array that is being read: a row, a grid, or a list of puzzles.

use sudoku_puzzle::MAX_SIZE;

use crate::{
    Format,
    error::{Refusal, counted, quote},
    read::{
        draft::{Body, Draft, Spelling},
        text::{draft_of_string, stands_alone},
    },
    settings::Settings,
    token::Token,
};

/// The most cells that an array holds: more than the largest puzzle has.
const MAX_CELLS: usize = 4 << 20;
/// Strings of this many characters are whole puzzles, not rows.
const WHOLE_STRING: usize = 37;

#[derive(Default)]
pub(super) struct Array {
    pub(super) line: usize,
    cells: Vec<Token>,
    /// The strings that are no cell: rows, or the names of rules.
    pub(super) strings: Vec<String>,
    /// The line and the length of each row in `cells`.
    rows: Vec<(usize, usize)>,
    fault: Option<Refusal>,
}

/// What a finished array is.
pub(super) enum Content {
    Row(Array),
    Drafts(Vec<Draft>),
}

impl Array {
    pub(super) fn new(line: usize) -> Self {
        Self { line, ..Self::default() }
    }

    /// Whether it holds cells or rows, so that an object cannot come next.
    pub(super) fn has_cells(&self) -> bool {
        !self.cells.is_empty()
    }

    /// Takes a scalar in, or returns the puzzle that it is.
    pub(super) fn scalar(
        &mut self,
        line: usize,
        text: &str,
        is_string: bool,
        flags: &Settings,
    ) -> Option<Draft> {
        let is_group = is_string && text.len() > 3 && text.bytes().all(|b| b.is_ascii_digit());
        match Token::parse(text.trim()).filter(|_| !is_group) {
            _ if self.cells.len() >= MAX_CELLS || self.strings.len() > 2 * MAX_SIZE => {
                self.spoil(line, "this array is longer than any puzzle".to_owned());
            }
            Some(token) => self.cells.push(token),
            None if is_string => {
                let draft = (text.len() >= 16).then(|| draft_of_string(line, text, flags));
                let is_whole = |draft: &Draft| match &draft.body {
                    Ok(body) => stands_alone(&body.cells, body.size) || text.len() >= WHOLE_STRING,
                    Err(_) => text.len() >= WHOLE_STRING && self.strings.is_empty(),
                };
                if draft.as_ref().is_some_and(is_whole) {
                    return draft;
                }
                self.strings.push(text.chars().take(8 * MAX_SIZE).collect());
            }
            None => self.spoil(line, no_cell(text)),
        }
        None
    }

    /// Takes an inner array in as a row, or returns the puzzle that it is.
    pub(super) fn row(&mut self, row: Self) -> Option<Draft> {
        let is_whole = |size| self.rows.is_empty() && stands_alone(&row.cells, size);
        if flat_size(row.cells.len()).is_some_and(is_whole) {
            return Some(row.into_flat());
        }
        if let Some(text) = row.strings.first() {
            self.spoil(row.line, no_cell(text));
        }
        self.fault = self.fault.take().or(row.fault);
        if self.cells.len() + row.cells.len() > MAX_CELLS || self.rows.len() > MAX_CELLS {
            self.spoil(row.line, "this array is longer than any puzzle".to_owned());
        } else {
            self.rows.push((row.line, row.cells.len()));
            self.cells.extend(row.cells);
        }
        None
    }

    pub(super) fn close(self, flags: &Settings) -> Content {
        match (self.rows.is_empty(), self.cells.is_empty(), self.strings.len()) {
            (false, ..) => Content::Drafts(vec![self.into_grid(flags)]),
            (true, true, 1..)
                if self
                    .strings
                    .iter()
                    .all(|s| s.contains(|c: char| !c.is_lowercase() && c != '-')) =>
            {
                Content::Drafts(vec![draft_of_string(self.line, &self.strings.join("\n"), flags)])
            }
            _ => Content::Row(self),
        }
    }

    /// The number of its cells and strings.
    pub(super) fn len(&self) -> usize {
        self.cells.len() + self.strings.len()
    }

    /// Its cells as text, with `separator` between them.
    pub(super) fn joined(&self, separator: &str) -> String {
        let words = self.cells.iter().map(|&cell| spell(cell)).chain(self.strings.iter().cloned());
        words.collect::<Vec<_>>().join(separator)
    }

    /// The puzzle that has all its cells in this one array.
    pub(super) fn into_flat(self) -> Draft {
        let fault = self
            .fault
            .clone()
            .or(self.strings.first().map(|s| Refusal::new(self.line, no_cell(s))));
        match (fault, flat_size(self.cells.len())) {
            (Some(fault), _) => Draft::failed(fault),
            (None, Some(size)) => Draft::new(self.line, self.into_body(size)),
            (None, None) => {
                let found = counted(self.cells.len(), "cell");
                Draft::failed(Refusal::new(self.line, format!("this array of {found} is no grid")))
            }
        }
    }

    fn into_grid(mut self, flags: &Settings) -> Draft {
        let (line, size, rows) = (self.line, self.rows[0].1, self.rows.len());
        if let Some(&(line, cells)) = self.rows.iter().find(|row| row.1 != size) {
            let found = counted(cells, "value");
            self.spoil(line, format!("this row has {found}, the rows above have {size}"));
        }
        if let Some(text) = self.strings.first().cloned() {
            self.spoil(line, no_cell(&text));
        }
        let is_counted = rows == size
            || rows == 2 * size
            || (flags.grids.is_some() && rows.is_multiple_of(size));
        if !is_counted || self.cells.len() != rows * size {
            let found = format!("{} of {}", counted(rows, "row"), counted(size, "value"));
            self.spoil(line, format!("this grid has {found}; it needs as many rows as values"));
        }
        self.fault.take().map_or_else(|| Draft::new(line, self.into_body(size)), Draft::failed)
    }

    fn into_body(self, size: usize) -> Body {
        let lines = self.rows.iter().map(|&(line, _)| line).collect();
        Body { lines, ..Body::new(size, self.cells, Format::Json, Spelling::Free) }
    }

    fn spoil(&mut self, line: usize, cause: String) {
        self.fault.get_or_insert(Refusal::new(line, cause));
    }
}

pub(super) fn spell(cell: Token) -> String {
    match cell {
        Token::Number(number) => number.to_string(),
        _ => String::from_iter(cell.character()),
    }
}

/// N, if `cells` cells are one grid or a pair.
fn flat_size(cells: usize) -> Option<usize> {
    let size = |grids: usize| Some((cells / grids).isqrt()).filter(|n| n * n * grids == cells);
    size(1).or(size(2)).filter(|&size| size > 0)
}

fn no_cell(text: &str) -> String {
    format!("{} is neither a value nor an empty cell", quote(text))
}
