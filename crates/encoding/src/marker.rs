//! Helper variables with fixed values, which let a model be read safely without its CNF.
//!
//! Solvers drop a CNF's comments, so all that reaches `sudoku-decode` through a plain pipe is the
//! model. Under dense or decimal numbering, the variables of the grids are followed by one of:
//!
//! - nothing, if the formula has no helpers;
//! - the *seal*, a fixed pattern that shows where the grids end, so that other helpers are never
//!   taken for a grid, nor a broken grid for helpers;
//! - an *attachment*: the puzzle itself as compressed text, where markings and the like could not
//!   be worked out from the grids.
//!
//! A compact model cannot be read alone. It is *padded* until it does not end where some grids
//! would, so that it is refused.

use miniz_oxide::{deflate::compress_to_vec_zlib, inflate::decompress_to_vec_zlib_with_limit};
use sudoku_dimacs::{Model, Var};

use crate::{DecodeError, positional::Positional};

/// No grid starts like this, even with a few values flipped: its first row has one true variable.
/// CNF files outlive releases, so the pattern never changes.
const SEAL: [bool; 16] = {
    let (t, f) = (true, false);
    [t, t, t, t, f, t, t, f, t, t, t, f, f, t, f, t]
};

/// The first bytes of an attachment. Its length in four bytes and the zlib data follow.
const ATTACHMENT: &[u8] = b"\xffsudoku\xff";
const BEST_COMPRESSION: u8 = 9;
/// The most text that an attachment may unpack to: as much as the comments of a CNF may hold.
const MAX_TEXT: usize = 64 << 20;

/// The fixed values of a formula's first helpers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marker {
    pub(crate) values: Vec<bool>,
    pub(crate) is_attachment: bool,
}

impl Marker {
    /// The seal or the padding for a formula with these variables.
    pub(crate) fn plain(is_positional: bool, last_candidate: u64, helpers: u64) -> Self {
        let values = match (is_positional, helpers) {
            (true, 0) => Vec::new(),
            (true, _) => SEAL.to_vec(),
            (false, _) => {
                (last_candidate + helpers..).take_while(needs_pad).map(|_| false).collect()
            }
        };
        Self { values, is_attachment: false }
    }

    /// The attachment that holds `text`.
    pub(crate) fn attaching(text: &str) -> Self {
        let data = compress_to_vec_zlib(text.as_bytes(), BEST_COMPRESSION);
        let bytes = [ATTACHMENT, &(data.len() as u32).to_be_bytes(), &data].concat();
        let bits = |byte: u8| (0..8).rev().map(move |place| byte >> place & 1 == 1);
        Self { values: bytes.into_iter().flat_map(bits).collect(), is_attachment: true }
    }
}

/// Not every solver takes a formula without variables, so that is padded as well.
fn needs_pad(&last: &u64) -> bool {
    last == 0 || Positional::all_within(last).any(|numbering| numbering.last() == last)
}

/// Whether the grids of `model` end where those of `numbering` do.
pub(crate) fn grids_end_with(numbering: Positional, model: &Model) -> bool {
    let (last, length) = (numbering.last(), u64::from(model.variables()));
    let agrees = |(number, value)| model.value(Var::new(number as u32)) == Some(value);
    // Grids up to 2x2 need no helpers, since "at most one of two" is a single clause.
    let has_room = numbering.size > 2 && length >= last + SEAL.len() as u64;
    length == last || (has_room && (last + 1..).zip(SEAL).all(agrees))
}

/// Whether `model` has the seal, or an attachment, and so comes from a formula of ours.
pub(crate) fn is_in(model: &Model) -> bool {
    let length = u64::from(model.variables());
    let is_sealed = |it: Positional| it.last() < length && grids_end_with(it, model);
    Positional::all_within(length).any(is_sealed) || attachment(model) != Ok(None)
}

/// The text that is attached to `model`, if any, and the last variable before it.
pub(crate) fn attachment(model: &Model) -> Result<Option<(String, u64)>, DecodeError> {
    // Where the grids of a canvas end is only known from the attachment, so it is looked for.
    let mut windows = (1..=model.variables()).scan(0_u64, |window, number| {
        *window = *window << 1 | u64::from(model.value(Var::new(number)) == Some(true));
        Some(window.to_be_bytes())
    });
    let Some(end) = windows.position(|window| window == ATTACHMENT) else { return Ok(None) };
    let last = (end + 1 - 8 * ATTACHMENT.len()) as u64;

    let mut bytes = bytes(model, last).skip(ATTACHMENT.len());
    let length = bytes.by_ref().take(4).fold(0, |length, byte| length << 8 | usize::from(byte));
    let data: Vec<u8> = bytes.take(length).collect();
    let text = decompress_to_vec_zlib_with_limit(&data, MAX_TEXT).ok();
    let text = text.and_then(|text| String::from_utf8(text).ok());
    Ok(Some((text.ok_or(DecodeError::DamagedAttachment)?, last)))
}

/// The bytes that the variables after `last` spell, up to the first one without a value.
fn bytes(model: &Model, last: u64) -> impl Iterator<Item = u8> {
    let mut bits = (last as u32 + 1..=model.variables()).map(|it| model.value(Var::new(it)));
    std::iter::from_fn(move || {
        (0..8).try_fold(0, |byte, _| Some(byte << 1 | u8::from(bits.next()??)))
    })
}
