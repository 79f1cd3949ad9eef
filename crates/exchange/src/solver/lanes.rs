//! One row of a grid as a vector: a lane for each value, and in it a bit for each column.

use std::array;

/// A vector with one word for each value. Every operation but [`Lanes::swapped`] treats each word
/// alone.
pub(super) trait Lanes: Copy + Send + 'static {
    /// How many words there are, and how many bits of each can be used.
    const COUNT: usize;
    /// Whether it is one register, so that unrolled loops over it are worth their time to compile.
    const IS_ONE_REGISTER: bool = false;

    fn from_fn(word: impl Fn(usize) -> u32) -> Self;
    fn splat(word: u32) -> Self;
    fn word(&self, lane: usize) -> u32;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn without(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn shl(self, bits: u32) -> Self;
    fn shr(self, bits: u32) -> Self;
    /// Full words where this has empty ones, and empty words elsewhere.
    fn where_empty(self) -> Self;
    /// Each word moved from lane `i` to lane `i ^ DISTANCE`, for a power of two below `COUNT`.
    fn swapped<const DISTANCE: usize>(self) -> Self;
    fn is_empty(self) -> bool;
    fn count_ones(&self) -> u32;
    /// The lanes whose word has `bit`, as a set.
    fn lanes_with(self, bit: usize) -> u32;
    /// Runs `work`, which must be inlined, where the compiler may use these lanes' instructions.
    fn with_instructions<R>(work: impl FnOnce() -> R) -> R;

    /// For each lane, the union of all the other lanes.
    #[inline(always)]
    fn others(self) -> Self {
        let mut others = self.swapped::<1>();
        others = others.or(others.or(self).swapped::<2>());
        others = others.or(others.or(self).swapped::<4>());
        others = others.or(others.or(self).swapped::<8>());
        if Self::COUNT > 16 {
            others = others.or(others.or(self).swapped::<16>());
        }
        others
    }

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

/// Plain words, for any processor.
#[derive(Clone, Copy)]
pub(super) struct Portable<const COUNT: usize>([u32; COUNT]);

macro_rules! word_by_word {
    ($($name:ident($a:ident, $b:ident) = $word:expr;)*) => {$(
        #[inline]
        fn $name(mut self, other: Self) -> Self {
            for lane in 0..COUNT {
                let ($a, $b) = (self.0[lane], other.0[lane]);
                self.0[lane] = $word;
            }
            self
        }
    )*};
}

impl<const COUNT: usize> Lanes for Portable<COUNT> {
    const COUNT: usize = COUNT;

    word_by_word! {
        and(a, b) = a & b;
        or(a, b) = a | b;
        xor(a, b) = a ^ b;
        without(a, b) = a & !b;
        add(a, b) = a.wrapping_add(b);
        sub(a, b) = a.wrapping_sub(b);
    }

    #[inline]
    fn from_fn(word: impl Fn(usize) -> u32) -> Self {
        Self(array::from_fn(word))
    }

    #[inline]
    fn splat(word: u32) -> Self {
        Self([word; COUNT])
    }

    #[inline]
    fn word(&self, lane: usize) -> u32 {
        self.0[lane]
    }

    #[inline]
    fn shl(self, bits: u32) -> Self {
        Self::from_fn(|lane| self.0[lane] << bits)
    }

    #[inline]
    fn shr(self, bits: u32) -> Self {
        Self::from_fn(|lane| self.0[lane] >> bits)
    }

    #[inline]
    fn where_empty(self) -> Self {
        Self::from_fn(|lane| if self.0[lane] == 0 { u32::MAX } else { 0 })
    }

    #[inline]
    fn swapped<const DISTANCE: usize>(self) -> Self {
        Self::from_fn(|lane| self.0[lane ^ DISTANCE])
    }

    #[inline]
    fn is_empty(self) -> bool {
        self.0.iter().fold(0, |union, word| union | word) == 0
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
