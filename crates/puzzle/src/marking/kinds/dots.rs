//! Markings between two cells: the white and black Kropki dots, X and V, and the inequality sign.

use super::{Definition, Drawn, Form, Look, Numbers, apart};

const DEFAULT_DIFFERENCE: i64 = 1;
const DEFAULT_RATIO: i64 = 2;

pub(in crate::marking) static DIFFERENCE: Definition = Definition {
    key: "difference",
    name: "Difference",
    rule: "the two values differ by 1, or by the dot's number",
    words: Some(|dot, _| match dot.value() {
        None => "the two values differ by 1".to_owned(),
        Some(_) => "the two values differ by the dot's number".to_owned(),
    }),
    form: Form::Pair,
    numbers: Numbers::Optional,
    look: Look::Dot { filled: false },
    holds: |dot, grid| {
        let values = grid.values(dot.cells());
        (values[0] - values[1]).abs() == dot.value().unwrap_or(DEFAULT_DIFFERENCE)
    },
    lower: |dot, _, to| {
        let difference = dot.value().unwrap_or(DEFAULT_DIFFERENCE);
        to.relate(apart(dot.cells(), 1), move |a, b| a == b + difference || b == a + difference);
    },
    ..Definition::USUAL
};

pub(in crate::marking) static RATIO: Definition = Definition {
    key: "ratio",
    name: "Ratio",
    rule: "one value is the other times 2, or times the dot's number",
    words: Some(|dot, _| match dot.value() {
        None => "one value is twice the other".to_owned(),
        Some(_) => "one value is the other times the dot's number".to_owned(),
    }),
    form: Form::Pair,
    numbers: Numbers::Optional,
    look: Look::Dot { filled: true },
    holds: |dot, grid| {
        let values = grid.values(dot.cells());
        let (low, high) = (values[0].min(values[1]), values[0].max(values[1]));
        let ratio = dot.value().unwrap_or(DEFAULT_RATIO);
        high == low * ratio || low == high * ratio
    },
    lower: |dot, _, to| {
        let ratio = dot.value().unwrap_or(DEFAULT_RATIO);
        to.relate(apart(dot.cells(), 1), move |a, b| a == b * ratio || b == a * ratio);
    },
    ..Definition::USUAL
};

pub(in crate::marking) static XV: Definition = Definition {
    key: "xv",
    name: "XV",
    rule: "the two values add up to 10 at an X, and to 5 at a V",
    form: Form::Pair,
    numbers: Numbers::Numeral,
    look: Look::Numeral,
    holds: |letter, grid| grid.sum(letter.cells()) == letter.number(),
    lower: |letter, _, to| {
        let sum = letter.number();
        to.relate(apart(letter.cells(), 1), move |a, b| a + b == sum);
    },
    ..Definition::USUAL
};

pub(super) static GREATER_THAN: Definition = Definition {
    key: "greaterthan",
    name: "Greater Than",
    rule: "the value at the open end of the sign is the greater",
    form: Form::Pair,
    look: Look::Sign,
    holds: |sign, grid| grid.value(sign.cells()[0]) > grid.value(sign.cells()[1]),
    lower: |sign, _, to| to.relate(apart(sign.cells(), 1), |a, b| a > b),
    ..Definition::USUAL
};

/// The ratios of these black `dots`, or the usual one if there are none.
pub(in crate::marking) fn ratios_of<'a>(dots: impl Iterator<Item = &'a Drawn>) -> Vec<i64> {
    let mut ratios: Vec<i64> = dots.map(|dot| dot.value().unwrap_or(DEFAULT_RATIO)).collect();
    ratios.sort_unstable();
    ratios.dedup();
    if ratios.is_empty() { vec![DEFAULT_RATIO] } else { ratios }
}
