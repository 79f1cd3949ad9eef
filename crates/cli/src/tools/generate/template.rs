//! Reads templates. Each mark is turned into a clue, and the usual reader does the rest, so that a
//! template may be in any layout that a puzzle may be in.

use std::{io::Read, path::Path, sync::Arc};

use sudoku_engine::{
    Puzzle,
    formats::{Entry, ReadOptions, Reader},
    puzzle::Board,
};

use crate::{
    exit::Failure,
    input::{self, Found},
};

/// More than a template of the largest grid takes.
const MAX_BYTES: u64 = 1 << 26;

/// The templates in `path`, as puzzles that have a clue in each marked cell.
pub(super) fn read(path: &Path, options: &ReadOptions) -> Result<Vec<Found>, Failure> {
    let (mut text, source) = (Vec::new(), Arc::<str>::from(input::name(path)));
    let read = input::open(path, "a template")?.take(MAX_BYTES + 1).read_to_end(&mut text);
    if read.map_err(|error| format!("cannot read {source}: {error}"))? as u64 > MAX_BYTES {
        return Err(format!("{source}: templates may take up to {} MB", MAX_BYTES >> 20).into());
    }
    let mut rows: Vec<&mut [u8]> =
        text.split_mut(|byte| b"\r\n".contains(byte)).filter(|line| is_row(line)).collect();
    // Where dots stand for the empty cells, 0 is a digit like any other.
    let is_zero_a_mark = rows.iter().any(|row| row.contains(&b'.'));
    rows.iter_mut().for_each(|row| level_marks(row, is_zero_a_mark));

    let mut options = options.clone();
    options.symbols = None;
    let entries = |options| Reader::new(&text[..], &source, options).collect::<Result<Vec<_>, _>>();
    let entries = entries(options.clone()).or_else(|error| {
        // The template of one grid also serves for each of several linked ones.
        let Some(grids) = options.grids.replace(1) else { return Err(error) };
        let singles = entries(options).ok();
        singles.and_then(|all| all.into_iter().map(|it| repeated(it, grids)).collect()).ok_or(error)
    })?;
    Ok(entries.into_iter().map(|entry| Found { entry, source: source.clone() }).collect())
}

/// `entry` with its grid this many times, unless it has markings, which belong to one grid.
fn repeated(mut entry: Entry, grids: usize) -> Option<Entry> {
    let board = Some(entry.puzzle.board()).filter(|board| board.markings().is_empty())?;
    let linked = Board::new(board.shape().clone().with_grids(grids).ok()?);
    entry.puzzle = Puzzle::new(linked, entry.puzzle.cells().repeat(grids));
    Some(entry)
}

/// Whether `line` may hold cells, unlike a comment, a setting, a link or a line of JSON or XML.
fn is_row(line: &[u8]) -> bool {
    !line.starts_with(b"N4Ig") && !line.iter().any(|byte| b"#:=\"<".contains(byte))
}

/// Turns every mark into a 1, which is a value at any size. A number of two digits becomes 11,
/// except for 10, since 11 is too high for a 10x10.
fn level_marks(row: &mut [u8], is_zero_a_mark: bool) {
    for word in row.split_mut(|byte| b" \t,;|".contains(byte)).filter(|word| *word != b"10") {
        for byte in word {
            if matches!(byte, b'x' | b'X' | b'1'..=b'9') || *byte == b'0' && is_zero_a_mark {
                *byte = b'1';
            }
        }
    }
}
