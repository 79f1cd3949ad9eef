//! Finds the grid in a table. As a rule the table is the grid, or a pair. On a sheet whose empty
//! cells are empty fields, it may be any area that holds all the clues.

use std::ops::Range;

use super::{
    borders::{drawn_box, spacing},
    reading::{Attempt, Hints, Reading},
    row::{Row, Stroke},
    table::Table,
};
use crate::{
    error::Refusal,
    read::raw_puzzle::{Body, RawPuzzle},
    token::{Token, count_clues},
};

/// The most cells that are copied for the areas of one size, and for all that are far-fetched.
/// Only a few clues on a large sheet leave room for more, and two areas show that to be a guess.
const MAX_COPIED: usize = 1 << 20;

/// Every reading of `table`, and its misfit unless one of them can be taken.
pub(super) fn attempts(table: &Table, hints: &Hints) -> Vec<Attempt> {
    let whole = Area { size: table.width, rows: 0..table.rows.len(), left: 0, is_likely: true };
    let areas = match (table.rows.is_empty() || table.flaws().next().is_some(), table.is_sheet) {
        (true, _) => Vec::new(),
        (false, true) => on_sheet(table, hints),
        (false, false) => Vec::from_iter(Some(whole).filter(|it| it.is_one_puzzle(table))),
    };
    let misfit = (!areas.iter().any(|area| area.is_likely)).then(|| table.misfit(hints));
    areas.iter().flat_map(|area| area.readings(table)).map(Ok).chain(misfit.map(Err)).collect()
}

/// Where a grid or a pair lies in a table.
struct Area {
    size: usize,
    rows: Range<usize>,
    left: usize,
    /// Whether more speaks for it than that it holds the clues.
    is_likely: bool,
}

/// Every area that holds the clues of `table`.
fn on_sheet(table: &Table, hints: &Hints) -> Vec<Area> {
    let (height, width) = (table.rows.len(), table.width);
    let rows = span(height, |row| !table.rows[row].is_void());
    let columns = span(width, |at| table.rows.iter().any(|row| row.cells[at] != Token::Void));
    let cells = || table.rows.iter().flat_map(|row| &row.cells);
    let highest = cells().filter_map(|cell| cell.number()).max().unwrap_or(0);
    let (clues, values) = count_clues(cells());

    let fills_height = |size: usize| height == size || height == 2 * size;
    let fills_sheet = |size: usize| size == width || (size + 1 == width && fills_height(size));
    // A square sheet that is used from its first column gives no reason to look for a square in it.
    let square = (height != width || columns.start > 0).then(|| width.min(height).isqrt().pow(2));
    // A proper puzzle uses all its values but one. Without clues, only the sheet shows a size.
    let is_shown = |size: usize| (values..=values + 1).contains(&size) || square == Some(size);
    let is_likely = |size: usize| match values {
        _ if size < 4 => values > 0 && fills_sheet(size),
        _ if hints.size() == Some(size)
            || hints.reach.size == size
            || hints.labels.contains(&size) =>
        {
            true
        }
        0 => fills_sheet(size) && fills_height(size),
        _ => fills_sheet(size) || is_shown(size),
    };
    // A spreadsheet does not save the empty rows and columns at the end of a grid that it indents.
    let is_indented = rows.start > 0 && columns.start > 0;
    let (mut areas, mut room) = (Vec::new(), MAX_COPIED);
    for size in highest.max(1)..=width + 1 {
        let starts = |used: &Range<usize>, length: usize, end: usize| {
            let may_overhang =
                is_indented && used.len() + 1 >= length && (height, width) != (size, size);
            let after = if may_overhang { usize::MAX } else { (end + 1).saturating_sub(length) };
            used.end.saturating_sub(length)..if used.is_empty() {
                after
            } else {
                after.min(used.start + 1)
            }
        };
        // A pair may have empty rows. But clues that fill one grid are that grid if they have wide
        // margins, or lie across the pair's middle and are too many to do so by chance.
        let is_across = (1..size).contains(&rows.start) && size < rows.end && 2 * clues > 3 * size;
        let is_one = (width > size + 1 || is_across) && rows.len().abs_diff(size) <= 1;
        let is_pair = if height == 2 * size { !is_one } else { rows.len() > size };
        for length in [size, 2 * size] {
            let is_likely = is_likely(size) && is_pair == (length > size);
            let mut most = if is_likely {
                2.max(MAX_COPIED / (length * size))
            } else {
                room / (length * size)
            };
            // An empty grid is the same wherever it lies, unless it has to lie at its labels.
            if values == 0 && hints.labels == [0, 0] {
                most = usize::from(
                    is_likely || hints.reach.size > 0 || !fills_sheet(width.isqrt().pow(2)),
                );
            }
            let places = starts(&rows, length, height).flat_map(|top| {
                starts(&columns, size, width).map(move |left| (top..top + length, left))
            });
            for (rows, left) in places.take(most) {
                let area = Area { size, rows, left, is_likely };
                areas.push(Area { is_likely: is_likely && area.is_one_puzzle(table), ..area });
                room = room.saturating_sub(length * size);
            }
        }
    }
    areas
}

