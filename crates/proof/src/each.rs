//! A closure as a sink of clauses.

use sudoku_dimacs::{ClauseSink, Halted, Lit};

pub(crate) struct Each<F>(pub(crate) F);

impl<F: FnMut(&[Lit]) -> Result<(), Halted>> ClauseSink for Each<F> {
    fn clause(&mut self, lits: &[Lit]) -> Result<(), Halted> {
        self.0(lits)
    }
}
