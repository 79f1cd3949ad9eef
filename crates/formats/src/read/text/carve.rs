//! Counts runs of rows off into grids. Rows that do not come out even are one error, and never
//! borrow from the puzzle before or after them.

use std::{collections::VecDeque, mem::take};

use sudoku_puzzle::{BoxShape, MAX_SIZE};

use super::{
    Hints, Out,
    grid::{draft, holds_whole_puzzles},
    header::{self, Meaning},
    run::{Break, Preface, Row, Run, Stroke},
    spreadsheet, whole,
};
use crate::{error::Refusal, read::draft::Draft, settings::Settings};

/// What may follow the runs that have come so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    /// More rows of the last run.
    SameParagraph,
    /// More bands of the last grid.
    Paragraph,
    /// The same, or the rest of a pair: the last line was no row, but had the fields of one.
    DamagedRow,
    /// Other puzzles.
    Nothing,
    /// The end of the input.
    End,
}

#[derive(Default)]
pub(super) struct Carver {
    runs: VecDeque<Run>,
    /// Whether the rest of this paragraph belongs to an error that has been reported.
    is_skipping: bool,
    /// The box of the last header, which holds for later grids of its size.
    header_box: Option<BoxShape>,
    is_at_end: bool,
    /// How many drafts have been passed on, and how many of them had a line of text above them.
    pub(super) emitted: usize,
    pub(super) titled: usize,
}

impl Carver {
    pub(super) fn extend(&mut self, runs: Vec<Run>) {
        for run in runs {
            self.is_skipping &= run.before == Break::None;
            match self.runs.back_mut() {
                _ if self.is_skipping => {}
                Some(last) if run.before == Break::None => last.rows.extend(run.rows),
                _ => self.runs.push_back(run),
            }
        }
    }

    /// Passes on every grid that is complete, whatever comes `next`.
    pub(super) fn drain(&mut self, next: Next, flags: &Hints, out: &mut Out) {
        while let Some(mut run) = self.runs.pop_front() {
            let hints = Hints { settings: flags.settings.or(&run.preface.settings), ..*flags };
            let is_open = next == Next::SameParagraph && self.runs.is_empty();
            self.is_at_end = next == Next::End && self.runs.is_empty();
            if holds_whole_puzzles(&run, &hints) {
                self.is_at_end &= run.rows.len() == 1;
                for row in run.rows {
                    self.emit(
                        whole::of_row(row, run.spelling, &hints),
                        take(&mut run.preface),
                        out,
                    );
                }
                continue;
            }
            if !is_open && run.width > 0 {
                spreadsheet::remove_labels(&mut run);
            }
            if may_open_pair(&run, &hints) {
                if self.runs.is_empty() && next == Next::DamagedRow {
                    return self.runs.push_front(run);
                }
                if let Some(fault) = self.take_damaged_grid(&run) {
                    self.emit(Draft::failed(fault), run.preface, out);
                    continue;
                }
            }
            let is_done = if run.rows.is_empty() {
                self.pass_on_header(run.preface);
                continue;
            } else if run.rows.len() < run.width && !is_open {
                self.bands(&mut run, next, out)
            } else {
                self.grids(&mut run, is_open, &hints, out)
            };
            if !is_done {
                return self.runs.push_front(run);
            }
        }
    }

    /// Takes the next run if it is the second grid of a pair with `first`, short of its first row.
    fn take_damaged_grid(&mut self, first: &Run) -> Option<Refusal> {
        let (rest, line) = (self.runs.front()?, first.rows.back()?.line + 1);
        let is_rest = rest.width == first.width
            && rest.rows.len() + 1 == first.width
            && rest.rows.front()?.line == line + 1
            && rest.before != Break::Blank;
        is_rest.then(|| {
            self.runs.pop_front();
            Refusal::new(line, "this line is inside a pair, but is no row")
        })
    }

    fn pass_on_header(&mut self, preface: Preface) {
        if let Some(next) = self.runs.front_mut() {
            next.preface = preface;
        }
    }

