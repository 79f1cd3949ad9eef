//! The largest formula and the newest comments that this release handles.

/// The most variables of a formula, helpers and unused numbers included.
pub const MAX_VARIABLES: u64 = 50_000_000;
/// The most clauses of a formula: some 5 GB of text.
pub const MAX_CLAUSES: u64 = 250_000_000;

/// The newest version of the `c sudoku` comments. A puzzle that version 1 can hold is still written
/// as that, so that older releases read it.
pub(crate) const METADATA_VERSION: u64 = 3;
