//! The text layouts. Lines are sorted by what they are (`line`). A puzzle on one line is passed on
//! at once (`whole`); rows are gathered into a paragraph, split into cells all in the same way
//! (`cut`), and then counted off into grids (`carve`).

mod carve;
mod columns;
mod cut;
mod drawn;
mod grid;
mod header;
mod line;
mod margins;
mod paragraph;
mod run;
mod spreadsheet;
mod tidy;
mod whole;

use std::{collections::VecDeque, mem::take};

pub(crate) use self::whole::stands_alone;
use self::{
    carve::{Carver, Next},
    line::Line,
    paragraph::Paragraph,
    run::{Break, Preface},
};
use super::{draft::Draft, notes::Notes};
use crate::{
    Format,
    error::{Refusal, quote},
    settings::Settings,
};

/// What is known while lines are split: the flags, and the comments above them.
#[derive(Clone)]
struct Hints {
    format: Option<Format>,
    settings: Settings,
}

/// The state of reading text.
pub(super) struct Text {
    flags: Hints,
    hints: Hints,
    preface: Preface,
    paragraph: Paragraph,
    before: Break,
    /// What the line that ends the paragraph lets us expect.
    after_paragraph: Next,
    carver: Carver,
    section: Section,
    /// Whether the last thing read was a puzzle on one line.
    is_after_line: bool,
    /// The bytes of the last line that was plainly a puzzle.
    line_length: usize,
    /// The first line that was passed over as a title or a header.
    first_remark: Option<Refusal>,
    /// Whether puzzles have titles here. If not, text below a puzzle is not the next one's title.
    has_titles: bool,
    /// A line in a batch without titles: a damaged puzzle, if the batch goes on.
    suspect: Option<Refusal>,
    /// A grid of size 1, if that turns out to be all there is.
    lone_cell: Option<Draft>,
}

/// Where we are in a SadMan file, whose other sections hold a game in progress.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Outside,
    Puzzle,
    Other,
}

type Out = VecDeque<Draft>;

impl Text {
    pub(super) fn new(format: Option<Format>, settings: Settings) -> Self {
        let flags = Hints { format, settings };
        Self {
            hints: flags.clone(),
            flags,
            preface: Preface::default(),
            paragraph: Paragraph::default(),
            before: Break::Blank,
            after_paragraph: Next::Paragraph,
            carver: Carver::default(),
            section: Section::Outside,
            is_after_line: false,
            line_length: 0,
            first_remark: None,
            has_titles: false,
            suspect: None,
            lone_cell: None,
        }
    }

    /// Whether one more plain puzzle on one line would change nothing here.
    pub(super) fn is_amid_lines(&self) -> bool {
        self.is_after_line && self.suspect.is_none()
    }

    /// Takes in line `number`.
    pub(super) fn read(&mut self, number: usize, raw: &str, out: &mut Out) {
        let text = tidy::tidy(raw);
        let is_first_row = self.paragraph.has_only_headers();
        let line = line::classify(number, raw, &text, is_first_row, &self.hints);
        let line = self.as_part_of_batch(number, &text, line);
        if self.is_in_other_section(&line) {
            return;
        }
        let was_after_line = take(&mut self.is_after_line);
        if matches!(line, Line::Remark | Line::Comment(_))
            && self.paragraph.has_fields_of_row(&text)
        {
            self.after_paragraph = Next::DamagedRow;
        }
        match line {
            Line::Whole(draft) => self.whole(*draft, out),
            Line::Blank => self.gap(Break::Blank, out),
            Line::Section(_) => self.close(Next::Nothing, out),
            Line::Comment(comment) => self.comment(number, comment, out),
            Line::Remark => self.remark(number, raw, was_after_line, out),
            Line::Header if self.paragraph.takes_header(&text) => {
                if !self.paragraph.is_empty() {
                    self.gap(Break::Remark(number), out);
                }
                self.note_remark(number, raw, was_after_line);
                self.paragraph.push(number, text.into_owned(), &line);
            }
            Line::Header | Line::Row | Line::Rule | Line::Faint => {
                self.paragraph.push(number, text.into_owned(), &line);
                if self.paragraph.is_full() {
                    self.close(Next::SameParagraph, out);
                    self.before = Break::None;
                }
            }
        }
    }

    /// Ends the text before a document of another kind, and returns what comments have set for it.
    pub(super) fn hand_over(&mut self, out: &mut Out) -> Settings {
        self.close(Next::Nothing, out);
        self.is_after_line = false;
        self.take_preface().settings
    }

    /// Ends the text at the end of the input.
    pub(super) fn finish(&mut self, out: &mut Out) {
        if !self.paragraph.is_empty() && self.paragraph.has_no_rows() {
            out.extend(self.suspect.take().map(Draft::failed));
        }
        self.close(Next::End, out);
        out.extend(self.lone_cell.take().filter(|_| self.carver.emitted == 0));
    }

    /// The error for an input without puzzles.
    pub(super) fn nothing_found(&mut self) -> Refusal {
        self.first_remark.take().unwrap_or_else(|| Refusal::new(1, "there is no puzzle here"))
    }

