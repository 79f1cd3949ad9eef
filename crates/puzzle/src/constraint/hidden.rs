//! Hidden variables: flags that say whether something holds, and numbers worked out from cells.
//!
//! Each is *defined*: the cells determine its value. So hidden variables change no count, and a
//! definition holds always, even where it is made for a condition that turns out false.

use std::sync::Arc;

use super::{Automaton, Clause, Constraint, Lowering, Sum, clause::Literal};
use crate::{Cell, Value};

/// The state of an automaton that has rejected, and only has to read its flag.
const REJECTED: [i64; 2] = [i64::MIN; 2];

type Step = dyn Fn(usize, [i64; 2], i64) -> Option<[i64; 2]> + Send + Sync;

impl Lowering {
    /// A hidden variable that is 1 if all that `condition` states holds, and else 0.
    pub(crate) fn flag(&mut self, condition: impl FnOnce(&mut Self)) -> Cell {
        self.conditions.push(Vec::new());
        condition(self);
        let parts = self.conditions.pop().expect("it was pushed above");
        self.define(|to| {
            let parts = parts.into_iter().flat_map(in_pairs);
            match parts.map(|part| to.reify(part)).collect::<Vec<_>>()[..] {
                [only] => only,
                ref flags => {
                    let all = to.hide(0..=1);
                    to.equate_with_any(is(all, false), flags.iter().map(|&flag| is(flag, false)));
                    all
                }
            }
        })
    }

    /// A flag that says whether two cells are equal. All markings get the same one, so that what a
    /// search learns of it in one serves the others. Each defines it, so that it can be taken alone.
    pub(crate) fn same(&mut self, [a, b]: [Cell; 2]) -> Cell {
        let cells = [a.min(b), a.max(b)];
        let flag = match self.equalities.get(&cells) {
            Some(&(flag, marking)) if marking == self.marking => return flag,
            Some(&(flag, _)) => flag,
            None => self.hide(0..=1),
        };
        self.equalities.insert(cells, (flag, self.marking));
        for value in self.values(a, |_| true) {
            let has = |cell, holds| (cell, value, holds);
            for (first, second, is_same) in
                [(false, false, true), (false, true, false), (true, false, false)]
            {
                let clause = Clause::new([has(a, first), has(b, second), is(flag, is_same)]);
                self.define(|to| to.state(Constraint::Clause(clause)));
            }
        }
        flag
    }

    /// A hidden variable for the weighted sum of `terms`.
    pub(crate) fn total(&mut self, terms: impl IntoIterator<Item = (Cell, i64)>) -> Cell {
        let sum = Sum::new(terms, 0);
        let (least, greatest) = sum.terms().fold((0, 0), |(least, greatest), (cell, weight)| {
            let [a, b] = <[i64; 2]>::from(self.range(cell).into_inner()).map(|it| it * weight);
            (least + a.min(b), greatest + a.max(b))
        });
        let total = self.hide(least..=greatest);
        self.define(|to| to.weighted_sum(sum.terms().chain([(total, -1)]), 0));
        total
    }

    /// A hidden variable for what `function` makes of the values of a few `cells`.
    pub(crate) fn function(&mut self, cells: &[Cell], function: impl Fn(&[i64]) -> i64) -> Cell {
        let (results, step) = self.tabulate(cells, &function);
        let (least, greatest) = (results.iter().min(), results.iter().max());
        let result = self.hide(*least.unwrap_or(&0)..=*greatest.unwrap_or(&0));
        let (last, read) = (cells.len(), [cells, &[result]].concat());
        let step = move |index, state: [i64; 2], face| match index == last {
            true => (results[state[0] as usize] == face).then_some([0, 0]),
            false => step(index, state, face),
        };
        self.define(|to| to.automaton(&read, step, |_| true));
        result
    }

    /// The values of a few `cells` are ones that `allows` is true of.
    pub(crate) fn table(&mut self, cells: &[Cell], allows: impl Fn(&[i64]) -> bool) {
        let (is_allowed, step) = self.tabulate(cells, &allows);
        let is_final = move |state: [i64; 2]| is_allowed[state[0] as usize];
        match *cells {
            [cell] => self.allow(cell, |a| step(0, Automaton::START, a).is_some_and(&is_final)),
            [first, second] => self.relate([[first, second]], move |a, b| {
                step(0, Automaton::START, a).and_then(|it| step(1, it, b)).is_some_and(&is_final)
            }),
            _ => self.automaton(cells, step, is_final),
        }
    }

