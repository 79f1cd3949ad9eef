//! Finds the grid in a table. As a rule the table is the grid, or a pair. On a sheet whose empty
//! cells are empty fields, it may be any window that holds all the clues.

use std::ops::{Range, RangeInclusive};

use sudoku_puzzle::BoxShape;

use super::{
    reading::{Attempt, Hints, Reading},
    row::{Row, Stroke},
    table::Table,
};
use crate::{
    error::Refusal,
    read::raw_puzzle::{Body, RawPuzzle},
    token::{Token, count_clues},
};

/// The most cells that are copied for the windows of one size. Only a few clues on a large sheet
/// leave room for more, and two windows are enough to find that ambiguous.
const MAX_COPIED: usize = 1 << 20;

/// Every reading of `table`, or else its misfit.
pub(super) fn attempts(table: &Table, hints: &Hints) -> Vec<Attempt> {
    let has_flaws = table.rows.is_empty() || table.flaws().next().is_some();
    let windows = match (has_flaws, table.is_sheet) {
        (true, _) => Vec::new(),
        (false, true) => on_sheet(table, hints),
        (false, false) => vec![Window { size: table.width, rows: 0..table.rows.len(), left: 0 }],
    };
    let windows = windows.iter().filter(|window| window.is_one_puzzle(table));
    let readings: Vec<Attempt> = windows.flat_map(|it| it.readings(table)).map(Ok).collect();
    if readings.is_empty() { vec![Err(table.misfit(hints))] } else { readings }
}

struct Window {
    size: usize,
    rows: Range<usize>,
    left: usize,
}

fn on_sheet(table: &Table, hints: &Hints) -> Vec<Window> {
    let (height, width) = (table.rows.len(), table.width);
    let used_rows = span(height, |row| !table.rows[row].is_void());
    let used_columns = span(width, |at| table.rows.iter().any(|row| row.cells[at] != Token::Void));
    let cells = || table.rows.iter().flat_map(|row| &row.cells);
    let highest = cells().filter_map(|cell| cell.number()).max().unwrap_or(0);
    let (clues, values) = count_clues(cells());

    // A grid is as wide as the sheet, trailing separators aside. A narrower one has to show its
    // size: a proper puzzle uses all its values but one, and the usual sizes are squares.
    let fills_height = |size: usize| height == size || height == 2 * size;
    let mut sizes = vec![width];
    sizes.extend(Some(width - 1).filter(|&size| fills_height(size)));
    if values > 0 {
        sizes.extend([values, values + 1]);
        // A square sheet without a left margin gives no reason to look for a smaller square.
        if height != width || used_columns.start > 0 {
            sizes.push(width.min(height).isqrt().pow(2));
        }
        sizes.extend(hints.settings.size());
    }
    // A grid without boxes or without clues is too weak a sign to be picked out of a larger sheet.
    let fills_sheet = |size: usize| size == width || (size + 1 == width && fills_height(size));
    sizes.retain(|&size| size >= highest && (size >= 4 || (values > 0 && fills_sheet(size))));
    sizes.retain(|&size| values > 0 || fills_height(size));
    sizes.sort_unstable();
    sizes.dedup();

    let mut windows = Vec::new();
    for size in sizes {
        // A spreadsheet leaves out the empty rows and columns at the end of a grid that is not at
        // A1.
        let may_overhang =
            used_rows.start > 0 && used_columns.start > 0 && (height, width) != (size, size);
        let starts = |used: &Range<usize>, length: usize, room: usize| -> RangeInclusive<usize> {
            match room.checked_sub(length) {
                _ if may_overhang && used.len() + 1 >= length => {
                    used.end.saturating_sub(length)..=used.start
                }
                Some(last) => used.end.saturating_sub(length)..=used.start.min(last),
                None => RangeInclusive::new(1, 0),
            }
        };
        // A pair may have empty rows, but clues across its middle that fit one grid are that grid,
        // unless they are so few that they may lie there by chance.
        let is_across = (1..size).contains(&used_rows.start) && size < used_rows.end;
        let is_amid = width > size + 1 || (is_across && 2 * clues > 3 * size);
        let is_one = is_amid && used_rows.len().abs_diff(size) <= 1;
        let is_pair = if height == 2 * size { !is_one } else { used_rows.len() > size };
        let length = if is_pair { 2 * size } else { size };
        let places = starts(&used_rows, length, height).flat_map(|top| {
            let window = move |left| Window { size, rows: top..top + length, left };
            starts(&used_columns, size, width).map(window)
        });
        windows.extend(places.take(2.max(MAX_COPIED / (length * size))));
    }
    windows
}