    /// A short line that could be a row is a puzzle if it follows one of about its length.
    fn as_part_of_batch<'a>(&mut self, number: usize, text: &str, line: Line<'a>) -> Line<'a> {
        let is_alike = text.len().abs_diff(self.line_length) * 4 <= self.line_length;
        match line {
            Line::Whole(_) if text.len() >= whole::FEWEST_CELLS => self.line_length = text.len(),
            Line::Row if self.is_after_line && is_alike && !text.contains(tidy::is_separator) => {
                let hints = Hints { format: Some(Format::Line), ..self.hints.clone() };
                let draft = whole::read(number, text, false, &hints);
                let misfit = || Draft::failed(whole::wrong_length(number, text.chars().count()));
                return Line::Whole(Box::new(draft.unwrap_or_else(misfit)));
            }
            _ => {}
        }
        line
    }

    fn is_in_other_section(&mut self, line: &Line<'_>) -> bool {
        self.section = match (self.section, line) {
            (_, Line::Section(name)) if name.eq_ignore_ascii_case("puzzle") => Section::Puzzle,
            (Section::Puzzle | Section::Other, Line::Section(_)) => Section::Other,
            (Section::Other, Line::Blank | Line::Comment(_)) => Section::Puzzle,
            (Section::Other, _) => return true,
            (section, _) => section,
        };
        false
    }

    fn whole(&mut self, draft: Draft, out: &mut Out) {
        self.close(Next::Nothing, out);
        out.extend(self.suspect.take().map(Draft::failed));
        let preface = self.take_preface();
        self.carver.emit(draft, preface, out);
        self.is_after_line = true;
    }

    fn comment(&mut self, number: usize, comment: &str, out: &mut Out) {
        self.gap(Break::Comment, out);
        let mut notes = Notes { settings: take(&mut self.preface.settings), ..Notes::default() };
        notes.read_comment(number, comment);
        self.preface.settings = notes.settings;
        self.preface.markings.extend(notes.markings);
        self.preface.title = notes.title.or(self.preface.title.take());
        self.preface.fault = self.preface.fault.take().or(notes.refusal);
        self.hints.settings = self.flags.settings.or(&self.preface.settings);
    }

    fn remark(&mut self, number: usize, raw: &str, was_after_line: bool, out: &mut Out) {
        self.gap(Break::Remark(number), out);
        // A sentence or a `name: value` is what programs print beside their puzzles.
        let is_report = raw.contains(": ") || (raw.contains(' ') && raw.trim_end().ends_with('.'));
        let was_suspect = self.suspect.is_some();
        self.note_remark(number, raw, was_after_line && !is_report);
        self.has_titles |= self.carver.emitted == 0;
        if self.has_titles && !was_suspect {
            self.preface.title = line::title(raw).or(self.preface.title.take());
        }
    }

    fn note_remark(&mut self, number: usize, raw: &str, is_in_batch: bool) {
        let fault = || Refusal::new(number, format!("{} is not a puzzle", quote(raw.trim())));
        if is_in_batch && self.carver.titled < self.carver.emitted.min(2) {
            self.suspect = Some(fault());
        } else {
            self.preface.has_remark = true;
        }
        self.first_remark.get_or_insert_with(|| {
            Refusal::new(number, format!("there is no puzzle here: {}", fault().cause))
        });
    }

    fn gap(&mut self, gap: Break, out: &mut Out) {
        let next = std::mem::replace(&mut self.after_paragraph, Next::Paragraph);
        self.close(next, out);
        self.suspect.take_if(|_| gap == Break::Blank);
        if !matches!(self.before, Break::Remark(_)) {
            self.before = gap;
        }
    }

    /// Ends the paragraph, and passes on every grid that is now known to be complete.
    fn close(&mut self, next: Next, out: &mut Out) {
        if !self.paragraph.is_empty() {
            let mut paragraph = take(&mut self.paragraph);
            self.lone_cell = paragraph.lone_cell();
            self.preface.header.extend(paragraph.take_header(&self.hints));
            let mut runs = paragraph.into_runs(&self.hints);
            if let Some(first) = runs.first_mut() {
                first.before = std::mem::replace(&mut self.before, Break::Blank);
                first.preface = self.take_preface();
                self.suspect = None;
            }
            self.carver.extend(runs);
        }
        self.carver.drain(next, &self.flags, out);
    }

    fn take_preface(&mut self) -> Preface {
        self.hints = self.flags.clone();
        take(&mut self.preface)
    }
}

/// The puzzle in a string of a JSON or XML document, on one line or on several.
pub(super) fn draft_of_string(line: usize, string: &str, flags: &Settings) -> Draft {
    let (mut text, mut drafts) = (Text::new(None, flags.clone()), Out::new());
    for row in string.lines() {
        text.read(line, row, &mut drafts);
        drafts.truncate(2);
    }
    text.finish(&mut drafts);
    match (drafts.pop_front(), drafts.is_empty()) {
        (Some(draft), true) => draft,
        _ => Draft::failed(Refusal::new(line, format!("{} is not one puzzle", quote(string)))),
    }
}
