//! `sudoku-audit` on formulas as other people write them: no comments, no presolve, their numbering.

use super::section::{Section, json};
use crate::{
    BenchError,
    harness::Harness,
    input::{Kind, empty, kind_name},
    rows::Rows,
    target::Target,
    timing::Timing,
    units,
    verify::Finding,
};

const TEXTBOOK: &str = "--presolve none --variables N^3*(g-1)+N*N*(r-1)+N*(c-1)+v";

/// The puzzles, how "at most one" is stated, and the seconds to reach.
const CASES: [(Kind, &str, f64); 3] = [
    ((3, 1), "--amo pairwise", 0.1),
    ((4, 1), "--amo pairwise", 2.0),
    ((3, 2), "--amo sequential", 5.0),
];

/// How the formula is made, and the verdict that it must get. Latin squares lack the boxes, and the
/// diagonals forbid solutions.
const FORMULAS: [(&str, &str); 4] = [
    ("--encoding extended", "exact"),
    ("--encoding minimal", "exact"),
    ("--rules latin", "loose"),
    ("--rules diagonal", "tight"),
];

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (plan, mut rows, mut targets) = (&harness.plan, Rows::default(), Vec::new());
    let cases = CASES.into_iter().filter(|((k, _), ..)| *k <= plan.largest_k);
    for ((kind @ (k, grids), amo, reach), tool) in cases.zip(harness.tools.audit.iter().cycle()) {
        let work = format!("{}, {amo}", kind_name(kind));
        let input = harness.save_puzzles("audited", vec![empty(k, k, grids)])?;
        for (flags, verdict) in FORMULAS {
            let encode = harness.tools.encode.clone().flags(TEXTBOOK).flags(amo).flags(flags);
            let cnf =
                harness.prepare(&encode.flags(&format!("--grids {grids}")).file(&input.path))?;
            let lines: Vec<&str> = cnf.lines().filter(|line| !line.starts_with('c')).collect();
            let job = tool.clone().file(&harness.save("audited.cnf", lines.join("\n").as_bytes())?);
            let timing = harness.time(&job, plan.long_cap, &mut |run| {
                Ok(match run.stdout.lines().next() {
                    Some(word) if word == verdict => Finding::Correct,
                    _ => Finding::Wrong(format!("the verdict should be `{verdict}`")),
                })
            })?;
            rows.add(&work, flags, timing, units::thousands(lines.len() as u64 - 1));
        }
        let timings = FORMULAS.iter().filter_map(|(flags, _)| rows.get(&work, flags));
        let slowest = Timing::slowest(timings);
        targets.push(Target::seconds(&format!("audit {work}"), slowest).reach(reach));
    }
    Ok(Section {
        title: "Audits",
        about:
            "Empty grids, whose numbering has to be worked out. A target takes the slowest of two \
            exact formulas, a loose one and a tight one."
                .to_owned(),
        table: rows.table("clauses"),
        charts: vec![Box::new(rows.bars("Time to audit", |_| true))],
        targets,
        data: json(&rows),
    })
}
