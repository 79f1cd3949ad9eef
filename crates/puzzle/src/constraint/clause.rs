//! "One of these holds", over the values of cells and hidden variables.

use super::Automaton;
use crate::{Cell, Value};

/// A variable, a value, and whether the variable has that value or lacks it.
pub(crate) type Literal = (Cell, Value, bool);

/// At least one of some literals is true. A variable may occur in several.
#[derive(Clone, Debug)]
pub struct Clause {
    pub(super) cells: Vec<Cell>,
    tests: Vec<(Value, bool)>,
}

impl Clause {
    pub(super) fn new(literals: impl IntoIterator<Item = Literal>) -> Self {
        let parts = literals.into_iter().map(|(cell, value, holds)| (cell, (value, holds)));
        let (cells, tests) = parts.unzip();
        Self { cells, tests }
    }

    /// The same as an automaton, whose state is whether a literal has been true.
    pub fn automaton(&self) -> Automaton {
        let tests = self.tests.clone();
        let step = move |index: usize, [is_met, _]: [i64; 2], number: i64| {
            let (value, holds) = tests[index];
            Some([is_met | i64::from((number == value.number().into()) == holds), 0])
        };
        Automaton::new(self.cells.clone(), step, |[is_met, _]| is_met == 1)
    }

    /// Each literal: a variable, a value, and whether the variable has that value or lacks it.
    pub fn literals(&self) -> impl Iterator<Item = (Cell, Value, bool)> + Clone {
        self.cells.iter().zip(&self.tests).map(|(&cell, &(value, holds))| (cell, value, holds))
    }
}
