//! Narrows the cells of a sum to the values that some way of meeting it uses (generalised arc
//! consistency), taking into account which of the cells differ.

use std::ops::Range;

use sudoku_puzzle::{Problem, Sum, bits};

use super::family::{Family, MAX_SUM, Values, WITH_SUM};
use sudoku_cover::parts::Parts;

/// The most open cells of a sum.
pub(super) const MAX_CELLS: usize = 12;

/// The size of the memo. A larger one has few more hits, and falls out of the processor's cache.
const MEMO_ENTRIES: usize = 1 << 11;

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
    /// Each sum of its values, with what that adds to the total beyond the least.
    sums: Vec<(usize, u32)>,
}

/// What is left for each cell of a sum, and the values that its first part is sure to hold.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Narrowed {
    pub(super) domains: [Values; MAX_CELLS],
    pub(super) required: Values,
}

impl SumFilter {
    /// The filter of `sum`, unless that is too long or spans too many totals.
    pub(super) fn new(sum: &Sum, problem: &Problem) -> Option<Self> {
        let Parts { parts, total } = Parts::of(sum, problem);
        let (mut filter, mut span) = (Self { cells: Vec::new(), parts: Vec::new(), total }, 0);
        for part in parts {
            let (least, greatest) = part.range(problem);
            let weighted = (0..=MAX_SUM).map(|sum| (sum, sum as i64 * part.weight));
            let possible = weighted.filter(|(_, it)| (least..=greatest).contains(it));
            let start = filter.cells.len();
            filter.cells.extend(part.cells.iter().map(|cell| cell.index()));
            let sums = possible.map(|(sum, it)| (sum, (it - least) as u32)).collect();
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

    /// Narrows the `domains` of its cells. Nothing is left if they cannot meet the sum.
    #[inline(always)]
    pub(super) fn narrow(&self, domains: &[Values; MAX_CELLS]) -> Option<Narrowed> {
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
                    part.sums.iter().filter(|&&(sum, _)| !(sets & WITH_SUM[sum]).is_empty());
                totals = possible.fold(0, |next, &(_, excess)| next | totals << excess);
            }
        }
        // Backward: only the totals and the sets that lead to the total.
        let (mut narrowed, mut wanted) = (Narrowed { domains: *domains, required: 0 }, total);
        for ((part, &(sets, totals)), mut open) in self.parts.iter().zip(&reached).zip(open).rev() {
            let (mut goal, mut wanted_before) = (Family::NONE, 0);
            for &(sum, excess) in &part.sums {
                let from = wanted >> excess & totals;
                if from != 0 && !(sets & WITH_SUM[sum]).is_empty() {
                    (goal, wanted_before) = (goal | sets & WITH_SUM[sum], wanted_before | from);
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

/// The results of recent narrowings. A search meets the same few domains of a sum again and again.
#[derive(Clone)]
pub(super) struct Memo(Vec<Entry>);

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The index of the sum and its domains. No real key is 0.
    key: u128,
    narrowed: Option<Narrowed>,
}

impl Memo {
    pub(super) fn new() -> Self {
        Self(vec![Entry::default(); MEMO_ENTRIES])
    }

    /// What `filter`, the sum with this `index`, leaves of `domains`, which are those of all cells.
    #[inline(always)]
    pub(super) fn narrow(
        &mut self,
        index: usize,
        filter: &SumFilter,
        domains: &[Values],
    ) -> &Option<Narrowed> {
        let key =
            filter.cells.iter().fold(0, |key: u128, &cell| key << 9 | u128::from(domains[cell]));
        let key = key << 9 | (index as u128 + 1);
        let hash = ((key >> 64) as u64).wrapping_mul(0xc2b2_ae3d_27d4_eb4f) ^ key as u64;
        let slot = (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize & (self.0.len() - 1);
        let entry = &mut self.0[slot];
        if entry.key != key {
            *entry = Entry { key, narrowed: narrow_afresh(filter, domains) };
        }
        &entry.narrowed
    }
}

fn narrow_afresh(filter: &SumFilter, domains: &[Values]) -> Option<Narrowed> {
    let mut own = [0; MAX_CELLS];
    own.iter_mut().zip(&filter.cells).for_each(|(own, &cell)| *own = domains[cell]);
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_vectors(filter: &SumFilter, domains: &[Values; MAX_CELLS]) -> Option<Narrowed> {
            filter.narrow(domains)
        }
        // SAFETY: the processor has these instructions.
        return unsafe { with_vectors(filter, &own) };
    }
    filter.narrow(&own)
}
