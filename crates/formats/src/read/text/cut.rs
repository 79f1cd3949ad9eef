//! Where the next puzzle ends: the best cut of the window.
//!
//! A paragraph that holds several puzzles is first divided at its seams. The cut then moves down a
//! paragraph at a time while that makes a sounder reading, by the merit that `choose` ranks
//! readings with, or while the rows are bands of one grid. So rows that do not come out even are
//! one error, and borrow nothing from a paragraph that is a puzzle by itself.

use std::mem::take;

use sudoku_puzzle::MAX_SIZE;

use super::{
    annex,
    choose::soundness,
    header, layouts,
    lex::Input,
    line::{Kind, Line, is_bar},
    margins::column_labels,
    paragraph::{End, Paragraph, Preface},
    reading::{Attempt, Hints, outline},
    seams,
    window::Window,
};

/// How many cells labels or a slip can add to a row, and how many rows labels add to a grid.
const SLACK: usize = 2;
/// Bands are read again after each one up to this many rows, and from there on only near the end.
const FEW_ROWS: usize = 64;
/// The numbers in a header: the size, and the rows and the columns of the box.
const HEADER: usize = 3;

/// What the text of one puzzle reads as, and what stands above it.
pub(super) struct Piece {
    pub(super) preface: Preface,
    pub(super) attempt: Attempt,
    /// Whether it is all the text.
    pub(super) is_alone: bool,
}

/// What earlier cuts tell about the next.
#[derive(Default)]
pub(super) struct Past {
    pub(super) has_pieces: bool,
    pub(super) has_annexes: bool,
    /// Whether the last piece was the start of a paragraph that is too long to hold.
    is_skipping: bool,
}

/// The first `length` paragraphs of the window as one puzzle.
pub(super) struct Cut {
    pub(super) length: usize,
    pub(super) lines: Vec<Line>,
    pub(super) attempt: Attempt,
}

pub(super) struct Cutter<'a> {
    pub(super) window: &'a mut Window,
    pub(super) input: &'a mut dyn Input,
    /// What is known before any comment is read.
    pub(super) hints: Hints,
    pub(super) past: &'a mut Past,
}

