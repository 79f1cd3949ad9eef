//! What comes of generating, and what can be watched meanwhile.

use sudoku_puzzle::{Puzzle, Solution};

/// A puzzle with a unique solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// Its only solution.
    pub solution: Solution,
    /// Whether more clues could go.
    pub finish: Finish,
}

impl Generated {
    pub(super) fn clues(&self) -> usize {
        self.puzzle.clues().count()
    }
}

/// How the removal of clues ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Finish {
    /// The puzzle is minimal, which is to say that it has the most holes: no clue can go, or under
    /// a symmetry no orbit.
    Maximal,
    /// None can go without making the puzzle harder than asked, or changing its rating from that.
    MaximalForGrade,
    /// It stopped where the recipe said.
    Early,
    /// Time ran out or the solver gave up, so some clues may not be needed, and some cages may be
    /// smaller than asked.
    Unproven,
    /// None of the added clues can go. Some that the recipe gave may be redundant.
    Completed,
}

/// How far a puzzle has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// What is being done.
    pub activity: Activity,
    /// The clues of the best puzzle so far. Those of a killer are its cells without a cage yet.
    pub clues: usize,
    /// How much of the activity is done.
    pub tested: usize,
    /// How much of it there is, or `usize::MAX` if it goes on until the engine is stopped.
    pub total: usize,
}

/// What a [`Status`] counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activity {
    /// Trying which clues can go. It counts removals.
    Removing,
    /// Exchanging clues for a sparser puzzle. It counts rounds.
    Exchanging,
    /// Looking for values that make a template unique. It counts rounds.
    Fitting,
    /// Putting cells in cages. It counts cells.
    Caging,
}

/// Whom to tell about progress.
pub(super) type Watch<'a> = &'a (dyn Fn(Status) + Sync);
