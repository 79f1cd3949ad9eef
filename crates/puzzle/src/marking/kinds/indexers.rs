//! Cells whose value says where in their column, row or region their own place stands as a value.

use super::{Definition, Drawn, Filled, Form, Look, Lowering, Numbers};
use crate::{Cell, Position, Shape};

pub(super) static ROW_INDEXER: Definition = Definition {
    key: "rowindexer",
    name: "Row Indexer",
    rule: "v in row r puts r in row v of the same column",
    form: Form::Cells,
    numbers: Numbers::None,
    look: Look::Lettered(0xcde6f7, 'R'),
    holds: |indexer, grid| holds(indexer, grid, column_around),
    lower: |indexer, setting, to| lower(indexer, &setting.shape, to, column_around),
    ..Definition::USUAL
};

pub(super) static COLUMN_INDEXER: Definition = Definition {
    key: "columnindexer",
    name: "Column Indexer",
    rule: "v in column c puts c in column v of the same row",
    form: Form::Cells,
    numbers: Numbers::None,
    look: Look::Lettered(0xf7d0cd, 'C'),
    holds: |indexer, grid| holds(indexer, grid, row_around),
    lower: |indexer, setting, to| lower(indexer, &setting.shape, to, row_around),
    ..Definition::USUAL
};

pub(super) static BOX_INDEXER: Definition = Definition {
    key: "boxindexer",
    name: "Box Indexer",
    rule: "v at place p of a region puts p at its place v",
    form: Form::CellsInRegions,
    numbers: Numbers::None,
    look: Look::Lettered(0xd3f0cd, 'B'),
    holds: |indexer, grid| holds(indexer, grid, Shape::region_around),
    lower: |indexer, setting, to| lower(indexer, &setting.shape, to, Shape::region_around),
    ..Definition::USUAL
};

/// Gives the cells, in reading order, of the house that a cell indexes.
type HouseAround = fn(&Shape, Cell) -> Vec<Cell>;

fn holds(indexer: &Drawn, grid: &Filled, around: HouseAround) -> bool {
    indexer.cells().iter().all(|&cell| {
        let house = around(&grid.setting.shape, cell);
        let pointed_at = |cell| house.get(grid.value(cell) as usize - 1).copied();
        pointed_at(cell).and_then(pointed_at) == Some(cell)
    })
}

/// A house holds each value once, so the implication of the rule is an equivalence.
fn lower(indexer: &Drawn, shape: &Shape, to: &mut Lowering, around: HouseAround) {
    for &cell in indexer.cells() {
        let house = around(shape, cell);
        let place = house.iter().take_while(|&&other| other != cell).count() as i64 + 1;
        for (other_place, &other) in (1..).zip(&house).filter(|&(_, &other)| other != cell) {
            to.relate([[cell, other]], move |a, b| (a == other_place) == (b == place));
        }
    }
}

fn row_around(shape: &Shape, cell: Cell) -> Vec<Cell> {
    let at = shape.position(cell);
    (0..shape.size()).map(|column| shape.cell_at(Position { column, ..at })).collect()
}

fn column_around(shape: &Shape, cell: Cell) -> Vec<Cell> {
    let at = shape.position(cell);
    (0..shape.size()).map(|row| shape.cell_at(Position { row, ..at })).collect()
}
