//! Lines on which any three cells in a row hold one value from each of three classes. The two
//! cells of a shorter line hold values from different classes. A modulo line has any number of them.

use std::ops::RangeInclusive;

use super::{Definition, Drawn, Filled, Form, Look, Lowering, Numbers, Setting, apart, pairs};

pub(super) static ENTROPIC_LINE: Definition = Definition {
    key: "entropicline",
    name: "Entropic Line",
    rule: "any three in a row hold a low, a middle and a high value",
    words: Some(|_, shape| {
        let faces = shape.lowest()..=shape.highest();
        let [low, middle, high] = [0, 1, 2].map(|class| {
            let values = faces.clone().filter(|&value| third(value, &faces) == class);
            values.map(|value| value.to_string()).collect::<Vec<_>>().join(" ")
        });
        format!(
            "any three in a row hold a low ({low}), a middle ({middle}) and a high value ({high})"
        )
    }),
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::line(0xffc299),
    holds: |line, grid| holds(line, grid, third),
    lower: |line, setting, to| lower(line, setting, to, third),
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
    lower: |line, setting, to| lower(line, setting, to, remainder),
    ..Definition::USUAL
};

pub(super) static MODULO_LINE: Definition = Definition {
    key: "moduloline",
    name: "Modulo Line",
    rule: "any run of as many cells as the line's number differs modulo that number",
    form: Form::Line,
    numbers: Numbers::Required,
    look: Look::line(0x2f9e90),
    check: |line, _| super::require(line.number() > 0, "a number above 0"),
    holds: |line, grid| {
        let values: Vec<i64> =
            grid.values(line.cells()).iter().map(|it| it % line.number()).collect();
        values.windows(values.len().min(line.number() as usize)).all(super::are_different)
    },
    lower: |line, _, to| {
        let (cells, modulus) = (line.cells(), line.number());
        let near =
            (1..cells.len().min(modulus as usize)).flat_map(|distance| apart(cells, distance));
        to.relate(near, move |a, b| a % modulus != b % modulus);
        to.relate(apart(cells, modulus as usize), move |a, b| a % modulus == b % modulus);
    },
    ..Definition::USUAL
};

/// Gives the class, 0 to 2, of one of these values.
pub(super) type Class = fn(i64, &RangeInclusive<i64>) -> i64;

/// The low and the high class each span a third of the values, rounded to the nearest.
pub(super) fn third(value: i64, faces: &RangeInclusive<i64>) -> i64 {
    let span = (faces.end() - faces.start() + 2) / 3;
    i64::from(value >= faces.start() + span) + i64::from(value > faces.end() - span)
}

pub(super) fn remainder(value: i64, _: &RangeInclusive<i64>) -> i64 {
    value % 3
}

fn holds(line: &Drawn, grid: &Filled, class: Class) -> bool {
    let (values, faces) = (grid.values(line.cells()), grid.setting.faces());
    let are_mixed = |three| pairs(three).all(|[a, b]| class(a, &faces) != class(b, &faces));
    values.windows(values.len().min(3)).all(are_mixed)
}

/// Cells three apart share a class. That follows from the rest, but saying it prunes much earlier.
fn lower(line: &Drawn, setting: &Setting, to: &mut Lowering, class: Class) {
    let (lowest, highest) = setting.faces().into_inner();
    let class = move |value| class(value, &(lowest..=highest));
    let near = apart(line.cells(), 1).chain(apart(line.cells(), 2));
    to.relate(near, move |a, b| class(a) != class(b));
    to.relate(apart(line.cells(), 3), move |a, b| class(a) == class(b));
}
