//! Random ways to divide cells into killer cages: connected sets in which no value repeats.

use std::{collections::BTreeSet, ops::RangeInclusive};

use rand::{
    Rng,
    seq::{IndexedRandom, SliceRandom},
};
use sudoku_puzzle::{Cell, Solution};

/// The cells of one cage.
pub(super) type Cage = Vec<Cell>;

/// How often the cages around a small one are drawn anew before it is left as it is.
const REDRAWS: usize = 64;

/// Draws cages over one solution.
pub(super) struct Planner<'a, R> {
    pub(super) solution: &'a Solution,
    pub(super) sizes: RangeInclusive<usize>,
    pub(super) rng: R,
}

/// Some cages in place of others over the same cells.
pub(super) struct Redrawing {
    old: Vec<Cage>,
    pub(super) new: Vec<Cage>,
}

impl Redrawing {
    pub(super) fn applied_to(&self, cages: &[Cage]) -> Vec<Cage> {
        cages.iter().filter(|cage| !self.old.contains(cage)).chain(&self.new).cloned().collect()
    }
}

impl<R: Rng> Planner<'_, R> {
    /// Cages over `cells`, as few of them too small as it manages before `should_stop`.
    pub(super) fn plan(
        &mut self,
        cells: BTreeSet<Cell>,
        should_stop: impl Fn() -> bool,
    ) -> Vec<Cage> {
        let mut cages = self.divide(cells);
        for cell in self.in_small_cages(&cages).into_iter().take_while(|_| !should_stop()) {
            if let Some(redrawing) = self.redraw_around(cell, 1, &cages) {
                cages = redrawing.applied_to(&cages);
            }
        }
        cages.shuffle(&mut self.rng);
        cages
    }

    /// The cells whose cages are smaller than asked.
    pub(super) fn in_small_cages(&self, cages: &[Cage]) -> Vec<Cell> {
        cages.iter().filter(|cage| cage.len() < *self.sizes.start()).flatten().copied().collect()
    }

    /// How many cells the cages lack in all.
    fn shortfall(&self, cages: &[Cage]) -> usize {
        cages.iter().map(|cage| self.sizes.start().saturating_sub(cage.len())).sum()
    }

    /// If the cage of `cell` is too small, another division of it and at least `reach` cages near it
    /// that lacks fewer cells.
    pub(super) fn redraw_around(
        &mut self,
        cell: Cell,
        reach: usize,
        cages: &[Cage],
    ) -> Option<Redrawing> {
        let cage_of = |cell: Cell| cages.iter().find(|cage| cage.contains(&cell));
        let own = cage_of(cell).filter(|cage| cage.len() < *self.sizes.start())?;
        (0..REDRAWS).find_map(|attempt| {
            // The area takes in another cage after every eight failures.
            let (mut old, mut area) = (vec![own.clone()], own.clone());
            for _ in 0..reach + attempt / 8 {
                let border = self.border(&area);
                let Some(next) = border.choose(&mut self.rng).and_then(|&cell| cage_of(cell))
                else {
                    break;
                };
                area.extend(next);
                old.push(next.clone());
            }
            let new = self.divide(area.into_iter().collect());
            let is_better = self.shortfall(&new) < self.shortfall(&old);
            is_better.then_some(Redrawing { old, new })
        })
    }

    /// Divides `free` into cages. Each starts at the first cell left and grows at random, so that the
    /// cells still free stay in one piece for the most part.
    fn divide(&mut self, mut free: BTreeSet<Cell>) -> Vec<Cage> {
        let mut cages = Vec::new();
        while let Some(first) = free.pop_first() {
            let (mut cage, size) = (vec![first], self.any_size());
            while cage.len() < *self.sizes.end() {
                let value = |cell: Cell| self.solution.value(cell);
                let is_new = |cell| cage.iter().all(|&own| value(own) != value(cell));
                let mut options = self.border(&cage);
                options.retain(|&cell| free.contains(&cell) && is_new(cell));
                // A cell that would be left on its own comes first, even if the cage is large enough.
                let is_cut_off = |&cell: &Cell| !self.neighbours(cell).any(|it| free.contains(&it));
                let cut_off = options.iter().copied().find(is_cut_off);
                let wanted = options.choose(&mut self.rng).copied().filter(|_| cage.len() < size);
                let Some(cell) = cut_off.or(wanted) else { break };
                free.remove(&cell);
                cage.push(cell);
            }
            cage.sort_unstable();
            cages.push(cage);
        }
        cages
    }

    /// The smaller of two random sizes. Small cages give a person somewhere to start, and they make
    /// uniqueness both likelier and quicker to prove.
    fn any_size(&mut self) -> usize {
        let sizes = *self.sizes.start() as u32..=*self.sizes.end() as u32;
        self.rng.random_range(sizes.clone()).min(self.rng.random_range(sizes)) as usize
    }

    /// The cells next to `area`, once for each side that they share with it.
    fn border(&self, area: &[Cell]) -> Vec<Cell> {
        let touching = area.iter().flat_map(|&cell| self.neighbours(cell));
        touching.filter(|cell| !area.contains(cell)).collect()
    }

    /// The cells of the same grid that share a side with `cell`.
    fn neighbours(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        self.solution.board().shape().side_neighbours(cell)
    }
}
