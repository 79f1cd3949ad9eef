//! The sum between the lowest and the highest value of a row, column or line, which are its crusts.

use super::{Definition, Drawn, Filled, Form, LineEnd, Look, Lowering, Numbers, Setting, require};
use crate::{Cell, Rule};

pub(super) static SANDWICH: Definition = Definition {
    key: "sandwichsum",
    name: "Sandwich Sum",
    rule: "the number is the sum between the lowest and the highest value",
    form: Form::RowOrColumn,
    numbers: Numbers::Required,
    look: Look::Outside { frame: LineEnd::Plain },
    check: |_, shape| require(!shape.rules().contains(Rule::Raw), "a line without a repeat"),
    holds,
    lower: |clue, setting, to| match setting.is_full(clue.cells()) {
        true => lower_in_house(clue, setting, to),
        false => lower(clue, setting, to),
    },
    ..Definition::USUAL
};

pub(super) static LUNCHBOX: Definition = Definition {
    key: "lunchbox",
    name: "Lunchbox",
    rule: "no value repeats, and the number is the sum between the lowest and the highest",
    form: Form::Line,
    numbers: Numbers::Required,
    look: Look::NamedCage("lunch"),
    holds: |line, grid| super::are_different(&grid.values(line.cells())) && holds(line, grid),
    lower: |line, setting, to| {
        if super::visited(line.cells()).len() < line.cells().len() {
            return to.any([]);
        }
        to.distinct(line.cells());
        lower(line, setting, to);
    },
    ..Definition::USUAL
};

fn holds(clue: &Drawn, grid: &Filled) -> bool {
    let values = grid.values(clue.cells());
    let crusts = [values.iter().min(), values.iter().max()];
    let is_filling = |value: &&i64| !crusts.contains(&Some(value));
    let from_first_crust = values.iter().skip_while(is_filling);
    from_first_crust.skip(1).take_while(is_filling).sum::<i64>() == clue.number()
}

/// The automaton reads hidden variables for the two crusts first, unless the cells hold every value.
/// Its state is the crusts that are still to come, each plus 1, and the sum since the first of them.
fn lower(clue: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (cells, total, base) = (clue.cells(), clue.number(), setting.shape.highest() + 2);
    let mut extreme = |pick: fn(i64, i64) -> i64, of_all: i64| -> Cell {
        if cells.len() == setting.shape.size() {
            return to.function(&[], |_| of_all);
        }
        let join = |so_far, &cell| to.function(&[so_far, cell], |it| pick(it[0], it[1]));
        cells[1..].iter().fold(cells[0], join)
    };
    let crusts = [extreme(i64::min, setting.shape.lowest()), extreme(i64::max, base - 2)];
    let step = move |index, [crusts, sum]: [i64; 2], value: i64| {
        let (low, high) = (crusts / base, crusts % base);
        let left = [low, high].map(|crust| if crust == value + 1 { 0 } else { crust });
        match index {
            0 | 1 => Some([crusts * base + value + 1, 0]),
            _ if value + 1 < low || (high > 0 && value + 1 > high) => None,
            _ if left != [low, high] => Some([left[0] * base + left[1], sum]),
            _ if (low == 0) == (high == 0) => Some([crusts, sum]),
            _ => (sum + value <= total).then_some([crusts, sum + value]),
        }
    };
    to.automaton(&[&crusts, cells].concat(), step, move |state| state == [0, total]);
}

/// The state is the total of the crusts seen, which tells which ones they are, and the sum since
/// the first of them.
fn lower_in_house(clue: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (total, size) = (clue.number(), setting.shape.highest());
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
