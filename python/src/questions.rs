//! The questions about one puzzle.

use std::time::Duration;

use pyo3::{IntoPyObject, prelude::*};
use sudoku_engine::{Count, Engine, Error, Explanation, Puzzle, Verdict, puzzle::Clue};

use crate::{call::Call, fault::Fault, grid::Grid};

/// How long a verdict waits for its explanation, as in `sudoku-check`.
const EXPLANATION_TIME: Duration = Duration::from_secs(1);

#[pyfunction]
pub(crate) fn solve(
    py: Python<'_>,
    grid: &Grid,
    call: &Call,
    certify: bool,
) -> PyResult<Option<Grid>> {
    let solution = match certify {
        true => {
            let puzzle = grid.puzzle.clone();
            call.run(py, move |engine| Ok(engine.solve_certified(&puzzle)?))?
        }
        false => call.ask(py, &grid.puzzle, Engine::solve)?,
    };
    Ok(solution.map(|solution| grid.solved(&solution)))
}

/// The fields of `sudoku_sat.Check`.
#[derive(Default, IntoPyObject)]
pub(crate) struct Check {
    verdict: &'static str,
    solutions: Vec<Grid>,
    reason: Option<String>,
    conflict: Vec<String>,
    removable: Option<Vec<String>>,
    grade: Option<&'static str>,
}

pub(crate) fn word(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::None => "none",
        Verdict::Unique(_) => "unique",
        Verdict::Multiple(..) => "multiple",
    }
}

#[pyfunction]
pub(crate) fn check(
    py: Python<'_>,
    grid: Grid,
    call: &Call,
    minimal: bool,
    rate: bool,
) -> PyResult<Check> {
    let verdict = call.ask(py, &grid.puzzle, Engine::check)?;
    let mut check = Check { verdict: word(&verdict), ..Check::default() };
    match verdict {
        Verdict::Multiple(first, second) => {
            let board = grid.puzzle.board();
            let differing = board.cells().filter(|&cell| first.value(cell) != second.value(cell));
            let names: Vec<String> = differing.map(|cell| board.cell_name(cell)).collect();
            check.reason = Some(format!("two solutions differ in {}", names.join(" ")));
            Ok(Check { solutions: vec![grid.solved(&first), grid.solved(&second)], ..check })
        }
        Verdict::Unique(only) if !minimal && !rate => {
            Ok(Check { solutions: vec![grid.solved(&only)], ..check })
        }
        Verdict::Unique(only) => call.run(py, move |engine| {
            if minimal {
                let clues = engine.redundant_clues(&grid.puzzle, &only)?;
                let markings = engine.redundant_markings(&grid.puzzle, &only)?;
                check.removable = Some(spelt(&grid, &clues, &markings));
            }
            let grade = rate.then(|| engine.rate(&grid.puzzle)).transpose()?.map(Into::into);
            Ok(Check { grade, solutions: vec![grid.solved(&only)], ..check })
        }),
        Verdict::None => call.run(py, move |engine| {
            let explanation =
                engine.clone().with_timeout(EXPLANATION_TIME).explain(&grid.puzzle)?;
            let (reason, conflict) = why_none(&grid, &explanation);
            Ok(Check { reason: Some(reason), conflict, ..check })
        }),
    }
}

/// A phrase, and the clues and markings that cannot hold together.
fn why_none(grid: &Grid, explanation: &Explanation) -> (String, Vec<String>) {
    if let Explanation::Clash(clash) = explanation {
        let clues: Vec<Clue> =
            grid.puzzle.clues().filter(|it| clash.cells().contains(&it.cell)).collect();
        return (clash.describe(&|value| grid.symbols.spell(value)), spelt(grid, &clues, &[]));
    }
    let conflict = explanation.conflict();
    let names = conflict.iter().flat_map(|it| spelt(grid, &it.clues, &it.markings));
    match names.collect::<Vec<_>>() {
        none if none.is_empty() => {
            ("no grid keeps these rules, whatever the clues".to_owned(), none)
        }
        names => (format!("these cannot hold together: {}", names.join("; ")), names),
    }
}

/// Clues as `r1c2=3`, and then markings as they are typed.
fn spelt(grid: &Grid, clues: &[Clue], markings: &[usize]) -> Vec<String> {
    let (board, shape) = (grid.puzzle.board(), grid.puzzle.board().shape());
    let clues =
        clues.iter().map(|it| format!("{}={}", board.cell_name(it.cell), shape.face(it.value)));
    clues.chain(markings.iter().map(|&index| board.markings()[index].spell(shape))).collect()
}

/// The count in hexadecimal, which Python converts at any length.
#[pyfunction]
pub(crate) fn count(py: Python<'_>, grid: Grid, call: &Call) -> PyResult<String> {
    let counting = call.keywords.counting.clone();
    call.run(py, move |engine| {
        let tally = engine.count(&grid.puzzle, &counting)?;
        match (tally.count, tally.approximation) {
            (Count::Exact(count) | Count::AtLeast(count), _) => Ok(count.to_str_radix(16)),
            (_, Some(about)) => Err(Fault::other(format!("the counter only estimates: {about}"))),
            (Count::Unknown(_, why), None) => Err(Error::from(why).into()),
        }
    })
}

/// The fields of `sudoku_sat.Step`.
#[derive(IntoPyObject)]
pub(crate) struct Step {
    technique: String,
    rating: f64,
    text: String,
    placed: Vec<String>,
    removed: Vec<String>,
}

#[pyfunction]
pub(crate) fn explain(
    py: Python<'_>,
    grid: Grid,
    call: &Call,
    is_hint: bool,
) -> PyResult<Option<Vec<Step>>> {
    call.run(py, move |engine| {
        let Some(steps) = engine.steps(&grid.puzzle)? else { return Ok(None) };
        let mut all = Vec::new();
        for step in steps.take(if is_hint { 1 } else { usize::MAX }) {
            let step = step.map_err(Error::from)?;
            let (placed, removed) =
                (spelt(&grid, &step.placed, &[]), spelt(&grid, &step.removed, &[]));
            let (technique, rating) = (step.technique.to_string(), step.rating.number());
            all.push(Step { technique, rating, text: step.text, placed, removed });
        }
        Ok(Some(all))
    })
}

#[pyfunction]
pub(crate) fn rating(py: Python<'_>, grid: &Grid, call: &Call) -> PyResult<Option<f64>> {
    let puzzle = grid.puzzle.clone();
    call.run(py, move |engine| Ok(engine.ratings(&puzzle)?.map(|it| it.hardest.number())))
}

#[pyfunction]
pub(crate) fn canonical(py: Python<'_>, grid: Grid, call: &Call) -> PyResult<Grid> {
    call.run(py, move |_| {
        let form: Puzzle = sudoku_engine::canonical(&grid.puzzle).map_err(Fault::input)?;
        Ok(Grid::new(form, grid.symbols))
    })
}
