//! Our formulas for other people's solvers, and their formulas for our audit.

use std::{sync::Arc, time::Instant};

use pyo3::{IntoPyObject, prelude::*, pybacked::PyBackedBytes, types::PyList};
use sudoku_engine::{
    audit::{Intent, Verdict},
    dimacs::{
        Cnf, CnfFile, Each, Halted, Lit, MAX_READ_VARIABLE, Model, read_cnf_leniently, write_cnf,
    },
    encoding,
    puzzle::{Clue, Position, Value},
};

use crate::{call::Call, fault::Fault, grid::Grid};

#[pyclass(frozen, module = "sudoku_sat._native")]
pub(crate) struct Formula {
    formula: Arc<encoding::Formula>,
    grid: Grid,
}

#[pymethods]
impl Formula {
    #[new]
    fn new(py: Python<'_>, grid: Grid, call: &Call) -> PyResult<Self> {
        let (options, linear) = (call.keywords.options, call.keywords.hints.variables.clone());
        call.run(py, move |_| {
            let formula = match linear {
                Some(linear) => encoding::Formula::numbered(&grid.puzzle, options, &linear),
                None => encoding::Formula::new(&grid.puzzle, options),
            };
            Ok(Self { formula: formula.map_err(Fault::input)?.into(), grid })
        })
    }

    /// The highest variable, and the number of clauses.
    fn header(&self) -> (u32, u64) {
        (self.formula.header().variables, self.formula.header().clauses)
    }

    /// Making Python's lists takes the interpreter's lock, and nearly all of the time.
    fn clauses<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let (clauses, mut outcome) = (PyList::empty(py), Ok(()));
        let _ = self.formula.emit(&mut Each(|lits: &[Lit]| {
            let clause = PyList::new(py, lits.iter().map(|lit| lit.to_dimacs()));
            outcome = clause.and_then(|it| clauses.append(it)).and_then(|()| py.check_signals());
            if outcome.is_ok() { Ok(()) } else { Err(Halted) }
        }));
        outcome.map(|()| clauses)
    }

    fn dimacs(&self, py: Python<'_>) -> PyResult<String> {
        let formula = self.formula.clone();
        Call::plain().run(py, move |_| {
            let mut text = Vec::new();
            write_cnf(&*formula, &formula.legend(), false, &mut text).map_err(Fault::other)?;
            String::from_utf8(text).map_err(Fault::other)
        })
    }

    fn literal(&self, grid: i64, row: i64, column: i64, value: i64) -> Result<Option<i32>, Fault> {
        let shape = self.grid.puzzle.board().shape();
        let index = |number: i64| usize::try_from(number).ok()?.checked_sub(1);
        let clue = || {
            let position =
                Position { grid: index(grid)?, row: index(row)?, column: index(column)? };
            Some(Clue { cell: shape.cell_on(position)?, value: shape.value_of(value)? })
        };
        let lacking =
            || Fault::input(format!("grid {grid} has no candidate r{row}c{column}={value}"));
        Ok(self.formula.literal(clue().ok_or_else(lacking)?).map(Lit::to_dimacs))
    }

    fn decode(&self, py: Python<'_>, numbers: Vec<i64>) -> Result<Grid, Fault> {
        py.detach(|| {
            let mut model = Model::default();
            for &number in numbers.strip_suffix(&[0]).unwrap_or(&numbers) {
                let lit = literal(number).map_err(Fault::input)?;
                if model.satisfies(!lit) {
                    let variable = lit.var().number();
                    return Err(Fault::input(format!(
                        "the model makes variable {variable} both true and false"
                    )));
                }
                model.set(lit);
            }
            Ok(self.grid.solved(&self.formula.decode(&model).map_err(Fault::input)?))
        })
    }
}

fn literal(number: i64) -> Result<Lit, String> {
    let lit = i32::try_from(number).ok().and_then(Lit::from_dimacs);
    lit.filter(|lit| lit.var().number() <= MAX_READ_VARIABLE).ok_or_else(|| {
        format!("{number} is no literal; variables go from 1 to {MAX_READ_VARIABLE}")
    })
}

/// DIMACS text, or lists of literals.
#[derive(FromPyObject)]
pub(crate) enum Clauses {
    Text(PyBackedBytes),
    Lists(Vec<Vec<i64>>),
}

impl Clauses {
    fn read(&self) -> Result<CnfFile, Fault> {
        let clause = |(clause, index): (&Vec<i64>, usize)| {
            // A list may end in 0 as a line of DIMACS does.
            let numbers = clause.strip_suffix(&[0]).unwrap_or(clause);
            let lits: Result<Vec<Lit>, _> = numbers.iter().map(|&it| literal(it)).collect();
            lits.map_err(|why| Fault::input(format!("the clause at index {index}: {why}")))
        };
        match self {
            Self::Text(text) => read_cnf_leniently(&text[..]).map_err(Fault::input),
            Self::Lists(lists) => lists.iter().zip(0..).map(clause).collect(),
        }
    }
}

/// The fields of `sudoku_sat.Audit`, and the puzzle.
#[derive(IntoPyObject)]
pub(crate) struct Audit {
    verdict: String,
    without_clues: Option<String>,
    variables: String,
    lines: Vec<u64>,
    missing: Vec<String>,
    model: Option<Vec<Vec<u16>>>,
    solution: Option<Grid>,
    report: String,
    puzzle: Grid,
}

#[pyfunction]
pub(crate) fn audit(
    py: Python<'_>,
    clauses: Clauses,
    puzzle: Option<Grid>,
    call: &Call,
) -> PyResult<Audit> {
    let mut intent = Intent::default();
    intent.puzzle = puzzle.map(|grid| (*grid.puzzle).clone());
    intent.hints = call.keywords.hints.clone();
    let (start, timeout) = (Instant::now(), call.timeout);
    call.run(py, move |engine| {
        let audit = engine.audit(&clauses.read()?, &intent)?;
        let (findings, report) = (&audit.findings, audit.to_string());
        if findings.verdict() == Verdict::Unknown {
            return Err(match timeout.is_some_and(|it| start.elapsed() >= it) {
                true => Fault::timeout(format!("time ran out, so the verdict is {report}")),
                false => Fault::other(format!("the solver gave up, so the verdict is {report}")),
            });
        }
        let (loose, puzzle) =
            (findings.loose.as_ref(), Grid::new(audit.puzzle.clone(), Default::default()));
        let numbers = |values: &Vec<_>| values.iter().map(|&it| Value::number(it)).collect();
        Ok(Audit {
            verdict: findings.verdict().to_string(),
            without_clues: audit.without_clues.as_ref().map(|it| it.verdict().to_string()),
            variables: audit.variables.clone(),
            lines: findings.lines(),
            missing: loose.map(|it| it.missing.clone()).unwrap_or_default(),
            model: loose.map(|it| it.model.iter().map(numbers).collect()),
            solution: findings.tight.as_ref().map(|it| puzzle.solved(&it.solution)),
            report,
            puzzle,
        })
    })
}
