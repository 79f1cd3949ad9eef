//! Bytes to lines, whatever the encoding and the line ends. It reads no further than it has to, so
//! that a puzzle on a pipe is answered before the next one is written.

use std::{
    borrow::Cow,
    io::{self, BufRead, Chain, Cursor, Read},
};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use crate::error::Refusal;

/// The most bytes in a line, a JSON string or an XML tag. The largest puzzle takes half of it.
pub(super) const MAX_LINE: usize = 32 << 20;
const BLOCK: usize = 64 << 10;

enum Input<R> {
    Unopened(R),
    Bytes(Chain<Cursor<Vec<u8>>, R>),
    Utf16(DecodeReaderBytes<Chain<Cursor<Vec<u8>>, R>, Vec<u8>>),
    Zip(Chain<Cursor<Vec<u8>>, R>),
    Closed,
}

/// Buffered input in which every line ends with `\n` alone. A failure ends it.
pub(super) struct Source<R> {
    input: Input<R>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// The carriage returns at the end of what has been read.
    returns: usize,
    /// The number of the line that comes next.
    pub(super) line: usize,
    /// How many more bytes `BufRead` hands out.
    pub(super) allowance: usize,
    pub(super) failure: Option<Refusal>,
    /// Whether the last read brought all that it could hold, so that more is probably waiting.
    is_busy: bool,
}

impl<R: Read> Source<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input: Input::Unopened(input),
            buffer: Vec::new(),
            start: 0,
            end: 0,
            returns: 0,
            line: 1,
            allowance: MAX_LINE,
            failure: None,
            is_busy: false,
        }
    }

    /// The bytes that are at hand without waiting.
    #[inline]
    pub(super) fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Whether nothing but blank lines is at hand, nor likely to come before the next answer.
    pub(super) fn is_drained(&self) -> bool {
        !self.is_busy && self.buffered().trim_ascii_start().is_empty()
    }

    /// Goes on with `text` in place of the input, from line 1.
    pub(super) fn restart(&mut self, text: String) {
        *self = Self {
            end: text.len(),
            buffer: text.into(),
            input: Input::Closed,
            failure: self.failure.take(),
            start: 0,
            line: 1,
            ..*self
        };
    }

    /// The whole input, if it is a zip archive. Nothing has been read yet.
    pub(super) fn archive(&mut self) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        let outcome = match self.open() {
            Ok(Input::Zip(input)) => input.take(MAX_LINE as u64 + 1).read_to_end(&mut bytes),
            Ok(_) => return None,
            Err(error) => Err(error),
        };
        match outcome {
            Ok(..=MAX_LINE) => return Some(bytes),
            Ok(_) => self
                .fail(format!("this workbook is larger than the limit of {} MiB", MAX_LINE >> 20)),
            Err(error) => self.fail(error),
        }
        None
    }

    /// The byte `offset` bytes on.
    #[inline]
    pub(super) fn peek(&mut self, offset: usize) -> Option<u8> {
        while self.start + offset >= self.end {
            self.refill().then_some(())?;
        }
        Some(self.buffer[self.start + offset])
    }

    /// Passes over `bytes` that are at hand, with `lines` line ends among them.
    #[inline]
    pub(super) fn skip(&mut self, bytes: usize, lines: usize) {
        self.start += bytes;
        self.line += lines;
    }

    /// The number and the text of the next line.
    pub(super) fn next_line(&mut self) -> Option<(usize, Cow<'_, str>)> {
        let mut length = 0;
        let has_end = loop {
            if let Some(more) = memchr::memchr(b'\n', &self.buffered()[length..]) {
                length += more;
                break true;
            }
            length = self.buffered().len();
            if length > MAX_LINE {
                self.fail(format!("this line is longer than the limit of {} MiB", MAX_LINE >> 20));
            }
            if !self.refill() {
                (length > 0 && self.failure.is_none()).then_some(())?;
                break false;
            }
        };
        let (start, number) = (self.start, self.line);
        self.skip(length + usize::from(has_end), 1);
        Some((number, decode(&self.buffer[start..start + length])))
    }

    /// Ends the input here.
    pub(super) fn fail(&mut self, cause: impl ToString) {
        self.failure.get_or_insert(Refusal::new(self.line, cause));
        self.input = Input::Closed;
        self.start = self.end;
    }

    /// Reads once more, and tells whether anything came.
    #[cold]
    fn refill(&mut self) -> bool {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        self.buffer.resize(self.buffer.len().max(self.end + BLOCK), 0);
        let outcome = self.read_block();
        self.is_busy = matches!(outcome, Ok(BLOCK));
        match outcome {
            Ok(0) => self.input = Input::Closed,
            Ok(count) => {
                self.admit(count);
                return true;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return true,
            Err(error) => self.fail(error),
        }
        false
    }

    fn open(&mut self) -> io::Result<&mut Input<R>> {
        self.input = match std::mem::replace(&mut self.input, Input::Closed) {
            Input::Unopened(input) => open(input)?,
            opened => opened,
        };
        Ok(&mut self.input)
    }

    fn read_block(&mut self) -> io::Result<usize> {
        self.open()?;
        let room = &mut self.buffer[self.end..self.end + BLOCK];
        match &mut self.input {
            Input::Bytes(input) | Input::Zip(input) => input.read(room),
            Input::Utf16(input) => input.read(room),
            Input::Unopened(_) | Input::Closed => Ok(0),
        }
    }

    /// Takes `count` new bytes into the buffer. A line ends at `\n`, `\r`, `\r\n`, or at the
    /// `\r\r\n` of a file that was converted twice.
    fn admit(&mut self, count: usize) {
        let mut fresh = self.end..self.end + count;
        while !fresh.is_empty() {
            let rest = &self.buffer[fresh.clone()];
            let plain = memchr::memchr2(b'\r', 0, rest).unwrap_or(rest.len());
            if plain > 0 {
                let (first, returns) = (rest[0], std::mem::take(&mut self.returns));
                if returns > 0 && first == b'\n' {
                    fresh.start += 1;
                    continue;
                }
                if returns > 1 {
                    // The second return was a blank line after all.
                    self.buffer.insert(self.end, b'\n');
                    (self.end, fresh) = (self.end + 1, fresh.start + 1..fresh.end + 1);
                }
                self.buffer.copy_within(fresh.start..fresh.start + plain, self.end);
                (self.end, fresh.start) = (self.end + plain, fresh.start + plain);
            } else if rest[0] == 0 {
                return self.refuse_binary();
            } else {
                self.returns += 1;
                if self.returns != 2 {
                    self.buffer[self.end] = b'\n';
                    self.end += 1;
                }
                fresh.start += 1;
            }
        }
    }

    /// Ends the input after the lines that came before a zero byte.
    fn refuse_binary(&mut self) {
        let line = self.line + memchr::memchr_iter(b'\n', self.buffered()).count();
        let cause =
            "this is binary data, not text; save a spreadsheet as CSV or .xlsx, unpack an archive";
        self.failure = Some(Refusal::new(line, cause));
        self.input = Input::Closed;
    }
}

