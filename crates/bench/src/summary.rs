//! The runs that went wrong.

use std::fmt;

use serde::Serialize;

use crate::timing::Status;

/// What a finished benchmark found. Capped runs and missed targets are figures like any other.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    pub(crate) bad_runs: Vec<BadRun>,
}

impl Summary {
    /// Whether any program gave an answer that is wrong.
    pub fn has_wrong_answers(&self) -> bool {
        self.bad_runs.iter().any(|run| run.status == Status::Wrong)
    }

    /// Whether any program crashed or ended with an error.
    pub fn has_failed_runs(&self) -> bool {
        self.bad_runs.iter().any(|run| run.status == Status::Failed)
    }
}

/// A run that failed or gave a wrong answer. `results.json` lists these as `faults`.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct BadRun {
    pub(crate) command: String,
    pub(crate) status: Status,
    pub(crate) cause: String,
}

impl fmt::Display for BadRun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}: {}", self.status, self.command, self.cause)
    }
}
