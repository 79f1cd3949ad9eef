//! A problem as an exact cover: take one choice from every group.
//!
//! A **choice** gives a variable one of its candidates. A **group** is the choices of one variable,
//! or the places of one value in one house. A constraint adds *helper* choices, such as "this cage
//! holds 1, 2 and 4", in groups of their own. The cells determine every helper, so each solution of
//! the problem is exactly one solution of the cover.

mod builder;
mod cages;
pub mod combinations;
mod constraints;
mod flow;
mod houses;
pub mod implied_sums;
mod lit;
mod partition;
pub mod parts;
mod sums;

use std::sync::Arc;

use sudoku_puzzle::{Cell, Clue, Lists, Problem, Value};

use builder::Builder;
pub use lit::Lit;
pub use partition::{Join, Partition};

/// The most entries that constraints may add for a search, which is a few hundred megabytes of it.
const MAX_ENTRIES: usize = 1 << 24;
/// So many entries take about the memory of one choice.
const ENTRIES_PER_CHOICE: usize = 8;

/// Choices, numbered from 0, of which a solution takes one from every group.
#[derive(Clone, Debug)]
pub struct Cover {
    /// The candidate that each choice places, ascending. The helpers come after these.
    pub choices: Vec<Clue>,
    /// The choices of each group, ascending. The groups of the variables come first, in their order.
    pub members: Lists<u32>,
    /// The groups of each choice: that of its variable and then those of the variable's houses, or
    /// the one that a helper was made in.
    pub groups: Lists<u32>,
    /// The choices that each one rules out although they share no group.
    pub linked: Lists<u32>,
    /// What the constraints ask that groups and links do not say. An exact cover has none.
    pub clauses: Lists<Lit>,
    /// The areas that have to be connected. An exact cover has none.
    pub areas: Vec<Area>,
    /// The regions that are to be found, if there are any.
    pub partition: Option<Partition>,
    /// The value of each cell that has no choices.
    pub fixed: Vec<Option<Value>>,
    is_complete: bool,
}

/// Cells of which the members form one area, which is not empty.
#[derive(Clone, Debug)]
pub struct Area {
    /// For each cell, the literal that makes it a member.
    pub members: Vec<Lit>,
    /// For each cell, the indices of its neighbours.
    pub neighbours: Arc<Lists<u32>>,
    /// The number of members, if other constraints settle it.
    pub size: Option<usize>,
}

impl Cover {
    /// The cover of a presolved `problem`, for a search that also takes clauses and areas.
    pub fn new(problem: &Problem) -> Self {
        Self::until(problem, &|| false)
    }

    /// The same, but incomplete if `should_stop` says so meanwhile.
    pub fn until(problem: &Problem, should_stop: &dyn Fn() -> bool) -> Self {
        let cover = houses::cover(problem, &problem.open().collect::<Vec<_>>());
        cover.with_constraints(problem, false, MAX_ENTRIES, should_stop)
    }

    /// The cover of some open `variables`, in groups and links alone, for a counter. They are
    /// ascending, and are all the open ones or a part that shares no value or constraint with another.
    ///
    /// There is none if `should_stop` says so, if it would be larger than about `max_choices`
    /// choices, or if an area has to be connected.
    pub fn exact(
        problem: &Problem,
        variables: &[Cell],
        max_choices: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let size = |&cell| problem.count(cell) * (1 + problem.linked_to(cell).len() / 16);
        let room = max_choices.checked_sub(variables.iter().map(size).sum())?;
        let cover = houses::cover(problem, variables);
        let cover = cover.with_constraints(
            problem,
            true,
            room.saturating_mul(ENTRIES_PER_CHOICE),
            should_stop,
        );
        cover.is_complete.then_some(cover)
    }

    /// Whether it holds the problem's constraints. They are left out if they are too large, and then
    /// a solution of the cover need not solve the problem.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn with_constraints(
        mut self,
        problem: &Problem,
        is_exact: bool,
        max_entries: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Self {
        if problem.constraints().next().is_none() {
            return self;
        }
        let mut builder = Builder::new(problem, &self.choices, is_exact, max_entries, should_stop);
        if constraints::add_all(&mut builder).is_err() {
            return Self { is_complete: false, ..self };
        }
        let partition = if is_exact { None } else { Partition::new(&builder) };
        let added = builder.finish();
        added.groups.iter().for_each(|group| self.members.push(group.iter().copied()));
        let links =
            (0..).zip(self.linked.iter()).flat_map(|(a, to)| to.iter().map(move |&b| (a, b)));
        let conflicts =
            added.conflicts.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        Self {
            groups: self.members.transposed(added.choices),
            linked: Lists::grouped(added.choices, links.chain(conflicts)),
            clauses: added.clauses,
            areas: added.areas,
            partition,
            ..self
        }
    }

    /// The number of choices, helpers included.
    #[inline]
    pub fn size(&self) -> usize {
        self.groups.count()
    }

    /// The number of the choice that places `clue`, if that is open.
    pub fn choice(&self, clue: Clue) -> Option<u32> {
        self.choices.binary_search(&clue).ok().map(|choice| choice as u32)
    }

    /// What `choice` puts in a cell, unless it is a helper or belongs to a hidden variable.
    #[inline]
    pub fn clue(&self, choice: usize) -> Option<Clue> {
        self.choices.get(choice).copied().filter(|clue| clue.cell.index() < self.fixed.len())
    }

    /// The choices of the first group of `choice`, itself among them.
    #[inline]
    pub fn in_cell_of(&self, choice: u32) -> &[u32] {
        &self.members[self.groups[choice as usize][0] as usize]
    }

    /// How many groups the `chosen` choices leave empty, and how many links they break.
    pub fn faults(&self, chosen: &[u32]) -> usize {
        let (mut is_empty, mut is_chosen) =
            (vec![true; self.members.count()], vec![false; self.size()]);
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
    pub fn cells(&self, chosen: impl Iterator<Item = u32>) -> Vec<Option<Value>> {
        let mut cells = self.fixed.clone();
        for Clue { cell, value } in chosen.filter_map(|choice| self.clue(choice as usize)) {
            cells[cell.index()] = Some(value);
        }
        cells
    }
}
