//! What the caller asks of a count or an estimate.

use std::{
    num::NonZeroU64,
    sync::{Arc, LazyLock},
    time::Duration,
};

use num_bigint::BigUint;
use strum::{Display, EnumString, VariantNames};
use sudoku_solvers::Counter;

/// How to count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// List a few solutions, and if there are more, count by bands or by diagram.
    #[default]
    Auto,
    /// Count the paths of a decision diagram.
    Diagram,
    /// List the solutions.
    Enumerate,
    /// Multiply the fillings of the bands, in one classic grid.
    Bands,
}

/// How to count, and how far.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Counting {
    /// The method.
    pub method: Method,
    /// An external model counter, which takes the place of the method.
    pub counter: Option<Arc<Counter>>,
    /// Stop at this many solutions.
    pub limit: Option<BigUint>,
    /// The most memory to use, in bytes, shared by the puzzles of a batch. By default half of RAM.
    pub max_memory: Option<usize>,
}

/// How long to sample for an estimate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Until the interval is within 1 %, or five seconds have gone.
    #[default]
    Auto,
    /// For this long.
    Time(Duration),
    /// For this many samples. With the same seed the estimate repeats, on any number of cores.
    Samples(NonZeroU64),
}

/// How to estimate.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Estimating {
    /// How long to sample.
    pub effort: Effort,
    /// The seed of the random choices.
    pub seed: u64,
    /// As [`Counting::max_memory`].
    pub max_memory: Option<usize>,
}

impl Counting {
    pub(super) fn max_bytes(&self) -> usize {
        static HALF_OF_RAM: LazyLock<usize> = LazyLock::new(|| {
            let mut system = sysinfo::System::new();
            system.refresh_memory();
            let allowed = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory);
            usize::try_from(system.total_memory().min(allowed) / 2).unwrap_or(usize::MAX)
        });
        self.max_memory.unwrap_or_else(|| *HALF_OF_RAM)
    }
}
