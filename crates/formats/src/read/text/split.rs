//! Makes one puzzle's text of paragraphs. A paragraph that reads as a puzzle is one. Any other is
//! cut at its seams, or waits for the rest of its rows. Rows that do not come out even are one
//! error, and never borrow from a paragraph that is a puzzle by itself.

use std::{mem::take, ops::Range};

use sudoku_puzzle::{BoxShape, MAX_SIZE};

use super::{
    header::{self, Meaning},
    layouts,
    line::{Kind, Line, count_cells, is_bar},
    margins::column_labels,
    reading::{Attempt, Hints, Misfit, into_raw, outline},
    samurai,
    seams::{is_batch, seams, side_by_side},
    whole::wrong_length,
};
use crate::{
    read::{notes::Notes, raw_puzzle::RawPuzzles},
    settings::Settings,
};

/// How many cells labels or a slip can add to a row, and how many rows labels add to a grid.
const SLACK: usize = 2;
/// Bands are read again after each one up to this many rows, and from there on only near the end.
const FEW_ROWS: usize = 64;
/// How many lines of a gap are remembered.
const LONGEST_GAP: usize = 32;

/// What ends a paragraph.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    /// A line after which more bands may follow.
    Gap,
    /// A line that is no row but has the fields of one, so that the rest of a pair may follow.
    DamagedRow,
    /// Another puzzle.
    Puzzle,
    /// The end of the input.
    Input,
}

/// What stands above a puzzle and belongs to it.
#[derive(Default)]
pub(super) struct Preface {
    pub(super) notes: Notes,
    /// Whether it has a line of prose or numbers.
    pub(super) has_heading: bool,
    header: Vec<usize>,
}

/// Lines that may be the start of a puzzle.
struct Start {
    lines: Vec<Line>,
    /// None if they are no loss without more rows. The preface then stays for what follows.
    preface: Option<Preface>,
    attempt: Attempt,
    rows: usize,
    width: Option<usize>,
}

pub(super) struct Splitter {
    flags: Hints,
    pub(super) preface: Preface,
    waiting: Option<Start>,
    /// The blank lines and the prose since the last paragraph.
    gap: Vec<Line>,
    /// Whether the rest of this paragraph belongs to an error that has been reported.
    is_skipping: bool,
    /// How many more grids the last settings hold for, and those settings.
    linked: (usize, Settings),
    /// The box of the last header, which holds for later grids of its size.
    header_box: Option<BoxShape>,
    /// How many puzzles have been passed on, and how many of them had a heading.
    pub(super) passed: usize,
    pub(super) headed: usize,
}

impl Splitter {
    pub(super) fn new(flags: Hints) -> Self {
        Self {
            flags,
            preface: Preface::default(),
            waiting: None,
            gap: Vec::new(),
            is_skipping: false,
            linked: Default::default(),
            header_box: None,
            passed: 0,
            headed: 0,
        }
    }

    /// What is known about the next puzzle.
    pub(super) fn hints(&self) -> Hints {
        self.flags.or(&self.preface.notes.settings).or(&self.linked.1)
    }

    /// Notes a line between two paragraphs.
    pub(super) fn skip(&mut self, line: Line) {
        if self.waiting.is_some() && self.gap.len() < LONGEST_GAP {
            self.gap.push(line);
        }
    }

    /// Takes in a paragraph, which may be empty.
    pub(super) fn take(&mut self, lines: Vec<Line>, end: End, out: &mut RawPuzzles) {
        if !take(&mut self.is_skipping) {
            let mut frames = side_by_side(lines).into_iter().peekable();
            while let Some(lines) = frames.next() {
                self.place(lines, if frames.peek().is_none() { end } else { End::Gap }, out);
            }
        }
        if matches!(end, End::Puzzle | End::Input) {
            self.give_up_waiting(out);
        }
    }

    /// Takes in the start of a paragraph that is too long to hold, and returns its last piece.
    pub(super) fn take_part(&mut self, lines: Vec<Line>, out: &mut RawPuzzles) -> Vec<Line> {
        if self.is_skipping {
            return Vec::new();
        }
        let hints = Hints { is_cut_short: true, ..self.hints() };
        let attempt = layouts::read_rows(&lines, &hints);
        let seams = seams(&lines, &attempt);
        if is_batch(&lines, &attempt, &hints) {
            self.place(lines, End::Gap, out);
        } else if let Some(last) =
            seams.last().filter(|last| last.end > lines[lines.len() / 4].number)
        {
            let (head, rest) = lines.into_iter().partition(|line| line.number < last.end);
            self.place_pieces(head, &seams, End::Gap, out);
            return rest;
        } else {
            self.give_up_waiting(out);
            self.pass_on(attempt, out);
            self.is_skipping = true;
        }
        Vec::new()
    }

