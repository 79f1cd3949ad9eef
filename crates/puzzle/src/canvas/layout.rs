//! A canvas worked out: which of its places are cells.

use std::collections::HashSet;

use super::{Canvas, Overlap};
use crate::{BoxShape, MAX_SIZE, ShapeError};

/// The most helper cells, and the most cells of overlapping grids, each counted once for each grid.
const MAX_HELPERS: usize = 1 << 16;
const MAX_COVERED: usize = 1 << 22;

/// The cells of one of the linked copies of a canvas. Each is known by its *offset* in reading order.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Layout {
    /// Without the settings that only repeat a default, so that equal canvases are described alike.
    pub(crate) canvas: Canvas,
    /// The rows and columns of the whole, and of each of the overlapping grids.
    pub(crate) extent: (usize, usize),
    pub(crate) sides: (usize, usize),
    pub(crate) corners: Vec<(usize, usize)>,
    pub(crate) lowest: i64,
    pub(crate) size: usize,
    /// The row and the column of each cell.
    pub(crate) places: Vec<(u16, u16)>,
    /// The offset of each place in reading order, unless it is a hole.
    offsets: Vec<Option<u32>>,
}

impl Layout {
    /// The layout of `canvas` with grids of these `sides`, unless it is the plain square of `boxes`.
    pub(crate) fn new(
        mut canvas: Canvas,
        sides: (usize, usize),
        boxes: BoxShape,
    ) -> Result<Option<Self>, ShapeError> {
        let usual = 1..=sides.0.max(sides.1) as u16;
        let values = canvas.values.take().unwrap_or(usual.clone());
        if !(1..=MAX_SIZE).contains(&values.len()) {
            return Err(ShapeError::Size(values.len()));
        }
        let corners = canvas.overlap.map_or(vec![(0, 0)], |it| it.corners(sides, boxes));
        canvas.overlap = Overlap::of(&corners, sides, boxes);
        canvas.values = Some(values.clone()).filter(|values| *values != usual);
        canvas.shape = Some(sides).filter(|&sides| sides != (boxes.size(), boxes.size()));
        if canvas == Canvas::default() {
            return Ok(None);
        }
        let extent = corners.iter().fold(sides, |(rows, columns), (top, left)| {
            (rows.max(top + sides.0), columns.max(left + sides.1))
        });
        check_limits(&canvas, extent, corners.len() * sides.0 * sides.1)?;
        for group in &mut canvas.helpers {
            group.columns = group.columns.filter(|&columns| columns != extent.1);
        }

        let mut offsets = vec![None; extent.0 * extent.1];
        for &(top, left) in &corners {
            (top..top + sides.0)
                .for_each(|row| offsets[row * extent.1 + left..][..sides.1].fill(Some(0)));
        }
        let mut places = Vec::new();
        for (place, offset) in offsets.iter_mut().enumerate().filter(|(_, it)| it.is_some()) {
            *offset = Some(places.len() as u32);
            places.push(((place / extent.1) as u16, (place % extent.1) as u16));
        }
        let (lowest, size) = (i64::from(*values.start()), values.len());
        Ok(Some(Self { canvas, extent, sides, corners, lowest, size, places, offsets }))
    }

    /// The offset of the cell in this `row` and `column`, which are within the extent.
    pub(crate) fn offset(&self, row: usize, column: usize) -> Option<usize> {
        self.offsets[row * self.extent.1 + column].map(|offset| offset as usize)
    }
}

fn check_limits(canvas: &Canvas, extent: (usize, usize), covered: usize) -> Result<(), ShapeError> {
    let mut names = HashSet::new();
    if let Some(again) = canvas.helpers.iter().find(|group| !names.insert(&group.name)) {
        return Err(ShapeError::RepeatedHelpers(again.name.clone()));
    }
    let limits = [
        ("rows or columns", extent.0.max(extent.1), MAX_SIZE),
        ("cells in its grids", covered, MAX_COVERED),
        ("helper cells", canvas.helpers.iter().map(|group| group.cells).sum(), MAX_HELPERS),
    ];
    match limits.into_iter().find(|(_, count, limit)| count > limit) {
        Some((what, count, limit)) => Err(ShapeError::CanvasTooLarge { what, count, limit }),
        None => Ok(()),
    }
}
