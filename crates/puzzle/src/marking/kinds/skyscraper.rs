//! The number of values that can be seen from the margin, when higher ones hide lower ones.

use super::{Definition, Drawn, Filled, Form, LineEnd, Look, Lowering, Numbers, Setting};

pub(super) static SKYSCRAPER: Definition = Definition {
    key: "skyscraper",
    name: "Skyscraper",
    rule: "this many values are higher than all before them",
    form: Form::RowOrColumn,
    numbers: Numbers::Required,
    look: Look::Outside { frame: LineEnd::Diamond },
    holds,
    lower,
    ..Definition::USUAL
};

pub(super) static HIDDEN_SKYSCRAPER: Definition = Definition {
    key: "hiddenskyscraper",
    name: "Hidden Skyscraper",
    rule: "the number is the first value that is lower than one before it",
    form: Form::RowOrColumn,
    numbers: Numbers::Required,
    look: Look::NamedOutside("hid"),
    holds: |clue, grid| {
        let heights = grid.values(clue.cells());
        heights.windows(2).find(|pair| pair[1] < pair[0]).map(|pair| pair[1]) == clue.value()
    },
    // The state is the highest value so far, and whether one has been hidden.
    lower: |clue, _, to| {
        let number = clue.number();
        let step = move |_, [highest, is_found]: [i64; 2], value: i64| match is_found {
            0 if value >= highest => Some([value, 0]),
            0 if value != number => None,
            _ => Some([0, 1]),
        };
        to.automaton(clue.cells(), step, |[_, is_found]| is_found == 1);
    },
    ..Definition::USUAL
};

fn holds(clue: &Drawn, grid: &Filled) -> bool {
    let heights = grid.values(clue.cells());
    let is_seen = |&index: &usize| heights[..index].iter().all(|&before| before < heights[index]);
    (0..heights.len()).filter(|&index| heights[index] > 0).filter(is_seen).count() as i64
        == clue.number()
}

/// The state is the highest value so far and the number seen. If the line holds each value once, the
/// highest does not come again, and it is at least the number of cells read.
fn lower(clue: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (count, size) = (clue.number(), setting.shape.highest());
    let is_full = setting.is_full(clue.cells());
    let step = move |index: usize, [highest, seen]: [i64; 2], value: i64| {
        let next = if value > highest { [value, seen + 1] } else { [highest, seen] };
        let is_possible = !is_full || (value != highest && next[0] > index as i64);
        (is_possible && next[1] <= count).then_some(next)
    };
    let is_final = move |[highest, seen]: [i64; 2]| seen == count && (!is_full || highest == size);
    to.automaton(clue.cells(), step, is_final);
}
