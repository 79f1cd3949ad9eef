//! The description of a kind of puzzle: all that it takes to build its board.

use std::{fmt, str::FromStr, sync::Arc};

use crate::{Canvas, MAX_SIZE, Regions, Rule, Rules, ShapeError, Value, canvas::Layout};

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

    /// The squarest box of so many `cells` that tiles a grid of `rows` by `columns`, flat before
    /// tall. A line is no box.
    pub fn tiling(rows: usize, columns: usize, cells: usize) -> Option<Self> {
        let tiles =
            Self::all_of_size(cells).filter(|it| it.is_thick() && it.tiles((rows, columns)));
        tiles.min_by_key(|it| it.height.abs_diff(it.width))
    }

    fn is_thick(self) -> bool {
        self.height > 1 && self.width > 1
    }

    fn tiles(self, (rows, columns): (usize, usize)) -> bool {
        rows.is_multiple_of(self.height) && columns.is_multiple_of(self.width)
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

/// A kind of puzzle: its canvas, its box, its rules, and how many grids differ in every cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    box_shape: BoxShape,
    grids: usize,
    rules: Rules,
    regions: Option<Regions>,
    /// Absent for a square grid with the values 1 to N.
    layout: Option<Arc<Layout>>,
}

impl Shape {
    /// One classic grid.
    pub fn new(box_shape: BoxShape) -> Self {
        Self { box_shape, grids: 1, rules: Rules::CLASSIC, regions: None, layout: None }
    }

    /// A puzzle on `canvas`. The box, if none is given, is the squarest that tiles a grid and has as
    /// many cells as the grid's longer side. With neither a box nor a shape, grids are square.
    pub fn on_canvas(canvas: Canvas, box_shape: Option<BoxShape>) -> Result<Self, ShapeError> {
        let values = canvas.values.as_ref().map(ExactSizeIterator::len);
        let side = box_shape.map(BoxShape::size).or(values).unwrap_or(9);
        let sides @ (rows, columns) = canvas.shape.unwrap_or((side, side));
        if let Some(&side) = [rows, columns].iter().find(|side| !(1..=MAX_SIZE).contains(side)) {
            return Err(ShapeError::Size(side));
        }
        let cells = rows.max(columns);
        let boxes = box_shape.or_else(|| BoxShape::tiling(rows, columns, cells));
        let boxes = boxes.map_or_else(|| BoxShape::new(1, cells), Ok)?;
        if boxes.is_thick() && !boxes.tiles(sides) {
            return Err(ShapeError::BoxesDoNotTile { boxes, rows, columns });
        }
        let layout = Layout::new(canvas, sides, boxes)?.map(Arc::new);
        Self { layout, ..Self::new(boxes) }.with_grids(1)
    }

    /// The same with `grids` linked grids: 2 is a pair.
    pub fn with_grids(self, grids: usize) -> Result<Self, ShapeError> {
        let size = self.size();
        let (k, n, area) = (grids as u128, size as u128, self.area() as u128);
        if grids == 0 {
            Err(ShapeError::NoGrids)
        } else if k * area * n > MAX_CANDIDATES || area * k * (k - 1) / 2 > MAX_LINKS {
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
        let (labels, size) = (regions.labels(), self.size());
        if self.is_square() && regions.size() != size {
            return Err(ShapeError::RegionsMismatch { regions: regions.size(), size });
        } else if labels.len() != self.area() {
            return Err(ShapeError::RegionsOffCanvas { regions: labels.len(), cells: self.area() });
        }
        let mut sizes = vec![0; labels.len()];
        labels
            .iter()
            .filter(|&&it| it != Regions::NONE)
            .for_each(|&it| sizes[usize::from(it)] += 1);
        if let Some((label, &cells)) = (1_usize..).zip(&sizes).find(|&(_, &cells)| cells > size) {
            return Err(ShapeError::RegionSize { label: label.to_string(), cells, size });
        }
        Ok(Self { regions: Some(regions), ..self })
    }

    /// N: the number of values, and of the rows and columns of a square grid.
    #[inline]
    pub fn size(&self) -> usize {
        self.layout().map_or(self.box_shape.size(), |layout| layout.size)
    }

    /// Whether its grids are N by N, with the values 1 to N and no helper cells.
    #[inline]
    pub fn is_square(&self) -> bool {
        self.layout.is_none()
    }

    /// How it departs from the square grid.
    pub fn canvas(&self) -> &Canvas {
        static SQUARE: Canvas =
            Canvas { shape: None, values: None, overlap: None, helpers: Vec::new() };
        self.layout().map_or(&SQUARE, |layout| &layout.canvas)
    }

    #[inline]
    pub(crate) fn layout(&self) -> Option<&Layout> {
        self.layout.as_deref()
    }

    /// The lowest face value.
    #[inline]
    pub fn lowest(&self) -> i64 {
        self.layout().map_or(1, |layout| layout.lowest)
    }

    /// The highest face value.
    pub fn highest(&self) -> i64 {
        self.lowest() + self.size() as i64 - 1
    }

    /// The number that is written for `value`, and that rules count with.
    #[inline]
    pub fn face(&self, value: Value) -> i64 {
        self.lowest() + value.index() as i64
    }

    /// The value that is written as `face`, if there is one.
    pub fn value_of(&self, face: i64) -> Option<Value> {
        let index = usize::try_from(face.checked_sub(self.lowest())?).ok()?;
        (index < self.size()).then(|| Value::from_index(index))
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
        let is_dropped = self.rules.contains(Rule::Latin) || self.rules.contains(Rule::Raw);
        self.box_shape.is_thick() && self.regions.is_none() && !is_dropped
    }
}
