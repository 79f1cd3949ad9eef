//! A row of cells, and the three ways to cut a line into one: at delimiters, into words, and into
//! characters.

use std::io::{Cursor, SeekFrom};

use super::line::{HEAVY_BAR, Line, is_bar, is_separator, is_wrapping, words};
use crate::{
    read::{MAX_CELLS, raw_puzzle::no_cell},
    token::Token,
};

/// How strongly a border is drawn. Only the strongest that a grid has are borders of boxes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stroke {
    #[default]
    None,
    Light,
    Heavy,
    /// A blank line, or the frames of two grids.
    Gap,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: Vec<Token>,
    /// The bars in it, each with the number of cells on its left.
    pub(super) bars: Vec<(usize, Stroke)>,
    pub(super) above: Stroke,
    /// Why something in it is no cell.
    pub(super) stray: Option<String>,
}

impl Row {
    pub(super) fn new(line: &Line) -> Self {
        Self { line: line.number, cells: Vec::with_capacity(16), ..Self::default() }
    }

    /// A cell for each stretch between separators.
    pub(super) fn of_words(line: &Line) -> Self {
        Self::split(line, &line.text, is_separator, false)
    }

    /// A cell for each field of `text` between bars.
    pub(super) fn between_bars(line: &Line, text: &str) -> Self {
        Self::split(line, text, is_bar, true)
    }

    /// A cell for each character of `text` that is no separator.
    pub(super) fn of_characters(line: &Line, text: &str) -> Self {
        let mut row =
            Self { cells: Vec::with_capacity(text.len().min(MAX_CELLS)), ..Self::new(line) };
        for character in text.chars() {
            if !is_separator(character) {
                row.push_token(Token::of_any(character));
            } else if row.bars.last().is_none_or(|&(cells, _)| cells < row.cells.len()) {
                row.push_bar(character);
            }
        }
        row
    }

    /// Whether `text` is one word, or words of equal length that are no two-digit numbers. Groups
    /// of two are boxes only in grids of size 4 to 8, and 16.
    pub(super) fn is_in_groups(text: &str) -> bool {
        let mut lengths = words(text).map(|word| word.chars().count());
        let first = lengths.next().unwrap_or(0);
        first > 0
            && lengths.all(|length| length == first)
            && (first != 2 || matches!(words(text).count(), 0..=4 | 8))
    }

    fn split(line: &Line, text: &str, is_end: impl Fn(char) -> bool, keeps_empty: bool) -> Self {
        let (mut row, mut start, mut longest) = (Self::new(line), 0, "");
        let mut has_point = false;
        let ends = text.bytes().enumerate().filter(|&(_, byte)| is_end(byte.into()));
        for (end, separator) in ends.chain([(text.len(), b' ')]) {
            let field = &text[start..end];
            if keeps_empty || !field.is_empty() {
                let cell = row.push(field);
                has_point |= matches!(cell.as_bytes(), [.., b'0'..=b'9', b'.']);
                let is_group = || cell.chars().all(|c| c.is_ascii_digit()) || cell == "..";
                longest = if cell.len() > longest.len() && is_group() { cell } else { longest };
            }
            if is_bar(separator.into()) {
                row.push_bar(separator.into());
            }
            start = end + 1;
        }
        // NumPy prints 5 as `5.`, but beside a dot that is two cells.
        if has_point && words(text).any(|word| word == ".") {
            row.stray.get_or_insert_with(|| "a value and a dot have run together".to_owned());
        }
        // `000 000 003` is nine cells, though each group would pass for a number.
        if matches!((row.cells.len(), longest.len()), (0..4, 2..) | (0..7, 3..)) {
            row.stray.get_or_insert_with(|| no_cell(longest));
        }
        row
    }

    /// Adds the cell in `field`, and returns its text.
    #[inline]
    pub(super) fn push<'a>(&mut self, field: &'a str) -> &'a str {
        let cell = match field.as_bytes() {
            [b'.' | b'0'..=b'9'] => field,
            _ => field.trim_matches(|c| is_wrapping(c) || c == '\t'),
        };
        let token = Token::parse_any(cell);
        if token.is_none() && self.stray.is_none() {
            self.stray = Some(no_cell(cell));
        }
        self.push_token(token.unwrap_or(Token::Void));
        cell
    }

    #[inline]
    fn push_token(&mut self, token: Token) {
        if self.cells.len() < MAX_CELLS {
            self.cells.push(token);
        } else {
            self.stray.get_or_insert_with(|| format!("this line has over {MAX_CELLS} cells"));
        }
    }

    pub(super) fn push_bar(&mut self, bar: char) {
        if self.bars.len() < MAX_CELLS {
            let stroke = if bar == HEAVY_BAR { Stroke::Heavy } else { Stroke::Light };
            self.bars.push((self.cells.len(), stroke));
        }
    }

    /// Whether it has only empty fields, as a blank row of a spreadsheet does.
    pub(super) fn is_void(&self) -> bool {
        self.stray.is_none() && self.cells.iter().all(|&cell| cell == Token::Void)
    }
}

/// Cuts lines of CSV into fields.
pub(super) struct Csv {
    delimiter: char,
    /// It takes longer to build than a grid takes to read, so it waits for the first quote.
    parser: Option<csv::Reader<Cursor<Vec<u8>>>>,
}

impl Csv {
    pub(super) fn new(delimiter: char) -> Self {
        Self { delimiter, parser: None }
    }

    /// A cell for each field of `line`.
    pub(super) fn row(&mut self, line: &Line) -> Row {
        let delimiter = self.delimiter;
        match line.text.contains('"').then(|| self.record(&line.text)).flatten() {
            Some(record) if record.len() > 1 => {
                let mut row = Row::new(line);
                record.iter().for_each(|field| _ = row.push(field));
                row
            }
            // A spreadsheet that took another delimiter saves the whole row as one field.
            _ => Row::split(line, &line.text, |c| c == delimiter, true),
        }
    }

    fn record(&mut self, text: &str) -> Option<csv::StringRecord> {
        let parser = self.parser.get_or_insert_with(|| {
            let mut builder = csv::ReaderBuilder::new();
            builder.delimiter(self.delimiter as u8).has_headers(false).flexible(true);
            builder.from_reader(Cursor::default())
        });
        *parser.get_mut() = Cursor::new(text.into());
        parser.seek_raw(SeekFrom::Start(0), csv::Position::new()).ok()?;
        parser.records().next()?.ok()
    }
}
