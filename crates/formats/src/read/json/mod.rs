//! Finds the puzzles in one JSON value while it streams by: a grid as nested arrays, as one array
//! or as a string; bare, in a list, or under a key.

mod array;
mod lexer;
mod object;

use std::{collections::VecDeque, io::Read};

use self::{
    array::{Array, Content},
    lexer::Event,
    object::Object,
};
use super::{MAX_DEPTH, draft::Draft, source::Source};
use crate::{Format, error::Refusal, settings::Settings};

/// Whether a JSON value starts here. `[Puzzle]` and a row such as `[5, 3, 0]` are text, unless
/// JSON `is_expected`.
pub(super) fn starts<R: Read>(source: &mut Source<R>, is_expected: bool) -> bool {
    let mut bytes = (0..256).map(|at| source.peek(at)).filter(|b| !matches!(b, Some(b' ' | b'\t')));
    match bytes.next().flatten() {
        Some(b'{') => true,
        Some(b'[') if is_expected => true,
        Some(b'[') => match bytes.next().flatten() {
            Some(b'[' | b'{' | b'\n') => true,
            // A row of quoted cells is text as well.
            Some(b'"') => bytes.take(2).all(|byte| !matches!(byte, Some(b'"' | b'\n'))),
            _ => false,
        },
        _ => false,
    }
}

enum Frame {
    Array(Array),
    Object(Box<Object>),
}

pub(super) struct Json {
    flags: Settings,
    /// What comments above the value have set.
    settings: Settings,
    line: usize,
    /// The arrays and objects that are open, the outermost first.
    frames: Vec<Frame>,
    found: usize,
}

type Out = VecDeque<Draft>;

impl Json {
    pub(super) fn new(flags: Settings, settings: Settings) -> Self {
        Self { flags, settings, line: 0, frames: Vec::new(), found: 0 }
    }

    /// Reads one event, and tells whether the value goes on.
    pub(super) fn advance<R: Read>(&mut self, source: &mut Source<R>, out: &mut Out) -> bool {
        let line = source.line;
        let outcome = match lexer::next(source) {
            None if source.failure.is_some() => return false,
            None => Err("the JSON is cut short"),
            Some(Event::Newline) if self.is_interrupted(line, source) => {
                self.give_up(line, "the JSON on this line is cut short", out);
                return false;
            }
            Some(Event::Open(_)) if self.frames.len() == MAX_DEPTH => {
                source.fail(format!("the JSON nests deeper than the limit of {MAX_DEPTH}"));
                return false;
            }
            Some(event) => self.take(event, line, out),
        };
        match outcome {
            Err(cause) => {
                self.give_up(line, cause, out);
                // The rest of a document is no text; the next value starts at the margin.
                while source.next_line().is_some()
                    && self.line < line
                    && source.peek(0) != Some(b'{')
                {}
                false
            }
            Ok(()) if self.frames.is_empty() => {
                if self.found == 0 {
                    out.push_back(Draft::failed(Refusal::new(
                        self.line,
                        "there is no grid in this JSON",
                    )));
                }
                // Lines cut out of a list still end with its commas.
                while matches!(source.peek(0), Some(b',' | b';' | b' ')) {
                    source.skip(1, 0);
                }
                false
            }
            Ok(()) => true,
        }
    }

    /// Whether a value that began on `line` is followed by another that cannot be inside it, as in
    /// JSON Lines.
    fn is_interrupted<R: Read>(&self, line: usize, source: &mut Source<R>) -> bool {
        let is_object_line = line == self.line && matches!(self.frames[0], Frame::Object(_));
        let awaits_objects = matches!(&self.frames[..], [Frame::Object(object), Frame::Array(array)]
            if !array.has_cells() && object.key.as_deref() != Some("grids"));
        is_object_line && !awaits_objects && source.peek(0) == Some(b'{')
    }

