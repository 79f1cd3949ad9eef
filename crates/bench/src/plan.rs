//! How much each mode measures, and how long it waits. All times are seconds.

use serde::Serialize;

use crate::Settings;

const QUICK: &str = "quick";

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Plan {
    pub(crate) mode: &'static str,
    /// The most runs of one command.
    pub(crate) runs: usize,
    /// A command is not repeated once its runs have taken this long together.
    pub(crate) repeat_within: f64,
    /// No experiment makes puzzles with a larger box side.
    pub(crate) largest_k: usize,
    /// The cap of a run that needs no other.
    pub(crate) cap: f64,
    /// The cap of runs that are expected to reach it.
    pub(crate) short_cap: f64,
    /// The cap of the slow runs that targets rest on.
    pub(crate) long_cap: f64,
    pub(crate) matrix_cap: f64,
    pub(crate) matrix_puzzles: usize,
    /// Whether a run is repeated even where the median is taken over several puzzles anyway.
    pub(crate) matrix_repeats: bool,
    /// How many pairs there are of each size and share of clues.
    pub(crate) pair_seeds: u64,
    pub(crate) generation_seeds: u64,
    /// The `--timeout` within which clues are removed from the 25x25 pair.
    pub(crate) digging_time: f64,
    /// The number of generated 9x9 puzzles in a batch.
    pub(crate) batch: usize,
    /// Finishes sizes past a wall, proves large puzzles minimal, and tries the goals.
    pub(crate) is_thorough: bool,
    /// The user's cap, in place of all those above.
    pub(crate) timeout: Option<f64>,
    pub(crate) max_memory: u64,
}

impl Plan {
    pub(crate) fn new(settings: &Settings) -> Self {
        let standard = Self::standard(settings);
        let plan = match (settings.quick, settings.full) {
            (true, _) => standard.quick(),
            (_, true) => standard.full(),
            _ => standard,
        };
        match settings.runs {
            Some(runs) => Self { runs: runs.into(), repeat_within: f64::INFINITY, ..plan },
            None => plan,
        }
    }

    /// The box sides from 2 to `last`, as far as this plan goes.
    pub(crate) fn box_sides(&self, last: usize) -> std::ops::RangeInclusive<usize> {
        2..=last.min(self.largest_k)
    }

    /// Whether this plan only tries the benchmark itself.
    pub(crate) fn is_quick(&self) -> bool {
        self.mode == QUICK
    }

    /// The `--timeout` for a tool that should work for `seconds`. It is shorter in the quick plan,
    /// and leaves the tool time to print its answer before the user's cap.
    pub(crate) fn deadline(&self, seconds: f64) -> f64 {
        let seconds = if self.is_quick() { seconds.min(self.short_cap) } else { seconds };
        self.timeout.map_or(seconds, |cap| seconds.min(cap / 2.0))
    }

    fn standard(settings: &Settings) -> Self {
        Self {
            mode: "standard",
            runs: 5,
            repeat_within: 0.5,
            largest_k: 20,
            cap: 4.0,
            short_cap: 1.5,
            long_cap: 32.0,
            matrix_cap: 0.5,
            matrix_puzzles: 10,
            matrix_repeats: settings.full || settings.runs.is_some(),
            pair_seeds: 1,
            generation_seeds: 5,
            digging_time: 3.0,
            batch: 5000,
            is_thorough: false,
            timeout: settings.timeout,
            max_memory: settings.max_memory,
        }
    }

    fn quick(self) -> Self {
        Self {
            mode: QUICK,
            runs: 1,
            largest_k: 3,
            cap: 2.0,
            short_cap: 0.3,
            long_cap: 2.0,
            matrix_puzzles: 2,
            generation_seeds: 1,
            batch: 100,
            ..self
        }
    }

    fn full(self) -> Self {
        Self {
            mode: "full",
            runs: 9,
            repeat_within: 20.0,
            cap: 65.0,
            short_cap: 60.0,
            long_cap: 180.0,
            matrix_cap: 10.0,
            pair_seeds: 3,
            digging_time: 60.0,
            batch: 50_000,
            is_thorough: true,
            ..self
        }
    }
}
