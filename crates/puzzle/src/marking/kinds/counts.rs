//! Sets of cells in which values are counted.

use std::{collections::BTreeSet, ops::RangeInclusive};

use super::{Definition, Drawn, Filled, Form, Look, Lowering, Numbers, Setting, require};
use crate::{Cell, marking::text::spell_lists};

pub(super) static CONTAINS: Definition = Definition {
    key: "contains",
    name: "Contains",
    rule: "each listed value occurs at least as often as it is listed",
    form: Form::List,
    numbers: Numbers::Values,
    look: Look::NamedCage("has"),
    holds: |set, grid| listed(set).all(|(value, times)| count(set.cells(), value, grid) >= times),
    lower: |set, _, to| {
        listed(set).for_each(|(value, times)| occurs(set.cells(), value, times..=i64::MAX, to));
    },
    ..Definition::USUAL
};

pub(super) static CONTAINS_EXACTLY: Definition = Definition {
    key: "containsexactly",
    name: "Contains Exactly",
    rule: "each listed value occurs exactly as often as it is listed",
    form: Form::List,
    numbers: Numbers::Values,
    look: Look::NamedCage("just"),
    holds: |set, grid| listed(set).all(|(value, times)| count(set.cells(), value, grid) == times),
    lower: |set, _, to| {
        listed(set).for_each(|(value, times)| occurs(set.cells(), value, times..=times, to));
    },
    ..Definition::USUAL
};

pub(super) static LOOK_AND_SAY: Definition = Definition {
    key: "lookandsay",
    name: "Look and Say",
    rule: "each two digits are a count and a value, so 2301 means two 3s and no 1",
    form: Form::List,
    numbers: Numbers::Counts,
    look: Look::NamedCage("say"),
    holds: |cage, grid| said(cage).all(|(value, times)| count(cage.cells(), value, grid) == times),
    lower: |cage, _, to| {
        said(cage).for_each(|(value, times)| occurs(cage.cells(), value, times..=times, to));
    },
    ..Definition::USUAL
};

pub(super) static COUNTING_CIRCLES: Definition = Definition {
    key: "countingcircles",
    name: "Counting Circles",
    rule: "a value in a circle is the number of circles with that value",
    form: Form::List,
    look: Look::Ring,
    holds: |circles, grid| {
        grid.values(circles.cells()).into_iter().all(|it| count(circles.cells(), it, grid) == it)
    },
    // The values that occur add up to the number of circles, which prunes far more than the rest.
    lower: |circles, setting, to| {
        let cells = circles.cells();
        cells.iter().for_each(|&cell| to.allow(cell, |value| value > 0));
        let mut terms = Vec::new();
        for value in setting.faces().filter(|&value| value > 0) {
            let is_present = presence(cells, value, to);
            let step = move |index, [seen, present]: [i64; 2], it: i64| match index {
                0 => Some([0, it]),
                _ => Some([seen + i64::from(it == value), present])
                    .filter(|it| it[0] <= value * present),
            };
            let is_final = move |[seen, present]: [i64; 2]| seen == value * present;
            to.automaton(&[&[is_present], cells].concat(), step, is_final);
            terms.push((is_present, value));
        }
        to.weighted_sum(terms, cells.len() as i64);
    },
    ..Definition::USUAL
};

pub(super) static COUNT_DISTINCT: Definition = Definition {
    key: "countdistinct",
    name: "Count Distinct",
    rule: "the first cell is the number of different values in the rest",
    words: Some(|set, shape| {
        let (first, rest) =
            (shape.cell_name(set.cells()[0]), super::names(&set.cells()[1..], shape));
        format!("{first} is the number of different values in {rest}")
    }),
    form: Form::List,
    look: Look::Unseen,
    holds: |set, grid| {
        let values = grid.values(set.cells());
        values[0] == BTreeSet::from_iter(&values[1..]).len() as i64
    },
    lower: |set, setting, to| {
        let (first, rest) = (set.cells()[0], &set.cells()[1..]);
        // Regions are best counted without their labels: by the cells that share none with an earlier.
        let flags: Vec<Cell> = match super::areas::are_few_labels(rest, &setting.shape) {
            true => (0..rest.len()).map(|index| novelty(&rest[..=index], to)).collect(),
            false => setting.faces().map(|value| presence(rest, value, to)).collect(),
        };
        to.equal_sums(&flags, &[first]);
    },
    ..Definition::USUAL
};

