//! The f-puzzles format that setters exchange, as JSON and as links.
//!
//! The entry of a marking is read and written by its [`Form`](sudoku_puzzle::Form) and its
//! [`Numbers`](sudoku_puzzle::Numbers), so a new kind of marking needs no case here.

mod fields;
mod link;
mod lz_string;
mod read;
mod write;

use sudoku_puzzle::Rule;

pub(crate) use self::{
    link::{F_PUZZLES, SUDOKUPAD, is_link, read_link, write_link},
    read::{Imported, read},
    write::{Exported, SIZES, check_shape, write},
};

/// The flag of a `killercage` entry that stands for an extra region of fewer than N cells. SudokuPad
/// takes such an `extraregion` for a cage that sums to 1 + 2 + …, and flags the right answer.
const IS_EXTRA_REGION: &str = "isExtraRegion";

/// The keys that are set to `true` for a rule.
const SWITCHES: [(&str, Rule); 6] = [
    ("diagonal+", Rule::RisingDiagonal),
    ("diagonal-", Rule::FallingDiagonal),
    ("antiknight", Rule::AntiKnight),
    ("antiking", Rule::AntiKing),
    ("disjointgroups", Rule::DisjointGroups),
    ("nonconsecutive", Rule::NonConsecutive),
];

/// The words that the list under the key `negative` can have.
const NEGATIVES: [(&str, Rule); 2] = [("ratio", Rule::NegativeRatio), ("xv", Rule::NegativeXv)];

/// The kinds for which a `value` of `"0"` is none. A sum that really is 0 is written as `"00"`.
const ZERO_IS_NO_SUM: [&str; 2] = ["killercage", "littlekillersum"];

/// Each `direction` of a diagonal, and its step as rows down and columns to the right.
const DIRECTIONS: [(&str, (isize, isize)); 4] =
    [("UL", (-1, -1)), ("UR", (-1, 1)), ("DL", (1, -1)), ("DR", (1, 1))];