impl Cutter<'_> {
    /// The next piece, unless the text ends first.
    pub(super) fn next(&mut self) -> Option<Piece> {
        loop {
            while self.past.is_skipping {
                self.window.get(0, self.input, &self.hints);
                self.past.is_skipping = self.window.held.pop_front()?.end == End::Open;
            }
            let attempt = self.attempt(0, &self.hints.clone())?;
            let first = &mut self.window.held[0];
            let hints = self.hints.with(&first.preface.notes);
            let is_alone =
                first.end == End::Text && !self.past.has_pieces && self.input.is_drained();
            self.past.is_skipping = first.end == End::Open;
            let mut cut = Cut { length: 1, lines: take(&mut first.lines), attempt };
            let header = header(&cut.lines, &cut.attempt, is_alone, &hints)
                .filter(|_| first.puzzle.is_none());
            if header.is_none() {
                cut = self.with_bands(cut, &hints);
                cut = annex::with_sections(self, cut, &hints);
                cut = annex::with_annex(self, cut, &hints);
            }
            let mut paragraphs = self.window.held.drain(..cut.length);
            let mut preface = paragraphs.next()?.preface;
            paragraphs.for_each(|later| preface.notes.inherit(later.preface.notes));
            for Line { number, comment, .. } in &cut.lines {
                comment.iter().for_each(|comment| preface.notes.read_comment(*number, comment));
            }
            if header.is_none() && !is_spare(&cut) {
                self.past.has_pieces = true;
                return Some(Piece { preface, attempt: cut.attempt, is_alone });
            }
            // Such lines are no puzzle, and what stands above them is the next one's.
            preface.heading = preface.heading.or(header.as_ref().and(cut.lines.pop()));
            preface.header.extend(header.into_iter().flatten());
            preface.header.drain(..preface.header.len().saturating_sub(HEADER + 1));
            self.window.pass_down(preface);
        }
    }

    /// What paragraph `index` reads as, once it has been divided as far as it can be.
    pub(super) fn attempt(&mut self, index: usize, hints: &Hints) -> Option<Attempt> {
        loop {
            let paragraph = self.window.get(index, self.input, hints)?;
            if let Some(puzzle) = &mut paragraph.puzzle {
                return Some(std::mem::replace(&mut **puzzle, Err(Default::default())));
            } else if paragraph.lines.is_empty() {
                return (paragraph.end != End::Text).then(|| Err(Default::default()));
            }
            let is_cut_short = paragraph.end == End::Open;
            let own = Hints { is_cut_short, ..hints.with(&paragraph.preface.notes) };
            let mut attempt = layouts::read_rows(&paragraph.lines, &own);
            let parts = seams::parts(&paragraph.lines, &attempt, &own, index == 0);
            if parts.is_empty() {
                return Some(attempt);
            }
            let guess = attempt.as_mut().err().and_then(|misfit| misfit.remark.take());
            paragraph.preface.notes.remarks.extend(guess.map(|guess| *guess));
            self.window.divide(index, parts);
        }
    }

    /// The paragraph at `index`, if its lines may go on with those above it.
    pub(super) fn sequel(&mut self, index: usize, hints: &Hints) -> Option<&Paragraph> {
        let next = &*self.window.get(index, self.input, hints)?;
        let is_fresh = next.lines.is_empty() || next.preface.notes.first_rule.is_some();
        (!is_fresh && next.end != End::Open).then_some(next)
    }

    /// The best of `best` and the longer cuts that have more rows of its grid.
    fn with_bands(&mut self, mut best: Cut, hints: &Hints) -> Cut {
        let first = &self.window.held[0];
        // Below a title, the next line of text is the next title.
        let mut may_be_half = first.end == End::DamagedRow
            && first.preface.heading.is_none()
            && hints.settings.grids.is_none();
        let (mut index, mut length, (mut rows, mut width)) =
            (1, best.lines.len(), outline(&best.attempt));
        while self.window.held[0].puzzle.is_none()
            && self.window.held[index - 1].end != End::Puzzle
            && index <= best.length + HEADER
            && (take(&mut may_be_half) || (best.attempt.is_err() && lacks_rows(&best, rows, width)))
            && self.sequel(index, hints).is_some_and(|next| next.puzzle.is_none())
            && let Some(alone) = self.attempt(index, hints)
        {
            let (Paragraph { gap, lines, .. }, (more, its_width)) =
                (&self.window.held[index], outline(&alone));
            let is_header = header(lines, &alone, false, hints).is_some();
            let has_prose = gap.iter().any(|line| line.kind == Kind::Prose);
            let has_nothing = more == 0 && alone.is_err();
            let is_border = has_nothing && alone.as_ref().is_err_and(|misfit| misfit.is_void);
            if (has_nothing && !is_border)
                || (is_spare(&best) && (has_prose || is_header || alone.is_ok()))
            {
                break;
            }
            let is_damaged = has_prose && gap.len() == 1;
            let (total, above) = (rows + more + usize::from(is_damaged), best.lines.len());
            best.lines.extend(gap.iter().chain(lines).cloned());
            index += 1;
            // A border by itself counts only if a band follows it.
            if is_border {
                continue;
            }
            let is_band = match (width, its_width) {
                _ if alone.is_ok() => false,
                _ if total < FEW_ROWS && layouts::begins_overlap(&best.lines) => true,
                (Some(size), Some(width)) => {
                    let is_closer = total.abs_diff(size) < size.saturating_sub(rows);
                    let ends_pair = is_damaged && total == 2 * size;
                    size.abs_diff(width) <= SLACK && more < width && (is_closer || ends_pair)
                }
                // Rows that have spaces for empty cells are not wider than their lines.
                _ => {
                    let fits = best.lines.iter().any(|line| total <= line.text.len());
                    gap.len() <= 1 && best.attempt.is_err() && fits
                }
            };
            if is_band && total > FEW_ROWS && width.is_some_and(|size| total + SLACK < size) {
                (best.length, length, rows) = (index, best.lines.len(), total);
                continue;
            }
            let attempt = layouts::read_rows(&best.lines, hints);
            if !is_band && soundness(&attempt, hints) <= soundness(&best.attempt, hints) {
                // A few numbers may be what is left of a row.
                best.lines.truncate(above);
                if is_header { continue } else { break }
            }
            (rows, width) = outline(&attempt);
            (best.length, length, best.attempt) = (index, best.lines.len(), attempt);
        }
        best.lines.truncate(length);
        if rows != outline(&best.attempt).0 {
            best.attempt = layouts::read_rows(&best.lines, hints);
        }
        best
    }
}

/// The numbers of `lines`, which read as `attempt`, if they are only a header.
fn header(lines: &[Line], attempt: &Attempt, is_alone: bool, hints: &Hints) -> Option<Vec<usize>> {
    let numbers = |line: &Line| header::numbers(&line.text).filter(|_| line.kind == Kind::Header);
    // A border may part it from the puzzle above.
    let own = lines.iter().skip(usize::from(lines.len() > 1 && lines[0].kind == Kind::Border));
    let numbers = own.map(numbers).collect::<Option<Vec<_>>>().map(|all| all.concat());
    // A single cell is a grid only where that is asked for, is drawn, or is all there is.
    let is_cell = outline(attempt).1 == Some(1)
        && !is_alone
        && hints.settings.size() != Some(1)
        && !lines.iter().any(|line| line.text.contains(is_bar));
    match attempt {
        Ok(_) => is_cell.then(|| numbers.unwrap_or_default()),
        Err(_) => numbers.filter(|numbers| numbers.len() <= HEADER),
    }
}

/// Whether nothing is lost without `cut`: it has only empty fields, or the labels of columns.
fn is_spare(cut: &Cut) -> bool {
    let has_labels = || cut.lines.iter().any(|line| column_labels(&line.text).is_some());
    cut.attempt.as_ref().is_err_and(|misfit| misfit.is_void || (misfit.rows == 1 && has_labels()))
}

/// Whether more rows could make `cut`, which has `rows` of `width`, a grid or a pair. Fewer than
/// four cells may be groups of more.
fn lacks_rows(cut: &Cut, rows: usize, width: Option<usize>) -> bool {
    let is_short = |width: usize| rows < 2 * width.max(4) && (rows != width || width < 4);
    is_spare(cut)
        || width.is_none_or(|width| width <= MAX_SIZE && is_short(width))
        || layouts::begins_overlap(&cut.lines)
}
