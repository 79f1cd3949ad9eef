//! The five kinds of constraint that markings lower to.
//!
//! Presolve, the encoders and the searches know only these, so a new marking needs no case in any
//! of them. They match [`Constraint`] exhaustively: a sixth kind does not compile until every one
//! of them handles it.

mod automaton;
mod lowering;

use std::{fmt, sync::Arc};

pub use automaton::Automaton;
pub(crate) use lowering::Lowering;

use crate::{Cell, Value};

/// A condition on some cells. For this workspace; not a stable interface.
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
}

impl Constraint {
    /// The cells that it reads. Only an automaton may read one twice.
    pub fn cells(&self) -> &[Cell] {
        match self {
            Self::Allowed { cell, .. } => std::slice::from_ref(cell),
            Self::Distinct(cells) => cells,
            Self::Relation(relation) => &relation.cells,
            Self::Sum(sum) => &sum.cells,
            Self::Automaton(automaton) => automaton.cells(),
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
        }
    }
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
    allows: Arc<dyn Fn(i64, i64) -> bool + Send + Sync>,
}

impl Relation {
    /// Whether the first cell may hold `first` while the second holds `second`.
    #[inline]
    pub fn allows(&self, first: Value, second: Value) -> bool {
        (self.allows)(first.number().into(), second.number().into())
    }
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Relation").field(&self.cells).finish()
    }
}

/// The equation `weights[0]·cells[0] + weights[1]·cells[1] + … = total`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sum {
    /// Its cells, each once, ascending. There may be none.
    pub cells: Vec<Cell>,
    /// The weight of each cell, which is never 0.
    pub weights: Vec<i64>,
    /// The constant.
    pub total: i64,
}

impl Sum {
    /// The sum of `terms`, in which the weights of a repeated cell are added up.
    pub fn new(terms: impl IntoIterator<Item = (Cell, i64)>, total: i64) -> Self {
        let mut terms: Vec<(Cell, i64)> = terms.into_iter().collect();
        terms.sort_unstable();
        let merged = terms
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0, same.iter().map(|&(_, weight)| weight).sum::<i64>()));
        let (cells, weights) = merged.filter(|&(_, weight)| weight != 0).unzip();
        Self { cells, weights, total }
    }

    /// Each cell with its weight.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Cell, i64)> + Clone {
        self.cells.iter().copied().zip(self.weights.iter().copied())
    }

    /// The same equation over the values 1 to `size`, as an automaton whose state is the partial
    /// sum. It rejects as soon as the remaining cells cannot make up the total.
    pub fn automaton(&self, size: usize) -> Automaton {
        let (weights, total) = (self.weights.clone(), self.total);
        let mut rest = vec![(0, 0); weights.len() + 1];
        for (index, &weight) in weights.iter().enumerate().rev() {
            let (low, high) = rest[index + 1];
            let extreme = weight * size as i64;
            rest[index] = (low + weight.min(extreme), high + weight.max(extreme));
        }
        let step = move |index: usize, [partial, _]: [i64; 2], value: i64| {
            let (partial, (low, high)) = (partial + weights[index] * value, rest[index + 1]);
            (low..=high).contains(&(total - partial)).then_some([partial, 0])
        };
        Automaton::new(self.cells.clone(), step, move |[partial, _]| partial == total)
    }
}
