//! What the rule of a marking can see besides the marking itself.

use std::collections::HashSet;

use super::{Form, Marking, MarkingKind, kind::Definition, kinds::dots, neighbours};
use crate::{
    Cell, Rule, Rules, Shape, Value,
    constraint::{Lowered, Lowering},
};

/// The shape of a puzzle, and where its markings stand.
///
/// Some markings lift a rule by their presence: a dot lifts a negative rule from its two cells, and
/// a minimum need not be lower than the minimum beside it.
pub(crate) struct Setting {
    pub(super) shape: Shape,
    /// The kind and the cells, ascending, of each marking on two cells. A marked cell is a pair
    /// with itself.
    marked: HashSet<(MarkingKind, [Cell; 2])>,
    /// The ratios that the negative rule forbids.
    pub(super) ratios: Vec<i64>,
}

impl Setting {
    pub(crate) fn new(shape: &Shape, markings: &[Marking]) -> Self {
        let mut marked = HashSet::new();
        for Marking { kind, cells, .. } in markings {
            match kind.form() {
                Form::Cell => marked.extend(cells.iter().map(|&cell| (*kind, [cell, cell]))),
                Form::Pair => marked.extend([(*kind, ascending([cells[0], cells[1]]))]),
                _ => {}
            }
        }
        Self { shape: shape.clone(), marked, ratios: dots::ratios_in(markings) }
    }

    /// Whether `rules` say something of side neighbours, which no house or link can.
    pub(crate) fn binds_neighbours(rules: Rules) -> bool {
        neighbours::in_force(rules).next().is_some()
    }

    /// N, as a number that the values of cells compare with.
    pub(super) fn size(&self) -> i64 {
        self.shape.size() as i64
    }

    /// Whether a marking of this kind joins the two `cells`.
    pub(super) fn has(&self, kind: &'static Definition, cells: [Cell; 2]) -> bool {
        self.marked.contains(&(MarkingKind(kind), ascending(cells)))
    }

    /// The constraints of the shape's rules and then those of `markings`.
    pub(crate) fn lower(&self, markings: &[Marking]) -> Vec<Lowered> {
        let mut lowering = Lowering::new(self.shape.size());
        for (name, cells) in crate::houses::partial_houses(&self.shape) {
            lowering.begin(name, None);
            lowering.distinct(&cells);
        }
        neighbours::lower(self, &mut lowering);
        for (index, marking) in markings.iter().enumerate() {
            lowering.begin(marking.kind.key(), Some(index));
            (marking.kind.0.lower)(marking, self, &mut lowering);
        }
        lowering.finish()
    }

    /// The first rule between side neighbours that two of `cells` break. Cells may be empty.
    pub(crate) fn broken_between(&self, cells: &[Option<Value>]) -> Option<(Rule, [Cell; 2])> {
        neighbours::first_broken(self, cells)
    }
}

fn ascending([a, b]: [Cell; 2]) -> [Cell; 2] {
    [a.min(b), a.max(b)]
}

/// Grids with a value in every cell, as the rule of a marking reads them.
pub(crate) struct Filled<'a> {
    pub(crate) setting: &'a Setting,
    pub(crate) cells: &'a [Option<Value>],
}

impl Filled<'_> {
    /// Whether the grids obey `marking`.
    pub(crate) fn obeys(&self, marking: &Marking) -> bool {
        (marking.kind.0.holds)(marking, self)
    }

    pub(super) fn value(&self, cell: Cell) -> i64 {
        self.cells[cell.index()].map_or(0, |value| value.number().into())
    }

    pub(super) fn values(&self, cells: &[Cell]) -> Vec<i64> {
        cells.iter().map(|&cell| self.value(cell)).collect()
    }

    pub(super) fn sum(&self, cells: &[Cell]) -> i64 {
        cells.iter().map(|&cell| self.value(cell)).sum()
    }
}
