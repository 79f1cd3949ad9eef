//! Locked candidates: wherever a value goes in a house, it rules out the same candidates.

use std::ops::ControlFlow;

use crate::{
    Technique,
    grid::Grid,
    hint::{Found, Hint, first},
    layout::Group,
    words::Words,
};

/// Calls `visit` with each group of a house, and each other group that holds all of it and more.
fn each_lock(
    grid: &Grid,
    mut visit: impl FnMut(Group, Group) -> ControlFlow<()>,
) -> ControlFlow<()> {
    for base in grid.house_groups() {
        let [first, rest @ .., last] = grid.members(base) else { continue };
        for &cover in &grid.groups_of[*first][1..] {
            let is_covered = |&member: &usize| grid.groups_of[member].contains(&cover);
            if grid.count(cover) > grid.count(base)
                && is_covered(last)
                && rest.iter().all(is_covered)
            {
                visit(base, cover)?;
            }
        }
    }
    ControlFlow::Continue(())
}

fn is_in_box(grid: &Grid, group: Group) -> bool {
    grid.unit_of(group).is_some_and(|unit| grid.is_box(unit))
}

fn reason(words: &Words<'_>, hint: &Hint) -> String {
    let (base, cover) = (hint.bases[0], hint.covers[0]);
    format!("in {}, {} fits only in {}", words.place(base), words.a_value(base), words.place(cover))
}

/// Pointing, from a box, and claiming, from any other house.
pub(crate) fn each(grid: &Grid, found: Found<'_>) -> ControlFlow<()> {
    each_lock(grid, |base, cover| {
        let technique =
            if is_in_box(grid, base) { Technique::Pointing } else { Technique::Claiming };
        let mut removed = grid.members(cover).to_vec();
        removed.retain(|candidate| !grid.members(base).contains(candidate));
        found(Hint {
            removed,
            bases: vec![base],
            covers: vec![cover],
            ..Hint::new(technique, reason)
        })
    })
}

/// A lock that leaves the value one place in another house of the same kind.
pub(crate) fn direct(grid: &Grid) -> Option<Hint> {
    let family = |group| grid.family(grid.unit_of(group)?);
    let look = |base: Group, cover: Group| {
        let is_victim =
            |it: &&usize| grid.members(cover).contains(it) && !grid.members(base).contains(it);
        let groups = grid
            .members(cover)
            .iter()
            .filter(is_victim)
            .flat_map(|&victim| &grid.groups_of[victim][1..]);
        let (house, placed) =
            groups.filter(|&&it| family(it) == family(base)).find_map(|&house| {
                let mut left = grid.members(house).iter().filter(|it| !is_victim(it));
                left.next().filter(|_| left.next().is_none()).map(|&placed| (house, placed))
            })?;
        let technique = if is_in_box(grid, base) {
            Technique::DirectPointing
        } else {
            Technique::DirectClaiming
        };
        let hint = Hint::new(technique, |words, hint| {
            format!(
                "{}, which leaves it one cell in {}",
                reason(words, hint),
                words.place(hint.bases[1])
            )
        });
        Some(Hint { placed: Some(placed), bases: vec![base, house], covers: vec![cover], ..hint })
    };
    first(|found| {
        each_lock(grid, |base, cover| {
            look(base, cover).map_or(ControlFlow::Continue(()), &mut *found)
        })
    })
}

/// The same through several houses and links at once, which a classic grid has no room for.
pub(crate) fn common_peer(grid: &Grid) -> Option<Hint> {
    if grid.board.is_classic() && grid.board.shape().grids() == 1 {
        return None;
    }
    grid.house_groups().filter(|&base| grid.count(base) > 1).find_map(|base| {
        let victims = Some(grid.common_peers(grid.members(base))).filter(|it| !it.is_empty())?;
        let hint = Hint::new(Technique::CommonPeer, |words, hint| {
            let base = hint.bases[0];
            format!(
                "in {}, {} fits only in {}, each of which sees {}",
                words.place(base),
                words.a_value(base),
                words.cells_of(words.grid.members(base), "or"),
                words.cells_of(&hint.removed, "and"),
            )
        });
        Some(Hint { bases: vec![base], ..hint }.seen_by(grid, grid.members(base), victims))
    })
}
