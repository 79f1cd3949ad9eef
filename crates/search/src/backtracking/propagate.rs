//! Draws the consequences of narrowing a cell, until no filter has anything left to drop.

use sudoku_puzzle::bits;

use super::{
    Values,
    family::MAX_VALUE,
    mdd::{Mdd, Walk},
    memo::{Memo, Narrowed},
    network::{Filter, Network},
    sum::SumFilter,
};

/// Some cell or house has run out of values.
struct DeadEnd;

/// What one propagation leaves to the next.
#[derive(Clone)]
pub(super) struct Workspace {
    /// The cells that have come down to one value, which their peers have yet to lose.
    singles: Vec<usize>,
    /// The filters that read a cell which has changed since they last ran.
    waiting: Vec<u64>,
    memo: Memo,
    walk: Walk,
}

impl Workspace {
    /// At first, all of `network` has to be looked at.
    pub(super) fn new(network: &Network) -> Self {
        let cells = 0..network.domains.len();
        Self {
            singles: cells.filter(|&cell| network.domains[cell].is_power_of_two()).collect(),
            waiting: bits::full(network.filters.len()),
            memo: Memo::new(),
            walk: Walk::default(),
        }
    }

    /// Restricts `cell` to the `kept` values, draws the consequences for `domains`, and counts the
    /// steps. At a dead end it fails with the filter that ran last, which is the likely cause.
    pub(super) fn narrow(
        &mut self,
        network: &Network,
        domains: &mut [Values],
        cell: usize,
        kept: Values,
    ) -> (Result<(), usize>, u64) {
        let Self { singles, waiting, memo, walk } = self;
        let mut it = Propagation { network, domains, singles, waiting, last_filter: 0, steps: 0 };
        let result = it.restrict(cell, kept).and_then(|()| it.run(memo, walk));
        if result.is_err() {
            it.singles.clear();
            it.waiting.fill(0);
        }
        (result.map_err(|DeadEnd| it.last_filter), it.steps + walk.take_steps())
    }
}

struct Propagation<'a> {
    network: &'a Network,
    domains: &'a mut [Values],
    singles: &'a mut Vec<usize>,
    waiting: &'a mut [u64],
    last_filter: usize,
    steps: u64,
}

