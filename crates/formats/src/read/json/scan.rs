//! Finds where a JSON value ends, and makes strict JSON of what Python, NumPy and JavaScript print.
//! The text so far can be closed off at any time, so that a long batch is parsed in parts.

use std::io::Read;

use super::{fields::may_be_rule, node::Node};
use crate::read::{
    MAX_CELLS, MAX_DEPTH,
    source::{MAX_LINE, Source, decode},
};

/// How many items of a batch stay in the text. With fewer, a list of grids would become a pair.
const KEPT_ITEMS: usize = 3;
/// So many fields of an object stay whatever their keys, which saves looking at those.
const KEPT_FIELDS: usize = 8;

/// A place in the text and in the lines of its strings and brackets.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub(super) text: usize,
    lines: usize,
    values: usize,
}

/// A list or an object that is still open.
pub(super) struct Open {
    pub(super) closer: u8,
    items: usize,
    /// The last key, if it is an object.
    pub(super) key: String,
    is_in_value: bool,
    /// The end of the items that the later ones may depend on, and of the last whole item.
    pub(super) kept: Place,
    pub(super) whole: Place,
}

/// What one step of scanning has passed.
pub(super) enum Step {
    Other,
    Newline,
    Key,
    /// An item of a list or an object, or the whole value.
    Value,
}

#[derive(Default)]
pub(super) struct Scanner {
    pub(super) text: Vec<u8>,
    lines: Vec<usize>,
    values: usize,
    /// The outermost first.
    pub(super) open: Vec<Open>,
}

impl Scanner {
    /// Passes one token. An error without a cause is in `source.failure`.
    pub(super) fn step<R: Read>(&mut self, source: &mut Source<R>) -> Result<Step, &'static str> {
        let (byte, line) = (source.peek(0).ok_or("the JSON is cut short")?, source.line);
        if self.values > MAX_CELLS + MAX_CELLS / 2 || self.text.len() > 2 * MAX_LINE {
            source.fail("this JSON value is larger than any puzzle");
        }
        match byte {
            b' ' | b'\t' | b',' | b';' | b':' => source.skip(1, 0),
            b'\n' => {
                source.skip(1, 1);
                return Ok(Step::Newline);
            }
            b'/' | b'#' => _ = take_until(source, 0, |byte| byte == b'\n'),
            b'[' | b'{' if self.open.len() == MAX_DEPTH => {
                source.fail(format!("the JSON nests deeper than the limit of {MAX_DEPTH}"));
            }
            b'[' | b'{' => {
                source.skip(1, 0);
                self.write(&[byte], Some(line));
                let (closer, here) = (byte + 2, self.here());
                let open = Open {
                    closer,
                    items: 0,
                    key: String::new(),
                    is_in_value: false,
                    kept: here,
                    whole: here,
                };
                self.open.push(open);
            }
            b']' | b'}' => {
                self.open
                    .pop_if(|open| open.closer == byte)
                    .ok_or("the brackets of this JSON do not match")?;
                source.skip(1, 0);
                self.text.push(byte);
                return Ok(self.end_value());
            }
            b'"' | b'\'' => {
                let string = string(source, byte).ok_or("this JSON string is not closed")?;
                return Ok(self.scalar(&string, true, line));
            }
            _ => {
                let word = take_until(source, 1, |it| b" \t\n,;[]{}:\"".contains(&it));
                return Ok(self.scalar(&word.ok_or("the JSON is cut short")?, false, line));
            }
        }
        Ok(Step::Other)
    }

    fn scalar(&mut self, text: &str, is_string: bool, line: usize) -> Step {
        let is_key = self.open.last().is_some_and(|open| open.closer == b'}' && !open.is_in_value);
        let is_number = || text.len() <= 18 && text.parse::<serde_json::Number>().is_ok();
        let literal = match text {
            _ if is_string || is_key => None,
            "null" | "None" => Some("null"),
            "true" | "True" => Some("true"),
            "false" | "False" => Some("false"),
            _ => (matches!(text.as_bytes(), [b'0'..=b'9']) || is_number()).then_some(text),
        };
        match literal {
            Some(literal) => self.write(literal.as_bytes(), None),
            None => self.write(&serde_json::to_vec(text).expect("a string serializes"), Some(line)),
        }
        match self.open.last_mut().filter(|_| is_key) {
            Some(open) => (open.key, open.is_in_value) = (text.to_owned(), true),
            None => return self.end_value(),
        }
        Step::Key
    }

    /// Writes a token, after the comma or the colon that belongs before it.
    fn write(&mut self, token: &[u8], line: Option<usize>) {
        let before = self.open.last().and_then(|open| match open.is_in_value {
            true => Some(b':'),
            false => (open.items > 0).then_some(b','),
        });
        self.text.extend(before.iter().chain(token));
        self.lines.extend(line);
        self.values += 1;
    }

    fn end_value(&mut self) -> Step {
        let here = self.here();
        if let Some(open) = self.open.last_mut() {
            open.items += 1;
            if open.items <= KEPT_ITEMS
                || (open.is_in_value && (open.items <= KEPT_FIELDS || may_be_rule(&open.key)))
            {
                open.kept = here;
            }
            (open.whole, open.is_in_value) = (here, false);
        }
        Step::Value
    }

    fn here(&self) -> Place {
        Place { text: self.text.len(), lines: self.lines.len(), values: self.values }
    }

    /// The value as it would be if it ended at `place`, which is inside `depth` open brackets.
    pub(super) fn parse(
        &self,
        place: Option<Place>,
        depth: usize,
    ) -> Result<Node, serde_json::Error> {
        let closers = self.open[..depth].iter().rev().map(|open| open.closer);
        let text = self.text[..place.unwrap_or(self.here()).text].iter().copied().chain(closers);
        Node::parse(&text.collect::<Vec<u8>>(), &self.lines)
    }

    /// Forgets the items of the innermost list or object, except those that are kept.
    pub(super) fn forget_items(&mut self) {
        if let Some(open) = self.open.last_mut() {
            self.text.truncate(open.kept.text);
            self.lines.truncate(open.kept.lines);
            (self.values, open.whole) = (open.kept.values, open.kept);
        }
    }
}

/// The string that starts here. One with an escape that JSON lacks is taken as it stands.
fn string<R: Read>(source: &mut Source<R>, quote: u8) -> Option<String> {
    let mut is_escaped = false;
    let text = take_until(source, 1, |byte| {
        let ends = byte == b'\n' || (byte == quote && !is_escaped);
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    })?;
    (source.peek(0) == Some(quote)).then(|| source.skip(1, 0))?;
    let unescaped =
        text.contains('\\').then(|| serde_json::from_str(&format!("\"{}\"", &text[1..])).ok());
    Some(unescaped.flatten().unwrap_or_else(|| text[1..].to_owned()))
}

/// The text up to the first byte from `start` on that `ends` it, or to the end of the input.
fn take_until<R: Read>(
    source: &mut Source<R>,
    start: usize,
    mut ends: impl FnMut(u8) -> bool,
) -> Option<String> {
    let mut length = start;
    while source.peek(length).is_some_and(|byte| !ends(byte)) {
        length += 1;
        if length > MAX_LINE {
            source.fail(format!("this string is longer than the limit of {} MiB", MAX_LINE >> 20));
        }
    }
    let text = decode(source.buffered().get(..length)?).into_owned();
    source.skip(length, 0);
    Some(text)
}
