//! Undoes lz-string's `compressToBase64`, a variant of LZW over UTF-16 code units.
//!
//! The output of LZW can grow with the square of its input, and the crate `lz-str` sets no bound on
//! it. Here every phrase of the dictionary is a range of the output, so one limit bounds both.

use std::ops::Range;

/// The codes that name no phrase: a new character of 8 bits, one of 16 bits, and the end.
const NARROW: usize = 0;
const WIDE: usize = 1;
const END: usize = 2;
const FIRST_PHRASE: usize = 3;

/// Why a payload holds no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Damage {
    CutShort,
    Corrupt,
    TooLong,
}

/// The text in `sextets`, the values of the base-64 digits, if it has at most `limit` code units.
pub(super) fn decompress(sextets: &[u8], limit: usize) -> Result<String, Damage> {
    let mut bits = Bits { sextets, read: 0 };
    let (mut text, mut phrases) = (Vec::<u16>::new(), Vec::<Range<usize>>::new());
    let mut previous: Option<Range<usize>> = None;
    loop {
        // The writer is one phrase ahead: it has already extended the previous one.
        let codes = FIRST_PHRASE + phrases.len() + usize::from(previous.is_some());
        let start = text.len();
        match bits.number(usize::BITS - (codes - 1).leading_zeros())? {
            END => return Ok(String::from_utf16_lossy(&text)),
            code @ (NARROW | WIDE) => {
                text.push(bits.number(if code == WIDE { 16 } else { 8 })? as u16);
                phrases.push(start..start + 1);
            }
            code => match (phrases.get(code - FIRST_PHRASE), &previous) {
                (Some(phrase), _) => text.extend_from_within(phrase.clone()),
                (None, Some(previous)) if code == codes - 1 => {
                    text.extend_from_within(previous.clone());
                    text.push(text[start]);
                }
                _ => return Err(Damage::Corrupt),
            },
        }
        if text.len() > limit {
            return Err(Damage::TooLong);
        }
        let extended = previous.replace(start..text.len()).map(|it| it.start..it.end + 1);
        phrases.extend(extended);
    }
}

struct Bits<'a> {
    sextets: &'a [u8],
    read: usize,
}

impl Bits<'_> {
    /// The next `width` bits. Digits give up their highest bit first, and numbers take their lowest.
    fn number(&mut self, width: u32) -> Result<usize, Damage> {
        (0..width).try_fold(0, |number, place| {
            let sextet = self.sextets.get(self.read / 6).ok_or(Damage::CutShort)?;
            let bit = usize::from(sextet >> (5 - self.read % 6) & 1);
            self.read += 1;
            Ok(number | bit << place)
        })
    }
}