    /// Makes one grid of a short run and those after it. It fails only if it has to wait for more.
    fn bands(&mut self, run: &mut Run, next: Next, out: &mut Out) -> bool {
        let (size, height) = (run.width, run.rows.len());
        let (mut total, mut count) = (height, 0);
        for band in &self.runs {
            let is_closer = (total + band.rows.len()).abs_diff(size) < total.abs_diff(size);
            let is_new =
                band.rows.len() >= band.width || band.preface.settings != Settings::default();
            if !is_closer || is_new || band.width.abs_diff(size) > 1 {
                break;
            }
            (total, count) = (total + band.rows.len(), count + 1);
        }
        let may_go_on = matches!(next, Next::Paragraph | Next::DamagedRow | Next::SameParagraph);
        if total < size && count == self.runs.len() && may_go_on && size <= MAX_SIZE {
            return false;
        }
        let (mut rows, mut fault) = (Vec::from(take(&mut run.rows)), None);
        for mut band in self.runs.drain(..count) {
            let line = band.rows[0].line;
            match band.before {
                Break::Remark(line) => {
                    fault = Some(Refusal::new(line, "this line is inside a grid, but is no row"));
                }
                Break::Blank if band.rows.len() != height && total == size => {
                    let cause = "the blank lines above this row split the grid into uneven bands";
                    fault.get_or_insert(Refusal::new(line, cause));
                }
                Break::Blank => band.rows[0].above = Stroke::Heavy,
                Break::Comment | Break::None => {}
            }
            rows.extend(band.rows);
        }
        if count == 0 && rows.iter().all(Row::is_void) {
            return true;
        }
        self.is_at_end = next == Next::End && self.runs.is_empty();
        let draft = fault.map_or_else(|| draft(rows, run, size), Draft::failed);
        self.emit(draft, take(&mut run.preface), out);
        true
    }

    /// Counts off a run that is a grid or longer. It fails if the rest has to wait for more rows.
    fn grids(&mut self, run: &mut Run, is_open: bool, hints: &Hints, out: &mut Out) -> bool {
        let size = run.width.max(1);
        let is_even =
            |rows: usize, grids: usize| is_open || rows.is_multiple_of(size.saturating_mul(grids));
        let is_counted = hints.settings.grids.is_some_and(|k| is_even(run.rows.len(), k))
            || run.before == Break::None && hints.settings.grids.is_some();
        while !run.rows.is_empty() {
            if is_open && run.rows.len() <= 2 * size + 2 && size <= MAX_SIZE {
                run.before = Break::None;
                return false;
            }
            let is_ruled_off = run.rows.len() > size
                && run.rows[size].above > run.rows[1].above.min(run.rows[size - 1].above);
            let unclear = (!is_open && !is_counted && !is_ruled_off)
                .then(|| spreadsheet::remove_empty_rows(&mut run.rows, size).err())
                .flatten();
            let rows = run.rows.len();
            let is_spaced_off = rows > 2 * size && run.rows[size].is_void() && unclear.is_none();
            let count =
                if is_counted || is_ruled_off || is_spaced_off { size.min(rows) } else { rows };
            self.is_skipping = is_open && count == rows;
            self.is_at_end &= count == rows;
            let rows: Vec<Row> = run.rows.drain(..count).collect();
            if is_spaced_off && !is_counted && !is_ruled_off {
                run.rows.pop_front();
            }
            let draft = match unclear {
                Some(cause) => Draft::failed(Refusal::new(rows[0].line, cause)),
                None => draft(rows, run, size),
            };
            self.emit(draft, take(&mut run.preface), out);
        }
        true
    }

    /// Passes `draft` on with what stood above it.
    pub(super) fn emit(&mut self, mut draft: Draft, preface: Preface, out: &mut Out) {
        let Preface { title, has_remark, header, settings, fault, markings } = preface;
        if let Ok(body) = &mut draft.body {
            match header::meaning(&header.0, body.size) {
                Meaning::Box(box_shape) => self.header_box = Some(box_shape),
                Meaning::Size => self.header_box = None,
                // Above the only puzzle of an input, it cannot be counting or numbering them.
                Meaning::Other
                    if self.is_at_end && self.emitted == 0 && header::claims_size(&header.0) =>
                {
                    body.shown_box = Err(header::mismatch(&header.0, body.size));
                }
                Meaning::Other => {}
            }
            if let Some(box_shape) = self.header_box.filter(|shape| shape.size() == body.size)
                && (!header.0.is_empty() || body.shown_box == Ok(None))
            {
                body.shown_box = Ok(Some(box_shape));
            }
        }
        fault.into_iter().for_each(|fault| draft.spoil(fault));
        (self.emitted, self.titled) = (self.emitted + 1, self.titled + usize::from(has_remark));
        out.push_back(Draft { title: draft.title.or(title), settings, markings, ..draft });
    }
}

/// Whether `run` is one grid that only the lines after it can show to be a puzzle by itself.
/// Below a title, the next text is the next title.
fn may_open_pair(run: &Run, hints: &Hints) -> bool {
    run.rows.len() == run.width && hints.settings.grids.is_none() && !run.preface.has_remark
}
