//! Embedded CaDiCaL, kept alive between questions.

use sudoku_dimacs::{Answer, ClauseSink, Cnf, Each, Halted, Lit, Model, Var};

use crate::Stop;

/// CaDiCaL's sets of options.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    strum::Display,
    strum::EnumString,
    strum::VariantNames,
    strum::IntoStaticStr,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Config {
    /// Alternates between the two below.
    #[default]
    Default,
    /// For formulas that likely have a model.
    Sat,
    /// For formulas that likely have none.
    Unsat,
    /// No preprocessing.
    Plain,
}

/// An incremental solver: add clauses, ask, add more. What it has learnt carries over.
///
/// It keeps no copy of the clauses, so unlike a [`Solver`](crate::Solver) it does not check its
/// models. Its memory follows the highest variable number.
pub struct Session {
    cadical: cadical::Solver<Terminator>,
    variables: u32,
}

impl Session {
    /// An empty formula.
    pub fn new() -> Self {
        Self::with_config(Config::Default)
    }

    /// An empty formula, to be solved with these options.
    pub fn with_config(config: Config) -> Self {
        let cadical = cadical::Solver::with_config(config.into());
        Self { cadical: cadical.expect("CaDiCaL knows each of these names"), variables: 0 }
    }

    /// Adds all of `cnf`, or only a part if `stop` is set on the way. Later models cover every
    /// variable of its header.
    pub fn load(&mut self, cnf: &dyn Cnf, stop: &Stop) -> Result<(), Halted> {
        self.variables = self.variables.max(cnf.header().variables);
        load(cnf, self, stop)
    }

    /// Lets the next [`solve`](Self::solve) give up after this many conflicts.
    pub fn limit_conflicts(&mut self, conflicts: u32) {
        let limit = self.cadical.set_limit("conflicts", conflicts.try_into().unwrap_or(i32::MAX));
        limit.expect("CaDiCaL knows this limit");
    }

    /// Decides the clauses so far, with `assumptions` true for this one call.
    pub fn solve(&mut self, assumptions: &[Lit], stop: &Stop) -> Answer {
        if stop.is_set() {
            return Answer::Unknown;
        }
        self.cadical.set_callbacks(Some(Terminator(stop.clone())));
        match self.cadical.solve_with(assumptions.iter().map(|lit| lit.to_dimacs())) {
            Some(true) => Answer::Satisfiable(self.model()),
            Some(false) => Answer::Unsatisfiable,
            None => Answer::Unknown,
        }
    }

    /// Whether the assumption `lit` took part in the latest refutation. Together those that did
    /// are unsatisfiable, though not always minimally. False once a clause has been added since.
    pub fn failed(&self, lit: Lit) -> bool {
        // CaDiCaL aborts the process if asked in any other state.
        self.cadical.status() == Some(false) && self.cadical.failed(lit.to_dimacs())
    }

    fn model(&self) -> Model {
        let highest = self.variables.max(self.cadical.max_variable().unsigned_abs());
        let is_true = |lit: Lit| self.cadical.value(lit.to_dimacs()) == Some(true);
        (1..=highest)
            .map(|number| Var::new(number).positive())
            .map(|lit| if is_true(lit) { lit } else { !lit })
            .collect()
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl ClauseSink for Session {
    #[inline]
    fn clause(&mut self, lits: &[Lit]) -> Result<(), Halted> {
        self.cadical.add_clause(lits.iter().map(|lit| lit.to_dimacs()));
        Ok(())
    }
}

struct Terminator(Stop);

impl cadical::Callbacks for Terminator {
    fn terminate(&mut self) -> bool {
        self.0.is_set()
    }
}

/// Passes the clauses of `cnf` to `sink` until `stop` is set.
pub(crate) fn load(cnf: &dyn Cnf, sink: &mut impl ClauseSink, stop: &Stop) -> Result<(), Halted> {
    /// Looking at the clock costs more than adding a clause.
    const CLAUSES_PER_LOOK: u64 = 512;
    let mut loaded = 0_u64;
    cnf.emit(&mut Each(|lits: &[Lit]| {
        if loaded.is_multiple_of(CLAUSES_PER_LOOK) && stop.is_set() {
            return Err(Halted);
        }
        loaded += 1;
        sink.clause(lits)
    }))
}
