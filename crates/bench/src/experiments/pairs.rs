//! Empty and partly filled pairs, with default flags and by the textbook method.

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    chart::{Line, Lines, Pen},
    harness::Harness,
    input::size_name,
    rows::{DEFAULT, Rows},
    target::Target,
    timing::Timing,
    tools::TEXTBOOK,
};

/// How much of a solution is given, in percent.
const SHARES: [usize; 4] = [0, 5, 15, 25];
const SIDES: [usize; 8] = [2, 3, 4, 5, 6, 7, 8, 10];
const BASELINE: &str = "textbook";

/// The textbook formula of a larger pair takes gigabytes.
const LARGEST_TEXTBOOK_K: usize = 6;
const EMPTY_REACH: f64 = 20.0;
const FILLED_REACH: f64 = 10.0;

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let mut rows = Rows::default();
    for percent in SHARES {
        let largest = harness.plan.largest_k.min(if percent == 0 { 10 } else { 8 });
        for k in SIDES.into_iter().filter(|&k| k <= largest) {
            let is_solved = measure(harness, k, percent, &mut rows)?;
            if !is_solved && k >= LARGEST_TEXTBOOK_K && !harness.plan.is_thorough {
                break;
            }
        }
    }
    Ok(Section {
        title: "Pairs",
        about: "Pairs with a random share of a random solution given.".to_owned(),
        table: rows.table("clues"),
        charts: vec![Box::new(chart(&rows))],
        targets: targets(&rows),
        data: json(&rows),
    })
}

fn name(k: usize, percent: usize) -> String {
    match percent {
        0 => format!("empty {} pair", size_name(k)),
        _ => format!("{} pair, {percent}% given", size_name(k)),
    }
}

/// Adds the rows of one size and share, and tells whether the default flags solved it.
fn measure(
    harness: &Harness,
    k: usize,
    percent: usize,
    rows: &mut Rows,
) -> Result<bool, BenchError> {
    let (work, seeds) = (name(k, percent), if percent == 0 { 1 } else { harness.plan.pair_seeds });
    let inputs = (1..=seeds).map(|seed| {
        let pair = puzzles::partly_filled(harness, (k, 2), percent, 100 * seed + percent as u64)?;
        harness.save_puzzles(&format!("{work} {seed}"), vec![pair])
    });
    let inputs = inputs.collect::<Result<Vec<_>, _>>()?;
    let median = |flags, cap| -> Result<_, BenchError> {
        let timings = inputs.iter().map(|input| harness.solve(input, flags, cap));
        Ok(Timing::median(timings.collect::<Result<_, _>>()?))
    };
    let ours = median("", harness.plan.cap)?;
    let our_time = ours.as_ref().and_then(Timing::answered_in);
    let baseline = match (k, percent) {
        _ if !harness.tools.has_textbook || k > LARGEST_TEXTBOOK_K => None,
        (5, 0) => harness.unit()?.cloned(),
        (_, 0) => median(TEXTBOOK, harness.plan.long_cap)?,
        _ => median(TEXTBOOK, baseline_cap(harness, our_time))?,
    };
    for (setting, timing) in [(DEFAULT, ours), (BASELINE, baseline)] {
        let clues = inputs[0].puzzles[0].clues().count();
        timing.into_iter().for_each(|timing| rows.add(&work, setting, timing, clues));
    }
    Ok(our_time.is_some())
}

/// The baseline runs long enough to settle the target, and not much longer.
fn baseline_cap(harness: &Harness, our_time: Option<f64>) -> f64 {
    let settling = our_time.map_or(0.0, |seconds| 1.2 * FILLED_REACH * seconds);
    settling.clamp(harness.plan.cap, harness.plan.long_cap)
}

fn targets(rows: &Rows) -> Vec<Target> {
    let mut targets = Vec::new();
    for percent in SHARES {
        for work in [5, 6].map(|k| name(k, percent)) {
            let ours = rows.get(&work, DEFAULT);
            let speedup = Target::speedup(&work, ours, BASELINE, rows.get(&work, BASELINE));
            targets.push(speedup.reach(if percent == 0 { EMPTY_REACH } else { FILLED_REACH }));
            targets.extend((percent == 0).then(|| Target::megabytes(&work, ours).reach(300.0)));
        }
        let goal = name(if percent == 0 { 10 } else { 8 }, percent);
        targets.push(Target::seconds(&goal, rows.get(&goal, DEFAULT)).goal(60.0));
    }
    targets
}

fn chart(rows: &Rows) -> Lines {
    let mut lines = Vec::new();
    for (dash, setting) in [DEFAULT, BASELINE].into_iter().enumerate() {
        for (colour, percent) in SHARES.into_iter().enumerate() {
            let time = |(at, k)| Some((at, rows.get(&name(k, percent), setting)?.answered_in()?));
            lines.push(Line {
                name: format!("{setting}, {percent}% given"),
                pen: Pen::new(colour, dash),
                points: SIDES.into_iter().enumerate().filter_map(time).collect(),
            });
        }
    }
    Lines {
        title: "Time to solve a pair; capped runs are left out".to_owned(),
        x_name: "N",
        y_name: "seconds",
        ticks: SIDES.map(|k| (k * k).to_string()).into(),
        lines,
        mark: None,
    }
}
