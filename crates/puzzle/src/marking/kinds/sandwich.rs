//! The sum between the lowest and the highest value of a row or column, which are its crusts.

use super::{Definition, Drawn, Filled, Form, LineEnd, Look, Lowering, Numbers, Setting};

pub(super) static SANDWICH: Definition = Definition {
    key: "sandwichsum",
    name: "Sandwich Sum",
    rule: "the number is the sum between the lowest and the highest value",
    form: Form::RowOrColumn,
    numbers: Numbers::Required,
    look: Look::Outside { frame: LineEnd::Plain },
    holds,
    lower,
    ..Definition::USUAL
};

fn holds(clue: &Drawn, grid: &Filled) -> bool {
    let is_filling = |&value: &i64| value != 1 && value != grid.setting.size();
    let from_first_crust = grid.values(clue.cells()).into_iter().skip_while(is_filling);
    from_first_crust.skip(1).take_while(is_filling).sum::<i64>() == clue.number()
}

/// The state is the total of the crusts seen, which tells which ones they are, and the sum since
/// the first of them.
fn lower(clue: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (total, size) = (clue.number(), setting.size());
    let both = 1 + size;
    let step = move |_, [crusts, sum]: [i64; 2], value: i64| {
        let crust = i64::from(value == 1) + if value == size { size } else { 0 };
        if crust > 0 {
            (crusts != crust && crusts != both).then_some([crusts + crust, sum])
        } else if crusts == 0 || crusts == both {
            Some([crusts, sum])
        } else {
            (sum + value <= total).then_some([crusts, sum + value])
        }
    };
    to.automaton(clue.cells(), step, move |state| state == [both, total]);
}
