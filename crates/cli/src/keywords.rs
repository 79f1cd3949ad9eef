//! The tools' flags for the Python package, whose keywords thus mean and refuse exactly the same.

use clap::Parser;
use sudoku_engine::{
    Counting, Engine,
    encoding::{Hints, Options},
    formats::{CellRange, Format, ReadOptions},
};

pub use crate::tools::Recipes;
use crate::{
    exit::Failure,
    flags::{EngineFlags, ShapeFlags, VariablesFlag, one_of},
    tools::{CountingFlags, RecipeFlags},
};

#[derive(Parser, Debug)]
#[command(no_binary_name = true)]
struct Flags {
    #[arg(long, value_name = "LAYOUT", value_parser = one_of::<Format>())]
    from: Option<Format>,
    #[arg(long, value_name = "CELLS")]
    range: Option<CellRange>,
    #[command(flatten)]
    shape: ShapeFlags,
    #[command(flatten)]
    engine: EngineFlags,
    #[command(flatten)]
    variables: VariablesFlag,
    #[command(flatten)]
    counting: CountingFlags,
    #[command(flatten)]
    recipe: RecipeFlags,
}

/// What some flags ask for.
#[derive(Clone, Default)]
pub struct Keywords {
    /// With the solver, the formula's options and the cores.
    pub engine: Engine,
    /// Whether a solver does the searching.
    pub has_solver: bool,
    /// How to encode.
    pub options: Options,
    /// How to read a puzzle.
    pub read: ReadOptions,
    /// What is said of somebody else's formula.
    pub hints: Hints,
    /// How to count.
    pub counting: Counting,
}

impl Keywords {
    /// What `flags` ask for.
    pub fn parse(flags: &[String]) -> Result<Self, Failure> {
        Flags::read(flags)?.keywords()
    }

    /// The same, and the puzzles that they ask to have generated.
    pub fn with_recipes(flags: &[String], has_timeout: bool) -> Result<(Self, Recipes), Failure> {
        let flags = Flags::read(flags)?;
        let keywords = flags.keywords()?;
        let recipes = flags.recipe.recipes(&keywords.read, has_timeout)?;
        Ok((keywords, recipes))
    }
}

impl Flags {
    fn read(flags: &[String]) -> Result<Self, Failure> {
        Self::try_parse_from(flags).map_err(|error| {
            // The usage and the advice to try --help follow after a blank line.
            let text = error.to_string();
            let first = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            first.split_whitespace().collect::<Vec<_>>().join(" ").into()
        })
    }

    fn keywords(&self) -> Result<Keywords, Failure> {
        let mut read = self.shape.read()?;
        (read.format, read.range) = (self.from, self.range.clone());
        let solver = &self.engine.solver;
        Ok(Keywords {
            engine: self.engine.setup()?.engine,
            has_solver: solver.is_named() || solver.keep.is_some(),
            options: self.engine.formula.options(),
            hints: self.variables.hints(&read),
            counting: self.counting.counting(solver.keep.as_deref())?,
            read,
        })
    }
}