/// From the first to the last of `length` places that `is_used`.
fn span(length: usize, is_used: impl Fn(usize) -> bool) -> Range<usize> {
    let end = (0..length).rfind(|&at| is_used(at)).map_or(0, |last| last + 1);
    (0..end).find(|&at| is_used(at)).unwrap_or(0)..end
}

impl Window {
    /// Whether it is a grid, or a pair that nothing sets apart.
    fn is_one_puzzle(&self, table: &Table) -> bool {
        let (size, middle) = (self.size, self.rows.start + self.size);
        let is_apart = || {
            table
                .rows
                .get(middle)
                .is_none_or(|row| row.is_void() && self.rows != (0..table.rows.len()))
                || table.is_ruled_off(middle, size)
        };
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
        let (size, right) = (self.size, self.left + self.size);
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
        let only_trails = self.left == 0 && self.rows.start == 0 && table.width == size + 1;
        Reading {
            drops_rows: self.rows != (0..table.rows.len()),
            drops_columns: (self.left, right) != (0, table.width) && !only_trails,
            adds_cells: right > table.width || self.rows.end > table.rows.len(),
            ..Reading::new(RawPuzzle::new(rows[0].line, body))
        }
    }
}

/// The box that borders, bars and blank lines draw in the first grid of `rows`, if they draw one.
fn drawn_box(
    rows: &[Row],
    left: usize,
    size: usize,
    strongest: Stroke,
) -> Result<Option<BoxShape>, String> {
    let mut walls: Vec<_> = rows.iter().map(|row| &row.bars).collect();
    walls.sort_unstable();
    walls.dedup();
    // One row may lack a bar by mistake.
    if walls.len() > 2
        && rows[1..].iter().filter(|row| row.above == Stroke::Light).count() * 2 >= size
    {
        return Err("these walls draw a jigsaw, and are not read as one; give --regions".to_owned());
    }
    let strokes = rows.iter().map(|row| row.above).enumerate();
    let height = spacing(strokes.filter(|&(_, stroke)| stroke <= strongest), size);
    let width = spacing(rows[0].bars.iter().map(|&(at, bar)| (at.saturating_sub(left), bar)), size);
    match (height, width) {
        (Some(height), Some(width)) if height * width != size => Err(format!(
            "the borders draw boxes of {height}x{width}, but a box has {size} cells; give --box"
        )),
        (Some(height), _) => Ok(BoxShape::new(height, size / height).ok()),
        (None, Some(width)) => Ok(BoxShape::new(size / width, width).ok()),
        (None, None) => Ok(None),
    }
}

/// The distance between the strongest of the inner `strokes`, if it is even and more than a cell.
fn spacing(strokes: impl Iterator<Item = (usize, Stroke)>, size: usize) -> Option<usize> {
    let is_inner = |&(at, stroke): &(usize, Stroke)| 0 < at && at < size && stroke != Stroke::None;
    let mut strokes: Vec<_> = strokes.filter(is_inner).collect();
    let strongest = strokes.iter().map(|&(_, stroke)| stroke).max()?;
    strokes.retain(|&(_, stroke)| stroke == strongest);
    strokes.dedup();
    let step = strokes[0].0;
    let is_even = strokes.iter().map(|&(at, _)| at).eq((step..size).step_by(step));
    (step > 1 && size.is_multiple_of(step) && is_even).then_some(step)
}
