//! Lines on which any three cells in a row hold one value from each of three classes. The two
//! cells of a shorter line hold values from different classes.

use super::{Definition, Drawn, Filled, Form, Look, Lowering, Numbers, apart, pairs};

pub(super) static ENTROPIC_LINE: Definition = Definition {
    key: "entropicline",
    name: "Entropic Line",
    rule: "any three in a row hold a low, a middle and a high value",
    words: Some(|_, shape| {
        let [low, middle, high] = [0, 1, 2].map(|class| {
            let values =
                (1..=shape.size() as i64).filter(|&it| third(it, shape.size() as i64) == class);
            values.map(|it| it.to_string()).collect::<Vec<_>>().join(" ")
        });
        format!(
            "any three in a row hold a low ({low}), a middle ({middle}) and a high value ({high})"
        )
    }),
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::line(0xffc299),
    holds: |line, grid| holds(line, grid, third),
    lower: |line, setting, to| lower(line, setting.size(), to, third),
    ..Definition::USUAL
};

pub(super) static MODULAR_LINE: Definition = Definition {
    key: "modularline",
    name: "Modular Line",
    rule: "any three in a row differ modulo 3",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::line(0x4cc7b8),
    holds: |line, grid| holds(line, grid, remainder),
    lower: |line, setting, to| lower(line, setting.size(), to, remainder),
    ..Definition::USUAL
};

/// Gives the class, 0 to 2, of a value on a grid of some size.
type Class = fn(i64, i64) -> i64;

/// The low and the high class each span a third of the values, rounded to the nearest.
fn third(value: i64, size: i64) -> i64 {
    let span = (size + 1) / 3;
    i64::from(value > span) + i64::from(value > size - span)
}

fn remainder(value: i64, _: i64) -> i64 {
    value % 3
}

fn holds(line: &Drawn, grid: &Filled, class: Class) -> bool {
    let (values, size) = (grid.values(line.cells()), grid.setting.size());
    let are_mixed = |three| pairs(three).all(|[a, b]| class(a, size) != class(b, size));
    values.windows(values.len().min(3)).all(are_mixed)
}

/// Cells three apart share a class. That follows from the rest, but saying it prunes much earlier.
fn lower(line: &Drawn, size: i64, to: &mut Lowering, class: Class) {
    let near = apart(line.cells(), 1).chain(apart(line.cells(), 2));
    to.relate(near, move |a, b| class(a, size) != class(b, size));
    to.relate(apart(line.cells(), 3), move |a, b| class(a, size) == class(b, size));
}
