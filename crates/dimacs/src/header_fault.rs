//! What can be wrong with the `p cnf` line of a formula whose clauses are readable.

use std::fmt;

use crate::Header;

/// A `p cnf` line that is missing or wrong. It shows as a sentence that gives the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HeaderFault {
    /// The header's line, or else that of the first clause.
    pub line: u64,
    pub(crate) stated: Stated,
    pub(crate) actual: Header,
}

/// What a file has for a header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stated {
    Nothing,
    Malformed,
    AfterClauses,
    Counts(Header),
}

impl HeaderFault {
    /// Whether only its counts are wrong, which [`crate::read_cnf`] also puts up with.
    pub fn is_miscount(&self) -> bool {
        matches!(self.stated, Stated::Counts(_))
    }
}

impl fmt::Display for HeaderFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = |Header { variables, clauses }| format!("`p cnf {variables} {clauses}`");
        match self.stated {
            Stated::Nothing => f.write_str("the header is missing"),
            Stated::Malformed => f.write_str("the header is malformed"),
            Stated::AfterClauses => f.write_str("the header comes after some clauses"),
            Stated::Counts(stated) => write!(f, "the header {} is miscounted", spell(stated)),
        }?;
        write!(f, "; many solvers need {} before the first clause", spell(self.actual))
    }
}