/// Tells UTF-16 by its byte-order mark, or by the zero byte in its first character.
fn open<R: Read>(mut input: R) -> io::Result<Input<R>> {
    let mut head = Vec::new();
    input.by_ref().take(2).read_to_end(&mut head)?;
    let encoding = match head[..] {
        [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
        [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
        _ => None,
    };
    if head == [0xef, 0xbb] {
        input.by_ref().take(1).read_to_end(&mut head)?;
        head.drain(..if head == [0xef, 0xbb, 0xbf] { 3 } else { 0 });
    }
    if head == b"PK" {
        input.by_ref().take(2).read_to_end(&mut head)?;
    }
    let (is_zip, input) = (head == b"PK\x03\x04", Cursor::new(head).chain(input));
    let mut decoder = DecodeReaderBytesBuilder::new();
    Ok(match encoding {
        Some(_) => Input::Utf16(decoder.encoding(encoding).strip_bom(true).build(input)),
        None if is_zip => Input::Zip(input),
        None => Input::Bytes(input),
    })
}

/// `bytes` as UTF-8, or else as Windows-1252.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

impl<R: Read> Read for Source<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}

impl<R: Read> BufRead for Source<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.allowance == 0 {
            self.fail(format!("this element is longer than the limit of {} MiB", MAX_LINE >> 20));
        }
        self.peek(0);
        Ok(self.buffered())
    }

    fn consume(&mut self, count: usize) {
        self.allowance = self.allowance.saturating_sub(count);
        self.skip(count, memchr::memchr_iter(b'\n', &self.buffered()[..count]).count());
    }
}
