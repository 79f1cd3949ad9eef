//! Grids that share cells, such as the five of a samurai.

use std::{fmt, str::FromStr};

use crate::{BoxShape, MAX_SIZE, ShapeError};

/// Where overlapping grids lie. It reads and shows as a name such as `samurai`, or as the grids' top
/// left corners, such as `r1c1,r7c7`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Overlap(Form);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Named(&'static str),
    /// The row and the column of each corner, from 0.
    Corners(Vec<(usize, usize)>),
}

impl Overlap {
    /// The arrangements that have a name.
    pub const NAMES: [&str; 9] = [
        "twodoku",
        "samurai",
        "butterfly",
        "flower",
        "sohei",
        "windmill",
        "gattai-8",
        "shogun",
        "sumo",
    ];

    /// The top left corners, from 0 and in reading order, of grids with these sides and boxes.
    pub(super) fn corners(&self, sides: (usize, usize), boxes: BoxShape) -> Vec<(usize, usize)> {
        let name = match &self.0 {
            Form::Named(name) => *name,
            Form::Corners(corners) => return corners.clone(),
        };
        let (height, width) = (boxes.height(), boxes.width());
        // A grid that shares one corner box with another lies this far from it.
        let (down, right) = (sides.0.saturating_sub(height), sides.1.saturating_sub(width));
        let checkered = |rows: usize, columns: usize, parity: usize| {
            let places = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
            let taken = places.filter(|(row, column)| (row + column) % 2 == parity);
            taken.map(|(row, column)| (row * down, column * right)).collect()
        };
        let mut corners: Vec<_> = match name {
            "twodoku" => checkered(2, 2, 0),
            "samurai" => checkered(3, 3, 0),
            "sohei" => checkered(3, 3, 1),
            "gattai-8" => checkered(3, 5, 0),
            "shogun" => checkered(3, 7, 0),
            "sumo" => checkered(5, 5, 0),
            "butterfly" => vec![(0, 0), (0, width), (height, 0), (height, width)],
            "flower" => [(0, 1), (1, 0), (1, 1), (1, 2), (2, 1)]
                .map(|(band, stack)| (band * height, stack * width))
                .into(),
            _windmill => vec![
                (0, right.saturating_sub(width)),
                (down.saturating_sub(height), 2 * right),
                (down, right),
                (down + height, 0),
                (2 * down, right + width),
            ],
        };
        corners.sort_unstable();
        corners.dedup();
        corners
    }

    /// The one way to say these `corners`: by name if they have one, and not at all for one grid.
    pub(super) fn of(
        corners: &[(usize, usize)],
        sides: (usize, usize),
        boxes: BoxShape,
    ) -> Option<Self> {
        let mut named = Self::NAMES.into_iter().map(|name| Self(Form::Named(name)));
        let named = named.find(|overlap| overlap.corners(sides, boxes) == corners);
        (corners != [(0, 0)]).then(|| named.unwrap_or_else(|| Self(Form::Corners(corners.into()))))
    }
}

impl FromStr for Overlap {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let lower = text.trim().to_ascii_lowercase();
        let is_meant = |name: &&str| name.replace('-', "") == lower.replace('-', "");
        if let Some(name) = Self::NAMES.into_iter().find(is_meant) {
            return Ok(Self(Form::Named(name)));
        }
        let index = |digits: &str| digits.parse::<usize>().ok()?.checked_sub(1);
        let corner = |word: &str| {
            let (row, column) = word.trim().strip_prefix('r')?.split_once('c')?;
            Some((index(row)?, index(column)?)).filter(|it| it.0.max(it.1) < MAX_SIZE)
        };
        let corners: Option<Vec<_>> = lower.split(',').map(corner).collect();
        let mut corners = corners.ok_or_else(|| ShapeError::UnknownOverlap(text.to_owned()))?;
        corners.sort_unstable();
        corners.dedup();
        Ok(Self(Form::Corners(corners)))
    }
}

impl fmt::Display for Overlap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Named(name) => f.write_str(name),
            Form::Corners(corners) => {
                let names = corners.iter().map(|(row, at)| format!("r{}c{}", row + 1, at + 1));
                f.write_str(&names.collect::<Vec<_>>().join(","))
            }
        }
    }
}
