//! A sequence of runs that several threads work through.
//!
//! The size and the random numbers of each run follow from its place in the sequence, and only an
//! unbroken start of the sequence is used. So the threads and their speeds do not change the result.

use std::{
    collections::BTreeMap,
    ops::ControlFlow::{self, Break, Continue},
    sync::{Mutex, MutexGuard, PoisonError},
};

use rand::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::{
    interval::{self, Estimate, Run},
    sampler::Sampler,
};

/// A run has this share of all the samples before it, so runs grow for as long as the survey goes
/// on. Fewer and larger runs have lighter tails, and more of them show their spread better.
const GROWTH: u64 = 32;

/// When a survey is complete.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// After this many samples.
    Samples(u64),
    /// Once both ends of the interval are within this share of the estimate. 0 is never reached.
    Within(f64),
}

/// An estimate in the making.
pub struct Survey {
    sampler: Sampler,
    seed: u64,
    target: Target,
    ledger: Mutex<Ledger>,
}

#[derive(Default)]
struct Ledger {
    /// The runs and the samples that have been begun.
    begun: (usize, u64),
    /// The unbroken start of the sequence.
    runs: Vec<Run>,
    /// The runs that finished ahead of an earlier one, by their place.
    ahead: BTreeMap<usize, Run>,
    is_precise: bool,
}

impl Survey {
    /// A survey that has no samples yet.
    pub fn new(sampler: Sampler, seed: u64, target: Target) -> Self {
        // Scrambled, so that neighbouring seeds share no runs.
        let seed = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        Self { sampler, seed, target, ledger: Mutex::default() }
    }

    /// Does the next run. It breaks if the target is met or `should_stop` says so, which is final.
    pub fn step(&self, should_stop: &dyn Fn() -> bool) -> ControlFlow<()> {
        let Some((place, samples)) = self.begin_run().filter(|_| !should_stop()) else {
            return Break(());
        };
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.seed ^ place as u64);
        let Some(ln_estimate) = self.sampler.run(samples as usize, &mut rng, should_stop) else {
            return Break(());
        };
        let ledger = &mut *self.ledger();
        ledger.ahead.insert(place, Run { samples, ln_estimate });
        while !ledger.is_precise
            && let Some(run) = ledger.ahead.remove(&ledger.runs.len())
        {
            ledger.runs.push(run);
            ledger.is_precise = matches!(self.target, Target::Within(share)
                if share > 0.0 && interval::is_within(&ledger.runs, share));
        }
        Continue(())
    }

    /// The estimate so far, unless too few samples have succeeded for its interval to be trusted.
    pub fn estimate(&self) -> Option<Estimate> {
        interval::estimate(&self.ledger().runs)
    }

    /// Whether the runs so far suggest that as many again would give an estimate.
    pub fn is_promising(&self) -> bool {
        interval::is_promising(&self.ledger().runs)
    }

    /// The place and the size of the next run.
    fn begin_run(&self) -> Option<(usize, u64)> {
        let mut ledger = self.ledger();
        let (place, before) = ledger.begun;
        let left = match self.target {
            Target::Samples(samples) => samples - before,
            Target::Within(_) => u64::MAX,
        };
        let samples = (before / GROWTH).clamp(1, self.sampler.max_run() as u64).min(left);
        ledger.begun = (place + 1, before + samples);
        (samples > 0 && !ledger.is_precise).then_some((place, samples))
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
