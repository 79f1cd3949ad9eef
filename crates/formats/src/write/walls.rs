//! The thick lines around boxes and jigsaw regions.

use sudoku_puzzle::Shape;

/// Where the thick lines of a grid run. Rows and columns go up to N, for the far edges.
pub(super) struct Walls<'a>(pub(super) &'a Shape);

impl Walls<'_> {
    pub(super) fn is_above(&self, row: usize, column: usize) -> bool {
        self.area(row.wrapping_sub(1), column) != self.area(row, column)
    }

    pub(super) fn is_left_of(&self, row: usize, column: usize) -> bool {
        self.area(row, column.wrapping_sub(1)) != self.area(row, column)
    }

    /// The box or region of a cell, and none outside the grid.
    fn area(&self, row: usize, column: usize) -> Option<usize> {
        let (size, box_shape) = (self.0.size(), self.0.box_shape());
        (row < size && column < size).then(|| match self.0.regions() {
            Some(regions) => regions.labels()[row * size + column].into(),
            None if !self.0.has_boxes() => 0,
            None => row / box_shape.height() * size + column / box_shape.width(),
        })
    }
}
