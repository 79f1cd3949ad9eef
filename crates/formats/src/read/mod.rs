//! Text to puzzles, in constant memory. A bad puzzle is one error in its own place.
//!
//! `source` makes lines of bytes, and `workbook` of sheets; `text`, `json`, `xml` and `cnf` make raw
//! puzzles of those, which are cells in grids with `notes` on their rules; `joining` puts together
//! those that are one; `entry` works out the alphabet and the shape.

mod canvas;
mod cnf;
mod entry;
mod joining;
mod json;
mod lines;
mod listed;
mod notes;
mod quick;
mod range;
mod raw_puzzle;
mod regions;
mod source;
mod text;
mod vocabulary;
mod workbook;
mod xml;

use std::{io::Read, mem::take, sync::Arc};

use sudoku_puzzle::{BoxShape, Canvas, Regions, Rules};

pub(crate) use self::text::stands_alone;
use self::{
    entry::Builder,
    json::Json,
    lines::Lines,
    quick::Quick,
    raw_puzzle::{RawPuzzle, RawPuzzles},
    source::Source,
    text::Text,
    xml::Xml,
};
pub use self::{entry::Entry, range::CellRange, regions::read_regions};
use crate::{Format, ReadError, Remark, Symbols, error::Aside, settings::Settings};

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
    /// Where the grid lies on a sheet. Of all else on the sheet, only comments are read.
    pub range: Option<CellRange>,
    /// The rows, columns and values of a grid, and how several overlap.
    pub canvas: Canvas,
}

impl Format {
    /// Whether a [`Reader`] takes this layout. Pictures can only be written.
    pub fn can_be_read(self) -> bool {
        use Format::*;
        matches!(
            self,
            Line | Grid | Csv | Pipes | Pretty | Json | Fpuzzles | Link | Sudokupad | Iss
        )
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
    has_puzzles: bool,
    /// Whether the last puzzle was an overlap whose grids stood one by one.
    lists_overlaps: bool,
    range: Option<CellRange>,
    /// The sheets of a workbook that are still to be read.
    sheets: std::vec::IntoIter<workbook::Sheet>,
    /// The remarks that have not been taken, and the topics of all so far.
    remarks: Vec<Remark>,
    topics: Vec<&'static str>,
}

enum Mode {
    Unopened,
    Text,
    Json(Box<Json>),
    Xml(Box<Xml>),
    Ended,
}

impl<R: Read> Reader<R> {
    /// A reader of `input`, which messages call `name`. It does its own buffering.
    pub fn new(input: R, name: &str, options: ReadOptions) -> Self {
        let ReadOptions { format, box_shape, grids, rules, regions, symbols, range, canvas } =
            options;
        let flags =
            Settings { box_shape, grids: grids.map(|k| k.max(1)), rules, regions, symbols, canvas };
        let mut source = Source::new(input);
        if let Some(picture) = format.filter(|format| !format.can_be_read()) {
            source.fail(format!("{picture} is a picture and cannot be read; leave out --from"));
        }
        // An f-puzzles object is told from other JSON by its grid, and a link is known at sight.
        let format = match format {
            Some(Format::Fpuzzles) => Some(Format::Json),
            format => format.filter(|&format| !matches!(format, Format::Link | Format::Sudokupad)),
        };
        Self {
            name: name.into(),
            source,
            format,
            mode: Mode::Unopened,
            text: Text::new(format, flags.clone()),
            quick: Quick::new(format, &flags),
            flags,
            raw_puzzles: RawPuzzles::new(),
            builder: Builder::default(),
            has_puzzles: false,
            lists_overlaps: false,
            range,
            sheets: Default::default(),
            remarks: Vec::new(),
            topics: Vec::new(),
        }
    }

    /// What has been guessed, or passed over though it may be a rule, since this was last asked.
    /// An input gets each kind of remark once, and a clean one gets none.
    pub fn take_remarks(&mut self) -> Vec<Remark> {
        take(&mut self.remarks)
    }

