//! Puzzles in text.
//!
//! ```text
//! lines ─gather→ paragraphs ─split→ one puzzle's text ─layouts→ readings ─choose→ raw puzzle
//! ```
//!
//! This file gathers. A line that is a puzzle by itself is passed on at once, so that it is
//! answered before the next one is written.

mod choose;
mod classify;
mod header;
mod layouts;
mod line;
mod margins;
mod reading;
mod row;
pub(super) mod samurai;
mod seams;
mod split;
mod table;
mod whole;
mod window;

use std::mem::{replace, take};

pub(crate) use self::whole::stands_alone;
use self::{
    line::{Kind, Line, count_cells, is_separator, tidy, without_comment},
    reading::{Attempt, Hints, Misfit},
    split::{End, Splitter},
    whole::{FEWEST_CELLS, wrong_length},
};
use super::{
    notes::Notes,
    raw_puzzle::{RawPuzzle, RawPuzzles},
};
use crate::{
    Format,
    error::{Refusal, quote},
    settings::Settings,
};

/// A paragraph is passed on in parts of this many lines or bytes. The largest pair, with a border
/// below each row, takes half of either.
const PART_LINES: usize = 8192;
const PART_BYTES: usize = 24 << 20;

/// The bytes in a row of a 25x25, at most.
const LONG_LINE: usize = 100;

/// The state of reading text.
pub(super) struct Text {
    splitter: Splitter,
    /// Lines that follow each other without a blank line, a comment or prose.
    paragraph: Vec<Line>,
    bytes: usize,
    has_rows: bool,
    /// Whether the paragraph is in a notation in which blank lines end nothing.
    spans_gaps: bool,
    section: Section,
    /// The bytes of the last line, if it was a puzzle.
    last_puzzle: Option<usize>,
    /// The first line of prose, which is what an input without puzzles is refused with.
    first_remark: Option<Refusal>,
    /// Whether puzzles have titles here. If not, text below a puzzle is not the next one's title.
    has_titles: bool,
    /// Prose in a batch of lines without titles: a damaged puzzle, if the batch goes on.
    suspect: Option<Refusal>,
}

/// Where we are in a SadMan file, whose other sections hold a game in progress.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Outside,
    Puzzle,
    Other,
}

impl Text {
    pub(super) fn new(format: Option<Format>, settings: Settings) -> Self {
        Self {
            splitter: Splitter::new(Hints { format, settings, is_cut_short: false }),
            paragraph: Vec::new(),
            bytes: 0,
            has_rows: false,
            spans_gaps: false,
            section: Section::Outside,
            last_puzzle: None,
            first_remark: None,
            has_titles: false,
            suspect: None,
        }
    }

    /// Whether one more plain puzzle on one line would change nothing here.
    pub(super) fn is_amid_lines(&self) -> bool {
        self.last_puzzle.is_some() && self.suspect.is_none()
    }

