//! Puzzles from and to a string. The `formats` crate has streams, options, and remarks on guesses.

use sudoku_formats::{Format, ReadError, ReadOptions, Reader, Sheet, Style, Terminal, render};
use sudoku_puzzle::Puzzle;

/// The first puzzle in `text`, in whatever layout that is. [`read_all`] gives the others too.
///
/// ```
/// let puzzle = sudoku_engine::read("0,0,0,0\n0,1,0,0\n1,0,4,3\n0,3,1,0\n")?;
/// assert_eq!((puzzle.board().size(), puzzle.clues().count()), (4, 6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(text: &str) -> Result<Puzzle, ReadError> {
    let first = Reader::new(text.as_bytes(), "text", ReadOptions::default()).next();
    Ok(first.expect("a reader yields an error where there is no puzzle")?.puzzle)
}

/// Every puzzle in `text`, or the error of the first that cannot be read.
///
/// ```
/// let puzzles = sudoku_engine::read_all(".....1..1.43.31.\n12..34.1...2....\n")?;
/// assert_eq!(puzzles.iter().map(|it| it.clues().count()).collect::<Vec<_>>(), [6, 6]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_all(text: &str) -> Result<Vec<Puzzle>, ReadError> {
    let entries = Reader::new(text.as_bytes(), "text", ReadOptions::default());
    entries.map(|entry| Ok(entry?.puzzle)).collect()
}

/// `puzzle` in the layout `format`.
pub fn write(puzzle: &Puzzle, format: Format) -> String {
    let mut text = Vec::new();
    render(&Sheet::new(puzzle), &Style::new(format), &Terminal::default(), &mut text);
    String::from_utf8_lossy(&text).into_owned()
}
