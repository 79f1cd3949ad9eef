//! When to restart, and when to forget learnt clauses. The clock is the number of conflicts.

/// The conflicts of the shortest run between restarts. Shorter runs leave a bad start sooner, but
/// repeat more decisions.
const RESTART_UNIT: u64 = 400;
/// After c conflicts, about this many times √c clauses are kept. More save conflicts, and make each
/// of them slower.
const KEPT_PER_ROOT: u64 = 15;
const FEWEST_BETWEEN_PURGES: u64 = 100;

#[derive(Clone)]
pub(super) struct Schedule {
    conflicts: u64,
    last_solution: u64,
    restarts: u64,
    next_restart: u64,
    next_purge: u64,
}

impl Schedule {
    pub(super) fn new() -> Self {
        Self {
            conflicts: 0,
            last_solution: 0,
            restarts: 0,
            next_restart: RESTART_UNIT,
            next_purge: 1000,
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
            self.next_restart = self.conflicts + RESTART_UNIT * luby(self.restarts);
        }
        is_due
    }

    /// How many learnt clauses to keep, if it is time to forget the others.
    pub(super) fn take_purge(&mut self) -> Option<usize> {
        (self.conflicts >= self.next_purge).then(|| {
            let keep = KEPT_PER_ROOT * (self.conflicts - self.last_solution).isqrt();
            self.next_purge = self.conflicts + keep.max(FEWEST_BETWEEN_PURGES);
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
