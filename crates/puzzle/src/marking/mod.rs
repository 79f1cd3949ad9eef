//! Markings: the cages, lines, dots and outside clues that a setter draws on a grid.
//!
//! Each kind is defined in one file of `kinds/`, twice over. `holds` is the rule as a person would
//! state it, and verifies solutions. `lower` turns it into constraints, from which solutions are
//! found. A mistake in `lower` therefore cannot print a wrong grid.

mod error;
mod form;
mod kind;
mod kinds;
mod look;
mod margin;
mod neighbours;
mod setting;
mod text;

pub use error::MarkingError;
pub use form::{Form, Numbers};
pub use kind::MarkingKind;
pub use look::{LineEnd, Look};
pub use margin::Margin;
pub(crate) use setting::{Filled, Setting};

use crate::{Cell, Shape};

/// One cage, line, dot or other marking. Its cells may lie in any of the linked grids.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Marking {
    kind: MarkingKind,
    values: Vec<u32>,
    cells: Vec<Cell>,
    /// Where the second group of cells starts. Only arrows and clones have one.
    split: usize,
}

impl Marking {
    /// The marking of this `kind` with the numbers written on it, and its cells. An arrow has two
    /// groups of cells, its circle and its shaft without the circle; so has a clone. Every other
    /// kind has one. The cells of an outside clue are those that it looks at, nearest first.
    pub fn new(
        shape: &Shape,
        kind: MarkingKind,
        values: Vec<u32>,
        groups: &[&[Cell]],
    ) -> Result<Self, MarkingError> {
        let split = groups.first().map_or(0, |first| first.len());
        let mut marking = Self { kind, values, cells: groups.concat(), split };
        let checked = form::normalise(&mut marking, groups.len(), shape);
        checked.map(|()| marking).map_err(|problem| MarkingError::new(kind.key(), problem))
    }

    /// Its kind.
    pub fn kind(&self) -> MarkingKind {
        self.kind
    }

    /// The numbers written on it. An X is 10 and a V is 5. A default is not listed.
    pub fn values(&self) -> &[u32] {
        &self.values
    }

    /// All its cells, in order.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Its two groups of cells. The second is empty unless it is an arrow or a clone.
    pub fn groups(&self) -> (&[Cell], &[Cell]) {
        self.cells.split_at(self.split)
    }

    /// The number written on it, if there is one.
    fn value(&self) -> Option<i64> {
        self.values.first().map(|&value| value.into())
    }

    /// The number on a kind of marking that always has one.
    fn number(&self) -> i64 {
        self.values[0].into()
    }
}