    fn take(&mut self, event: Event, line: usize, out: &mut Out) -> Result<(), &'static str> {
        match event {
            Event::Newline | Event::Colon => {}
            Event::Broken => return Err("this JSON string is not closed"),
            Event::Open(bracket) => {
                match self.frames.last() {
                    None => self.line = line,
                    Some(Frame::Object(object)) if object.key.is_none() => {
                        return Err("this JSON value has no key");
                    }
                    Some(_) => {}
                }
                self.frames.push(match bracket {
                    b'[' => Frame::Array(Array::new(line)),
                    _ => Frame::Object(Box::new(Object::new(line))),
                });
            }
            Event::Close(bracket) => match (self.frames.pop(), bracket) {
                (Some(Frame::Array(array)), b'[') => self.close_array(array, out),
                (Some(Frame::Object(object)), b'{') => self.close_object(*object, out),
                _ => return Err("the brackets of this JSON do not match"),
            },
            Event::String(text) => self.scalar(line, &text, true, out),
            Event::Word(text) => self.scalar(line, &text, false, out),
        }
        Ok(())
    }

    fn scalar(&mut self, line: usize, text: &str, is_string: bool, out: &mut Out) {
        match self.frames.last_mut() {
            Some(Frame::Array(array)) => {
                let draft = array.scalar(line, text, is_string, &self.flags);
                self.pass_up(draft.into_iter().collect(), true, out);
            }
            Some(Frame::Object(object)) if object.key.is_none() => {
                object.key = Some(text.to_lowercase());
            }
            Some(Frame::Object(object)) => {
                object.scalar(line, text, is_string, &self.flags);
                object.key = None;
            }
            None => {}
        }
    }

    fn close_array(&mut self, array: Array, out: &mut Out) {
        let drafts = match (array.close(&self.flags), self.frames.last_mut()) {
            (Content::Drafts(drafts), _) => drafts,
            (Content::Row(row), Some(Frame::Array(outer))) => outer.row(row).into_iter().collect(),
            (Content::Row(row), Some(Frame::Object(object))) => {
                object.list(row);
                Vec::new()
            }
            (Content::Row(row), None) if row.len() == 0 => Vec::new(),
            (Content::Row(row), None) => vec![row.into_flat()],
        };
        self.pass_up(drafts, false, out);
        self.end_value();
    }

    fn close_object(&mut self, object: Object, out: &mut Out) {
        let (line, has_streamed) = (object.line, object.has_streamed());
        let mut drafts = object.close();
        if drafts.is_empty() && !has_streamed && matches!(self.frames[..], [Frame::Array(_)]) {
            drafts.push(Draft::failed(Refusal::new(line, "there is no grid in this object")));
        }
        self.pass_up(drafts, true, out);
        self.end_value();
    }

    fn end_value(&mut self) {
        if let Some(Frame::Object(object)) = self.frames.last_mut() {
            object.key = None;
        }
    }

    /// Hands `drafts` to each enclosing object in turn, and passes on those that none holds back.
    fn pass_up(&mut self, mut drafts: Vec<Draft>, mut is_nested: bool, out: &mut Out) {
        for frame in self.frames.iter_mut().rev() {
            if let Frame::Object(object) = frame {
                drafts = drafts.into_iter().flat_map(|d| object.grid(d, is_nested)).collect();
                is_nested = true;
            }
        }
        for mut draft in drafts {
            draft.settings = draft.settings.or(&self.settings);
            draft.body.iter_mut().for_each(|body| body.format = Format::Json);
            self.found += 1;
            out.push_back(draft);
        }
    }

    /// Ends the value with an error. The puzzles of a batch that came before it are kept.
    fn give_up(&mut self, line: usize, cause: &str, out: &mut Out) {
        while let Some(frame) = self.frames.pop() {
            if let Frame::Object(object) = frame {
                self.pass_up(object.salvage(), true, out);
            }
        }
        out.push_back(Draft::failed(Refusal::new(line, cause)));
    }
}
