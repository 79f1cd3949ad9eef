//! What is left of a cover after some choices.
//!
//! In a *settled* state every open need has at least two live choices, its **ways**. The live
//! choices then say which needs are open, so they alone determine how the state can be completed.

use multiversion::multiversion;

use sudoku_puzzle::bits::{self, Member};

use crate::{
    cover::Choice,
    layout::Layout,
    limits::{Budget, Cause},
    words::{BLOCK, Words},
};

pub(crate) struct State<'a> {
    layout: &'a Layout,
    /// Outside the live choices it may hold fields of other components. Nothing changes those.
    row: Words,
    scratch: Words,
    taken: Vec<Choice>,
    component: Vec<u64>,
}

impl<'a> State<'a> {
    /// The state before any choice. It may not be settled yet.
    pub(crate) fn new(layout: &'a Layout, budget: &mut Budget) -> Result<Self, Cause> {
        let mut state = Self {
            layout,
            row: Words::zeroed(layout.start.len(), budget)?,
            scratch: Words::zeroed(layout.start.len(), budget)?,
            taken: Vec::new(),
            component: budget.filled(0, layout.live_words)?,
        };
        // Each cell has two choices or more, and takes one.
        budget.reserve(&mut state.taken, 32 * layout.live_words)?;
        state.row.copy_from_slice(&layout.start);
        Ok(state)
    }

    /// The choices that conflict with none taken so far.
    #[inline(always)]
    pub(crate) fn live(&self) -> &[u64] {
        &self.row[..self.layout.live_words]
    }

    /// The choices taken since the state was copied.
    pub(crate) fn taken(&self) -> &[Choice] {
        &self.taken
    }

    /// The choices that were last split off.
    pub(crate) fn component(&self) -> &[u64] {
        &self.component
    }

    #[inline]
    pub(crate) fn copy(&mut self, other: &State) {
        self.row.copy_from_slice(&other.row);
        self.taken.clear();
    }

    /// Becomes the component that was last split off `other`.
    pub(crate) fn copy_component(&mut self, other: &State) {
        self.copy(other);
        self.row[..other.component.len()].copy_from_slice(&other.component);
    }

    /// Takes `choices` and all that they force. Says whether that settled the state.
    #[inline]
    pub(crate) fn settle(&mut self, choices: &[Choice]) -> bool {
        settle(self, choices)
    }

    /// Moves from the live choices to the component some that conflict with none of the others.
    /// Says whether any were left.
    #[inline]
    pub(crate) fn split_off(&mut self) -> bool {
        split_off(self)
    }

    /// Lists the needs that have exactly two ways, by those ways.
    pub(crate) fn list_pairs(&self, pairs: &mut Vec<[Choice; 2]>) {
        list_pairs(self, pairs);
    }

    /// The flags of the open needs, in the word at `index`, that have at most so many `ways`.
    #[inline(always)]
    fn with_at_most(&self, ways: usize, index: usize) -> u64 {
        at_most(ways, self.row[index], self.layout.flags[index], self.layout.lows[index])
    }

    /// Takes `choice` if it is live, and says whether it was.
    #[inline(always)]
    fn take(&mut self, choice: Choice) -> bool {
        let live = bits::contains(&self.row, choice);
        if live {
            self.taken.push(choice);
            clear(&mut self.row, self.layout.cleared_by(choice));
        }
        live
    }
}

/// The flags in `word` of the open fields with at most so many `ways`. Subtracting a field's low
/// bit clears its lowest way, or borrows its flag if it has none.
#[inline(always)]
fn at_most(ways: usize, word: u64, flags: u64, lows: u64) -> u64 {
    let rest = (0..ways).fold(word, |rest, _| rest & (rest | flags).wrapping_sub(lows));
    word & flags & !(rest | flags).wrapping_sub(lows)
}

#[inline(always)]
fn clear(row: &mut [u64], cleared: &[u64]) {
    row.iter_mut().zip(cleared).for_each(|(word, cleared)| *word &= !cleared);
}

/// Whether an open need of these words has no way left, and the set of words where one has one.
#[inline(always)]
fn scan(row: &[u64], flags: &[u64], lows: &[u64]) -> (bool, u64) {
    let (mut stuck, mut forcing) = (0, 0);
    for i in 0..row.len() {
        stuck |= at_most(0, row[i], flags[i], lows[i]);
        forcing |= u64::from(at_most(1, row[i], flags[i], lows[i]) != 0) << i;
    }
    (stuck != 0, forcing)
}

#[multiversion(targets(
    "x86_64+avx512f+avx512vl+avx512dq+avx512bw+bmi1+bmi2+lzcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt"
))]
fn settle(state: &mut State, choices: &[Choice]) -> bool {
    for &choice in choices {
        if !state.take(choice) {
            return false;
        }
    }
    let layout = state.layout;
    loop {
        let before = state.taken.len();
        for first in (0..state.row.len()).step_by(64) {
            let last = state.row.len().min(first + 64);
            let (stuck, forcing) = scan(
                &state.row[first..last],
                &layout.flags[first..last],
                &layout.lows[first..last],
            );
            if stuck {
                return false;
            }
            for index in bits::ones(forcing).map(|i| first + i) {
                if state.with_at_most(0, index) != 0 {
                    return false;
                }
                let word = state.row[index];
                for flag in bits::ones(state.with_at_most(1, index)) {
                    state.take(layout.choice_below(index, word, flag).0);
                }
            }
        }
        if state.taken.len() == before {
            return true;
        }
    }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512vl+avx512dq+avx512bw+bmi1+bmi2+lzcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt"
))]
fn list_pairs(state: &State, pairs: &mut Vec<[Choice; 2]>) {
    pairs.clear();
    for (index, &word) in state.row.iter().enumerate().skip(state.layout.live_words) {
        for flag in bits::ones(state.with_at_most(2, index)) {
            let (second, bit) = state.layout.choice_below(index, word, flag);
            if bits::contains(&state.row, second) {
                pairs.push([state.layout.choice_below(index, word, bit).0, second]);
            }
        }
    }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512vl+avx512dq+avx512bw+bmi1+bmi2+lzcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt"
))]
fn split_off(state: &mut State) -> bool {
    let State { layout, row, scratch, component, .. } = state;
    let live = &mut row[..layout.live_words];
    let Some(index) = live.iter().position(|&word| word != 0) else { return false };
    let reached = &mut scratch[..live.len().next_multiple_of(BLOCK)];
    reached.fill(0);
    component.fill(0);
    reached[index] = 1 << live[index].trailing_zeros();
    while let Some(index) =
        live.iter().zip(&*reached).position(|(live, reached)| live & reached != 0)
    {
        let new = live[index] & reached[index];
        live[index] ^= new;
        component[index] |= new;
        for (i, block) in reached.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            *block = bits::ones(new).fold(*block, |block, bit| {
                let choice = Choice::from_bit(64 * index + bit);
                let conflicts = &layout.cleared_by(choice).as_chunks::<BLOCK>().0[i];
                std::array::from_fn(|i| block[i] | conflicts[i])
            });
        }
    }
    true
}
