//! A line whose neighbours lie far apart in value: German whispers, or with another gap, Dutch.

use super::{Definition, Drawn, Form, Look, Numbers, Setting, apart};

pub(super) static WHISPERS: Definition = Definition {
    key: "whispers",
    rule: "neighbours differ by at least half the grid's size, or by the line's number",
    form: Form::Line,
    numbers: Numbers::Optional,
    look: Look::line(0x67e067),
    holds: |line, grid| {
        let gap = least_gap(line, grid.setting);
        grid.values(line.cells()).windows(2).all(|pair| (pair[0] - pair[1]).abs() >= gap)
    },
    lower: |line, setting, to| {
        let gap = least_gap(line, setting);
        to.relate(apart(line.cells(), 1), move |a, b| a >= b + gap || b >= a + gap);
    },
};

fn least_gap(line: &Drawn, setting: &Setting) -> i64 {
    line.value().unwrap_or((setting.size() + 1) / 2)
}
