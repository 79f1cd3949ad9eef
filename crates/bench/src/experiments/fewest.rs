//! How few clues `sudoku-generate --fewest` gets to in a given time, as the median over seeds.
//!
//! The targets allow up to ten minutes for each seed. The standard plan allows a few seconds, which
//! can show that a target is met, but never that it is missed.

use serde::Serialize;

use super::{
    generator::{Board, Outcome, Promise, Request, medians},
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    table::Table,
    target::{CLUES, Target},
    timing::Timing,
};

/// At most this many clues within this many seconds.
#[derive(Clone, Copy)]
enum Aim {
    Reach(usize, f64),
    Goal(usize, f64),
}

use Aim::{Goal, Reach};

/// Each name and board, the seconds for a seed in the standard plan, and the aims from the shortest.
const SEARCHES: [(&str, Board, f64, &[Aim]); 7] = [
    ("4x4 pair", (2, 2, 2, None), 1.0, &[Reach(4, 10.0)]),
    ("9x9", (3, 3, 1, None), 2.0, &[Reach(18, 10.0), Goal(17, 600.0)]),
    ("9x9 pair", (3, 3, 2, None), 3.0, &[Reach(32, 60.0), Reach(27, 600.0), Goal(26, 600.0)]),
    ("12x12", (3, 4, 1, None), 3.0, &[Reach(31, 600.0), Goal(29, 600.0)]),
    ("16x16", (4, 4, 1, None), 3.0, &[Reach(88, 15.0), Reach(62, 600.0), Goal(55, 600.0)]),
    ("16x16 pair", (4, 4, 2, None), 4.0, &[Reach(175, 60.0), Goal(160, 600.0)]),
    ("samurai", (3, 3, 1, Some("samurai")), 3.0, &[Goal(60, 600.0)]),
];

/// All seeds of one kind, under one `--timeout`.
#[derive(Serialize)]
struct Search {
    work: String,
    timeout: f64,
    #[serde(flatten)]
    timing: Timing,
    /// The clues of each seed, or `None` if it gave no puzzle.
    clues: Vec<Option<usize>>,
    median_clues: Option<usize>,
}

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (plan, mut all, mut targets) = (&harness.plan, Vec::new(), Vec::new());
    for (name, board, short_time, aims) in SEARCHES {
        let mut last: Option<Search> = None;
        for &aim in aims {
            let (Reach(clues, seconds) | Goal(clues, seconds)) = aim;
            let timeout = plan.deadline(if plan.is_thorough { seconds } else { short_time });
            let is_settled = last.as_ref().is_some_and(|last| {
                last.timeout >= timeout || last.median_clues.is_some_and(|found| found <= clues)
            });
            if !is_settled && board.1 <= plan.largest_k {
                all.extend(last.replace(search(harness, name, board, timeout)?));
            }
            targets.push(target(name, aim, last.as_ref()));
        }
        all.extend(last);
    }
    Ok(Section {
        title: "The fewest clues",
        about: format!(
            "sudoku-generate --fewest --timeout, on seeds 1 to {}. It stops early at a proven \
             bound.\nA target that allows more time than was given here is met or open, never missed.",
            plan.generation_seeds
        ),
        table: table(&all),
        charts: Vec::new(),
        targets,
        data: json(&all),
    })
}

fn search(harness: &Harness, name: &str, board: Board, timeout: f64) -> Result<Search, BenchError> {
    let request = Request::on(board, "--fewest", Promise::Minimal).with_deadline(timeout);
    let outcomes = request.time_seeds(harness, timeout + harness.plan.cap)?;
    let clues: Vec<_> = outcomes.iter().map(|&Outcome { count, .. }| count).collect();
    let (timing, _) = medians(&outcomes);
    let median_clues = median(&clues).filter(|_| !timing.status.is_bad());
    Ok(Search { work: name.to_owned(), timeout, timing, clues, median_clues })
}

/// A seed without a puzzle counts as having more clues than any other.
fn median(clues: &[Option<usize>]) -> Option<usize> {
    let mut found: Vec<_> = clues.iter().flatten().copied().collect();
    found.sort_unstable();
    found.get(clues.len() / 2).copied()
}

fn target(name: &str, aim: Aim, search: Option<&Search>) -> Target {
    let (Reach(clues, seconds) | Goal(clues, seconds)) = aim;
    let work = format!("fewest clues, {name}, {seconds} s");
    let found = search.and_then(|it| Some((it.median_clues? as f64, it.timeout)));
    let target = Target::within(&work, CLUES, search.map(|it| &it.timing), found, seconds);
    match aim {
        Reach(..) => target.reach(clues as f64),
        Goal(..) => target.goal(clues as f64),
    }
}

fn table(searches: &[Search]) -> Table {
    let text = |clues: &Option<usize>| clues.map_or("-".to_owned(), |clues| clues.to_string());
    let rows = searches.iter().map(|search| {
        vec![
            search.work.clone(),
            search.timing.status.to_string(),
            format!("{} s", search.timeout),
            search.timing.time_text(),
            text(&search.median_clues),
            search.clues.iter().map(text).collect::<Vec<_>>().join(" "),
        ]
    });
    Table::new(&["work", "result"], ["--timeout", "time", "clues", "by seed"], rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seeds_without_a_puzzle_do_not_improve_the_median() {
        assert_eq!(median(&[Some(19), None, Some(17), None, Some(18)]), Some(19));
        assert_eq!(median(&[None, Some(17), None]), None);
    }
}
