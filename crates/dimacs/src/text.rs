//! Turns UTF-16, which PowerShell's `>` writes, into UTF-8. Any other input passes through.

use std::io::{self, BufRead};

/// Buffered input as UTF-8.
pub(crate) struct Text<R> {
    input: R,
    charset: Charset,
    /// What has been taken from the input and is handed out from `start` on.
    decoded: Vec<u8>,
    start: usize,
}

#[derive(Clone, Copy)]
enum Charset {
    /// Nothing has been read yet.
    Unknown,
    /// UTF-8, whose first bytes were taken to tell it from UTF-16 and wait in `decoded`.
    Utf8Start,
    Utf8,
    /// With the function that makes a code unit from two bytes.
    Utf16(fn([u8; 2]) -> u16),
}

impl<R: BufRead> Text<R> {
    pub(crate) fn new(input: R) -> Self {
        Self { input, charset: Charset::Unknown, decoded: Vec::new(), start: 0 }
    }

    /// As [`BufRead::fill_buf`].
    #[inline]
    pub(crate) fn fill_buf(&mut self) -> io::Result<&[u8]> {
        match self.charset {
            Charset::Utf8 => self.input.fill_buf(),
            _ => self.fill_decoded(),
        }
    }

    /// As [`BufRead::consume`].
    #[inline]
    pub(crate) fn consume(&mut self, count: usize) {
        match self.charset {
            Charset::Utf8 => self.input.consume(count),
            _ => self.start += count,
        }
    }

    #[cold]
    fn fill_decoded(&mut self) -> io::Result<&[u8]> {
        if self.start == self.decoded.len() {
            self.decoded.clear();
            self.start = 0;
            match self.charset {
                Charset::Unknown => self.detect()?,
                Charset::Utf16(unit) => self.decode_character(unit)?,
                Charset::Utf8Start | Charset::Utf8 => {
                    self.charset = Charset::Utf8;
                    return self.input.fill_buf();
                }
            }
        }
        Ok(&self.decoded[self.start..])
    }

    /// Tells UTF-16 by its byte-order mark, or by the zero byte in its first character.
    fn detect(&mut self) -> io::Result<()> {
        let (bytes, length) = self.two_bytes()?;
        let unit: fn([u8; 2]) -> u16 = match bytes[..length] {
            [0xff, 0xfe] | [1..=0x7f, 0] => u16::from_le_bytes,
            [0xfe, 0xff] | [0, 1..=0x7f] => u16::from_be_bytes,
            _ => {
                self.charset = Charset::Utf8Start;
                self.decoded.extend_from_slice(&bytes[..length]);
                return Ok(());
            }
        };
        self.charset = Charset::Utf16(unit);
        self.push_decoded(&[unit(bytes)]);
        Ok(())
    }

    fn decode_character(&mut self, unit: fn([u8; 2]) -> u16) -> io::Result<()> {
        const HIGH_SURROGATES: std::ops::Range<u16> = 0xd800..0xdc00;
        match self.code_unit(unit)? {
            Some(first) if HIGH_SURROGATES.contains(&first) => {
                let second = self.code_unit(unit)?.unwrap_or(first);
                self.push_decoded(&[first, second]);
            }
            Some(only) => self.push_decoded(&[only]),
            None => {}
        }
        Ok(())
    }

    fn push_decoded(&mut self, units: &[u16]) {
        for character in char::decode_utf16(units.iter().copied()) {
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            self.decoded.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }

    fn code_unit(&mut self, unit: fn([u8; 2]) -> u16) -> io::Result<Option<u16>> {
        match self.two_bytes()? {
            (_, 0) => Ok(None),
            (bytes, 2) => Ok(Some(unit(bytes))),
            _ => Err(io::Error::other("the UTF-16 text ends in the middle of a character")),
        }
    }

    /// The next two bytes, and how many of them came before the end.
    fn two_bytes(&mut self) -> io::Result<([u8; 2], usize)> {
        let (mut bytes, mut length) = ([0; 2], 0);
        while length < bytes.len() {
            match self.input.read(&mut bytes[length..]) {
                Ok(0) => break,
                Ok(count) => length += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok((bytes, length))
    }
}
