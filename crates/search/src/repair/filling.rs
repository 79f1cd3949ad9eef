//! A value in every cell, and the faults that it has. Every fault is listed; entries that have been
//! mended are dropped when they are next drawn.

use rand::{Rng, seq::SliceRandom};
use sudoku_puzzle::{Cell, House, Lists, Problem, Value};

/// What a value that is no candidate of its cell costs. Forbidding that outright would leave too
/// few swaps to get anywhere.
const TRESPASS: i32 = 2;

#[derive(Clone, Copy)]
enum BrokenRule {
    /// The house has the value more than once.
    Repeat(House, Value),
    /// The cell's value is no candidate, or equals that of a linked cell.
    Cell(Cell),
}

pub(super) struct Filling<'a> {
    problem: &'a Problem,
    size: usize,
    /// The open cells of each block.
    blocks: Lists<Cell>,
    block_of: Vec<u32>,
    /// The houses of each cell other than its block.
    crossings: Lists<House>,
    values: Vec<Value>,
    /// For each house and value, how many open cells hold it.
    holders: Vec<u16>,
    faults: Vec<BrokenRule>,
    is_listed: Vec<bool>,
}

impl<'a> Filling<'a> {
    /// Deals the values that each block lacks to its open cells.
    pub(super) fn random(problem: &'a Problem, rng: &mut impl Rng) -> Self {
        let (size, cells) = (problem.size(), problem.cell_count());
        let block_houses = problem.blocks().expect("the problem has blocks");

        let mut values: Vec<Value> = problem
            .fixed_cells()
            .iter()
            .map(|fixed| fixed.unwrap_or(Value::from_index(0)))
            .collect();
        let (mut blocks, mut block_of) = (Lists::default(), vec![0; cells]);
        for &block in &block_houses {
            let members = problem.cells_of(block).iter().copied();
            let mut lacking: Vec<Option<Value>> =
                (0..size).map(Value::from_index).map(Some).collect();
            members
                .clone()
                .filter_map(|cell| problem.fixed(cell))
                .for_each(|value| lacking[value.index()] = None);
            lacking.shuffle(rng);
            let open = members.filter(|&cell| problem.fixed(cell).is_none());
            for (cell, value) in open.clone().zip(lacking.into_iter().flatten()) {
                (values[cell.index()], block_of[cell.index()]) = (value, blocks.count() as u32);
            }
            blocks.push(open);
        }
        let mut crossings = Lists::default();
        for cell in problem.variables() {
            crossings.push(
                problem
                    .houses_of(cell)
                    .iter()
                    .copied()
                    .filter(|it| block_houses.binary_search(it).is_err()),
            );
        }

        let holders = vec![0; problem.houses().len() * size];
        let is_listed = vec![false; holders.len() + cells];
        let mut this = Self {
            problem,
            size,
            blocks,
            block_of,
            crossings,
            values,
            holders,
            faults: Vec::new(),
            is_listed,
        };
        problem.open().for_each(|cell| this.enter(cell));
        this
    }

    pub(super) fn cells(&self) -> Vec<Option<Value>> {
        self.values.iter().copied().map(Some).collect()
    }

    /// The number of faults, and of a few that have just been mended.
    pub(super) fn faults(&self) -> usize {
        self.faults.len()
    }

    /// The open cells that `cell` can swap with, itself among them.
    pub(super) fn block_of(&self, cell: Cell) -> &[Cell] {
        &self.blocks[self.block_of[cell.index()] as usize]
    }

    /// A random cell of a random fault, unless there is none.
    pub(super) fn culprit(&mut self, rng: &mut impl Rng) -> Option<Cell> {
        while !self.faults.is_empty() {
            let drawn = rng.random_range(0..self.faults.len() as u32) as usize;
            let slot = self.slot(self.faults[drawn]);
            match self.faults[drawn] {
                BrokenRule::Repeat(house, value) if self.holders[slot] > 1 => {
                    let holds =
                        |&cell: &Cell| self.values[cell.index()] == value && self.is_open(cell);
                    let mut holders = self.problem.cells_of(house).iter().copied().filter(holds);
                    return holders.nth(rng.random_range(0..self.holders[slot]).into());
                }
                BrokenRule::Cell(cell) if self.own_cost(cell, self.values[cell.index()]) > 0 => {
                    return Some(cell);
                }
                _ => {
                    self.is_listed[slot] = false;
                    self.faults.swap_remove(drawn);
                }
            }
        }
        None
    }

