//! The seven kinds of constraint that markings lower to.
//!
//! Presolve, the encoders and the searches know only these, so a new marking needs no case in any
//! of them. They match [`Constraint`] exhaustively: another kind does not compile until every one
//! of them handles it.

mod automaton;
mod clause;
mod connected;
mod hidden;
mod lowering;
mod sum;

use std::{fmt, sync::Arc};

pub use automaton::Automaton;
pub use clause::Clause;
pub use connected::Connected;
pub(crate) use lowering::Lowering;
pub use sum::Sum;

use crate::{Cell, Value};

/// A condition on some cells and hidden variables. For this workspace; not a stable interface.
#[derive(Clone, Debug)]
pub enum Constraint {
    /// The cell holds one of the values.
    Allowed {
        /// The cell.
        cell: Cell,
        /// Its values, ascending.
        values: Vec<Value>,
    },
    /// No two of the cells hold the same value.
    Distinct(Vec<Cell>),
    /// The values of two cells are a pair in a table.
    Relation(Relation),
    /// A weighted sum of cells is a constant.
    Sum(Sum),
    /// The cells, read in order, are accepted.
    Automaton(Automaton),
    /// One of some variables has, or lacks, a given value.
    Clause(Clause),
    /// The cells with some values form one area.
    Connected(Connected),
}

impl Constraint {
    /// The cells that it reads. Only an automaton or a clause may read one twice.
    pub fn cells(&self) -> &[Cell] {
        match self {
            Self::Allowed { cell, .. } => std::slice::from_ref(cell),
            Self::Distinct(cells) => cells,
            Self::Relation(relation) => &relation.cells,
            Self::Sum(sum) => &sum.cells,
            Self::Automaton(automaton) => automaton.cells(),
            Self::Clause(clause) => &clause.cells,
            Self::Connected(area) => &area.cells,
        }
    }

    /// Whether it is met when each of its cells has the value that `value_of` gives.
    pub fn is_met(&self, value_of: impl Fn(Cell) -> Value) -> bool {
        match self {
            Self::Allowed { cell, values } => values.contains(&value_of(*cell)),
            Self::Distinct(cells) => {
                let mut values: Vec<Value> = cells.iter().map(|&cell| value_of(cell)).collect();
                values.sort_unstable();
                values.windows(2).all(|pair| pair[0] != pair[1])
            }
            Self::Relation(relation) => {
                relation.allows(value_of(relation.cells[0]), value_of(relation.cells[1]))
            }
            Self::Sum(sum) => {
                let term = |(cell, weight)| weight * i64::from(value_of(cell).number());
                sum.terms().map(term).sum::<i64>() == sum.total
            }
            Self::Automaton(automaton) => {
                automaton.accepts(automaton.cells().iter().map(|&cell| value_of(cell)))
            }
            Self::Clause(clause) => {
                clause.literals().any(|(cell, value, holds)| (value_of(cell) == value) == holds)
            }
            Self::Connected(area) => area.is_met(value_of),
        }
    }
}

/// All that the rules and markings of a board lower to.
#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) lowered: Vec<Lowered>,
    /// The number of values of each hidden variable.
    pub(crate) hidden: Vec<usize>,
    /// Pairs of cells, ascending, each with the flag that says whether they are equal.
    pub(crate) equalities: Vec<([Cell; 2], Cell)>,
}

/// A constraint and what it was lowered from.
#[derive(Clone, Debug)]
pub struct Lowered {
    /// The key of the marking, such as `killercage`, or the name of the rule.
    pub source: &'static str,
    /// The index of the marking among the board's, unless a rule is the source.
    pub marking: Option<usize>,
    /// The constraint.
    pub constraint: Constraint,
}

/// A table of the pairs of values that two different cells may hold. The table is kept as a
/// predicate, because spelled out it would take N² bits for every dot and every step of a line.
#[derive(Clone)]
pub struct Relation {
    /// The two cells.
    pub cells: [Cell; 2],
    /// What has to be added to the number of each value to give the face that `allows` takes.
    shifts: [i64; 2],
    allows: Arc<dyn Fn(i64, i64) -> bool + Send + Sync>,
}

impl Relation {
    /// Whether the first cell may hold `first` while the second holds `second`.
    #[inline]
    pub fn allows(&self, first: Value, second: Value) -> bool {
        let face = |value: Value, shift| i64::from(value.number()) + shift;
        (self.allows)(face(first, self.shifts[0]), face(second, self.shifts[1]))
    }

    /// The same table as an automaton, whose state is the first value.
    fn automaton(self) -> Automaton {
        let Self { cells, shifts, allows } = self;
        let step = move |index, [first, _]: [i64; 2], number: i64| match index {
            0 => Some([number + shifts[0], 0]),
            _ => allows(first, number + shifts[1]).then_some(Automaton::START),
        };
        Automaton::new(cells.into(), step, |_| true)
    }
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Relation").field(&self.cells).finish()
    }
}
