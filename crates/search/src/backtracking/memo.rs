//! The results of recent narrowings. A search meets the same few domains of a filter again and again.

use super::Values;

/// The most cells of a filter whose results are kept.
pub(super) const MAX_CELLS: usize = 12;
/// The bits of a key that say which filter it is for.
const INDEX_BITS: u32 = 16;
/// A larger memo has few more hits, and falls out of the processor's cache.
const ENTRIES: usize = 1 << 11;

/// What is left for each cell of a filter, and the values that its first part is sure to hold.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Narrowed {
    pub(super) domains: [Values; MAX_CELLS],
    pub(super) required: Values,
}

#[derive(Clone)]
pub(super) struct Memo(Vec<Entry>);

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The domains of the filter's cells, and its index. No real key is 0.
    key: u128,
    narrowed: Option<Narrowed>,
}

impl Memo {
    pub(super) fn new() -> Self {
        Self(vec![Entry::default(); ENTRIES])
    }

    /// Whether a key can hold the domains of so many `cells`, each of up to `width` values.
    pub(super) fn fits(cells: usize, width: u32) -> bool {
        cells <= MAX_CELLS && cells as u32 * width + INDEX_BITS <= u128::BITS
    }

    /// What the filter with this `index` leaves of the `domains` of its cells, which have to fit with
    /// this `width`. If that is not known, `afresh` finds it out.
    #[inline(always)]
    pub(super) fn recall(
        &mut self,
        index: usize,
        width: u32,
        domains: impl Iterator<Item = Values>,
        afresh: impl FnOnce() -> Option<Narrowed>,
    ) -> &Option<Narrowed> {
        let key = domains.fold(0, |key: u128, domain| key << (width % 32) | u128::from(domain));
        let key = key << INDEX_BITS | (index as u128 + 1);
        let hash = ((key >> 64) as u64).wrapping_mul(0xc2b2_ae3d_27d4_eb4f) ^ key as u64;
        let slot = (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize & (self.0.len() - 1);
        let entry = &mut self.0[slot];
        if entry.key != key {
            *entry = Entry { key, narrowed: afresh() };
        }
        &entry.narrowed
    }
}
