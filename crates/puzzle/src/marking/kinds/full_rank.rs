//! Full rank: each row and column, read from either end, is a number, and a clue gives its rank.

use super::{Definition, Drawn, Filled, Form, Look, Lowering, Numbers, Setting, pairs};
use crate::{Cell, Position, Shape, marking::error::Problem};

pub(super) static FULL_RANK: Definition = Definition {
    key: "fullrank",
    name: "Full Rank",
    rule: "of all rows and columns, read from both ends as numbers, this one alone has that rank",
    form: Form::RowOrColumn,
    numbers: Numbers::Required,
    look: Look::NamedOutside("rank"),
    check,
    holds: |clue, grid| {
        let own = grid.values(clue.cells());
        let rivals = rivals(clue, &grid.setting.shape);
        has_rank(clue, grid) && rivals.iter().all(|rival| grid.values(rival) != own)
    },
    lower: |clue, setting, to| {
        lower_rank(clue, setting, to);
        rivals(clue, &setting.shape).iter().for_each(|it| compare(it, clue.cells(), DIFFERS, to));
    },
    ..Definition::USUAL
};

pub(super) static TIED_RANK: Definition = Definition {
    key: "tiedrank",
    name: "Full Rank With Ties",
    rule: "of all rows and columns, read from both ends as numbers, this one has or shares that rank",
    form: Form::RowOrColumn,
    numbers: Numbers::Required,
    look: Look::NamedOutside("rank="),
    check,
    holds: has_rank,
    lower: lower_rank,
    ..Definition::USUAL
};

pub(super) static NO_TIES: Definition = Definition {
    key: "norankties",
    name: "No Rank Ties",
    rule: "all rows and columns, read from both ends as numbers, differ",
    form: Form::WholeGrid,
    look: Look::Nowhere,
    check,
    holds: |_, grid| {
        let readings = readings(&grid.setting.shape);
        let numbers: Vec<_> = readings.iter().map(|reading| grid.values(reading)).collect();
        (0..numbers.len()).all(|index| !numbers[..index].contains(&numbers[index]))
    },
    lower: |_, setting, to| {
        let readings = readings(&setting.shape);
        pairs(&Vec::from_iter(&readings)).for_each(|[a, b]| compare(a, b, DIFFERS, to));
    },
    ..Definition::USUAL
};

fn check(_: &Drawn, shape: &Shape) -> Result<(), Problem> {
    let is_latin = super::is_one_square(shape) && shape.rows() == shape.size();
    super::require(is_latin && shape.size() <= 36, "one grid of N by N cells with N values, N ≤ 36")
}

/// Every row and column from both ends.
fn readings(shape: &Shape) -> Vec<Vec<Cell>> {
    let (size, cell) =
        (shape.size(), |row, column| shape.cell_at(Position { grid: 0, row, column }));
    let lines = (0..size).flat_map(|line| -> [Vec<Cell>; 2] {
        [(0..size).map(|it| cell(line, it)).collect(), (0..size).map(|it| cell(it, line)).collect()]
    });
    lines.flat_map(|line| [line.iter().rev().copied().collect(), line]).collect()
}

/// The readings other than that of `clue`.
fn rivals(clue: &Drawn, shape: &Shape) -> Vec<Vec<Cell>> {
    let mut readings = readings(shape);
    let own = readings.iter().position(|reading| reading == clue.cells());
    readings.remove(own.expect("a clue looks along a row or column"));
    readings
}

fn has_rank(clue: &Drawn, grid: &Filled) -> bool {
    let (own, readings) = (grid.values(clue.cells()), readings(&grid.setting.shape));
    readings.iter().filter(|it| grid.values(it) < own).count() as i64 + 1 == clue.number()
}

/// Each value begins four readings, one on each side. So the rank gives the first value, and how many
/// of the three others that begin with it are lower.
fn lower_rank(clue: &Drawn, setting: &Setting, to: &mut Lowering) {
    let (own, lower) = (clue.cells(), clue.number() - 1);
    let first = setting.shape.lowest() + lower.div_euclid(4);
    to.allow(own[0], |value| value == first);
    let is_lower = |rival: &Vec<Cell>| {
        to.flag(|to| {
            to.allow(rival[0], |value| value == first);
            compare(&rival[1..], &own[1..], &[-1], to);
        })
    };
    let flags: Vec<Cell> = rivals(clue, &setting.shape).iter().map(is_lower).collect();
    to.sum(&flags, lower.rem_euclid(4));
}

const DIFFERS: &[i64] = &[-1, 1];

/// The sign of `a` less `b`, as numbers, is one of `signs`. The automaton reads them in turns; its
/// state is the sign so far, and the value of `a` that awaits its partner.
fn compare(a: &[Cell], b: &[Cell], signs: &'static [i64], to: &mut Lowering) {
    let in_turns: Vec<Cell> = a.iter().zip(b).flat_map(|(&a, &b)| [a, b]).collect();
    let step = |index: usize, [sign, waiting]: [i64; 2], value: i64| match (sign, index % 2) {
        (0, 0) => Some([0, value]),
        (0, _) => Some([(waiting - value).signum(), 0]),
        _ => Some([sign, 0]),
    };
    to.automaton(&in_turns, step, move |[sign, _]| signs.contains(&sign));
}
