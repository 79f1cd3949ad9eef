//! Lines whose inner values lie between their ends, or outside them.

use super::{Definition, Drawn, Filled, Form, LineEnd, Look, Lowering, Numbers, ends_and_inside};
use crate::Shape;

pub(super) static BETWEEN_LINE: Definition = Definition {
    key: "betweenline",
    name: "Between Line",
    rule: "the inner values lie strictly between the two ends",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::Line { colour: 0xaaaaaa, start: LineEnd::Circle, end: LineEnd::Circle },
    holds: |line, grid| {
        let (low, high, inside) = read(line, grid);
        inside.iter().all(|&value| low < value && value < high)
    },
    lower: |line, _, to| lower(line, to, 0, |low, high, value| low < value && value < high),
    ..Definition::USUAL
};

pub(super) static LOCKOUT: Definition = Definition {
    key: "lockout",
    name: "Lockout",
    rule: "the ends differ by half the size or more, and the inner values lie outside them",
    words: Some(|line, shape| {
        let gap = least_gap(line, shape);
        format!("the ends differ by at least {gap}, and the inner values lie outside them")
    }),
    form: Form::Line,
    numbers: Numbers::Optional,
    look: Look::Line { colour: 0x7f9fe0, start: LineEnd::Diamond, end: LineEnd::Diamond },
    holds: |line, grid| {
        let (low, high, inside) = read(line, grid);
        high - low >= least_gap(line, &grid.setting.shape)
            && inside.iter().all(|value| !(low..=high).contains(value))
    },
    lower: |line, setting, to| {
        let gap = least_gap(line, &setting.shape);
        lower(line, to, gap, |low, high, value| value < low || high < value);
    },
    ..Definition::USUAL
};

fn least_gap(line: &Drawn, shape: &Shape) -> i64 {
    line.value().unwrap_or(shape.size() as i64 / 2)
}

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
