//! Symmetric patterns of clues.

use strum::{Display, EnumString, VariantNames};
use sudoku_puzzle::{Board, Cell, Position};

/// A map that takes the pattern of clues in each grid to itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, EnumString, VariantNames)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Symmetry {
    /// Any pattern.
    #[default]
    None,
    /// A half turn.
    Rotate180,
    /// A quarter turn.
    Rotate90,
    /// Left and right swapped.
    Mirror,
    /// Rows and columns swapped.
    Diagonal,
}

impl Symmetry {
    /// The sets of cells that are clues or empty together, in reading order.
    pub(super) fn orbits(self, board: &Board) -> Vec<Vec<Cell>> {
        let orbit = |start: Cell| -> Vec<Cell> {
            let next = |&cell: &Cell| self.image(board, cell).filter(|&image| image != start);
            std::iter::successors(Some(start), next).collect()
        };
        board.cells().map(orbit).filter(|orbit| orbit.iter().min() == orbit.first()).collect()
    }

    /// Whether it takes every cell of `board` to a cell, as it does in any square grid.
    pub(super) fn fits(self, board: &Board) -> bool {
        board.shape().is_square() || board.cells().all(|cell| self.image(board, cell).is_some())
    }

    /// The most cells that an orbit can have.
    pub(super) fn order(self) -> usize {
        match self {
            Self::None => 1,
            Self::Rotate90 => 4,
            Self::Rotate180 | Self::Mirror | Self::Diagonal => 2,
        }
    }

    /// Where it takes `cell`, unless that is a hole or off the canvas. Helper cells stay.
    fn image(self, board: &Board, cell: Cell) -> Option<Cell> {
        let (shape, Position { grid, row, column }) = (board.shape(), board.position(cell));
        let (row, column) = match self {
            _ if grid >= shape.grids() => (row, column),
            Self::None => (row, column),
            Self::Rotate180 => (shape.rows() - 1 - row, shape.columns() - 1 - column),
            Self::Rotate90 => (column, shape.rows() - 1 - row),
            Self::Mirror => (row, shape.columns() - 1 - column),
            Self::Diagonal => (column, row),
        };
        shape.cell_on(Position { grid, row, column })
    }
}
