//! `sudoku-encode`: a puzzle to DIMACS CNF.

use std::{io::Write, time::Duration};

use clap::Parser;
use sudoku_engine::{dimacs::write_cnf, encoding::Formula};

use crate::{
    exit::{Exit, Failure, Tool, say},
    flags::{FormulaFlags, OneInputFlags, OutputFlags, VariablesFlag, seconds},
    output::Output,
    signals,
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-encode pair.csv | kissat | sudoku-decode
  sudoku-encode puzzle.txt --presolve none --amo sequential --stats
  sudoku-encode puzzle.txt --numbering decimal --annotate -o puzzle.cnf

Exit codes:
  0  written; a puzzle without a solution gets an unsatisfiable formula
  2  bad usage, unreadable input, or a formula past the limit
  3  time ran out; a formula on stdout is then incomplete";

/// Turn a Sudoku into DIMACS CNF
#[derive(Parser, Debug)]
#[command(name = "sudoku-encode", version, after_help = AFTER_HELP)]
#[command(mut_arg("variables", |flag| flag.conflicts_with("numbering")))]
pub struct Encode {
    /// Print the variables, helpers and clauses by kind of constraint, not the formula
    #[arg(long)]
    stats: bool,

    /// Print those figures as JSON
    #[arg(long)]
    json: bool,

    /// Put a comment on each group of clauses
    #[arg(long, conflicts_with_all = ["stats", "json"])]
    annotate: bool,

    /// Add the `c t pmc` and `c p show` lines for model counters that project
    #[arg(long, visible_alias = "projection", conflicts_with_all = ["stats", "json"])]
    project: bool,

    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    #[command(flatten)]
    input: OneInputFlags,
    #[command(flatten)]
    formula: FormulaFlags,
    #[command(flatten)]
    variables: VariablesFlag,
    #[command(flatten)]
    output: OutputFlags,
}

impl Tool for Encode {
    fn run(self) -> Result<Exit, Failure> {
        let found = self.input.puzzle()?;
        signals::give_up_after(self.timeout)?;
        let (entry, mut options) = (&found.entry, self.formula.options());
        // A link has no file of regions to give to `sudoku-decode`. A jigsaw in the other layouts
        // has to keep the formula that it was released with.
        options.attach_jigsaw = entry.is_fpuzzles;
        let located = |error| format!("{}: {error}", found.place());
        if entry.puzzle.clash().is_some() {
            say(found.no_solution());
        }
        let numbered = self.variables.variables.as_ref();
        let numbered = numbered.map(|linear| Formula::numbered(&entry.puzzle, options, linear));
        if self.stats || self.json {
            let stats = match numbered {
                Some(formula) => formula.map(|it| it.stats()),
                None => Formula::predict(&entry.puzzle, options),
            };
            let stats = stats.map_err(located)?;
            let text = if self.json { serde_json::to_string(&stats)? } else { stats.to_string() };
            Output::whole(self.output.path(), |out| writeln!(out, "{text}"))?;
            return Ok(Exit::Yes);
        }
        let formula = numbered.unwrap_or_else(|| Formula::new(&entry.puzzle, options));
        let formula = formula.map_err(located)?;
        let mut preamble = formula.preamble(&entry.style.to_string(), entry.title.as_deref());
        if self.project {
            // The counting competition's line for "projected model counting".
            preamble.insert(0, "t pmc".to_owned());
            preamble.extend(formula.projection());
        }
        Output::whole(self.output.path(), |out| {
            write_cnf(&formula, &preamble, self.annotate, out)
        })?;
        Ok(Exit::Yes)
    }
}
