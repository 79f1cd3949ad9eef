//! What the rule of a marking can see besides the marking itself.

use std::{collections::HashSet, ops::RangeInclusive};

use crate::{Cell, Rule, Shape, Value};

/// The shape of a puzzle, and where its markings stand.
///
/// Some markings lift a rule by their presence: a dot lifts a negative rule from its two cells, and
/// a minimum need not be lower than the minimum beside it.
pub(crate) struct Setting {
    pub(super) shape: Shape,
    /// The key and the cells, ascending, of each marking on two cells. A marked cell is a pair
    /// with itself.
    pub(super) marked: HashSet<(&'static str, [Cell; 2])>,
    /// The ratios that the negative rule forbids.
    pub(super) ratios: Vec<i64>,
}

impl Setting {
    /// The values that cells take.
    pub(super) fn faces(&self) -> RangeInclusive<i64> {
        self.shape.lowest()..=self.shape.highest()
    }

    /// Whether no value repeats in a row or column.
    pub(super) fn has_lines(&self) -> bool {
        !self.shape.rules().contains(Rule::Raw)
    }

    /// Whether the cells of this row, column or region hold each of the values 1 to N.
    pub(super) fn is_full(&self, cells: &[Cell]) -> bool {
        self.has_lines() && self.faces() == (1..=cells.len() as i64)
    }

    /// Whether a marking with this `key` joins the two `cells`.
    pub(super) fn has(&self, key: &'static str, cells: [Cell; 2]) -> bool {
        self.marked.contains(&(key, ascending(cells)))
    }
}

pub(super) fn ascending([a, b]: [Cell; 2]) -> [Cell; 2] {
    [a.min(b), a.max(b)]
}

/// Grids with a value in every cell, as the rule of a marking reads them.
pub(crate) struct Filled<'a> {
    pub(crate) setting: &'a Setting,
    pub(crate) cells: &'a [Option<Value>],
}

impl Filled<'_> {
    pub(super) fn value(&self, cell: Cell) -> i64 {
        self.cells[cell.index()].map_or(0, |value| self.setting.shape.face(value))
    }

    pub(super) fn values(&self, cells: &[Cell]) -> Vec<i64> {
        cells.iter().map(|&cell| self.value(cell)).collect()
    }

    pub(super) fn sum(&self, cells: &[Cell]) -> i64 {
        cells.iter().map(|&cell| self.value(cell)).sum()
    }
}
