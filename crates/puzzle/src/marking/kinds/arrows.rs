//! Lines that add up to their circles: arrows and double arrows.

use super::{Definition, Drawn, Form, LineEnd, Look, Lowering, Numbers, Setting, ends_and_inside};

pub(super) static ARROW: Definition = Definition {
    key: "arrow",
    name: "Arrow",
    rule: "the shaft adds up to the number in the circle",
    form: Form::Arrow,
    numbers: Numbers::None,
    look: Look::Arrow,
    holds: |arrow, grid| {
        let (circle, shaft) = arrow.groups();
        let spelled: String = grid.values(circle).iter().map(i64::to_string).collect();
        spelled.parse() == Ok(grid.sum(shaft))
    },
    lower: lower_arrow,
    ..Definition::USUAL
};

pub(super) static DOUBLE_ARROW: Definition = Definition {
    key: "doublearrow",
    name: "Double Arrow",
    rule: "the inner values add up to the same as the two ends",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::Line { colour: 0xd98c8c, start: LineEnd::Circle, end: LineEnd::Circle },
    holds: |line, grid| {
        let (ends, inside) = ends_and_inside(line.cells());
        grid.sum(inside) == grid.sum(&ends)
    },
    lower: |line, _, to| {
        let (ends, inside) = ends_and_inside(line.cells());
        to.equal_sums(inside, &ends);
    },
    ..Definition::USUAL
};

/// A pill is a weighted sum as long as each value after its first is one digit. Where one that is
/// longer could be matched by the shaft, an automaton spells the number and counts it down.
fn lower_arrow(arrow: &Drawn, Setting { shape, .. }: &Setting, to: &mut Lowering) {
    let (circle, shaft) = arrow.groups();
    let (length, most) = (circle.len(), shaft.len() as i64 * shape.highest());
    let can_be_wide = length > 1 && shape.highest() > 9;
    if can_be_wide && (shape.lowest() == 0 || most >= 10_i64.pow(length as u32) + 10) {
        let step = move |index, [number, _]: [i64; 2], value: i64| {
            let shift = 10_i64.pow(value.max(1).ilog10() + 1);
            let number = if index < length { number * shift + value } else { number - value };
            (0..=most).contains(&number).then_some([number, 0])
        };
        return to.automaton(arrow.cells(), step, |[rest, _]| rest == 0);
    }
    let digits = circle.iter().rev().zip(0..).map(|(&cell, place)| (cell, -10_i64.pow(place)));
    to.weighted_sum(digits.chain(shaft.iter().map(|&cell| (cell, 1))), 0);
    if can_be_wide {
        circle[1..].iter().for_each(|&cell| to.allow(cell, |value| value <= 9));
    }
}
