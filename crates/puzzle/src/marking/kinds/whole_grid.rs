//! Rules for the whole grid that no house or pair of neighbours can state.

use std::collections::BTreeSet;

use super::{Definition, Drawn, Form, Look, Lowering, Setting, pairs, require, triples};
use crate::{Cell, Position, Shape};

pub(super) static ANTI_TAXICAB: Definition = Definition {
    key: "anti-taxicab",
    name: "Anti-Taxicab",
    rule: "two cells with the value v are never exactly v side steps apart",
    form: Form::WholeGrid,
    look: Look::Nowhere,
    check: |all, _| require(all.cells().len() <= 1296, "a grid of at most 1296 cells"),
    holds: |all, grid| {
        let is_equal = |&[a, b]: &[Cell; 2]| grid.value(a) == grid.value(b);
        let mut equal = pairs(all.cells()).filter(is_equal);
        equal.all(|pair| steps(pair, &grid.setting.shape) != Some(grid.value(pair[0])))
    },
    lower: |all, setting, to| {
        for value in setting.faces() {
            let apart = pairs(all.cells()).filter(|&it| steps(it, &setting.shape) == Some(value));
            to.relate(apart, move |a, b| a != value || b != value);
        }
    },
    ..Definition::USUAL
};

pub(super) static GLOBAL_ENTROPY: Definition = Definition {
    key: "global-entropy",
    name: "Global Entropy",
    rule: "every 2x2 holds a low, a middle and a high value",
    form: Form::WholeGrid,
    look: Look::Nowhere,
    holds: |all, grid| has_every_class(all, grid, triples::third),
    lower: |all, setting, to| lower_classes(all, setting, to, triples::third),
    ..Definition::USUAL
};

pub(super) static GLOBAL_MOD: Definition = Definition {
    key: "global-mod",
    name: "Global Modulo",
    rule: "every 2x2 holds all three remainders modulo 3",
    form: Form::WholeGrid,
    look: Look::Nowhere,
    holds: |all, grid| has_every_class(all, grid, triples::remainder),
    lower: |all, setting, to| lower_classes(all, setting, to, triples::remainder),
    ..Definition::USUAL
};

pub(super) static DUTCH_FLATMATES: Definition = Definition {
    key: "dutch-flatmates",
    name: "Dutch Flatmates",
    rule: "each 5 has a 1 just above it or a 9 just below it",
    form: Form::WholeGrid,
    look: Look::Nowhere,
    check: |_, shape| require((shape.lowest(), shape.highest()) == (1, 9), "the values 1 to 9"),
    holds: |all, grid| {
        let beside = |cell, down| grid.setting.shape.moved(cell, down, 0).map(|it| grid.value(it));
        let mut fives = all.cells().iter().filter(|&&cell| grid.value(cell) == 5);
        fives.all(|&cell| beside(cell, -1) == Some(1) || beside(cell, 1) == Some(9))
    },
    lower: |all, setting, to| {
        for &cell in all.cells() {
            let mate = |(down, value)| Some((setting.shape.moved(cell, down, 0)?, value));
            let others = setting.faces().filter(|&value| value != 5).map(|value| (cell, value));
            to.any(others.chain([(-1, 1), (1, 9)].into_iter().filter_map(mate)));
        }
    },
    ..Definition::USUAL
};

pub(super) static DOPPELGANGER: Definition = Definition {
    key: "doppelganger",
    name: "Doppelgänger",
    rule: "each row, column and box holds 0 and lacks a value that no other of its kind lacks; \
           the three that meet at a 0 lack different values",
    form: Form::WholeGrid,
    look: Look::Nowhere,
    check: |_, shape| {
        let has_values = (shape.lowest(), shape.highest()) == (0, shape.rows() as i64);
        let fits = super::is_one_square(shape) && has_values && shape.rows() <= 16;
        let has_full_boxes = !shape.has_boxes() || shape.box_shape().size() == shape.rows();
        require(fits && has_full_boxes, "one grid of N by N cells with the values 0 to N, N ≤ 16")
    },
    holds: |all, grid| {
        let kinds = houses(all, &grid.setting.shape);
        let lacks = |house: &Vec<Cell>| {
            grid.setting.faces().find(|value| !grid.values(house).contains(value))
        };
        let are_different = |houses: Vec<&Vec<Cell>>| {
            let lacking: BTreeSet<_> = houses.iter().map(|house| lacks(house)).collect();
            lacking.len() == houses.len() && !lacking.contains(&Some(0))
        };
        let around = |cell| kinds.iter().flatten().filter(|house| house.contains(cell)).collect();
        let mut zeros = all.cells().iter().filter(|&&cell| grid.value(cell) == 0);
        kinds.iter().all(|houses| are_different(houses.iter().collect()))
            && zeros.all(|cell| are_different(around(cell)))
    },
    lower: lower_doppelganger,
    ..Definition::USUAL
};

