//! The bivalue universal grave: but for its guardians, every exact group has two candidates. The
//! opposite choice in each cell would then turn one solution into another.

use super::deadly::{Deadly, bound_cells};
use crate::{Technique, grid::Grid, hint::Hint, layout::Candidate};

/// The largest naked set of type 3.
const MAX_SET: usize = 6;

pub(crate) fn find(grid: &Grid) -> Option<Hint> {
    let guardians = guardians(grid)?;
    let (value_sets, technique) = (&grid.value_sets()?, Technique::Bug);
    let mut bug =
        Deadly { grid, value_sets, technique, rating: technique.rating(), cells: &[], guardians };
    bug.in_one_cell().or_else(|| {
        bug.rating = bug.rating.plus(1);
        let units = bug.shared_units();
        let mut sets = (2..=MAX_SET).flat_map(|size| units.iter().map(move |&unit| (unit, size)));
        let in_set = || sets.find_map(|(unit, size)| bug.in_naked_set(unit, size));
        bug.of_one_value().or_else(|| with_locked_value(&bug)).or_else(in_set)
    })
}

/// The candidates without which the grid would be a grave, if there are such.
fn guardians(grid: &Grid) -> Option<Vec<Candidate>> {
    let mut is_guardian = vec![false; grid.clues.len()];
    for group in grid.house_groups().filter(|&group| grid.count(group) > 2) {
        let mut suspects =
            grid.members(group).iter().filter(|&&it| grid.in_cell(grid.cell(it)).len() > 2);
        let &suspect = suspects.next()?;
        is_guardian[suspect] |= suspects.next().is_none();
    }
    let is_balanced = |group| {
        let left = grid.members(group).iter().filter(|&&it| !is_guardian[it]).count();
        if group < grid.house_groups().end { left == 2 || grid.count(group) == 0 } else { left < 2 }
    };
    if !(0..grid.group_count()).all(is_balanced) {
        return None;
    }
    let is_bound = bound_cells(grid);
    let guardians: Vec<Candidate> = grid.live().filter(|&it| is_guardian[it]).collect();
    (!guardians.is_empty() && !grid.empty_cells().any(|cell| is_bound[cell.index()]))
        .then_some(guardians)
}

/// Type 4: two cells have the guardians, and the only places of a value in a house.
fn with_locked_value(bug: &Deadly<'_>) -> Option<Hint> {
    let (grid, beside) = (bug.grid, bug.beside_guardians());
    let [a, b, c, d] = beside[..] else { return None };
    let pairs = [[a, c], [a, d], [b, c], [b, d]];
    let mut alike = pairs.into_iter().filter(|&[x, y]| grid.value(x) == grid.value(y));
    let kept = alike.next().filter(|_| alike.next().is_none())?;
    let base = grid.between(kept[0], kept[1])?;
    if grid.members(base) != kept || !grid.house_groups().contains(&base) {
        return None;
    }
    let mut hint = bug.hint(4, move |words| {
        format!("; in {}, {} fits only in these two cells", words.place(base), words.a_value(base))
    });
    hint.bases.push(base);
    Some(Hint { removed: beside.into_iter().filter(|it| !kept.contains(it)).collect(), ..hint })
}
