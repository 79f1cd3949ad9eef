//! Sets as slices of words, in which bit `i` stands for the member with index `i`. For this
//! workspace; not a stable interface.

use crate::Value;

/// What a set can hold: anything that is numbered from 0.
pub trait Member: Copy {
    /// Its bit.
    fn bit(self) -> usize;
    /// The member that `bit` stands for.
    fn from_bit(bit: usize) -> Self;
}

impl Member for usize {
    #[inline]
    fn bit(self) -> usize {
        self
    }

    #[inline]
    fn from_bit(bit: usize) -> Self {
        bit
    }
}

impl Member for Value {
    #[inline]
    fn bit(self) -> usize {
        self.index()
    }

    #[inline]
    fn from_bit(bit: usize) -> Self {
        Self::from_index(bit)
    }
}

/// How many words a set of `size` members takes.
pub fn words_for(size: usize) -> usize {
    size.div_ceil(64)
}

/// The set of all `size` members.
pub fn full(size: usize) -> Vec<u64> {
    let word = |i: usize| u64::MAX >> (64 * (i + 1)).saturating_sub(size);
    (0..words_for(size)).map(word).collect()
}

/// Whether `member` is in `set`.
#[inline]
pub fn contains(set: &[u64], member: impl Member) -> bool {
    set[member.bit() / 64] >> (member.bit() % 64) & 1 == 1
}

/// Puts `member` in `set`.
#[inline]
pub fn insert(set: &mut [u64], member: impl Member) {
    set[member.bit() / 64] |= 1 << (member.bit() % 64);
}

/// Takes `member` out of `set`.
#[inline]
pub fn remove(set: &mut [u64], member: impl Member) {
    set[member.bit() / 64] &= !(1 << (member.bit() % 64));
}

/// Takes the members of `other` out of `set`.
#[inline]
pub fn subtract(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word &= !other);
}

/// The number of members.
#[inline]
pub fn len(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

/// The members of `set`, ascending.
#[inline]
pub fn members<M: Member>(set: &[u64]) -> impl Iterator<Item = M> + Clone {
    indices(set.iter().copied()).map(M::from_bit)
}

/// The members of a set of values, ascending.
#[inline]
pub(crate) fn values(set: &[u64]) -> impl Iterator<Item = Value> + Clone {
    members(set)
}

/// The values in both sets, ascending.
#[inline]
pub(crate) fn common(set: &[u64], other: &[u64]) -> impl Iterator<Item = Value> {
    indices(set.iter().zip(other).map(|(a, b)| a & b)).map(Value::from_index)
}

/// The lowest value in both sets.
#[inline]
pub(crate) fn first_common(set: &[u64], other: &[u64]) -> Option<Value> {
    let mut words = set.iter().zip(other).map(|(a, b)| a & b).enumerate();
    let (index, word) = words.find(|&(_, word)| word != 0)?;
    Some(Value::from_index(64 * index + word.trailing_zeros() as usize))
}

/// The indices of the bits that are set in `words`, ascending.
#[inline]
pub fn indices(
    mut words: impl Iterator<Item = u64> + Clone,
) -> impl Iterator<Item = usize> + Clone {
    let (mut word, mut end) = (0u64, 0);
    std::iter::from_fn(move || {
        while word == 0 {
            word = words.next()?;
            end += 64;
        }
        let index = end - 64 + word.trailing_zeros() as usize;
        word &= word - 1;
        Some(index)
    })
}

/// The indices of the bits that are set in one `word`, ascending.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}
