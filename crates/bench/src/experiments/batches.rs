//! 9x9 batches beside qqwing, large grids, and the rest of the corpus.

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input::{self, Input, size_name},
    rows::{DEFAULT, ONE_CORE, Row, Rows},
    target::Target,
    timing::Timing,
    verify::{self, Finding},
};

const QQWING: &str = "qqwing";

/// The flags that give each puzzle's canonical form, and the file that has a target for them.
const CANONICAL: &str = "--canonical -j 1";
const CANONICAL_FILE: &str = "lines/17-clue.txt";

/// This many 9x9 puzzles in one file are a batch.
const BATCH: usize = 100;

/// The box sides of the generated large grids, and how much of each is given, in percent.
const LARGE_SIDES: [usize; 3] = [7, 8, 10];
const LARGE_SHARE: usize = 75;
/// Those that are too tight to guess and too loose to deduce, for `--full`, and the goal in seconds.
const HALF_FILLED: [(usize, usize); 4] = [(7, 55), (8, 57), (10, 55), (10, 60)];
const HALF_FILLED_GOAL: f64 = 60.0;

/// Files of the corpus, with the reach and the goal in multiples of qqwing's speed, on one core.
const BATCH_TARGETS: [(&str, f64, f64); 3] = [
    ("lines/17-clue.txt", 37.0, 62.0),
    ("lines/top1465.txt", 25.0, 60.0),
    ("lines/hardest-5000.txt", 25.0, 75.0),
];

/// Files of the corpus, with the reach and the goal in U, and the most megabytes.
const GRID_TARGETS: [(&str, f64, Option<f64>, Option<f64>); 8] = [
    ("sparse/khoivn-36x36.txt", 0.05, None, None),
    ("sparse/khoivn-49x49.txt", 0.15, None, None),
    ("large/rk-81-1.txt", 0.05, None, None),
    ("large/rk-144-1.txt", 0.05, None, None),
    ("large/rk-225-2.txt", 0.1, None, None),
    ("large/rk-225-1.txt", 0.5, None, Some(500.0)),
    ("large/rk-400-1.txt", 0.25, None, Some(500.0)),
    ("large/rk-64-1.txt", 5.0, Some(1.0), None),
];

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let mut rows = Rows::default();
    let batch = puzzles::generated(harness, &format!("-k 3 -n {} --seed 1", harness.plan.batch))?;
    measure(harness, &harness.save_puzzles("maximal 9x9", batch)?, &mut rows)?;
    let hard = HALF_FILLED.into_iter().filter(|_| harness.plan.is_thorough);
    let large = LARGE_SIDES.map(|k| (k, LARGE_SHARE)).into_iter().chain(hard);
    for (k, share) in large.filter(|&(k, _)| k <= harness.plan.largest_k) {
        let grid = puzzles::partly_filled(harness, (k, 1), share, 1)?;
        measure(harness, &harness.save_puzzles(&filled_name((k, share)), vec![grid])?, &mut rows)?;
    }
    let generated = rows.0.len();
    for input in harness.corpus.to_solve() {
        measure(harness, &Input { is_solvable: has_target(&input.name), ..input }, &mut rows)?;
    }
    let is_charted = |row: &Row| {
        has_target(&row.work) || rows.0[..generated].iter().any(|made| made.work == row.work)
    };
    Ok(Section {
        title: "Batches and large grids",
        about: "The time is for the whole file. qqwing uses one core, as does -j 1.".to_owned(),
        table: rows.table("puzzles"),
        charts: vec![Box::new(rows.bars("Time to solve a file", is_charted))],
        targets: targets(&rows, harness.known_unit()),
        data: json(&rows),
    })
}

fn filled_name((k, share): (usize, usize)) -> String {
    format!("{}, {share}% given", size_name(k))
}

fn has_target(name: &str) -> bool {
    BATCH_TARGETS.iter().any(|&(file, ..)| file == name) || reach_in_units(name).is_some()
}