pub(super) static SAME_VALUES: Definition = Definition {
    key: "samevalues",
    name: "Same Values",
    rule: "the lists hold the same values equally often, in any order",
    words: Some(|sets, shape| {
        format!("{} hold the same values, in any order", spell_lists(sets, shape))
    }),
    form: Form::Lists,
    look: Look::Unseen,
    check: |sets, _| {
        let lists = sets.lists();
        let are_alike = lists.len() > 1 && lists.iter().all(|list| list.len() == lists[0].len());
        require(are_alike, "lists of cells of one length, with a / between them")
    },
    holds: |sets, grid| {
        let sorted = |list: &&[Cell]| {
            let mut values = grid.values(list);
            values.sort_unstable();
            values
        };
        sets.lists().iter().map(sorted).collect::<BTreeSet<_>>().len() == 1
    },
    lower: lower_same_values,
    ..Definition::USUAL
};

/// For each value, an automaton counts it up in the first list and down in another.
fn lower_same_values(sets: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (first, length) = (sets.groups().0, sets.groups().0.len());
    if length == 1 {
        return to.relate(super::pairs(sets.cells()), |a, b| a == b);
    }
    for list in &sets.lists()[1..] {
        for value in setting.faces() {
            let step = move |index, [surplus, _]: [i64; 2], it| {
                let change = if index < length { 1 } else { -1 };
                Some([surplus + change * i64::from(it == value), 0]).filter(|it| it[0] >= 0)
            };
            to.automaton(&[first, list].concat(), step, |[surplus, _]| surplus == 0);
        }
        to.equal_sums(first, list);
    }
}

/// Each value that is written on `set`, and how often.
fn listed(set: &Drawn) -> impl Iterator<Item = (i64, i64)> {
    set.values().chunk_by(|a, b| a == b).map(|same| (same[0].into(), same.len() as i64))
}

/// Each value that `cage` speaks of, with its count.
fn said(cage: &Drawn) -> impl Iterator<Item = (i64, i64)> {
    cage.values().chunks(2).map(|pair| (pair[1].into(), pair[0].into()))
}

fn count(cells: &[Cell], value: i64, grid: &Filled) -> i64 {
    cells.iter().filter(|&&cell| grid.value(cell) == value).count() as i64
}

fn occurs(cells: &[Cell], value: i64, times: RangeInclusive<i64>, to: &mut Lowering) {
    tally(cells, move |it| it == value, times, to);
}

/// The number of `cells` whose value `counts` is one of these `times`.
pub(super) fn tally(
    cells: &[Cell],
    counts: impl Fn(i64) -> bool + Send + Sync + 'static,
    times: RangeInclusive<i64>,
    to: &mut Lowering,
) {
    let (least, most) = times.into_inner();
    // Without an upper bound there is no need to count past the lower.
    let enough = if most == i64::MAX { least } else { i64::MAX };
    let step = move |_, [seen, _]: [i64; 2], value| {
        Some([enough.min(seen + i64::from(counts(value))), 0]).filter(|it| it[0] <= most)
    };
    to.automaton(cells, step, move |[seen, _]| seen >= least);
}

/// A flag for whether one of `cells` holds `value`.
fn presence(cells: &[Cell], value: i64, to: &mut Lowering) -> Cell {
    to.flag(|to| to.any(cells.iter().map(|&cell| (cell, value))))
}

/// A flag for whether the last of `cells` differs from all the others.
fn novelty(cells: &[Cell], to: &mut Lowering) -> Cell {
    let (&last, earlier) = cells.split_last().expect("there is a cell");
    let are_same: Vec<Cell> = earlier.iter().map(|&other| to.same([other, last])).collect();
    to.flag(|to| are_same.iter().for_each(|&flag| to.any([(flag, 0)])))
}
