//! Merges profiles that some clues cannot tell apart, and that so have equally many completions.
//!
//! Values that are in none of the clues can be renamed, columns without a clue can be exchanged
//! within their stack, and so can whole stacks without a clue. Sorting takes care of the values.
//! For the columns and stacks it walks the orbit, one exchange at a time. With no clues left, this
//! finds Felgenhauer, Jarvis and Russell's 44 classes of 9x9 bands.

use sudoku_puzzle::bits::ones;

use crate::{
    grid::Grid,
    limits::{Cause, Meter},
    profile::{Lines, MAX_SIZE, Profile, ProfileMap, States},
};

/// The walk of an orbit ends after this many members, or after as many as there are profiles to
/// merge if that is more. A longer walk can merge more, but may cost more than it saves.
const WALKED_AT_LEAST: usize = 2048;

/// Changes to a profile that leave its number of completions alone.
#[derive(Clone)]
pub(crate) struct Symmetry {
    free_values: u16,
    exchanges: Vec<Exchange>,
    /// The number of changes that these generate.
    pub(crate) order: f64,
}

/// Exchanges the columns in `left` with those `distance` to their right.
#[derive(Clone, Copy)]
struct Exchange {
    left: Lines,
    distance: usize,
}

impl Symmetry {
    pub(crate) const NONE: Self = Self { free_values: 0, exchanges: Vec::new(), order: 1.0 };

    /// The symmetry of the clues in `band` and after it.
    pub(crate) fn from_band(grid: &Grid, band: usize) -> Self {
        let all = u16::MAX >> (MAX_SIZE - grid.size());
        let free_values = grid.clues_from(band).fold(all, |set, it| set & !(1 << it.value));
        let free_columns = grid.clues_from(band).fold(all, |set, it| set & !(1 << it.column));
        let order = factorial(free_values.count_ones() as usize);
        let mut symmetry = Self { free_values, exchanges: Vec::new(), order };
        let stacks = (0..grid.stacks()).map(|stack| grid.columns_of(stack));
        for columns in stacks.clone() {
            symmetry
                .permit(ones((columns & free_columns).into()).map(|column| 1 << column).collect());
        }
        symmetry.permit(stacks.filter(|columns| columns & !free_columns == 0).collect());
        symmetry
    }

    /// Allows any order of these runs of columns, which are equally wide and go from left to right.
    fn permit(&mut self, runs: Vec<Lines>) {
        self.order *= factorial(runs.len());
        self.exchanges.extend(runs.windows(2).map(|pair| Exchange {
            left: pair[0],
            distance: (pair[1].trailing_zeros() - pair[0].trailing_zeros()) as usize,
        }));
    }

    /// Only its exchanges within these `columns`, and its renamings if it `renames`.
    pub(crate) fn within(&self, columns: Lines, renames: bool) -> Self {
        let mut part = self.clone();
        part.exchanges.retain(|it| (it.left | it.left << it.distance) & !columns == 0);
        part.free_values = if renames { self.free_values } else { 0 };
        part
    }

    /// The one renaming of `profile` that has the free values in ascending order of their columns.
    #[inline]
    pub(crate) fn renamed(&self, mut profile: Profile) -> Profile {
        if self.free_values.count_ones() > 1 {
            // A value's place in the order is the number of those before it, which takes no branch.
            let (mut keys, mut values) = ([u32::MAX; MAX_SIZE], [0; MAX_SIZE]);
            for (index, value) in ones(self.free_values.into()).enumerate() {
                (keys[index], values[index]) =
                    (u32::from(profile.0[value]) << 4 | index as u32, value);
            }
            for &key in &keys[..self.free_values.count_ones() as usize] {
                let place: u32 = keys.iter().map(|&other| u32::from(other < key)).sum();
                profile.0[values[place as usize]] = (key >> 4) as Lines;
            }
        }
        profile
    }

    /// One profile for each class of `states`, with the weight of the whole class. The states must
    /// be [renamed](Self::renamed).
    pub(crate) fn classes<'a>(
        &self,
        states: States<'a>,
        meter: &'a Meter,
    ) -> Result<States<'a>, Cause> {
        if self.exchanges.is_empty() || states.len() < 2 {
            return Ok(states);
        }
        let mut classes = States::new(meter);
        // For each profile that a walk has reached, the index of the state that it began at.
        let mut origins = ProfileMap::<usize>::new(meter);
        for (index, (&state, &weight)) in states.iter().enumerate() {
            let first = origins.len();
            let origin = *origins.entry(state)?.or_insert(index);
            let mut next = first;
            while next < origins.len() && origins.len() - first < WALKED_AT_LEAST.max(states.len())
            {
                let member = origins.keys()[next];
                for exchange in &self.exchanges {
                    origins.entry(self.renamed(exchange.applied_to(member)))?.or_insert(index);
                }
                meter.work(80 * self.exchanges.len())?;
                next += 1;
            }
            classes.add(states.keys()[origin], weight)?;
            meter.work(80)?;
        }
        Ok(classes)
    }
}

impl Exchange {
    fn applied_to(self, profile: Profile) -> Profile {
        Profile(profile.0.map(|columns| {
            let differing = (columns ^ columns >> self.distance) & self.left;
            columns ^ differing ^ differing << self.distance
        }))
    }
}

pub(crate) fn factorial(n: usize) -> f64 {
    (2..=n).map(|factor| factor as f64).product()
}
