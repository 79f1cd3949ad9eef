//! The clauses for the kinds of constraint that markings lower to.

use sudoku_dimacs::{Halted, Lit};
use sudoku_puzzle::{Automaton, Cell, Constraint, Relation, Sum, Value};

use super::encoder::Encoder;

/// Up to this N, a cage lists its sets of values, of which there are then at most 526.
const MAX_SIZE_FOR_SETS: usize = 16;

impl Encoder<'_> {
    pub(super) fn constraint(&mut self, constraint: &Constraint) -> Result<(), Halted> {
        match constraint {
            Constraint::Allowed { cell, values } => {
                let mut others = self.values(*cell).filter(|value| !values.contains(value));
                others.try_for_each(|value| self.clause([!self.holds(*cell, value)]))
            }
            Constraint::Distinct(cells) => self.distinct(cells),
            Constraint::Relation(relation) => self.relation(relation),
            Constraint::Sum(sum) if self.is_cage(sum) => self.cage(&sum.cells, sum.total),
            Constraint::Sum(sum) => self.automaton(&partial_sums(sum)),
            Constraint::Automaton(automaton) => self.automaton(automaton),
            Constraint::Clause(clause) => {
                let lit = |(cell, value, holds): (_, _, bool)| {
                    if holds { self.holds(cell, value) } else { !self.holds(cell, value) }
                };
                self.clause(clause.literals().map(lit).collect::<Vec<_>>())
            }
            Constraint::Connected(area) => self.area(area),
        }
    }

    /// The support encoding: each value of either cell needs a value of the other that goes with it.
    fn relation(&mut self, relation: &Relation) -> Result<(), Halted> {
        let [first, second] = relation.cells;
        for index in 0..self.board.width(first).max(self.board.width(second)) {
            let value = Value::from_index(index);
            if index < self.board.width(first) {
                let after = self.values(second).filter(|&other| relation.allows(value, other));
                let after: Vec<Lit> = after.map(|other| self.holds(second, other)).collect();
                self.implies_any(self.holds(first, value), after)?;
            }
            if index < self.board.width(second) {
                let before = self.values(first).filter(|&other| relation.allows(other, value));
                let before: Vec<Lit> = before.map(|other| self.holds(first, other)).collect();
                self.implies_any(self.holds(second, value), before)?;
            }
        }
        Ok(())
    }

    /// Whether `sum` simply adds up cells that one house or one constraint keeps distinct.
    fn is_cage(&self, sum: &Sum) -> bool {
        let board = self.board;
        let distinct = board.constraints().iter().filter_map(|it| match &it.constraint {
            Constraint::Distinct(cells) => Some(&cells[..]),
            _ => None,
        });
        let mut groups = board.houses().map(|house| board.cells_of(house)).chain(distinct);
        board.size() <= MAX_SIZE_FOR_SETS
            && sum.terms().all(|(cell, weight)| weight == 1 && cell.index() < board.cells().len())
            && groups.any(|group| sum.cells.iter().all(|cell| group.contains(cell)))
    }

    /// Distinct `cells` hold one of the sets of values that have the sum `total`. There is a variable
    /// for each such set, and one for each value that says whether it is among the cells.
    fn cage(&mut self, cells: &[Cell], total: i64) -> Result<(), Halted> {
        let values = self.board.values();
        let has = |set: u32, value: Value| set >> value.index() & 1 == 1;
        let sum = |set: u32| -> i64 {
            values.clone().filter(|&it| has(set, it)).map(|it| i64::from(it.number())).sum()
        };
        let fits = |&set: &u32| set.count_ones() as usize == cells.len() && sum(set) == total;
        let sets: Vec<u32> = (0..1 << values.len()).filter(fits).collect();

        let (is_chosen, is_present) = (self.fresh(sets.len()), self.fresh(values.len()));
        self.clause(is_chosen.iter().copied())?;
        for (value, present) in values.clone().zip(is_present) {
            let places = self.places(cells, value);
            places.iter().try_for_each(|&place| self.implies_any(place, [present]))?;
            self.implies_any(present, places)?;
            for (fact, is_member) in [(present, true), (!present, false)] {
                let agreeing =
                    sets.iter().zip(&is_chosen).filter(|it| has(*it.0, value) == is_member);
                let agreeing = agreeing.map(|(_, &chosen)| chosen);
                agreeing.clone().try_for_each(|chosen| self.implies_any(chosen, [fact]))?;
                self.implies_any(fact, agreeing)?;
            }
        }
        Ok(())
    }
}

/// The automaton whose state is the sum so far.
fn partial_sums(sum: &Sum) -> Automaton {
    let (weights, total) = (sum.weights.clone(), sum.total);
    Automaton::new(
        sum.cells.clone(),
        move |index, [partial, _], value| Some([partial + weights[index] * value, 0]),
        move |[partial, _]| partial == total,
    )
}
