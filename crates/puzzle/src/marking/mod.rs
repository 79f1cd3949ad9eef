//! Markings: the cages, lines, dots and outside clues that a setter draws on a grid.
//!
//! Each kind is defined in one file of `kinds/`, twice over. `holds` is the rule as a person would
//! state it, and verifies solutions. `lower` turns it into constraints, from which solutions are
//! found. A mistake in `lower` therefore cannot print a wrong grid.

mod definition;
mod drawn;
mod error;
mod form;
mod kind;
mod kinds;
mod look;
mod lower;
mod margin;
mod neighbours;
mod own;
mod places;
mod setting;
mod text;

pub use error::MarkingError;
pub use form::{Form, Numbers};
pub use kind::MarkingKind;
pub use look::{LineEnd, Look};
pub use margin::Margin;
pub use own::{Body, Formula, Machine, Move, Pattern, Table};
pub(crate) use setting::{Filled, Setting};

use drawn::Drawn;
use error::Problem;

use crate::{Cell, Shape, constraint::Lowering};

/// One cage, line, dot or other marking. Its cells may lie in any of the linked grids.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Marking {
    kind: MarkingKind,
    drawn: Drawn,
}

impl Marking {
    /// The marking of this `kind` with the numbers written on it, and its cells. An arrow has two
    /// groups of cells, its circle and its shaft without the circle; so has a clone. Most other
    /// kinds have one. The cells of an outside clue are those that it looks at, nearest first.
    /// Rules of one's own come from [`Marking::parse`], [`Marking::table`] and [`Marking::automaton`].
    pub fn new(
        shape: &Shape,
        kind: MarkingKind,
        values: Vec<u32>,
        groups: &[&[Cell]],
    ) -> Result<Self, MarkingError> {
        Self::checked(shape, kind, Ok(Drawn::new(values, groups, Body::None)))
    }

    fn checked(
        shape: &Shape,
        kind: MarkingKind,
        drawn: Result<Drawn, Problem>,
    ) -> Result<Self, MarkingError> {
        let check = |mut drawn| {
            form::normalise(&mut drawn, kind.form(), kind.numbers(), shape)?;
            (kind.0.check)(&drawn, shape).map(|()| Self { kind, drawn })
        };
        drawn.and_then(check).map_err(|problem| MarkingError::new(kind.key(), problem))
    }

    /// Its kind.
    pub fn kind(&self) -> MarkingKind {
        self.kind
    }

    /// The numbers written on it. An X is 10 and a V is 5. A default is not listed.
    pub fn values(&self) -> &[u32] {
        self.drawn.values()
    }

    /// All its cells, in order.
    pub fn cells(&self) -> &[Cell] {
        self.drawn.cells()
    }

    /// Its first group of cells, and all the rest. Most kinds have only the first.
    pub fn groups(&self) -> (&[Cell], &[Cell]) {
        self.drawn.groups()
    }

    /// Each of its groups of cells.
    pub fn lists(&self) -> Vec<&[Cell]> {
        self.drawn.lists()
    }

    /// What it says about its cells, if it is a rule of one's own.
    #[doc(hidden)]
    pub fn body(&self) -> &Body {
        &self.drawn.body
    }

    /// Its rule for a player, with the numbers that a picture of it does not show.
    pub fn words(&self, shape: &Shape) -> String {
        let words = self.kind.0.words.map(|words| words(&self.drawn, shape));
        words.unwrap_or_else(|| self.kind.rule().to_owned())
    }

    /// Whether the filled `grid` obeys it.
    pub(crate) fn holds(&self, grid: &Filled) -> bool {
        (self.kind.0.holds)(&self.drawn, grid)
    }

    fn lower(&self, setting: &Setting, to: &mut Lowering) {
        (self.kind.0.lower)(&self.drawn, setting, to);
    }

    /// Where it stands, if it is an outside clue.
    #[doc(hidden)]
    pub fn margin(&self, shape: &Shape) -> Option<Margin> {
        match self.kind.form() {
            Form::RowOrColumn => Margin::before_line(self.cells(), shape),
            Form::Diagonal => Margin::before_diagonal(self.cells(), shape),
            _ => None,
        }
    }

    /// The cell of an arrow's circle that its shaft leaves from: the one nearest to the shaft.
    #[doc(hidden)]
    pub fn shaft_start(&self, shape: &Shape) -> Option<Cell> {
        let (circle, shaft) = self.groups();
        let next = shape.position(*shaft.first()?);
        circle.iter().copied().min_by_key(|&cell| {
            let at = shape.position(cell);
            at.row.abs_diff(next.row) + at.column.abs_diff(next.column)
        })
    }
}
