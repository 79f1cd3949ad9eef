//! Filling many empty linked grids, by `sudoku-solve` and by `sudoku-generate`.

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input::{self, Kind, kind_name},
    rows::{DEFAULT, Rows},
    target::Target,
    verify,
};

const GENERATING: &str = "generating";

/// The more grids, the fewer values are left for a cell of the last one, and the harder a search.
const KINDS: [Kind; 5] = [(3, 5), (3, 7), (3, 9), (4, 8), (4, 14)];
const WITH_TARGET: [Kind; 2] = [(3, 9), (4, 14)];

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (plan, mut rows) = (&harness.plan, Rows::default());
    for kind @ (k, grids) in KINDS.into_iter().filter(|&(k, _)| k <= plan.largest_k) {
        let input = harness.save_puzzles(&name(kind), vec![input::empty(k, k, grids)])?;
        let cells = input.puzzles[0].cells().len();
        rows.add(&input.name, DEFAULT, harness.solve(&input, "", plan.cap)?, cells);
        let job = harness.tools.generate.clone().flags(&puzzles::filling_flags(kind, 1));
        let timing =
            harness.time(&job, plan.cap, &mut |run| Ok(verify::solutions(&input, &run.stdout)))?;
        rows.add(&input.name, GENERATING, timing, cells);
    }
    let targets = WITH_TARGET.map(name).map(|work| {
        let (ours, generating) = (rows.get(&work, DEFAULT), rows.get(&work, GENERATING));
        Target::speedup(&work, ours, GENERATING, generating).reach(1.0)
    });
    Ok(Section {
        title: "Empty linked grids",
        about: "sudoku-solve, beside sudoku-generate filling the same grids.".to_owned(),
        table: rows.table("cells"),
        charts: vec![Box::new(rows.bars("Time to fill the grids", |_| true))],
        targets: targets.into(),
        data: json(&rows),
    })
}

fn name(kind: Kind) -> String {
    format!("empty {}", kind_name(kind))
}
