//! A line that has the same sum in each region that it passes through.

use super::{Definition, Form, Look, Numbers};
use crate::{Cell, Shape};

pub(super) static REGION_SUM_LINE: Definition = Definition {
    key: "regionsumline",
    name: "Region Sum Line",
    rule: "each stretch within one region has the same sum",
    form: Form::LineInRegions,
    numbers: Numbers::None,
    look: Look::line(0x5cc6ff),
    holds: |line, grid| {
        let stretches = stretches(line.cells(), &grid.setting.shape);
        stretches.iter().all(|stretch| grid.sum(stretch) == grid.sum(&stretches[0]))
    },
    // The shortest stretch has the fewest possible sums, so the others are tied to that one.
    lower: |line, setting, to| {
        let mut stretches = stretches(line.cells(), &setting.shape);
        stretches.sort_by_key(Vec::len);
        stretches[1..].iter().for_each(|stretch| to.equal_sums(stretch, &stretches[0]));
    },
    ..Definition::USUAL
};

/// The unbroken stretches of `line` within one region. A closed loop has no first cell, so the
/// stretch in which it was started and ended is one.
fn stretches(line: &[Cell], shape: &Shape) -> Vec<Vec<Cell>> {
    let region = |&cell: &Cell| (shape.position(cell).grid, shape.region_of(cell));
    let mut cells = line.to_vec();
    if line.first() == line.last() {
        cells.pop();
        let in_first = cells.iter().take_while(|cell| region(cell) == region(&line[0])).count();
        cells.rotate_left(in_first);
    }
    cells.chunk_by(|a, b| region(a) == region(b)).map(<[Cell]>::to_vec).collect()
}
