//! A rule that is written as a formula: `r1c1 * r1c2 = 12 or r3c3 > r4c4 + 1`.

mod expression;
mod linear;
mod lower;
mod parse;

use self::expression::Expression;
use super::{Body, body};
use crate::{
    Cell, Shape,
    constraint::Lowering,
    marking::{Drawn, Form, Look, definition::Definition, error::Problem},
};

/// The largest number that any part of a formula may come to, far below an overflow.
const MAX_NUMBER: i64 = 1_000_000_000_000_000;

pub(in crate::marking) static RULE: Definition = Definition {
    key: "rule",
    name: "Rule",
    rule: "the formula is true",
    words: Some(|drawn, shape| drawn.body.spell(shape)),
    form: Form::Formula,
    look: Look::Unseen,
    holds: |drawn, grid| body!(drawn, Formula).is_true(&|cell| grid.value(cell)),
    lower: |drawn, _, to| {
        lower::lower(&body!(drawn, Formula).0, to).expect("it was tried when it was read");
    },
    ..Definition::USUAL
};

/// A condition on the values of cells. Not a stable interface.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Formula(Expression);

impl Formula {
    /// Reads `text`, and lowers it on trial, so that one that is too large is refused at once.
    pub(in crate::marking) fn parse(text: &str, shape: &Shape) -> Result<Self, Problem> {
        let condition = parse::parse(text, shape)?;
        let too_large = Problem::Needs("numbers that stay within the limit of 10^15");
        condition.magnitude(shape.highest().max(1)).ok_or(too_large)?;
        lower::lower(&condition, &mut Lowering::new(shape))?;
        Ok(Self(condition))
    }

    pub(in crate::marking) fn drawn(self) -> Drawn {
        Drawn::new(Vec::new(), &[&self.0.cells()], Body::Formula(self.into()))
    }

    pub(super) fn spell(&self, shape: &Shape) -> String {
        self.0.spell(shape)
    }

    /// Whether it is true when each cell has the face value that `value_of` gives.
    pub fn is_true(&self, value_of: &dyn Fn(Cell) -> i64) -> bool {
        self.0.evaluate(value_of) == Some(1)
    }
}
