//! One proof of uniqueness that takes long: the default search on one core and on two, and CaDiCaL.

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input::size_name,
    rows::{ONE_CORE, Rows},
    target::Target,
};

const TWO_CORES: &str = "-j 2";
const BUILTIN: &str = "--solver builtin -j 1";

/// `sudoku-generate -k 5 --seed 2` makes a puzzle that keeps CaDiCaL busy for many seconds.
const SIDE: usize = 5;
const SEED: u64 = 2;

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (k, mut rows) = (SIDE.min(harness.plan.largest_k), Rows::default());
    let flags = format!("-k {k} --seed {SEED}");
    let input = harness.save_puzzles(&name(k), puzzles::generated(harness, &flags)?)?;
    for setting in [BUILTIN, ONE_CORE, TWO_CORES] {
        // A capped run would leave both ratios open, so the cap is generous.
        let timing = harness.check(&input, true, setting, 1.5 * harness.plan.long_cap)?;
        rows.add(&input.name, setting, timing, input.puzzles[0].clues().count());
    }
    let [builtin, one, two] = [BUILTIN, ONE_CORE, TWO_CORES].map(|it| rows.get(&name(SIDE), it));
    Ok(Section {
        title: "A long proof of uniqueness",
        about: format!("sudoku-check on the puzzle of sudoku-generate {flags}."),
        table: rows.table("clues"),
        charts: vec![Box::new(rows.bars("Time to prove it unique", |_| true))],
        targets: vec![
            Target::multiple("long proof, -j 1", one, "× builtin's time", builtin).reach(1.2),
            Target::speedup("long proof, -j 2", two, "one core", one).reach(1.7),
        ],
        data: json(&rows),
    })
}

fn name(k: usize) -> String {
    format!("{}, seed {SEED}", size_name(k))
}
