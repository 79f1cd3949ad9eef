//! Cells that are lower or higher than their side neighbours. The second is also called a fortress.

use super::{Definition, Drawn, Form, Look, Numbers, Setting};
use crate::Cell;

pub(super) static MINIMUM: Definition = Definition {
    key: "minimum",
    name: "Minimum",
    rule: "the value is lower than each side neighbour that is no minimum",
    form: Form::Cell,
    numbers: Numbers::None,
    look: Look::Chevrons { inward: true },
    holds: |low, grid| {
        sides(&MINIMUM, low, grid.setting).all(|[a, b]| grid.value(a) < grid.value(b))
    },
    lower: |low, setting, to| to.relate(sides(&MINIMUM, low, setting), |a, b| a < b),
    ..Definition::USUAL
};

pub(super) static MAXIMUM: Definition = Definition {
    key: "maximum",
    name: "Maximum",
    rule: "the value is higher than each side neighbour that is no maximum",
    form: Form::Cell,
    numbers: Numbers::None,
    look: Look::Chevrons { inward: false },
    holds: |high, grid| {
        sides(&MAXIMUM, high, grid.setting).all(|[a, b]| grid.value(a) > grid.value(b))
    },
    lower: |high, setting, to| to.relate(sides(&MAXIMUM, high, setting), |a, b| a > b),
    ..Definition::USUAL
};

/// Each cell of the marking with each side neighbour that has not the same mark.
fn sides(kind: &Definition, marking: &Drawn, setting: &Setting) -> impl Iterator<Item = [Cell; 2]> {
    let around = |&cell: &Cell| setting.shape.side_neighbours(cell).map(move |side| [cell, side]);
    let sides = marking.cells().iter().flat_map(around);
    sides.filter(|&[_, side]| !setting.has(kind.key, [side, side]))
}
