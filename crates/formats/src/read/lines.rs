//! The lines of an input, as far as they are text.

use std::{borrow::Cow, io::Read};

use super::{json, source::Source, text, xml};
use crate::Format;

/// The lines of a source up to the next JSON or XML document.
pub(super) struct Lines<'a, R> {
    pub(super) source: &'a mut Source<R>,
    pub(super) format: Option<Format>,
}

impl<R: Read> Lines<'_, R> {
    pub(super) fn is_at_json(&mut self) -> bool {
        self.format.is_none_or(|format| format == Format::Json)
            && json::starts(self.source, self.format.is_some())
    }
}

impl<R: Read> text::Input for Lines<'_, R> {
    fn next_line(&mut self) -> Option<(usize, Cow<'_, str>)> {
        if self.is_at_json() || xml::starts(self.source) {
            return None;
        }
        let mut start =
            (0..).map_while(|at| self.source.peek(at)).take_while(|&byte| byte != b'\n');
        if self.format == Some(Format::Json) && start.any(|byte| !byte.is_ascii_whitespace()) {
            self.source.fail("this is not JSON; leave out --from");
        }
        self.source.next_line()
    }

    fn at_hand(&self) -> &[u8] {
        self.source.buffered()
    }

    fn is_drained(&self) -> bool {
        self.source.is_drained()
    }

    fn has_failed(&self) -> bool {
        self.source.failure.is_some()
    }
}
