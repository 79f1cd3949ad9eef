//! What each rule means: the houses and links that it adds to one grid.
//!
//! Cells are given as `row * N + column`.

use std::fmt;

use crate::{Cell, Rule, Shape};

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
            Self::Row => "row",
            Self::Column => "column",
            Self::Box => "box",
            Self::Region => "region",
            Self::Diagonal => "diagonal",
            Self::Window => "window",
            Self::DisjointGroup => "disjoint group",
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
    /// Its index among those of its kind in its grid, from 0.
    pub index: usize,
}

impl fmt::Display for HouseName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind, self.index + 1)
    }
}

/// The houses of one grid, by kind.
pub(crate) fn houses(shape: &Shape) -> Vec<(HouseKind, Vec<Vec<usize>>)> {
    let n = shape.size();
    let (height, width) = (shape.box_shape().height(), shape.box_shape().width());
    let line = |start: usize, step: usize| (0..n).map(|i| start + i * step).collect();
    let block = |top: usize, left: usize| -> Vec<usize> {
        (0..n).map(|i| (top + i / width) * n + left + i % width).collect()
    };

    let mut kinds = vec![
        (HouseKind::Row, (0..n).map(|row| line(row * n, 1)).collect()),
        (HouseKind::Column, (0..n).map(|column| line(column, n)).collect()),
    ];
    if shape.has_boxes() {
        let boxes = (0..n).map(|i| block(i / height * height, i % height * width));
        kinds.push((HouseKind::Box, boxes.collect()));
    }
    let full = |sets: Vec<Vec<usize>>| sets.into_iter().filter(|cells| cells.len() == n).collect();
    kinds.push((HouseKind::Region, full(jigsaw_regions(shape))));
    let diagonals = [(Rule::FallingDiagonal, 0, n + 1), (Rule::RisingDiagonal, n - 1, n - 1)];
    let diagonals = diagonals.into_iter().filter(|&(rule, ..)| shape.rules().contains(rule));
    kinds
        .push((HouseKind::Diagonal, diagonals.map(|(_, start, step)| line(start, step)).collect()));
    if shape.rules().contains(Rule::Windoku) {
        let starts = |side: usize| (1..n - side).step_by(side + 1);
        let windows = starts(height).flat_map(|top| starts(width).map(move |left| (top, left)));
        kinds.push((HouseKind::Window, windows.map(|(top, left)| block(top, left)).collect()));
    }
    kinds.push((HouseKind::DisjointGroup, full(disjoint_groups(shape))));
    kinds
}

/// The regions and disjoint groups of every grid that have other than N cells and so are no houses, each with
/// the name of its rule. Only partial regions give any.
pub(crate) fn partial_houses(shape: &Shape) -> Vec<(&'static str, Vec<Cell>)> {
    let regions = jigsaw_regions(shape).into_iter().map(|cells| ("region", cells));
    let groups = disjoint_groups(shape).into_iter().map(|it| (Rule::DisjointGroups.name(), it));
    let small = regions.chain(groups).filter(|(_, cells)| cells.len() != shape.size());
    let area = shape.size().pow(2);
    let in_every_grid = |(name, offsets): (&'static str, Vec<usize>)| {
        (0..shape.grids()).map(move |grid| {
            (name, offsets.iter().map(|offset| Cell::from_index(grid * area + offset)).collect())
        })
    };
    small.flat_map(in_every_grid).collect()
}

fn jigsaw_regions(shape: &Shape) -> Vec<Vec<usize>> {
    if shape.regions().is_some() { regions(shape) } else { Vec::new() }
}

/// For each place in a region, the cells at that place.
fn disjoint_groups(shape: &Shape) -> Vec<Vec<usize>> {
    if !shape.rules().contains(Rule::DisjointGroups) {
        return Vec::new();
    }
    let regions = regions(shape);
    let at_place = |place: usize| {
        let mut cells: Vec<usize> =
            regions.iter().filter_map(|it| it.get(place).copied()).collect();
        cells.sort_unstable();
        cells
    };
    (0..shape.size()).map(at_place).collect()
}

/// The cells of each box or jigsaw region.
fn regions(shape: &Shape) -> Vec<Vec<usize>> {
    let mut regions: Vec<Vec<usize>> = Vec::new();
    for offset in 0..shape.size().pow(2) {
        if let Some(region) = shape.region_of(Cell::from_index(offset)) {
            regions.resize(regions.len().max(region + 1), Vec::new());
            regions[region].push(offset);
        }
    }
    regions
}

/// Each rule that links cells, with its moves down the grid. A king's straight moves stay in a line.
const MOVES: [(Rule, &[(usize, isize)]); 2] =
    [(Rule::AntiKnight, &[(1, -2), (1, 2), (2, -1), (2, 1)]), (Rule::AntiKing, &[(1, -1), (1, 1)])];

/// The links within one grid, each once.
pub(crate) fn links(shape: &Shape) -> Vec<(usize, usize)> {
    let n = shape.size();
    let rules = MOVES.iter().filter(|(rule, _)| shape.rules().contains(*rule));
    let moves = rules.flat_map(|(_, moves)| moves.iter());
    let from_every_cell = |&(down, right): &(usize, isize)| {
        (0..n * n).filter_map(move |cell| {
            let (row, column) = (cell / n + down, (cell % n).checked_add_signed(right)?);
            (row < n && column < n).then_some((cell, row * n + column))
        })
    };
    moves.flat_map(from_every_cell).collect()
}
