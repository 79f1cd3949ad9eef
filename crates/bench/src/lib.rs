//! The experiments and the report behind `sudoku-bench`.
//!
//! It times whole processes from outside and does not link the engine. No time is reported for an
//! answer that was found wrong, and a run that was cut short is only ever a lower bound.

mod chart;
mod corpus;
mod error;
mod experiments;
mod harness;
mod input;
mod job;
mod machine;
mod plan;
mod process;
mod report;
mod rows;
mod settings;
mod summary;
mod table;
mod target;
mod timing;
mod tools;
mod units;
mod verify;

use std::{fs, io::Write, time::Instant};

pub use error::BenchError;
pub use settings::Settings;
pub use summary::Summary;

use crate::{harness::Harness, report::Report};

/// Runs the experiments, prints each one's table on `out` as it finishes, and writes the JSON and
/// the HTML report.
///
/// Once `should_stop` says so, the current run is ended, the finished experiments are saved, and
/// the result is [`BenchError::Stopped`].
pub fn run(
    settings: &Settings,
    out: &mut dyn Write,
    should_stop: &dyn Fn() -> bool,
) -> Result<Summary, BenchError> {
    let harness = Harness::new(settings, should_stop)?;
    fs::create_dir_all(&settings.out).map_err(BenchError::at(&settings.out))?;
    let mut report = Report::new(&harness)?;
    print(out, &report.opening())?;
    let outcome = settings.experiments().try_for_each(|experiment| {
        let start = Instant::now();
        let section = experiments::run(experiment, &harness)?;
        let seconds = start.elapsed().as_secs_f64();
        let text = format!("{section}\n`{experiment}` took {}.\n", units::time(seconds));
        report.add(experiment, section, seconds);
        print(out, &text)
    });
    if let Err(error) = outcome {
        report.save_unfinished(&settings.out, &error)?;
        return Err(error);
    }
    let saved = report.save(&settings.out);
    print(out, &report.closing())?;
    print(out, &saved?)?;
    Ok(harness.summary())
}

fn print(out: &mut dyn Write, text: &str) -> Result<(), BenchError> {
    writeln!(out, "{text}").and_then(|()| out.flush()).map_err(BenchError::Output)
}
