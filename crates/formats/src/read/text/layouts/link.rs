//! A link to f-puzzles or SudokuPad, or the payload of one.

use crate::{
    fpuzzles,
    read::{
        raw_puzzle::RawPuzzle,
        text::{
            line::Line,
            reading::{Attempt, Hints, Reading},
        },
    },
};

pub(super) fn read(line: &Line, _: &Hints) -> Vec<Attempt> {
    if !line.text.bytes().any(|byte| byte == b'/' || byte.is_ascii_uppercase())
        || !fpuzzles::is_link(&line.text)
    {
        return Vec::new();
    }
    vec![Ok(Reading::new(RawPuzzle::of_fpuzzles(line.number, fpuzzles::read_link(&line.text))))]
}
