//! Counting by bands, on the engine's cores and within its memory.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use sudoku_bands::{Cause, GaveUp, Host, Limits, Plan};

use super::{
    request::Method,
    tally::{Count, CountProgress, Tally},
};
use crate::{Engine, Undecided, trace::Stage};

/// Who hears how far a count has come.
pub(super) type Listener<'a> = &'a (dyn Fn(CountProgress) + Sync);

impl Engine {
    pub(super) fn count_by_bands(
        &self,
        plan: &Plan,
        max_bytes: usize,
        listener: Listener,
    ) -> Tally {
        self.count_with_host(plan, max_bytes, u64::MAX, &AllCores { engine: self, listener })
    }

    /// The count, if one core gives it within `max_steps`. That ends the same way in every run.
    pub(super) fn count_by_bands_briefly(
        &self,
        plan: &Plan,
        max_bytes: usize,
        max_steps: u64,
    ) -> Tally {
        self.count_with_host(plan, max_bytes, max_steps, &|| self.stop.is_set())
    }

    fn count_with_host(
        &self,
        plan: &Plan,
        max_bytes: usize,
        max_steps: u64,
        host: &dyn Host,
    ) -> Tally {
        self.credit("bands");
        let count = |max_bytes| plan.count(&Limits { max_bytes, max_steps, host });
        let ran_out = |counted: &Result<BigUint, GaveUp>| {
            counted.as_ref().is_err_and(|gave_up| gave_up.cause == Cause::Memory)
        };
        let count =
            match self.timed(Stage::Solve, || self.cores.with_memory(max_bytes, count, ran_out)) {
                Ok(count) => Count::Exact(count),
                Err(gave_up) => match gave_up.cause {
                    Cause::Stopped => Count::Unknown(gave_up.at_least, Undecided::Stopped),
                    Cause::Memory => Count::Unknown(gave_up.at_least, Undecided::Memory),
                },
            };
        Tally::new(count, Method::Bands)
    }
}

struct AllCores<'a> {
    engine: &'a Engine,
    listener: Listener<'a>,
}

impl Host for AllCores<'_> {
    fn should_stop(&self) -> bool {
        self.engine.stop.is_set()
    }

    fn threads(&self) -> usize {
        self.engine.cores.jobs
    }

    fn share(&self, most: usize, step: &(dyn Fn() -> ControlFlow<()> + Sync)) {
        self.engine.cores.share(most, step);
    }

    fn report(&self, pass: usize, passes: usize, share: f64) {
        (self.listener)(CountProgress { pass, passes, share });
    }
}
