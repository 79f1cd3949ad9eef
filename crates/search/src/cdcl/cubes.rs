//! Cube and conquer (Heule, Kullmann, Wieringa and Biere 2011), with the cubes chosen on the way.
//!
//! A search that is stuck *pins* a decision every so often: it raises the floor over it, so that this
//! side is searched to the end before the other. The pinned decisions are the cube. Lookahead picks
//! them, since conflicts alone say little about which split shortens a proof. The other side of a
//! pinned decision can be handed to another core.

use super::Learner;
use sudoku_cover::Lit;

/// How many of the most active choices lookahead tries. More do not find better splits.
const CHOICES_TRIED: usize = 100;

/// When to pin, and how far that has got.
#[derive(Clone)]
pub(super) struct Cubes {
    /// The number of conflicts at which the next pin is due.
    next_pin: u64,
    /// The pins since it last let go of them.
    pins: u32,
    /// The decisions up to this level are never flipped, since other searches have their other sides.
    pub(super) shared: u32,
}

impl Cubes {
    /// No pin is ever due.
    pub(super) fn none() -> Self {
        Self { next_pin: u64::MAX, pins: 0, shared: 0 }
    }

    pub(super) fn is_due(&self, conflicts: u64) -> bool {
        conflicts >= self.next_pin
    }
}

impl Learner<'_> {
    /// Has the search divide its work into cubes if it takes long, which shortens long proofs several
    /// times over. It then still finds every solution, but may find one more than once.
    pub fn divide_when_stuck(&mut self) {
        self.cubes.next_pin = self.clock.pace.first_pin;
    }

    /// Whether it is closing its cubes so readily that it looks set to finish.
    pub fn is_closing_in(&self) -> bool {
        let shallow = self.clock.pace.shallow;
        self.cubes.pins >= 2 * shallow && self.floor <= self.cubes.shared + shallow
    }

    /// Gives away about half of what is left to search, unless that is about to be settled. The two
    /// searches have no solution in common, and both keep all that has been learnt.
    pub fn split_off(&mut self) -> Option<Self> {
        if self.floor == self.cubes.shared && !self.pin() {
            return None;
        }
        let mut other = self.clone();
        other.backtrack(self.cubes.shared + 1);
        other.flip();
        self.cubes.shared += 1;
        Some(other)
    }

    /// Pins a further decision, or lets go of all if there are too many. Free restarts then get as
    /// many conflicts as there have been so far.
    pub(super) fn deepen_cube(&mut self) {
        let conflicts = self.clock.conflicts();
        if self.floor < self.cubes.shared + self.clock.pace.too_deep {
            self.cubes.next_pin = conflicts + self.clock.pace.per_pin;
            self.pin();
        } else {
            (self.cubes.next_pin, self.cubes.pins) = (2 * conflicts + 1, 0);
            self.floor = self.cubes.shared;
            self.backtrack(self.floor);
        }
    }

    /// Restarts, and pins the choice that settles the most both when it is taken and when it is
    /// dropped. False if there is none, as when the floor is about to be left.
    fn pin(&mut self) -> bool {
        self.backtrack(self.floor);
        if self.exhausted {
            return false;
        } else if self.propagate().is_err() {
            self.flip();
            return false;
        }
        let scored = self.most_active_choices().into_iter().filter_map(|choice| {
            let taken = self.consequences(Lit::taken(choice))?;
            Some((taken * self.consequences(Lit::dropped(choice))?, choice))
        });
        let Some((_, choice)) = scored.max() else { return false };
        self.trail.decide(Lit::taken(choice));
        self.floor += 1;
        self.cubes.pins += 1;
        true
    }

    fn most_active_choices(&mut self) -> Vec<u32> {
        let mut open: Vec<u32> =
            (0..self.cover.size() as u32).filter(|&it| self.trail.is_open(it)).collect();
        if open.len() > CHOICES_TRIED {
            let by_activity =
                |&a: &u32, &b: &u32| self.order.activity(b).total_cmp(&self.order.activity(a));
            open.select_nth_unstable_by(CHOICES_TRIED, by_activity);
            open.truncate(CHOICES_TRIED);
        }
        self.steps += self.cover.size() as u64;
        open
    }

    /// How many choices `lit` settles, unless it leads to a conflict.
    fn consequences(&mut self, lit: Lit) -> Option<u64> {
        let before = self.trail.lits.len();
        self.trail.decide(lit);
        let settled = self.propagate().ok().map(|()| (self.trail.lits.len() - before) as u64);
        self.backtrack(self.floor);
        settled
    }
}
