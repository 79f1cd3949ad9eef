//! What unique loops and the BUG have in common. Each is a pattern of candidates that, left to
//! itself, could be filled in two ways. With one solution, one of the other candidates of its
//! cells, its **guardians**, is therefore true.

use std::ops::ControlFlow;

use sudoku_puzzle::{Cell, Constraint, Value, bits};

use super::subsets::each_choice;
use crate::{
    Rating, Technique,
    grid::{Grid, sorted},
    hint::{Hint, first},
    layout::{Candidate, Unit},
    words::{Words, list},
};

/// For each cell, whether a marking or a rule could tell two ways to fill it apart.
pub(super) fn bound_cells(grid: &Grid) -> Vec<bool> {
    let mut is_bound = vec![false; grid.cell_count];
    for (index, lowered) in grid.board.constraints().iter().enumerate() {
        // What a cell is allowed is in its candidates by now, and a set without repeats is a unit.
        let has_hidden = grid.cells_of_constraint(index).count() < lowered.constraint.cells().len();
        if has_hidden
            || !matches!(lowered.constraint, Constraint::Allowed { .. } | Constraint::Distinct(_))
        {
            grid.cells_of_constraint(index).for_each(|cell| is_bound[cell.index()] = true);
        }
    }
    is_bound
}

pub(super) struct Deadly<'a> {
    pub(super) grid: &'a Grid,
    pub(super) value_sets: &'a [u64],
    pub(super) technique: Technique,
    pub(super) rating: Rating,
    /// The cells of a loop. A BUG has all that are empty, and lists none.
    pub(super) cells: &'a [Cell],
    pub(super) guardians: Vec<Candidate>,
}

impl Deadly<'_> {
    /// The cells that have guardians.
    pub(super) fn guarded(&self) -> Vec<Cell> {
        sorted(self.guardians.iter().map(|&it| self.grid.cell(it)))
    }

    pub(super) fn guardian_values(&self) -> u64 {
        self.guardians.iter().fold(0, |set, &it| set | 1 << self.grid.value(it).index())
    }

    /// The units that hold all the guardians.
    pub(super) fn shared_units(&self) -> Vec<Unit> {
        let cells = self.guarded();
        let mut units = self.grid.units_of[cells[0].index()].to_vec();
        units.retain(|&unit| cells.iter().all(|cell| self.grid.cells_of[unit].contains(cell)));
        units
    }

    /// The candidates of the pattern in the cells that have guardians.
    pub(super) fn beside_guardians(&self) -> Vec<Candidate> {
        let candidates = self.guarded().into_iter().flat_map(|cell| self.grid.in_cell(cell));
        candidates.copied().filter(|it| !self.guardians.contains(it)).collect()
    }

    /// A hint of this `kind`, from 1 to 4, whose sentence goes on with what `sequel` says.
    pub(super) fn hint(
        &self,
        kind: usize,
        sequel: impl Fn(&Words<'_>) -> String + Send + Sync + 'static,
    ) -> Hint {
        let (cells, guardians) = (self.cells.to_vec(), self.guardians.clone());
        let bases = self.cells.iter().copied().chain(self.guarded()).map(Cell::index).collect();
        let hint = Hint::new(self.technique, move |words, _| {
            let grid = words.grid;
            let by_cell = guardians.chunk_by(|&a, &b| grid.cell(a) == grid.cell(b));
            let unless = list(by_cell.map(|it| words.is_one_of(it)), "or");
            let pattern = match cells.first() {
                Some(&cell) => {
                    let pair = grid.in_cell(cell).iter().map(|&it| grid.value(it));
                    format!(
                        "{} could swap {}",
                        words.cells(cells.clone()),
                        words.values(pair, "and")
                    )
                }
                None => "every cell would have two candidates, each twice in its houses".to_owned(),
            };
            let sequel = sequel(words);
            format!(
                "unless {unless}, {pattern}, and the solution would not be unique (type {kind}){sequel}"
            )
        });
        Hint { rating: self.rating, bases, guardians: self.guardians.clone(), ..hint }
    }

    /// Type 1: all the guardians are in one cell.
    pub(super) fn in_one_cell(&self) -> Option<Hint> {
        let hint = || self.hint(1, |_| String::new());
        (self.guarded().len() == 1).then(|| Hint { removed: self.beside_guardians(), ..hint() })
    }

    /// Type 2: all the guardians have one value.
    pub(super) fn of_one_value(&self) -> Option<Hint> {
        if self.guardian_values().count_ones() != 1 {
            return None;
        }
        let victims = Some(self.grid.common_peers(&self.guardians)).filter(|it| !it.is_empty())?;
        Some(self.hint(2, |_| String::new()).seen_by(self.grid, &self.guardians, victims))
    }

    /// Type 3: the guardians act as one cell of a naked set of `size` in `unit`.
    pub(super) fn in_naked_set(&self, unit: Unit, size: usize) -> Option<Hint> {
        let (grid, guarded, own) = (self.grid, self.guarded(), self.guardian_values());
        let others = grid.empty_in(unit).filter(|cell| !guarded.contains(cell));
        let others: Vec<_> = others.map(|cell| (cell, self.value_sets[cell.index()])).collect();
        first(|found| {
            each_choice(&others, (size - 1, size), own, &mut Vec::new(), &mut |cells, set| {
                let values: Vec<Value> = bits::members(&[set]).collect();
                let covers: Vec<_> = values.iter().map(|&value| grid.group(unit, value)).collect();
                let mut removed = sorted(covers.iter().flat_map(|&it| grid.members(it)).copied());
                removed
                    .retain(|&it| !cells.iter().chain(&guarded).any(|&cell| cell == grid.cell(it)));
                if values.len() != size || removed.is_empty() {
                    return ControlFlow::Continue(());
                }
                let partners = cells.to_vec();
                let mut hint = self.hint(3, move |words| {
                    let (unit, cells) = (words.unit(unit), words.cells(partners.clone()));
                    let values = words.values(values.clone(), "and");
                    format!("; in {unit}, that cell shares the values {values} with {cells}")
                });
                hint.bases.extend(cells.iter().map(|cell| cell.index()));
                found(Hint { removed, covers, rating: self.rating.plus(size - 1), ..hint })
            })
        })
    }
}
