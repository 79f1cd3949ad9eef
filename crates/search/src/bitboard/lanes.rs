//! Nine words, one for each digit, that are worked on together.

use std::array;

/// One word for each digit. Every operation but [`Lanes::others`] treats each word alone.
pub(super) trait Lanes: Copy {
    fn load(words: &[u32; 9]) -> Self;
    fn store(self) -> [u32; 9];
    fn splat(word: u32) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn without(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn shl(self, bits: u32) -> Self;
    fn shr(self, bits: u32) -> Self;
    /// For each digit, the union of the other digits' words.
    fn others(self) -> Self;
    fn all_zero(self) -> bool;
    fn any_zero(self) -> bool;

    #[inline(always)]
    fn masked(self, mask: u32) -> Self {
        self.and(Self::splat(mask))
    }
}

/// Plain words, for any processor.
#[derive(Clone, Copy)]
pub(super) struct Portable([u32; 9]);

macro_rules! word_by_word {
    ($($name:ident($a:ident, $b:ident) = $word:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self(array::from_fn(|digit| {
                let ($a, $b) = (self.0[digit], other.0[digit]);
                $word
            }))
        }
    )*};
}

impl Lanes for Portable {
    word_by_word! {
        and(a, b) = a & b;
        or(a, b) = a | b;
        xor(a, b) = a ^ b;
        without(a, b) = a & !b;
        add(a, b) = a.wrapping_add(b);
        sub(a, b) = a.wrapping_sub(b);
    }

    #[inline(always)]
    fn load(words: &[u32; 9]) -> Self {
        Self(*words)
    }

    #[inline(always)]
    fn store(self) -> [u32; 9] {
        self.0
    }

    #[inline(always)]
    fn splat(word: u32) -> Self {
        Self([word; 9])
    }

    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        Self(array::from_fn(|digit| self.0[digit] << bits))
    }

    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        Self(array::from_fn(|digit| self.0[digit] >> bits))
    }

    #[inline(always)]
    fn others(self) -> Self {
        let tally = |(once, twice), word| (once | word, twice | once & word);
        let (once, twice) = self.0.into_iter().fold((0, 0), tally);
        Self::splat(once).without(self).or(Self::splat(twice))
    }

    #[inline(always)]
    fn all_zero(self) -> bool {
        self.0.into_iter().fold(0, |union, word| union | word) == 0
    }

    #[inline(always)]
    fn any_zero(self) -> bool {
        self.0.contains(&0)
    }
}
