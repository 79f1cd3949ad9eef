//! Every encoding, presolve level and solver on the same puzzles of growing size.

mod views;

use serde::Serialize;

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    chart::Pen,
    harness::Harness,
    input::{self, Input},
    rows::DEFAULT,
    timing::Timing,
    tools::ENCODINGS,
    units, verify,
};

const PRESOLVES: [&str; 3] = ["full", "clues", "none"];

/// A setting's wall is the first size at which it leaves this many puzzles unsolved.
const WALL: usize = 3;

#[derive(Serialize)]
struct Setting {
    name: String,
    /// There is none for the default flags.
    solver: Option<String>,
    flags: String,
    #[serde(skip)]
    pen: Pen,
    /// The sizes that were tried, from the smallest.
    levels: Vec<Level>,
    /// The box side of its wall.
    wall: Option<usize>,
}

#[derive(Serialize)]
struct Level {
    k: usize,
    /// One for each puzzle that was tried.
    timings: Vec<Timing>,
}

impl Level {
    fn solved(&self) -> usize {
        self.timings.iter().filter_map(Timing::answered_in).count()
    }

    fn is_wall(&self) -> bool {
        self.timings.len() - self.solved() >= WALL
    }
}

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let sides: Vec<_> = harness.plan.box_sides(6).collect();
    let mut settings = settings(&harness.tools.solvers);
    for &k in &sides {
        let inputs = inputs(harness, k)?;
        for setting in settings.iter_mut().filter(|setting| setting.wall.is_none()) {
            let level = attempt(harness, &setting.flags, k, &inputs)?;
            setting.wall = level.is_wall().then_some(k);
            setting.levels.push(level);
        }
    }
    let (puzzles, cap) =
        (harness.plan.matrix_puzzles, harness.plan.timeout.unwrap_or(harness.plan.matrix_cap));
    Ok(Section {
        title: "Encoding, presolve and solver",
        about: format!(
            "Solved of tried, and the median time, on {puzzles} puzzles of each size under a cap of \
             {}.\nA setting's wall is the first size at which it leaves {WALL} unsolved.",
            units::time(cap)
        ),
        table: views::table(&settings, &sides, puzzles),
        charts: views::charts(&settings, &sides, puzzles, &harness.tools.solvers),
        targets: Vec::new(),
        data: json(&settings),
    })
}

fn settings(solvers: &[String]) -> Vec<Setting> {
    let setting =
        |name, solver, flags, pen| Setting { name, solver, flags, pen, levels: vec![], wall: None };
    let mut settings = vec![setting(DEFAULT.to_owned(), None, String::new(), Pen::BLACK)];
    for solver in solvers {
        for (colour, encoding) in ENCODINGS.into_iter().enumerate() {
            for (dash, presolve) in PRESOLVES.into_iter().enumerate() {
                settings.push(setting(
                    format!("{encoding} {presolve}"),
                    Some(solver.clone()),
                    format!("--encoding {encoding} --presolve {presolve} --solver {solver} -j 1"),
                    Pen::new(colour, dash),
                ));
            }
        }
    }
    settings
}

/// Puzzles with one solution. From 25x25 on they stop short of minimal, which takes long to reach.
fn inputs(harness: &Harness, k: usize) -> Result<Vec<Input>, BenchError> {
    let clues = match k {
        5 => "--clues 295",
        6 => "--clues 710",
        _ => "",
    };
    let flags = format!("-k {k} -n {} --seed {k} {clues}", harness.plan.matrix_puzzles);
    let save = |(number, puzzle)| {
        harness.save_puzzles(&format!("{} number {number}", input::size_name(k)), vec![puzzle])
    };
    (1..).zip(puzzles::generated(harness, &flags)?).map(save).collect()
}

fn attempt(
    harness: &Harness,
    flags: &str,
    k: usize,
    inputs: &[Input],
) -> Result<Level, BenchError> {
    let (plan, mut level) = (&harness.plan, Level { k, timings: Vec::new() });
    for input in inputs {
        let job = harness.tools.solve.clone().flags(flags).file(&input.path);
        level.timings.push(harness.time_one_of_many(&job, plan.matrix_cap, &mut |run| {
            Ok(verify::solutions(input, &run.stdout))
        })?);
        if level.is_wall() && !plan.is_thorough {
            break;
        }
    }
    Ok(level)
}
