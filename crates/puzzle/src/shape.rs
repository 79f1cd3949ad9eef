//! The description of a kind of puzzle: all that it takes to build its board.

use std::{fmt, str::FromStr};

use crate::{MAX_SIZE, Regions, Rule, Rules, ShapeError};

/// The most candidates of all grids together, K·N³.
const MAX_CANDIDATES: u128 = 1 << 31;
/// The most links between grids, N²·K(K−1)/2.
const MAX_LINKS: u128 = 1 << 24;

/// A box of H rows by W columns, which makes N = H·W. It reads and shows as `2x3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BoxShape {
    height: usize,
    width: usize,
}

impl BoxShape {
    /// The box of `height` rows by `width` columns.
    pub fn new(height: usize, width: usize) -> Result<Self, ShapeError> {
        match height.saturating_mul(width) {
            1..=MAX_SIZE => Ok(Self { height, width }),
            size => Err(ShapeError::Size(size)),
        }
    }

    /// The squarest box of `size` cells with H ≤ W.
    pub fn squarest(size: usize) -> Result<Self, ShapeError> {
        let boxes = Self::all_of_size(size).filter(|shape| shape.height <= shape.width);
        boxes.last().ok_or(ShapeError::Size(size))
    }

    /// Every box of `size` cells, from flat to tall.
    pub fn all_of_size(size: usize) -> impl Iterator<Item = Self> {
        let heights = (1..=size.min(MAX_SIZE)).filter(move |&height| size.is_multiple_of(height));
        heights.filter_map(move |height| Self::new(height, size / height).ok())
    }

    /// H, its rows.
    pub fn height(self) -> usize {
        self.height
    }

    /// W, its columns.
    pub fn width(self) -> usize {
        self.width
    }

    /// N, its cells.
    pub fn size(self) -> usize {
        self.height * self.width
    }
}

impl FromStr for BoxShape {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let sides = text.split_once(['x', 'X', '×']);
        match sides.map(|(height, width)| (height.trim().parse(), width.trim().parse())) {
            Some((Ok(height), Ok(width))) => Self::new(height, width),
            _ => Err(ShapeError::BoxSyntax(text.to_owned())),
        }
    }
}

impl fmt::Display for BoxShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.height, self.width)
    }
}

/// A kind of puzzle: its box, its rules, and how many grids differ in every cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    box_shape: BoxShape,
    grids: usize,
    rules: Rules,
    regions: Option<Regions>,
}

impl Shape {
    /// One classic grid.
    pub fn new(box_shape: BoxShape) -> Self {
        Self { box_shape, grids: 1, rules: Rules::CLASSIC, regions: None }
    }

    /// The same with `grids` linked grids: 2 is a pair.
    pub fn with_grids(self, grids: usize) -> Result<Self, ShapeError> {
        let size = self.size();
        let (k, n) = (grids as u128, size as u128);
        if grids == 0 {
            Err(ShapeError::NoGrids)
        } else if k * n * n * n > MAX_CANDIDATES || n * n * k * (k - 1) / 2 > MAX_LINKS {
            Err(ShapeError::TooManyGrids { grids, size })
        } else {
            Ok(Self { grids, ..self })
        }
    }

    /// The same under `rules`.
    #[must_use]
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    /// The same with `regions` in place of the boxes, in every grid.
    pub fn with_regions(self, regions: Regions) -> Result<Self, ShapeError> {
        if regions.size() != self.size() {
            let (regions, size) = (regions.size(), self.size());
            return Err(ShapeError::RegionsMismatch { regions, size });
        }
        Ok(Self { regions: Some(regions), ..self })
    }

    /// N: the number of values, rows and columns.
    pub fn size(&self) -> usize {
        self.box_shape.size()
    }

    /// The box. Without boxes it still gives N and the size of windoku's windows.
    pub fn box_shape(&self) -> BoxShape {
        self.box_shape
    }

    /// The number of grids.
    pub fn grids(&self) -> usize {
        self.grids
    }

    /// The rules.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The jigsaw regions, if any.
    pub fn regions(&self) -> Option<&Regions> {
        self.regions.as_ref()
    }

    /// Whether boxes are houses of their own. Boxes one cell thick only repeat the lines.
    pub fn has_boxes(&self) -> bool {
        let thick = self.box_shape.height > 1 && self.box_shape.width > 1;
        thick && self.regions.is_none() && !self.rules.contains(Rule::Latin)
    }
}
