//! Runs the engine without the interpreter's lock, so that Ctrl-C and timeouts end it.
//!
//! Python notes a signal and acts on it only when asked. So the work goes to a thread, while the
//! caller's own thread keeps asking. No signal handler is needed for that.

use std::{
    sync::{
        Arc, LazyLock, Mutex, PoisonError,
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use pyo3::prelude::*;
use sudoku_engine::{Engine, Error, Puzzle, Undecided, solvers::Stop};
use sudoku_sat::keywords::Keywords;

use crate::fault::Fault;

/// How often signals are looked for.
const POLL: Duration = Duration::from_millis(20);
/// How long stopped work has to end its solvers and return. After that it is left to itself.
const GRACE: Duration = Duration::from_millis(700);
/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;
/// Classic puzzles of up to so many cells mostly take less time than starting a thread does.
const QUICK_CELLS: usize = 256;

/// Counting the cores reads files, which takes longer than solving a 9x9.
static DEFAULT: LazyLock<Arc<Keywords>> = LazyLock::new(Arc::default);

/// The options of one call.
#[pyclass(frozen, module = "sudoku_sat._native")]
pub(crate) struct Call {
    pub(crate) keywords: Arc<Keywords>,
    pub(crate) timeout: Option<Duration>,
}

#[pymethods]
impl Call {
    #[new]
    fn new(flags: Vec<String>, timeout: Option<f64>) -> Result<Self, Fault> {
        let keywords = match flags.is_empty() && std::env::var_os("SUDOKU_SOLVER").is_none() {
            true => DEFAULT.clone(),
            false => Keywords::parse(&flags).map_err(Fault::of_flags)?.into(),
        };
        Self::with(keywords, timeout)
    }
}

impl Call {
    pub(crate) fn with(keywords: Arc<Keywords>, timeout: Option<f64>) -> Result<Self, Fault> {
        if timeout.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) {
            return Err(Fault::input("timeout: give a number of seconds above 0, such as 2.5"));
        }
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Ok(Self { keywords, timeout })
    }

    pub(crate) fn plain() -> Self {
        Self { keywords: DEFAULT.clone(), timeout: None }
    }

    /// Whether it has no options, a timeout aside.
    pub(crate) fn is_plain(&self) -> bool {
        Arc::ptr_eq(&self.keywords, &DEFAULT)
    }

    /// The same without its timeout, for work that gives each of its puzzles that time.
    pub(crate) fn untimed(&self) -> Self {
        Self { keywords: self.keywords.clone(), timeout: None }
    }

    /// The result of `work`, unless a signal's handler raises first or the time runs out.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Engine) -> Result<T, Fault> + Send + 'static,
    ) -> PyResult<T> {
        let (start, stop) = (Instant::now(), Stop::never().with_timeout(self.timeout));
        let engine = self.keywords.engine.clone().with_stop(stop.clone());
        let (send, receive) = mpsc::channel();
        let worker = thread::Builder::new().stack_size(STACK_BYTES);
        worker.spawn(move || _ = send.send(work(&engine))).map_err(Fault::other)?;

        let receive = Mutex::new(receive);
        let wait = |time| {
            py.detach(|| receive.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(time))
        };
        loop {
            match wait(POLL) {
                Ok(result) => return Ok(result?),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Fault::other("a bug in sudoku-sat; please report it").into());
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Err(raised) = py.check_signals() {
                stop.cancel();
                let _ = wait(GRACE);
                return Err(raised);
            } else if self.timeout.is_some_and(|it| start.elapsed() > it.saturating_add(GRACE)) {
                return Err(Fault::timeout(Undecided::Stopped).into());
            }
        }
    }

    /// The same for a question about `puzzle`. A small one is first given a moment on this thread.
    pub(crate) fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        puzzle: &Arc<Puzzle>,
        question: fn(&Engine, &Puzzle) -> Result<T, Error>,
    ) -> PyResult<T> {
        let is_small = puzzle.board().is_classic() && puzzle.cells().len() <= QUICK_CELLS;
        if is_small && !self.keywords.has_solver && self.timeout.is_none_or(|it| it > POLL) {
            let engine = self.keywords.engine.clone().with_timeout(POLL);
            match py.detach(|| question(&engine, puzzle)) {
                Err(Error::Undecided(Undecided::Stopped)) => {}
                answer => return Ok(answer.map_err(Fault::from)?),
            }
        }
        let puzzle = puzzle.clone();
        self.run(py, move |engine| Ok(question(engine, &puzzle)?))
    }
}
