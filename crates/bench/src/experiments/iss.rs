//! The examples of Interactive Sudoku Solver (ISS), beside the times that the corpus records for it.

use super::section::{Section, json};
use crate::{
    BenchError,
    harness::Harness,
    rows::{DEFAULT, ONE_CORE, Rows},
    target::Target,
    timing::{Status, Timing},
    verify::Finding,
};

const FILE: &str = "iss/puzzles.tsv";
const PLAIN: &str = "ISS examples without areas";
const AREAS: &str = "ISS examples with areas";
const UNFINISHED: &str = "ISS examples that it does not finish";
/// The caps in U: for an example that ISS finishes, and for one that it does not.
const CAP: f64 = 10.0;
const LONG_CAP: f64 = 40.0;
/// What a comparison of single examples allows in U, on top of a multiple of the other's time.
const GRACE: f64 = 0.2;
const KISSAT: &str = "kissat";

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
        if example.peer.is_some() || harness.plan.is_thorough {
            timed.push((example.time(harness, "")?, example));
        }
    }
    let mut rows = Rows::default();
    let groups: [(&str, IsMember); 3] = [
        (PLAIN, |it| it.peer.is_some() && !it.has_areas()),
        (AREAS, |it| it.peer.is_some() && it.has_areas()),
        (UNFINISHED, |it| it.peer.is_none()),
    ];
    for (work, is_member) in groups {
        let timings = timed.iter().filter(|(_, it)| is_member(it)).map(|(timing, _)| timing);
        let Some(slowest) = Timing::slowest(timings.clone()) else { continue };
        let seconds = timings.clone().map(|timing| timing.seconds).sum();
        let answered = timings.clone().filter(|timing| timing.status.is_answer()).count();
        let timing = Timing { seconds, samples: vec![seconds], ..slowest.clone() };
        rows.add(work, DEFAULT, timing, format!("{answered} of {}", timings.count()));
    }
    let in_units = |work| Target::in_units(work, rows.get(work, DEFAULT), harness.known_unit());
    let unit = harness.known_unit().and_then(Timing::answered_in);
    let (mut beside_iss, mut beside_kissat) = (Vec::new(), Vec::new());
    for ((timing, example), unit) in timed.iter().filter_map(|it| Some((it, unit?))) {
        let peer = example.peer.filter(|_| !example.has_areas());
        beside_iss.extend(peer.map(|peer| (timing.clone(), (3.0 * peer + GRACE) * unit)));
        if harness.plan.is_thorough
            && harness.tools.solvers.iter().any(|name| name == KISSAT)
            && let Some(seconds) =
                example.time(harness, &format!("--solver {KISSAT}"))?.answered_in()
        {
            beside_kissat.push((example.time(harness, ONE_CORE)?, 2.0 * seconds + GRACE * unit));
        }
    }
    let unfinished = timed.iter().filter(|(_, it)| it.peer.is_none()).map(|(timing, _)| timing);
    let mut unfinished: Vec<&Timing> = unfinished.collect();
    unfinished.sort_by(|a, b| a.cmp_slowness(b));
    let among_unfinished = |which: &str, timing: Option<&&Timing>| {
        Target::in_units(&format!("{UNFINISHED}, {which}"), timing.copied(), harness.known_unit())
    };
    Ok(Section {
        title: "Interactive Sudoku Solver's examples",
        about: "The sum of the times of sudoku-check, which starts anew for each.".to_owned(),
        table: rows.table("answered"),
        charts: vec![Box::new(rows.bars("Time to check", |_| true))],
        targets: vec![
            in_units(PLAIN).reach(17.6).goal(4.0),
            in_units(AREAS).reach(60.0).goal(19.0),
            worst("an ISS example without areas, at worst", "× (3 ISS + 0.2 U)", &beside_iss),
            worst("an ISS example on one core, at worst", "× (2 kissat + 0.2 U)", &beside_kissat),
            among_unfinished("the fourth", unfinished.get(3)).reach(LONG_CAP),
            among_unfinished("the slowest", unfinished.last()).goal(LONG_CAP),
        ],
        data: json(&rows),
    })
}

/// The target that none of some timings takes longer than the seconds that come with it.
fn worst(work: &str, unit: &str, allowed: &[(Timing, f64)]) -> Target {
    let share = |(timing, seconds): &&(Timing, f64)| timing.seconds / seconds;
    let worst = allowed.iter().max_by(|a, b| share(a).total_cmp(&share(b)));
    let allowance = worst.map(|(timing, seconds)| Timing {
        seconds: *seconds,
        status: Status::Correct,
        ..timing.clone()
    });
    Target::multiple(work, worst.map(|it| &it.0), unit, allowance.as_ref()).reach(1.0)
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

    fn time(&self, harness: &Harness, flags: &str) -> Result<Timing, BenchError> {
        let job = harness
            .tools
            .check
            .clone()
            .flags(flags)
            .file(&harness.save("iss.txt", self.text.as_bytes())?);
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
