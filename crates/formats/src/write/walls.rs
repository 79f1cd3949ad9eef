//! The thick lines around grids, boxes and regions.

use sudoku_puzzle::{Cell, Position, Puzzle, Shape};

/// The helper group that holds the region of each cell, where the regions are to be found.
pub(super) const FOUND_REGIONS: &str = "CC";

/// A row and a column. Those before the first have wrapped around, and so lie outside.
type Place = (usize, usize);

/// Where the thick lines of a grid run. Rows and columns go one past the last, for the far edges.
pub(super) struct Walls<'a> {
    shape: &'a Shape,
    /// The linked grid, or after those the group of helper cells.
    grid: usize,
    /// The region of each cell, where regions take the place of boxes.
    regions: Option<Vec<u16>>,
}

impl<'a> Walls<'a> {
    /// Those of one `grid` of `puzzle`. Regions that are to be found have walls once all are.
    pub(super) fn new(puzzle: &'a Puzzle, grid: usize) -> Self {
        let shape = puzzle.board().shape();
        let found = shape.helper_group(FOUND_REGIONS).filter(|cells| cells.len() == shape.area());
        let found = found
            .and_then(|cells| cells.iter().map(|&cell| Some(puzzle.get(cell)?.number())).collect());
        Self { shape, grid, regions: found.or_else(|| Some(shape.regions()?.labels().to_vec())) }
    }

    pub(super) fn has_regions(&self) -> bool {
        self.regions.is_some()
    }

    /// The rows and the columns of the grid.
    pub(super) fn extent(&self) -> (usize, usize) {
        let shape = self.shape;
        let Some(group) = self.grid.checked_sub(shape.grids()) else {
            return (shape.rows(), shape.columns());
        };
        let group = &shape.helper_groups()[group];
        let columns = group.columns.unwrap_or(shape.columns()).min(group.cells);
        (group.cells.div_ceil(columns), columns)
    }

    /// The cell at this place, unless it is a hole or outside.
    pub(super) fn cell(&self, row: usize, column: usize) -> Option<Cell> {
        self.shape.cell_on(Position { grid: self.grid, row, column })
    }

    pub(super) fn is_above(&self, row: usize, column: usize) -> bool {
        self.is_between((row.wrapping_sub(1), column), (row, column))
    }

    pub(super) fn is_left_of(&self, row: usize, column: usize) -> bool {
        self.is_between((row, column.wrapping_sub(1)), (row, column))
    }

    fn is_between(&self, a: Place, b: Place) -> bool {
        let shape = self.shape;
        match (self.cell(a.0, a.1), self.cell(b.0, b.1), &self.regions) {
            (None, None, _) => false,
            (None, ..) | (_, None, _) => true,
            _ if self.grid >= shape.grids() => false,
            (Some(a), Some(b), Some(regions)) => {
                regions[a.index() % shape.area()] != regions[b.index() % shape.area()]
            }
            _ => shape.corners().iter().any(|&at| self.box_of(a, at) != self.box_of(b, at)),
        }
    }

    /// The box of `place` in the overlapping grid with this top left corner, if it lies in that.
    fn box_of(&self, place: Place, (top, left): Place) -> Option<Place> {
        let ((rows, columns), boxes) = (self.shape.sides(), self.shape.box_shape());
        let (row, column) = (place.0.checked_sub(top)?, place.1.checked_sub(left)?);
        (row < rows && column < columns).then(|| match self.shape.has_boxes() {
            true => (row / boxes.height(), column / boxes.width()),
            false => (0, 0),
        })
    }

    /// Whether `cell` lies in several of the overlapping grids.
    pub(super) fn is_shared(&self, cell: Cell) -> bool {
        let Position { grid, row, column } = self.shape.position(cell);
        let mut grids =
            self.shape.corners().iter().filter_map(|&at| self.box_of((row, column), at));
        grid < self.shape.grids() && grids.nth(1).is_some()
    }
}
