//! One row of a grid as a vector: a lane for each value, and in it a bit for each column.

use sudoku_lanes::{Lanes, Portable};

/// Lanes that hold a row.
pub(super) trait Row: Lanes {
    /// How many words there are, and how many bits of each can be used.
    const COUNT: usize;
    /// Whether it is one register, so that unrolled loops over it are worth their time to compile.
    const IS_ONE_REGISTER: bool = false;

    fn from_fn(word: impl Fn(usize) -> u32) -> Self;
    fn word(&self, lane: usize) -> u32;
    /// Full words where this has empty ones, and empty words elsewhere.
    fn where_empty(self) -> Self;
    /// Each word moved from lane `i` to lane `i ^ DISTANCE`, for a power of two below `COUNT`.
    fn swapped<const DISTANCE: usize>(self) -> Self;
    fn count_ones(&self) -> u32;
    /// The lanes whose word has `bit`, as a set.
    fn lanes_with(self, bit: usize) -> u32;
    /// Runs `work`, which must be inlined, where the compiler may use these lanes' instructions.
    fn with_instructions<R>(work: impl FnOnce() -> R) -> R;

    /// Each word without its lowest bit.
    #[inline(always)]
    fn beyond_first(self) -> Self {
        self.and(self.sub(Self::splat(1)))
    }

    /// The words that have only one bit.
    #[inline(always)]
    fn singles(self) -> Self {
        self.and(self.beyond_first().where_empty())
    }
}

impl<const COUNT: usize> Row for Portable<COUNT> {
    const COUNT: usize = COUNT;

    #[inline]
    fn from_fn(word: impl Fn(usize) -> u32) -> Self {
        Self(std::array::from_fn(word))
    }

    #[inline]
    fn word(&self, lane: usize) -> u32 {
        self.0[lane]
    }

    #[inline]
    fn where_empty(self) -> Self {
        Self(self.0.map(|word| if word == 0 { u32::MAX } else { 0 }))
    }

    #[inline]
    fn swapped<const DISTANCE: usize>(self) -> Self {
        Self::from_fn(|lane| self.0[lane ^ DISTANCE])
    }

    #[inline]
    fn count_ones(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline]
    fn lanes_with(self, bit: usize) -> u32 {
        (0..COUNT).fold(0, |set, lane| set | (self.0[lane] >> bit & 1) << lane)
    }

    #[inline]
    fn with_instructions<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}
