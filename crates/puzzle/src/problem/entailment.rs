//! Finds the constraints that are *entailed*: that no way to fill the domains and houses can break.

use std::collections::BTreeSet;

use super::Problem;
use crate::{Automaton, Cell, Constraint, Sum, bits};

/// An automaton with more states than this after some cell is taken to be live.
const MAX_STATES: usize = 256;

impl Problem {
    /// Forgets the constraints that have nothing left to say.
    pub(crate) fn drop_entailed(&mut self) {
        let mut live = std::mem::take(&mut self.live);
        live.retain(|&index| !self.entails(&self.lowered()[index as usize].constraint));
        self.live = live;
    }

    fn entails(&self, constraint: &Constraint) -> bool {
        let any_value = |cell| self.of(cell).next().expect("every variable has a candidate");
        match constraint {
            Constraint::Allowed { cell, values } => {
                self.of(*cell).all(|value| values.binary_search(&value).is_ok())
            }
            Constraint::Distinct(cells) => cells.iter().enumerate().all(|(index, &b)| {
                let are_apart = |a| bits::first_common(self.set(a), self.set(b)).is_none();
                cells[..index].iter().all(|&a| are_apart(a) || self.are_peers(a, b))
            }),
            Constraint::Relation(relation) => {
                let [first, second] = relation.cells;
                let holds = |a, b| relation.allows(a, b) || a == b && self.are_peers(first, second);
                self.of(first).all(|a| self.of(second).all(|b| holds(a, b)))
            }
            Constraint::Sum(sum) => self.settles(sum),
            Constraint::Automaton(automaton) => self.always_accepts(automaton),
            Constraint::Clause(clause) => clause.literals().any(|(cell, value, holds)| {
                self.contains(cell, value) == holds && (!holds || self.count(cell) == 1)
            }),
            Constraint::Connected(area) => {
                area.cells.iter().all(|&cell| self.has_one_of(cell, &area.values).is_some())
                    && constraint.is_met(any_value)
            }
        }
    }

    /// Whether `sum` comes out right because its open cells have one weight and have to use up their
    /// candidates, as those of a whole house do.
    fn settles(&self, sum: &Sum) -> bool {
        let number = |value: crate::Value| i64::from(value.number());
        let fixed =
            sum.terms().filter_map(|(cell, weight)| Some(weight * number(self.fixed(cell)?)));
        let (open, weights): (Vec<Cell>, BTreeSet<i64>) =
            sum.terms().filter(|&(cell, _)| self.fixed(cell).is_none()).unzip();
        let values: BTreeSet<i64> = open.iter().flat_map(|&it| self.of(it).map(number)).collect();
        let rest = weights.first().map_or(0, |weight| weight * values.iter().sum::<i64>());
        weights.len() <= 1
            && values.len() == open.len()
            && fixed.sum::<i64>() + rest == sum.total
            && open
                .iter()
                .enumerate()
                .all(|(i, &b)| open[..i].iter().all(|&a| self.are_peers(a, b)))
    }

    fn always_accepts(&self, automaton: &Automaton) -> bool {
        let mut cells = automaton.cells().iter().enumerate();
        let last = cells.try_fold(BTreeSet::from([Automaton::START]), |states, (index, &cell)| {
            let steps = states.iter().flat_map(|&state| self.of(cell).map(move |it| (state, it)));
            let next: Option<BTreeSet<_>> =
                steps.map(|(state, value)| automaton.step(index, state, value)).collect();
            next.filter(|states| states.len() <= MAX_STATES)
        });
        last.is_some_and(|states| states.into_iter().all(|state| automaton.is_final(state)))
    }
}
