//! The cover of houses and links alone.

use sudoku_puzzle::{Cell, Clue, Lists, Problem};

use crate::Cover;

const NONE: u32 = u32::MAX;

/// The cover of these open `variables`, which are ascending, without the problem's constraints.
pub(crate) fn cover(problem: &Problem, variables: &[Cell]) -> Cover {
    let size = problem.size();
    let mut choices = Vec::new();
    let mut first_choice = vec![NONE; problem.variables().len()];
    let mut groups = Lists::default();
    let mut group_of_place = vec![NONE; problem.houses().len() * size];
    let mut group_count = variables.len() as u32;
    for (&cell, cell_group) in variables.iter().zip(0..) {
        first_choice[cell.index()] = choices.len() as u32;
        for value in problem.of(cell) {
            choices.push(Clue { cell, value });
            let in_houses = problem.houses_of(cell).iter().map(|house| {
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
        let is_rival =
            |other: &&Cell| first_choice[other.index()] != NONE && problem.contains(**other, value);
        let others = problem.linked_to(cell).iter().filter(is_rival);
        linked.push(others.map(|&it| first_choice[it.index()] + problem.rank(it, value) as u32));
    }
    let (members, fixed) = (groups.transposed(group_count as usize), problem.fixed_cells().into());
    let (clauses, areas, partition) = Default::default();
    Cover { choices, members, groups, linked, clauses, areas, partition, fixed, is_complete: true }
}
