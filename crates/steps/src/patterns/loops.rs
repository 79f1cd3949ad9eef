//! Unique rectangles and longer loops: cells in which two values could change places, because each
//! house that the loop enters has one cell of either parity.

use std::ops::ControlFlow;

use sudoku_puzzle::{Cell, Value, bits};

use super::{
    deadly::{Deadly, bound_cells},
    subsets::each_choice,
};
use crate::{
    Rating, Technique,
    grid::{Grid, sorted},
    hint::{Hint, first},
    layout::{Group, Unit},
};

/// The most cells of a loop: two in each row of a 9x9.
const MAX_LENGTH: usize = 18;
/// The largest set of type 3.
const MAX_SET: usize = 4;

struct Search<'a> {
    grid: &'a Grid,
    value_sets: &'a [u64],
    is_bound: Vec<bool>,
    pair: u64,
    path: Vec<Cell>,
    /// For each unit, whether the path has a cell in it at an even place, and at an odd one.
    entered: Vec<[bool; 2]>,
    /// The easiest hint so far, with its type.
    best: Option<((Rating, usize), Hint)>,
}

/// The easiest of all loops that remove something.
pub(crate) fn find(grid: &Grid) -> Option<Hint> {
    let (value_sets, is_bound) = (&grid.value_sets()?, bound_cells(grid));
    let entered = vec![[false; 2]; grid.origins.len()];
    let mut search =
        Search { grid, value_sets, is_bound, pair: 0, path: Vec::new(), entered, best: None };
    for start in grid.empty_cells().filter(|&cell| grid.in_cell(cell).len() == 2) {
        search.pair = value_sets[start.index()];
        search.visit(start, 0, 0);
    }
    search.best.map(|(_, hint)| hint)
}

impl Search<'_> {
    fn values(&self) -> [Value; 2] {
        [self.pair.trailing_zeros(), self.pair.ilog2()].map(|bit| Value::from_index(bit as usize))
    }

    /// Goes on to `cell`. So far, `guarded` cells have other values, which are `extra`.
    fn visit(&mut self, cell: Cell, guarded: usize, extra: u64) {
        let (grid, parity) = (self.grid, self.path.len() % 2);
        let (units, own) =
            (&grid.units_of[cell.index()], self.value_sets[cell.index()] & !self.pair);
        let (guarded, extra) = (guarded + usize::from(own != 0), extra | own);
        // A loop is sought from the first of its cells that has only the pair.
        let is_known = own == 0 && self.path.first().is_some_and(|&start| cell < start);
        if is_known
            || guarded > 2 && extra.count_ones() > 1
            || self.path.len() == MAX_LENGTH
            || self.is_bound[cell.index()]
            || units.iter().any(|&unit| self.entered[unit][parity])
            || self.path.contains(&cell)
        {
            return;
        }
        self.path.push(cell);
        units.iter().for_each(|&unit| self.entered[unit][parity] = true);
        if self.path.len() >= 4 && parity == 1 && self.is_closed() {
            self.use_loop();
        } else {
            for &unit in units {
                if self.entered[unit][1 - parity] {
                    continue;
                }
                for &candidate in grid.members(grid.group(unit, self.values()[0])) {
                    if self.value_sets[grid.cell(candidate).index()] & self.pair == self.pair {
                        self.visit(grid.cell(candidate), guarded, extra);
                    }
                }
            }
        }
        units.iter().for_each(|&unit| self.entered[unit][parity] = false);
        self.path.pop();
    }

    /// Whether swapping the two values along the path would break no unit.
    fn is_closed(&self) -> bool {
        let grid = self.grid;
        let is_kept = |&unit: &Unit| {
            let is_alone = |value| grid.count(grid.group(unit, value)) == 1;
            self.entered[unit] == [true; 2] || self.values().into_iter().all(is_alone)
        };
        self.path.iter().all(|cell| grid.units_of[cell.index()].iter().all(is_kept))
    }

    fn use_loop(&mut self) {
        let (grid, values) = (self.grid, self.values());
        let (technique, tenths) = match self.path.len() {
            4 => (Technique::UniqueRectangle, 0),
            6 => (Technique::UniqueLoop, 0),
            8 => (Technique::UniqueLoop, 1),
            _ => (Technique::UniqueLoop, 4),
        };
        let candidates = self.path.iter().flat_map(|&cell| grid.in_cell(cell)).copied();
        let guardians = sorted(candidates.filter(|&it| !values.contains(&grid.value(it))));
        let (rating, value_sets) = (technique.rating().plus(tenths), self.value_sets);
        if guardians.is_empty() || self.best.as_ref().is_some_and(|best| best.0 <= (rating, 1)) {
            return;
        }
        let deadly = Deadly { grid, value_sets, technique, rating, cells: &self.path, guardians };
        let mut hints = vec![(1, deadly.in_one_cell()), (2, deadly.of_one_value())];
        if deadly.guarded().len() == 2 {
            let fewest = deadly.guardian_values().count_ones() as usize;
            for unit in deadly.shared_units() {
                let (empty, is_house) =
                    (grid.empty_in(unit).count(), grid.houses().contains(&unit));
                for size in (fewest..=MAX_SET).filter(|&size| fewest > 1 && 2 * size <= empty) {
                    hints.push((3, deadly.in_naked_set(unit, size)));
                    if is_house && 2 * size < empty {
                        hints.push((3, in_hidden_set(&deadly, values, unit, size)));
                    }
                }
                hints.extend(is_house.then(|| (4, with_locked_value(&deadly, values, unit))));
            }
        }
        for (kind, hint) in hints.into_iter().filter_map(|(kind, hint)| Some((kind, hint?))) {
            if self.best.as_ref().is_none_or(|best| (hint.rating, kind) < best.0) {
                self.best = Some(((hint.rating, kind), hint));
            }
        }
    }
}

