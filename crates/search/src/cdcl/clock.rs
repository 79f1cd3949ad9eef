//! When to restart, and when to forget learnt clauses. The clock is the number of conflicts.

use super::Pace;

#[derive(Clone)]
pub(super) struct Clock {
    pub(super) pace: Pace,
    conflicts: u64,
    last_solution: u64,
    restarts: u64,
    next_restart: u64,
    next_purge: u64,
}

impl Clock {
    pub(super) fn new(pace: Pace) -> Self {
        Self {
            pace,
            conflicts: 0,
            last_solution: 0,
            restarts: 0,
            next_restart: pace.restart_unit,
            next_purge: pace.first_purge,
        }
    }

    /// The clock, which may wrap.
    pub(super) fn now(&self) -> u32 {
        self.conflicts as u32
    }

    pub(super) fn conflicts(&self) -> u64 {
        self.conflicts
    }

    pub(super) fn note_conflict(&mut self) {
        self.conflicts += 1;
    }

    /// Where solutions are dense, learnt clauses cost more than they save.
    pub(super) fn note_solution(&mut self) {
        self.last_solution = self.conflicts;
    }

    pub(super) fn take_restart(&mut self) -> bool {
        let is_due = self.conflicts >= self.next_restart;
        if is_due {
            self.restarts += 1;
            self.next_restart = self.conflicts + self.pace.restart_unit * luby(self.restarts);
        }
        is_due
    }

    /// How many learnt clauses to keep, if it is time to forget the others.
    pub(super) fn take_purge(&mut self) -> Option<usize> {
        (self.conflicts >= self.next_purge).then(|| {
            let keep = self.pace.kept_per_root * (self.conflicts - self.last_solution).isqrt();
            self.next_purge = self.conflicts + keep.max(self.pace.fewest_between_purges);
            keep as usize
        })
    }
}

/// The `index`th of 1, 1, 2, 1, 1, 2, 4, 1, …, from 1: restarts that suit any spread of run times.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

#[test]
fn luby_starts_as_published() {
    assert_eq!(
        (1..=15).map(luby).collect::<Vec<_>>(),
        [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]
    );
}
