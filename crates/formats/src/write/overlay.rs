//! What is pointed out on top of a puzzle: a step of a solve, or a conflict.

use sudoku_puzzle::{Cell, Clue};

/// Cells, candidates and markings that a picture points out, and the words that go with them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlay {
    /// The cells. Of several roles for one cell, the last counts.
    pub cells: Vec<(Cell, Role)>,
    /// The candidates, which show at the places of their pencil marks.
    pub candidates: Vec<(Clue, Role)>,
    /// The links of a chain.
    pub links: Vec<Link>,
    /// The markings, by their indices among the board's.
    pub markings: Vec<usize>,
    /// The words under the grid.
    pub caption: String,
    /// What a PDF calls the picture, in place of `Puzzle` and its number.
    pub name: Option<String>,
}

/// The part that a cell or a candidate plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// It lies where to look, as in a house that is cited.
    Area,
    /// It is part of the pattern. In a chain, it is taken to be true.
    Cause,
    /// It stands apart in the pattern, as a fin does. In a chain, it is taken to be false.
    Contrast,
    /// It gets its value.
    Placed,
    /// It is ruled out.
    Removed,
}

/// An arrow from one candidate to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// Where it starts.
    pub from: Clue,
    /// Where it ends.
    pub to: Clue,
    /// Whether one of the two must be true. A weak link is dashed.
    pub is_strong: bool,
}
