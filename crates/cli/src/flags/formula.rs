//! Flags that choose the formula.

use clap::Args;
use sudoku_engine::{
    encoding::{Amo, Encoding, Hints, Linear, Numbering, Options, Presolve, Sums},
    formats::ReadOptions,
};

use super::one_of;

#[derive(Args, Debug)]
#[command(next_help_heading = "Formula")]
pub(crate) struct FormulaFlags {
    /// Which constraints to state
    #[arg(long, value_name = "SET", default_value_t, value_parser = one_of::<Encoding>())]
    encoding: Encoding,

    /// How to state "at most one"
    #[arg(long, value_name = "SCHEME", default_value_t, value_parser = one_of::<Amo>())]
    amo: Amo,

    /// How to state the sums of cages, arrows and the like
    #[arg(long, value_name = "SCHEME", default_value_t, value_parser = one_of::<Sums>())]
    sums: Sums,

    /// What to work out before encoding
    #[arg(long, value_name = "LEVEL", default_value_t, value_parser = one_of::<Presolve>())]
    presolve: Presolve,

    /// How to number the variables
    #[arg(long, value_name = "SCHEME", default_value_t, value_parser = one_of::<Numbering>())]
    numbering: Numbering,
}

impl FormulaFlags {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.encoding = self.encoding;
        options.amo = self.amo;
        options.sums = self.sums;
        options.presolve = self.presolve;
        options.numbering = self.numbering;
        options
    }
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Formula")]
pub(crate) struct VariablesFlag {
    /// The variable for value v in row r and column c of grid g, all from 1, as a linear formula
    /// such as 100*r+10*c+v or 'N*N*(r-1)+N*(c-1)+v'
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    pub(crate) variables: Option<Linear>,
}

impl VariablesFlag {
    /// This flag, and what the user has `told` of the kind of puzzle.
    pub(crate) fn hints(&self, told: &ReadOptions) -> Hints {
        let mut hints = Hints::default();
        (hints.box_shape, hints.grids, hints.rules) = (told.box_shape, told.grids, told.rules);
        (hints.regions, hints.variables) = (told.regions.clone(), self.variables.clone());
        hints
    }
}
