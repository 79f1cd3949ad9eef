//! Gathers what the rules and all the markings of a board ask, and lowers it to constraints.

use std::collections::HashSet;

use super::{Form, Marking, Setting, kinds::dots, neighbours, setting::ascending};
use crate::{
    Cell, Rule, Rules, Shape, Value,
    constraint::{Lowering, Statement},
};

impl Setting {
    pub(crate) fn new(shape: &Shape, markings: &[Marking]) -> Self {
        let mut marked = HashSet::new();
        for marking in markings {
            let (kind, cells) = (marking.kind, marking.cells());
            match kind.form() {
                Form::Cell => marked.extend(cells.iter().map(|&cell| (kind.key(), [cell, cell]))),
                Form::Pair => marked.extend([(kind.key(), ascending([cells[0], cells[1]]))]),
                _ => {}
            }
        }
        let black_dots = markings.iter().filter(|it| it.kind.key() == dots::RATIO.key);
        Self {
            shape: shape.clone(),
            marked,
            ratios: dots::ratios_of(black_dots.map(|it| &it.drawn)),
        }
    }

    /// Whether `rules` say something of side neighbours, which no house or link can.
    pub(crate) fn binds_neighbours(rules: Rules) -> bool {
        neighbours::in_force(rules).next().is_some()
    }

    /// The constraints of the `partial` houses, of the shape's rules and then of `markings`.
    pub(crate) fn lower(
        &self,
        partial: &[(&'static str, Vec<Cell>)],
        markings: &[Marking],
    ) -> Statement {
        let mut lowering = Lowering::new(&self.shape);
        for (name, cells) in partial {
            lowering.begin(name, None);
            lowering.distinct(cells);
        }
        neighbours::lower(self, &mut lowering);
        for (index, marking) in markings.iter().enumerate() {
            lowering.begin(marking.kind.key(), Some(index));
            marking.lower(self, &mut lowering);
        }
        lowering.finish()
    }

    /// The first rule between side neighbours that two of `cells` break. Cells may be empty.
    pub(crate) fn broken_between(&self, cells: &[Option<Value>]) -> Option<(Rule, [Cell; 2])> {
        neighbours::first_broken(self, cells)
    }
}