/// Type 3: only one of the two guarded cells can take a value of the `pair`, so they count as one
/// place in a hidden set of `size` values.
fn in_hidden_set(deadly: &Deadly<'_>, pair: [Value; 2], house: Unit, size: usize) -> Option<Hint> {
    let (grid, guarded) = (deadly.grid, deadly.guarded());
    let others: Vec<Cell> = grid.empty_in(house).filter(|cell| !guarded.contains(cell)).collect();
    let places = |group: Group| {
        let has = |cell: Cell| deadly.value_sets[cell.index()] >> grid.value_of(group).index() & 1;
        others.iter().enumerate().map(|(index, &cell)| has(cell) << index).sum::<u64>()
    };
    let is_apart = |&group: &Group| {
        grid.count(group) > 0
            && grid.members(group).iter().all(|&it| others.contains(&grid.cell(it)))
    };
    let sets: Vec<_> = grid.groups_in(house).filter(is_apart).map(|it| (it, places(it))).collect();
    let mut chosen = pair.map(|value| grid.group(house, value)).to_vec();
    let union = places(chosen[0]) | places(chosen[1]);
    first(|found| {
        each_choice(&sets, (size - 2, size - 1), union, &mut chosen, &mut |groups, set| {
            let cells: Vec<Cell> = bits::ones(set).map(|index| others[index]).collect();
            let values: Vec<Value> = groups.iter().map(|&it| grid.value_of(it)).collect();
            let mut removed = sorted(cells.iter().flat_map(|&cell| grid.in_cell(cell)).copied());
            removed.retain(|&it| !values.contains(&grid.value(it)));
            if cells.len() != size - 1 || removed.is_empty() {
                return ControlFlow::Continue(());
            }
            let mut hint = deadly.hint(3, move |words| {
                let (values, cells) =
                    (words.values(values.clone(), "and"), words.cells(cells.clone()));
                format!(
                    "; in {}, that leaves {values} the other cell and {cells}",
                    words.unit(house)
                )
            });
            hint.bases.extend(groups);
            found(Hint { removed, rating: deadly.rating.plus(size - 2), ..hint })
        })
    })
}

/// Type 4: one value of the `pair` has to go in a guarded cell, so the other cannot.
fn with_locked_value(deadly: &Deadly<'_>, pair: [Value; 2], house: Unit) -> Option<Hint> {
    let grid = deadly.grid;
    let base =
        pair.map(|value| grid.group(house, value)).into_iter().find(|&it| grid.count(it) == 2)?;
    let mut removed = deadly.beside_guardians();
    removed.retain(|it| !grid.members(base).contains(it));
    let mut hint = deadly.hint(4, move |words| {
        format!("; in {}, {} fits only in these two cells", words.place(base), words.a_value(base))
    });
    hint.bases.push(base);
    Some(Hint { removed, ..hint })
}
