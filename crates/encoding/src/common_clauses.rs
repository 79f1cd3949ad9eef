//! What the encoders of houses and of markings both write.

use std::fmt;

use sudoku_dimacs::{ClauseSink, Halted, Var};

/// A comment on the clauses that follow.
pub(crate) fn note(sink: &mut dyn ClauseSink, text: fmt::Arguments<'_>) -> Result<(), Halted> {
    sink.comment(format_args!("sudoku note: {text}"))
}

/// Clauses that nothing satisfies. Every formula has a variable 1.
pub(crate) fn contradiction(sink: &mut dyn ClauseSink) -> Result<(), Halted> {
    note(sink, format_args!("there is no solution"))?;
    sink.clause(&[Var::new(1).positive()])?;
    sink.clause(&[Var::new(1).negative()])
}
