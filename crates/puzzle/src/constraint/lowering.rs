//! The vocabulary in which markings and rules state their constraints.
//!
//! They speak of face values, and the constraints of the numbers from 1 that stand for those. So
//! nothing past this point knows that the values of a puzzle may start at 0.
//!
//! A certificate's formula is rebuilt from these constraints when it is verified. So what an
//! existing marking lowers to, and in which order, must never change; a search that wants more,
//! such as implied sums, derives it by itself.

use std::{collections::HashMap, ops::RangeInclusive, sync::Arc};

use super::{Automaton, Clause, Constraint, Lowered, Relation, Statement, Sum};
use crate::{Cell, Shape, Value};

/// Collects constraints, and labels each with the source that is being lowered.
pub(crate) struct Lowering {
    cells: usize,
    /// The face values of the cells, and of each hidden variable.
    faces: RangeInclusive<i64>,
    hidden: Vec<RangeInclusive<i64>>,
    source: &'static str,
    pub(super) marking: Option<usize>,
    lowered: Vec<Lowered>,
    /// What has been stated for each flag that is being defined, the innermost last.
    pub(super) conditions: Vec<Vec<Constraint>>,
    /// The flags that say whether a variable has one of some values.
    pub(super) memberships: HashMap<(Cell, Vec<Value>), Cell>,
    /// The flags that say whether two cells are equal, each with the marking that last defined it.
    pub(super) equalities: HashMap<[Cell; 2], (Cell, Option<usize>)>,
}

impl Lowering {
    pub(crate) fn new(shape: &Shape) -> Self {
        Self {
            cells: shape.cell_count(),
            faces: shape.lowest()..=shape.highest(),
            hidden: Vec::new(),
            source: "",
            marking: None,
            lowered: Vec::new(),
            conditions: Vec::new(),
            memberships: HashMap::new(),
            equalities: HashMap::new(),
        }
    }

    /// Says where the constraints that follow come from.
    pub(crate) fn begin(&mut self, source: &'static str, marking: Option<usize>) {
        (self.source, self.marking) = (source, marking);
        // A marking's constraints define all its hidden variables, so that it can be taken alone.
        self.memberships.clear();
    }

    pub(crate) fn finish(self) -> Statement {
        let hidden = self.hidden.into_iter().map(|faces| faces.count()).collect();
        let mut equalities: Vec<_> = self.equalities.iter().map(|(&it, of)| (it, of.0)).collect();
        equalities.sort_unstable();
        Statement { lowered: self.lowered, hidden, equalities }
    }

    /// The face values of a cell or a hidden variable.
    pub(crate) fn range(&self, cell: Cell) -> RangeInclusive<i64> {
        cell.index().checked_sub(self.cells).map_or(&self.faces, |it| &self.hidden[it]).clone()
    }

    /// The value of `cell` is one that `allows` is true of.
    pub(crate) fn allow(&mut self, cell: Cell, allows: impl Fn(i64) -> bool) {
        self.state(Constraint::Allowed { cell, values: self.values(cell, allows) });
    }

    /// The `cells`, none of which is listed twice, hold different values. All have the same range.
    pub(crate) fn distinct(&mut self, cells: &[Cell]) {
        if cells.len() > 1 {
            self.state(Constraint::Distinct(cells.to_vec()));
        }
    }

    /// The values of the two cells of each pair are ones that `allows` is true of.
    pub(crate) fn relate(
        &mut self,
        pairs: impl IntoIterator<Item = [Cell; 2]>,
        allows: impl Fn(i64, i64) -> bool + Send + Sync + 'static,
    ) {
        let allows = Arc::new(allows);
        for cells in pairs {
            if cells[0] == cells[1] {
                self.allow(cells[0], |value| allows(value, value));
            } else {
                let (shifts, allows) = (cells.map(|cell| self.shift(cell)), allows.clone());
                self.state(Constraint::Relation(Relation { cells, shifts, allows }));
            }
        }
    }

