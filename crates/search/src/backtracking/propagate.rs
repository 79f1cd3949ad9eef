//! Draws the consequences of narrowing a cell, until no filter has anything left to drop.

use sudoku_puzzle::bits;

use super::{
    family::Values,
    network::{Filter, Filters, Network},
    sum::{Memo, SumFilter},
};

/// Some cell or house has run out of values.
pub(super) struct DeadEnd;

pub(super) struct Propagation<'a> {
    pub(super) network: &'a Network,
    pub(super) domains: &'a mut [Values],
    /// The cells that have come down to one value, which their peers have yet to lose.
    pub(super) singles: &'a mut Vec<usize>,
    /// The filters that read a cell which has changed since they last ran.
    pub(super) waiting: Filters,
    /// The filter that ran last, which at a dead end is the likely cause.
    pub(super) last_filter: usize,
    pub(super) steps: u64,
}

impl Propagation<'_> {
    /// Leaves `cell` only those of its values that are among `kept`.
    #[inline(always)]
    pub(super) fn restrict(&mut self, cell: usize, kept: Values) -> Result<(), DeadEnd> {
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
        self.waiting = std::array::from_fn(|word| self.waiting[word] | readers[word]);
        Ok(())
    }

    pub(super) fn run(&mut self, memo: &mut Memo) -> Result<(), DeadEnd> {
        let network = self.network;
        loop {
            while let Some(cell) = self.singles.pop() {
                let kept = !self.domains[cell];
                self.steps += 12;
                network.peers[cell].iter().try_for_each(|&peer| self.restrict(peer, kept))?;
            }
            let Some(index) = bits::members::<usize>(&self.waiting).next() else { return Ok(()) };
            bits::remove(&mut self.waiting, index);
            self.steps += 8;
            self.last_filter = index;
            match &network.filters[index] {
                Filter::House(cells) => self.place_hidden_singles(cells)?,
                Filter::Relation(cells, partners) => self.keep_partnered(*cells, partners)?,
                Filter::Sum(sum, onlookers) => self.narrow_sum(index, sum, onlookers, memo)?,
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
        let narrowed = memo.narrow(index, sum, self.domains).as_ref().ok_or(DeadEnd)?;
        let mut required = narrowed.required;
        for (&cell, &kept) in sum.cells.iter().zip(&narrowed.domains) {
            self.restrict(cell, kept)?;
            required &= if kept & (kept - 1) == 0 { !kept } else { !0 };
        }
        // A second look at what it has just narrowed would find nothing.
        bits::remove(&mut self.waiting, index);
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