    /// What `function` gives for each combination of values of `cells`, and the step of an automaton
    /// that ends in the index of the combination that it has read.
    fn tabulate<T>(&self, cells: &[Cell], function: &dyn Fn(&[i64]) -> T) -> (Vec<T>, Box<Step>) {
        let ranges = cells.iter().map(|&cell| self.range(cell).into_inner());
        let digits: Vec<(i64, i64)> = ranges.map(|(low, high)| (low, high - low + 1)).collect();
        let mut faces = vec![0; cells.len()];
        let results = (0..digits.iter().map(|it| it.1).product()).map(|mut index: i64| {
            for (face, (lowest, count)) in faces.iter_mut().zip(&digits).rev() {
                (*face, index) = (lowest + index % count, index / count);
            }
            function(&faces)
        });
        (
            results.collect(),
            Box::new(move |place: usize, [index, _]: [i64; 2], face: i64| {
                Some([index * digits[place].1 + face - digits[place].0, 0])
            }),
        )
    }

    /// States a definition, which is no part of any condition.
    fn define<T>(&mut self, definition: impl FnOnce(&mut Self) -> T) -> T {
        let conditions = std::mem::take(&mut self.conditions);
        let defined = definition(self);
        self.conditions = conditions;
        defined
    }

    /// A flag for one `constraint`.
    fn reify(&mut self, constraint: Constraint) -> Cell {
        if let Constraint::Allowed { cell, values } = &constraint
            && let Some(&known) = self.memberships.get(&(*cell, values.clone()))
        {
            return known;
        }
        let flag = self.hide(0..=1);
        let automaton = match constraint {
            Constraint::Allowed { cell, values } => {
                self.equate_with_any(is(flag, true), values.iter().map(|&it| (cell, it, true)));
                let others = (0..self.range(cell).count()).map(Value::from_index);
                let others = others.filter(|it| !values.contains(it)).map(|it| (cell, it, true));
                self.state(Constraint::Clause(Clause::new(others.chain([is(flag, true)]))));
                self.memberships.insert((cell, values), flag);
                return flag;
            }
            Constraint::Clause(clause) => {
                self.equate_with_any(is(flag, true), clause.literals());
                return flag;
            }
            Constraint::Relation(relation) => relation.automaton(),
            Constraint::Sum(sum) => sum.automaton(|cell| self.range(cell).count()),
            Constraint::Automaton(automaton) => automaton,
            Constraint::Distinct(_) | Constraint::Connected(_) => {
                unreachable!("distinct cells come in pairs, and an area is never a condition")
            }
        };
        self.state(Constraint::Automaton(with_flag(automaton, flag)));
        flag
    }

    /// `whole` is true exactly if one of the `parts` is.
    fn equate_with_any(&mut self, whole: Literal, parts: impl Iterator<Item = Literal> + Clone) {
        let not = |(cell, value, holds): Literal| (cell, value, !holds);
        for part in parts.clone() {
            self.state(Constraint::Clause(Clause::new([not(part), whole])));
        }
        self.state(Constraint::Clause(Clause::new(parts.chain([not(whole)]))));
    }
}

/// The literal that says that `flag` has this `truth`.
pub(super) fn is(flag: Cell, truth: bool) -> Literal {
    (flag, Value::from_index(truth.into()), true)
}

/// The same demand without a `Distinct`, for which no small automaton exists.
fn in_pairs(constraint: Constraint) -> Vec<Constraint> {
    let Constraint::Distinct(cells) = constraint else { return vec![constraint] };
    let pairs = (0..cells.len()).flat_map(|i| (0..i).map(move |j| [j, i]));
    let differ = |pair: [usize; 2]| super::Relation {
        cells: pair.map(|index| cells[index]),
        shifts: [0; 2],
        allows: Arc::new(|a, b| a != b),
    };
    pairs.map(differ).map(Constraint::Relation).collect()
}

/// The automaton that reads `flag` after the cells of `automaton`, and accepts if it tells the truth.
fn with_flag(automaton: Automaton, flag: Cell) -> Automaton {
    let (last, cells) = (automaton.cells().len(), [automaton.cells(), &[flag]].concat());
    let step = move |index, state, number: i64| {
        if index == last {
            let holds = state != REJECTED && automaton.is_final(state);
            return (number == 1 + i64::from(holds)).then_some(Automaton::START);
        }
        let value = Value::from_index(number as usize - 1);
        let next = (state != REJECTED).then(|| automaton.step(index, state, value)).flatten();
        Some(next.unwrap_or(REJECTED))
    };
    Automaton::new(cells, step, |_| true)
}
