//! Sets of cells without a repeat: killer cages, extra regions, and rellik and equality cages.

use std::collections::BTreeSet;

use super::{Definition, Drawn, Filled, Form, Look, Numbers, counts::tally, require};
use crate::Shape;

pub(super) static KILLER_CAGE: Definition = Definition {
    key: "killercage",
    name: "Killer Cage",
    rule: "no value repeats, and the number is their sum",
    form: Form::Cells,
    numbers: Numbers::Optional,
    look: Look::Cage,
    holds: |cage, grid| {
        has_no_repeat(cage, grid) && cage.value().is_none_or(|sum| grid.sum(cage.cells()) == sum)
    },
    lower: |cage, _, to| {
        to.distinct(cage.cells());
        if let Some(sum) = cage.value() {
            to.sum(cage.cells(), sum);
        }
    },
    ..Definition::USUAL
};

pub(super) static EXTRA_REGION: Definition = Definition {
    key: "extraregion",
    name: "Extra Region",
    rule: "no value repeats",
    form: Form::Cells,
    numbers: Numbers::None,
    look: Look::Shade(0xe6e6e6),
    holds: has_no_repeat,
    lower: |region, _, to| to.distinct(region.cells()),
    ..Definition::USUAL
};

pub(super) static RELLIK_CAGE: Definition = Definition {
    key: "rellikcage",
    name: "Rellik Cage",
    rule: "no value repeats, and no choice of the values adds up to the number",
    numbers: Numbers::Required,
    look: Look::NamedCage("not"),
    check: |_, shape| require(shape.highest() <= 16, "values of at most 16"),
    holds: |cage, grid| {
        has_no_repeat(cage, grid)
            && !subset_sums(grid.values(cage.cells())).contains(&cage.number())
    },
    // The state has a bit for each value so far that is not above the sum.
    lower: |cage, _, to| {
        let sum = cage.number();
        let step = move |_, [used, _]: [i64; 2], value: i64| {
            let used = used | i64::from(value <= sum) << value;
            let values = (1..=16).filter(|it| used >> it & 1 == 1).collect();
            (!subset_sums(values).contains(&sum)).then_some([used, 0])
        };
        to.distinct(cage.cells());
        to.automaton(cage.cells(), step, |_| true);
    },
    ..Definition::USUAL
};

pub(super) static EQUALITY_CAGE: Definition = Definition {
    key: "equalitycage",
    name: "Equality Cage",
    rule: "no value repeats; half are odd, half are low and half are high",
    look: Look::NamedCage("="),
    check: |cage, _| require(cage.cells().len().is_multiple_of(2), "an even number of cells"),
    holds: |cage, grid| {
        let ([low, high], values) = (halves(&grid.setting.shape), grid.values(cage.cells()));
        let is_half = |test: &dyn Fn(i64) -> bool| {
            2 * values.iter().filter(|&&value| test(value)).count() == values.len()
        };
        has_no_repeat(cage, grid)
            && is_half(&|it| it % 2 == 1)
            && is_half(&|it| it <= low)
            && is_half(&|it| it >= high)
    },
    lower: |cage, setting, to| {
        let (cells, [low, high]) = (cage.cells(), halves(&setting.shape));
        let half = cells.len() as i64 / 2;
        to.distinct(cells);
        cells.iter().for_each(|&cell| to.allow(cell, |it| it <= low || it >= high));
        tally(cells, |it| it % 2 == 1, half..=half, to);
        tally(cells, move |it| it <= low, half..=half, to);
    },
    ..Definition::USUAL
};

fn has_no_repeat(cage: &Drawn, grid: &Filled) -> bool {
    super::are_different(&grid.values(cage.cells()))
}

fn subset_sums(values: Vec<i64>) -> BTreeSet<i64> {
    let with = |sums: BTreeSet<i64>, value| sums.iter().flat_map(|&it| [it, it + value]).collect();
    values.into_iter().fold(BTreeSet::from([0]), with)
}

/// The last of the low values and the first of the high. A middle value is neither.
fn halves(shape: &Shape) -> [i64; 2] {
    let half = shape.size() as i64 / 2;
    [shape.lowest() + half - 1, shape.highest() - half + 1]
}
