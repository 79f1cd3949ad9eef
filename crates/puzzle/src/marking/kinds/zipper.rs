//! A line whose cells pair off from the middle outward, each pair with the same sum.

use super::{Definition, Drawn, Filled, Form, Look, Lowering, Numbers, Setting};

pub(super) static ZIPPER_LINE: Definition = Definition {
    key: "zipperline",
    name: "Zipper Line",
    rule: "cells equally far from the middle have one sum, which a middle cell holds",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::line(0xc3a6f5),
    holds,
    lower,
    ..Definition::USUAL
};

fn holds(line: &Drawn, grid: &Filled) -> bool {
    let values = grid.values(line.cells());
    let (half, last) = (values.len() / 2, values.len() - 1);
    let sum = values[0] + values[last];
    (0..half).all(|index| values[index] + values[last - index] == sum)
        && (values.len().is_multiple_of(2) || values[half] == sum)
}

/// The middle is one cell or two, and every pair further out is tied to it.
fn lower(line: &Drawn, _: &Setting, to: &mut Lowering) {
    let cells = line.cells();
    let (outer, last) = ((cells.len() - 1) / 2, cells.len() - 1);
    for index in 0..outer {
        to.equal_sums(&[cells[index], cells[last - index]], &cells[outer..=last - outer]);
    }
}
