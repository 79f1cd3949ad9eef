//! Lines that add up to their circles: arrows and double arrows.

use super::{Definition, Form, LineEnd, Look, Numbers, ends_and_inside};

pub(super) static ARROW: Definition = Definition {
    key: "arrow",
    name: "Arrow",
    rule: "the shaft adds up to the number in the circle",
    form: Form::Arrow,
    numbers: Numbers::None,
    look: Look::Arrow,
    holds: |arrow, grid| {
        let (circle, shaft) = arrow.groups();
        grid.values(circle).iter().fold(0, |number, digit| 10 * number + digit) == grid.sum(shaft)
    },
    lower: |arrow, _, to| {
        let (circle, shaft) = arrow.groups();
        let digits = circle.iter().rev().zip(0..).map(|(&cell, place)| (cell, -10_i64.pow(place)));
        to.weighted_sum(digits.chain(shaft.iter().map(|&cell| (cell, 1))), 0);
    },
    ..Definition::USUAL
};

pub(super) static DOUBLE_ARROW: Definition = Definition {
    key: "doublearrow",
    name: "Double Arrow",
    rule: "the inner values add up to the same as the two ends",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::Line { colour: 0xd98c8c, start: LineEnd::Circle, end: LineEnd::Circle },
    holds: |line, grid| {
        let (ends, inside) = ends_and_inside(line.cells());
        grid.sum(inside) == grid.sum(&ends)
    },
    lower: |line, _, to| {
        let (ends, inside) = ends_and_inside(line.cells());
        to.equal_sums(inside, &ends);
    },
    ..Definition::USUAL
};
