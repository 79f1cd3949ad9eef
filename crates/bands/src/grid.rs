//! The clues of a grid, band by band in the order of counting.
//!
//! Exchanging bands, or rows with columns, changes no count. The bands with the most clues go
//! first: they leave few states, and the bands after them keep the most symmetry.

use std::cmp::Reverse;

use sudoku_puzzle::{BoxShape, Problem};

use crate::profile::{Lines, Profile};

/// A clue, with its row counted from the top of its band. All three count from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Given {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) value: usize,
}

pub(crate) struct Grid {
    /// The rows of a box, and so the number of stacks.
    pub(crate) height: usize,
    /// The columns of a box, and so the number of bands, which is at least 2.
    pub(crate) width: usize,
    bands: Vec<Vec<Given>>,
}

/// The lines of a box that each value can go in.
pub(crate) struct Places {
    pub(crate) rows: Profile,
    pub(crate) columns: Profile,
}

impl Grid {
    /// The fixed cells of `problem`, which is one grid with these `boxes`. If it is `turned`, the
    /// puzzle's stacks become the bands. A grid without boxes has bands of one row.
    pub(crate) fn new(problem: &Problem, boxes: BoxShape, turned: bool) -> Self {
        let height = if turned && boxes.height() > 1 { boxes.width() } else { boxes.height() };
        let (size, width) = (problem.size(), problem.size() / height);
        let mut bands = vec![Vec::new(); width];
        for (index, value) in problem.fixed_cells().iter().enumerate() {
            let Some(value) = value else { continue };
            let (row, column) = (index / size, index % size);
            let (row, column) = if turned { (column, row) } else { (row, column) };
            bands[row / height].push(Given { row: row % height, column, value: value.index() });
        }
        bands.sort_by_key(|clues| Reverse(clues.len()));
        Self { height, width, bands }
    }

    pub(crate) fn size(&self) -> usize {
        self.height * self.width
    }

    pub(crate) fn bands(&self) -> usize {
        self.width
    }

    pub(crate) fn stacks(&self) -> usize {
        self.height
    }

    pub(crate) fn columns_of(&self, stack: usize) -> Lines {
        Lines::MAX >> (Lines::BITS as usize - self.width) << (stack * self.width)
    }

    pub(crate) fn clues_in(&self, band: usize) -> &[Given] {
        &self.bands[band]
    }

    pub(crate) fn clues_in_box(&self, band: usize, stack: usize) -> impl Iterator<Item = &Given> {
        self.bands[band].iter().filter(move |clue| clue.column / self.width == stack)
    }

    /// The clues of `band` and of the bands after it.
    pub(crate) fn clues_from(&self, band: usize) -> impl Iterator<Item = &Given> {
        self.bands[band..].iter().flatten()
    }

    /// Where the values can go in a box. This ignores the clues of earlier bands: a state stands
    /// for those, and symmetry may have renamed its values and columns.
    pub(crate) fn places(&self, band: usize, stack: usize) -> Places {
        let values = |clues: &mut dyn Iterator<Item = &Given>| {
            clues.fold(0u16, |values, clue| values | 1 << clue.value)
        };
        let in_box = values(&mut self.clues_in_box(band, stack));
        let mut places = Places { rows: Profile::EMPTY, columns: Profile::EMPTY };
        for column in stack * self.width..(stack + 1) * self.width {
            let in_column = values(&mut self.clues_from(band).filter(|it| it.column == column));
            for row in 0..self.height {
                let in_row = || self.bands[band].iter().filter(|clue| clue.row == row);
                let candidates = match in_row().find(|clue| clue.column == column) {
                    Some(clue) => 1 << clue.value,
                    None => !(in_box | in_column | values(&mut in_row())),
                };
                for value in (0..self.size()).filter(|value| candidates >> value & 1 == 1) {
                    places.rows.0[value] |= 1 << row;
                    places.columns.0[value] |= 1 << column;
                }
            }
        }
        places
    }
}