/// From the first to the last of `length` places that `is_used`.
fn span(length: usize, is_used: impl Fn(usize) -> bool) -> Range<usize> {
    let end = (0..length).rfind(|&at| is_used(at)).map_or(0, |last| last + 1);
    (0..end).find(|&at| is_used(at)).unwrap_or(0)..end
}

impl Area {
    /// Whether it is a grid, or a pair that nothing sets apart.
    fn is_one_puzzle(&self, table: &Table) -> bool {
        let (size, middle) = (self.size, self.rows.start + self.size);
        let is_spacer = |row: &Row| row.is_void() && self.rows != (0..table.rows.len());
        let is_apart =
            || table.rows.get(middle).is_none_or(is_spacer) || table.is_ruled_off(middle, size);
        self.rows.len() == size || (self.rows.len() == 2 * size && !is_apart())
    }

    fn readings(&self, table: &Table) -> impl Iterator<Item = Reading> {
        let rows = &table.rows[self.rows.start..self.rows.end.min(table.rows.len())];
        let gaps = || rows.iter().enumerate().skip(1).filter(|(_, row)| row.above == Stroke::Gap);
        let mut reading = self.reading(table, rows, Stroke::Gap);
        if let Some((_, row)) = gaps().next()
            && spacing(gaps().map(|(at, _)| (at, Stroke::Gap)), self.size).is_none()
            && gaps().count() + 1 < rows.len()
        {
            let cause = "the blank lines above this row split the grid into uneven bands";
            reading.doubt = Some(Refusal::new(row.line, cause));
        }
        // A single blank line may show two bands, or may have strayed in.
        let astray = (gaps().count() == 1).then(|| {
            let (doubt, other) = (reading.doubt.clone(), self.reading(table, rows, Stroke::Heavy));
            Reading { drops_rows: doubt.is_none() || other.drops_rows, doubt, ..other }
        });
        let is_astray = astray.is_some() && reading.doubt.is_some();
        (!is_astray).then_some(reading).into_iter().chain(astray)
    }

    /// The reading in which strokes up to `strongest` draw boxes.
    fn reading(&self, table: &Table, rows: &[Row], strongest: Stroke) -> Reading {
        let (size, right, height) = (self.size, self.left + self.size, table.rows.len());
        let mut cells = Vec::with_capacity(self.rows.len() * size);
        for (index, row) in rows.iter().enumerate() {
            cells.extend(&row.cells[self.left..right.min(table.width)]);
            cells.resize((index + 1) * size, Token::Void);
        }
        cells.resize(self.rows.len() * size, Token::Void);
        let body = Body {
            lines: rows.iter().map(|row| row.line).collect(),
            shown_box: drawn_box(rows, self.left, size, strongest),
            ..Body::new(size, cells, table.format, table.spelling)
        };
        let (top, left) = (self.rows.start, self.left);
        // A separator may trail each row. A spreadsheet saves the margins up to its last cell.
        let only_trails = (top, left) == (0, 0) && table.width == size + 1;
        let is_as_saved = top > 0 && left > 0 && (self.rows.end, right) == (height, table.width);
        Reading {
            drops_rows: self.rows != (0..height) && !is_as_saved,
            drops_columns: (left, right) != (0, table.width) && !only_trails && !is_as_saved,
            adds_cells: right > table.width || self.rows.end > height,
            fields: table.is_sheet.then_some(left..right),
            is_far_fetched: !self.is_likely,
            ..Reading::new(RawPuzzle::new(rows[0].line, body))
        }
    }
}
