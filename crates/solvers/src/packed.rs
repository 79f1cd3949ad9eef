//! Closes the gaps in a formula's variable numbers, keeping their order.
//!
//! CaDiCaL spends some hundred bytes on every number up to the highest, used or not.

use std::collections::BTreeSet;

use sudoku_dimacs::{Answer, ClauseSink, Cnf, Each, Halted, Header, Lit, Var};

use crate::Stop;

/// A formula whose variables are numbered without gaps.
pub(crate) struct Packed<'a> {
    cnf: &'a dyn Cnf,
    /// The original variables that occur, in order.
    used: Vec<Var>,
}

impl<'a> Packed<'a> {
    /// Packs `cnf` if it has so many variables for its clauses that most are likely unused.
    pub(crate) fn if_it_pays(cnf: &'a dyn Cnf, stop: &Stop) -> Result<Option<Self>, Halted> {
        let Header { variables, clauses } = cnf.header();
        if u64::from(variables) <= clauses.saturating_mul(2).max(4096) {
            return Ok(None);
        }
        let mut used = BTreeSet::new();
        cnf.emit(&mut Each(|lits: &[Lit]| {
            used.extend(lits.iter().map(|lit| lit.var()));
            if stop.is_set() { Err(Halted) } else { Ok(()) }
        }))?;
        Ok(Some(Self { cnf, used: used.into_iter().collect() }))
    }

    /// The same answer in the original numbers.
    pub(crate) fn unpack(&self, answer: Answer) -> Answer {
        let Answer::Satisfiable(model) = answer else { return answer };
        Answer::Satisfiable(model.lits().map(|lit| self.unpack_lit(lit)).collect())
    }

    /// The same literal in the original numbers.
    pub(crate) fn unpack_lit(&self, lit: Lit) -> Lit {
        renamed(lit, self.used[lit.var().number() as usize - 1])
    }

    fn pack(&self, lit: Lit) -> Lit {
        let rank = self.used.partition_point(|&var| var <= lit.var());
        renamed(lit, Var::new(rank as u32))
    }
}

impl Cnf for Packed<'_> {
    fn header(&self) -> Header {
        Header { variables: self.used.len() as u32, ..self.cnf.header() }
    }

    fn emit(&self, sink: &mut dyn ClauseSink) -> Result<(), Halted> {
        let mut clause = Vec::new();
        self.cnf.emit(&mut Each(|lits: &[Lit]| {
            clause.clear();
            clause.extend(lits.iter().map(|&lit| self.pack(lit)));
            sink.clause(&clause)
        }))
    }
}

fn renamed(lit: Lit, var: Var) -> Lit {
    if lit.is_positive() { var.positive() } else { var.negative() }
}