fn reach_in_units(name: &str) -> Option<f64> {
    GRID_TARGETS.iter().find(|&&(file, ..)| file == name).map(|&(_, reach, ..)| reach)
}

fn measure(harness: &Harness, input: &Input, rows: &mut Rows) -> Result<(), BenchError> {
    let mut add = |setting, timing| rows.add(&input.name, setting, timing, input.puzzles.len());
    add(DEFAULT, harness.solve(input, "", cap(harness, input)?)?);
    if input.puzzles.len() >= BATCH && input.puzzles.iter().all(input::is_plain_9x9) {
        add(ONE_CORE, harness.solve(input, ONE_CORE, harness.plan.cap)?);
        canonical_forms(harness, input)?.into_iter().for_each(|timing| add(CANONICAL, timing));
        by_qqwing(harness, input)?.into_iter().for_each(|timing| add(QQWING, timing));
    }
    Ok(())
}

/// The forms are held to those of a shuffled copy.
fn canonical_forms(harness: &Harness, input: &Input) -> Result<Option<Timing>, BenchError> {
    let Some(tool) = &harness.tools.convert else { return Ok(None) };
    let convert = |flags, file| tool.clone().flags(flags).file(file);
    let shuffled = harness.prepare(&convert("--shuffle --seed 1", &input.path))?;
    let shuffled = harness.save("shuffled.txt", shuffled.as_bytes())?;
    let forms = harness.prepare(&convert("--canonical", &shuffled))?;
    let timing = harness.time(&convert(CANONICAL, &input.path), harness.plan.cap, &mut |run| {
        Ok(match run.stdout == forms && forms.lines().count() == input.puzzles.len() {
            true => Finding::Correct,
            false => Finding::wrong("a shuffled copy has other canonical forms"),
        })
    });
    timing.map(Some)
}

fn cap(harness: &Harness, input: &Input) -> Result<f64, BenchError> {
    reach_in_units(&input.name).map_or(Ok(harness.plan.cap), |reach| harness.cap_for_units(reach))
}

/// qqwing reads only bare digits, so it gets a copy. It is not asked about unsolvable puzzles,
/// since its words for them are its own.
fn by_qqwing(harness: &Harness, input: &Input) -> Result<Option<Timing>, BenchError> {
    let Some(qqwing) = harness.tools.qqwing.clone().filter(|_| input.is_solvable) else {
        return Ok(None);
    };
    let copy = harness.save_puzzles(&format!("bare {}", input.name), input.puzzles.clone())?;
    let job = qqwing.flags("--solve --one-line").stdin(&copy.path);
    harness
        .time(&job, harness.plan.long_cap, &mut |run| Ok(verify::solutions(&copy, &run.stdout)))
        .map(Some)
}

fn targets(rows: &Rows, unit: Option<&Timing>) -> Vec<Target> {
    let mut targets = Vec::new();
    for (file, reach, goal, megabytes) in GRID_TARGETS {
        let ours = rows.get(file, DEFAULT);
        targets.push(Target::in_units(file, ours, unit).reach(reach).goal(goal));
        targets.extend(megabytes.map(|most| Target::megabytes(file, ours).reach(most)));
    }
    targets.extend(BATCH_TARGETS.map(|(file, reach, goal)| {
        let (ours, qqwing) = (rows.get(file, ONE_CORE), rows.get(file, QQWING));
        Target::speedup(&format!("{file}, {ONE_CORE}"), ours, QQWING, qqwing)
            .reach(reach)
            .goal(goal)
    }));
    for work in HALF_FILLED.map(filled_name) {
        targets.push(Target::seconds(&work, rows.get(&work, DEFAULT)).goal(HALF_FILLED_GOAL));
    }
    let (work, ours) =
        (format!("{CANONICAL_FILE}, {CANONICAL}"), rows.get(CANONICAL_FILE, CANONICAL));
    targets.push(Target::in_units(&work, ours, unit).reach(0.25).goal(0.08));
    targets
}