    fn quick_entry(&mut self) -> Option<Entry> {
        let is_idle = matches!(self.mode, Mode::Text) && self.raw_puzzles.is_empty();
        let quick = self.quick.as_mut().filter(|_| is_idle && self.text.is_amid_lines())?;
        quick.read(&mut self.source)
    }

    fn raw(&mut self) -> Option<RawPuzzle> {
        while self.raw_puzzles.is_empty() {
            let (source, raw_puzzles) = (&mut self.source, &mut self.raw_puzzles);
            let goes_on = match &mut self.mode {
                Mode::Unopened => {
                    self.open();
                    continue;
                }
                Mode::Text => {
                    match self.text.next(&mut Lines { source, format: self.format }) {
                        Some(raw) => return Some(raw),
                        None => self.end_text(),
                    }
                    continue;
                }
                Mode::Json(json) => json.advance(source, raw_puzzles),
                Mode::Xml(xml) => xml.advance(source, raw_puzzles),
                Mode::Ended => return None,
            };
            if !goes_on {
                self.mode = Mode::Text;
            }
        }
        self.raw_puzzles.pop_front()
    }

    /// Looks at the start of the input, by which a workbook and a CNF are known.
    fn open(&mut self) {
        self.mode = Mode::Text;
        if let Some(archive) = self.source.archive() {
            match workbook::sheets(&archive) {
                Ok(sheets) => self.sheets = sheets.into_iter(),
                Err(cause) => self.source.fail(cause),
            }
            self.next_sheet();
        } else if let Some(range) = &self.range {
            range.crop(&mut self.source);
        } else if cnf::starts(&mut self.source) {
            self.raw_puzzles.push_back(cnf::read(&mut self.source, &self.flags));
        }
    }

    /// Goes on with the next sheet of a workbook, if there is one.
    fn next_sheet(&mut self) -> bool {
        let Some(sheet) = self.sheets.next() else { return false };
        self.source.restart(sheet.csv);
        match &self.range {
            Some(range) => range.crop(&mut self.source),
            None => self.note(Vec::from_iter(sheet.guess)),
        }
        true
    }

    /// Goes on where text has ended: at a document, at the next sheet, or at the end of the input.
    fn end_text(&mut self) {
        let mut lines = Lines { source: &mut self.source, format: self.format };
        if lines.is_at_json() {
            let notes = self.text.hand_over();
            self.mode = Mode::Json(Box::new(Json::new(
                self.source.line,
                self.flags.or(&notes.settings.of_canvas()),
                notes,
            )));
        } else if xml::starts(&mut self.source) {
            self.mode = Mode::Xml(Box::new(Xml::new(self.flags.clone(), self.text.hand_over())));
        } else {
            let has_more = self.source.failure.is_none() && self.next_sheet();
            let (leftover, notes) = self.text.leftover(self.has_puzzles || has_more);
            self.note(notes.remarks);
            let failure = self.source.failure.take_if(|_| !has_more);
            self.raw_puzzles.extend(failure.or(leftover).map(RawPuzzle::refused));
            if !has_more {
                self.mode = Mode::Ended;
            }
        }
    }

    fn note(&mut self, asides: Vec<Aside>) {
        for aside in asides {
            if !self.topics.contains(&aside.topic) {
                self.topics.push(aside.topic);
                self.remarks.push(Remark { name: self.name.clone(), aside });
            }
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Entry, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(entry) = self.quick_entry() {
            return Some(Ok(entry));
        }
        let mut raw = self.linked_raw()?;
        let remarks = take(&mut raw.notes.remarks);
        let entry = self.builder.build(raw, &self.flags);
        // A refusal says enough about its puzzle.
        self.note(if entry.is_ok() { remarks } else { Vec::new() });
        Some(entry.map_err(|fault| ReadError::new(self.name.clone(), fault)))
    }
}
