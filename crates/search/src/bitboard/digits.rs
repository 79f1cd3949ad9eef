//! Nine lanes, one for each digit.

use sudoku_lanes::{Lanes, Portable};

pub(super) trait Digits: Lanes {
    fn load(words: &[u32; 9]) -> Self;
    fn store(self) -> [u32; 9];
    fn any_zero(self) -> bool;
}

impl Digits for Portable<9> {
    fn load(words: &[u32; 9]) -> Self {
        Self(*words)
    }

    fn store(self) -> [u32; 9] {
        self.0
    }

    fn any_zero(self) -> bool {
        self.0.contains(&0)
    }
}
