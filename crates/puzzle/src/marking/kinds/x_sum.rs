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
        grid.sum(&clue.cells()[..count]) == clue.number()
    },
    lower,
    ..Definition::USUAL
};

/// The state is X and the sum so far. X cannot come again, since the line holds it once.
fn lower(clue: &Drawn, _: &Setting, to: &mut Lowering) {
    let total = clue.number();
    let step = move |index: usize, [count, sum]: [i64; 2], value: i64| match index as i64 {
        0 => Some([value, value]),
        index if index < count => {
            (value != count && sum + value <= total).then_some([count, sum + value])
        }
        _ => Some([count, sum]),
    };
    to.automaton(clue.cells(), step, move |[_, sum]| sum == total);
}
