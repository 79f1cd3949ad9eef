//! The short way through a batch of 81-character lines. It takes a line only if the long way would
//! make the same entry of it.

use std::io::Read;

use sudoku_puzzle::{Board, Canvas, Puzzle, Value};

use super::{Entry, entry, source::Source};
use crate::{Format, Style, settings::Settings};

const CELLS: usize = 81;

pub(super) struct Quick {
    board: Board,
    is_box_guessed: bool,
}

impl Quick {
    /// The short way, if the flags allow single 9x9 grids in digits.
    pub(super) fn new(format: Option<Format>, flags: &Settings) -> Option<Self> {
        let is_plain = flags.symbols.is_none()
            && flags.canvas == Canvas::default()
            && flags.grids.is_none_or(|grids| grids == 1);
        (is_plain && format != Some(Format::Json)).then_some(())?;
        let board = Board::new(entry::shape(9, 1, flags.box_shape, flags).ok()?);
        Some(Self { board, is_box_guessed: flags.box_shape.is_none() })
    }

    #[inline]
    pub(super) fn read<R: Read>(&self, source: &mut Source<R>) -> Option<Entry> {
        let (cells, rest) = source.buffered().split_first_chunk::<CELLS>()?;
        // Without branches, so that the compiler checks many bytes at a time.
        let all = |is_cell: fn(u8) -> bool| cells.iter().fold(true, |all, &b| all & is_cell(b));
        let is_plain =
            all(|b| (b == b'.') | matches!(b, b'1'..=b'9')) || all(|b| b.is_ascii_digit());
        // The first label of a jigsaw's map fills a region, and so also a neighbour.
        let may_be_map = (cells[0] == cells[1] || cells[0] == cells[9])
            && cells.iter().fold(0, |count, &b| count + u8::from(b == cells[0])) == 9;
        if !is_plain || may_be_map || rest.first() != Some(&b'\n') {
            return None;
        }
        let cells = cells.iter().map(|byte| Value::new(byte.saturating_sub(b'0').into())).collect();
        let entry = Entry {
            puzzle: Puzzle::new(self.board.clone(), cells),
            style: Style::new(Format::Line),
            line: source.line,
            title: None,
            author: None,
            prose: None,
            solution: None,
            has_drawings: false,
            is_fpuzzles: false,
            is_box_guessed: self.is_box_guessed,
        };
        source.skip(CELLS + 1, 1);
        Some(entry)
    }
}
