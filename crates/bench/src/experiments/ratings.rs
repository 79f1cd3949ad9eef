//! Ratings beside those of Sudoku Explainer, and puzzles made to a rating.

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    job::Job,
    rows::{DEFAULT, ONE_CORE, Rows},
    target::Target,
    timing::Timing,
    verify::Finding,
};

const RATED: &str = "rated/explainer.tsv";
const HARDEST: &str = "rated/hardest.tsv";
/// How many of the hardest puzzles the standard run rates.
const HIGHEST: usize = 10;
/// The highest rating of a technique that is no chain, in tenths.
const WITHOUT_CHAINS: u32 = 62;

/// What to order of the generator, and the ratings in tenths that will do.
const ORDERS: [(&str, u32, u32); 4] = [
    ("--rating 4.0-5.0", 40, 50),
    ("--technique x-wing", 32, 32),
    ("--rating 8.5-9.5", 85, 95),
    ("--killer --rating 4.0-5.0", 40, 50),
];

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (mut rows, mut targets) = (Rows::default(), Vec::new());
    if let Some(explain) = &harness.tools.explain {
        let rate = &explain.clone().flags("--rating");
        let made =
            puzzles::generated(harness, &format!("-k 3 -n {} --seed 1", harness.plan.batch))?;
        let input = harness.save_puzzles("maximal 9x9", made)?;
        let job = rate.clone().flags(ONE_CORE).file(&input.path);
        let (timing, _) = ratings(harness, &job, input.puzzles.len(), harness.plan.long_cap)?;
        rows.add(&input.name, ONE_CORE, timing, format!("{} puzzles", input.puzzles.len()));
        targets.extend(against_explainer(harness, rate, &mut rows)?);
        targets.extend(hardest(harness, rate, &mut rows)?);
        to_order(harness, rate, &mut rows)?;
    }
    Ok(Section {
        title: "Ratings",
        about: "The time is for the whole file, and for the slowest of the hardest puzzles."
            .to_owned(),
        table: rows.table("found"),
        charts: vec![Box::new(rows.bars("Time to rate, or to generate", |_| true))],
        targets,
        data: json(&rows),
    })
}

/// The ER that `text` starts with, in tenths.
fn tenths(text: &str) -> Option<u32> {
    text.split('/').next()?.trim().replace('.', "").parse().ok()
}

/// The puzzles of a `file` of the corpus, with their ratings.
fn table(harness: &Harness, file: &str) -> Vec<(String, u32)> {
    let row =
        |line: &str| line.split_once('\t').and_then(|(a, b)| Some((format!("{a}\n"), tenths(b)?)));
    harness.corpus.text(file).unwrap_or_default().lines().filter_map(row).collect()
}

/// Times a `job` that prints `count` ratings. They are missing if it was capped.
fn ratings(
    harness: &Harness,
    job: &Job,
    count: usize,
    cap: f64,
) -> Result<(Timing, Vec<u32>), BenchError> {
    let mut found = Vec::new();
    let timing = harness.time_one_of_many(job, cap, &mut |run| {
        found = run.stdout.lines().filter_map(tenths).collect();
        Ok(if found.len() == count {
            Finding::Unconfirmed
        } else {
            Finding::wrong("a rating is missing")
        })
    })?;
    Ok((timing, found))
}

fn against_explainer(
    harness: &Harness,
    rate: &Job,
    rows: &mut Rows,
) -> Result<Vec<Target>, BenchError> {
    let (puzzles, theirs): (String, Vec<u32>) = table(harness, RATED).into_iter().unzip();
    let mut ours = Vec::new();
    if !theirs.is_empty() {
        let job =
            rate.clone().flags(ONE_CORE).file(&harness.save("rated.txt", puzzles.as_bytes())?);
        let timing;
        (timing, ours) = ratings(harness, &job, theirs.len(), harness.cap_for_units(6.0)?)?;
        let equal = ours.iter().zip(&theirs).filter(|(a, b)| a == b).count();
        rows.add(RATED, ONE_CORE, timing, format!("{equal} of {} equal", theirs.len()));
    }
    let timing = rows.get(RATED, ONE_CORE);
    let share = |what: &str, highest: u32, within: u32| {
        let pairs = ours.iter().zip(&theirs).filter(|(_, theirs)| **theirs <= highest);
        let (all, near) =
            (pairs.clone().count(), pairs.filter(|(a, b)| a.abs_diff(**b) <= within).count());
        Target::share(
            &format!("{RATED}, {what}"),
            timing,
            (all > 0).then(|| 100.0 * near as f64 / all as f64),
        )
    };
    Ok(vec![
        share("ER equal up to 6.2", WITHOUT_CHAINS, 0).reach(99.0).goal(100.0),
        share("ER equal", u32::MAX, 0).reach(93.0).goal(99.0),
        share("ER within 0.2", u32::MAX, 2).reach(99.0),
        Target::in_units(&format!("{RATED}, {ONE_CORE}"), timing, harness.known_unit())
            .reach(6.0)
            .goal(1.0),
    ])
}

fn hardest(harness: &Harness, rate: &Job, rows: &mut Rows) -> Result<Option<Target>, BenchError> {
    let (mut puzzles, mut timings, mut equal) = (table(harness, HARDEST), Vec::new(), 0);
    puzzles.sort_by_key(|&(_, rating)| std::cmp::Reverse(rating));
    puzzles.truncate(if harness.plan.is_quick() {
        1
    } else if harness.plan.matrix_repeats {
        usize::MAX
    } else {
        HIGHEST
    });
    for (puzzle, theirs) in &puzzles {
        let job =
            rate.clone().flags(ONE_CORE).file(&harness.save("hardest.txt", puzzle.as_bytes())?);
        let (timing, ours) = ratings(
            harness,
            &job,
            1,
            if harness.plan.is_quick() { harness.plan.cap } else { 61.0 },
        )?;
        equal += usize::from(ours == [*theirs]);
        timings.push(timing);
    }
    let Some(slowest) = Timing::slowest(timings.iter()) else { return Ok(None) };
    rows.add(HARDEST, ONE_CORE, slowest.clone(), format!("{equal} of {} equal", puzzles.len()));
    Ok(Some(Target::seconds(&format!("{HARDEST}, the slowest"), Some(slowest)).reach(60.0)))
}

fn to_order(harness: &Harness, rate: &Job, rows: &mut Rows) -> Result<(), BenchError> {
    for (flags, lowest, highest) in ORDERS {
        let job = harness.tools.generate.clone().flags(flags).flags("--seed 1");
        let mut rating = String::new();
        let timing = harness.time(&job, harness.plan.cap, &mut |run| {
            rating = harness.prepare(
                &rate.clone().file(&harness.save("ordered.txt", run.stdout.as_bytes())?),
            )?;
            Ok(match tenths(&rating).is_some_and(|it| (lowest..=highest).contains(&it)) {
                true => Finding::Correct,
                false => Finding::wrong("it has another rating"),
            })
        })?;
        rows.add(&format!("generate {flags}"), DEFAULT, timing, rating.trim());
    }
    Ok(())
}
