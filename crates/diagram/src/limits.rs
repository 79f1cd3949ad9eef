//! When to give up. Memory is charged before it is allocated, and the allocator may refuse too.

use std::cell::RefCell;

use num_bigint::BigUint;

/// The most choices in a part. Its table of conflicts then takes about 700 MiB.
pub(crate) const MAX_CHOICES: usize = 1 << 15;
/// The most choices that meet one need: they and a flag must fit in a word.
pub(crate) const MAX_WAYS: usize = 63;

/// What one count may use.
#[derive(Clone, Copy)]
pub struct Limits<'a> {
    /// The most memory that its tables may hold at any moment.
    pub max_bytes: usize,
    /// Asked often; `true` ends the work.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}

/// Why the work ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    /// [`Limits::should_stop`] said so.
    #[error("stopped")]
    Stopped,
    /// The diagram needs more than [`Limits::max_bytes`], or than can be had.
    #[error("out of memory")]
    Memory,
}

/// What was reached when the work ended early.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause} after {nodes} nodes")]
#[non_exhaustive]
pub struct GaveUp {
    /// Why it ended.
    pub cause: Cause,
    /// The decision nodes so far.
    pub nodes: u64,
    /// The solutions that the finished nodes account for, which may be none.
    pub at_least: BigUint,
    /// Whether its time went into dead ends, which smaller diagrams would refute no slower.
    pub meets_dead_ends: bool,
}

/// The steps between two polls, where a step is about a nanosecond's work.
const POLL_INTERVAL: usize = 1 << 17;

/// What is left of the limits. A clone spends on its own, so dropping it gives everything back.
#[derive(Clone)]
pub(crate) struct Budget<'a> {
    should_stop: &'a (dyn Fn() -> bool + Sync),
    bytes_left: usize,
    steps_to_poll: usize,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &Limits<'a>) -> Self {
        // A fifth is left for the holes that growing tables leave in the heap.
        let bytes_left = limits.max_bytes - limits.max_bytes / 5;
        Self { should_stop: limits.should_stop, bytes_left, steps_to_poll: 0 }
    }

    /// Notes `steps` of work, and polls when it is time to.
    #[inline]
    pub(crate) fn work(&mut self, steps: usize) -> Result<(), Cause> {
        if let Some(left) = self.steps_to_poll.checked_sub(steps) {
            self.steps_to_poll = left;
            return Ok(());
        }
        self.steps_to_poll = POLL_INTERVAL;
        if (self.should_stop)() { Err(Cause::Stopped) } else { Ok(()) }
    }

    /// Runs `task`, which asks whether to stop after every so many `steps` of its work.
    pub(crate) fn supervise<T>(
        &mut self,
        steps: usize,
        task: impl FnOnce(&dyn Fn() -> bool) -> T,
    ) -> Result<T, Cause> {
        let state = RefCell::new((self, Ok(())));
        let result = task(&|| {
            let (budget, in_time) = &mut *state.borrow_mut();
            *in_time = in_time.and_then(|()| budget.work(steps));
            in_time.is_err()
        });
        state.into_inner().1.map(|()| result)
    }

    pub(crate) fn bytes_left(&self) -> usize {
        self.bytes_left
    }

    #[inline]
    pub(crate) fn charge(&mut self, bytes: usize) -> Result<(), Cause> {
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or(Cause::Memory)?;
        Ok(())
    }

    pub(crate) fn refund(&mut self, bytes: usize) {
        self.bytes_left += bytes;
    }

    /// Charges for what other code allocates without asking, once the system has shown it has it.
    pub(crate) fn set_aside(&mut self, bytes: usize) -> Result<(), Cause> {
        let mut trial = Vec::<u8>::new();
        self.reserve(&mut trial, bytes)?;
        std::hint::black_box(trial);
        Ok(())
    }

    /// Makes room for `more` items. While a vector moves, the old and the new one both count.
    #[inline]
    pub(crate) fn reserve<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Cause> {
        let (old, needed) = (items.capacity(), items.len() + more);
        if needed > old {
            let new = needed.max(old + old / 2);
            self.charge(new.saturating_mul(size_of::<T>()))?;
            items.try_reserve_exact(new - items.len()).map_err(|_| Cause::Memory)?;
            self.refund(old * size_of::<T>());
        }
        Ok(())
    }

    /// A vector of `len` copies of `item`.
    pub(crate) fn filled<T: Clone>(&mut self, item: T, len: usize) -> Result<Vec<T>, Cause> {
        let mut items = Vec::new();
        self.reserve(&mut items, len)?;
        items.resize(len, item);
        Ok(items)
    }
}
