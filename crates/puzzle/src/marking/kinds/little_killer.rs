//! The sum of a diagonal, given in the margin.

use super::{Definition, Form, Look, Numbers};

pub(super) static LITTLE_KILLER: Definition = Definition {
    key: "littlekillersum",
    name: "Little Killer Sum",
    rule: "the diagonal has this sum, and may repeat values",
    form: Form::Diagonal,
    numbers: Numbers::Required,
    look: Look::Pointer,
    holds: |clue, grid| grid.sum(clue.cells()) == clue.number(),
    lower: |clue, _, to| to.sum(clue.cells(), clue.number()),
    ..Definition::USUAL
};
