//! Lines whose values form a run, and lines with no two values of a run.

use super::{Definition, Form, Look, Numbers, pairs, visited};

pub(super) static RENBAN: Definition = Definition {
    key: "renban",
    name: "Renban",
    rule: "the values form a run, in any order",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::line(0xf08ff0),
    holds: |line, grid| {
        let mut values = grid.values(&visited(line.cells()));
        values.sort_unstable();
        values.windows(2).all(|pair| pair[0] + 1 == pair[1])
    },
    // K different values form a run exactly if no two are K or more apart.
    lower: |line, _, to| {
        let cells = visited(line.cells());
        let length = cells.len() as u64;
        to.distinct(&cells);
        to.relate(pairs(&cells), move |a, b| (1..length).contains(&a.abs_diff(b)));
    },
    ..Definition::USUAL
};

pub(super) static NABNER: Definition = Definition {
    key: "nabner",
    name: "Nabner",
    rule: "no two values are equal or consecutive",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::line(0xe0c840),
    holds: |line, grid| {
        let mut values = grid.values(&visited(line.cells()));
        values.sort_unstable();
        values.windows(2).all(|pair| pair[0] + 1 < pair[1])
    },
    lower: |line, _, to| to.relate(pairs(&visited(line.cells())), |a, b| a.abs_diff(b) > 1),
    ..Definition::USUAL
};
