//! The encodings of a sum, by the size of the formula and by the time that each solver takes.

use serde::{Deserialize, Serialize};
use sudoku_puzzle::{Marking, Puzzle};

use super::{
    puzzles,
    section::{Section, json},
};
use crate::{
    BenchError,
    harness::Harness,
    input::{Input, size_name},
    rows::Rows,
    table::Table,
    timing::Timing,
    units,
    verify::{self, Finding},
};

const SCHEMES: [&str; 3] = ["sets", "diagram", "adder"];

/// Presolve would finish the easy killers, and leave no sums to compare.
const FLAGS: &str = "--presolve none";

/// Three puzzles give a median, and keep a scheme that is always capped from costing much.
const PUZZLES: usize = 3;

/// Unique killers beyond 9x9 take too long to generate. These box sides get cages over a random
/// solution instead, and this percentage of its cells as clues.
const PLANTED: [(usize, usize); 2] = [(4, 25), (5, 45)];

/// One scheme on one kind of puzzle.
#[derive(Serialize)]
struct Comparison {
    work: String,
    sums: &'static str,
    /// The formula of the first puzzle.
    formula: Option<Formula>,
    solvers: Vec<SolverTime>,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
struct Formula {
    variables: u64,
    clauses: u64,
}

#[derive(Serialize)]
struct SolverTime {
    solver: String,
    #[serde(flatten)]
    timing: Timing,
}

pub(super) fn run(harness: &Harness) -> Result<Section, BenchError> {
    let mut all = Vec::new();
    for (work, puzzles) in killers(harness)? {
        let save =
            |(number, puzzle)| harness.save_puzzles(&format!("{work} {number}"), vec![puzzle]);
        let inputs = (1..).zip(puzzles).map(save).collect::<Result<Vec<_>, _>>()?;
        for sums in SCHEMES {
            let solvers = harness.tools.solvers.iter().map(|it| solve(harness, &inputs, sums, it));
            let solvers = solvers.collect::<Result<_, _>>()?;
            let formula = encode(harness, &inputs[0], sums)?;
            all.push(Comparison { work: work.clone(), sums, formula, solvers });
        }
    }
    let mut rows = Rows::default();
    for (index, solver) in harness.tools.solvers.iter().enumerate() {
        for Comparison { work, sums, solvers, .. } in &all {
            rows.add(&format!("{solver}: {work}"), sums, solvers[index].timing.clone(), "");
        }
    }
    Ok(Section {
        title: "Encodings of a sum",
        about: format!(
            "Killers with {FLAGS}: the formula of the first puzzle, and each solver's median time \
             to solve."
        ),
        table: table(&all, &harness.tools.solvers),
        charts: vec![Box::new(rows.bars("Time to solve a killer", |_| true))],
        targets: Vec::new(),
        data: json(&all),
    })
}

/// The kinds of killer, each with its name and at least one puzzle.
fn killers(harness: &Harness) -> Result<Vec<(String, Vec<Puzzle>)>, BenchError> {
    let (plan, mut killers) = (&harness.plan, Vec::new());
    let count = PUZZLES.min(plan.generation_seeds as usize);
    for (work, flags) in [("6x6", "--size 6"), ("9x9", ""), ("9x9 pair", "--pair")] {
        let flags = format!("--killer -n {count} --seed 1 {flags}");
        killers.push((work.to_owned(), puzzles::generated(harness, &flags)?));
    }
    for (k, percent) in PLANTED.into_iter().filter(|&(k, _)| k <= plan.largest_k) {
        let caged = with_cages(&puzzles::filled(harness, (k, 1), 1)?, k);
        let puzzle = puzzles::thinned(caged, k.pow(4) * percent / 100, 1);
        killers.push((format!("{}, {percent}% given", size_name(k)), vec![puzzle]));
    }
    Ok(killers)
}

/// The full grid `solution`, with its rows cut into cages of `length` cells.
fn with_cages(solution: &Puzzle, length: usize) -> Puzzle {
    let (board, clues) = (solution.board(), solution.clues().collect::<Vec<_>>());
    let cages = clues.chunks(length).map(|cage| {
        let sum: usize = cage.iter().map(|clue| clue.value.index() + 1).sum();
        let cells: Vec<_> = cage.iter().map(|clue| board.cell_name(clue.cell)).collect();
        let text = format!("killercage {sum} {}", cells.join(" "));
        Marking::parse(&text, board.shape()).expect("part of a row is a valid cage")
    });
    Puzzle::new(board.with_markings(cages.collect()), solution.cells().to_vec())
}

fn encode(harness: &Harness, input: &Input, sums: &str) -> Result<Option<Formula>, BenchError> {
    // Any other numbering would add thousands of helpers that only spell out the puzzle.
    let flags = format!("--stats --json {FLAGS} --numbering compact --sums {sums}");
    let (job, mut formula) = (harness.tools.encode.clone().flags(&flags).file(&input.path), None);
    harness.time_once(&job, harness.plan.cap, &mut |run| {
        formula = serde_json::from_str(&run.stdout).ok();
        Ok(formula.map_or(Finding::wrong("there is no size"), |_| Finding::Unconfirmed))
    })?;
    Ok(formula)
}

fn solve(
    harness: &Harness,
    inputs: &[Input],
    sums: &str,
    solver: &str,
) -> Result<SolverTime, BenchError> {
    let flags = format!("{FLAGS} --sums {sums} --solver {solver} -j 1");
    let timings = inputs.iter().map(|input| {
        let job = harness.tools.solve.clone().flags(&flags).file(&input.path);
        harness.time_one_of_many(&job, harness.plan.short_cap, &mut |run| {
            Ok(verify::solutions(input, &run.stdout))
        })
    });
    let median = Timing::median(timings.collect::<Result<_, _>>()?);
    Ok(SolverTime { solver: solver.to_owned(), timing: median.expect("each kind has a puzzle") })
}

fn table(all: &[Comparison], solvers: &[String]) -> Table {
    let rows = all.iter().map(|Comparison { work, sums, formula, solvers }| {
        let sizes = formula.map(|it| [it.variables, it.clauses].map(units::thousands));
        let labels = [work.clone(), sums.to_string()].into_iter().chain(sizes.unwrap_or_default());
        labels.chain(solvers.iter().map(|it| it.timing.time_text())).collect()
    });
    let figures = ["variables", "clauses"].into_iter().chain(solvers.iter().map(String::as_str));
    Table::new(&["killer", "sums"], figures, rows)
}

#[cfg(test)]
mod tests {
    use sudoku_puzzle::{
        Solution,
        testing::{board, puzzle},
    };

    use super::*;

    #[test]
    fn planted_cages_keep_their_solution() {
        let solution = puzzle(&board("2x2", 1, "classic"), "1234341221434321");
        let caged = with_cages(&solution, 2);
        assert_eq!(caged.board().markings().len(), 8);
        assert!(Solution::verify(&caged, solution.cells().to_vec()).is_ok());
    }
}
