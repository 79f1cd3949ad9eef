//! The puzzles in one JSON value. `scan` finds its end, serde_json parses it, `search` finds the
//! grids in it, and `fields` reads what is said about them.

mod fields;
mod node;
mod scan;
mod search;

use std::io::Read;

use self::scan::{Place, Scanner, Step};
use super::{
    notes::Notes,
    raw_puzzle::{RawPuzzle, RawPuzzles},
    source::Source,
};
use crate::{
    error::{Refusal, quote},
    settings::Settings,
};

/// How many bytes of a batch wait for the fields that may follow them. A longer batch streams.
const HELD_BYTES: usize = 512 << 10;

/// Whether a JSON value starts here. `[Puzzle]` and rows such as `[5, 3, 0]` and `{5, 3, 0}` are
/// text, unless JSON `is_expected`.
pub(super) fn starts<R: Read>(source: &mut Source<R>, is_expected: bool) -> bool {
    let mut bytes = (0..256).map_while(|at| source.peek(at)).filter(|it| !b" \t".contains(it));
    match bytes.next() {
        Some(b'[' | b'{') if is_expected => true,
        Some(b'{') => bytes.find(|byte| b":,}".contains(byte)).is_none_or(|it| b":}".contains(&it)),
        Some(b'[') => match bytes.next() {
            Some(b'[' | b'{' | b'\n') => true,
            // A row of quoted cells is text as well.
            Some(b'"') => bytes.take(3).all(|byte| !b"\"\n".contains(&byte)),
            _ => false,
        },
        _ => false,
    }
}

pub(super) struct Json {
    flags: Settings,
    /// What comments above the value say.
    notes: Notes,
    line: usize,
    scanner: Scanner,
    /// How many bytes a list or an object holds before it is tried as a batch.
    held: usize,
    /// The depth of the batch that streams, and how many puzzles still in the text have been passed
    /// on.
    streamed: Option<(usize, usize)>,
}

impl Json {
    pub(super) fn new(line: usize, flags: Settings, notes: Notes) -> Self {
        Self { flags, notes, line, scanner: Scanner::default(), held: HELD_BYTES, streamed: None }
    }

    /// Reads on until there are puzzles, and tells whether the value goes on.
    pub(super) fn advance<R: Read>(
        &mut self,
        source: &mut Source<R>,
        out: &mut RawPuzzles,
    ) -> bool {
        while out.is_empty() {
            let line = source.line;
            match self.scanner.step(source) {
                Ok(Step::Value) if self.scanner.open.is_empty() => {
                    self.finish(out);
                    // Lines cut out of a list still end with its commas.
                    while matches!(source.peek(0), Some(b',' | b';' | b' ')) {
                        source.skip(1, 0);
                    }
                    return false;
                }
                Ok(Step::Value) => self.stream(out),
                Ok(Step::Key) => out.extend(self.late_rule(line)),
                Ok(Step::Newline) if self.is_interrupted(line, source) => {
                    self.give_up(
                        Some(Refusal::new(line, "the JSON on this line is cut short")),
                        out,
                    );
                    return false;
                }
                Ok(Step::Newline | Step::Other) => {}
                Err(cause) => {
                    self.give_up(source.failure.is_none().then(|| Refusal::new(line, cause)), out);
                    // The rest of a document is no text; the next value starts at the margin.
                    while source.next_line().is_some()
                        && self.line < line
                        && source.peek(0) != Some(b'{')
                    {}
                    return false;
                }
            }
        }
        true
    }

    /// The puzzles of the value, if it ended at `place` inside `depth` brackets.
    fn puzzles(&self, place: Option<Place>, depth: usize) -> Vec<RawPuzzle> {
        let mut raw_puzzles = match self.scanner.parse(place, depth) {
            Ok(node) => search::puzzles(&node, &self.flags),
            Err(_) => vec![RawPuzzle::refused(Refusal::new(
                self.line,
                "in this JSON, keys and values do not pair up",
            ))],
        };
        raw_puzzles.iter_mut().for_each(|raw| raw.notes.inherit(self.notes.clone()));
        raw_puzzles
    }

    fn passed(&self) -> usize {
        self.streamed.map_or(0, |(_, passed)| passed)
    }

    fn finish(&mut self, out: &mut RawPuzzles) {
        out.extend(self.puzzles(None, 0).into_iter().skip(self.passed()));
        if out.is_empty() && self.streamed.is_none() {
            out.push_back(RawPuzzle::refused(Refusal::new(
                self.line,
                "there is no grid in this JSON",
            )));
        }
    }

    /// Passes on the puzzles of a list or an object that has grown long, and forgets their text.
    fn stream(&mut self, out: &mut RawPuzzles) {
        let (depth, passed) = (self.scanner.open.len(), self.passed());
        let open = &self.scanner.open[depth - 1];
        if open.whole.text - open.kept.text < self.held {
            return;
        }
        let (kept, all) = (self.puzzles(Some(open.kept), depth).len(), self.puzzles(None, depth));
        // What adds no puzzles is one large puzzle, or else the solutions after a batch.
        if all.len() > kept + 1 || (self.streamed.is_some() && all.len() == kept && kept > 1) {
            out.extend(all.into_iter().skip(passed));
            self.streamed = Some((depth, kept));
            self.scanner.forget_items();
        } else {
            self.held *= 2;
        }
    }

    /// The error for a key that would have changed puzzles which have been passed on.
    fn late_rule(&self, line: usize) -> Option<RawPuzzle> {
        let (open, (depth, _)) = (&self.scanner.open, self.streamed?);
        let key =
            &open.last().filter(|it| open.len() <= depth && fields::may_be_rule(&it.key))?.key;
        let cause = format!("{} comes too late for the puzzles above; put it first", quote(key));
        Some(RawPuzzle::refused(Refusal::new(line, cause)))
    }

    /// Whether an object that began on `line` is followed by one that cannot be inside it, as in
    /// JSON Lines.
    fn is_interrupted<R: Read>(&self, line: usize, source: &mut Source<R>) -> bool {
        let Scanner { open, text, .. } = &self.scanner;
        let awaits_objects = matches!(&open[..], [object, list]
            if list.closer == b']' && object.key != "grids" && matches!(text.last(), Some(b'[' | b'}')));
        line == self.line
            && open[0].closer == b'}'
            && !awaits_objects
            && source.peek(0) == Some(b'{')
    }

    /// Ends the value with an error. The whole puzzles of a batch that came before it are kept; a
    /// puzzle by itself is the broken one, and may lack fields.
    fn give_up(&mut self, refusal: Option<Refusal>, out: &mut RawPuzzles) {
        let Scanner { open, text, .. } = &self.scanner;
        let is_batch = [&b"[{"[..], b"[\"", b"[[["].iter().any(|start| text.starts_with(start));
        let lists = open.iter().enumerate().filter(|(_, open)| open.closer == b']');
        let whole = lists.take(2).map(|(at, open)| (at, self.puzzles(Some(open.whole), at + 1)));
        let is_kept = |(at, raw_puzzles): &(usize, Vec<RawPuzzle>)| match &raw_puzzles[..] {
            [] => false,
            [only] => *at == 0 && is_batch && only.body.is_ok(),
            _ => true,
        };
        out.extend(
            whole
                .filter(is_kept)
                .take(1)
                .flat_map(|(_, raw_puzzles)| raw_puzzles)
                .skip(self.passed()),
        );
        out.extend(refusal.map(RawPuzzle::refused));
    }
}
