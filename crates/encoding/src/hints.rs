//! What the user says of a puzzle whose model comes without its CNF.

use sudoku_puzzle::{BoxShape, Regions, Rules, Shape, ShapeError};

use crate::{Linear, positional::Positional};

/// What is known of a puzzle besides its model.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hints {
    /// Its box; else the squarest that the grids satisfy.
    pub box_shape: Option<BoxShape>,
    /// Its number of grids.
    pub grids: Option<usize>,
    /// Its rules; else classic.
    pub rules: Option<Rules>,
    /// Its jigsaw regions.
    pub regions: Option<Regions>,
    /// Its numbering.
    pub variables: Option<Linear>,
}

impl Hints {
    /// N, if they give it.
    pub(crate) fn size(&self) -> Option<usize> {
        self.box_shape.map(BoxShape::size).or(self.regions.as_ref().map(Regions::size))
    }

    /// The flag that rules `numbering` out, if one does.
    pub(crate) fn against(&self, numbering: Positional) -> Option<&'static str> {
        let claims = [
            ("--box", self.box_shape.map(BoxShape::size), numbering.size),
            ("--regions", self.regions.as_ref().map(Regions::size), numbering.size),
            ("--pair or --grids", self.grids, numbering.grids),
        ];
        let wrong = claims.iter().find(|(_, said, is)| said.is_some_and(|said| said != *is));
        wrong.map(|&(flag, ..)| flag)
    }

    /// The dense numbering that they spell out in full, if they do.
    pub(crate) fn numbering(&self) -> Option<Positional> {
        Some(Positional::dense_of(self.box_shape?.size(), self.grids?))
    }

    /// The shape with their rules and regions.
    #[doc(hidden)]
    pub fn shape(&self, box_shape: BoxShape, grids: usize) -> Result<Shape, ShapeError> {
        let rules = self.rules.unwrap_or_default();
        let shape = Shape::new(box_shape).with_grids(grids)?.with_rules(rules);
        Ok(match &self.regions {
            Some(regions) => shape.with_regions(regions.clone())?,
            None => shape,
        })
    }
}
