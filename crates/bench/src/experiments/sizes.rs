//! Clauses and variables against N, for each encoding and at-most-one scheme.

use serde::{Deserialize, Serialize};

use super::section::{Section, json};
use crate::{
    BenchError,
    chart::{Chart, Line, Lines, Pen},
    harness::Harness,
    input::{self, Input},
    table::Table,
    tools::ENCODINGS,
    units,
    verify::Finding,
};

const SCHEMES: [&str; 6] = ["pairwise", "sequential", "commander", "product", "bimander", "auto"];
const BOXES: [(usize, usize); 8] = [(2, 2), (2, 3), (3, 3), (3, 4), (4, 4), (5, 5), (6, 6), (7, 7)];

#[derive(Serialize)]
struct Series {
    encoding: &'static str,
    amo: &'static str,
    /// One for each size, unless it was capped.
    formulas: Vec<Option<Formula>>,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
struct Formula {
    #[serde(default)]
    size: usize,
    variables: u64,
    clauses: u64,
}

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let boxes = BOXES.into_iter().filter(|&(_, width)| width <= harness.plan.largest_k);
    let grids = boxes.map(|(height, width)| {
        harness.save_puzzles(
            &format!("empty box {height}x{width}"),
            vec![input::empty(height, width, 1)],
        )
    });
    let grids = grids.collect::<Result<Vec<_>, _>>()?;
    let mut all = Vec::new();
    for (encoding, amo) in ENCODINGS.into_iter().flat_map(|e| SCHEMES.map(|amo| (e, amo))) {
        let formulas = grids.iter().map(|grid| measure(harness, grid, encoding, amo));
        all.push(Series { encoding, amo, formulas: formulas.collect::<Result<_, _>>()? });
    }
    let sizes: Vec<_> = grids.iter().map(size_of).collect();
    Ok(Section {
        title: "Formula size",
        about: format!("Clauses for an empty grid without presolve. {}", crossing_text(&all)),
        table: table(&all, &sizes),
        charts: charts(&all, &sizes),
        targets: Vec::new(),
        data: json(&all),
    })
}

fn size_of(grid: &Input) -> usize {
    grid.puzzles[0].board().size()
}

fn measure(
    harness: &Harness,
    grid: &Input,
    encoding: &str,
    amo: &str,
) -> Result<Option<Formula>, BenchError> {
    let flags = format!("--stats --json --presolve none --encoding {encoding} --amo {amo}");
    let (size, mut found) = (size_of(grid), None);
    harness.time_once(
        &harness.tools.encode.clone().flags(&flags).file(&grid.path),
        harness.plan.cap,
        &mut |run| {
            let expected = pairwise_clauses(encoding, size as u64);
            Ok(match serde_json::from_str(&run.stdout) {
                Ok(Formula { clauses, .. }) if amo == "pairwise" && clauses != expected => {
                    Finding::Wrong(format!("it counts {clauses} clauses, not {expected}"))
                }
                Ok(formula) => {
                    found = Some(Formula { size, ..formula });
                    Finding::Correct
                }
                Err(error) => Finding::Wrong(error.to_string()),
            })
        },
    )?;
    Ok(found)
}

/// Each of the N² cells, and each of the 3N² pairs of a house and a value, is a group of N literals.
fn pairwise_clauses(encoding: &str, n: u64) -> u64 {
    let (at_least_one, at_most_one) = match encoding {
        "minimal" => (1, 3),
        "efficient" => (1, 4),
        "coverage" => (4, 1),
        _ => (4, 4),
    };
    n * n * (at_least_one + at_most_one * n * (n - 1) / 2)
}

fn formulas<'a>(all: &'a [Series], encoding: &str, amo: &str) -> &'a [Option<Formula>] {
    let series = all.iter().find(|series| series.encoding == encoding && series.amo == amo);
    series.map_or(&[], |series| &series.formulas)
}

/// The clauses of `amo` for each of pairwise's, by the index of the size.
fn ratios(all: &[Series], encoding: &str, amo: &str) -> Vec<(usize, f64)> {
    let both = formulas(all, encoding, amo).iter().zip(formulas(all, encoding, "pairwise"));
    let ratio = |(index, (&ours, &pairwise)): (usize, (&Option<Formula>, &Option<Formula>))| {
        Some((index, ours?.clauses as f64 / pairwise?.clauses as f64))
    };
    both.enumerate().filter_map(ratio).collect()
}

/// The index of the first size at which sequential counters need fewer clauses than pairwise.
fn crossing(all: &[Series]) -> Option<usize> {
    let ratios = ratios(all, ENCODINGS[0], "sequential");
    ratios.into_iter().find(|&(_, ratio)| ratio < 1.0).map(|(index, _)| index)
}

fn crossing_text(all: &[Series]) -> String {
    match crossing(all).and_then(|index| formulas(all, ENCODINGS[0], "sequential")[index]) {
        Some(Formula { size, .. }) => {
            format!("Sequential counters overtake pairwise at N = {size}.")
        }
        None => "Sequential counters do not overtake pairwise at these sizes.".to_owned(),
    }
}

fn table(all: &[Series], sizes: &[usize]) -> Table {
    let rows = all.iter().map(|Series { encoding, amo, formulas }| {
        let clauses =
            formulas.iter().map(|f| f.map_or("-".into(), |f| units::thousands(f.clauses)));
        [encoding.to_string(), amo.to_string()].into_iter().chain(clauses).collect()
    });
    Table::new(&["encoding", "amo"], sizes.iter().map(|size| format!("N={size}")), rows)
}

fn charts(all: &[Series], sizes: &[usize]) -> Vec<Box<dyn Chart>> {
    let chart = |title: String, y_name, points: &dyn Fn(&str) -> Vec<(usize, f64)>| {
        let line = |(colour, amo): (usize, &str)| Line {
            name: amo.to_owned(),
            pen: Pen::new(colour, usize::from(amo == "auto")),
            points: points(amo),
        };
        let lines = SCHEMES.into_iter().enumerate().map(line).collect();
        let ticks = sizes.iter().map(usize::to_string).collect();
        Lines { title, x_name: "N", y_name, ticks, lines, mark: None }
    };
    let counts = |encoding, amo: &str, count: fn(&Formula) -> u64| {
        let formulas = formulas(all, encoding, amo).iter().enumerate();
        formulas.filter_map(|(index, f)| Some((index, count(f.as_ref()?) as f64))).collect()
    };
    let title = "Where the schemes overtake pairwise, extended".to_owned();
    let overtaking = chart(title, "clauses / pairwise", &|amo| ratios(all, ENCODINGS[0], amo));
    let mark = crossing(all).map(|index| (index, "sequential overtakes pairwise"));
    let mut charts = vec![Lines { mark, ..overtaking }];
    let title = "Variables, extended".to_owned();
    charts.push(chart(title, "variables", &|amo| counts(ENCODINGS[0], amo, |f| f.variables)));
    charts.extend(ENCODINGS.map(|encoding| {
        let title = format!("Clauses, {encoding}");
        chart(title, "clauses", &|amo| counts(encoding, amo, |f| f.clauses))
    }));
    charts.into_iter().map(|chart| Box::new(chart) as _).collect()
}
