//! The harness that every experiment works with: the plan, the tools, the corpus and a scratch folder.
//!
//! Every timed run passes through here with a function that judges its answer, so no time is reported
//! for an answer that nobody looked at.

use std::{
    cell::{OnceCell, RefCell},
    fs,
    path::PathBuf,
};

use sudoku_puzzle::Puzzle;
use tempfile::TempDir;

use crate::{
    BenchError, Settings, Summary, corpus,
    input::{self, Input},
    job::{self, Job, Run},
    plan::Plan,
    process::{Caps, Ending},
    summary::BadRun,
    timing::{Status, Timing},
    tools::{TEXTBOOK, Tools},
    verify::{self, Finding},
};

/// Making an input is not measured, so the user's caps do not apply to it.
const PREPARATION: Caps = Caps { seconds: 300.0, bytes: 8 << 30 };

/// The exit code with which the tools give up.
const UNDECIDED: i32 = 3;

/// Tells whether the answer of a run is right.
pub(crate) type Judge<'a> = &'a mut dyn FnMut(&Run) -> Result<Finding, BenchError>;

pub(crate) struct Harness<'a> {
    pub(crate) plan: Plan,
    pub(crate) tools: Tools,
    pub(crate) corpus: corpus::Corpus,
    scratch: TempDir,
    should_stop: &'a dyn Fn() -> bool,
    unit: OnceCell<Timing>,
    summary: RefCell<Summary>,
}

impl<'a> Harness<'a> {
    pub(crate) fn new(
        settings: &Settings,
        should_stop: &'a dyn Fn() -> bool,
    ) -> Result<Self, BenchError> {
        Ok(Self {
            plan: Plan::new(settings),
            tools: Tools::find(settings)?,
            corpus: settings.corpus.as_deref().map(corpus::open).transpose()?.unwrap_or_default(),
            scratch: job::scratch()?,
            should_stop,
            unit: OnceCell::new(),
            summary: RefCell::default(),
        })
    }

    pub(crate) fn summary(&self) -> Summary {
        self.summary.borrow().clone()
    }

    /// Writes a file that lasts as long as the harness.
    pub(crate) fn save(&self, name: &str, contents: &[u8]) -> Result<PathBuf, BenchError> {
        let path = self.scratch.path().join(name);
        fs::write(&path, contents).map_err(BenchError::at(&path))?;
        Ok(path)
    }

