//! Where the cells of a shape are: their rows, columns, neighbours and regions.
//!
//! Cells are numbered in reading order without the holes, grid after grid. The helper cells come
//! last, and each group of them has positions of its own, as if it were a further grid.

use crate::{Cell, HelperGroup, Position, Regions, Rule, Shape};

impl Shape {
    /// The rows of the canvas.
    #[inline]
    pub fn rows(&self) -> usize {
        self.layout().map_or(self.size(), |layout| layout.extent.0)
    }

    /// The columns of the canvas.
    #[inline]
    pub fn columns(&self) -> usize {
        self.layout().map_or(self.size(), |layout| layout.extent.1)
    }

    /// The rows and columns of each of the overlapping grids, or of the only one.
    #[doc(hidden)]
    pub fn sides(&self) -> (usize, usize) {
        self.layout().map_or((self.size(), self.size()), |layout| layout.sides)
    }

    /// The top left corner of each of the overlapping grids, or of the only one, from 0.
    #[doc(hidden)]
    pub fn corners(&self) -> &[(usize, usize)] {
        self.layout().map_or(&[(0, 0)], |layout| &layout.corners)
    }

    /// The number of cells of one of the linked grids.
    #[inline]
    pub fn area(&self) -> usize {
        self.layout().map_or(self.size() * self.size(), |layout| layout.places.len())
    }

    /// The number of cells of all grids together, without the helper cells.
    #[inline]
    pub fn grid_cell_count(&self) -> usize {
        self.grids() * self.area()
    }

    /// The number of cells of all grids together, and of the helper cells.
    #[inline]
    pub fn cell_count(&self) -> usize {
        self.grid_cell_count() + self.helper_groups().iter().map(|it| it.cells).sum::<usize>()
    }

    /// Where `cell` is.
    #[inline]
    pub fn position(&self, cell: Cell) -> Position {
        let (n, index) = (self.size(), cell.index());
        let Some(layout) = self.layout() else {
            return Position { grid: index / (n * n), row: index / n % n, column: index % n };
        };
        if let Some((group, place)) = self.helper_place(cell) {
            let columns = self.helper_groups()[group].columns.unwrap_or(self.columns());
            let grid = self.grids() + group;
            return Position { grid, row: place / columns, column: place % columns };
        }
        let (row, column) = layout.places[index % self.area()];
        Position { grid: index / self.area(), row: row.into(), column: column.into() }
    }

    /// The cell at `position`.
    ///
    /// # Panics
    /// If that is a hole of a canvas, or outside it.
    #[inline]
    pub fn cell_at(&self, position @ Position { grid, row, column }: Position) -> Cell {
        match self.layout() {
            None => Cell::from_index((grid * self.size() + row) * self.size() + column),
            Some(_) => self.cell_on(position).expect("there is a cell at that position"),
        }
    }

    /// The cell at this position, unless it is a hole or outside.
    #[inline]
    pub fn cell_on(&self, Position { grid, row, column }: Position) -> Option<Cell> {
        if let Some(group) = grid.checked_sub(self.grids()) {
            let (first, group) = self.helpers_with_starts().nth(group)?;
            let columns = group.columns.unwrap_or(self.columns());
            let place = row.checked_mul(columns)?.checked_add(column)?;
            let is_inside = column < columns && place < group.cells;
            return is_inside.then(|| Cell::from_index(first + place));
        }
        if row >= self.rows() || column >= self.columns() {
            return None;
        }
        let offset = match self.layout() {
            Some(layout) => layout.offset(row, column)?,
            None => row * self.size() + column,
        };
        Some(Cell::from_index(grid * self.area() + offset))
    }

    /// The cell that lies so many rows `down` and columns to the `right` of `cell`, if there is one.
    #[doc(hidden)]
    #[inline]
    pub fn moved(&self, cell: Cell, down: isize, right: isize) -> Option<Cell> {
        let at = self.position(cell);
        let (row, column) =
            (at.row.checked_add_signed(down)?, at.column.checked_add_signed(right)?);
        self.cell_on(Position { row, column, ..at })
    }

