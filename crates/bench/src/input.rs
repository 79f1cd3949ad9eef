//! A file of puzzles to measure on, and the shapes that the experiments use.

use std::path::PathBuf;

use sudoku_formats::{Format, Sheet, Style, Terminal, render};
use sudoku_puzzle::{Board, BoxShape, Puzzle, Shape};

/// A file and the puzzles in it.
#[derive(Debug)]
pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    pub(crate) puzzles: Vec<Puzzle>,
    /// Whether every puzzle is known to have a solution, so that `none` is a wrong answer.
    pub(crate) is_solvable: bool,
}

/// `puzzles` as the text of a file: plain 9x9 grids one to a line, variants as JSON, all else as CSV.
pub(crate) fn text_of(puzzles: &[Puzzle]) -> Vec<u8> {
    let format = if puzzles.iter().all(is_plain_9x9) {
        Format::Line
    } else if puzzles.iter().all(|puzzle| puzzle.board().is_classic()) {
        Format::Csv
    } else {
        Format::Json
    };
    let mut text = Vec::new();
    for puzzle in puzzles {
        render(&Sheet::new(puzzle), &Style::new(format), &Terminal::default(), &mut text);
    }
    text
}

/// Whether this is one classic 9x9 grid, which is all that qqwing can read.
pub(crate) fn is_plain_9x9(puzzle: &Puzzle) -> bool {
    puzzle.board().is_classic() && *puzzle.board().shape() == shape(3, 3, 1)
}

/// The puzzle without clues that has `grids` grids and boxes of `height` by `width`.
pub(crate) fn empty(height: usize, width: usize, grids: usize) -> Puzzle {
    Puzzle::empty(Board::new(shape(height, width, grids)))
}

pub(crate) fn shape(height: usize, width: usize, grids: usize) -> Shape {
    let shape = BoxShape::new(height, width).and_then(|boxes| Shape::new(boxes).with_grids(grids));
    shape.expect("the experiments name only valid shapes")
}

/// The side of a square box, and the number of linked grids.
pub(crate) type Kind = (usize, usize);

/// A size in words, such as `25x25`, for boxes of `k` by `k`.
pub(crate) fn size_name(k: usize) -> String {
    format!("{0}x{0}", k * k)
}

/// A kind in words, such as `9x9`, `9x9 pair` or `9x9, 5 linked grids`.
pub(crate) fn kind_name((k, grids): Kind) -> String {
    match grids {
        1 => size_name(k),
        2 => format!("{} pair", size_name(k)),
        _ => format!("{}, {grids} linked grids", size_name(k)),
    }
}
