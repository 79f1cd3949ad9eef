//! Lines whose values rise from the bulb.

use super::{Definition, Form, LineEnd, Look, Numbers, apart};

pub(super) static THERMOMETER: Definition = Definition {
    key: "thermometer",
    name: "Thermometer",
    rule: "the values rise from the bulb",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::Line { colour: 0xcfcfcf, start: LineEnd::Bulb, end: LineEnd::Plain },
    holds: |line, grid| grid.values(line.cells()).is_sorted_by(|a, b| a < b),
    lower: |line, _, to| to.relate(apart(line.cells(), 1), |a, b| a < b),
    ..Definition::USUAL
};

pub(super) static SLOW_THERMOMETER: Definition = Definition {
    key: "slowthermometer",
    name: "Slow Thermometer",
    rule: "the values never fall from the bulb",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::Line { colour: 0xb9cde0, start: LineEnd::Bulb, end: LineEnd::Plain },
    holds: |line, grid| grid.values(line.cells()).is_sorted(),
    lower: |line, _, to| to.relate(apart(line.cells(), 1), |a, b| a <= b),
    ..Definition::USUAL
};
