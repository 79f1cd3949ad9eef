//! How often the learner does each of the things that it does only now and then. All figures are
//! numbers of conflicts, unless they say otherwise.

/// The intervals of a [`crate::Learner`].
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// The shortest run between restarts. Shorter runs leave a bad start sooner, but repeat more
    /// decisions.
    pub(super) restart_unit: u64,
    pub(super) first_purge: u64,
    pub(super) fewest_between_purges: u64,
    /// After c conflicts, about this many times √c clauses are kept. More save conflicts, and make
    /// each of them slower.
    pub(super) kept_per_root: u64,
    /// A search with many solutions does better with free restarts, and has usually found one before
    /// the first pin.
    pub(super) first_pin: u64,
    /// Fewer make smaller cubes, and spend more time on lookahead.
    pub(super) per_pin: u64,
    /// A search that closes cubes as fast as it pins, with at most this many pins still open, is
    /// likely to close them all.
    pub(super) shallow: u32,
    /// One that has this many open never will, and lets go of them.
    pub(super) too_deep: u32,
}

impl Pace {
    /// The pace that solves fastest.
    pub const USUAL: Self = Self {
        restart_unit: 400,
        first_purge: 1000,
        fewest_between_purges: 100,
        kept_per_root: 15,
        first_pin: 5000,
        per_pin: 300,
        shallow: 12,
        too_deep: 32,
    };

    /// For tests: everything happens within a few conflicts, and so on grids that brute force can check.
    pub const HECTIC: Self = Self {
        restart_unit: 1,
        first_purge: 2,
        fewest_between_purges: 3,
        kept_per_root: 1,
        first_pin: 0,
        per_pin: 1,
        shallow: 1,
        too_deep: 4,
    };
}
