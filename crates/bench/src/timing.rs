//! What the runs of one command came to.

use std::cmp::Ordering;

use serde::Serialize;

use crate::units;

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, strum::Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Status {
    Correct,
    /// Nothing is known against the answer, but not all of it could be confirmed.
    Unconfirmed,
    /// It reached the cap on time, or gave up.
    Capped,
    MemoryCapped,
    Failed,
    Wrong,
}

impl Status {
    pub(crate) fn is_answer(self) -> bool {
        self <= Self::Unconfirmed
    }

    /// Whether the run failed or was wrong.
    pub(crate) fn is_bad(self) -> bool {
        self >= Self::Failed
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Timing {
    pub(crate) command: String,
    pub(crate) status: Status,
    /// The median wall time; a lower bound if it is capped.
    pub(crate) seconds: f64,
    /// The wall time of each run.
    pub(crate) samples: Vec<f64>,
    pub(crate) peak_bytes: u64,
}

impl Timing {
    /// The middle one of `timings`, or the slower of two, with the samples and the peak of all.
    /// A capped run is slower than any answer, and one wrong or failed run spoils the whole.
    pub(crate) fn median(mut timings: Vec<Self>) -> Option<Self> {
        let samples = timings.iter().flat_map(|timing| timing.samples.clone()).collect();
        let peak_bytes = timings.iter().map(|timing| timing.peak_bytes).max()?;
        let worst = timings.iter().max_by_key(|timing| timing.status)?.clone();
        let doubt = timings.iter().map(|t| t.status).filter(|status| status.is_answer()).max();
        timings.sort_by(|a, b| {
            b.status.is_answer().cmp(&a.status.is_answer()).then(a.seconds.total_cmp(&b.seconds))
        });
        let middle = if worst.status.is_bad() { worst } else { timings.remove(timings.len() / 2) };
        let status = middle.status.max(doubt.unwrap_or(Status::Correct));
        Some(Self { status, samples, peak_bytes, ..middle })
    }

    /// Orders answers by their time. After them come capped runs, and last the bad ones.
    pub(crate) fn cmp_slowness(&self, other: &Self) -> Ordering {
        let rank = |timing: &Self| timing.status.max(Status::Unconfirmed);
        rank(self).cmp(&rank(other)).then(self.seconds.total_cmp(&other.seconds))
    }

    pub(crate) fn slowest<'a>(timings: impl Iterator<Item = &'a Self>) -> Option<&'a Self> {
        timings.max_by(|a, b| a.cmp_slowness(b))
    }

    /// The timing of this command and then `next`.
    pub(crate) fn followed_by(self, next: &Self) -> Self {
        let seconds = self.seconds + next.seconds;
        Self {
            command: format!("{} && {}", self.command, next.command),
            status: self.status.max(next.status),
            seconds,
            samples: vec![seconds],
            peak_bytes: self.peak_bytes.max(next.peak_bytes),
        }
    }

    /// The time that an answer took.
    pub(crate) fn answered_in(&self) -> Option<f64> {
        self.status.is_answer().then_some(self.seconds)
    }

    pub(crate) fn time_text(&self) -> String {
        match self.status {
            status if status.is_answer() => units::time(self.seconds),
            status if status.is_bad() => "-".to_owned(),
            _ => format!("> {}", units::time(self.seconds)),
        }
    }

    #[cfg(test)]
    pub(crate) fn of(status: Status, seconds: f64) -> Self {
        Self { command: String::new(), status, seconds, samples: vec![seconds], peak_bytes: 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::{Status::*, *};

    fn median(runs: &[(Status, f64)]) -> (Status, f64) {
        let timings = runs.iter().map(|&(status, seconds)| Timing::of(status, seconds));
        let median = Timing::median(timings.collect()).unwrap();
        (median.status, median.seconds)
    }

    #[test]
    fn capped_runs_are_the_slowest() {
        assert_eq!(median(&[(MemoryCapped, 0.1), (Correct, 3.0), (Correct, 1.0)]), (Correct, 3.0));
        assert_eq!(median(&[(Capped, 5.0), (Correct, 1.0), (Capped, 5.0)]), (Capped, 5.0));
    }

    #[test]
    fn the_slowest_is_a_capped_run_if_there_is_one() {
        let runs =
            [(Correct, 3.0), (Unconfirmed, 2.0), (Capped, 1.0)].map(|(s, t)| Timing::of(s, t));
        assert_eq!(Timing::slowest(runs[..2].iter()).unwrap().seconds, 3.0);
        assert_eq!(Timing::slowest(runs.iter()).unwrap().status, Capped);
    }

    #[test]
    fn bad_runs_and_doubts_are_never_outvoted() {
        assert_eq!(median(&[(Correct, 1.0), (Correct, 2.0), (Wrong, 3.0)]).0, Wrong);
        assert_eq!(median(&[(Correct, 1.0), (Correct, 2.0), (Unconfirmed, 3.0)]).0, Unconfirmed);
    }
}