impl Propagation<'_> {
    /// Leaves `cell` only those of its values that are among `kept`.
    #[inline(always)]
    fn restrict(&mut self, cell: usize, kept: Values) -> Result<(), DeadEnd> {
        if self.domains[cell] & !kept == 0 {
            return Ok(());
        }
        let left = self.domains[cell] & kept;
        self.domains[cell] = left;
        if left == 0 {
            return Err(DeadEnd);
        } else if left & (left - 1) == 0 {
            self.singles.push(cell);
        }
        let readers = &self.network.readers[cell];
        self.waiting.iter_mut().zip(readers).for_each(|(word, readers)| *word |= readers);
        Ok(())
    }

    fn run(&mut self, memo: &mut Memo, walk: &mut Walk) -> Result<(), DeadEnd> {
        let network = self.network;
        loop {
            while let Some(cell) = self.singles.pop() {
                let kept = !self.domains[cell];
                self.steps += 12;
                network.peers[cell].iter().try_for_each(|&peer| self.restrict(peer, kept))?;
            }
            let Some(index) = bits::members::<usize>(self.waiting).next() else { return Ok(()) };
            bits::remove(self.waiting, index);
            self.steps += 8;
            self.last_filter = index;
            match &network.filters[index] {
                Filter::Clause(cells, values) => self.keep_last_chance(cells, values)?,
                Filter::House(cells) => self.place_hidden_singles(cells)?,
                Filter::Relation(cells, partners) => self.keep_partnered(*cells, partners)?,
                Filter::Sum(sum, onlookers) => self.narrow_sum(index, sum, onlookers, memo)?,
                Filter::Mdd(mdd, width) => self.keep_on_paths(index, mdd, *width, memo, walk)?,
            }
        }
    }

    #[inline(always)]
    fn place_hidden_singles(&mut self, cells: &[usize]) -> Result<(), DeadEnd> {
        let (mut once, mut twice, mut placed) = (0, 0, 0);
        for domain in cells.iter().map(|&cell| self.domains[cell]) {
            twice |= once & domain;
            once |= domain;
            placed |= if domain & domain.wrapping_sub(1) == 0 { domain } else { 0 };
        }
        if once != self.network.all_values {
            return Err(DeadEnd);
        }
        let hidden = once & !twice & !placed;
        if hidden != 0 {
            for &cell in cells {
                let own = self.domains[cell] & hidden;
                if own != 0 {
                    // If two values have their only place here, the next look finds one missing.
                    self.restrict(cell, own & own.wrapping_neg())?;
                }
            }
        }
        Ok(())
    }

    fn keep_last_chance(&mut self, cells: &[usize], values: &[Values]) -> Result<(), DeadEnd> {
        let mut open = cells.iter().zip(values).filter(|&(&cell, it)| self.domains[cell] & it != 0);
        match (open.next().ok_or(DeadEnd)?, open.next()) {
            ((&cell, &values), None) => self.restrict(cell, values),
            _ => Ok(()),
        }
    }

    fn keep_on_paths(
        &mut self,
        index: usize,
        mdd: &Mdd,
        width: u32,
        memo: &mut Memo,
        walk: &mut Walk,
    ) -> Result<(), DeadEnd> {
        if Memo::fits(mdd.cells.len(), width) {
            let afresh = || {
                let mut narrowed = walk.run(mdd, self.domains).then(Narrowed::default)?;
                narrowed.domains.iter_mut().zip(walk.kept()).for_each(|(own, kept)| *own = kept);
                Some(narrowed)
            };
            let own = mdd.cells.iter().map(|&cell| self.domains[cell]);
            let narrowed = memo.recall(index, width, own, afresh).as_ref().ok_or(DeadEnd)?;
            self.restrict_all(&mdd.cells, narrowed.domains.into_iter())?;
        } else if walk.run(mdd, self.domains) {
            self.restrict_all(&mdd.cells, walk.kept())?;
        } else {
            return Err(DeadEnd);
        }
        if !mdd.has_repeats {
            bits::remove(self.waiting, index);
        }
        Ok(())
    }

    fn restrict_all(
        &mut self,
        cells: &[usize],
        kept: impl Iterator<Item = Values>,
    ) -> Result<(), DeadEnd> {
        cells.iter().zip(kept).try_for_each(|(&cell, kept)| self.restrict(cell, kept))
    }

    fn keep_partnered(&mut self, [a, b]: [usize; 2], partners: &[Values]) -> Result<(), DeadEnd> {
        let (mut in_first, mut in_second) = (0, 0);
        for bit in bits::ones(self.domains[a].into()) {
            in_first |= Values::from(partners[bit] & self.domains[b] != 0) << bit;
            in_second |= partners[bit];
        }
        self.restrict(a, in_first)?;
        self.restrict(b, in_second)
    }

    #[inline(always)]
    fn narrow_sum(
        &mut self,
        index: usize,
        sum: &SumFilter,
        onlookers: &[(usize, u16)],
        memo: &mut Memo,
    ) -> Result<(), DeadEnd> {
        let own = sum.cells.iter().map(|&cell| self.domains[cell]);
        let narrowed = memo.recall(index, MAX_VALUE as u32, own, || sum.narrow(self.domains));
        let narrowed = narrowed.as_ref().ok_or(DeadEnd)?;
        let mut required = narrowed.required;
        for (&cell, &kept) in sum.cells.iter().zip(&narrowed.domains) {
            self.restrict(cell, kept)?;
            required &= if kept & (kept - 1) == 0 { !kept } else { !0 };
        }
        // A second look at what it has just narrowed would find nothing.
        bits::remove(self.waiting, index);
        // A value that the first part must hold is lost to each cell that sees all its places there.
        for bit in bits::ones(required.into()) {
            let part = &narrowed.domains[sum.parts[0].cells.clone()];
            let places =
                part.iter().rev().fold(0, |places, domain| places << 1 | domain >> bit & 1);
            for &(cell, seen) in onlookers {
                if places & !seen == 0 {
                    self.restrict(cell, !(1 << bit))?;
                }
            }
        }
        Ok(())
    }
}
