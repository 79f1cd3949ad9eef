//! `sudoku-audit`: whether anybody's CNF means the puzzle.

use std::{io::Write, path::PathBuf, time::Instant};

use clap::Parser;
use serde_json::{Value, json};
use sudoku_engine::{
    Engine,
    audit::{self, Findings, Intent, Verdict},
    formats::Sheet,
    puzzle::{self, Board},
};

use crate::{
    cnf,
    exit::{Exit, Failure, Tool, say},
    flags::{OutputFlags, ShapeFlags, SolverFlags, VariablesFlag},
    input,
    output::Output,
    reply::Record,
    signals,
};

const AFTER_HELP: &str = "\
Examples:
  python3 my_encoder.py | sudoku-audit
  sudoku-audit mine.cnf --puzzle puzzle.txt
  sudoku-audit mine.cnf --rules diagonal --variables '100*r+10*c+v'

Exit codes:
  0  exact: its models are the puzzle's solutions, helper variables aside
  1  loose: a model breaks a rule; tight: a solution is no model; wrong: both
  2  bad usage, unreadable input, or a solver that failed or lied
  3  unknown: time ran out, or the solver gave up";

/// Prove whether a DIMACS CNF from any encoder means a Sudoku, and show why not
#[derive(Parser, Debug)]
#[command(name = "sudoku-audit", version, after_help = AFTER_HELP)]
pub struct Audit {
    /// The CNF; - is stdin
    #[arg(default_value = "-")]
    file: PathBuf,

    /// The puzzle that it should mean [default: the one whose clues are its positive unit clauses]
    #[arg(long, value_name = "FILE")]
    puzzle: Option<PathBuf>,

    /// Print a JSON object with the verdict and its evidence
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    variables: VariablesFlag,
    #[command(flatten)]
    shape: ShapeFlags,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Tool for Audit {
    fn run(self) -> Result<Exit, Failure> {
        let (start, mut engine) = (Instant::now(), Engine::default());
        if self.solver.is_named() || self.solver.keep.is_some() {
            engine = engine.with_solver(self.solver.resolve()?);
        }
        let intent = self.intent()?;
        let Some(cnf) = cnf::read_in_time(&self.file, self.solver.timeout)? else {
            let word = Verdict::Unknown.to_string();
            let text = if self.json { Record::new(&word).to_string() } else { word };
            Output::whole(self.output.path(), |out| writeln!(out, "{text}"))?;
            say("time ran out");
            return Ok(Exit::Undecided);
        };
        let interrupted = signals::stop()?;
        let time_left = self.solver.timeout.map(|it| it.saturating_sub(start.elapsed()));
        let stop = interrupted.with_timeout(time_left);
        let audit = (engine.with_stop(stop.clone()).audit(&cnf, &intent))
            .map_err(|error| format!("{}: {error}", input::name(&self.file)))?;
        if interrupted.is_set() && self.output.path().is_some() {
            return Ok(Exit::interrupted());
        }
        let text = if self.json { format!("{}\n", record(&audit)) } else { audit.to_string() };
        Output::whole(self.output.path(), |out| out.write_all(text.as_bytes()))?;
        Ok(match audit.findings.verdict() {
            Verdict::Exact => Exit::Yes,
            Verdict::Loose | Verdict::Tight | Verdict::Wrong => Exit::No,
            Verdict::Unknown if interrupted.is_set() => Exit::interrupted(),
            Verdict::Unknown => {
                say(if stop.is_set() { "time ran out" } else { "the solver gave up" });
                Exit::Undecided
            }
        })
    }
}

impl Audit {
    fn intent(&self) -> Result<Intent, Failure> {
        self.shape.require_square()?;
        let (told, mut intent) = (self.shape.read()?, Intent::default());
        intent.hints = self.variables.hints(&told);
        if let Some(path) = &self.puzzle {
            if path == "-" && self.file.as_os_str() == "-" {
                return Err("the CNF and the puzzle cannot both come from stdin".into());
            }
            let mut puzzles = input::puzzles(vec![path.clone()], told);
            intent.puzzle = Some(input::one(&mut puzzles, Some(1))?.entry.puzzle);
            if let Some(second) = puzzles.next() {
                let advice = "--puzzle takes one, and --pair links two grids";
                return Err(
                    format!("{}: a second puzzle starts here; {advice}", second?.place()).into()
                );
            }
        }
        Ok(intent)
    }
}

fn record(audit: &audit::Audit) -> Record {
    let (board, summary) = (audit.puzzle.board(), &audit.summary);
    let bare = audit.without_clues.as_ref();
    let findings = &audit.findings;
    let kinds = summary.kinds.iter().map(|it| {
        json!({"kind": it.name, "clauses": it.clauses, "duplicates": it.duplicates, "redundant": it.is_redundant})
    });
    evidence(Record::new(&findings.verdict().to_string()), board, findings)
        .with("without_clues", bare.map(|it| it.verdict().to_string()))
        .with("variables", &audit.variables)
        .with("box", board.shape().box_shape().to_string())
        .with_other_grid("clues", &Sheet::new(&audit.puzzle))
        .with("header", audit.header.map(|fault| fault.to_string()))
        .with("remarks", &audit.remarks)
        .with("encoding", summary.encoding.map(|it| it.to_string()))
        .with("helpers", summary.helpers)
        .with("kinds", kinds.collect::<Vec<_>>())
}

fn evidence(mut record: Record, board: &Board, findings: &Findings) -> Record {
    record = record.with("lines", findings.lines());
    if let Some(tight) = &findings.tight {
        record = record.with_other_grid("solution", &Sheet::new(tight.solution.as_puzzle()));
    }
    let Some(loose) = &findings.loose else { return record };
    let cell = |values: &Vec<puzzle::Value>| match values[..] {
        [] => json!(0),
        [only] => json!(only.number()),
        _ => values.iter().map(|value| value.number()).collect(),
    };
    let rows: Vec<Value> =
        loose.model.chunks(board.size()).map(|it| it.iter().map(cell).collect()).collect();
    let grids: Vec<&[Value]> = rows.chunks(board.size()).collect();
    record.with("model", grids).with("broken", &loose.rule).with("missing", &loose.missing)
}
