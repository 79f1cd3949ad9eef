//! A line on the terminal that shows how far a long count has come.

use std::{
    io::{IsTerminal, stderr},
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use sudoku_engine::CountProgress;

/// A count that is over by then shows nothing.
const QUIET: Duration = Duration::from_millis(500);

/// The terminal's one line, which the counts of a batch take turns at.
pub(super) struct Line {
    is_terminal: bool,
    /// The bar, and the start of the count that it is about.
    shown: Mutex<Option<(Instant, ProgressBar)>>,
}

impl Line {
    pub(super) fn new() -> Self {
        Self { is_terminal: stderr().is_terminal(), shown: Mutex::new(None) }
    }

    /// Runs `count` with a listener that shows its progress under `place`, and then clears the line.
    pub(super) fn showing<T>(
        &self,
        place: &(dyn Fn() -> String + Sync),
        count: impl FnOnce(&(dyn Fn(CountProgress) + Sync)) -> T,
    ) -> T {
        if !self.is_terminal {
            return count(&|_| {});
        }
        let start = Instant::now();
        let shown = || self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        let counted = count(&|CountProgress { pass, passes, share, .. }| {
            if start.elapsed() < QUIET {
                return;
            }
            let mut shown = shown();
            let (owner, bar) = shown.get_or_insert_with(|| (start, spinner(start)));
            if *owner == start {
                let percent = 100.0 * share;
                bar.set_message(format!("{}: pass {pass} of {passes}, {percent:.1} %", place()));
                bar.tick();
            }
        });
        shown().take_if(|(owner, _)| *owner == start);
        counted
    }
}

fn spinner(start: Instant) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
    let bar = ProgressBar::new_spinner().with_style(style.expect("the template is valid"));
    bar.with_elapsed(start.elapsed()).with_finish(ProgressFinish::AndClear)
}
