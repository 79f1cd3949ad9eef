//! `sudoku-decode`: a solver's output to the solution.

use std::{io::BufReader, path::PathBuf};

use clap::Parser;
use sudoku_engine::{
    Engine, Puzzle,
    dimacs::{Answer, Model, read_answer, read_preamble},
    encoding::{Hints, Metadata, decode_bare},
    formats::{Format, ReadOptions, Sheet, Style},
};

use super::{OUR_COMMENTS, default_style};
use crate::{
    exit::{Exit, Failure, Tool},
    flags::{LayoutFlags, ShapeFlags},
    input,
    printer::Printer,
    reply::{Reply, Screen},
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-encode pair.csv | kissat | sudoku-decode
  sudoku-decode --cnf puzzle.cnf minisat.out --to pretty

Exit codes:
  0  solved
  1  no solution
  2  bad usage, or a model that is cut short, is for another puzzle or breaks a rule
  3  the solver gave up";

/// Turn a SAT solver's output into the verified solution
#[derive(Parser, Debug)]
#[command(name = "sudoku-decode", version, after_help = AFTER_HELP)]
pub struct Decode {
    /// What the solver printed, or its result file; - is stdin
    #[arg(default_value = "-")]
    file: PathBuf,

    /// The CNF that was solved, whose comments give the puzzle and the numbering
    #[arg(long, value_name = "FILE")]
    cnf: Option<PathBuf>,

    /// Print a JSON object with the verdict and the grids
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    shape: ShapeFlags,
    #[command(flatten)]
    layout: LayoutFlags,
}

impl Tool for Decode {
    fn run(self) -> Result<Exit, Failure> {
        let (told, screen, name) =
            (self.shape.read()?, self.layout.screen(self.json), input::name(&self.file));
        let text = BufReader::with_capacity(1 << 16, input::open(&self.file, "a solver's output")?);
        let transcript = read_answer(text, Some(OUR_COMMENTS))
            .map_err(|error| input::located(&self.file, &error))?;
        let metadata = self.metadata(&transcript.comments)?;

        let placeholder = |exit, why| {
            screen.placeholder(
                exit,
                format!("{name}: {why}"),
                &Style::new(Format::Line),
                &Engine::default(),
            )
        };
        let reply = match transcript.answer {
            Answer::Satisfiable(model) => solution(&model, metadata.as_ref(), told, screen)
                .map_err(|error| format!("{name}: {error}"))?,
            Answer::Unsatisfiable => {
                match metadata.as_ref().map(Metadata::puzzle).and_then(Puzzle::clash) {
                    Some(clash) => placeholder(Exit::No, format!("no solution: {clash}")),
                    None => placeholder(Exit::No, "no solution".to_owned()),
                }
            }
            Answer::Unknown => placeholder(Exit::Undecided, "the solver gave up".to_owned()),
        };
        let mut printer = Printer::open(self.layout.output.path())?;
        printer.print(reply)?;
        printer.finish()
    }
}

impl Decode {
    /// What `--cnf` says about the puzzle, or else the comments that came with the answer.
    fn metadata(&self, passed_on: &[String]) -> Result<Option<Metadata>, Failure> {
        let read = |comments, path| {
            Metadata::from_comments(comments)
                .map_err(|error| format!("{}: {error}", input::name(path)))
        };
        let Some(path) = &self.cnf else { return Ok(read(passed_on, &self.file)?) };
        let text = BufReader::new(input::open(path, "the CNF")?);
        let preamble = read_preamble(text).map_err(|error| input::located(path, &error))?;
        let missing = || {
            format!(
                "{}: no `c sudoku` comments, so sudoku-encode did not write it; leave out --cnf",
                input::name(path)
            )
        };
        Ok(Some(read(&preamble.comments, path)?.ok_or_else(missing)?))
    }
}

fn solution(
    model: &Model,
    metadata: Option<&Metadata>,
    told: ReadOptions,
    screen: Screen,
) -> Result<Reply, Failure> {
    let ReadOptions { box_shape, grids, rules, regions, symbols, .. } = told;
    let mut hints = Hints::default();
    (hints.box_shape, hints.grids, hints.rules, hints.regions) = (box_shape, grids, rules, regions);
    let carried = if metadata.is_none() { Metadata::from_model(model)? } else { None };
    let metadata = metadata.or(carried.as_ref());
    let solution = match metadata {
        Some(metadata) => metadata.decode_as(model, &hints)?,
        None => decode_bare(model, &hints)?,
    };
    let mut sheet = Sheet::new(solution.as_puzzle());
    let mut style = default_style(solution.board().shape(), None);
    if let Some(metadata) = metadata {
        sheet = sheet
            .with_clues(metadata.puzzle())
            .with_title(metadata.title().filter(|_| screen.repeats_titles()));
        style = metadata.layout().parse().unwrap_or(style);
    }
    let style = symbols.map_or(style.clone(), |symbols| style.with_symbols(symbols));
    Ok(screen.grid("solved", &sheet, &style, &Engine::default()))
}
