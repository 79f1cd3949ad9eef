//! Markings that restrict a cell by itself: pencil marks, odd and even.

use super::{Definition, Form, Look, Numbers};

pub(super) static PENCIL_MARKS: Definition = Definition {
    key: "givenPencilMarks",
    name: "Given Pencil Marks",
    rule: "the cell holds one of these values",
    form: Form::InCell,
    numbers: Numbers::Set,
    look: Look::PencilMarks,
    holds: |marks, grid| marks.values().contains(&(grid.value(marks.cells()[0]) as u32)),
    lower: |marks, _, to| to.allow(marks.cells()[0], |v| marks.values().contains(&(v as u32))),
    ..Definition::USUAL
};

pub(super) static ODD: Definition = Definition {
    key: "odd",
    name: "Odd",
    rule: "the value is odd",
    form: Form::Cell,
    numbers: Numbers::None,
    look: Look::Disc,
    holds: |odd, grid| grid.values(odd.cells()).iter().all(|value| value % 2 == 1),
    lower: |odd, _, to| odd.cells().iter().for_each(|&cell| to.allow(cell, |v| v % 2 == 1)),
    ..Definition::USUAL
};

pub(super) static EVEN: Definition = Definition {
    key: "even",
    name: "Even",
    rule: "the value is even",
    form: Form::Cell,
    numbers: Numbers::None,
    look: Look::Square,
    holds: |even, grid| grid.values(even.cells()).iter().all(|value| value % 2 == 0),
    lower: |even, _, to| even.cells().iter().for_each(|&cell| to.allow(cell, |v| v % 2 == 0)),
    ..Definition::USUAL
};