    /// How a swap of `a` with each cell of its block would change the faults.
    #[inline]
    pub(super) fn swap_costs(&self, a: Cell) -> impl Iterator<Item = i32> {
        let (of_a, through_a) = (self.values[a.index()], &self.crossings[a.index()]);
        let own_now = self.own_cost(a, of_a);
        self.block_of(a).iter().map(move |&b| {
            let (of_b, through_b) = (self.values[b.index()], &self.crossings[b.index()]);
            let own =
                self.own_cost(a, of_b) - own_now + self.own_cost(b, of_a) - self.own_cost(b, of_b);
            own + self.house_cost(through_a, through_b, of_a, of_b)
                + self.house_cost(through_b, through_a, of_b, of_a)
        })
    }

    pub(super) fn swap(&mut self, a: Cell, b: Cell) {
        if a != b {
            self.leave(a);
            self.leave(b);
            self.values.swap(a.index(), b.index());
            self.enter(a);
            self.enter(b);
        }
    }

    /// The change in repeats if `houses` trade `old` for `new`. Those that are `shared` do not.
    #[inline(always)]
    fn house_cost(&self, houses: &[House], shared: &[House], old: Value, new: Value) -> i32 {
        let cost = |house: &House| {
            let holders = &self.holders[house.index() * self.size..];
            let change = i32::from(holders[new.index()] > 0) - i32::from(holders[old.index()] > 1);
            shared.iter().fold(change, |change, other| change * i32::from(other != house))
        };
        // Spelled out for a row and a column, which is nearly always the case, so that it unrolls.
        match (houses, shared) {
            ([row, column], [_, _]) => cost(row) + cost(column),
            _ => houses.iter().map(cost).sum(),
        }
    }

    #[inline(always)]
    fn own_cost(&self, cell: Cell, value: Value) -> i32 {
        let equals = |other: &Cell| i32::from(self.values[other.index()] == value);
        let broken_links: i32 = self.problem.linked_to(cell).iter().map(equals).sum();
        broken_links + TRESPASS * i32::from(!self.problem.contains(cell, value))
    }

    fn enter(&mut self, cell: Cell) {
        let value = self.values[cell.index()];
        for index in 0..self.crossings[cell.index()].len() {
            let repeat = BrokenRule::Repeat(self.crossings[cell.index()][index], value);
            let slot = self.slot(repeat);
            self.holders[slot] += 1;
            if self.holders[slot] > 1 {
                self.list(repeat);
            }
        }
        if self.own_cost(cell, value) > 0 {
            for &suspect in self.problem.linked_to(cell).iter().chain([&cell]) {
                if self.values[suspect.index()] == value && self.is_open(suspect) {
                    self.list(BrokenRule::Cell(suspect));
                }
            }
        }
    }

    fn leave(&mut self, cell: Cell) {
        for house in &self.crossings[cell.index()] {
            self.holders[house.index() * self.size + self.values[cell.index()].index()] -= 1;
        }
    }

    fn list(&mut self, fault: BrokenRule) {
        let slot = self.slot(fault);
        if !std::mem::replace(&mut self.is_listed[slot], true) {
            self.faults.push(fault);
        }
    }

    fn slot(&self, fault: BrokenRule) -> usize {
        match fault {
            BrokenRule::Repeat(house, value) => house.index() * self.size + value.index(),
            BrokenRule::Cell(cell) => self.holders.len() + cell.index(),
        }
    }

    fn is_open(&self, cell: Cell) -> bool {
        self.problem.fixed(cell).is_none()
    }
}
