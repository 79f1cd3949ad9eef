//! Where the cells of a shape are: their rows, columns, neighbours and regions.

use crate::{Cell, Position, Regions, Rule, Shape};

impl Shape {
    /// The number of cells of all grids together.
    #[inline]
    pub fn cell_count(&self) -> usize {
        self.grids() * self.size() * self.size()
    }

    /// Where `cell` is.
    #[inline]
    pub fn position(&self, cell: Cell) -> Position {
        let (n, index) = (self.size(), cell.index());
        Position { grid: index / (n * n), row: index / n % n, column: index % n }
    }

    /// The cell at `position`.
    #[inline]
    pub fn cell_at(&self, Position { grid, row, column }: Position) -> Cell {
        Cell::from_index((grid * self.size() + row) * self.size() + column)
    }

    /// What people call `cell`: `r1c2`, or `g2r1c2` in the second of several grids.
    pub fn cell_name(&self, cell: Cell) -> String {
        let position = self.position(cell);
        match self.grids() {
            1 => position.to_string(),
            _ => format!("g{}{position}", position.grid + 1),
        }
    }

    /// The cells that share a side with `cell`, in reading order.
    #[doc(hidden)]
    pub fn side_neighbours(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        let at = self.position(cell);
        [(-1, 0), (0, -1), (0, 1), (1, 0)].into_iter().filter_map(move |(down, right)| {
            let inside =
                |index: usize, step| index.checked_add_signed(step).filter(|&i| i < self.size());
            let (row, column) = (inside(at.row, down)?, inside(at.column, right)?);
            Some(self.cell_at(Position { row, column, ..at }))
        })
    }

    /// The number of the box or jigsaw region of `cell` within its grid, if it has one. Boxes one
    /// cell thick count, so the regions of a grid of prime size are its rows.
    #[doc(hidden)]
    pub fn region_of(&self, cell: Cell) -> Option<usize> {
        let Position { row, column, .. } = self.position(cell);
        let (height, width) = (self.box_shape().height(), self.box_shape().width());
        match self.regions().map(|regions| regions.labels()[row * self.size() + column]) {
            Some(Regions::NONE) => None,
            Some(label) => Some(label.into()),
            None if self.rules().contains(Rule::Latin) => None,
            None => Some(row / height * height + column / width),
        }
    }

    /// The cells of the region of `cell` in reading order, or none if it has no region.
    pub(crate) fn region_around(&self, cell: Cell) -> Vec<Cell> {
        let (area, region) = (self.size().pow(2), self.region_of(cell));
        let grid = (0..area).map(|offset| Cell::from_index(cell.index() / area * area + offset));
        grid.filter(|&other| region.is_some() && self.region_of(other) == region).collect()
    }
}