    /// Takes in line `number`.
    pub(super) fn read(&mut self, number: usize, as_typed: &str, out: &mut RawPuzzles) {
        let last_puzzle = self.last_puzzle.take();
        let mut line = Line { number, kind: Kind::Row, text: tidy(as_typed).into_owned() };
        let above = self.paragraph.iter().rev().take(2).find(|line| line.is_row());
        if let Some(comment) = classify::comment(as_typed, above.map_or("", |line| &line.text)) {
            self.interrupt(&line, out);
            return self.splitter.preface.notes.read_comment(number, comment);
        }
        if let Some(at) = memchr::memchr(b'#', as_typed.as_bytes())
            .filter(|&at| as_typed[at..].starts_with("# sudoku "))
        {
            self.splitter.preface.notes.read_comment(number, &as_typed[at + 1..]);
            line.text = tidy(as_typed[..at].trim_end()).into_owned();
        }
        if let Some(name) = classify::section(&line.text) {
            let is_puzzle = name.eq_ignore_ascii_case("puzzle");
            let other =
                if self.section == Section::Outside { self.section } else { Section::Other };
            self.section = if is_puzzle { Section::Puzzle } else { other };
            return self.close(End::Puzzle, out);
        }
        if self.section == Section::Other && !line.text.trim().is_empty() {
            return;
        }
        let hints = self.splitter.hints();
        if classify::is_border(&line.text) {
            line.kind = Kind::Border;
        } else if let Some(attempt) = self.whole(&mut line, last_puzzle, &hints) {
            self.close(End::Puzzle, out);
            out.extend(self.suspect.take().map(RawPuzzle::refused));
            self.splitter.pass_on(attempt, out);
            self.last_puzzle = Some(line.text.len());
            return;
        }
        // Spaces and tabs may be a row of empty cells.
        let may_be_row =
            line.text.trim().is_empty() && (line.text.len() >= 4 || line.text.contains('\t'));
        match line.kind {
            Kind::Blank | Kind::Prose if self.spans_gaps => self.push(line, out),
            Kind::Blank if !may_be_row => {
                self.interrupt(&line, out);
                self.splitter.skip(line);
                self.suspect = None;
            }
            Kind::Prose => self.prose(line, as_typed, last_puzzle.is_some(), out),
            kind => {
                if kind == Kind::Header && self.paragraph.is_empty() {
                    self.note_remark(number, as_typed, last_puzzle.is_some());
                }
                let spans_gaps = layouts::spans_gaps(&line.text);
                if self.spans_gaps != spans_gaps {
                    self.close(End::Gap, out);
                }
                self.spans_gaps = spans_gaps;
                line.text.truncate(without_comment(&line.text).len());
                self.push(line, out);
            }
        }
    }

    /// Ends the text before a document of another kind, and returns what comments say about it.
    pub(super) fn hand_over(&mut self, out: &mut RawPuzzles) -> Notes {
        self.close(End::Puzzle, out);
        self.last_puzzle = None;
        Notes { title: None, ..take(&mut self.splitter.preface).notes }
    }

    /// Ends the text at the end of the input.
    pub(super) fn finish(&mut self, out: &mut RawPuzzles) {
        if !self.paragraph.is_empty() && !self.has_rows {
            out.extend(self.suspect.take().map(RawPuzzle::refused));
        }
        self.close(End::Input, out);
        if let Some(line) = take(&mut self.splitter.preface).notes.first_rule {
            let cause = "no puzzle follows this line; rules and markings stand above their puzzle";
            out.push_back(RawPuzzle::refused(Refusal::new(line, cause)));
        }
    }

    /// The error for an input without puzzles.
    pub(super) fn nothing_found(&mut self) -> Refusal {
        self.first_remark.take().unwrap_or_else(|| Refusal::new(1, "there is no puzzle here"))
    }

    /// The puzzle that `line` is by itself. If it is none, the line is given its kind.
    fn whole(&self, line: &mut Line, last_puzzle: Option<usize>, hints: &Hints) -> Option<Attempt> {
        if let Some(word) = classify::placeholder(&line.text, hints) {
            return Some(Err(Misfit::new(Refusal::placeholder(line.number, word))));
        }
        // One row above may be a puzzle that was cut short.
        let is_first = (!self.has_rows || self.paragraph.len() == 1)
            && self.paragraph.last().is_none_or(|it| it.kind != Kind::Border);
        if let Some(attempt) = layouts::read_line(line, is_first, hints) {
            return Some(attempt);
        }
        line.kind = classify::kind(&line.text, hints);
        // In a batch, a line within a quarter of the last puzzle's length is a puzzle too, unless
        // it is short enough to be a row with separators.
        let length = line.text.len();
        let is_alike = |last: usize| last >= FEWEST_CELLS && length.abs_diff(last) * 4 <= last;
        let is_next = last_puzzle.is_some_and(is_alike)
            && (length > LONG_LINE || !line.text.contains(is_separator));
        let is_next = line.kind == Kind::Row && (is_next || hints.format == Some(Format::Line));
        is_next.then(|| {
            let misfit = || Err(Misfit::new(wrong_length(line.number, count_cells(&line.text))));
            layouts::read_line(line, true, &hints.for_whole_line()).unwrap_or_else(misfit)
        })
    }

