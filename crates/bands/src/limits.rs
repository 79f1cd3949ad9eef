//! What a count may use: memory, steps, time and cores. Memory is charged before it is allocated.

use std::{
    ops::ControlFlow,
    sync::{
        OnceLock,
        atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed},
    },
};

use num_bigint::BigUint;

/// The steps between two polls of the host. A shorter interval stops sooner and reads the clock
/// more often.
const POLL_INTERVAL: u64 = 1 << 18;

/// What one count may use.
#[derive(Clone, Copy)]
pub struct Limits<'a> {
    /// The most memory that its tables may hold at any moment.
    pub max_bytes: usize,
    /// The most steps, each about a nanosecond's work. Unlike time, they repeat from run to run.
    pub max_steps: u64,
    /// Who lends it cores and stops it.
    pub host: &'a dyn Host,
}

/// The program that a count runs in. A closure that says when to stop is a host with one core.
pub trait Host: Sync {
    /// Asked often; `true` ends the work.
    fn should_stop(&self) -> bool;

    /// The most threads that [`Host::share`] has running at once.
    fn threads(&self) -> usize {
        1
    }

    /// Repeats `step` on at most `most` threads, each until its own step breaks. Calls may nest.
    fn share(&self, _most: usize, step: &(dyn Fn() -> ControlFlow<()> + Sync)) {
        while step().is_continue() {}
    }

    /// Hears that this `share`, from 0 to 1, of pass number `pass` out of `passes` is done.
    fn report(&self, _pass: usize, _passes: usize, _share: f64) {}
}

impl<F: Fn() -> bool + Sync> Host for F {
    fn should_stop(&self) -> bool {
        self()
    }
}

/// Why the work ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    /// The host said so, or the steps are spent.
    #[error("stopped")]
    Stopped,
    /// The tables need more than [`Limits::max_bytes`], or their numbers outgrow their entries.
    #[error("out of memory")]
    Memory,
}

/// What was reached when the work ended early.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct GaveUp {
    /// Why it ended.
    pub cause: Cause,
    /// The solutions that were counted by then, which may be none.
    pub at_least: BigUint,
}

impl From<Cause> for GaveUp {
    fn from(cause: Cause) -> Self {
        Self { cause, at_least: BigUint::ZERO }
    }
}

/// What the threads of one count have used so far.
pub(crate) struct Meter<'a> {
    limits: Limits<'a>,
    passes: usize,
    band: AtomicUsize,
    /// The bits of the share of this pass that is done.
    share: AtomicU64,
    bytes: AtomicUsize,
    steps: AtomicU64,
    /// The first failure of any thread, which ends the others too.
    failure: OnceLock<Cause>,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(limits: &Limits<'a>, passes: usize) -> Self {
        Self {
            limits: *limits,
            passes,
            band: 0.into(),
            share: 0.into(),
            bytes: 0.into(),
            steps: 0.into(),
            failure: OnceLock::new(),
        }
    }

    /// Notes `steps` of work, and polls when it is time to.
    pub(crate) fn work(&self, steps: usize) -> Result<(), Cause> {
        let before = self.steps.fetch_add(steps as u64, Relaxed);
        let after = before + steps as u64;
        let is_due = before == 0 || before / POLL_INTERVAL != after / POLL_INTERVAL;
        if after > self.limits.max_steps || is_due && self.limits.host.should_stop() {
            return Err(Cause::Stopped);
        }
        if is_due {
            let (band, share) = (self.band.load(Relaxed), f64::from_bits(self.share.load(Relaxed)));
            self.limits.host.report(band + 1, self.passes, share);
        }
        self.failure.get().map_or(Ok(()), |&cause| Err(cause))
    }

    /// Notes how far the pass that begins at `band` has come. The host hears of it at each poll.
    pub(crate) fn report(&self, band: usize, done: usize, total: usize) {
        self.band.store(band, Relaxed);
        self.share.store((done as f64 / total as f64).to_bits(), Relaxed);
    }

    /// The memory that is left, divided among the threads.
    pub(crate) fn bytes_per_thread(&self) -> usize {
        self.limits.max_bytes.saturating_sub(self.bytes.load(Relaxed)) / self.limits.host.threads()
    }

    /// An empty charge, to which its holder adds what it allocates.
    pub(crate) fn charge(&self) -> Charge<'_> {
        Charge { used: &self.bytes, max_bytes: self.limits.max_bytes, bytes: 0 }
    }

    /// Runs `task` for each index below `tasks`, on all the cores that are free, until one fails.
    pub(crate) fn for_each(
        &self,
        tasks: usize,
        task: impl Fn(usize) -> Result<(), Cause> + Sync,
    ) -> Result<(), Cause> {
        let next = AtomicUsize::new(0);
        self.limits.host.share(tasks, &|| {
            let index = next.fetch_add(1, Relaxed);
            if index >= tasks || self.failure.get().is_some() {
                return ControlFlow::Break(());
            }
            if let Err(cause) = task(index) {
                self.failure.get_or_init(|| cause);
            }
            ControlFlow::Continue(())
        });
        self.failure.get().map_or(Ok(()), |&cause| Err(cause))
    }
}

/// Memory that counts against the limit until this is dropped.
pub(crate) struct Charge<'a> {
    used: &'a AtomicUsize,
    max_bytes: usize,
    bytes: usize,
}

impl Charge<'_> {
    pub(crate) fn add(&mut self, bytes: usize) -> Result<(), Cause> {
        let within = |used: usize| used.checked_add(bytes).filter(|&sum| sum <= self.max_bytes);
        self.used.fetch_update(Relaxed, Relaxed, within).map_err(|_| Cause::Memory)?;
        self.bytes += bytes;
        Ok(())
    }

    /// An empty vector with room for `len` items.
    pub(crate) fn room_for<T>(&mut self, len: usize) -> Result<Vec<T>, Cause> {
        self.add(len.saturating_mul(size_of::<T>()))?;
        let mut items = Vec::new();
        items.try_reserve_exact(len).map_err(|_| Cause::Memory)?;
        Ok(items)
    }

    /// Appends `item`, and pays for it if `items` has to grow.
    #[inline]
    pub(crate) fn push<T>(&mut self, items: &mut Vec<T>, item: T) -> Result<(), Cause> {
        if items.len() == items.capacity() {
            let more = items.len().max(4);
            self.add(more * size_of::<T>())?;
            items.try_reserve_exact(more).map_err(|_| Cause::Memory)?;
        }
        items.push(item);
        Ok(())
    }
}

impl Drop for Charge<'_> {
    fn drop(&mut self) {
        self.used.fetch_sub(self.bytes, Relaxed);
    }
}
