//! Proving variant puzzles unique: generated killers, and the variants of the corpus.

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input::Input,
    rows::{DEFAULT, ONE_CORE, Rows},
    target::Target,
    timing::Timing,
    verify,
};

/// Puzzles of many kinds, which are also timed one by one.
const MIXED: &str = "variants/links.txt";
const SLOWEST: &str = "variants/links.txt, slowest puzzle";
const SLOWEST_REACH: f64 = 4.0;
/// A file gets this many times its reach, so that a miss has a figure too.
const PATIENCE: f64 = 4.0;

/// Files of the corpus, with the reach and the goal in U. Each of their puzzles is published as
/// unique. For the two files of quick killers, the reach is the time of Interactive Sudoku Solver,
/// and the goal is a third of it.
const TARGETS: [(&str, f64, f64); 5] = [
    (MIXED, 10.0, 1.0),
    ("killers/tarek.txt", 0.63, 0.21),
    ("killers/jsudoku.txt", 0.5, 0.167),
    ("killers/mathemagic.txt", 5.0, 3.0),
    ("variants/pencil-marks.txt", 12.0, 6.0),
];

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (plan, mut rows) = (&harness.plan, Rows::default());
    let flags = format!("--killer -n {} --seed 1", plan.matrix_puzzles);
    let killers =
        harness.save_puzzles("generated killers", puzzles::generated(harness, &flags)?)?;
    measure(harness, &killers, true, plan.cap, &mut rows)?;
    for input in harness.corpus.to_check() {
        let reach = TARGETS.iter().find(|&&(file, ..)| file == input.name).map(|target| target.1);
        let cap = reach.map_or(Ok(plan.cap), |reach| harness.cap_for_units(PATIENCE * reach))?;
        measure(harness, &input, reach.is_some(), cap, &mut rows)?;
        if input.name == MIXED {
            one_by_one(harness, &input, &mut rows)?;
        }
    }
    let in_units = |work| Target::in_units(work, rows.get(work, DEFAULT), harness.known_unit());
    let mut targets =
        TARGETS.map(|(file, reach, goal)| in_units(file).reach(reach).goal(goal)).to_vec();
    targets.insert(1, in_units(SLOWEST).reach(SLOWEST_REACH));
    Ok(Section {
        title: "Variants",
        about: "The time of sudoku-check for the whole file.".to_owned(),
        table: rows.table("puzzles"),
        charts: vec![Box::new(rows.bars("Time to check a file", |_| true))],
        targets,
        data: json(&rows),
    })
}

/// Times a file on all cores, and on one too if that is affordable, since the peer uses only one.
fn measure(
    harness: &Harness,
    input: &Input,
    is_unique: bool,
    cap: f64,
    rows: &mut Rows,
) -> Result<(), BenchError> {
    let timing = harness.check(input, is_unique, "", cap)?;
    let is_affordable = timing.answered_in().is_some_and(|seconds| seconds < harness.plan.cap);
    rows.add(&input.name, DEFAULT, timing, input.puzzles.len());
    if is_affordable && input.puzzles.len() > 1 {
        let timing = harness.check(input, is_unique, ONE_CORE, 2.0 * cap)?;
        rows.add(&input.name, ONE_CORE, timing, input.puzzles.len());
    }
    Ok(())
}

/// Adds a row for the slowest puzzle of `input`. The first one without an answer settles that.
fn one_by_one(harness: &Harness, input: &Input, rows: &mut Rows) -> Result<(), BenchError> {
    let (cap, mut timings) = (harness.cap_for_units(SLOWEST_REACH)?, Vec::<Timing>::new());
    for (number, puzzle) in (1..).zip(&input.puzzles) {
        let single = harness.save_puzzles(&format!("variant {number}"), vec![puzzle.clone()])?;
        timings.push(harness.time_one_of_many(
            &harness.check_job(&single, ""),
            cap,
            &mut |run| Ok(verify::verdicts(&single, true, &run.stdout)),
        )?);
        if timings.last().is_some_and(|timing| !timing.status.is_answer()) {
            break;
        }
    }
    let slowest = (1..).zip(timings).max_by(|(_, a), (_, b)| a.cmp_slowness(b));
    if let Some((number, timing)) = slowest {
        rows.add(SLOWEST, DEFAULT, timing, format!("number {number}"));
    }
    Ok(())
}
