//! Jigsaw regions: sets of cells that take the place of the boxes.

use std::{collections::HashMap, fmt::Display, hash::Hash, sync::Arc};

use crate::{MAX_SIZE, ShapeError};

/// A division of one grid into regions, numbered from 0 by their first cell.
///
/// As a rule there are N regions of N cells. *Partial* regions may be smaller, and may leave cells
/// out; no value repeats in a region of any size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Regions(Arc<[u16]>);

impl Regions {
    /// The label of a cell that is in no region.
    pub const NONE: u16 = u16::MAX;

    /// The regions in which cells with equal `labels` lie together. Labels are in reading order.
    pub fn from_labels<L: Eq + Hash + Display>(labels: &[L]) -> Result<Self, ShapeError> {
        let labels: Vec<_> = labels.iter().map(Some).collect();
        Self::new(&labels, side(&labels)?, |cells, size| cells == size)
    }

    /// The same, where regions may have fewer than N cells, and a cell without a label has none.
    pub fn from_partial<L: Eq + Hash + Display>(labels: &[Option<L>]) -> Result<Self, ShapeError> {
        Self::new(labels, side(labels)?, |cells, size| cells <= size)
    }

    /// The same for any canvas, with a label for each of its cells and none for the holes.
    pub fn on_canvas<L: Eq + Hash + Display>(labels: &[Option<L>]) -> Result<Self, ShapeError> {
        Self::new(labels, 0, |_, _| true)
    }

    fn new<L: Eq + Hash + Display>(
        labels: &[Option<L>],
        size: usize,
        fits: fn(usize, usize) -> bool,
    ) -> Result<Self, ShapeError> {
        let mut regions = HashMap::new();
        for label in labels.iter().flatten() {
            let next = regions.len();
            regions.entry(label).or_insert((next, 0)).1 += 1;
        }
        if let Some(label) = labels.iter().flatten().find(|label| !fits(regions[label].1, size)) {
            let cells = regions[label].1;
            return Err(ShapeError::RegionSize { label: label.to_string(), cells, size });
        }
        if regions.len() > usize::from(Self::NONE) {
            return Err(ShapeError::TooManyRegions(regions.len()));
        }
        let number =
            |label: &Option<L>| label.as_ref().map_or(Self::NONE, |it| regions[it].0 as u16);
        Ok(Self(labels.iter().map(number).collect()))
    }

    /// N, if they divide a square grid.
    pub fn size(&self) -> usize {
        self.0.len().isqrt()
    }

    /// The region of each cell, in reading order. It is [`Regions::NONE`] for a cell without one.
    pub fn labels(&self) -> &[u16] {
        &self.0
    }

    /// Whether some region has fewer than N cells, or some cell has no region.
    pub fn is_partial(&self) -> bool {
        // With at most N cells in each, N regions cover the grid only if all of them are full.
        self.0.iter().any(|&label| usize::from(label) >= self.size())
    }
}

/// N, for the `labels` of a square grid.
fn side<L>(labels: &[L]) -> Result<usize, ShapeError> {
    let size = labels.len().isqrt();
    let is_square = size * size == labels.len() && (1..=MAX_SIZE).contains(&size);
    if is_square { Ok(size) } else { Err(ShapeError::RegionsNotSquare(labels.len())) }
}
