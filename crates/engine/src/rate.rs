//! Grades a puzzle by the strongest reasoning that it needs.

use strum::{Display, EnumString, IntoStaticStr, VariantNames};
use sudoku_puzzle::{Candidates, Puzzle, Reasoning};

use crate::{Engine, Error};

/// The strongest reasoning that a puzzle needs.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Display,
    EnumString,
    IntoStaticStr,
    VariantNames,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Grade {
    /// Naked and hidden singles.
    Easy,
    /// Locked candidates.
    Medium,
    /// Subsets, that is, all-different filtering.
    Hard,
    /// Search.
    Expert,
}

impl Grade {
    /// The reasoning that finishes every puzzle of this grade, if any does.
    pub(crate) fn reasoning(self) -> Option<Reasoning> {
        match self {
            Self::Easy => Some(Reasoning::Singles),
            Self::Medium => Some(Reasoning::LockedCandidates),
            Self::Hard => Some(Reasoning::AllDifferent),
            Self::Expert => None,
        }
    }
}

/// The grade of `puzzle`. It only means something if the solution is unique.
///
/// ```
/// use sudoku_engine::{Grade, rate, read};
///
/// assert_eq!(rate(&read("1.....2..3.....4")?), Grade::Easy);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rate(puzzle: &Puzzle) -> Grade {
    grade_until(puzzle, &|| false)
}

impl Engine {
    /// Like [`rate`], but it gives up when the engine's time runs out.
    pub fn rate(&self, puzzle: &Puzzle) -> Result<Grade, Error> {
        let engine = self.for_call();
        let grade = grade_until(puzzle, &|| engine.stop.is_set());
        engine.in_time()?;
        Ok(grade)
    }

    /// Whether `reasoning` fills every cell, which also proves the solution unique.
    pub(crate) fn finishes(&self, reasoning: Reasoning, puzzle: &Puzzle) -> Result<bool, Error> {
        let is_finished = finishes_before(reasoning, puzzle, &|| self.stop.is_set());
        self.in_time()?;
        Ok(is_finished)
    }
}

fn grade_until(puzzle: &Puzzle, should_stop: &dyn Fn() -> bool) -> Grade {
    let is_enough = |grade: &Grade| {
        grade.reasoning().is_some_and(|it| finishes_before(it, puzzle, should_stop))
    };
    [Grade::Easy, Grade::Medium, Grade::Hard].into_iter().find(is_enough).unwrap_or(Grade::Expert)
}

fn finishes_before(reasoning: Reasoning, puzzle: &Puzzle, should_stop: &dyn Fn() -> bool) -> bool {
    Candidates::presolve_until(puzzle, &[], reasoning, should_stop)
        .is_ok_and(|left| left.is_solved())
}
