//! Builds clauses from terms that may be constant, so that no encoder needs a case for the cells
//! that presolve has fixed or the values that it has ruled out.

use std::{fmt, ops::Not};

use sudoku_dimacs::{ClauseSink, Halted, Helpers, Lit};
use sudoku_puzzle::{Cell, Clue, Problem, Value};

use crate::{
    Options,
    common_clauses::{contradiction, note},
    variables::Variables,
};

/// A literal, or a truth value that is known already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Term {
    True,
    False,
    Open(Lit),
}

impl Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::True => Self::False,
            Self::False => Self::True,
            Self::Open(lit) => Self::Open(!lit),
        }
    }
}

/// The candidates of a variable, ascending, each with its term.
pub(super) type Choices = Vec<(Value, Term)>;

/// Streams the clauses of one constraint.
pub(super) struct Builder<'a> {
    pub(super) problem: &'a Problem,
    pub(super) options: Options,
    variables: &'a Variables,
    hidden: &'a [Choices],
    helpers: &'a mut Helpers,
    sink: &'a mut dyn ClauseSink,
    /// The comment that goes before the first clause, if there is going to be one.
    note: Option<&'a dyn fmt::Display>,
    lits: Vec<Lit>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        variables: &'a Variables,
        hidden: &'a [Choices],
        options: Options,
        helpers: &'a mut Helpers,
        sink: &'a mut dyn ClauseSink,
        note: &'a dyn fmt::Display,
    ) -> Self {
        let (problem, note) = (&*variables.candidates, Some(note));
        Self { problem, options, variables, hidden, helpers, sink, note, lits: Vec::new() }
    }

    /// The term "`cell` holds `value`".
    pub(super) fn holds(&self, cell: Cell, value: Value) -> Term {
        if let Some(index) = cell.index().checked_sub(self.problem.cell_count()) {
            let choice = self.hidden[index].binary_search_by_key(&value, |choice| choice.0);
            return choice.map_or(Term::False, |place| self.hidden[index][place].1);
        }
        match self.variables.literal(Clue { cell, value }) {
            Some(lit) => Term::Open(lit),
            None if self.problem.fixed(cell) == Some(value) => Term::True,
            None => Term::False,
        }
    }

    /// The candidates of `cell`, ascending, each with its term.
    pub(super) fn choices(&self, cell: Cell) -> Choices {
        self.problem.of(cell).map(|value| (value, self.holds(cell, value))).collect()
    }

    /// Gives each hidden variable helpers of which exactly one is true. One helper does for two values.
    pub(super) fn declare_hidden(&mut self) -> Result<Vec<Choices>, Halted> {
        let problem = self.problem;
        let declare = |variable| {
            let terms = match problem.count(variable) {
                1 => vec![Term::True],
                2 => {
                    let second = self.fresh();
                    vec![!second, second]
                }
                count => {
                    let terms: Vec<Term> = (0..count).map(|_| self.fresh()).collect();
                    self.clause(terms.iter().copied())?;
                    self.at_most_one(&terms).map(|()| terms)?
                }
            };
            Ok(problem.of(variable).zip(terms).collect())
        };
        problem.variables().skip(problem.cell_count()).map(declare).collect()
    }

    /// A new helper variable, which the caller has to define.
    pub(super) fn fresh(&mut self) -> Term {
        Term::Open(self.helpers.fresh().positive())
    }

    /// Says that one of `terms` is true.
    pub(super) fn clause(&mut self, terms: impl IntoIterator<Item = Term>) -> Result<(), Halted> {
        self.lits.clear();
        for term in terms {
            match term {
                Term::True => return Ok(()),
                Term::False => {}
                Term::Open(lit) => self.lits.push(lit),
            }
        }
        self.lits.sort_unstable_by_key(|lit| lit.var());
        self.lits.dedup();
        if self.lits.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Ok(());
        }
        self.announce()?;
        if self.lits.is_empty() {
            return contradiction(self.sink);
        }
        self.sink.clause(&self.lits)
    }

    /// Says that if `cause` is true, so is one of `effects`.
    pub(super) fn implies(
        &mut self,
        cause: Term,
        effects: impl IntoIterator<Item = Term>,
    ) -> Result<(), Halted> {
        self.clause(std::iter::once(!cause).chain(effects))
    }

    /// Says that `whole` is true exactly if one of `parts` is.
    pub(super) fn equate_with_any(&mut self, whole: Term, parts: &[Term]) -> Result<(), Halted> {
        parts.iter().try_for_each(|&part| self.implies(part, [whole]))?;
        self.implies(whole, parts.iter().copied())
    }

    /// A term that is true exactly if one of `parts` is.
    pub(super) fn any(&mut self, parts: &[Term]) -> Result<Term, Halted> {
        match *parts {
            [] => Ok(Term::False),
            [only] => Ok(only),
            _ if parts.contains(&Term::True) => Ok(Term::True),
            _ => {
                let whole = self.fresh();
                self.equate_with_any(whole, parts).map(|()| whole)
            }
        }
    }

    /// A term that is true exactly if `guard` and one of `parts` are.
    pub(super) fn guarded(&mut self, guard: Term, parts: &[Term]) -> Result<Term, Halted> {
        if parts.iter().all(|&part| part == Term::False) {
            return Ok(Term::False);
        } else if guard == Term::False || parts.contains(&Term::True) {
            return Ok(guard);
        }
        let whole = self.fresh();
        parts.iter().try_for_each(|&part| self.clause([!guard, !part, whole]))?;
        self.implies(whole, [guard])?;
        self.implies(whole, parts.iter().copied()).map(|()| whole)
    }

    /// Says that at most one of `terms` is true, in the scheme that the options name.
    pub(super) fn at_most_one(&mut self, terms: &[Term]) -> Result<(), Halted> {
        if let Some(place) = terms.iter().position(|&term| term == Term::True) {
            let mut others = terms[..place].iter().chain(&terms[place + 1..]);
            return others.try_for_each(|&other| self.clause([!other]));
        }
        let open = |term: &Term| if let Term::Open(lit) = *term { Some(lit) } else { None };
        let lits: Vec<Lit> = terms.iter().filter_map(open).collect();
        if lits.len() < 2 {
            return Ok(());
        }
        self.announce()?;
        self.options.amo.encode(&lits, self.helpers, self.sink)
    }

    fn announce(&mut self) -> Result<(), Halted> {
        self.note.take().map_or(Ok(()), |text| note(self.sink, format_args!("{text}")))
    }
}
