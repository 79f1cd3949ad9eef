//! The sum of the first X cells of a row or column, where X is the first of them.

use super::{Definition, Drawn, Form, LineEnd, Look, Lowering, Numbers, Setting};

pub(super) static X_SUM: Definition = Definition {
    key: "xsum",
    name: "X Sum",
    rule: "the first X values have this sum, X being the first",
    form: Form::RowOrColumn,
    numbers: Numbers::Required,
    look: Look::Outside { frame: LineEnd::Circle },
    holds: |clue, grid| {
        let count = grid.value(clue.cells()[0]) as usize;
        count > 0 && clue.cells().get(..count).map(|cells| grid.sum(cells)) == clue.value()
    },
    lower,
    ..Definition::USUAL
};

/// The state is X and the sum so far. X cannot come again, if the line holds it once.
fn lower(clue: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (total, length, may_repeat) = (clue.number(), clue.cells().len(), !setting.has_lines());
    let step = move |index: usize, [count, sum]: [i64; 2], value: i64| match index as i64 {
        0 => (1..=length as i64).contains(&value).then_some([value, value]),
        index if index < count => {
            ((may_repeat || value != count) && sum + value <= total).then_some([count, sum + value])
        }
        _ => Some([count, sum]),
    };
    to.automaton(clue.cells(), step, move |[_, sum]| sum == total);
}
