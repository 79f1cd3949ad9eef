//! Writing the certificate that a puzzle is unique, and verifying it.

use std::{fs, path::Path};

use sudoku_formats::{ReadOptions, Reader};

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input::{Input, Kind, kind_name},
    job::{self, Job},
    rows::Rows,
    target::Target,
    timing::{Status, Timing},
    units,
    verify::Finding,
};

const WRITE: &str = "write";
const VERIFY: &str = "verify";
const BOTH: &str = "both";

const SMALL: Kind = (3, 1);
const LARGE: Kind = (4, 2);
const LARGE_REACH: f64 = 3.0;

/// Three seeds give a median, and more would only make the large pair take longer.
const SEEDS: u64 = 3;

/// What came of one puzzle.
struct Trial {
    write: Timing,
    /// There is nothing to verify if no certificate was written.
    verify: Option<Timing>,
    proof_bytes: u64,
}

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (plan, mut rows) = (&harness.plan, Rows::default());
    let seeds = SEEDS.min(plan.generation_seeds);
    if let Some(verifier) = &harness.tools.verify {
        for kind in [SMALL, (3, 2), LARGE].into_iter().filter(|&(k, _)| k <= plan.largest_k) {
            let cap = if kind == LARGE { harness.cap_for_units(LARGE_REACH)? } else { plan.cap };
            let trials = (1..=seeds).map(|seed| {
                let flags = format!("-k {} --grids {} --seed {seed}", kind.0, kind.1);
                let input =
                    harness.save_puzzles(&name(kind), puzzles::generated(harness, &flags)?)?;
                certify(harness, verifier, &input, cap)
            });
            add_medians(&name(kind), &trials.collect::<Result<Vec<_>, _>>()?, &mut rows);
        }
    }
    let [small, large] = [SMALL, LARGE].map(name);
    Ok(Section {
        title: "Certificates",
        about: format!(
            "sudoku-check --proof and then sudoku-verify, on minimal puzzles; the medians of seeds \
             1 to {seeds}."
        ),
        table: rows.table("proof"),
        charts: vec![Box::new(rows.bars("Time to write and to verify", |_| true))],
        targets: vec![
            Target::seconds(&small, rows.get(&small, BOTH)).reach(0.1),
            Target::in_units(&large, rows.get(&large, BOTH), harness.known_unit())
                .reach(LARGE_REACH),
        ],
        data: json(&rows),
    })
}

fn name(kind: Kind) -> String {
    format!("certificate, {}", kind_name(kind))
}

fn certify(
    harness: &Harness,
    verifier: &Job,
    input: &Input,
    cap: f64,
) -> Result<Trial, BenchError> {
    let scratch = job::scratch()?;
    let folder = scratch.path().join("proofs");
    // Each repeated run adds a folder. All hold the same claim, and the first one is verified.
    let certificate = folder.join("0001");
    let job = harness.tools.check.clone().flags("--proof").file(&folder).file(&input.path);
    let mut write = harness.time(&job, cap, &mut |run| {
        Ok(match run.stdout.trim() {
            "unique" if is_about(&certificate, input) => Finding::Unconfirmed,
            "unique" => Finding::wrong("there is no certificate for this puzzle"),
            verdict => Finding::Wrong(format!("`{verdict}`, but it is unique")),
        })
    })?;
    if !write.status.is_answer() {
        return Ok(Trial { write, verify: None, proof_bytes: 0 });
    }
    let verify = harness.time(&verifier.clone().file(&certificate), cap, &mut |run| {
        Ok(match run.stdout.starts_with("verified unique") {
            true => Finding::Correct,
            false => Finding::wrong(run.stdout.trim()),
        })
    })?;
    if verify.status == Status::Correct {
        write.status = Status::Correct;
    }
    let proof_bytes = fs::metadata(certificate.join("proof.drat")).map_or(0, |file| file.len());
    Ok(Trial { write, verify: Some(verify), proof_bytes })
}

/// Whether `certificate` is for the puzzle of `input`, which `sudoku-verify` cannot know.
fn is_about(certificate: &Path, input: &Input) -> bool {
    let text = fs::read(certificate.join("puzzle.json")).unwrap_or_default();
    let entry = Reader::new(&text[..], "certificate", ReadOptions::default()).next();
    entry.and_then(Result::ok).is_some_and(|entry| entry.puzzle == input.puzzles[0])
}

fn add_medians(work: &str, trials: &[Trial], rows: &mut Rows) {
    let mut sizes: Vec<_> = trials.iter().map(|trial| trial.proof_bytes).collect();
    sizes.sort_unstable();
    let mut add = |setting, pick: fn(&Trial) -> Option<Timing>| {
        if let Some(median) = Timing::median(trials.iter().filter_map(pick).collect()) {
            rows.add(work, setting, median, units::file_size(sizes[sizes.len() / 2]));
        }
    };
    add(WRITE, |trial| Some(trial.write.clone()));
    add(VERIFY, |trial| trial.verify.clone());
    add(BOTH, |trial| Some(trial.verify.iter().fold(trial.write.clone(), Timing::followed_by)));
}
