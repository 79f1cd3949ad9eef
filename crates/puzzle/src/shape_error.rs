//! Why a box, a list of rules or a set of regions is refused.

use crate::{BoxShape, MAX_SIZE, Overlap, Rule};

/// Why there is no such kind of puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum ShapeError {
    #[error("size {0} is out of range: a grid has 1 to {MAX_SIZE} values")]
    Size(usize),
    #[error("{0:?} is not a box; give rows and columns, as in 2x3")]
    BoxSyntax(String),
    #[error("a puzzle needs at least one grid")]
    NoGrids,
    #[error("{grids} grids of size {size} are past the limit of 2^31 candidates or 2^24 links")]
    TooManyGrids { grids: usize, size: usize },
    #[error("unknown rule {0:?}; known: classic, {known}", known = rule_names())]
    UnknownRule(String),
    #[error("classic has boxes and latin has none; choose one")]
    ClassicAndLatin,
    #[error("the regions have {0} cells, which is no grid of N by N")]
    RegionsNotSquare(usize),
    #[error("region {label:?} has {cells} cells, every region needs {size}")]
    RegionSize { label: String, cells: usize, size: usize },
    #[error("the regions are for size {regions}, the puzzle has size {size}")]
    RegionsMismatch { regions: usize, size: usize },
    #[error("there are {0} regions, which is past the limit of 65535")]
    TooManyRegions(usize),
    #[error("the regions have {regions} cells, the grid has {cells}")]
    RegionsOffCanvas { regions: usize, cells: usize },
    #[error("unknown setting {0:?}")]
    UnknownSetting(String),
    #[error("{text:?} is not valid for {key}; an example is {key}={example}")]
    Setting { key: String, text: String, example: &'static str },
    #[error(
        "unknown overlap {0:?}; known: {known}, or the grids' corners, as in r1c1,r7c7",
        known = Overlap::NAMES.join(", ")
    )]
    UnknownOverlap(String),
    #[error("boxes of {boxes} do not tile a grid of {rows}x{columns}")]
    BoxesDoNotTile { boxes: BoxShape, rows: usize, columns: usize },
    #[error("there are two groups of helper cells called {0}")]
    RepeatedHelpers(String),
    #[error("the canvas has {count} {what}, which is past the limit of {limit}")]
    CanvasTooLarge { what: &'static str, count: usize, limit: usize },
}

fn rule_names() -> String {
    Rule::every().map(Rule::name).collect::<Vec<_>>().join(", ")
}
