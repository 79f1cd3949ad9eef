//! Helper cells: cells beside the grid, with which a setter states what the grid does not show.

use std::fmt;

/// Helper cells with one name. They take the grid's values, and are neighbours only of each other.
/// It shows as `VA:12`, or as `VA:3x4` if it has rows of its own length.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct HelperGroup {
    /// Two or more capitals. A cell's name is this and its place from 1, as in `VA3`.
    pub name: String,
    /// The number of its cells.
    pub cells: usize,
    /// The length of its rows, unless they are as long as the grid's.
    pub columns: Option<usize>,
}

impl HelperGroup {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (name, size) = text.trim().split_once(':').unwrap_or((text.trim(), "1"));
        let (cells, columns) = match super::sides(size) {
            Some((rows, columns)) => (rows * columns, Some(columns)),
            None => (size.parse::<u16>().ok()?.into(), None),
        };
        let is_name = name.len() > 1 && name.bytes().all(|letter| letter.is_ascii_uppercase());
        (is_name && cells > 0).then(|| Self { name: name.to_owned(), cells, columns })
    }
}

impl fmt::Display for HelperGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.columns {
            Some(columns) => write!(f, "{}:{}x{columns}", self.name, self.cells / columns),
            None => write!(f, "{}:{}", self.name, self.cells),
        }
    }
}
