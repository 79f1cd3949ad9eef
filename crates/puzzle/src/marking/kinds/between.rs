//! Lines whose inner values lie between their ends, or outside them.

use super::{Definition, Drawn, Filled, Form, LineEnd, Look, Lowering, Numbers, ends_and_inside};

pub(super) static BETWEEN_LINE: Definition = Definition {
    key: "betweenline",
    rule: "the inner values lie strictly between the two ends",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::Line { colour: 0xaaaaaa, start: LineEnd::Circle, end: LineEnd::Circle },
    holds: |line, grid| {
        let (low, high, inside) = read(line, grid);
        inside.iter().all(|&value| low < value && value < high)
    },
    lower: |line, _, to| lower(line, to, 0, |low, high, value| low < value && value < high),
};

pub(super) static LOCKOUT: Definition = Definition {
    key: "lockout",
    rule: "the ends differ by half the size or more, and the inner values lie outside them",
    form: Form::Line,
    numbers: Numbers::Optional,
    look: Look::Line { colour: 0x7f9fe0, start: LineEnd::Diamond, end: LineEnd::Diamond },
    holds: |line, grid| {
        let (low, high, inside) = read(line, grid);
        high - low >= line.value().unwrap_or(grid.setting.size() / 2)
            && inside.iter().all(|value| !(low..=high).contains(value))
    },
    lower: |line, setting, to| {
        let gap = line.value().unwrap_or(setting.size() / 2);
        lower(line, to, gap, |low, high, value| value < low || high < value);
    },
};

/// The values at the lower end, at the higher end, and inside.
fn read(line: &Drawn, grid: &Filled) -> (i64, i64, Vec<i64>) {
    let (ends, inside) = ends_and_inside(line.cells());
    let [a, b] = ends.map(|cell| grid.value(cell));
    (a.min(b), a.max(b), grid.values(inside))
}

/// The automaton reads the ends first, which are at least `gap` apart, and keeps them as its state.
fn lower(line: &Drawn, to: &mut Lowering, gap: i64, fits: fn(i64, i64, i64) -> bool) {
    let (ends, inside) = ends_and_inside(line.cells());
    let step = move |index: usize, [low, high]: [i64; 2], value: i64| match index {
        0 => Some([value, value]),
        1 => ((value - low).abs() >= gap).then_some([low.min(value), high.max(value)]),
        _ => fits(low, high, value).then_some([low, high]),
    };
    to.automaton(&[&ends, inside].concat(), step, |_| true);
}
