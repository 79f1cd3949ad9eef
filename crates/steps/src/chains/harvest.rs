//! Keeps the easiest of the chains that a search comes across.

use super::Literal;
use crate::{Rating, grid::Grid, hint::Hint};

/// What chains are sorted by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub(super) rating: Rating,
    pub(super) nodes: usize,
    /// Settles ties, by the kind of chain and by where it starts.
    pub(super) order: usize,
}

impl Rank {
    const WORST: Self = Self { rating: Rating::from_tenths(u8::MAX), nodes: 1 << 30, order: 0 };

    pub(super) fn new(lowest: Rating, nodes: usize, order: usize) -> Self {
        Self { rating: lowest.lengthened(nodes), nodes, order }
    }
}

pub(crate) struct Harvest<'a> {
    /// The rank to beat and the index of its hint: for each literal, or once for all.
    records: Vec<(Rank, usize)>,
    hints: Vec<Option<Hint>>,
    /// For each candidate, whether some solution has it, if that is known.
    is_possible: Option<&'a [bool]>,
}

impl<'a> Harvest<'a> {
    /// Keeps the easiest chain of all. To know the solutions only saves looking in vain.
    pub(crate) fn easiest(is_possible: &'a [bool]) -> Self {
        Self {
            records: vec![(Rank::WORST, usize::MAX)],
            hints: Vec::new(),
            is_possible: Some(is_possible),
        }
    }

    /// Keeps the easiest chain for each conclusion.
    pub(crate) fn for_each_conclusion(grid: &Grid) -> Self {
        let records = vec![(Rank::WORST, usize::MAX); 2 * grid.clues.len()];
        Self { records, hints: Vec::new(), is_possible: None }
    }

    fn slot(&self, conclusion: Literal) -> usize {
        if self.records.len() == 1 { 0 } else { conclusion.index() }
    }

    /// The rank that a chain has to beat, whatever it concludes.
    pub(super) fn bound(&self) -> Rank {
        if self.records.len() == 1 { self.records[0].0 } else { Rank::WORST }
    }

    /// The rank that a chain with this `conclusion` has to beat.
    pub(super) fn record(&self, conclusion: Literal) -> Rank {
        self.records[self.slot(conclusion)].0
    }

    /// Whether a sound chain could come to this `conclusion`.
    pub(super) fn may_hold(&self, conclusion: Literal) -> bool {
        self.is_possible.is_none_or(|it| it[conclusion.candidate()] == conclusion.is_true())
    }

    /// Keeps the hint that `build` makes, if it is the easiest for one of its `conclusions`.
    pub(super) fn offer(
        &mut self,
        rank: Rank,
        conclusions: &[Literal],
        build: impl FnOnce() -> Hint,
    ) {
        let mut is_kept = false;
        for &conclusion in conclusions {
            let slot = self.slot(conclusion);
            if rank < self.records[slot].0 {
                (self.records[slot], is_kept) = ((rank, self.hints.len()), true);
            }
        }
        if is_kept {
            self.hints.push(Some(Hint { rating: rank.rating, nodes: rank.nodes, ..build() }));
        }
    }

    /// What it has kept, the easiest first.
    pub(crate) fn into_hints(mut self) -> impl Iterator<Item = Hint> + use<> {
        self.records.retain(|record| record.0 != Rank::WORST);
        self.records.sort_unstable();
        let mut hints = self.hints;
        self.records.into_iter().filter_map(move |(_, index)| hints[index].take())
    }
}
