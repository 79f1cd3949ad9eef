//! `sudoku-decode`: a solver's output to the solution.

use std::{
    fmt::Display,
    io::{self, BufReader, Read},
    path::PathBuf,
};

use clap::Parser;
use sudoku_engine::{
    Engine, Puzzle, Solution,
    dimacs::{
        Answer, Cnf, CnfFile, Model, check_model, read_answer, read_cnf_leniently, read_preamble,
    },
    encoding::{DecodeError, Detected, Hints, Metadata, decode_by_guess, detect},
    formats::{Format, ReadOptions, Sheet, Style},
};

use super::{OUR_COMMENTS, default_style};
use crate::{
    exit::{Exit, Failure, Tool},
    flags::{LayoutFlags, ShapeFlags, VariablesFlag},
    input,
    printer::Printer,
    reply::{Reply, Screen},
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-encode pair.csv | kissat | sudoku-decode
  kissat mine.cnf | sudoku-decode --cnf mine.cnf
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

    /// The CNF that was solved, whose comments or clauses give the puzzle and the numbering
    #[arg(long, value_name = "FILE")]
    cnf: Option<PathBuf>,

    /// Print a JSON object with the verdict and the grids
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    variables: VariablesFlag,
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
        let mut source = self.source(&transcript.comments)?;
        let located = |error: &dyn Display| format!("{name}: {error}");
        if let Answer::Satisfiable(model) = &transcript.answer
            && source.metadata().is_none()
            && let Some(carried) = Metadata::from_model(model).map_err(|error| located(&error))?
        {
            source = Source::Ours(carried.into());
        }

        if source.metadata().is_none() {
            self.shape.require_square()?;
        }

        let placeholder = |exit, why| {
            screen.placeholder(
                exit,
                format!("{name}: {why}"),
                &Style::new(Format::Line),
                &Engine::default(),
            )
        };
        let reply = match transcript.answer {
            Answer::Satisfiable(model) => {
                let read = source.solution(model, &self.variables.hints(&told));
                let (solution, remark) = read.map_err(|error| located(&error))?;
                let reply = reply(&solution, source.metadata(), told, screen);
                reply.saying(remark.map(|remark| located(&remark)))
            }
            Answer::Unsatisfiable => {
                match source.metadata().map(Metadata::puzzle).and_then(Puzzle::clash) {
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

/// What is known of the formula that was solved.
enum Source {
    /// It has our comments.
    Ours(Box<Metadata>),
    /// It is somebody else's, and here are its clauses.
    Clauses(CnfFile),
    /// `sudoku-run` has worked out its numbering.
    Detected(Detected),
    Unknown,
}

impl Decode {
    /// What `--cnf` has, or else the comments that came with the answer.
    fn source(&self, passed_on: &[String]) -> Result<Source, Failure> {
        let Some(path) = &self.cnf else {
            let located = |error| format!("{}: {error}", input::name(&self.file));
            if let Some(metadata) = Metadata::from_comments(passed_on).map_err(located)? {
                return Ok(Source::Ours(metadata.into()));
            }
            let detected = Detected::from_comments(passed_on).map_err(located)?;
            return Ok(detected.map_or(Source::Unknown, Source::Detected));
        };
        // Our own formulas may be huge, and their comments suffice. The file may be a pipe, so what
        // has been read of it is kept for the others.
        let mut text = Recorded(input::open(path, "the CNF")?, Vec::new());
        if let Ok(preamble) = read_preamble(BufReader::new(&mut text))
            && let Some(metadata) = Metadata::from_comments(&preamble.comments)
                .map_err(|error| format!("{}: {error}", input::name(path)))?
        {
            return Ok(Source::Ours(metadata.into()));
        }
        let cnf = read_cnf_leniently(BufReader::new(text.1.chain(text.0)));
        Ok(Source::Clauses(cnf.map_err(|error| input::located(path, &error))?))
    }
}

impl Source {
    fn metadata(&self) -> Option<&Metadata> {
        match self {
            Source::Ours(metadata) => Some(metadata),
            _ => None,
        }
    }

    /// The solution in `model`, and any remark on how it was read.
    fn solution(&self, model: Model, hints: &Hints) -> Result<(Solution, Option<String>), Failure> {
        let solution = match self {
            Source::Ours(metadata) => metadata.decode_as(&model, hints)?,
            Source::Clauses(cnf) => by_clauses(cnf, model, hints)?,
            Source::Detected(detected) if hints.variables.is_none() => {
                detected.decode(&model, hints).map_err(with_advice)?
            }
            Source::Detected(_) | Source::Unknown => return Ok(decode_by_guess(&model, hints)?),
        };
        Ok((solution, None))
    }
}

fn by_clauses(cnf: &CnfFile, mut model: Model, hints: &Hints) -> Result<Solution, Failure> {
    let detected =
        detect(cnf, hints, None).map_err(|error| match decode_by_guess(&model, hints) {
            Ok(_) if hints.variables.is_none() => {
                "the CNF shows no Sudoku, but the model does; leave out --cnf".to_owned()
            }
            _ => format!("with this CNF, {error}"),
        })?;
    check_model(cnf, &model)
        .map_err(|error| format!("{error}: it is cut short or for another CNF"))?;
    model.complete(cnf.header().variables);
    detected.clear_unused(cnf, &mut model);
    Ok(detected.decode(&model, hints).map_err(with_advice)?)
}

/// A model that satisfies its clauses is not damaged, so the fault is the formula's.
fn with_advice(error: DecodeError) -> String {
    let fault = match error {
        DecodeError::TwoValues { cell, values: [a, b] } => format!("{cell} has both {a} and {b}"),
        DecodeError::Broken(violation) => violation.to_string(),
        other => return other.to_string(),
    };
    format!(
        "the model is no solution: {fault}; sudoku-audit says what the formula lacks, \
         unless its puzzle needs --rules or --regions"
    )
}

/// A reader, and all that it has given.
struct Recorded<R>(R, Vec<u8>);

impl<R: Read> Read for Recorded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.extend(&buffer[..count]);
        Ok(count)
    }
}

fn reply(
    solution: &Solution,
    metadata: Option<&Metadata>,
    told: ReadOptions,
    screen: Screen,
) -> Reply {
    let mut sheet = Sheet::new(solution.as_puzzle());
    let mut style = default_style(solution.board().shape(), None);
    if let Some(metadata) = metadata {
        sheet = sheet
            .with_clues(metadata.puzzle())
            .with_title(metadata.title().filter(|_| screen.repeats_titles()));
        style = metadata.layout().parse().unwrap_or(style);
    }
    let style = told.symbols.map_or(style.clone(), |symbols| style.with_symbols(symbols));
    screen.grid("solved", &sheet, &style, &Engine::default())
}
