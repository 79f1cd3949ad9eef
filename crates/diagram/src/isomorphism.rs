//! Isomorph rejection: finds states that are the same problem under other names, and so have the
//! same count.
//!
//! This covers renamed values, swapped rows and every other symmetry without knowing any of them.
//! A canonical form costs as much as hundreds of nodes. So only states that took far more are kept,
//! and a state is only looked up if one with as many live choices has been kept.

use std::collections::BTreeMap;

use sudoku_puzzle::bits;

use crate::{
    canonical_form,
    cover::Cover,
    limits::{Budget, Cause},
    memo::Memo,
};

/// A state is kept if it took this many new nodes for each of its live choices. A lower bar finds
/// more isomorphs, and spends more on canonical forms.
const EFFORT_PER_CHOICE: u64 = 16;

/// Finished nodes by the canonical form of their state.
pub(crate) struct IsomorphMemo<T> {
    /// By number of live choices, and then by length of form.
    kept: Vec<BTreeMap<usize, Memo<T>>>,
}

impl<T: Clone> IsomorphMemo<T> {
    pub(crate) fn new() -> Self {
        Self { kept: Vec::new() }
    }

    /// The node of a kept state that is isomorphic to `live`.
    #[inline]
    pub(crate) fn get(
        &self,
        live: &[u64],
        cover: &Cover,
        budget: &mut Budget,
    ) -> Result<Option<T>, Cause> {
        let Some(alike) = self.kept.get(bits::len(live)).filter(|alike| !alike.is_empty()) else {
            return Ok(None);
        };
        let form = canonical_form::of(live, cover, budget)?;
        Ok(alike.get(&form.len()).and_then(|memo| memo.get(&form)).cloned())
    }

    /// Keeps the `node` of `live` if the `effort` that it took makes that worthwhile.
    #[inline]
    pub(crate) fn offer(
        &mut self,
        live: &[u64],
        node: &T,
        effort: u64,
        cover: &Cover,
        budget: &mut Budget,
    ) -> Result<(), Cause> {
        if effort < EFFORT_PER_CHOICE || effort < EFFORT_PER_CHOICE * bits::len(live) as u64 {
            return Ok(());
        }
        let (size, form) = (bits::len(live), canonical_form::of(live, cover, budget)?);
        budget.charge(size_of::<Memo<T>>() * 8)?;
        if self.kept.len() <= size {
            self.kept.resize_with(size + 1, BTreeMap::new);
        }
        self.kept[size].entry(form.len()).or_insert_with(Memo::new).insert(
            &form,
            node.clone(),
            budget,
        )
    }
}
