//! A line on the terminal that shows how far a long run has come.

use std::{
    io::{IsTerminal, stderr},
    sync::atomic::{AtomicU64, Ordering::Relaxed},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use sudoku_engine::{Activity, Status};

/// A run that is over by then shows nothing.
const QUIET: Duration = Duration::from_millis(500);

pub(super) struct Progress {
    bar: Option<ProgressBar>,
    printed: AtomicU64,
    total: u64,
}

impl Progress {
    pub(super) fn new(total: u64) -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").ok();
        let bar = style.filter(|_| stderr().is_terminal()).map(|style| {
            ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear)
        });
        Self { bar, printed: AtomicU64::new(0), total }
    }

    /// Shows `status` if puzzle `nth`, from 0, is the one that the output is waiting for.
    pub(super) fn update(&self, nth: u64, status: Status) {
        if let Some(bar) = self.shown().filter(|_| nth == self.printed.load(Relaxed)) {
            bar.set_message(format!("puzzle {} of {}: {}", nth + 1, self.total, describe(status)));
            bar.tick();
        }
    }

    /// Takes the line away while the next puzzle is printed.
    pub(super) fn print<T>(&self, print: impl FnOnce() -> T) -> T {
        self.printed.fetch_add(1, Relaxed);
        match self.shown() {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    fn shown(&self) -> Option<&ProgressBar> {
        self.bar.as_ref().filter(|bar| bar.elapsed() > QUIET)
    }
}

fn describe(Status { activity, clues, tested, total, .. }: Status) -> String {
    let part =
        if total == usize::MAX { tested.to_string() } else { format!("{tested} of {total}") };
    match activity {
        Activity::Exchanging => format!("best so far {clues} clues, round {part}"),
        Activity::Fitting => format!("fitting values to the template, round {part}"),
        Activity::Caging => format!("{part} cells in cages"),
        _ => format!("{clues} clues left, {part} removals tried"),
    }
}
