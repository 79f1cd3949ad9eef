//! A rectangle of a sheet, as spreadsheets name it.

use std::{
    fmt,
    io::Read,
    ops::{Range, RangeInclusive},
    str::FromStr,
};

use sudoku_puzzle::MAX_SIZE;

use super::source::{MAX_LINE, Source};
use crate::{ParseError, error::quote};

/// The last row of a sheet.
pub(super) const LAST_ROW: usize = 1 << 20;

/// The cells of a sheet that hold a grid. It reads and shows as in `B2:J10`. In a text file, rows
/// are lines and columns are fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellRange {
    /// From 1.
    lines: RangeInclusive<usize>,
    /// From 0.
    fields: Range<usize>,
}

impl CellRange {
    pub(super) fn new(lines: RangeInclusive<usize>, fields: Range<usize>) -> Self {
        Self { lines, fields }
    }

    /// Leaves of `source` only the comments, and these cells with a dot in each blank one. Every
    /// line keeps its number.
    pub(super) fn crop<R: Read>(&self, source: &mut Source<R>) {
        let (mut text, mut last) = (String::new(), 0);
        while text.len() < MAX_LINE
            && let Some((number, line)) = source.next_line()
        {
            if self.lines.contains(&number) {
                text += &self.row(&line);
            } else if let Some(at) =
                line.find('#').filter(|&at| line[..at].chars().all(|c| ",;\t\" ".contains(c)))
            {
                text += &line[at..];
            }
            text.push('\n');
            last = number;
        }
        // A spreadsheet does not save empty rows at the end.
        if self.lines.contains(&last) {
            (last..*self.lines.end()).for_each(|_| text += &(self.row("") + "\n"));
        } else if last < *self.lines.start() && source.failure.is_none() {
            source.fail(format!("the input ends above the range {self}"));
        }
        source.restart(text);
    }

    fn row(&self, line: &str) -> String {
        let mut is_quoted = false;
        let delimiter = ['\t', ';', ',', '|'].into_iter().find(|&it| line.contains(it));
        let ends_field = |c: char| {
            is_quoted ^= c == '"';
            !is_quoted && Some(c) == delimiter
        };
        let fields: Vec<&str> = match delimiter {
            Some(_) => line.split(ends_field).take(self.fields.end).collect(),
            None if line.trim().contains(' ') => {
                line.split_whitespace().take(self.fields.end).collect()
            }
            None => line.matches(|_| true).take(self.fields.end).collect(),
        };
        let cell = |at: usize| {
            fields.get(at).map(|it| it.trim_matches([' ', '"'])).filter(|it| !it.is_empty())
        };
        self.fields.clone().map(|at| cell(at).unwrap_or(".")).collect::<Vec<_>>().join(",")
    }
}

/// The row from 1 and the column from 0 of a cell such as `B2`.
pub(super) fn cell(name: &str) -> Option<(usize, usize)> {
    let name = name.trim().replace('$', "");
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic())?);
    (1..=3).contains(&letters.len()).then_some(())?;
    let column = letters
        .bytes()
        .fold(0, |sum, it| sum * 26 + usize::from(it.to_ascii_uppercase() - b'A') + 1);
    Some((digits.parse().ok().filter(|row| (1..=LAST_ROW).contains(row))?, column - 1))
}

fn column_name(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    format!("{}{letter}", (column / 26).checked_sub(1).map(column_name).unwrap_or_default())
}

impl FromStr for CellRange {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let corners = text.split_once(':').and_then(|(first, last)| cell(first).zip(cell(last)));
        let is_grid = |&((top, left), (bottom, right)): &((usize, usize), (usize, usize))| {
            (top..top + 16 * MAX_SIZE).contains(&bottom) && (left..left + MAX_SIZE).contains(&right)
        };
        let ((top, left), (bottom, right)) = corners.filter(is_grid).ok_or_else(|| {
            ParseError(format!(
                "{} is no range of a grid; give its top left and bottom right cells, as in B2:J10",
                quote(text)
            ))
        })?;
        Ok(Self::new(top..=bottom, left..right + 1))
    }
}

impl fmt::Display for CellRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, right] = [self.fields.start, self.fields.end - 1].map(column_name);
        write!(f, "{left}{}:{right}{}", self.lines.start(), self.lines.end())
    }
}
