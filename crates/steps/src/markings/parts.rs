//! Divides the constraints of a board into what a player would look at as one thing.

use std::collections::HashMap;

use sudoku_puzzle::{Cell, Constraint, Form, Lowered};

use crate::{grid::sorted, layout::Layout};

/// The most cells and hidden variables of several constraints that are filled as one.
const MOST_VARIABLES: usize = 32;

impl Layout {
    /// The constraints of each marking, and of each rule at one place.
    pub(crate) fn statements(&self) -> Vec<Vec<usize>> {
        let lowered = self.board.constraints();
        let origin = |&index: &usize| (lowered[index].source, lowered[index].marking);
        let indices: Vec<usize> = (0..lowered.len()).collect();
        let divide = |alike: &[usize]| match lowered[alike[0]].marking {
            Some(_) => vec![alike.to_vec()],
            None => self.joined_by(alike, |it| it.index() >= self.cell_count),
        };
        indices.chunk_by(|a, b| origin(a) == origin(b)).flat_map(divide).collect()
    }

    fn variables(&self, index: usize) -> &[Cell] {
        self.board.constraints()[index].constraint.cells()
    }

    /// The `constraints` in sets, so that two that share a variable that `joins` are in the same.
    fn joined_by(&self, constraints: &[usize], joins: impl Fn(Cell) -> bool) -> Vec<Vec<usize>> {
        let joining = |index: usize| self.variables(index).iter().copied().filter(|&it| joins(it));
        let mut users: HashMap<Cell, Vec<usize>> = HashMap::new();
        for (place, &index) in constraints.iter().enumerate() {
            joining(index).for_each(|variable| users.entry(variable).or_default().push(place));
        }
        let (mut sets, mut is_taken) = (Vec::new(), vec![false; constraints.len()]);
        for first in 0..constraints.len() {
            let (mut set, mut waiting) = (Vec::new(), vec![first]);
            while let Some(place) = waiting.pop() {
                if !std::mem::replace(&mut is_taken[place], true) {
                    set.push(constraints[place]);
                    waiting.extend(
                        joining(constraints[place]).filter_map(|it| users.remove(&it)).flatten(),
                    );
                }
            }
            sets.extend((!set.is_empty()).then(|| sorted(set)));
        }
        sets
    }
}

/// The sets of constraints whose ways to be filled are worth going through. A marking that is too
/// large for that falls apart: first where only cells join it, and then into single constraints.
/// What is left out only makes the rest allow more.
pub(super) fn to_fill(layout: &Layout) -> Vec<Vec<usize>> {
    let (board, lowered) = (&layout.board, layout.board.constraints());
    let is_hidden = |variable: Cell| variable.index() >= layout.cell_count;
    let is_small = |set: &[usize]| {
        sorted(set.iter().flat_map(|&it| layout.variables(it))).len() <= MOST_VARIABLES
    };
    let is_usable = |&index: &usize| {
        let Lowered { marking, constraint, .. } = &lowered[index];
        // Pencil marks are in the candidates from the start.
        marking.is_none_or(|it| board.markings()[it].kind().form() != Form::InCell)
            && constraint.cells().iter().all(|&it| layout.size_of(it) <= 64)
            && (!matches!(constraint, Constraint::Connected(_)) || is_small(&[index]))
    };
    let mut parts = Vec::new();
    for mut statement in layout.statements() {
        statement.retain(is_usable);
        for part in layout.joined_by(&statement, |_| true) {
            let pieces =
                if is_small(&part) { vec![part] } else { layout.joined_by(&part, is_hidden) };
            for piece in pieces {
                match is_small(&piece) {
                    true => parts.push(piece),
                    false => parts.extend(
                        piece
                            .chunks(1)
                            .filter(|it| !layout.variables(it[0]).iter().any(|&it| is_hidden(it)))
                            .map(<[_]>::to_vec),
                    ),
                }
            }
        }
    }
    // A set without repeats is a unit already.
    parts.retain(|part| {
        !part.iter().all(|&it| matches!(lowered[it].constraint, Constraint::Distinct(_)))
    });
    parts
}
