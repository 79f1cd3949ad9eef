//! The settings that every question is answered under.

use std::{
    borrow::Cow,
    num::NonZeroUsize,
    sync::{Arc, Mutex},
    time::{Duration, Instant},
};

use sudoku_encoding::{Numbering, Options};
use sudoku_search::Pace;
use sudoku_solvers::{Solver, Stop};

use crate::{
    Trace, Undecided,
    cores::{Cores, lock},
    portfolio::SLICE,
    trace::Stage,
};

/// Answers questions about puzzles. Clones are cheap and share the cores.
///
/// By default it presolves, searches by itself, and brings in embedded CaDiCaL for what takes long.
/// Given a solver, it leaves all the searching to that:
///
/// ```
/// use std::time::Duration;
/// use sudoku_engine::{Engine, read, solvers};
///
/// let solver = solvers::resolve(&["builtin".to_owned()], None)?; // or "kissat", "minisat", ...
/// let engine = Engine::default().with_solver(solver).with_timeout(Duration::from_secs(60));
/// assert!(engine.solve(&read(".....1..1.43.31.")?)?.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Engine {
    pub(crate) options: Options,
    pub(crate) solver: Option<Arc<dyn Solver>>,
    pub(crate) cores: Arc<Cores>,
    pub(crate) stop: Stop,
    /// The time that each call may take.
    limit: Option<Duration>,
    /// The learner's intervals, and the steps of a complete search's turn in a race.
    pub(crate) pace: Pace,
    pub(crate) slice: u64,
    trace: Option<Arc<Mutex<Trace>>>,
}

impl Default for Engine {
    fn default() -> Self {
        let jobs = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        let cores = Arc::new(Cores::new(jobs));
        Self {
            options: Options::default(),
            solver: None,
            cores,
            stop: Stop::never(),
            limit: None,
            pace: Pace::USUAL,
            slice: SLICE,
            trace: None,
        }
        .with_options(Options::default())
    }
}

impl Engine {
    /// Presolves and encodes as `options` say. Automatic numbering is compact here.
    #[must_use]
    pub fn with_options(self, mut options: Options) -> Self {
        if options.numbering == Numbering::Auto {
            options.numbering = Numbering::Compact;
        }
        Self { options, ..self }
    }

    /// Leaves all the searching to `solver`.
    #[must_use]
    pub fn with_solver(self, solver: Arc<dyn Solver>) -> Self {
        Self { solver: Some(solver), ..self }
    }

    /// Uses `jobs` cores instead of all.
    #[must_use]
    pub fn with_jobs(self, jobs: NonZeroUsize) -> Self {
        Self { cores: Arc::new(Cores::new(jobs)), ..self }
    }

    /// Gives up once `stop` is set, in place of any earlier stop or timeout.
    #[must_use]
    pub fn with_stop(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// Also gives up once `timeout` has passed, counted from now. That ends all later calls too, so
    /// an engine that is kept wants [`Engine::with_limit`].
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { stop: self.stop.with_timeout(Some(timeout)), ..self }
    }

    /// Gives each call this much time, counted from its start.
    ///
    /// ```
    /// use std::time::Duration;
    /// use sudoku_engine::{Engine, read};
    ///
    /// let engine = Engine::default().with_limit(Duration::from_millis(500));
    /// std::thread::sleep(Duration::from_millis(600));
    /// assert!(engine.solve(&read(".....1..1.43.31.")?)?.is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_limit(self, limit: Duration) -> Self {
        Self { limit: Some(limit), ..self }
    }

    /// The engine for one call, in which the limit has become a deadline.
    pub(crate) fn for_call(&self) -> Cow<'_, Self> {
        let Some(limit) = self.limit else { return Cow::Borrowed(self) };
        Cow::Owned(Self { limit: None, ..self.clone() }.with_timeout(limit))
    }

    /// For tests: restarts, cubes and the hand-over between cores all come within a few conflicts.
    #[doc(hidden)]
    #[must_use]
    pub fn hectic(self) -> Self {
        Self { pace: Pace::HECTIC, slice: 64, ..self }
    }

    /// Starts a fresh [`Trace`].
    #[must_use]
    pub fn traced(self) -> Self {
        let trace = Trace { solver: "presolve".to_owned(), ..Trace::default() };
        Self { trace: Some(Arc::new(Mutex::new(trace))), ..self }
    }

    /// What has been recorded since [`Engine::traced`].
    pub fn trace(&self) -> Option<Trace> {
        self.trace.as_ref().map(|trace| lock(trace).clone())
    }

    pub(crate) fn record(&self, note: impl FnOnce(&mut Trace)) {
        if let Some(trace) = &self.trace {
            note(&mut lock(trace));
        }
    }

    pub(crate) fn credit(&self, solver: &str) {
        self.record(|trace| solver.clone_into(&mut trace.solver));
    }

    pub(crate) fn timed<T>(&self, stage: Stage, work: impl FnOnce() -> T) -> T {
        let start = self.trace.is_some().then(Instant::now);
        let result = work();
        if let Some(start) = start {
            self.record(|trace| *trace.seconds.of(stage) += start.elapsed().as_secs_f64());
        }
        result
    }

    /// Fails once it is time to give up.
    pub(crate) fn in_time(&self) -> Result<(), Undecided> {
        if self.stop.is_set() { Err(Undecided::Stopped) } else { Ok(()) }
    }

    /// Why a solver came back without a verdict.
    pub(crate) fn undecided(&self) -> Undecided {
        self.in_time().err().unwrap_or(Undecided::GaveUp)
    }

    /// The same engine, with a stop that can be cancelled without ending the caller's work.
    pub(crate) fn cancellable(&self) -> Self {
        self.clone().with_stop(self.stop.child())
    }
}
