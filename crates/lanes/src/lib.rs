//! Vectors with one word for each value, which the bit-parallel solvers work on all at once.
//!
//! This has what the solvers share. Each adds the registers that suit its layout, and the few
//! operations that only it needs.

/// One word for each value. Every operation but [`Lanes::others`] treats each word alone.
#[allow(missing_docs, reason = "they are the operations of a word")]
pub trait Lanes: Copy + Send + 'static {
    fn splat(word: u32) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn without(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn shl(self, bits: u32) -> Self;
    fn shr(self, bits: u32) -> Self;
    /// For each lane, the union of all the other lanes.
    fn others(self) -> Self;
    /// Whether no word has a bit.
    fn is_empty(self) -> bool;

    #[inline(always)]
    fn masked(self, mask: u32) -> Self {
        self.and(Self::splat(mask))
    }
}

/// Plain words, for any processor.
#[derive(Clone, Copy)]
pub struct Portable<const COUNT: usize>(pub [u32; COUNT]);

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
    word_by_word! {
        and(a, b) = a & b;
        or(a, b) = a | b;
        xor(a, b) = a ^ b;
        without(a, b) = a & !b;
        add(a, b) = a.wrapping_add(b);
        sub(a, b) = a.wrapping_sub(b);
    }

    #[inline]
    fn splat(word: u32) -> Self {
        Self([word; COUNT])
    }

    #[inline]
    fn shl(self, bits: u32) -> Self {
        Self(self.0.map(|word| word << bits))
    }

    #[inline]
    fn shr(self, bits: u32) -> Self {
        Self(self.0.map(|word| word >> bits))
    }

    #[inline]
    fn others(self) -> Self {
        let tally = |(once, twice), word| (once | word, twice | once & word);
        let (once, twice) = self.0.into_iter().fold((0, 0), tally);
        Self::splat(once).without(self).or(Self::splat(twice))
    }

    #[inline]
    fn is_empty(self) -> bool {
        self.0.iter().fold(0, |union, word| union | word) == 0
    }
}

/// Whether the processor has AVX2, and the instructions for bits that came with it.
#[cfg(target_arch = "x86_64")]
pub fn has_avx2() -> bool {
    use std::arch::is_x86_feature_detected as has;
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

/// Inlined methods whose bodies use the instructions of their type. Whoever uses this sees to it that
/// a value of that type is only made where the processor has them.
#[macro_export]
macro_rules! intrinsic {
    ($(fn $name:ident $([$($generics:tt)*])? ($($arguments:tt)*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name $(<$($generics)*>)? ($($arguments)*) -> $result {
            // SAFETY: the instructions are there, loads and stores stay within the words that they
            // are given, and any bytes are valid both as registers and as an array of integers.
            unsafe { $body }
        }
    )*};
}
