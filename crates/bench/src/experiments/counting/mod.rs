//! Exact counts by bands, by decision diagram, by enumeration and by clasp.

mod cases;

use self::cases::{Case, Rivals};
use super::section::{Section, json};
use crate::{
    BenchError,
    harness::Harness,
    input::Input,
    rows::{DEFAULT, Rows},
    target::Target,
    timing::{Status, Timing},
    verify::ReferenceCounts,
};

const CLASP: &str = "clasp";
const MARATHON: &str = "counting/marathon-16x16.txt";

/// The reach and the goal in seconds, for the slowest of the cases whose names begin like this.
const TARGETS: [(&str, f64, Option<f64>); 6] = [
    (cases::EMPTY_6X6, 1.0, None),
    (cases::TOP_BAND, 1.0, Some(0.1)),
    (cases::EMPTY_8X8, 1.0, None),
    (cases::EMPTY_9X9, 10.0, Some(1.0)),
    (cases::FEW_CLUES, 10.0, Some(1.0)),
    (cases::SCATTERED, 2.0, Some(0.5)),
];

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let mut rows = Rows::default();
    for Case { name, puzzle, published, rivals } in cases::all(harness)? {
        let reference = published.map(ReferenceCounts::published).unwrap_or_default();
        measure(
            harness,
            &harness.save_puzzles(&name, vec![puzzle])?,
            reference,
            rivals,
            &mut rows,
        )?;
    }
    for input in harness.corpus.to_count() {
        measure(harness, &input, ReferenceCounts::default(), Rivals::All, &mut rows)?;
    }
    Ok(Section {
        title: "Counting",
        about: "clasp counts the models of the extended pairwise CNF, which is made beforehand."
            .to_owned(),
        table: rows.table("solutions"),
        charts: vec![Box::new(rows.bars("Time to count", |_| true))],
        targets: targets(&rows),
        data: json(&rows),
    })
}

fn targets(rows: &Rows) -> Vec<Target> {
    let (ours, clasp) = (rows.get(MARATHON, DEFAULT), rows.get(MARATHON, CLASP));
    let mut targets = vec![Target::speedup(MARATHON, ours, CLASP, clasp).reach(10.0)];
    for (name, reach, goal) in TARGETS {
        let cases =
            rows.0.iter().filter(|row| row.setting == DEFAULT && row.work.starts_with(name));
        let timings: Vec<_> = cases.map(|row| &row.timing).collect();
        let work = match timings.len() {
            0 | 1 => format!("count {name}"),
            cases => format!("count {name}, slowest of {cases}"),
        };
        let slowest = Timing::slowest(timings.into_iter());
        targets.push(Target::seconds(&work, slowest).reach(reach).goal(goal));
    }
    targets
}

/// The values of `--method` to try on `input`, and last the default, each with its cap.
fn methods(harness: &Harness, input: &Input, rivals: Rivals) -> Vec<(&'static str, f64)> {
    let (short, long) = (harness.plan.short_cap, harness.plan.long_cap);
    let mut methods = match rivals {
        Rivals::All => vec![("diagram", short), ("enumerate", short)],
        Rivals::Diagram => vec![("diagram", long)],
        Rivals::None => Vec::new(),
    };
    // Bands refuse linked grids and variants, and beyond 9x9 their tables seldom fit.
    let suits_bands = input
        .puzzles
        .iter()
        .map(|puzzle| puzzle.board())
        .all(|board| board.is_classic() && board.shape().grids() == 1 && board.size() <= 9);
    if suits_bands && rivals != Rivals::None {
        methods.push(("bands", harness.plan.cap));
    }
    methods.push((DEFAULT, long));
    methods
}

/// clasp goes first, so that without a published count ours are held to an outsider's.
fn measure(
    harness: &Harness,
    input: &Input,
    mut reference: ReferenceCounts,
    rivals: Rivals,
    rows: &mut Rows,
) -> Result<(), BenchError> {
    let mut timings = Vec::new();
    if rivals == Rivals::All {
        timings.extend(by_clasp(harness, input, &mut reference)?.map(|timing| (CLASP, timing)));
    }
    for (method, cap) in methods(harness, input, rivals) {
        let flags = if method == DEFAULT { String::new() } else { format!("--method {method}") };
        let job = harness.tools.count.clone().flags(&flags).file(&input.path);
        // The default picks one of the other methods, so it cannot confirm a count of theirs.
        let ours = reference.source().filter(|&source| method == DEFAULT && source != CLASP);
        let source = ours.unwrap_or(method);
        let timing = harness.time(&job, cap, &mut |run| {
            Ok(reference.judge(
                source,
                &run.stdout.lines().collect::<Vec<_>>(),
                input.puzzles.len(),
            ))
        })?;
        timings.push((method, timing));
    }
    for (method, mut timing) in timings.into_iter().rev() {
        // The first count had nothing to be compared with, but a later one may have confirmed it.
        if timing.status == Status::Unconfirmed && reference.is_confirmed() {
            timing.status = Status::Correct;
        }
        let count = if timing.status.is_answer() { reference.describe() } else { String::new() };
        rows.add(&input.name, method, timing, count);
    }
    Ok(())
}

fn by_clasp(
    harness: &Harness,
    input: &Input,
    reference: &mut ReferenceCounts,
) -> Result<Option<Timing>, BenchError> {
    // Beyond 25x25 the pairwise formula alone would take long to write.
    let is_small = matches!(&input.puzzles[..], [puzzle] if puzzle.board().size() <= 25);
    let Some(clasp) = harness.tools.clasp.clone().filter(|_| is_small) else {
        return Ok(None);
    };
    let flags = "--encoding extended --amo pairwise --presolve none";
    let cnf = harness.prepare(&harness.tools.encode.clone().flags(flags).file(&input.path))?;
    let job = clasp.flags("-q 0").file(&harness.save("extended-pairwise.cnf", cnf.as_bytes())?);
    let cap = if input.name == MARATHON { harness.plan.long_cap } else { harness.plan.short_cap };
    let timing = harness.time(&job, cap, &mut |run| {
        let models = run.stdout.lines().filter_map(|line| line.strip_prefix("c Models"));
        let counts: Vec<_> = models.map(|rest| rest.trim_matches([' ', ':'])).collect();
        Ok(reference.judge(CLASP, &counts, 1))
    })?;
    Ok(Some(timing))
}
