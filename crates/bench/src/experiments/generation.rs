//! Time and clues of minimal puzzles and pairs, as the median over seeds.

use super::{
    generator::{Outcome, Promise, Request, medians},
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input::{Kind, kind_name},
    rows::{DEFAULT, Rows},
    target::Target,
    timing::Timing,
    tools::TEXTBOOK,
};

const BASELINE: &str = "textbook";
const TIMED_OUT: &str = "--timeout";

/// This takes minutes to become minimal, so only `--full` waits for that.
const LARGE_PAIR: Kind = (5, 2);
const LARGE_PAIR_SEEDS: u64 = 3;
const LARGE_PAIR_REACH: f64 = 600.0;

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (plan, mut rows) = (&harness.plan, Rows::default());
    let mut add = |work: &str, setting, outcomes: &[Outcome]| {
        let (timing, clues) = medians(outcomes);
        rows.add(work, setting, timing, clues);
    };
    // The textbook method is slow, so the quick plan tries it on a smaller pair.
    let textbook_kind = (if plan.largest_k > 3 { 3 } else { 2 }, 2);
    for kind in plan.box_sides(5).flat_map(|k| [(k, 1), (k, 2)]) {
        let request = Request::new(kind, "", Promise::Minimal);
        if kind == LARGE_PAIR {
            let seconds = plan.deadline(plan.digging_time);
            let outcome = request.with_deadline(seconds).time(harness, 1, seconds + 10.0)?;
            add(&name(kind), TIMED_OUT, &[outcome]);
            for seed in (1..=LARGE_PAIR_SEEDS).filter(|_| plan.is_thorough) {
                let outcome = request.time(harness, seed, LARGE_PAIR_REACH + 1.0)?;
                add(&large_pair_name(seed), DEFAULT, &[outcome]);
            }
        } else {
            add(&name(kind), DEFAULT, &until_median_is_known(harness, request)?);
        }
        if kind == textbook_kind && harness.tools.has_textbook {
            let request = Request::new(kind, TEXTBOOK, Promise::Minimal);
            add(&name(kind), BASELINE, &request.time_seeds(harness, plan.long_cap)?);
        }
    }
    Ok(Section {
        title: "Generation",
        about: format!(
            "Minimal puzzles; time and clues are the medians of seeds 1 to {}. Under --timeout it \
             is seed 1.",
            plan.generation_seeds
        ),
        table: rows.table("clues"),
        charts: vec![Box::new(rows.bars("Time to generate", |_| true))],
        targets: targets(&rows),
        data: json(&rows),
    })
}

fn name(kind: Kind) -> String {
    format!("generate {}", kind_name(kind))
}

/// Seed 1 has no number in its name, as in the results of the first release.
fn large_pair_name(seed: u64) -> String {
    match seed {
        1 => name(LARGE_PAIR),
        _ => format!("{}, seed {seed}", name(LARGE_PAIR)),
    }
}

/// Times every seed, the last one first. Once most seeds have answered, a run that takes longer
/// than they all did cannot move the median, so the standard plan does not wait for its end.
fn until_median_is_known(harness: &Harness, request: Request) -> Result<Vec<Outcome>, BenchError> {
    let (plan, mut outcomes) = (&harness.plan, Vec::<Outcome>::new());
    for seed in (1..=plan.generation_seeds).rev() {
        let mut times: Vec<_> = outcomes.iter().filter_map(|it| it.timing.answered_in()).collect();
        times.sort_by(f64::total_cmp);
        let cap = match times.get(plan.generation_seeds as usize / 2) {
            Some(median) if !plan.is_thorough => median.max(plan.cap),
            _ => plan.long_cap,
        };
        outcomes.insert(0, request.time(harness, seed, cap)?);
    }
    Ok(outcomes)
}

fn targets(rows: &Rows) -> Vec<Target> {
    let ours = |kind| rows.get(&name(kind), DEFAULT);
    let (textbook, large) = (rows.get(&name((3, 2)), BASELINE), name(LARGE_PAIR));
    let seeds = (1..=LARGE_PAIR_SEEDS).filter_map(|seed| rows.get(&large_pair_name(seed), DEFAULT));
    let slowest = format!("{large}, minimal, slowest of {LARGE_PAIR_SEEDS} seeds");
    vec![
        Target::speedup(&name((3, 2)), ours((3, 2)), BASELINE, textbook).reach(100.0),
        Target::speedup(&name((4, 2)), ours((4, 2)), "textbook 9x9", textbook).reach(1.0),
        Target::seconds(&name((5, 1)), ours((5, 1))).reach(30.0),
        // The extra second is for ending and printing.
        Target::seconds(&format!("{large}, unique"), rows.get(&large, TIMED_OUT)).reach(61.0),
        Target::seconds(&slowest, Timing::slowest(seeds)).reach(LARGE_PAIR_REACH).goal(60.0),
    ]
}
