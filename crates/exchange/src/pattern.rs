//! The walk for a pattern: the clues stay in their cells, and only their values change.

use rand::seq::SliceRandom;
use sudoku_puzzle::{Clue, Puzzle};

use crate::{
    Unique, Walk,
    annealer::{Annealer, State},
};

/// One move in this many changes two values throughout. Such a move costs about as much as the
/// others together; sparse patterns need none, and dense ones need nothing else.
const WIDE_MOVE_EVERY: usize = 8;

/// Looks for unique puzzles that have their clues in the same cells as a given one.
pub struct PatternWalk {
    annealer: Annealer,
    has_begun: bool,
}

impl PatternWalk {
    /// A walk from `puzzle`, which has at least one solution. There is none for a board with more
    /// than 32 values, a sum or an automaton.
    pub fn new(puzzle: &Puzzle, seed: u64) -> Option<Self> {
        Some(Self { annealer: Annealer::new(puzzle, seed)?, has_begun: false })
    }

    fn any_clue(&mut self) -> Clue {
        let index = self.annealer.below(self.annealer.state.clues.len());
        self.annealer.state.clues[index]
    }

    /// Gives one clue its best other value.
    fn change_one(&mut self) -> Option<State> {
        let (old, ceiling) = (self.any_clue(), self.annealer.ceiling());
        let clues = self.annealer.state.clues.iter().copied().filter(|&clue| clue != old).collect();
        self.annealer.with_best_clue(clues, &[old.cell], &[old], ceiling)
    }

    /// Takes out all clues with two values, and puts them back with at least one changed. In a
    /// dense pattern no clue can change alone, but two values can still trade places along a cycle
    /// of cells (a Kempe chain). The move is kept unless it raises the energy.
    fn change_two_values(&mut self) -> Option<State> {
        let values = [self.any_clue().value, self.any_clue().value];
        let (mut freed, clues): (Vec<Clue>, Vec<Clue>) =
            self.annealer.state.clues.iter().partition(|clue| values.contains(&clue.value));
        freed.shuffle(&mut self.annealer.rng);
        let start = State { clues, energy: u32::MAX, is_unique: false };
        let refilled = freed.iter().try_fold(start, |state, old| {
            self.annealer.with_best_clue(state.clues, &[old.cell], &freed[..1], u32::MAX)
        });
        refilled.filter(|state| state.is_unique || state.energy <= self.annealer.state.energy)
    }
}

impl Walk for PatternWalk {
    fn advance(&mut self) -> Option<Unique> {
        if !std::mem::replace(&mut self.has_begun, true) {
            let start = self.annealer.state.clone();
            self.annealer.enter(Some(start))
        } else if self.annealer.state.clues.is_empty() {
            self.annealer.enter(None)
        } else if self.annealer.below(WIDE_MOVE_EVERY) == 0 {
            let next = self.change_two_values();
            self.annealer.enter(next)
        } else {
            let next = self.change_one();
            self.annealer.conclude(next)
        }
    }

    fn seek_hard(&mut self) {
        self.annealer.seeks_hard = true;
    }

    fn steps(&self) -> u64 {
        self.annealer.steps()
    }
}
