//! Text to puzzles, in constant memory. A bad puzzle is one error in its own place.
//!
//! `source` makes lines of bytes; `text`, `json` and `xml` make raw puzzles of those, which are
//! cells in grids with `notes` on their rules; `entry` works out the alphabet and the shape.

mod entry;
mod json;
mod notes;
mod quick;
mod raw_puzzle;
mod regions;
mod source;
mod text;
mod xml;

use std::{io::Read, sync::Arc};

use sudoku_puzzle::{BoxShape, Regions, Rules};

pub(crate) use self::text::stands_alone;
use self::{
    entry::Builder,
    json::Json,
    quick::Quick,
    raw_puzzle::{RawPuzzle, RawPuzzles},
    source::Source,
    text::Text,
    xml::Xml,
};
pub use self::{entry::Entry, regions::read_regions};
use crate::{
    Format, ReadError, Symbols,
    error::{Refusal, counted},
    settings::Settings,
};

/// The most cells on a line or in a JSON array: more than the largest puzzle has.
const MAX_CELLS: usize = 4 << 20;
/// The deepest nesting of JSON and XML.
const MAX_DEPTH: usize = 64;

/// What the reader is told. Each of these wins over what the input says.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The layout.
    pub format: Option<Format>,
    /// The box.
    pub box_shape: Option<BoxShape>,
    /// The number of linked grids in a puzzle.
    pub grids: Option<usize>,
    /// The rules.
    pub rules: Option<Rules>,
    /// Jigsaw regions.
    pub regions: Option<Regions>,
    /// The alphabet.
    pub symbols: Option<Symbols>,
}

impl Format {
    /// Whether a [`Reader`] takes this layout. Pictures can only be written.
    pub fn can_be_read(self) -> bool {
        use Format::*;
        matches!(self, Line | Grid | Csv | Pipes | Pretty | Json | Fpuzzles | Link)
    }
}

/// The puzzles of one input, in order. An input without any yields one error.
pub struct Reader<R> {
    name: Arc<str>,
    source: Source<R>,
    format: Option<Format>,
    flags: Settings,
    mode: Mode,
    text: Text,
    quick: Option<Quick>,
    raw_puzzles: RawPuzzles,
    builder: Builder,
    has_yielded: bool,
}

enum Mode {
    Text,
    Json(Box<Json>),
    Xml(Box<Xml>),
    Ended,
}

impl<R: Read> Reader<R> {
    /// A reader of `input`, which messages call `name`. It does its own buffering.
    pub fn new(input: R, name: &str, options: ReadOptions) -> Self {
        let ReadOptions { format, box_shape, grids, rules, regions, symbols } = options;
        let flags = Settings { box_shape, grids: grids.map(|k| k.max(1)), rules, regions, symbols };
        let mut source = Source::new(input);
        if let Some(picture) = format.filter(|format| !format.can_be_read()) {
            source.fail(format!("{picture} is a picture and cannot be read; leave out --from"));
        }
        // An f-puzzles object is told from other JSON by its grid, and a link is known at sight.
        let format = match format {
            Some(Format::Fpuzzles) => Some(Format::Json),
            format => format.filter(|&format| format != Format::Link),
        };
        Self {
            name: name.into(),
            source,
            format,
            mode: Mode::Text,
            text: Text::new(format, flags.clone()),
            quick: Quick::new(format, &flags),
            flags,
            raw_puzzles: RawPuzzles::new(),
            builder: Builder::default(),
            has_yielded: false,
        }
    }

    fn quick_entry(&mut self) -> Option<Entry> {
        let is_idle = matches!(self.mode, Mode::Text) && self.raw_puzzles.is_empty();
        let quick = self.quick.as_mut().filter(|_| is_idle && self.text.is_amid_lines())?;
        quick.read(&mut self.source)
    }

    /// The next raw puzzle, joined with others or split to have as many grids as were asked for.
    fn linked_raw(&mut self) -> Option<RawPuzzle> {
        let mut raw = self.raw()?;
        let Some(wanted) = self.flags.grids.or(raw.notes.settings.grids) else {
            return Some(raw);
        };
        if let Ok(body) = &raw.body
            && let Err(cause) = entry::shape(body.size, wanted, None, &Settings::default())
        {
            raw.spoil(Refusal::new(raw.line, cause));
        }
        while raw.grids < wanted && !raw.is_placeholder() {
            match self.raw() {
                Some(next) if !next.is_placeholder() && raw.grids + next.grids <= wanted => {
                    raw.join(next);
                }
                next => {
                    next.into_iter().for_each(|next| self.raw_puzzles.push_front(next));
                    let found = counted(raw.grids, "grid");
                    let cause = format!("this puzzle has {found}, but needs {wanted}");
                    raw.spoil(Refusal::new(raw.line, cause));
                    break;
                }
            }
        }
        raw.split_off(wanted).into_iter().for_each(|rest| self.raw_puzzles.push_front(rest));
        Some(raw)
    }

    fn raw(&mut self) -> Option<RawPuzzle> {
        while self.raw_puzzles.is_empty() {
            let (source, raw_puzzles) = (&mut self.source, &mut self.raw_puzzles);
            match &mut self.mode {
                Mode::Text => self.read_line(),
                Mode::Json(json) => {
                    if !json.advance(source, raw_puzzles) {
                        self.mode = Mode::Text;
                    }
                }
                Mode::Xml(xml) => {
                    if !xml.advance(source, raw_puzzles) {
                        self.mode = Mode::Text;
                    }
                }
                Mode::Ended => return None,
            }
        }
        self.raw_puzzles.pop_front()
    }

    /// Reads a line of text, unless a document starts there.
    fn read_line(&mut self) {
        let may_be_json = self.format.is_none_or(|format| format == Format::Json);
        if may_be_json && json::starts(&mut self.source, self.format.is_some()) {
            let notes = self.text.hand_over(&mut self.raw_puzzles);
            self.mode =
                Mode::Json(Box::new(Json::new(self.source.line, self.flags.clone(), notes)));
        } else if xml::starts(&mut self.source) {
            let notes = self.text.hand_over(&mut self.raw_puzzles);
            self.mode = Mode::Xml(Box::new(Xml::new(self.flags.clone(), notes)));
        } else if let Some((number, line)) = self.source.next_line() {
            if self.format != Some(Format::Json) || line.trim().is_empty() {
                self.text.read(number, &line, &mut self.raw_puzzles);
            } else {
                self.source.fail("this is not JSON; leave out --from");
                self.source.failure.iter_mut().for_each(|fault| fault.line = number);
            }
        } else {
            match self.source.failure.take() {
                // Rows that were still being gathered are dropped: they may be half of a pair.
                Some(refusal) => self.raw_puzzles.push_back(RawPuzzle::refused(refusal)),
                None => self.text.finish(&mut self.raw_puzzles),
            }
            self.mode = Mode::Ended;
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Entry, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(entry) = self.quick_entry() {
            return Some(Ok(entry));
        }
        let result = match self.linked_raw() {
            Some(raw) => self.builder.build(raw, &self.flags),
            None if self.has_yielded => return None,
            None => Err(self.text.nothing_found()),
        };
        self.has_yielded = true;
        Some(result.map_err(|fault| ReadError::new(self.name.clone(), fault)))
    }
}
