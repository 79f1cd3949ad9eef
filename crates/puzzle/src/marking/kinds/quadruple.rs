//! A circle that lists values of the four cells around it.

use super::{Definition, Drawn, Filled, Form, Look, Lowering, Numbers, Setting};

pub(super) static QUADRUPLE: Definition = Definition {
    key: "quadruple",
    name: "Quadruple",
    rule: "each value occurs in the four cells, as often as it is listed",
    form: Form::Quad,
    numbers: Numbers::UpToFour,
    look: Look::Circled,
    holds,
    lower,
    ..Definition::USUAL
};

fn holds(circle: &Drawn, grid: &Filled) -> bool {
    let found = grid.values(circle.cells());
    circle.values().iter().all(|&value| {
        let listed = circle.values().iter().filter(|&&other| other == value).count();
        found.iter().filter(|&&other| other == i64::from(value)).count() >= listed
    })
}

/// The state has a bit for each listed value that a cell has supplied.
fn lower(circle: &Drawn, _: &Setting, to: &mut Lowering) {
    let listed = circle.values().to_vec();
    let all = (1 << listed.len()) - 1;
    let step = move |_, [supplied, _]: [i64; 2], value| {
        let is_wanted = |&i: &usize| i64::from(listed[i]) == value && supplied >> i & 1 == 0;
        Some([(0..listed.len()).find(is_wanted).map_or(supplied, |i| supplied | 1 << i), 0])
    };
    to.automaton(circle.cells(), step, move |[supplied, _]| supplied == all);
}
