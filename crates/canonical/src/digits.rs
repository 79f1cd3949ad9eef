//! Short rows of small numbers in one word, so that they compare and move in a few instructions.

use std::ops::{BitAnd, BitOr, Not};

/// The lowest bit of each digit.
const ONES: u64 = 0x1111_1111_1111_1111;

/// Up to sixteen hexadecimal digits. They compare as the number that they spell.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Digits(u64);

/// Where a digit stands, counted from the right. It holds the number of the digit's lowest bit.
#[derive(Clone, Copy)]
pub(crate) struct Place(u32);

/// A set of places, which it yields from the right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Places(u64);

impl Place {
    pub(crate) fn new(index: usize) -> Self {
        Self(4 * index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize / 4
    }
}

impl Digits {
    pub(crate) const MAX: Self = Self(u64::MAX);
    /// Each place has its own index.
    pub(crate) const IN_ORDER: Self = Self(0xfedc_ba98_7654_3210);

    pub(crate) fn get(self, place: Place) -> u8 {
        (self.0 >> place.0) as u8 & 0xf
    }

    /// With the bits of `digit` added at `place`.
    pub(crate) fn with(self, place: Place, digit: u8) -> Self {
        Self(self.0 | u64::from(digit) << place.0)
    }

    pub(crate) fn followed_by(self, digit: u8) -> Self {
        Self(self.0 << 4 | u64::from(digit))
    }

    /// At each of the last `N` places, the digit from the place that `sources` has there.
    pub(crate) fn rearranged<const N: usize>(self, sources: Self) -> Self {
        let digit = |place| self.get(Place::new(sources.get(place).into()));
        (0..N).map(Place::new).fold(Self(0), |moved, place| moved.with(place, digit(place)))
    }

    /// With the digits of a `run` exchanged for as many from `other` on, which is not further left.
    pub(crate) fn swapped(self, run: Places, other: Place) -> Self {
        let distance = run.0.trailing_zeros() - other.0;
        let difference = (self.0 ^ self.0 << distance) & (run.0 * 0xf);
        Self(self.0 ^ difference ^ difference >> distance)
    }

    /// The places of the digits that are not 0.
    pub(crate) fn places(self) -> Places {
        let pairs = self.0 | self.0 >> 2;
        Places((pairs | pairs >> 1) & ONES)
    }
}

impl Places {
    /// So many places, from `first` to the left.
    pub(crate) fn run(first: Place, length: usize) -> Self {
        Self((ONES & ((1 << (4 * length)) - 1)) << first.0)
    }

    pub(crate) fn len(self) -> usize {
        (self.0.wrapping_mul(ONES) >> 60) as usize
    }

    pub(crate) fn rightmost(self) -> Option<Place> {
        (self.0 != 0).then(|| Place(self.0.trailing_zeros()))
    }

    /// Its `count` places that are furthest right.
    pub(crate) fn last_few(self, count: usize) -> Self {
        Self(self.0 ^ (0..count).fold(self.0, |rest, _| rest & rest.wrapping_sub(1)))
    }

    /// The digits that are 1 at these places.
    pub(crate) fn as_ones(self) -> Digits {
        Digits(self.0)
    }
}

impl Iterator for Places {
    type Item = Place;

    fn next(&mut self) -> Option<Place> {
        self.rightmost().inspect(|_| self.0 &= self.0 - 1)
    }
}

impl DoubleEndedIterator for Places {
    fn next_back(&mut self) -> Option<Place> {
        self.0.checked_ilog2().map(Place).inspect(|place| self.0 ^= 1 << place.0)
    }
}

impl FromIterator<Place> for Places {
    fn from_iter<I: IntoIterator<Item = Place>>(places: I) -> Self {
        Self(places.into_iter().fold(0, |bits, place| bits | 1 << place.0))
    }
}

impl BitAnd for Places {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Places {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Places {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ ONES)
    }
}
