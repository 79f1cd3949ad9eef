//! Estimates: a brief try at the exact count, then sampling on all cores.

use std::{
    ops::ControlFlow::Break,
    time::{Duration, Instant},
};

use num_bigint::BigUint;
use sudoku_bands::Plan;
use sudoku_puzzle::{Candidates, Puzzle, Reasoning};
use sudoku_sampling::{Sampler, Survey, Target};

use super::{
    diagram,
    request::{Counting, Effort, Estimating},
    tally::{Approximation, Count, Tally},
};
use crate::{Engine, Error, Undecided, solve::refuse_if_too_open, trace::Stage};

/// [`Effort::Auto`] ends at this precision or after this time.
const PRECISION: f64 = 0.01;
const PATIENCE: Duration = Duration::from_secs(5);

/// What bands and the diagram get for an exact count, which is about a tenth of a second each. More
/// would make more counts exact, and every estimate later.
const BRIEF_STEPS: u64 = 100_000_000;
const BRIEF_POLLS: u32 = 500;
/// A puzzle with few solutions may be too hard for those two and for sampling. So up to this many
/// are also listed, for at most this share of the time.
const BRIEFLY_LISTED: u64 = 1000;
const LISTING_SHARE: f64 = 0.2;

impl Engine {
    /// Estimates the number of solutions of `puzzle`, or counts them if that is quick.
    ///
    /// The tally has an exact count, or an [`Approximation::Sampled`], or neither if too few samples
    /// succeed. Stopping the engine ends the sampling early, and keeps what it has found.
    ///
    /// ```
    /// use sudoku_engine::{Approximation, Effort, Engine, Estimating, read};
    ///
    /// let mut estimating = Estimating::default();
    /// estimating.effort = Effort::Samples(2000.try_into()?);
    /// let tally = Engine::default().estimate(&read(&".".repeat(81))?, &estimating)?;
    /// let Some(Approximation::Sampled(estimate)) = tally.approximation else { panic!() };
    /// assert!(estimate.low.to_f64() < 6.671e21 && 6.671e21 < estimate.high.to_f64());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn estimate(&self, puzzle: &Puzzle, estimating: &Estimating) -> Result<Tally, Error> {
        let engine = &*self.for_call();
        let (time, target) = match estimating.effort {
            Effort::Auto => (Some(PATIENCE), Target::Within(PRECISION)),
            Effort::Time(time) => (Some(time), Target::Within(0.0)),
            Effort::Samples(samples) => (None, Target::Samples(samples.get())),
        };
        let (start, engine) =
            (Instant::now(), engine.clone().with_stop(engine.stop.with_timeout(time)));
        let counting = Counting { max_memory: estimating.max_memory, ..Counting::default() };
        let max_bytes = counting.max_bytes();
        let brief = engine.count_briefly(puzzle, max_bytes, time.unwrap_or(PATIENCE))?;
        if brief.is_exact() {
            return Ok(brief);
        }

        // Where the samples keep dying, the second half of the time goes to the exact count.
        let is_hopeless = |survey: &Survey| {
            time.is_some_and(|time| start.elapsed() > time / 2) && !survey.is_promising()
        };
        let survey =
            engine.sampler(puzzle, max_bytes).map(|it| Survey::new(it, estimating.seed, target));
        if let Some(estimate) = survey.as_ref().and_then(|it| engine.sample(it, &is_hopeless)) {
            return Ok(Tally::approximate(estimate).after(&brief));
        }
        if time.is_some() && engine.in_time().is_ok() {
            return Ok(engine.count(puzzle, &counting)?.after(&brief));
        }
        let cause = if survey.is_some() { Undecided::GaveUp } else { Undecided::Memory };
        let cause = engine.in_time().err().unwrap_or(cause);
        Ok(Tally::new(Count::Unknown(BigUint::ZERO, cause), None).after(&brief))
    }

    fn count_briefly(
        &self,
        puzzle: &Puzzle,
        max_bytes: usize,
        time: Duration,
    ) -> Result<Tally, Error> {
        let counted = match Plan::new(puzzle).ok().filter(Plan::is_promising) {
            Some(plan) => self.count_by_bands_briefly(&plan, max_bytes, BRIEF_STEPS),
            None => {
                self.credit("diagram");
                let count = || self.brief_diagram(puzzle, max_bytes, BRIEF_POLLS);
                diagram::tally(self.timed(Stage::Solve, count))
            }
        };
        // Solutions that the diagram has already met show that there are too many to list.
        if counted.is_exact() || *counted.count.reached() >= BRIEFLY_LISTED.into() {
            return Ok(counted);
        }
        let lister = self.clone().with_timeout(time.mul_f64(LISTING_SHARE));
        lister.try_listing(puzzle, BRIEFLY_LISTED, max_bytes)
    }

    fn sampler(&self, puzzle: &Puzzle, max_bytes: usize) -> Option<Sampler> {
        self.in_time().ok()?;
        refuse_if_too_open(puzzle).ok()?;
        let should_stop = || self.stop.is_set();
        let presolve =
            || Candidates::presolve_until(puzzle, &[], Reasoning::AllDifferent, &should_stop);
        let candidates = self.timed(Stage::Presolve, presolve).ok().filter(|_| !should_stop())?;
        Sampler::new(&candidates, max_bytes / self.cores.jobs, &should_stop)
    }

    fn sample(
        &self,
        survey: &Survey,
        is_hopeless: &(dyn Fn(&Survey) -> bool + Sync),
    ) -> Option<Approximation> {
        self.credit("sampling");
        let step =
            || if is_hopeless(survey) { Break(()) } else { survey.step(&|| self.stop.is_set()) };
        self.timed(Stage::Solve, || self.cores.share(self.cores.jobs, step));
        survey.estimate().map(Approximation::Sampled)
    }
}
