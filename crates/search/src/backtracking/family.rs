//! Families of sets of the values 1 to 9, with one bit for each of the 512 sets. Adding a value to
//! every set of a family is then a shift.

use std::ops::{BitAnd, BitOr};

use super::Values;

/// The highest value that a set may hold, and the highest sum of a set.
pub(super) const MAX_VALUE: usize = 9;
pub(super) const MAX_SUM: usize = 45;

const WORDS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Family([u64; WORDS]);

/// For each sum, the sets that have it.
pub(super) static WITH_SUM: [Family; MAX_SUM + 1] = {
    let (mut families, mut set) = ([Family::NONE; MAX_SUM + 1], 0);
    while set < 64 * WORDS {
        let (mut sum, mut bit) = (0, 0);
        while bit < MAX_VALUE {
            sum += (set >> bit & 1) * (bit + 1);
            bit += 1;
        }
        families[sum].0[set / 64] |= 1 << (set % 64);
        set += 1;
    }
    families
};

/// The first six values pick the bit within a word. These are the bits of the sets that lack each.
const LACKING: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// A loop over the bits of the values that is sure to be unrolled, so that every shift is by a constant.
macro_rules! for_each_bit {
    (|$bit:ident| $step:expr) => { for_each_bit!($bit, $step, 0 1 2 3 4 5 6 7 8) };
    ($bit:ident, $step:expr, $($each:literal)*) => { $({ let $bit = $each; $step })* };
}

impl Family {
    pub(super) const NONE: Self = Self([0; WORDS]);

    /// Spelled out, because `array::from_fn` is not always inlined, and then lacks the vector
    /// instructions.
    #[inline(always)]
    fn from_words(word: impl Fn(usize) -> u64) -> Self {
        Self([word(0), word(1), word(2), word(3), word(4), word(5), word(6), word(7)])
    }

    /// The family of this one set.
    #[inline(always)]
    pub(super) fn of(set: Values) -> Self {
        Self::from_words(|word| u64::from(word == usize::from(set) / 64) << (set % 64))
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Itself if `flag` is 1, and no sets if it is 0. A branch on that would be mispredicted.
    #[inline(always)]
    fn provided(self, flag: Values) -> Self {
        self & Self([u64::from(flag).wrapping_neg(); WORDS])
    }

    /// The sets that lack the value with index `bit`, each with that value added.
    #[inline(always)]
    fn adding(self, bit: usize) -> Self {
        Self::from_words(
            #[inline(always)]
            |word| match bit.checked_sub(LACKING.len()) {
                None => (self.0[word] & LACKING[bit]) << (1 << bit),
                Some(high) if word >> high & 1 == 1 => self.0[word ^ 1 << high],
                Some(_) => 0,
            },
        )
    }

    /// The sets that hold the value with index `bit`, each with that value taken out.
    #[inline(always)]
    fn removing(self, bit: usize) -> Self {
        Self::from_words(
            #[inline(always)]
            |word| match bit.checked_sub(LACKING.len()) {
                None => self.0[word] >> (1 << bit) & LACKING[bit],
                Some(high) if word >> high & 1 == 0 => self.0[word | 1 << high],
                Some(_) => 0,
            },
        )
    }

    /// Every way to add one of `values` to one of its sets.
    #[inline(always)]
    pub(super) fn grown(self, values: Values) -> Self {
        let mut grown = Self::NONE;
        for_each_bit!(|bit| {
            grown = grown | self.adding(bit).provided(values >> bit & 1);
        });
        grown
    }

    /// Those of its sets that one of `values` grows into a set of `goal`, and the values that do so.
    #[inline(always)]
    pub(super) fn leading_to(self, goal: Self, values: Values) -> (Self, Values) {
        let (mut sets, mut used) = (Self::NONE, 0);
        for_each_bit!(|bit| {
            let before = (self & goal.removing(bit)).provided(values >> bit & 1);
            (sets, used) = (sets | before, used | Values::from(!before.is_empty()) << bit);
        });
        (sets, used)
    }

    /// The values that all its sets hold.
    #[inline(always)]
    pub(super) fn common_values(self) -> Values {
        let mut common = 0;
        for_each_bit!(|bit| common |= Values::from(self.adding(bit).is_empty()) << bit);
        common
    }
}

impl BitAnd for Family {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self::from_words(|word| self.0[word] & other.0[word])
    }
}

impl BitOr for Family {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self::from_words(|word| self.0[word] | other.0[word])
    }
}
