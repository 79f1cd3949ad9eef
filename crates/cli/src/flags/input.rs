//! Flags that say which puzzles to read.

use std::path::PathBuf;

use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use strum::VariantNames;
use sudoku_engine::formats::{CellRange, Format, ReadOptions};

use super::{ShapeFlags, positive};
use crate::{
    exit::Failure,
    input::{self, Found, Unread},
};

#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputFlags {
    /// Files of puzzles; - is stdin
    #[arg(value_name = "FILE", default_value = "-", help_heading = None::<&str>)]
    files: Vec<PathBuf>,

    /// The layout of the input [default: detected]
    #[arg(long, value_name = "LAYOUT", value_parser = readable_layout())]
    from: Option<Format>,

    /// Where the grid lies on a sheet, as in B2:J10 [default: found]
    #[arg(long, value_name = "CELLS")]
    range: Option<CellRange>,

    #[command(flatten)]
    pub(crate) shape: ShapeFlags,
}

/// Parses the name of a layout that can be read, and lists only those.
fn readable_layout() -> impl TypedValueParser<Value = Format> {
    let names = Format::VARIANTS.iter().filter(|name| name.parse().is_ok_and(Format::can_be_read));
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>())
}

impl InputFlags {
    fn options(&self) -> Result<ReadOptions, Failure> {
        let mut options = self.shape.read()?;
        options.format = self.from;
        options.range.clone_from(&self.range);
        Ok(options)
    }

    pub(crate) fn reads_stdin(&self) -> bool {
        self.files.iter().any(|path| path.as_os_str() == "-")
    }

    pub(crate) fn puzzles(
        &self,
    ) -> Result<impl Iterator<Item = Result<Found, Unread>> + Send + use<>, Failure> {
        Ok(input::puzzles(self.files.clone(), self.options()?))
    }
}

/// For tools that work on a single puzzle.
#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
pub(crate) struct OneInputFlags {
    /// Which puzzle to take, from 1, if the input has several
    #[arg(long, value_name = "I", value_parser = positive::<usize>)]
    nth: Option<usize>,

    #[command(flatten)]
    input: InputFlags,
}

impl OneInputFlags {
    pub(crate) fn puzzle(&self) -> Result<Found, Failure> {
        input::one(self.input.puzzles()?, self.nth)
    }
}
