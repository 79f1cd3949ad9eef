//! What each rule means: the sets of cells without a repeat, and the links, that it adds to a grid.
//!
//! A set of N cells is a house. A smaller one is a *partial* house, which lacks some values.

use std::{collections::HashSet, fmt};

use crate::{Cell, Position, Rule, Shape};

/// The kinds of house.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it")]
pub enum HouseKind {
    Row,
    Column,
    Box,
    Region,
    Diagonal,
    Window,
    DisjointGroup,
}

impl fmt::Display for HouseKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Window => "window",
            Self::DisjointGroup => "disjoint group",
            _ => self.rule(),
        })
    }
}

/// What people call a house. It shows as `row 1`, without the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HouseName {
    /// Its grid, from 0.
    pub grid: usize,
    /// Its kind.
    pub kind: HouseKind,
    /// Its index among those of its kind in its grid, from 0. Where grids overlap, a row or a
    /// column has that of the canvas.
    pub index: usize,
}

impl fmt::Display for HouseName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind, self.index + 1)
    }
}

/// Every set of cells of the first grid in which no value repeats, by kind, each once.
pub(crate) fn sets(shape: &Shape) -> Vec<(HouseKind, Vec<Vec<Cell>>)> {
    use HouseKind::*;
    let of_kind = |kind| {
        let mut sets: Vec<Vec<Cell>> = match kind {
            Region if shape.regions().is_none() => Vec::new(),
            Region => by_region(shape, (0..shape.area()).map(Cell::from_index)),
            _ => shape.corners().iter().flat_map(|&at| in_grid(shape, at, kind)).collect(),
        };
        if shape.corners().len() > 1 {
            let mut seen = HashSet::new();
            sets.retain(|set| seen.insert(set.clone()));
        }
        (kind, sets)
    };
    [Row, Column, Box, Region, Diagonal, Window, DisjointGroup].map(of_kind).into()
}

/// The sets of one `kind` in the grid with this top left `corner`.
fn in_grid(shape: &Shape, corner: (usize, usize), kind: HouseKind) -> Vec<Vec<Cell>> {
    let ((rows, columns), has) = (shape.sides(), |rule| shape.rules().contains(rule));
    let (height, width) = (shape.box_shape().height(), shape.box_shape().width());
    let cell = |row, column| {
        shape.cell_at(Position { grid: 0, row: corner.0 + row, column: corner.1 + column })
    };
    let block = |(top, left): (usize, usize), (height, width): (usize, usize)| -> Vec<Cell> {
        (0..height * width).map(|i| cell(top + i / width, left + i % width)).collect()
    };
    // Blocks of the size of a box, with `gap` cells between them and to the edge.
    let blocks = |gap: usize| {
        let starts = move |length: usize, side: usize| {
            (gap..(length + 1).saturating_sub(side + gap)).step_by(side + gap)
        };
        let corners =
            starts(rows, height).flat_map(|top| starts(columns, width).map(move |it| (top, it)));
        corners.map(|corner| block(corner, (height, width))).collect()
    };
    match kind {
        HouseKind::Row if !has(Rule::Raw) => {
            (0..rows).map(|row| block((row, 0), (1, columns))).collect()
        }
        HouseKind::Column if !has(Rule::Raw) => {
            (0..columns).map(|column| block((0, column), (rows, 1))).collect()
        }
        HouseKind::Box if shape.has_boxes() => blocks(0),
        HouseKind::Window if has(Rule::Windoku) => blocks(1),
        HouseKind::Diagonal => {
            let steps = 0..rows.min(columns);
            let falling = steps.clone().map(|i| cell(i, i)).collect();
            let rising = steps.map(|i| cell(i, columns - 1 - i)).collect();
            let both = [(Rule::FallingDiagonal, falling), (Rule::RisingDiagonal, rising)];
            both.into_iter().filter(|(rule, _)| has(*rule)).map(|(_, cells)| cells).collect()
        }
        HouseKind::DisjointGroup if has(Rule::DisjointGroups) => {
            let regions = match shape.has_boxes() {
                true => blocks(0),
                false => by_region(shape, block((0, 0), (rows, columns)).into_iter()),
            };
            let at_place = |place: usize| {
                let mut cells: Vec<Cell> =
                    regions.iter().filter_map(|it| it.get(place).copied()).collect();
                cells.sort_unstable();
                cells
            };
            (0..shape.size()).map(at_place).collect()
        }
        _ => Vec::new(),
    }
}

fn by_region(shape: &Shape, cells: impl Iterator<Item = Cell>) -> Vec<Vec<Cell>> {
    let mut regions: Vec<Vec<Cell>> = Vec::new();
    for (cell, region) in cells.filter_map(|cell| Some((cell, shape.region_of(cell)?))) {
        regions.resize(regions.len().max(region + 1), Vec::new());
        regions[region].push(cell);
    }
    regions
}

impl HouseKind {
    /// The name of the rule that makes sets of this kind.
    pub(crate) fn rule(self) -> &'static str {
        match self {
            Self::Row => "row",
            Self::Column => "column",
            Self::Box => "box",
            Self::Region => "region",
            Self::Diagonal => Rule::Diagonal.name(),
            Self::Window => Rule::Windoku.name(),
            Self::DisjointGroup => Rule::DisjointGroups.name(),
        }
    }
}

/// Each rule that links cells, with its moves down the grid.
const MOVES: [(Rule, &[(isize, isize)]); 2] = [
    (Rule::AntiKnight, &[(1, -2), (1, 2), (2, -1), (2, 1)]),
    (Rule::AntiKing, &[(1, -1), (1, 1), (0, 1), (1, 0)]),
];

/// The links within the first grid, each once. Some may join cells that share a set.
pub(crate) fn links(shape: &Shape) -> Vec<(Cell, Cell)> {
    let rules = MOVES.iter().filter(|(rule, _)| shape.rules().contains(*rule));
    let from_every_cell = |&(down, right): &(isize, isize)| {
        let cells = (0..shape.area()).map(Cell::from_index);
        cells.filter_map(move |cell| Some((cell, shape.moved(cell, down, right)?)))
    };
    rules.flat_map(|(_, moves)| moves.iter()).flat_map(from_every_cell).collect()
}
