//! One part of a puzzle as an exact cover problem.
//!
//! A **choice** puts a candidate in its cell. A **need** is a cell, or a value in a house, and a
//! solution meets each need with exactly one choice. Two choices **conflict** if they meet the same
//! need, put the same value at both ends of a link, or break a constraint together. Sums and
//! automata bring helper choices and needs of their own.

use bytemuck::{Pod, Zeroable, cast_slice};
use sudoku_puzzle::{Cell, Clue, Problem, bits::Member};

use crate::limits::{Budget, Cause, MAX_CHOICES};

/// No larger cover is begun. The size counts links too, so this leaves room above [`MAX_CHOICES`].
const MAX_COVER_SIZE: usize = 16 * MAX_CHOICES;

/// A candidate in its cell, or a helper. Choices are numbered by cell and then by value, and the
/// helpers come last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Choice(u32);

impl Member for Choice {
    #[inline]
    fn bit(self) -> usize {
        self.index()
    }

    #[inline]
    fn from_bit(bit: usize) -> Self {
        Self(bit as u32)
    }
}

impl Choice {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A cell, a value in a house, or a condition on helpers. The cells come first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Need(u32);

impl Need {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The exact cover, with types for its numbers. Its groups are the needs.
pub(crate) struct Cover(sudoku_cover::Cover);

impl Cover {
    /// The problem of filling `cells`, which are a whole part in reading order.
    pub(crate) fn new(
        problem: &Problem,
        cells: &[Cell],
        budget: &mut Budget,
    ) -> Result<Self, Cause> {
        let ties = |&cell| problem.houses_of(cell).len() + problem.linked_to(cell).len() + 2;
        let bytes_per_choice = 64 * cells.iter().map(ties).max().unwrap_or(1);
        let max_size = MAX_COVER_SIZE.min(budget.bytes_left() / bytes_per_choice);
        budget.work(problem.variables().len())?;
        let cover = budget.supervise(32 * problem.size().pow(3), |should_stop| {
            sudoku_cover::Cover::exact(problem, cells, max_size, should_stop)
        })?;
        let cover = cover.filter(|it| it.groups.count() <= MAX_CHOICES).ok_or(Cause::Memory)?;
        let links: usize = cover.linked.iter().map(<[u32]>::len).sum();
        budget.set_aside(bytes_per_choice * cover.groups.count() + 8 * links)?;
        Ok(Self(cover))
    }

    pub(crate) fn choices(&self) -> impl ExactSizeIterator<Item = Choice> + Clone + use<> {
        (0..self.0.groups.count()).map(Choice::from_bit)
    }

    pub(crate) fn needs(&self) -> impl ExactSizeIterator<Item = Need> + Clone + use<> {
        (0..self.0.members.count() as u32).map(Need)
    }

    /// What `choice` places, unless it is a helper.
    #[inline]
    pub(crate) fn clue(&self, choice: Choice) -> Option<Clue> {
        self.0.clue(choice.index())
    }

    /// The choice that makes `clue` true, if this part has it.
    pub(crate) fn choice(&self, clue: Clue) -> Option<Choice> {
        self.0.choice(clue).map(Choice)
    }

    #[inline]
    pub(crate) fn needs_of(&self, choice: Choice) -> &[Need] {
        cast_slice(&self.0.groups[choice.index()])
    }

    #[inline]
    pub(crate) fn choices_for(&self, need: Need) -> &[Choice] {
        cast_slice(&self.0.members[need.index()])
    }

    /// The choices that conflict with `choice` through a link or a constraint.
    #[inline]
    pub(crate) fn linked_to(&self, choice: Choice) -> &[Choice] {
        cast_slice(&self.0.linked[choice.index()])
    }
}