    fn place(&mut self, lines: Vec<Line>, end: End, out: &mut RawPuzzles) {
        if lines.is_empty() {
            return;
        }
        let hints = self.hints();
        let attempt = layouts::read_rows(&lines, &hints);
        let seams = seams(&lines, &attempt);
        if seams.is_empty() && self.continues(&lines, &attempt, out) {
            return;
        }
        if is_batch(&lines, &attempt, &hints) {
            self.give_up_waiting(out);
            let size = outline(&attempt).1.and_then(|width| hints.size_of(width)).unwrap_or(0);
            for line in lines.iter().filter(|line| line.kind != Kind::Blank) {
                let whole = layouts::read_line(line, true, &self.hints().for_whole_line());
                let misfit = || wrong_length(line.number, count_cells(&line.text));
                // Amid a batch, numbers that do not give the size are a damaged puzzle.
                let is_header = |numbers: &Vec<usize>| {
                    self.passed == 0 || header::meaning(numbers, size) != Meaning::Other
                };
                match header::numbers(&line.text).filter(is_header) {
                    Some(numbers) => self.preface.header.extend(numbers),
                    None => self.pass_on(whole.unwrap_or_else(|| Err(Misfit::new(misfit()))), out),
                }
            }
        } else if !seams.is_empty() {
            self.place_pieces(lines, &seams, end, out);
        } else {
            self.start(lines, attempt, end, out);
        }
    }

    fn place_pieces(
        &mut self,
        lines: Vec<Line>,
        seams: &[Range<usize>],
        end: End,
        out: &mut RawPuzzles,
    ) {
        let (mut piece, mut seams) = (Vec::new(), seams.iter().peekable());
        for line in lines {
            if let Some(seam) = seams.next_if(|seam| seam.start <= line.number) {
                self.place(take(&mut piece), End::Gap, out);
                if seam.contains(&line.number) {
                    self.skip(Line { kind: Kind::Blank, ..line });
                    continue;
                }
            }
            piece.push(line);
        }
        self.place(piece, end, out);
    }

    /// Takes in lines that have no seams and do not go on with those before them.
    fn start(&mut self, lines: Vec<Line>, attempt: Attempt, end: End, out: &mut RawPuzzles) {
        let (rows, width) = outline(&attempt);
        let is_alone = end == End::Input && self.passed == 0 && self.waiting.is_none();
        // A single cell is a grid only where that is asked for, is drawn, or is all there is.
        let is_cell = attempt.is_ok()
            && width == Some(1)
            && !is_alone
            && !lines.iter().any(|line| line.text.contains(is_bar))
            && self.hints().settings.size() != width;
        let numbers: Option<Vec<_>> = lines
            .iter()
            .map(|line| header::numbers(&line.text).filter(|_| line.kind == Kind::Header))
            .collect();
        let numbers = numbers.map(|numbers| numbers.concat()).filter(|numbers| numbers.len() <= 3);
        if is_cell || (attempt.is_err() && numbers.is_some()) {
            self.preface.header.extend(numbers.into_iter().flatten());
            self.preface.header.drain(..self.preface.header.len().saturating_sub(4));
            return;
        }
        let is_spare = attempt.as_ref().is_err_and(|misfit| {
            misfit.is_void
                || (rows == 1 && lines.iter().any(|line| column_labels(&line.text).is_some()))
        });
        if is_spare && self.waiting.is_some() && rows == 0 {
            return;
        }
        self.give_up_waiting(out);
        // Below a title, the next line of text is the next title.
        let may_open_pair = end == End::DamagedRow
            && !self.preface.has_heading
            && self.hints().settings.grids.is_none();
        if is_spare || may_open_pair || (attempt.is_err() && lacks_rows(&lines, rows, width)) {
            let preface = (!is_spare).then(|| take(&mut self.preface));
            self.waiting = Some(Start { lines, preface, attempt, rows, width });
        } else {
            let preface = take(&mut self.preface);
            self.emit(attempt, preface, is_alone, out);
        }
    }

