//! A value that says where in a list another value stands: numbered rooms and value indexing.

use super::{Definition, Filled, Form, Look, Numbers, names, require};
use crate::Cell;

pub(super) static NUMBERED_ROOM: Definition = Definition {
    key: "numberedroom",
    name: "Numbered Room",
    rule: "the number stands in the X-th cell, X being the first value",
    form: Form::RowOrColumn,
    numbers: Numbers::Required,
    look: Look::NamedOutside("#"),
    holds: |clue, grid| pointed_at(clue.cells(), clue.cells()[0], grid) == clue.value(),
    lower: |clue, _, to| {
        let (cells, number) = (clue.cells(), clue.number());
        to.allow(cells[0], |place| (1..=cells.len() as i64).contains(&place));
        for (place, &cell) in (1..).zip(cells) {
            to.relate([[cells[0], cell]], move |first, value| first != place || value == number);
        }
    },
    ..Definition::USUAL
};

pub(super) static VALUE_INDEXING: Definition = Definition {
    key: "valueindexing",
    name: "Value Indexing",
    rule: "the second value says which of the cells after it repeats the first",
    words: Some(|line, shape| {
        let ([value, place], list) =
            ([0, 1].map(|it| shape.cell_name(line.cells()[it])), &line.cells()[2..]);
        format!("{place} says which of {} equals {value}", names(list, shape))
    }),
    form: Form::Sequence,
    look: Look::Unseen,
    check: |line, _| require(line.cells().len() > 2, "at least three cells"),
    holds: |line, grid| {
        let cells = line.cells();
        pointed_at(&cells[2..], cells[1], grid) == Some(grid.value(cells[0]))
    },
    // The state is the value, and how many cells are still to be read up to its copy.
    lower: |line, _, to| {
        let step = |index, [wanted, left]: [i64; 2], value: i64| match (index, left) {
            (0, _) => Some([value, 0]),
            (1, _) => (value > 0).then_some([wanted, value]),
            (_, 0) => Some([0, 0]),
            (_, 1) => (value == wanted).then_some([0, 0]),
            _ => Some([wanted, left - 1]),
        };
        to.automaton(line.cells(), step, |[_, left]| left == 0);
    },
    ..Definition::USUAL
};

/// The value at that place of `list`, from 1, which `pointer` holds.
pub(super) fn pointed_at(list: &[Cell], pointer: Cell, grid: &Filled) -> Option<i64> {
    Some(grid.value(*list.get((grid.value(pointer) as usize).checked_sub(1)?)?))
}