    /// What people call `cell`: `r1c2`, `g2r1c2` in the second of several grids, or `VA3` for a
    /// helper cell.
    pub fn cell_name(&self, cell: Cell) -> String {
        let position = self.position(cell);
        match self.helper_place(cell).map(|(group, place)| (&self.helper_groups()[group], place)) {
            Some((HelperGroup { name, cells: 1, .. }, _)) => name.clone(),
            Some((group, place)) => format!("{}{}", group.name, place + 1),
            None if self.grids() == 1 => position.to_string(),
            None => format!("g{}{position}", position.grid + 1),
        }
    }

    /// The cells that share a side with `cell`, in reading order.
    #[doc(hidden)]
    pub fn side_neighbours(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        let steps = [(-1, 0), (0, -1), (0, 1), (1, 0)];
        steps.into_iter().filter_map(move |(down, right)| self.moved(cell, down, right))
    }

    /// The groups of helper cells.
    pub fn helper_groups(&self) -> &[HelperGroup] {
        &self.canvas().helpers
    }

    /// The helper cells of the group with this `name`.
    pub fn helper_group(&self, name: &str) -> Option<Vec<Cell>> {
        let (first, group) = self.helpers_with_starts().find(|(_, group)| group.name == name)?;
        Some((first..first + group.cells).map(Cell::from_index).collect())
    }

    /// The helper cell with a `name` such as `VA3`. The only cell of a group needs no number.
    pub fn helper_named(&self, name: &str) -> Option<Cell> {
        let letters = name.trim_end_matches(|it: char| it.is_ascii_digit());
        let (first, group) = self.helpers_with_starts().find(|(_, group)| group.name == letters)?;
        let place = match &name[letters.len()..] {
            "" if group.cells == 1 => 0,
            digits => digits.parse::<usize>().ok()?.checked_sub(1)?,
        };
        (place < group.cells).then(|| Cell::from_index(first + place))
    }

    /// Each group of helper cells, after the index of its first cell.
    fn helpers_with_starts(&self) -> impl Iterator<Item = (usize, &HelperGroup)> {
        self.helper_groups().iter().scan(self.grid_cell_count(), |next, group| {
            Some((std::mem::replace(next, *next + group.cells), group))
        })
    }

    /// The index of the group of a helper `cell`, and its place there.
    fn helper_place(&self, cell: Cell) -> Option<(usize, usize)> {
        self.helpers_with_starts().enumerate().find_map(|(index, (first, group))| {
            Some((index, cell.index().checked_sub(first).filter(|&place| place < group.cells)?))
        })
    }

    /// The number of the box or jigsaw region of `cell` within its grid, if it has one. In a square
    /// grid boxes one cell thick count, so the regions of a grid of prime size are its rows.
    #[doc(hidden)]
    pub fn region_of(&self, cell: Cell) -> Option<usize> {
        let Position { grid, row, column } = self.position(cell);
        if grid >= self.grids() {
            return None;
        } else if let Some(regions) = self.regions() {
            let label = regions.labels()[cell.index() % self.area()];
            return (label != Regions::NONE).then_some(label.into());
        }
        let lacks_boxes = [Rule::Latin, Rule::Raw].iter().any(|&rule| self.rules().contains(rule));
        if lacks_boxes || !(self.is_square() || self.has_boxes()) {
            return None;
        }
        let (height, width) = (self.box_shape().height(), self.box_shape().width());
        let mut corners = self.corners().iter();
        if corners.all(|(top, left)| top % height == 0 && left % width == 0) {
            return Some(row / height * (self.columns() / width) + column / width);
        }
        // The boxes of grids that are out of step cross each other, so the first grid's count.
        let (rows, columns) = self.sides();
        self.corners().iter().enumerate().find_map(|(index, &(top, left))| {
            let (row, column) = (row.checked_sub(top)?, column.checked_sub(left)?);
            let band = (index * rows + row) / height;
            (row < rows && column < columns).then_some(band * (columns / width) + column / width)
        })
    }

    /// The cells of the region of `cell` in reading order, or none if it has no region.
    pub(crate) fn region_around(&self, cell: Cell) -> Vec<Cell> {
        let (area, region) = (self.area(), self.region_of(cell));
        let grid = (0..area).map(|offset| Cell::from_index(cell.index() / area * area + offset));
        grid.filter(|&other| region.is_some() && self.region_of(other) == region).collect()
    }
}
