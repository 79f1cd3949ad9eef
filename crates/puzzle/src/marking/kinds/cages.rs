//! Sets of cells without a repeat: killer cages and extra regions.

use super::{Definition, Drawn, Filled, Form, Look, Numbers, pairs};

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

fn has_no_repeat(cage: &Drawn, grid: &Filled) -> bool {
    pairs(&grid.values(cage.cells())).all(|[a, b]| a != b)
}
