//! Cells whose value says where in their column, row or region their own place stands as a value.

use super::{
    Definition, Drawn, Filled, Form, Look, Lowering, Numbers, Setting, pointers::pointed_at,
};
use crate::{Cell, Position, Shape, marking::error::Problem};

pub(super) static ROW_INDEXER: Definition = Definition {
    key: "rowindexer",
    name: "Row Indexer",
    rule: "v in row r puts r in row v of the same column",
    form: Form::Cells,
    numbers: Numbers::None,
    look: Look::Lettered(0xcde6f7, 'R'),
    check,
    holds: |indexer, grid| holds(indexer, grid, column_around),
    lower: |indexer, setting, to| lower(indexer, setting, to, column_around),
    ..Definition::USUAL
};

pub(super) static COLUMN_INDEXER: Definition = Definition {
    key: "columnindexer",
    name: "Column Indexer",
    rule: "v in column c puts c in column v of the same row",
    form: Form::Cells,
    numbers: Numbers::None,
    look: Look::Lettered(0xf7d0cd, 'C'),
    check,
    holds: |indexer, grid| holds(indexer, grid, row_around),
    lower: |indexer, setting, to| lower(indexer, setting, to, row_around),
    ..Definition::USUAL
};

pub(super) static BOX_INDEXER: Definition = Definition {
    key: "boxindexer",
    name: "Box Indexer",
    rule: "v at place p of a region puts p at its place v",
    form: Form::CellsInRegions,
    numbers: Numbers::None,
    look: Look::Lettered(0xd3f0cd, 'B'),
    check,
    holds: |indexer, grid| holds(indexer, grid, Shape::region_around),
    lower: |indexer, setting, to| lower(indexer, setting, to, Shape::region_around),
    ..Definition::USUAL
};

/// Gives the cells, in reading order, of the house that a cell indexes.
type HouseAround = fn(&Shape, Cell) -> Vec<Cell>;

fn check(indexer: &Drawn, shape: &Shape) -> Result<(), Problem> {
    let is_in_grid = |cell: &Cell| cell.index() < shape.grid_cell_count();
    super::require(indexer.cells().iter().all(is_in_grid), "cells of the grid")
}

fn holds(indexer: &Drawn, grid: &Filled, around: HouseAround) -> bool {
    indexer.cells().iter().all(|&cell| {
        let house = around(&grid.setting.shape, cell);
        pointed_at(&house, cell, grid) == Some(place_in(&house, cell))
    })
}

/// Where a house holds each of its places once, the implication of the rule is an equivalence.
fn lower(indexer: &Drawn, setting: &Setting, to: &mut Lowering, around: HouseAround) {
    for &cell in indexer.cells() {
        let house = around(&setting.shape, cell);
        let (place, is_full) = (place_in(&house, cell), setting.is_full(&house));
        if !is_full {
            to.allow(cell, |value| (1..=house.len() as i64).contains(&value));
        }
        for (other_place, &other) in (1..).zip(&house).filter(|&(_, &other)| other != cell) {
            let allows =
                move |a, b| if a == other_place { b == place } else { !is_full || b != place };
            to.relate([[cell, other]], allows);
        }
    }
}

fn place_in(house: &[Cell], cell: Cell) -> i64 {
    house.iter().take_while(|&&other| other != cell).count() as i64 + 1
}

fn row_around(shape: &Shape, cell: Cell) -> Vec<Cell> {
    let (at, left) = (shape.position(cell), corner(shape, cell).1);
    (left..left + shape.sides().1).map(|column| shape.cell_at(Position { column, ..at })).collect()
}

fn column_around(shape: &Shape, cell: Cell) -> Vec<Cell> {
    let (at, top) = (shape.position(cell), corner(shape, cell).0);
    (top..top + shape.sides().0).map(|row| shape.cell_at(Position { row, ..at })).collect()
}

/// The top left corner of the first of the overlapping grids that has `cell`.
fn corner(shape: &Shape, cell: Cell) -> (usize, usize) {
    let (at, (rows, columns)) = (shape.position(cell), shape.sides());
    let has_it = |&&(top, left): &&(usize, usize)| {
        (top..top + rows).contains(&at.row) && (left..left + columns).contains(&at.column)
    };
    *shape.corners().iter().find(has_it).expect("every cell is in a grid")
}