    fn push(&mut self, line: Line, out: &mut RawPuzzles) {
        self.bytes += line.text.len() + size_of::<Line>();
        self.has_rows |= line.kind == Kind::Row;
        self.paragraph.push(line);
        if self.bytes >= PART_BYTES || (self.paragraph.len() >= PART_LINES && !self.spans_gaps) {
            self.paragraph = self.splitter.take_part(take(&mut self.paragraph), out);
            self.bytes = 0;
        }
    }

    fn prose(&mut self, line: Line, as_typed: &str, is_after_puzzle: bool, out: &mut RawPuzzles) {
        self.interrupt(&line, out);
        // A sentence or a `name: value` is what programs print beside their puzzles.
        let is_report = as_typed.contains(": ")
            || (as_typed.contains(' ') && as_typed.trim_end().ends_with('.'));
        let was_suspect = self.suspect.is_some();
        self.note_remark(line.number, as_typed, is_after_puzzle && !is_report);
        self.has_titles |= self.splitter.passed == 0;
        let title = &mut self.splitter.preface.notes.title;
        if self.has_titles && !was_suspect {
            *title = classify::title(as_typed).or(title.take());
        }
        self.splitter.skip(line);
    }

    fn note_remark(&mut self, number: usize, as_typed: &str, is_in_batch: bool) {
        let cause = || format!("{} is not a puzzle", quote(as_typed.trim()));
        // One heading may stand above a whole batch, but two show that each puzzle has its own.
        if is_in_batch && self.splitter.headed < self.splitter.passed.min(2) {
            self.suspect = Some(Refusal::new(number, cause()));
        } else {
            self.splitter.preface.has_heading = true;
        }
        let nothing = || Refusal::new(number, format!("there is no puzzle here: {}", cause()));
        self.first_remark.get_or_insert_with(nothing);
    }

    /// Ends the paragraph at `line`, which is no row, though it may have the fields of one.
    fn interrupt(&mut self, line: &Line, out: &mut RawPuzzles) {
        if self.section == Section::Other {
            self.section = Section::Puzzle;
        }
        let fields = |line: &Line| line.text.matches([',', ';', '\t', '|', ' ']).count() + 1;
        let last = self.paragraph.last().filter(|last| last.kind == Kind::Row);
        if last.is_some_and(|last| fields(last) >= 4 && fields(last) == fields(line))
            && !self.spans_gaps
        {
            self.close(End::DamagedRow, out);
            if line.kind == Kind::Row && line.text.starts_with("#") && !line.text.starts_with("# ")
            {
                // A spreadsheet's `#N/A` is no comment.
                self.splitter.skip(Line { kind: Kind::Prose, ..line.clone() });
            }
        } else if !self.spans_gaps {
            self.close(End::Gap, out);
        }
    }

    fn close(&mut self, end: End, out: &mut RawPuzzles) {
        if replace(&mut self.has_rows, false) {
            self.suspect = None;
        }
        (self.bytes, self.spans_gaps) = (0, false);
        self.splitter.take(take(&mut self.paragraph), end, out);
    }
}

/// The puzzle in a string on `line` of a JSON or XML document. It may have several lines itself.
pub(super) fn raw_of_string(line: usize, string: &str, flags: &Settings) -> RawPuzzle {
    let (mut text, mut raw_puzzles) = (Text::new(None, flags.clone()), RawPuzzles::new());
    for (index, row) in string.lines().enumerate() {
        text.read(index + 1, row, &mut raw_puzzles);
        raw_puzzles.truncate(2);
    }
    text.finish(&mut raw_puzzles);
    match (raw_puzzles.pop_front(), raw_puzzles.is_empty()) {
        (Some(raw), true) => raw.moved_to(line),
        _ => RawPuzzle::refused(Refusal::new(line, format!("{} is not one puzzle", quote(string)))),
    }
}
