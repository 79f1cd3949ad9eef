//! What presolve leaves, as an exact cover problem: take one choice from every group.

use crate::{Candidates, Cell, Clue, Lists};

/// The houses and links among some open cells. It says nothing of the board's constraints.
///
/// A **choice** puts a candidate in its cell. A **group** is the choices of one cell, or the places
/// of one value in one house. For this workspace; not a stable interface.
#[derive(Clone, Debug)]
pub struct ExactCover {
    /// The choices, ascending. A choice is known by its index here.
    pub choices: Vec<Clue>,
    /// The choices of each group, ascending. The groups of the cells come first, in their order.
    pub members: Lists<u32>,
    /// The groups of each choice: that of its cell, then those of the cell's houses.
    pub groups: Lists<u32>,
    /// The choices that each one rules out through a link.
    pub linked: Lists<u32>,
}

const NONE: u32 = u32::MAX;

impl ExactCover {
    /// The problem of filling `cells`, which are open and in reading order. They may be all the open
    /// cells, or a part that competes with no other for any value.
    pub fn new(candidates: &Candidates, cells: &[Cell]) -> Self {
        let board = candidates.board();
        let size = board.size();

        let mut choices = Vec::new();
        let mut first_choice = vec![NONE; board.cells().len()];
        let mut groups = Lists::default();
        let mut group_of_place = vec![NONE; board.houses().len() * size];
        let mut group_count = cells.len() as u32;
        for (&cell, cell_group) in cells.iter().zip(0..) {
            first_choice[cell.index()] = choices.len() as u32;
            for value in candidates.of(cell) {
                choices.push(Clue { cell, value });
                let in_houses = board.houses_of(cell).iter().map(|house| {
                    let group = &mut group_of_place[house.index() * size + value.index()];
                    if *group == NONE {
                        *group = group_count;
                        group_count += 1;
                    }
                    *group
                });
                groups.push(std::iter::once(cell_group).chain(in_houses));
            }
        }

        let mut linked = Lists::default();
        for &Clue { cell, value } in &choices {
            let others = board.linked_to(cell).iter().filter(|&&other| {
                first_choice[other.index()] != NONE && candidates.contains(other, value)
            });
            linked.push(
                others.map(|&it| first_choice[it.index()] + candidates.rank(it, value) as u32),
            );
        }
        Self { choices, members: groups.transposed(group_count as usize), groups, linked }
    }
}
