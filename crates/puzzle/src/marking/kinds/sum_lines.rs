//! Lines and loops that fall into stretches with one sum, such as ten lines.

use super::{Definition, Form, Look, Lowering, Numbers};
use crate::Cell;

pub(super) static SUM_LINE: Definition = Definition {
    key: "sumline",
    name: "Sum Line",
    rule: "the line can be cut into stretches that each add up to its number",
    form: Form::Sequence,
    numbers: Numbers::Required,
    look: Look::line(0x8c8c8c),
    holds: |line, grid| can_be_cut(&grid.values(line.cells()), line.number()),
    lower: |line, _, to| lower(line.cells(), line.number(), 0, to),
    ..Definition::USUAL
};

pub(super) static SUM_LOOP: Definition = Definition {
    key: "sumloop",
    name: "Sum Loop",
    rule: "the loop can be cut into stretches that each add up to its number",
    form: Form::Sequence,
    numbers: Numbers::Required,
    look: Look::line(0xa68c73),
    holds: |line, grid| {
        let values = grid.values(unclosed(line.cells()));
        let from = |start| [&values[start..], &values[..start]].concat();
        values.iter().any(|&value| value > 0)
            && (0..values.len()).any(|start| can_be_cut(&from(start), line.number()))
    },
    // One automaton for each sum that the stretch may have reached before the first cell.
    lower: |line, setting, to| {
        let (cells, sum) = (unclosed(line.cells()), line.number());
        if sum > cells.len() as i64 * setting.shape.highest() {
            return to.any([]);
        } else if setting.shape.lowest() == 0 {
            super::counts::tally(cells, |value| value > 0, 1..=i64::MAX, to);
        }
        let flags = (0..sum).map(|before| (to.flag(|to| lower(cells, sum, before, to)), 1));
        let flags: Vec<_> = flags.collect();
        to.any(flags);
    },
    ..Definition::USUAL
};

/// The cells of a loop, whose first cell may be listed again at its end.
fn unclosed(cells: &[Cell]) -> &[Cell] {
    match cells {
        [first, .., last] if first == last => &cells[..cells.len() - 1],
        _ => cells,
    }
}

/// Whether the running total meets every multiple of `sum` on its way, and ends on one.
fn can_be_cut(values: &[i64], sum: i64) -> bool {
    let totals: Vec<i64> = (0..=values.len()).map(|end| values[..end].iter().sum()).collect();
    match totals[values.len()] {
        0 => true,
        all => sum > 0 && all % sum == 0 && (1..all / sum).all(|it| totals.contains(&(it * sum))),
    }
}

/// The state is by how much the sum of the open stretch differs from what it was `before` the line.
fn lower(cells: &[Cell], sum: i64, before: i64, to: &mut Lowering) {
    let step = move |_, [change, _]: [i64; 2], value: i64| match before + change + value {
        open if open == sum => Some([-before, 0]),
        open => (open < sum).then_some([open - before, 0]),
    };
    to.automaton(cells, step, |[change, _]| change == 0);
}
