//! Canvases: the puzzles that are not one square of N by N cells with the values 1 to N.

mod helpers;
mod layout;
mod overlap;

use std::ops::RangeInclusive;

pub use helpers::HelperGroup;
pub(crate) use layout::Layout;
pub use overlap::Overlap;

use crate::{MAX_SIZE, ShapeError};

/// How a puzzle departs from the square grid. The default does not depart at all.
///
/// ```
/// use sudoku_puzzle::{Canvas, Shape};
///
/// let mut canvas = Canvas::default();
/// canvas.set("overlap", "samurai")?;
/// let shape = Shape::on_canvas(canvas, None)?;
/// assert_eq!((shape.rows(), shape.size(), shape.cell_count()), (21, 9, 369));
/// # Ok::<(), sudoku_puzzle::ShapeError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Canvas {
    /// The rows and columns of a grid. By default both are the number of cells in a box.
    pub shape: Option<(usize, usize)>,
    /// The face values. By default they go from 1 to the length of the longer side.
    pub values: Option<RangeInclusive<u16>>,
    /// Where the grids lie, if several share cells.
    pub overlap: Option<Overlap>,
    /// The cells beside the grid, which only markings bind.
    pub helpers: Vec<HelperGroup>,
}

impl Canvas {
    /// The names of its settings, which are the same in every stored format.
    pub const KEYS: [&str; 4] = ["shape", "values", "overlap", "helpers"];

    /// Takes one setting, such as `6x8` for `shape`.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), ShapeError> {
        let refuse = |example| ShapeError::Setting { key: key.into(), text: text.into(), example };
        match key {
            "shape" => self.shape = Some(sides(text).ok_or_else(|| refuse("6x8"))?),
            "values" => self.values = Some(values(text).ok_or_else(|| refuse("0-8"))?),
            "overlap" => self.overlap = Some(text.parse()?),
            "helpers" => {
                let groups: Option<_> = text.split(',').map(HelperGroup::parse).collect();
                self.helpers = groups.ok_or_else(|| refuse("VA:12,VB:3x3"))?;
            }
            _ => return Err(ShapeError::UnknownSetting(key.to_owned())),
        }
        Ok(())
    }

    /// The settings that [`Canvas::set`] makes it from.
    pub fn settings(&self) -> Vec<(&'static str, String)> {
        let helpers: Vec<String> = self.helpers.iter().map(HelperGroup::to_string).collect();
        let texts = [
            self.shape.map(|(rows, columns)| format!("{rows}x{columns}")),
            self.values.as_ref().map(|values| format!("{}-{}", values.start(), values.end())),
            self.overlap.as_ref().map(Overlap::to_string),
            (!helpers.is_empty()).then(|| helpers.join(",")),
        ];
        Self::KEYS.into_iter().zip(texts).filter_map(|(key, text)| Some((key, text?))).collect()
    }
}

/// The two lengths in a text such as `6x8`.
fn sides(text: &str) -> Option<(usize, usize)> {
    let (rows, columns) = text.split_once(['x', 'X', '×'])?;
    let side = |text: &str| text.trim().parse().ok().filter(|it| (1..=MAX_SIZE).contains(it));
    Some((side(rows)?, side(columns)?))
}

/// The range in a text such as `0-8`. A single number is the highest value, counted from 1.
fn values(text: &str) -> Option<RangeInclusive<u16>> {
    let (lowest, highest) = text.split_once('-').unwrap_or(("1", text));
    Some(lowest.trim().parse().ok()?..=highest.trim().parse().ok()?).filter(|it| !it.is_empty())
}
