//! Lookahead with failed-literal detection, as in the SAT solvers of that name.
//!
//! Where most branches are dead ends, small refutations matter more than shared states. There it
//! tries out both ways of a few needs that have two, and branches on the need that rules out most.
//! It only ever takes a choice whose alternative is a dead end, so it loses no solution.

use std::ops::ControlFlow::{self, Break, Continue};

use sudoku_puzzle::bits;

use crate::{
    cover::Choice,
    layout::Layout,
    limits::{Budget, Cause},
    state::State,
};

/// Lookahead is on while more than this share of recent branches were dead ends. A lower share
/// makes smaller refutations, and shares fewer states.
const DEAD_END_SHARE: f32 = 0.15;
/// About how many branches count as recent.
const RECENT: f32 = 256.0;
/// One need is tried for so many live choices. More trials give better decisions and cost more.
const CHOICES_PER_TRIAL: usize = 36;
/// Each ranking multiplies the weakness of every choice by this, so that one that did badly long
/// ago is tried again in the end.
const OPTIMISM: f32 = 0.997;
/// After a forced choice the shortlist is kept, as long as it has one open need for so many live
/// choices. Keeping it saves ranking again, at the price of a staler list.
const CHOICES_PER_LEFTOVER: usize = 90;

pub(crate) enum Advice {
    /// The two ways of the need to decide.
    Decide([Choice; 2]),
    DeadEnd,
    /// Looking ahead is not worth it, or no need has just two ways.
    None,
}

pub(crate) struct Lookahead<'a> {
    dead_ends: f32,
    trial: State<'a>,
    /// For each choice, the running mean of 1 / the choices that it rules out; 0 for a dead end.
    weakness: Vec<f32>,
    pairs: Vec<[Choice; 2]>,
    /// The bits of a pair's weakness, which sort as it does, above its index.
    ranked: Vec<u64>,
}

impl<'a> Lookahead<'a> {
    pub(crate) fn new(layout: &'a Layout, budget: &mut Budget) -> Result<Self, Cause> {
        Ok(Self {
            dead_ends: 0.0,
            trial: State::new(layout, budget)?,
            weakness: budget.filled(0.0, 64 * layout.live_words)?,
            pairs: Vec::new(),
            ranked: Vec::new(),
        })
    }

    /// Notes how a branch began.
    pub(crate) fn record(&mut self, dead_end: bool) {
        // The floor keeps the mean out of the slow subnormal range.
        self.dead_ends += (if dead_end { 1.0 } else { 1e-6 } - self.dead_ends) / RECENT;
    }

    pub(crate) fn is_on(&self) -> bool {
        self.dead_ends > DEAD_END_SHARE
    }

    /// What to do in `state`. Where one way of a need is a dead end, it first takes the other.
    pub(crate) fn advise(
        &mut self,
        state: &mut State,
        budget: &mut Budget,
    ) -> Result<Advice, Cause> {
        self.ranked.clear();
        loop {
            let live = bits::len(state.live());
            if !self.is_on() || live < 2 * CHOICES_PER_TRIAL {
                return Ok(Advice::None);
            }
            let is_live = |&choice: &Choice| bits::contains(state.live(), choice);
            self.ranked.retain(|&rank| self.pairs[rank as u32 as usize].iter().all(is_live));
            if self.ranked.len() * CHOICES_PER_LEFTOVER < live {
                state.list_pairs(&mut self.pairs);
                self.shortlist(live / CHOICES_PER_TRIAL);
            }
            match self.try_shortlist(state, live, budget)? {
                Continue(best) => return Ok(best.map_or(Advice::None, Advice::Decide)),
                Break(forced) => {
                    self.record(true);
                    if !state.settle(&[forced]) {
                        return Ok(Advice::DeadEnd);
                    }
                }
            }
        }
    }

    /// The best pair of the shortlist, unless it breaks off at a choice that is forced.
    fn try_shortlist(
        &mut self,
        state: &State,
        live: usize,
        budget: &mut Budget,
    ) -> Result<ControlFlow<Choice, Option<[Choice; 2]>>, Cause> {
        let mut best = (f32::MAX, None);
        for index in 0..self.ranked.len() {
            budget.work(64 * state.live().len())?;
            let [mut a, mut b] = self.pairs[self.ranked[index] as u32 as usize];
            if self.weakness[b.index()] < self.weakness[a.index()] {
                (a, b) = (b, a);
            }
            let Some(first) = self.try_out(a, state, live) else {
                return Ok(Break(b));
            };
            if first >= best.0 {
                continue;
            }
            let Some(second) = self.try_out(b, state, live) else {
                return Ok(Break(a));
            };
            if first + second < best.0 {
                best = (first + second, Some([a, b]));
            }
        }
        Ok(Continue(best.1))
    }

    /// Ranks the `count` pairs that did best when they were last tried.
    fn shortlist(&mut self, count: usize) {
        self.ranked.clear();
        for (pair, index) in self.pairs.iter().zip(0..) {
            let [a, b] = pair.map(|choice| {
                let weakness = &mut self.weakness[choice.index()];
                *weakness = *weakness * OPTIMISM + 1e-9;
                *weakness
            });
            self.ranked.push(u64::from((a + b).to_bits()) << 32 | index);
        }
        if count < self.ranked.len() {
            self.ranked.select_nth_unstable(count);
            self.ranked.truncate(count);
        }
        self.ranked.sort_unstable();
    }

    /// The weakness of `choice` in a `state` with so many `live` choices, unless it is a dead end.
    fn try_out(&mut self, choice: Choice, state: &State, live: usize) -> Option<f32> {
        self.trial.copy(state);
        let settled = self.trial.settle(&[choice]);
        let weakness = settled.then(|| 1.0 / (live - bits::len(self.trial.live())) as f32);
        let mean = &mut self.weakness[choice.index()];
        *mean += (weakness.unwrap_or(0.0) - *mean) / 2.0;
        weakness
    }
}
