//! Why a puzzle has no formula, or a model no solution.

use sudoku_puzzle::{ShapeError, Violation};

use crate::{
    NumberingError,
    limits::{MAX_CLAUSES, MAX_VARIABLES, METADATA_VERSION},
    positional::MAX_DECIMAL_SIZE,
};

const WAYS_OUT: &str = "give the CNF with --cnf FILE, run the solver through sudoku-run, \
    or give the numbering with --variables";

/// Why a puzzle is not encoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum EncodeError {
    #[error(
        "decimal numbering ends at size {MAX_DECIMAL_SIZE}, this puzzle has size {0}; \
         use --numbering dense or compact"
    )]
    TooLargeForDecimal(usize),
    #[error(
        "the formula would have {variables} variables and {clauses} clauses, past the limit of \
         {MAX_VARIABLES} variables or {MAX_CLAUSES} clauses; {advice}"
    )]
    TooLarge { variables: u64, clauses: u64, advice: &'static str },
    #[error(
        "the clues leave {0} candidates, far past the limit of {MAX_VARIABLES} variables; \
         a grid of this size needs more clues"
    )]
    TooOpen(usize),
    #[error(
        "the clauses for `{0}` would make the formula too large; \
         a grid of this size needs more clues, and --presolve full to use them"
    )]
    MarkingTooLarge(String),
    /// This numbering spells the row and the column of a square grid, and the puzzle has none.
    #[error("{0} is for square grids with the values 1 to N; use --numbering dense or compact")]
    NotSquare(&'static str),
    #[error(transparent)]
    Numbering(#[from] NumberingError),
}

/// Why a model is not decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum DecodeError {
    #[error("the model has no value for variable {0}: it is cut short or for another puzzle")]
    Missing(u32),
    #[error(
        "the model has {model} variables and the CNF has {formula}: \
         it is cut short or for another puzzle"
    )]
    Length { model: u32, formula: u32 },
    #[error("the model puts both {} and {} in {cell}: it is damaged or for another puzzle", .values[0], .values[1])]
    TwoValues { cell: String, values: [u16; 2] },
    #[error("the model is no solution of the puzzle: {0}")]
    Broken(Violation),
    #[error("the formula has no model, since the puzzle has no solution")]
    Refuted,
    #[error(
        "the model alone is not enough: its {0} variables form no complete grids, so it is cut \
         short, damaged or numbered compactly; {WAYS_OUT}"
    )]
    Unrecognised(u32),
    #[error("read as {shape}, {cause}; if it is something else, {WAYS_OUT}")]
    Misfit { shape: String, cause: Box<DecodeError> },
    #[error("the model holds {found}, which is not what {flag} says")]
    AgainstHint { found: String, flag: &'static str },
    #[error(
        "the model has valid rows and columns, but {0}; if the puzzle is not classic, say so with \
         --box, --rules latin or --regions, or {WAYS_OUT}"
    )]
    NoBoxFits(Violation),
    #[error("numbered {0}, the model fills no grid of any size; check --variables")]
    NoGrid(String),
    #[error(transparent)]
    Numbering(#[from] NumberingError),
    #[error(transparent)]
    Shape(#[from] ShapeError),
    #[error(
        "the CNF's comments are in format {0}, and this release reads up to format \
         {METADATA_VERSION}; decode it with a newer one, or encode the puzzle again"
    )]
    NewerFormat(u64),
    #[error("the copy of the puzzle inside the model is damaged; {WAYS_OUT}")]
    DamagedAttachment,
    #[error("the `c sudoku {key}` comment is damaged: {cause}; encode the puzzle again")]
    Damaged { key: &'static str, cause: String },
}
