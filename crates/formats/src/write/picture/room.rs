//! The room that small print and opaque figures take in a picture, so that none covers another.

use std::collections::HashMap;

use super::{
    canvas::{Point, point},
    figures::CELL,
};

/// From the middle of a cell to a corner of the room that is kept for its value.
const VALUE: Point = point(10.5, 8.6);

/// All that lies within `radius` of a rectangle, in one of the linked grids.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    pub(super) grid: usize,
    pub(super) centre: Point,
    /// From the centre to a corner of the rectangle.
    pub(super) half: Point,
    pub(super) radius: f32,
}

impl Patch {
    pub(super) fn rectangle(grid: usize, centre: Point, half: Point) -> Self {
        Self { grid, centre, half, radius: 0.0 }
    }

    pub(super) fn circle(grid: usize, centre: Point, radius: f32) -> Self {
        Self { grid, centre, half: point(0.0, 0.0), radius }
    }

    fn overlaps(self, other: Self) -> bool {
        let (apart, reach) = (self.centre - other.centre, self.half + other.half);
        let gap = point(apart.x.abs(), apart.y.abs()) - reach;
        gap.x.max(gap.y) < 0.0 || gap.x.max(0.0).hypot(gap.y.max(0.0)) < self.radius + other.radius
    }

    /// The squares of the grid, or of its margin, that it reaches into.
    fn squares(self) -> impl Iterator<Item = Square> {
        let span = move |middle: f32, half: f32| {
            let line = |way: f32| ((middle + way * (half + self.radius)) / CELL).floor() as i32;
            line(-1.0)..=line(1.0)
        };
        let columns = span(self.centre.x, self.half.x);
        let row = move |row| columns.clone().map(move |column| (self.grid, row, column));
        span(self.centre.y, self.half.y).flat_map(row)
    }

    /// Whether it reaches where a cell has its value.
    pub(super) fn covers_a_value(self) -> bool {
        self.squares().any(|(grid, row, column)| {
            let centre = point(column as f32 + 0.5, row as f32 + 0.5) * CELL;
            self.overlaps(Self::rectangle(grid, centre, VALUE))
        })
    }
}

/// A grid, a row and a column.
type Square = (usize, i32, i32);

/// The patches that are taken, by the squares that they reach into.
#[derive(Default)]
pub(super) struct Room(HashMap<Square, Vec<Patch>>);

impl Room {
    pub(super) fn is_free(&self, patch: Patch) -> bool {
        let mut near = patch.squares().filter_map(|square| self.0.get(&square)).flatten();
        !near.any(|&other| patch.overlaps(other))
    }

    pub(super) fn take(&mut self, patch: Patch) {
        patch.squares().for_each(|square| self.0.entry(square).or_default().push(patch));
    }
}
