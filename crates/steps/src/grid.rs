//! A position: the values that are placed, and the candidates that are left in each group.

use std::{ops::Deref, sync::Arc};

use sudoku_puzzle::{Cell, Clue, Form, Puzzle, Value};

use crate::{
    StepsError,
    layout::{Candidate, Group, Layout, Unit},
    markings::Conditions,
};

/// A position. A cell that has its value has no candidates.
#[derive(Clone)]
pub(crate) struct Grid {
    layout: Arc<Layout>,
    pub(crate) conditions: Conditions,
    pub(crate) values: Vec<Option<Value>>,
    /// Where each group starts in `members`, and how many it has left.
    spans: Vec<(u32, u32)>,
    members: Vec<Candidate>,
    is_live: Vec<bool>,
}

impl Deref for Grid {
    type Target = Layout;

    fn deref(&self) -> &Layout {
        &self.layout
    }
}

impl Grid {
    /// The clues of `puzzle`, with the candidates that they and its pencil marks leave.
    pub(crate) fn new(puzzle: &Puzzle) -> Result<Self, StepsError> {
        let layout = Layout::new(puzzle)?;
        let mut spans = vec![(0, 0); layout.group_count()];
        layout.groups_of.iter().flatten().for_each(|&group| spans[group].1 += 1);
        let mut end = 0;
        for span in &mut spans {
            (*span, end) = ((end, 0), end + span.1);
        }
        let mut members = vec![0; end as usize];
        for (candidate, groups) in layout.groups_of.iter().enumerate() {
            for &group in groups {
                let (start, len) = &mut spans[group];
                members[(*start + *len) as usize] = candidate;
                *len += 1;
            }
        }
        let (values, is_live) = (puzzle.cells().to_vec(), vec![true; layout.clues.len()]);
        let conditions = Conditions::new(&layout);
        let mut grid =
            Self { layout: Arc::new(layout), conditions, values, spans, members, is_live };
        let board = puzzle.board();
        for lowered in board.constraints() {
            if lowered.marking.is_some_and(|it| board.markings()[it].kind().form() == Form::InCell)
            {
                for candidate in grid.in_cell(lowered.constraint.cells()[0]).to_vec() {
                    if !lowered.constraint.is_met(|_| grid.value(candidate)) {
                        grid.remove(candidate);
                    }
                }
            }
        }
        Ok(grid)
    }

    /// The candidates that `group` has left, ascending.
    #[inline]
    pub(crate) fn members(&self, group: Group) -> &[Candidate] {
        let (start, len) = self.spans[group];
        &self.members[start as usize..][..len as usize]
    }

    #[inline]
    pub(crate) fn count(&self, group: Group) -> usize {
        self.spans[group].1 as usize
    }

    #[inline]
    pub(crate) fn in_cell(&self, cell: Cell) -> &[Candidate] {
        self.members(cell.index())
    }

    #[inline]
    pub(crate) fn cell(&self, candidate: Candidate) -> Cell {
        self.clues[candidate].cell
    }

    #[inline]
    pub(crate) fn value(&self, candidate: Candidate) -> Value {
        self.clues[candidate].value
    }

    #[inline]
    pub(crate) fn is_live(&self, candidate: Candidate) -> bool {
        self.is_live[candidate]
    }

    /// All the candidates that are left.
    pub(crate) fn live(&self) -> impl Iterator<Item = Candidate> + Clone {
        (0..self.is_live.len()).filter(|&candidate| self.is_live[candidate])
    }

    pub(crate) fn empty_cells(&self) -> impl Iterator<Item = Cell> + Clone {
        (0..self.cell_count).filter(|&cell| self.count(cell) > 0).map(Cell::from_index)
    }

    pub(crate) fn empty_in(&self, unit: Unit) -> impl Iterator<Item = Cell> + Clone {
        self.cells_of[unit].iter().copied().filter(|cell| self.count(cell.index()) > 0)
    }

    /// The candidates of the same value that `candidate` rules out. Some come twice.
    pub(crate) fn peers(&self, candidate: Candidate) -> impl Iterator<Item = Candidate> + Clone {
        let groups = self.groups_of[candidate][1..].iter();
        groups.flat_map(|&group| self.members(group)).copied().filter(move |&it| it != candidate)
    }

    /// The candidates of the same value that every one of `candidates` rules out, ascending.
    pub(crate) fn common_peers(&self, candidates: &[Candidate]) -> Vec<Candidate> {
        let sees_all =
            |&peer: &_| candidates[1..].iter().all(|&it| self.between(it, peer).is_some());
        sorted(self.peers(candidates[0]).filter(sees_all))
    }

    /// For each cell, its candidates or else its value.
    pub(crate) fn candidates(&self) -> Vec<Vec<Value>> {
        let left =
            |cell| self.members(cell).iter().map(|&it| self.value(it)).chain(self.values[cell]);
        (0..self.cell_count).map(|cell| left(cell).collect()).collect()
    }

    /// Each cell's candidates as bits, unless the values are too many for a word.
    pub(crate) fn value_sets(&self) -> Option<Vec<u64>> {
        let set = |cell| self.members(cell).iter().map(|&it| 1 << self.value(it).index()).sum();
        (self.size <= 64).then(|| (0..self.cell_count).map(set).collect())
    }

    pub(crate) fn remove(&mut self, candidate: Candidate) {
        if !std::mem::take(&mut self.is_live[candidate]) {
            return;
        }
        for &group in &self.layout.groups_of[candidate] {
            let (start, len) = &mut self.spans[group];
            let members = &mut self.members[*start as usize..][..*len as usize];
            for index in 1..members.len() {
                if members[index] > candidate {
                    members[index - 1] = members[index];
                }
            }
            *len -= 1;
        }
    }

    /// Fills the cell of `candidate`, and removes all that it rules out.
    pub(crate) fn place(&mut self, candidate: Candidate) {
        let Clue { cell, value } = self.clues[candidate];
        self.values[cell.index()] = Some(value);
        for index in 0..self.groups_of[candidate].len() {
            while let Some(&member) = self.members(self.groups_of[candidate][index]).last() {
                self.remove(member);
            }
        }
    }
}

/// The `items`, ascending and each once.
pub(crate) fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}
