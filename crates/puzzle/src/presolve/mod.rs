//! Presolve removes no candidate that any solution uses.
//!
//! Steps run cheapest first, and the dearer ones only on houses that changed since they last saw
//! them. Every step reasons from houses, links or one constraint, so it is sound under any rules.
//! At the end, the constraints that can no longer be broken are dropped.

mod all_different;
mod constraints;
mod locked;
mod places;
mod queue;
mod singles;

use crate::{Candidates, Clue, Problem, Puzzle};
use singles::Propagator;

/// How much reasoning presolve may use. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Reasoning {
    /// Only what the clues rule out directly.
    Clues,
    /// A cell with one candidate; a value with one place in a house; a candidate that one marking
    /// rules out.
    Singles,
    /// A value whose places in one house all lie in another.
    LockedCandidates,
    /// Naked and hidden subsets of every size, found by matching.
    AllDifferent,
}

/// Reasoning has shown that there is no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the puzzle has no solution")]
pub struct Contradiction;

impl Candidates {
    /// What `reasoning` leaves of `puzzle`.
    pub fn presolve(puzzle: &Puzzle, reasoning: Reasoning) -> Result<Self, Contradiction> {
        Self::presolve_without(puzzle, &[], reasoning)
    }

    /// What `reasoning` leaves of `puzzle` if the `forbidden` candidates may not be used.
    pub fn presolve_without(
        puzzle: &Puzzle,
        forbidden: &[Clue],
        reasoning: Reasoning,
    ) -> Result<Self, Contradiction> {
        Self::presolve_until(puzzle, forbidden, reasoning, &|| false)
    }

    /// The same, but once `should_stop` says so, it settles for what it has found by then.
    pub fn presolve_until(
        puzzle: &Puzzle,
        forbidden: &[Clue],
        reasoning: Reasoning,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Self, Contradiction> {
        if puzzle.board().is_overfull() {
            return Err(Contradiction);
        }
        Self(Problem::from_clues(puzzle).ok_or(Contradiction)?).narrow_until(
            forbidden,
            reasoning,
            should_stop,
        )
    }

    /// What `reasoning` leaves once the `forbidden` candidates are gone.
    pub fn narrow(self, forbidden: &[Clue], reasoning: Reasoning) -> Result<Self, Contradiction> {
        self.narrow_until(forbidden, reasoning, &|| false)
    }

    fn narrow_until(
        self,
        forbidden: &[Clue],
        reasoning: Reasoning,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Self, Contradiction> {
        let mut state = Propagator::new(self.0, should_stop)?;
        for clue in forbidden {
            state.eliminate(clue.cell, clue.value)?;
        }
        if reasoning > Reasoning::Clues {
            state.deduce(reasoning)?;
        }
        constraints::check_fixed(&state.problem)?;
        if !should_stop() {
            state.problem.drop_entailed();
        }
        Ok(Self(state.problem))
    }
}

impl Propagator<'_> {
    /// Applies the steps that `reasoning` allows until none of them finds anything.
    fn deduce(&mut self, reasoning: Reasoning) -> Result<(), Contradiction> {
        let mut watch = constraints::Watch::new(self);
        self.place_singles()?;
        // Matching goes in rounds: going back to locked candidates after every house would redo
        // that step for most of the grid each time.
        while self.goes_on() {
            while reasoning >= Reasoning::LockedCandidates
                && self.goes_on()
                && let Some(house) = self.stale_for_locked.pop()
            {
                locked::filter(self, house)?;
                self.place_singles()?;
            }
            if watch.filter_changed(self)? {
                continue;
            }
            let mut round = self.stale_for_matching.len();
            if reasoning < Reasoning::AllDifferent || round == 0 {
                break;
            }
            while round > 0
                && self.goes_on()
                && let Some(house) = self.stale_for_matching.pop()
            {
                all_different::filter(self, house)?;
                self.place_singles()?;
                round -= 1;
            }
        }
        Ok(())
    }
}
