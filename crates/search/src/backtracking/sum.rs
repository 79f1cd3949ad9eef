//! Narrows the cells of a sum to the values that some way of meeting it uses (generalised arc
//! consistency), taking into account which of the cells differ.

use std::ops::Range;

use sudoku_puzzle::{Problem, Sum, bits};

use super::{
    Values,
    family::{Family, MAX_SUM, MAX_VALUE, WITH_SUM},
    memo::{MAX_CELLS, Narrowed},
};
use sudoku_cover::{combinations::Combinations, parts::Parts};

/// Partial sums as bits, with bit 0 for the least that is possible.
type Totals = u128;

#[derive(Clone)]
pub(super) struct SumFilter {
    /// The cells of one part after another.
    pub(super) cells: Vec<usize>,
    pub(super) parts: Vec<Part>,
    /// The total, less the least sum of each part. It may be out of reach.
    total: i64,
}

#[derive(Clone)]
pub(super) struct Part {
    /// Where its cells are among the sum's.
    pub(super) cells: Range<usize>,
    /// The sets of values that it may hold, by what they add to the total beyond the least.
    sums: Vec<(Family, u32)>,
}

impl SumFilter {
    /// The filter of `sum`, unless that is too long or spans too many totals.
    pub(super) fn new(sum: &Sum, problem: &Problem) -> Option<Self> {
        if sum.cells.iter().any(|&cell| problem.width(cell) > MAX_VALUE) {
            return None;
        }
        let Parts { parts, total } = Parts::of(sum, problem);
        let (mut filter, mut span) = (Self { cells: Vec::new(), parts: Vec::new(), total }, 0);
        for part in parts {
            let (least, greatest) = part.range(problem);
            let weighted = (0..=MAX_SUM).map(|sum| (sum, sum as i64 * part.weight));
            let possible = weighted.filter(|(_, it)| (least..=greatest).contains(it));
            let start = filter.cells.len();
            filter.cells.extend(part.cells.iter().map(|cell| cell.index()));
            let sums = possible.map(|(sum, it)| (WITH_SUM[sum], (it - least) as u32)).collect();
            filter.parts.push(Part { cells: start..filter.cells.len(), sums });
            filter.total -= least;
            span += greatest - least;
        }
        // The other parts can make up for only so much.
        for part in &mut filter.parts {
            let others =
                span - part.sums.iter().map(|&(_, excess)| i64::from(excess)).max().unwrap_or(0);
            part.sums
                .retain(|&(_, excess)| (0..=others).contains(&(filter.total - i64::from(excess))));
        }
        (filter.cells.len() <= MAX_CELLS && span < Totals::BITS.into()).then_some(filter)
    }

    /// The filter that keeps some cells to their `known` sets of values, which all count as 0.
    pub(super) fn of_combinations(known: &Combinations, problem: &Problem) -> Option<Self> {
        let cells: Vec<usize> = known.cells.iter().map(|cell| cell.index()).collect();
        (problem.width(known.cells[0]) <= MAX_VALUE && cells.len() <= MAX_VALUE).then(|| {
            let sets = known.sets.iter().fold(Family::NONE, |all, &it| all | Family::of(it as _));
            let part = Part { cells: 0..cells.len(), sums: vec![(sets, 0)] };
            Self { cells, parts: vec![part], total: 0 }
        })
    }

    /// Narrows the `domains` of its cells. Nothing is left if they cannot meet the sum.
    #[inline(always)]
    fn narrow_own(&self, domains: &[Values; MAX_CELLS]) -> Option<Narrowed> {
        let total: Totals = Totals::checked_shl(1, self.total.try_into().ok()?)?;
        // Forward: the sets that a part can hold before each cell, and the totals before each part.
        let mut before = [Family::NONE; MAX_CELLS];
        let mut reached = [(Family::NONE, 0); MAX_CELLS];
        let mut open = [0; MAX_CELLS];
        let mut totals: Totals = 1;
        let last = self.parts.len().saturating_sub(1);
        for (index, part) in self.parts.iter().enumerate() {
            let placed;
            (placed, open[index]) = part.placed_and_open(domains);
            let mut sets = Family::of(placed);
            for cell in bits::ones(open[index]) {
                before[cell] = sets;
                sets = sets.grown(domains[cell]);
            }
            reached[index] = (sets, totals);
            if index < last {
                let possible =
                    part.sums.iter().filter(|&&(allowed, _)| !(sets & allowed).is_empty());
                totals = possible.fold(0, |next, &(_, excess)| next | totals << excess);
            }
        }
        // Backward: only the totals and the sets that lead to the total.
        let (mut narrowed, mut wanted) = (Narrowed { domains: *domains, required: 0 }, total);
        for ((part, &(sets, totals)), mut open) in self.parts.iter().zip(&reached).zip(open).rev() {
            let (mut goal, mut wanted_before) = (Family::NONE, 0);
            for &(allowed, excess) in &part.sums {
                let from = wanted >> excess & totals;
                if from != 0 && !(sets & allowed).is_empty() {
                    (goal, wanted_before) = (goal | sets & allowed, wanted_before | from);
                }
            }
            if wanted_before == 0 {
                return None;
            }
            (wanted, narrowed.required) = (wanted_before, goal.common_values());
            while let Some(cell) = open.checked_ilog2().map(|bit| bit as usize) {
                open ^= 1 << cell;
                (goal, narrowed.domains[cell]) = before[cell].leading_to(goal, domains[cell]);
            }
        }
        (wanted == 1).then_some(narrowed)
    }
}

impl Part {
    /// The values that its cells are down to, and its other cells as bits. Of two cells that are down
    /// to one and the same value, the second counts as open, and so turns out to have none.
    #[inline(always)]
    fn placed_and_open(&self, domains: &[Values; MAX_CELLS]) -> (Values, u64) {
        self.cells.clone().fold((0, 0), |(placed, open), cell| {
            let is_placed = domains[cell] & ((domains[cell] - 1) | placed) == 0;
            (
                placed | if is_placed { domains[cell] } else { 0 },
                open | u64::from(!is_placed) << cell,
            )
        })
    }
}

impl SumFilter {
    /// What it leaves of `domains`, which are those of all cells.
    pub(super) fn narrow(&self, domains: &[Values]) -> Option<Narrowed> {
        let mut own = [0; MAX_CELLS];
        own.iter_mut().zip(&self.cells).for_each(|(own, &cell)| *own = domains[cell]);
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn with_vectors(filter: &SumFilter, domains: &[Values; MAX_CELLS]) -> Option<Narrowed> {
                filter.narrow_own(domains)
            }
            // SAFETY: the processor has these instructions.
            return unsafe { with_vectors(self, &own) };
        }
        self.narrow_own(&own)
    }
}
