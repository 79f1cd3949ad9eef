//! A deterministic finite automaton over a sequence of cells: the `regular` constraint (Pesant 2004).

use std::{fmt, sync::Arc};

use crate::{Cell, Value};

/// Two registers, which hold all that any marking has to remember. Both start at 0.
type State = [i64; 2];

/// An automaton that reads cells in order. Its transitions are computed when asked for, since a
/// table of them all would not fit in memory on a large grid.
#[derive(Clone)]
pub struct Automaton {
    cells: Vec<Cell>,
    step: Arc<dyn Fn(usize, State, i64) -> Option<State> + Send + Sync>,
    is_final: Arc<dyn Fn(State) -> bool + Send + Sync>,
}

impl Automaton {
    /// The state before the first cell.
    pub const START: State = [0, 0];

    /// `step` takes the index of a cell in `cells`, the state before it and its value, and gives
    /// the state after it, or nothing to reject.
    pub fn new(
        cells: Vec<Cell>,
        step: impl Fn(usize, State, i64) -> Option<State> + Send + Sync + 'static,
        is_final: impl Fn(State) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { cells, step: Arc::new(step), is_final: Arc::new(is_final) }
    }

    /// The cells that it reads, in order. A line that crosses itself has a cell twice.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The state after the cell at `index` has been read as `value`, unless that is rejected.
    #[inline]
    pub fn step(&self, index: usize, state: State, value: Value) -> Option<State> {
        (self.step)(index, state, value.number().into())
    }

    /// Whether it accepts in `state` after the last cell.
    pub fn is_final(&self, state: State) -> bool {
        (self.is_final)(state)
    }

    /// Whether it accepts these values of its cells.
    pub fn accepts(&self, values: impl Iterator<Item = Value>) -> bool {
        let step = |state, (index, value)| self.step(index, state, value);
        values.enumerate().try_fold(Self::START, step).is_some_and(|state| self.is_final(state))
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Automaton").field(&self.cells).finish()
    }
}
