//! Clauses flow from a [`Cnf`] into a [`ClauseSink`]; neither has to hold them.

use std::fmt;

use crate::Lit;

/// A sink wants no more clauses. The sink keeps the reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halted;

/// Takes clauses one by one: a file, a solver, a counter, a check of a model.
pub trait ClauseSink {
    /// Takes one clause.
    fn clause(&mut self, lits: &[Lit]) -> Result<(), Halted>;

    /// Takes a remark on the clauses that follow. Only sinks that write text care.
    fn comment(&mut self, _text: fmt::Arguments<'_>) -> Result<(), Halted> {
        Ok(())
    }
}

/// A closure as a sink.
#[doc(hidden)]
pub struct Each<F>(pub F);

impl<F: FnMut(&[Lit]) -> Result<(), Halted>> ClauseSink for Each<F> {
    fn clause(&mut self, lits: &[Lit]) -> Result<(), Halted> {
        self.0(lits)
    }
}

/// The exact counts of a `p cnf` line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// The highest variable number.
    pub variables: u32,
    /// The number of clauses.
    pub clauses: u64,
}

/// A formula that can stream its clauses any number of times, the same each time.
pub trait Cnf: Sync {
    /// Its exact size.
    fn header(&self) -> Header;

    /// The leading comments, without their `c `, with which a saved copy can be decoded.
    fn legend(&self) -> Vec<String> {
        Vec::new()
    }

    /// Streams every clause into `sink`.
    fn emit(&self, sink: &mut dyn ClauseSink) -> Result<(), Halted>;
}
