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

fn holds(clue: &Drawn, grid: &Filled) -> bool {
    let heights = grid.values(clue.cells());
    let is_seen = |&index: &usize| heights[..index].iter().all(|&before| before < heights[index]);
    (0..heights.len()).filter(is_seen).count() as i64 == clue.number()
}

/// The state is the highest value so far and the number seen. The line holds each value once, so
/// the highest does not come again, and it is at least the number of cells read.
fn lower(clue: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (count, size) = (clue.number(), setting.size());
    let step = move |index: usize, [highest, seen]: [i64; 2], value: i64| {
        let next = if value > highest { [value, seen + 1] } else { [highest, seen] };
        (value != highest && next[0] > index as i64 && next[1] <= count).then_some(next)
    };
    to.automaton(clue.cells(), step, move |state| state == [size, count]);
}
