//! Samurai, and what a marking costs that presolve uses up.

use sudoku_puzzle::{Cell, Marking, Puzzle};

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input,
    rows::{DEFAULT, ONE_CORE, Rows},
    target::Target,
    verify::{self, Finding},
};

const SAMURAI: &str = "--overlap samurai --seed 1";
const MARKED: &str = "marked";
const ODD_CELLS: &str = "odd r1c1 r5c5 r7c3";
/// So many samurai are solved in one run, so that its start counts for little.
const BATCH: usize = 20;

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let (plan, mut rows) = (&harness.plan, Rows::default());
    let batch = if plan.is_quick() { 2 } else { BATCH };
    let made = puzzles::generated(harness, &format!("{SAMURAI} -n {batch}"))?;
    let input = harness.save_puzzles(&format!("solve {batch} samurai"), made)?;
    rows.add(&input.name, ONE_CORE, harness.solve(&input, ONE_CORE, plan.cap)?, "");
    let solving = Target::seconds(&input.name, rows.get(&input.name, ONE_CORE));

    let (work, job) = ("generate a samurai", harness.tools.generate.clone().flags(SAMURAI));
    let expected = harness.prepare(&job)?;
    let timing = harness.time(&job, plan.cap, &mut |run| {
        Ok(if run.stdout == expected { Finding::Unconfirmed } else { Finding::wrong("it varies") })
    })?;
    rows.add(work, DEFAULT, timing, "");
    let generating = Target::seconds(work, rows.get(work, DEFAULT));

    let mut targets = vec![solving.reach(0.005 * batch as f64), generating.reach(0.5)];
    if !plan.is_quick() {
        targets.extend(markings(harness, &mut rows)?);
    }
    Ok(Section {
        title: "Samurai, and markings that presolve uses up",
        about: "A marked puzzle is beside the same one without its marking.".to_owned(),
        table: rows.table(""),
        charts: vec![Box::new(rows.bars("Time", |_| true))],
        targets,
        data: json(&rows),
    })
}

fn markings(harness: &Harness, rows: &mut Rows) -> Result<Vec<Target>, BenchError> {
    let half_filled = puzzles::partly_filled(harness, (8, 1), 48, 1)?;
    let clue = half_filled.clues().next().map_or(Cell::from_index(0), |clue| clue.cell);
    let parity = half_filled.get(clue).map_or(1, |value| value.number() % 2);
    let redundant =
        format!("{} {}", ["even", "odd"][usize::from(parity)], half_filled.board().cell_name(clue));
    let cases = [
        ("solve a 64x64, 48 % given", half_filled, &redundant[..], 1.2),
        ("solve the empty 169x169", input::empty(13, 13, 1), ODD_CELLS, 5.0),
        ("count the empty 9x9", input::empty(3, 3, 1), ODD_CELLS, 5.0),
    ];
    let mut targets = Vec::new();
    for (work, plain, marking, reach) in cases {
        let markings = Marking::parse(marking, plain.board().shape()).into_iter().collect();
        let marked = Puzzle::new(plain.board().with_markings(markings), plain.cells().to_vec());
        for (setting, puzzle) in [(DEFAULT, plain), (MARKED, marked)] {
            let (input, cap) = (harness.save_puzzles(work, vec![puzzle])?, harness.plan.long_cap);
            let counts = work.starts_with("count");
            let tool = if counts { &harness.tools.count } else { &harness.tools.solve };
            let timing = harness.time(&tool.clone().file(&input.path), cap, &mut |run| {
                Ok(if counts {
                    Finding::Unconfirmed
                } else {
                    verify::solutions(&input, &run.stdout)
                })
            })?;
            rows.add(work, setting, timing, if setting == MARKED { marking } else { "" });
        }
        let (marked, plain) = (rows.get(work, MARKED), rows.get(work, DEFAULT));
        targets.push(
            Target::multiple(&format!("{work}, marked"), marked, "× plain", plain).reach(reach),
        );
    }
    Ok(targets)
}
