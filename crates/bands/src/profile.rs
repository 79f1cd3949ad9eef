//! Profiles, which say for each value which lines hold it, and collections of them.
//!
//! The lines are the columns of the grid, or the rows of one band. The profile of a single box is
//! a **split**: it puts each value in one line, and equally many values in each line.

use std::{
    hash::{Hash, Hasher},
    ops::{BitOr, Deref},
};

use foldhash::fast::FixedState;
use indexmap::{IndexMap, map::Entry};
use sudoku_puzzle::bits;

use crate::limits::{Cause, Charge, Meter};

/// The largest N. A profile then fills one vector register; beyond it the tables never fit anyway,
/// unless the grid is nearly full.
pub(crate) const MAX_SIZE: usize = 16;

/// A set of lines, one bit for each.
pub(crate) type Lines = u16;

/// For each value, a set of lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Profile(pub(crate) [Lines; MAX_SIZE]);

impl Profile {
    pub(crate) const EMPTY: Self = Self([0; MAX_SIZE]);

    /// Its part in these `lines`.
    #[inline]
    pub(crate) fn within(self, lines: Lines) -> Self {
        Self(self.0.map(|own| own & lines))
    }

    #[inline]
    pub(crate) fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|value| self.0[value] & !other.0[value]))
    }

    #[inline]
    pub(crate) fn is_disjoint(&self, other: &Self) -> bool {
        let ([a, b], [c, d]) = (self.halves(), other.halves());
        (a & c) | (b & d) == 0
    }

    /// The pairs of values that share a line, one bit for each pair. A split into rows and a split
    /// into columns describe a box, with one value in each cell, exactly if they share no pair.
    pub(crate) fn pairs(&self, size: usize) -> u128 {
        let mut pairs = 0;
        for value in 1..size {
            let shares = |other: usize| u16::from(self.0[other] == self.0[value]) << other;
            pairs = pairs << value | u128::from((0..value).fold(0, |set, it| set | shares(it)));
        }
        pairs
    }

    /// Every split of the first `size` values, `each` to a line, that stays within this profile.
    pub(crate) fn splits(
        &self,
        size: usize,
        each: usize,
        meter: &Meter,
        charge: &mut Charge,
    ) -> Result<Vec<Self>, Cause> {
        // The values with the fewest lines go first, so that dead ends show early.
        let mut order: Vec<usize> = (0..size).collect();
        order.sort_by_key(|&value| self.0[value].count_ones());
        let mut splitter = Splitter {
            allowed: self,
            split: Self::EMPTY,
            room: [each; MAX_SIZE],
            found: Vec::new(),
            steps: 0,
            meter,
            charge,
        };
        splitter.place(&order, Lines::MAX)?;
        meter.work(splitter.steps)?;
        Ok(splitter.found)
    }

    #[inline]
    fn halves(&self) -> [u128; 2] {
        bytemuck::cast(self.0)
    }
}

impl BitOr for Profile {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|value| self.0[value] | other.0[value]))
    }
}

impl Hash for Profile {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.halves().into_iter().for_each(|half| state.write_u128(half));
    }
}

/// A depth-first search for splits.
struct Splitter<'a, 'b> {
    allowed: &'a Profile,
    split: Profile,
    /// How many more values each line takes.
    room: [usize; MAX_SIZE],
    found: Vec<Profile>,
    /// The work that the meter has not heard of yet.
    steps: usize,
    meter: &'a Meter<'a>,
    charge: &'a mut Charge<'b>,
}

impl Splitter<'_, '_> {
    /// Places `values` in every way in the `open` lines, which are those that have room.
    fn place(&mut self, values: &[usize], open: Lines) -> Result<(), Cause> {
        self.steps += 8;
        if self.steps > 1 << 16 {
            self.meter.work(std::mem::take(&mut self.steps))?;
        }
        let Some((&value, rest)) = values.split_first() else {
            return self.charge.push(&mut self.found, self.split);
        };
        for line in bits::ones((self.allowed.0[value] & open).into()) {
            self.split.0[value] = 1 << line;
            self.room[line] -= 1;
            self.place(rest, open & !(Lines::from(self.room[line] == 0) << line))?;
            self.room[line] += 1;
        }
        Ok(())
    }
}

/// A map from profiles that pays for its memory, and numbers them in the order that they came.
pub(crate) struct ProfileMap<'a, T> {
    map: IndexMap<Profile, T, FixedState>,
    charge: Charge<'a>,
}

impl<'a, T> ProfileMap<'a, T> {
    pub(crate) fn new(meter: &'a Meter) -> Self {
        Self { map: IndexMap::default(), charge: meter.charge() }
    }

    #[inline]
    pub(crate) fn entry(&mut self, profile: Profile) -> Result<Entry<'_, Profile, T>, Cause> {
        if self.map.len() == self.map.capacity() {
            // An entry also has its hash and a slot in the index, and growing holds two copies.
            let more = self.map.len().max(8);
            self.charge.add(2 * more * (size_of::<(Profile, T)>() + 24))?;
            self.map.try_reserve(more).map_err(|_| Cause::Memory)?;
        }
        Ok(self.map.entry(profile))
    }
}

impl<T> Deref for ProfileMap<'_, T> {
    type Target = IndexMap<Profile, T, FixedState>;

    fn deref(&self) -> &Self::Target {
        &self.map
    }
}

/// Numbers the profiles that it is shown, from 0.
pub(crate) type Numbering<'a> = ProfileMap<'a, ()>;

impl Numbering<'_> {
    #[inline]
    pub(crate) fn number(&mut self, profile: Profile) -> Result<u32, Cause> {
        let entry = self.entry(profile)?;
        let number = u32::try_from(entry.index()).map_err(|_| Cause::Memory);
        entry.or_default();
        number
    }
}

/// Profiles with their weights.
pub(crate) type States<'a> = ProfileMap<'a, u128>;

impl States<'_> {
    #[inline]
    pub(crate) fn add(&mut self, profile: Profile, weight: u128) -> Result<(), Cause> {
        let sum = self.entry(profile)?.or_default();
        *sum = sum.checked_add(weight).ok_or(Cause::Memory)?;
        Ok(())
    }
}