    /// Adds `lines` to those that are waiting, if they are more rows of the same puzzle.
    fn continues(&mut self, lines: &[Line], attempt: &Attempt, out: &mut RawPuzzles) -> bool {
        let Some(start) = &mut self.waiting else { return false };
        let has_prose = self.gap.iter().any(|line| line.kind == Kind::Prose);
        let is_new = match start.preface {
            Some(_) => self.preface.notes.first_rule.is_some(),
            None => has_prose || attempt.is_ok(),
        };
        let (rows, width) = outline(attempt);
        if is_new || (rows == 0 && attempt.is_err()) {
            return false;
        }
        let is_damaged = has_prose && self.gap.len() == 1;
        let total = start.rows + rows + usize::from(is_damaged);
        let joined = || [&start.lines[..], &self.gap, lines].concat();
        let is_band = match (start.width, width) {
            _ if attempt.is_ok() => false,
            _ if total <= samurai::SIDE && samurai::starts(&joined()) => true,
            (Some(size), Some(width)) if size.abs_diff(width) <= SLACK => {
                let is_closer = total.abs_diff(size) < size.saturating_sub(start.rows);
                rows < width && (is_closer || (is_damaged && total == 2 * size))
            }
            (Some(_), Some(_)) => false,
            // Rows that have spaces for empty cells are not wider than their lines.
            _ => {
                let longest = start.lines.iter().chain(lines).map(|line| line.text.len()).max();
                self.gap.len() <= 1 && start.attempt.is_err() && Some(total) <= longest
            }
        };
        let hints = self.flags.or(&start.preface.as_ref().unwrap_or(&self.preface).notes.settings);
        if is_band && total > FEW_ROWS && start.width.is_some_and(|size| total + SLACK < size) {
            start.lines.extend(self.gap.iter().chain(lines).cloned());
            start.rows = total;
        } else {
            let lines = joined();
            let attempt = layouts::read_rows(&lines, &hints);
            // Rows that look like no band still belong here if they complete a puzzle.
            if !is_band && !attempt.as_ref().is_ok_and(|reading| reading.body().is_some()) {
                return false;
            }
            (start.rows, start.width) = outline(&attempt);
            (start.lines, start.attempt) = (lines, attempt);
        }
        self.gap.clear();
        // What was noted since is a damaged row and no title, unless only empty rows came before.
        if !start.attempt.as_ref().is_err_and(|misfit| misfit.is_void) {
            start.preface.get_or_insert(take(&mut self.preface));
        }
        if start.attempt.is_ok() || !lacks_rows(&start.lines, start.rows, start.width) {
            self.give_up_waiting(out);
        }
        true
    }

    /// Passes on what is waiting, as it is.
    fn give_up_waiting(&mut self, out: &mut RawPuzzles) {
        self.gap.clear();
        if let Some(Start { lines, preface: Some(preface), mut attempt, rows, .. }) =
            self.waiting.take()
        {
            if rows != outline(&attempt).0 {
                attempt = layouts::read_rows(&lines, &self.flags.or(&preface.notes.settings));
            }
            self.emit(attempt, preface, false, out);
        }
    }

    /// Passes on a puzzle, with what stood above it.
    pub(super) fn pass_on(&mut self, attempt: Attempt, out: &mut RawPuzzles) {
        let preface = take(&mut self.preface);
        self.emit(attempt, preface, false, out);
    }

    fn emit(
        &mut self,
        mut attempt: Attempt,
        preface: Preface,
        is_alone: bool,
        out: &mut RawPuzzles,
    ) {
        let Preface { notes, has_heading, mut header } = preface;
        header.extend(attempt.iter_mut().flat_map(|reading| take(&mut reading.header)));
        let mut raw = into_raw(attempt);
        if let Ok(body) = &mut raw.body {
            match header::meaning(&header, body.size) {
                Meaning::Box(box_shape) => self.header_box = Some(box_shape),
                Meaning::Size => self.header_box = None,
                // Above the only puzzle of an input, it cannot be counting or numbering them.
                Meaning::Other if is_alone && header::claims_size(&header) => {
                    body.shown_box = Err(header::mismatch(&header, body.size));
                }
                Meaning::Other => {}
            }
            if let Some(box_shape) = self.header_box.filter(|shape| shape.size() == body.size)
                && (!header.is_empty() || body.shown_box == Ok(None))
            {
                body.shown_box = Ok(Some(box_shape));
            }
        }
        raw.notes.inherit(notes);
        if let Some(grids) = raw.notes.settings.grids {
            self.linked = (grids, raw.notes.settings.clone());
        }
        self.linked.0 = self.linked.0.saturating_sub(raw.grids);
        if self.linked.0 == 0 {
            self.linked.1 = Settings::default();
        }
        self.passed += 1;
        self.headed += usize::from(has_heading || !header.is_empty());
        out.push_back(raw);
    }
}

/// Whether more rows could make `lines` a grid or a pair.
fn lacks_rows(lines: &[Line], rows: usize, width: Option<usize>) -> bool {
    width.is_none_or(|width| {
        width <= MAX_SIZE && rows < 2 * width.max(4) && (rows != width || width < 4)
    }) || (rows < samurai::SIDE && samurai::starts(lines))
}
