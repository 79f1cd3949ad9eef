//! The problem that the searches work on: an exact cover, extended by the board's constraints.
//!
//! The cover has a choice for each open candidate. A constraint adds *helper* choices, such as "this
//! cage holds 1, 2 and 4", in groups of their own. The cells determine every helper, so each
//! solution of the puzzle is exactly one solution of the cover.

mod builder;
mod constraints;
mod sums;
mod value_sets;

use sudoku_puzzle::{Candidates, Cell, Clue, ExactCover, Lists, Value};

use crate::lit::Lit;
use builder::Builder;

/// Choices, numbered from 0, of which a solution takes one from every group.
#[derive(Clone, Debug)]
pub struct Cover {
    /// The candidate that each choice places. The helpers come after these.
    pub(crate) choices: Vec<Clue>,
    /// The choices of each group.
    pub(crate) members: Lists<u32>,
    /// The groups of each choice. The first is that of its cell, or the one that a helper was made in.
    pub(crate) groups: Lists<u32>,
    /// The choices that each one rules out although they share no group.
    pub(crate) linked: Lists<u32>,
    /// What the constraints ask that groups and links cannot say.
    pub(crate) clauses: Lists<Lit>,
    pub(crate) fixed: Vec<Option<Value>>,
    is_complete: bool,
}

impl Cover {
    /// The cover of presolved `candidates`.
    pub fn new(candidates: &Candidates) -> Self {
        let cells: Vec<Cell> = candidates.open_cells().collect();
        let ExactCover { choices, members, groups, linked } = ExactCover::new(candidates, &cells);
        let (clauses, fixed) = (Lists::default(), candidates.fixed_cells().to_vec());
        let mut cover =
            Self { choices, members, groups, linked, clauses, fixed, is_complete: true };
        if !candidates.board().constraints().is_empty() {
            let mut builder = Builder::new(candidates, &cover.choices);
            cover.is_complete = constraints::add_all(&mut builder).is_ok();
            let added = builder.finish();
            if cover.is_complete {
                cover.extend(added);
            }
        }
        cover
    }

    /// Whether it holds the board's constraints. They are left out if they are too large, and then
    /// a solution of the cover need not solve the puzzle.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn extend(&mut self, added: builder::Added) {
        added.groups.iter().for_each(|group| self.members.push(group.iter().copied()));
        self.groups = self.members.transposed(added.choices);
        let links =
            (0..).zip(self.linked.iter()).flat_map(|(a, to)| to.iter().map(move |&b| (a, b)));
        let conflicts =
            added.conflicts.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        self.linked = Lists::grouped(added.choices, links.chain(conflicts));
        self.clauses = added.clauses;
    }

    /// The number of choices, helpers included.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.groups.count()
    }

    /// The number of the choice that places `clue`, if that is open.
    pub(crate) fn choice(&self, clue: Clue) -> Option<u32> {
        self.choices.binary_search(&clue).ok().map(|choice| choice as u32)
    }

    /// The choices of the first group of `choice`, itself among them.
    #[inline]
    pub(crate) fn in_cell_of(&self, choice: u32) -> &[u32] {
        &self.members[self.groups[choice as usize][0] as usize]
    }

    /// How many groups the `chosen` choices leave empty, and how many links they break.
    pub(crate) fn faults(&self, chosen: &[u32]) -> usize {
        let (mut is_empty, mut is_chosen) =
            (vec![true; self.members.count()], vec![false; self.len()]);
        let mut broken_links = 0;
        for choice in chosen.iter().map(|&choice| choice as usize) {
            is_chosen[choice] = true;
            self.groups[choice].iter().for_each(|&group| is_empty[group as usize] = false);
            broken_links +=
                self.linked[choice].iter().filter(|&&other| is_chosen[other as usize]).count();
        }
        broken_links + is_empty.into_iter().filter(|&is_empty| is_empty).count()
    }

    /// The fixed cells together with the `chosen` ones.
    pub(crate) fn cells(&self, chosen: impl Iterator<Item = u32>) -> Vec<Option<Value>> {
        let mut cells = self.fixed.clone();
        for &Clue { cell, value } in chosen.filter_map(|choice| self.choices.get(choice as usize)) {
            cells[cell.index()] = Some(value);
        }
        cells
    }
}