    /// The values of the cells, each times its weight, add up to `total`.
    pub(crate) fn weighted_sum(
        &mut self,
        terms: impl IntoIterator<Item = (Cell, i64)>,
        total: i64,
    ) {
        let mut sum = Sum::new(terms, total);
        sum.total -= sum.terms().map(|(cell, weight)| weight * self.shift(cell)).sum::<i64>();
        self.state(Constraint::Sum(sum));
    }

    /// The values of `cells` add up to `total`.
    pub(crate) fn sum(&mut self, cells: &[Cell], total: i64) {
        self.weighted_sum(cells.iter().map(|&cell| (cell, 1)), total);
    }

    /// The values of `left` add up to the same as those of `right`.
    pub(crate) fn equal_sums(&mut self, left: &[Cell], right: &[Cell]) {
        let (left, right) = (left.iter().map(|&cell| (cell, 1)), right.iter());
        self.weighted_sum(left.chain(right.map(|&cell| (cell, -1))), 0);
    }

    /// The values of the cells, each times its weight, add up to one of the `totals`.
    pub(crate) fn sum_within(
        &mut self,
        terms: impl IntoIterator<Item = (Cell, i64)>,
        totals: RangeInclusive<i64>,
    ) {
        let sum = Sum::new(terms, 0);
        let shift: i64 = sum.terms().map(|(cell, weight)| weight * self.shift(cell)).sum();
        let totals = totals.start().saturating_sub(shift)..=totals.end().saturating_sub(shift);
        self.state(Constraint::Automaton(sum.within(totals, |cell| self.range(cell).count())));
    }

    /// The values of `cells` are accepted by the automaton that [`Automaton::new`] describes.
    pub(crate) fn automaton(
        &mut self,
        cells: &[Cell],
        step: impl Fn(usize, [i64; 2], i64) -> Option<[i64; 2]> + Send + Sync + 'static,
        is_final: impl Fn([i64; 2]) -> bool + Send + Sync + 'static,
    ) {
        let shifts: Vec<i64> = cells.iter().map(|&cell| self.shift(cell)).collect();
        let step = move |index, state, number| step(index, state, number + shifts[index]);
        self.state(Constraint::Automaton(Automaton::new(cells.to_vec(), step, is_final)));
    }

    /// One of these variables has the value that it comes with.
    pub(crate) fn any(&mut self, options: impl IntoIterator<Item = (Cell, i64)>) {
        let literal =
            |(cell, face)| Some((cell, *self.values(cell, |it| it == face).first()?, true));
        let clause = Clause::new(options.into_iter().filter_map(literal));
        self.state(Constraint::Clause(clause));
    }

    /// A new hidden variable. The caller sees to it that the cells determine it.
    pub(crate) fn hide(&mut self, faces: RangeInclusive<i64>) -> Cell {
        assert!(faces.clone().count() <= crate::MAX_SIZE, "a hidden variable has too many values");
        self.hidden.push(faces);
        Cell::from_index(self.cells + self.hidden.len() - 1)
    }

    /// The values of `cell` whose faces pass `test`.
    pub(super) fn values(&self, cell: Cell, test: impl Fn(i64) -> bool) -> Vec<Value> {
        let passing = self.range(cell).enumerate().filter(|&(_, face)| test(face));
        passing.map(|(index, _)| Value::from_index(index)).collect()
    }

    /// Demands `constraint`, or makes it a part of the flag that is being defined.
    pub(super) fn state(&mut self, constraint: Constraint) {
        let Self { source, marking, .. } = *self;
        match self.conditions.last_mut() {
            Some(condition) => condition.push(constraint),
            None => self.lowered.push(Lowered { source, marking, constraint }),
        }
    }

    /// What has to be added to the number of a value of `cell` to give its face.
    fn shift(&self, cell: Cell) -> i64 {
        self.range(cell).start() - 1
    }
}
