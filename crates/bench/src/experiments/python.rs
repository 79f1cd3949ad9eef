//! The Python package beside `sudoku-solve`.

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input::Input,
    job::Job,
    rows::{DEFAULT, ONE_CORE, Rows},
    target::Target,
    timing::Timing,
    verify::{self, Finding},
};

const CORPUS_FILE: &str = "lines/17-clue.txt";
const MANY: &str = "solve_many";
const EACH: &str = "solve, one by one";

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let mut rows = Rows::default();
    let published = harness.corpus.to_solve().into_iter().find(|input| input.name == CORPUS_FILE);
    let (name, batch) = match published {
        Some(input) => (CORPUS_FILE, input.puzzles),
        None => (
            "maximal 9x9",
            puzzles::generated(harness, &format!("-n {} --seed 1", harness.plan.batch))?,
        ),
    };
    let (count, input) = (batch.len(), harness.save_puzzles(name, batch)?);
    if let Some(script) = script(harness)? {
        rows.add(name, DEFAULT, harness.solve(&input, "", harness.plan.cap)?, count);
        rows.add(name, MANY, time_calls(harness, script.clone().flags("many"), &input)?, count);
        rows.add(name, ONE_CORE, harness.solve(&input, ONE_CORE, harness.plan.cap)?, count);
        rows.add(name, EACH, time_calls(harness, script.flags("each"), &input)?, count);
    }
    let get = |setting| rows.get(name, setting);
    let beyond = get(EACH).zip(get(ONE_CORE)).map(|(calls, tool)| Timing {
        seconds: (calls.seconds - tool.seconds).max(0.0) / count as f64,
        ..calls.clone()
    });
    let targets = vec![
        Target::multiple(MANY, get(MANY), "× sudoku-solve", get(DEFAULT)).reach(1.0),
        Target::microseconds("a call of solve, beyond the search", beyond.as_ref()).reach(30.0),
    ];
    Ok(Section {
        title: "Python",
        about: "Measured if python3 on PATH has sudoku_sat and NumPy. Python's times are those of \
            the calls alone, and the others are sudoku-solve's."
            .to_owned(),
        table: rows.table("puzzles"),
        charts: vec![Box::new(rows.bars("Time to solve a batch", |_| true))],
        targets,
        data: json(&rows),
    })
}

/// The command that runs our script, if Python has what that imports.
fn script(harness: &Harness) -> Result<Option<Job>, BenchError> {
    let Some(python) = harness.tools.python.clone() else { return Ok(None) };
    let probe = python.clone().file(&harness.save("probe.py", b"import numpy, sudoku_sat")?);
    let is_ready = probe.is_answered_by(&harness.consult(&probe, harness.plan.long_cap)?);
    let script = harness.save("calls.py", include_bytes!("python.py"))?;
    Ok(is_ready.then(|| python.file(&script)))
}

/// The median of the times that the script reports, without Python's start and its printing.
fn time_calls(harness: &Harness, script: Job, input: &Input) -> Result<Timing, BenchError> {
    let mut samples = Vec::new();
    let mut timing =
        harness.time(&script.file(&input.path), harness.plan.long_cap, &mut |run| {
            let (seconds, solutions) = run.stdout.split_once('\n').unwrap_or_default();
            let Ok(seconds) = seconds.parse::<f64>() else {
                return Ok(Finding::wrong("it gave no time"));
            };
            samples.push(seconds);
            Ok(verify::solutions(input, solutions))
        })?;
    samples.sort_by(f64::total_cmp);
    if let Some(&median) = samples.get(samples.len() / 2).filter(|_| timing.status.is_answer()) {
        (timing.seconds, timing.samples) = (median, samples);
    }
    Ok(timing)
}
