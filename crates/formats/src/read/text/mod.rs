//! Puzzles in text.
//!
//! ```text
//! input ─lex→ lines ─paragraph→ a window of paragraphs ─cut→ one puzzle's lines ─layouts, choose→ raw puzzle
//! ```
//!
//! Each step asks the one before it for no more than it needs, so a puzzle on a pipe is answered
//! before the next one is written. This file gives each puzzle what stands above it.

mod annex;
mod borders;
mod cages;
mod choose;
mod clue_list;
mod cut;
mod header;
mod layouts;
mod lex;
mod line;
mod map;
mod margins;
mod paragraph;
mod prose;
mod reading;
mod row;
mod seams;
mod sheet;
mod table;
mod whole;
mod window;

use std::mem::take;

use sudoku_puzzle::BoxShape;

pub(crate) use self::whole::stands_alone;
pub(super) use self::{
    cages::{REFUSAL as CAGES, is_in_prose as is_cage},
    lex::Input,
    map::Map,
};
use self::{
    clue_list::Clue,
    cut::{Cutter, Past, Piece},
    header::Meaning,
    line::{Kind, Line},
    paragraph::Preface,
    reading::{Hints, into_raw},
    window::Window,
};
use super::{notes::Notes, raw_puzzle::RawPuzzle};
use crate::{
    Format,
    error::{Refusal, quote},
    settings::Settings,
};

/// The state of reading text.
#[derive(Default)]
pub(super) struct Text {
    flags: Hints,
    window: Window,
    past: Past,
    /// How many more grids the last settings hold for, and those settings.
    linked: (usize, Settings),
    /// The box of the last header, which holds for later grids of its size.
    header_box: Option<BoxShape>,
    /// How many puzzles there have been, and how many of them had a heading.
    puzzles: usize,
    headed: usize,
    /// Whether the first puzzle had a title. If not, text below a puzzle is not the next one's.
    has_titles: bool,
    /// Whether the last puzzle was refused for its cages, whose sums may follow it.
    had_cages: bool,
}

impl Text {
    pub(super) fn new(format: Option<Format>, settings: Settings) -> Self {
        Self { flags: Hints { format, settings, ..Hints::default() }, ..Self::default() }
    }

    /// Whether one more plain puzzle on one line would change nothing here.
    pub(super) fn is_amid_lines(&self) -> bool {
        self.window.is_amid_lines()
    }

    /// Whether more can be read without waiting.
    pub(super) fn has_more_at_hand(&self, input: &dyn Input) -> bool {
        self.window.is_at_hand(0, input)
    }

    /// The next puzzle, unless the text ends first.
    pub(super) fn next(&mut self, input: &mut dyn Input) -> Option<RawPuzzle> {
        let hints = self.flags.or(&self.linked.1);
        // One heading may stand above a whole batch, but two show that each puzzle has its own.
        if self.headed < self.puzzles.min(2)
            && let Some(line) = self.window.get(0, input, &hints)?.take_intruder()
        {
            return Some(RawPuzzle::refused(prose::no_puzzle(&line)));
        }
        let mut cutter = Cutter { window: &mut self.window, input, hints, past: &mut self.past };
        let piece = cutter.next()?;
        Some(self.finish(piece))
    }

    /// What comments below the last puzzle say, which is about the document that starts there.
    pub(super) fn hand_over(&mut self) -> Notes {
        Notes { title: None, ..self.window.take_rest().notes }
    }

    /// The error at the end of the input, if something there needed a puzzle.
    pub(super) fn leftover(&mut self, has_puzzles: bool) -> (Option<Refusal>, Notes) {
        let Preface { mut notes, heading, .. } = self.window.take_rest();
        let cause = "no puzzle follows this line; rules and markings stand above their puzzle";
        let refusal = match notes.refusal.take() {
            Some(refusal) if refusal.cause == CAGES => Some(refusal).filter(|_| !self.had_cages),
            _ => notes.first_rule.map(|line| Refusal::new(line, cause)),
        };
        let nothing = || match heading.as_ref().map(prose::no_puzzle) {
            Some(it) => Refusal::new(it.line, format!("there is no puzzle here: {}", it.cause)),
            None => Refusal::new(1, "there is no puzzle here"),
        };
        (refusal.or((!has_puzzles).then(nothing)), notes)
    }

    /// The puzzle of `piece`, with what its comments, its title and its header say.
    fn finish(&mut self, piece: Piece) -> RawPuzzle {
        let Piece { mut attempt, preface, is_alone } = piece;
        let Preface { mut notes, heading, title, mut header } = preface;
        self.has_titles |= self.puzzles == 0 && heading.as_ref().is_some_and(|it| !it.is_row());
        notes.title = notes.title.or(title.filter(|_| self.has_titles));
        header.extend(attempt.iter_mut().flat_map(|reading| take(&mut reading.header)));
        let mut raw = into_raw(attempt);
        if let Ok(body) = &mut raw.body
            && !raw.notes.settings.has_canvas()
        {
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
        raw.notes.title.iter().for_each(|name| notes.read_prose(raw.line, name));
        raw.notes.inherit(notes);
        if let Some(grids) = raw.notes.settings.grids {
            self.linked = (grids, raw.notes.settings.clone());
        }
        self.linked.0 = self.linked.0.saturating_sub(raw.grids);
        if self.linked.0 == 0 {
            self.linked.1 = Settings::default();
        }
        self.puzzles += 1;
        self.headed += usize::from(heading.is_some() || !header.is_empty());
        self.had_cages = raw.body.as_ref().is_err_and(|refusal| refusal.cause == CAGES);
        raw
    }
}

/// The puzzle in a string on `line` of a JSON or XML document. It may have several lines itself.
pub(super) fn raw_of_string(line: usize, string: &str, flags: &Settings) -> RawPuzzle {
    let (mut text, mut input) = (Text::new(None, flags.clone()), (0, string));
    match (text.next(&mut input), text.next(&mut input), text.leftover(true).0) {
        (Some(raw), None, None) => raw.moved_to(line),
        _ => RawPuzzle::refused(Refusal::new(line, format!("{} is not one puzzle", quote(string)))),
    }
}

/// The puzzle with `clues`, of which there is at least one.
pub(super) fn raw_of_clues(clues: &[Clue], flags: &Settings) -> RawPuzzle {
    let first = Line { number: clues[0].0, kind: Kind::Row, text: String::new(), comment: None };
    into_raw(clue_list::grid(&[first], clues, Vec::new(), &Hints::default().or(flags)))
}