/// The side steps between two cells of one grid.
fn steps(cells: [Cell; 2], shape: &Shape) -> Option<i64> {
    let [a, b] = cells.map(|cell| shape.position(cell));
    (a.grid == b.grid).then(|| (a.row.abs_diff(b.row) + a.column.abs_diff(b.column)) as i64)
}

fn squares(all: &Drawn, shape: &Shape) -> impl Iterator<Item = Vec<Cell>> {
    let corners = [(0, 0), (0, 1), (1, 0), (1, 1)];
    let square = move |&cell| corners.iter().map(|it| shape.moved(cell, it.0, it.1)).collect();
    all.cells().iter().filter_map(square)
}

fn has_every_class(all: &Drawn, grid: &super::Filled, class: triples::Class) -> bool {
    squares(all, &grid.setting.shape).all(|square| {
        let classes = square.iter().map(|&cell| class(grid.value(cell), &grid.setting.faces()));
        classes.collect::<BTreeSet<_>>().len() == 3
    })
}

/// The state has a bit for each class that has been seen.
fn lower_classes(all: &Drawn, setting: &Setting, to: &mut Lowering, class: triples::Class) {
    for square in squares(all, &setting.shape) {
        let faces = setting.faces();
        let step = move |_, [seen, _]: [i64; 2], value| Some([seen | 1 << class(value, &faces), 0]);
        to.automaton(&square, step, |[seen, _]| seen == 0b111);
    }
}

/// The rows, the columns, and the boxes if there are any.
fn houses(all: &Drawn, shape: &Shape) -> Vec<Vec<Vec<Cell>>> {
    let numbers = |cell| {
        let Position { row, column, .. } = shape.position(cell);
        [Some(row), Some(column), shape.region_of(cell)]
    };
    let house = |kind: usize, number| {
        all.cells().iter().copied().filter(|&cell| numbers(cell)[kind] == Some(number)).collect()
    };
    let kinds = 0..if shape.has_boxes() { 3 } else { 2 };
    kinds.map(|kind| (0..shape.rows()).map(|number| house(kind, number)).collect()).collect()
}

/// A flag says whether a house lacks a value. Each house lacks one value, and each value is lacked
/// by one house of each kind.
fn lower_doppelganger(all: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (values, mut lacks) = (1..=setting.shape.highest(), Vec::new());
    for houses in houses(all, &setting.shape) {
        let first = lacks.len();
        for house in houses {
            to.any(house.iter().map(|&cell| (cell, 0)));
            let has = |value| to.flag(|to| to.any(house.iter().map(|&cell| (cell, value))));
            let flags: Vec<Cell> = values.clone().map(has).collect();
            to.sum(&flags, flags.len() as i64 - 1);
            lacks.push((house, flags));
        }
        for index in 0..lacks.len() - first {
            let flags: Vec<Cell> = lacks[first..].iter().map(|it| it.1[index]).collect();
            to.sum(&flags, flags.len() as i64 - 1);
        }
    }
    for &cell in all.cells() {
        let around: Vec<_> = lacks.iter().filter(|it| it.0.contains(&cell)).collect();
        let is_zero = to.flag(|to| to.allow(cell, |value| value == 0));
        for [a, b] in pairs(&around) {
            a.1.iter().zip(&b.1).for_each(|(&a, &b)| to.any([(is_zero, 0), (a, 1), (b, 1)]));
        }
    }
}
