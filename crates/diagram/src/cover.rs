//! One part of a puzzle as an exact cover problem.
//!
//! A **choice** puts a candidate in its cell. A **need** is a cell, or a value in a house, and a
//! solution meets each need with exactly one choice. Two choices **conflict** if they meet the same
//! need, put the same value at both ends of a link, or break a constraint together. Sums and
//! automata bring helper choices and needs of their own.

use itertools::Itertools;
use sudoku_puzzle::{Candidates, Cell, Clue, Lists};

use crate::{
    constraints::Additions,
    limits::{Budget, Cause, MAX_CHOICES},
};

/// A candidate in its cell, or a helper. Choices are numbered by cell and then by value, and the
/// helpers come last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choice(u32);

impl Choice {
    #[inline]
    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A cell, a value in a house, or a condition on helpers. The cells come first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Need(u32);

impl Need {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) struct Cover {
    clues: Vec<Clue>,
    needs_of: Lists<Need>,
    choices_for: Lists<Choice>,
    linked_to: Lists<Choice>,
}

impl Cover {
    /// The problem of filling `cells`, which are a whole part in reading order.
    pub(crate) fn new(
        candidates: &Candidates,
        cells: &[Cell],
        budget: &mut Budget,
    ) -> Result<Self, Cause> {
        let board = candidates.board();
        let choices: usize = cells.iter().map(|&cell| candidates.count(cell)).sum();
        if choices > MAX_CHOICES {
            return Err(Cause::Memory);
        }
        let ties = |&cell| board.houses_of(cell).len() + board.linked_to(cell).len() + 2;
        budget.set_aside(64 * choices * cells.iter().map(ties).max().unwrap_or(0))?;

        let clues_of = |&cell| candidates.of(cell).map(move |value| Clue { cell, value });
        let clues: Vec<Clue> = cells.iter().flat_map(clues_of).collect();
        let (mut choices_for, mut linked_to) =
            (needs(candidates, &clues), links(candidates, &clues));
        let Additions { choices, needs, conflicts, .. } =
            Additions::new(candidates, &clues, budget)?;
        needs.iter().for_each(|ways| choices_for.push(ways.iter().copied().map(Choice)));
        if choices > clues.len() || !conflicts.is_empty() {
            let links = linked_to.iter().enumerate();
            let links = links.flat_map(|(a, rivals)| rivals.iter().map(move |&b| (a, b)));
            let both_ways = conflicts.iter().flat_map(|&[a, b]| [(a, b), (b, a)]);
            let conflicts = both_ways.map(|(a, b)| (a as usize, Choice(b)));
            linked_to = Lists::grouped(choices, links.chain(conflicts));
        }
        let members = (0..choices_for.count()).flat_map(|need| {
            choices_for[need].iter().map(move |choice| (choice.index(), Need(need as u32)))
        });
        Ok(Self { needs_of: Lists::grouped(choices, members), linked_to, choices_for, clues })
    }

    pub(crate) fn choices(&self) -> impl ExactSizeIterator<Item = Choice> + Clone + use<> {
        (0..self.needs_of.count()).map(Choice::from_index)
    }

    pub(crate) fn needs(&self) -> impl ExactSizeIterator<Item = Need> + Clone + use<> {
        (0..self.choices_for.count() as u32).map(Need)
    }

    /// What `choice` places, unless it is a helper.
    #[inline]
    pub(crate) fn clue(&self, choice: Choice) -> Option<Clue> {
        self.clues.get(choice.index()).copied()
    }

    /// The choice that makes `clue` true, if this part has it.
    pub(crate) fn choice(&self, clue: Clue) -> Option<Choice> {
        self.clues.binary_search(&clue).ok().map(Choice::from_index)
    }

    #[inline]
    pub(crate) fn needs_of(&self, choice: Choice) -> &[Need] {
        &self.needs_of[choice.index()]
    }

    #[inline]
    pub(crate) fn choices_for(&self, need: Need) -> &[Choice] {
        &self.choices_for[need.index()]
    }

    /// The choices that conflict with `choice` through a link or a constraint.
    #[inline]
    pub(crate) fn linked_to(&self, choice: Choice) -> &[Choice] {
        &self.linked_to[choice.index()]
    }
}

/// The choices that meet each need.
fn needs(candidates: &Candidates, clues: &[Clue]) -> Lists<Choice> {
    let numbered = || clues.iter().zip((0..).map(Choice));
    let mut needs = Lists::default();
    for (_, of_cell) in &numbered().chunk_by(|(clue, _)| clue.cell) {
        needs.push(of_cell.map(|(_, choice)| choice));
    }
    let in_houses = numbered().flat_map(|(clue, choice)| {
        let houses = candidates.board().houses_of(clue.cell).iter();
        houses.map(move |house| ((house.index() as u64) << 16 | clue.value.index() as u64, choice))
    });
    let in_houses =
        in_houses.sorted_unstable_by_key(|&(need, choice)| need << 16 | choice.0 as u64);
    for places in in_houses.as_slice().chunk_by(|a, b| a.0 == b.0) {
        needs.push(places.iter().map(|&(_, choice)| choice));
    }
    needs
}

/// For each choice, those that put its value in a linked cell.
fn links(candidates: &Candidates, clues: &[Clue]) -> Lists<Choice> {
    let mut links = Lists::default();
    for &Clue { cell, value } in clues {
        let ends = candidates.board().linked_to(cell).iter();
        let rivals = ends.filter_map(|&cell| clues.binary_search(&Clue { cell, value }).ok());
        links.push(rivals.map(Choice::from_index));
    }
    links
}
