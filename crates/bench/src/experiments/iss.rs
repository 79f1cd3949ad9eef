//! The examples of Interactive Sudoku Solver (ISS), beside the times that the corpus records for it.

use super::section::{Section, json};
use crate::{
    BenchError,
    harness::Harness,
    rows::{DEFAULT, Rows},
    target::Target,
    timing::Timing,
    verify::Finding,
};

const FILE: &str = "iss/puzzles.tsv";
const PLAIN: &str = "ISS examples without areas";
const AREAS: &str = "ISS examples with areas";
const QUICK: &str = "ISS examples that it does in 1 U, the slowest";
const UNFINISHED: &str = "ISS examples that it does not finish";
/// The caps in U: for an example that ISS finishes, and for one that it does not.
const CAP: f64 = 10.0;
const LONG_CAP: f64 = 40.0;

type IsMember = fn(&Example) -> bool;

struct Example<'a> {
    verdict: &'a str,
    /// The time of ISS in U, unless it does not finish.
    peer: Option<f64>,
    text: &'a str,
}

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (table, mut timed) = (harness.corpus.text(FILE).unwrap_or_default(), Vec::new());
    for example in table.lines().skip(1).filter_map(Example::parse) {
        if example.peer.is_some() || harness.plan.matrix_repeats {
            timed.push((example.time(harness)?, example));
        }
    }
    let mut rows = Rows::default();
    let groups: [(&str, IsMember); 4] = [
        (PLAIN, |it| it.peer.is_some() && !it.has_areas()),
        (AREAS, |it| it.peer.is_some() && it.has_areas()),
        (QUICK, |it| it.peer.is_some_and(|units| units <= 1.0)),
        (UNFINISHED, |it| it.peer.is_none()),
    ];
    for (work, is_member) in groups {
        let timings = timed.iter().filter(|(_, it)| is_member(it)).map(|(timing, _)| timing);
        let Some(slowest) = Timing::slowest(timings.clone()) else { continue };
        let total = timings.clone().map(|timing| timing.seconds).sum();
        let seconds = if work == QUICK { slowest.seconds } else { total };
        let answered = timings.clone().filter(|timing| timing.status.is_answer()).count();
        let timing = Timing { seconds, samples: vec![seconds], ..slowest.clone() };
        rows.add(work, DEFAULT, timing, format!("{answered} of {}", timings.count()));
    }
    let in_units = |work| Target::in_units(work, rows.get(work, DEFAULT), harness.known_unit());
    Ok(Section {
        title: "Interactive Sudoku Solver's examples",
        about: "The sum of the times of sudoku-check, which starts anew for each.".to_owned(),
        table: rows.table("answered"),
        charts: vec![Box::new(rows.bars("Time to check", |_| true))],
        targets: vec![
            in_units(PLAIN).reach(17.6).goal(4.0),
            in_units(AREAS).reach(60.0).goal(19.0),
            in_units(QUICK).reach(CAP),
        ],
        data: json(&rows),
    })
}

impl<'a> Example<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let [_name, verdict, units, _solution, _source, text] =
            line.split('\t').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        Some(Self { verdict, peer: units.parse().ok(), text })
    }

    fn has_areas(&self) -> bool {
        [".ChaosConstruction", ".ConnectedValues"].iter().any(|item| self.text.contains(item))
    }

    fn time(&self, harness: &Harness) -> Result<Timing, BenchError> {
        let job = harness.tools.check.clone().file(&harness.save("iss.txt", self.text.as_bytes())?);
        let cap = harness.cap_for_units(if self.peer.is_some() { CAP } else { LONG_CAP })?;
        harness.time_once(&job, cap, &mut |run| {
            Ok(match run.stdout.split_whitespace().next() {
                Some(word) if word == self.verdict => Finding::Correct,
                // The tool has verified two solutions, and ISS is known to lose some.
                Some("multiple") => Finding::Unconfirmed,
                _ => Finding::Wrong(format!("the verdict should be `{}`", self.verdict)),
            })
        })
    }
}
