//! A line whose neighbours lie far apart in value: German whispers, or with another gap, Dutch.

use super::{Definition, Drawn, Form, Look, Numbers, apart};
use crate::Shape;

pub(super) static WHISPERS: Definition = Definition {
    key: "whispers",
    name: "German Whispers",
    rule: "neighbours differ by at least half the grid's size, or by the line's number",
    words: Some(|line, shape| {
        format!("neighbours on the line differ by at least {}", least_gap(line, shape))
    }),
    form: Form::Line,
    numbers: Numbers::Optional,
    look: Look::line(0x67e067),
    holds: |line, grid| {
        let gap = least_gap(line, &grid.setting.shape);
        grid.values(line.cells()).windows(2).all(|pair| (pair[0] - pair[1]).abs() >= gap)
    },
    lower: |line, setting, to| {
        let gap = least_gap(line, &setting.shape);
        to.relate(apart(line.cells(), 1), move |a, b| a >= b + gap || b >= a + gap);
    },
    ..Definition::USUAL
};

fn least_gap(line: &Drawn, shape: &Shape) -> i64 {
    line.value().unwrap_or((shape.size() as i64 + 1) / 2)
}
