//! The notation of Interactive Sudoku Solver (ISS), such as `.Shape~6x6.~R1C1_3.Cage~7~R1C2~R1C3`.

mod cells;
mod codes;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

/// The most rows, columns and values.
const MAX_SIDE: usize = 16;
/// The most helper cells.
const MAX_HELPERS: usize = 1000;

/// The types that are one of our markings as they stand: the type, our key, and whether a number
/// comes before the cells.
const ALIKE: [(&str, &str, bool); 11] = [
    ("Thermo", "thermometer", false),
    ("Palindrome", "palindrome", false),
    ("Between", "betweenline", false),
    ("Zipper", "zipperline", false),
    ("DoubleArrow", "doublearrow", false),
    ("ValueIndexing", "valueindexing", false),
    ("EqualityCage", "equalitycage", false),
    ("CountingCircles", "countingcircles", false),
    ("CountDistinct", "countdistinct", false),
    ("RellikCage", "rellikcage", true),
    ("Lunchbox", "lunchbox", true),
];

/// Whether two values, by their indices, are a pair.
type Allows = fn(usize, usize) -> bool;

/// Our markings that are a table of pairs in ISS: the type, our key, and the pairs that it allows.
const NAMED_PAIRS: [(&str, &str, Allows); 2] =
    [("Pair", "slowthermometer", |a, b| a <= b), ("PairX", "nabner", |a, b| a.abs_diff(b) > 1)];

/// The outside clues that may stand at both ends of a line, and our keys.
const TWO_SIDED: [(&str, &str); 5] = [
    ("XSum", "xsum"),
    ("Skyscraper", "skyscraper"),
    ("HiddenSkyscraper", "hiddenskyscraper"),
    ("NumberedRoom", "numberedroom"),
    ("FullRank", "fullrank"),
];

/// The rules for the whole grid that are markings, and our keys.
const WHOLE_GRID: [(&str, &str); 5] = [
    ("AntiTaxicab", "anti-taxicab"),
    ("GlobalEntropy", "global-entropy"),
    ("GlobalMod", "global-mod"),
    ("DutchFlatmates", "dutch-flatmates"),
    ("Doppelganger", "doppelganger"),
];
