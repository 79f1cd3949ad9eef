//! Clauses that are taken for true, and questions about what follows from them.

use std::{collections::HashMap, time::Duration};

use sudoku_dimacs::{Answer, ClauseSink, Cnf, Halted, Header, Lit, Var};
use sudoku_puzzle::Lists;
use sudoku_solvers::{Session, Solver, SolverError, Stop};

use crate::propagator::Propagator;

/// A program cannot be told to stop after so many conflicts, so it gets this long for each.
const TIME_PER_CONFLICT: Duration = Duration::from_millis(2);
/// How many disjunctions deep a proof by cases goes. That is enough for a tree of commanders.
const DEPTH_OF_CASES: usize = 4;

/// Who searches, and until when.
#[derive(Clone, Copy)]
pub(crate) struct Means<'a> {
    pub(crate) solver: Option<&'a dyn Solver>,
    pub(crate) stop: &'a Stop,
}

pub(crate) struct Premise<'a> {
    pub(crate) means: Means<'a>,
    pub(crate) propagator: Propagator,
    clauses: Lists<Lit>,
    variables: u32,
    /// The terms of each literal that [`Premise::any`] has made.
    cases: HashMap<Lit, Vec<Lit>>,
    /// Made when first needed, with the number of clauses that it has been given.
    session: Option<(Session, usize)>,
}

impl<'a> Premise<'a> {
    pub(crate) fn new(variables: u32, means: Means<'a>) -> Self {
        let (mut propagator, clauses, cases) = <(Propagator, _, _)>::default();
        propagator.grow(variables);
        Self { means, propagator, clauses, variables, cases, session: None }
    }

    pub(crate) fn add(&mut self, clause: &[Lit]) {
        self.propagator.add(clause);
        self.clauses.push(clause.iter().copied());
    }

    pub(crate) fn fresh(&mut self) -> Lit {
        self.variables += 1;
        self.propagator.grow(self.variables);
        Var::new(self.variables).positive()
    }

    /// A literal that is true exactly if one of `terms` is.
    pub(crate) fn any(&mut self, terms: &[Lit]) -> Lit {
        if let &[only] = terms {
            return only;
        }
        let any = self.fresh();
        terms.iter().for_each(|&term| self.add(&[!term, any]));
        self.add(&[terms, &[!any]].concat());
        self.cases.insert(any, terms.to_vec());
        any
    }

    /// A literal that is true exactly if two of `lits` are, or more.
    pub(crate) fn any_two(&mut self, lits: &[Lit]) -> Lit {
        let with_earlier = |place: usize| {
            let earlier = self.any(&lits[..place]);
            !self.any(&[!earlier, !lits[place]])
        };
        let terms: Vec<Lit> = (1..lits.len()).map(with_earlier).collect();
        self.any(&terms)
    }

    /// Whether `clause` follows without a search.
    pub(crate) fn plainly_implies(&mut self, clause: &[Lit]) -> bool {
        let negation: Vec<Lit> = clause.iter().map(|&lit| !lit).collect();
        self.refutes(negation, DEPTH_OF_CASES)
    }

    fn refutes(&mut self, assumed: Vec<Lit>, depth: usize) -> bool {
        if self.propagator.forces(&assumed, |_| false) {
            return true;
        }
        let split = assumed.iter().position(|lit| self.cases.contains_key(lit));
        split.filter(|_| depth > 0).is_some_and(|place| {
            self.cases[&assumed[place]].clone().into_iter().all(|term| {
                let mut case = assumed.clone();
                case[place] = term;
                self.refutes(case, depth - 1)
            })
        })
    }

    /// Searches for a model in which `assumed` holds, for about this many `conflicts`.
    pub(crate) fn ask(&mut self, assumed: &[Lit], conflicts: u32) -> Result<Answer, SolverError> {
        let Means { solver, stop } = self.means;
        let mut answer = match solver {
            _ if stop.is_set() => Answer::Unknown,
            Some(solver) => {
                let limit = stop.with_timeout(Some(TIME_PER_CONFLICT * conflicts));
                let question =
                    Question { clauses: &self.clauses, variables: self.variables, assumed };
                let answer = solver.solve(&question, &limit)?.answer;
                // More time will not help a solver that has given up by itself.
                if answer == Answer::Unknown && !limit.is_set() {
                    stop.cancel();
                }
                answer
            }
            None => {
                let (session, given) = self.session.get_or_insert_default();
                for index in std::mem::replace(given, self.clauses.count())..self.clauses.count() {
                    let _never_halted = session.clause(&self.clauses[index]);
                }
                session.limit_conflicts(conflicts);
                session.solve(assumed, stop)
            }
        };
        if let Answer::Satisfiable(model) = &mut answer {
            model.complete(self.variables);
        }
        Ok(answer)
    }
}

/// A premise with assumptions, as one formula for a program.
struct Question<'a> {
    clauses: &'a Lists<Lit>,
    variables: u32,
    assumed: &'a [Lit],
}

impl Cnf for Question<'_> {
    fn header(&self) -> Header {
        let clauses = self.clauses.count() + self.assumed.len();
        Header { variables: self.variables, clauses: clauses as u64 }
    }

    fn emit(&self, sink: &mut dyn ClauseSink) -> Result<(), Halted> {
        self.clauses.iter().chain(self.assumed.chunks(1)).try_for_each(|it| sink.clause(it))
    }
}
