//! OpenSudoku's XML: each `<game data="...">` is a puzzle on one line.

use std::io::Read;

use quick_xml::events::{BytesStart, Event};

use super::{
    MAX_DEPTH,
    notes::Notes,
    raw_puzzle::{RawPuzzle, RawPuzzles},
    source::{MAX_LINE, Source, decode},
    text,
};
use crate::{error::Refusal, settings::Settings};

/// Whether an XML document starts here. A title in angle brackets does not.
pub(super) fn starts<R: Read>(source: &mut Source<R>) -> bool {
    let indent = (0..256).take_while(|&at| matches!(source.peek(at), Some(b' ' | b'\t'))).count();
    ["<?xml", "<!", "<opensudoku", "<game", "<svg"].iter().any(|opening| {
        opening.bytes().zip(indent..).all(|(byte, at)| source.peek(at) == Some(byte))
    })
}

pub(super) struct Xml {
    flags: Settings,
    /// What comments above the document say.
    notes: Notes,
    depth: usize,
    buffer: Vec<u8>,
}

impl Xml {
    pub(super) fn new(flags: Settings, notes: Notes) -> Self {
        Self { flags, notes, depth: 0, buffer: Vec::new() }
    }

    /// Reads one tag or text, and tells whether the input goes on.
    pub(super) fn advance<R: Read>(
        &mut self,
        source: &mut Source<R>,
        out: &mut RawPuzzles,
    ) -> bool {
        // Text is passed over here, so that the parser starts at a tag and keeps no state.
        while let Some(byte) = source.peek(0).filter(|&byte| byte != b'<') {
            source.skip(1, usize::from(byte == b'\n'));
        }
        let line = source.line;
        source.allowance = MAX_LINE;
        self.buffer.clear();
        let mut parser = quick_xml::Reader::from_reader(&mut *source);
        parser.config_mut().allow_unmatched_ends = true;
        match parser.read_event_into(&mut self.buffer) {
            Ok(Event::Start(tag)) if tag.name().as_ref() == b"svg" => {
                source.fail("this is a picture, which cannot be read back as a puzzle");
            }
            Ok(Event::Start(_)) if self.depth == MAX_DEPTH => {
                source.fail(format!("elements nest deeper than the limit of {MAX_DEPTH}"));
            }
            Ok(Event::Start(tag)) => {
                self.depth += 1;
                out.extend(game(&tag, line, &self.flags, &self.notes));
            }
            Ok(Event::Empty(tag)) => out.extend(game(&tag, line, &self.flags, &self.notes)),
            Ok(Event::End(_)) => self.depth = self.depth.saturating_sub(1),
            Ok(Event::Eof) => {
                if self.depth > 0 {
                    source.fail("the XML is cut short: an element is still open");
                }
                return false;
            }
            Ok(_) => {}
            Err(error) => source.fail(format!("this is not XML: {error}")),
        }
        true
    }
}

fn game(tag: &BytesStart<'_>, line: usize, flags: &Settings, notes: &Notes) -> Option<RawPuzzle> {
    tag.local_name().as_ref().eq_ignore_ascii_case(b"game").then_some(())?;
    let mut raw = match tag.try_get_attribute("data") {
        Ok(Some(data)) => text::raw_of_string(line, &decode(&data.value), flags),
        _ => RawPuzzle::refused(Refusal::new(
            line,
            "this game has no data attribute that can be read",
        )),
    };
    raw.notes.inherit(notes.clone());
    Some(raw)
}