    /// Writes `puzzles`, which all have a solution, to a file that is named after `name`.
    pub(crate) fn save_puzzles(
        &self,
        name: &str,
        puzzles: Vec<Puzzle>,
    ) -> Result<Input, BenchError> {
        let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|w| !w.is_empty());
        let file = words.collect::<Vec<_>>().join("-") + ".txt";
        let path = self.save(&file, &input::text_of(&puzzles))?;
        Ok(Input { name: name.to_owned(), path, puzzles, is_solvable: true })
    }

    /// Runs `job` untimed, for up to `seconds`.
    pub(crate) fn consult(&self, job: &Job, seconds: f64) -> Result<Run, BenchError> {
        job.run(Caps { seconds, ..PREPARATION }, self.should_stop)
    }

    /// The output of a job that has to succeed.
    pub(crate) fn prepare(&self, job: &Job) -> Result<String, BenchError> {
        match self.consult(job, PREPARATION.seconds)? {
            run if job.is_answered_by(&run) => Ok(run.stdout),
            run => {
                Err(BenchError::Preparation { command: job.to_string(), cause: run.complaint() })
            }
        }
    }

    /// Times `job` over as many runs as the plan affords.
    pub(crate) fn time(&self, job: &Job, cap: f64, judge: Judge) -> Result<Timing, BenchError> {
        let wants_more = |runs: &[Timing]| {
            runs.len() < self.plan.runs
                && runs.iter().all(|run| run.status.is_answer())
                && runs.iter().map(|run| run.seconds).sum::<f64>() < self.plan.repeat_within
        };
        let mut runs = vec![self.time_once(job, cap, judge)?];
        while wants_more(&runs) {
            runs.push(self.time_once(job, cap, judge)?);
        }
        Ok(Timing::median(runs).expect("there is a first run"))
    }

    /// Times `job` for a figure that is taken over several puzzles. The standard plan runs it once.
    pub(crate) fn time_one_of_many(
        &self,
        job: &Job,
        cap: f64,
        judge: Judge,
    ) -> Result<Timing, BenchError> {
        match self.plan.matrix_repeats {
            true => self.time(job, cap, judge),
            false => self.time_once(job, cap, judge),
        }
    }

    pub(crate) fn time_once(
        &self,
        job: &Job,
        cap: f64,
        judge: Judge,
    ) -> Result<Timing, BenchError> {
        let caps = Caps { seconds: self.plan.timeout.unwrap_or(cap), bytes: self.plan.max_memory };
        let run = job.run(caps, self.should_stop)?;
        let status = match run.usage.ending {
            _ if job.is_answered_by(&run) => match judge(&run)? {
                Finding::Correct => Status::Correct,
                Finding::Unconfirmed => Status::Unconfirmed,
                Finding::GaveUp => Status::Capped,
                Finding::Wrong(cause) => self.blame(job, Status::Wrong, cause),
            },
            Ending::OutOfMemory => Status::MemoryCapped,
            Ending::Exited(_) if run.code() != Some(UNDECIDED) => {
                self.blame(job, Status::Failed, run.complaint())
            }
            _ => Status::Capped,
        };
        let (seconds, peak_bytes) = (run.usage.seconds, run.usage.peak_bytes);
        Ok(Timing { command: job.to_string(), status, seconds, samples: vec![seconds], peak_bytes })
    }

    /// Times `sudoku-solve` with `flags` on `input`.
    pub(crate) fn solve(&self, input: &Input, flags: &str, cap: f64) -> Result<Timing, BenchError> {
        let job = self.tools.solve.clone().flags(flags).file(&input.path);
        self.time(&job, cap, &mut |run| Ok(verify::solutions(input, &run.stdout)))
    }

    /// Times `sudoku-check` with `flags` on `input`, whose puzzles may be known to be unique.
    pub(crate) fn check(
        &self,
        input: &Input,
        is_unique: bool,
        flags: &str,
        cap: f64,
    ) -> Result<Timing, BenchError> {
        let job = self.check_job(input, flags);
        self.time(&job, cap, &mut |run| Ok(verify::verdicts(input, is_unique, &run.stdout)))
    }

    /// The command that checks `input`. As JSON, its verdicts come with solutions to verify.
    pub(crate) fn check_job(&self, input: &Input, flags: &str) -> Job {
        self.tools.check.clone().flags("--json").flags(flags).file(&input.path)
    }

    /// The cap for work with a target of `reach` times U: just enough to show that it is missed.
    pub(crate) fn cap_for_units(&self, reach: f64) -> Result<f64, BenchError> {
        let unit = self.unit()?.and_then(Timing::answered_in).filter(|_| !self.plan.is_quick());
        Ok(unit.map_or(self.plan.long_cap, |unit| self.plan.cap.max(1.02 * reach * unit)))
    }

    /// U, the textbook method's time on the empty 25x25 pair. It is measured only once.
    pub(crate) fn unit(&self) -> Result<Option<&Timing>, BenchError> {
        if self.tools.has_textbook && self.unit.get().is_none() {
            let pair = self.save_puzzles("empty 25x25 pair", vec![input::empty(5, 5, 2)])?;
            let timing = self.solve(&pair, TEXTBOOK, self.plan.long_cap)?;
            self.unit.get_or_init(|| timing);
        }
        Ok(self.known_unit())
    }

    /// U, if some experiment has needed it.
    pub(crate) fn known_unit(&self) -> Option<&Timing> {
        self.unit.get()
    }

    /// Records a run that went wrong, and hands its `status` back.
    fn blame(&self, job: &Job, status: Status, cause: String) -> Status {
        self.summary.borrow_mut().bad_runs.push(BadRun { command: job.to_string(), status, cause });
        status
    }
}
