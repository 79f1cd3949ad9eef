//! What the ways to fill a marking mean for the houses and cells around it.

use std::sync::Arc;

use super::{
    condition::Condition,
    sentence::{allows, subject},
};
use crate::{
    Technique,
    grid::{Grid, sorted},
    hint::Hint,
    layout::Candidate,
};

/// The most ways that a player is asked to go through.
const MOST_WAYS: u64 = 300;

pub(super) fn find(condition: &Arc<Condition>, grid: &Grid) -> Option<Hint> {
    let (cells, sets) = (&condition.plan.cells, condition.sets(grid));
    let candidates = |way: Vec<_>| -> Vec<Candidate> {
        let find = |(&cell, value)| grid.in_cell(cell).iter().find(|&&it| grid.value(it) == value);
        cells
            .iter()
            .zip(way)
            .filter(|it| it.0.index() < grid.cell_count)
            .filter_map(find)
            .copied()
            .collect()
    };
    let ways: Vec<_> = condition.ways(&sets, MOST_WAYS)?.into_iter().map(candidates).collect();
    let own = sorted(ways.iter().flatten().copied());
    let hint = needed_value(condition, grid, &ways, &own)
        .or_else(|| room_left(condition, grid, &ways, &own))?;
    Some(condition.cite(grid, hint))
}

/// Every way has a value in one of some cells, so no cell that sees them all has it.
fn needed_value(
    condition: &Arc<Condition>,
    grid: &Grid,
    ways: &[Vec<Candidate>],
    own: &[Candidate],
) -> Option<Hint> {
    let is_ruled_out = |&peer: &Candidate| {
        ways.iter().all(|way| way.iter().any(|&it| grid.between(it, peer).is_some()))
    };
    let peers = ways.first()?.iter().flat_map(|&it| grid.peers(it));
    let victim =
        peers.filter(|&it| !condition.cells().contains(&grid.cell(it))).find(is_ruled_out)?;
    let causes: Vec<_> =
        own.iter().copied().filter(|&it| grid.between(it, victim).is_some()).collect();
    let (this, cells) = (condition.clone(), causes.clone());
    let hint = Hint::new(Technique::MarkingAndHouse, move |words, _| {
        let value = words.a_value(words.grid.groups_of[victim][1]);
        format!("{} needs {value} in {}", subject(&this, words), words.cells_of(&cells, "or"))
    });
    Some(hint.seen_by(grid, &causes, grid.common_peers(&causes)))
}

/// Some ways would leave an exact group no candidate, and the others do without some of their own.
fn room_left(
    condition: &Arc<Condition>,
    grid: &Grid,
    ways: &[Vec<Candidate>],
    own: &[Candidate],
) -> Option<Hint> {
    let touched = sorted(own.iter().flat_map(|&it| grid.peers(it).chain([it])));
    let groups = sorted(touched.iter().flat_map(|&it| &grid.groups_of[it]).copied());
    let mut groups = groups.into_iter().take_while(|&group| group < grid.house_groups().end);
    groups.find_map(|group| {
        let members = grid.members(group);
        members.iter().all(|it| touched.binary_search(it).is_ok()).then_some(())?;
        let is_free =
            |way: &[Candidate], member| way.iter().all(|&it| grid.between(it, member).is_none());
        let mut is_used = vec![false; own.len()];
        for way in ways.iter().filter(|way| members.iter().any(|&it| is_free(way, it))) {
            way.iter().flat_map(|it| own.binary_search(it)).for_each(|index| is_used[index] = true);
        }
        let removed: Vec<_> = own.iter().zip(is_used).filter(|it| !it.1).map(|it| *it.0).collect();
        removed.first()?;

        let (this, sets) = (condition.clone(), condition.sets(grid));
        let hint = Hint::new(Technique::MarkingAndHouse, move |words, hint| {
            let (grid, cells, mut allowed) = (words.grid, &this.plan.cells, sets.clone());
            for &lost in &hint.removed {
                let places = cells.iter().zip(&mut allowed).filter(|it| *it.0 == grid.cell(lost));
                places.for_each(|(_, set)| *set &= !(1 << grid.value(lost).index()));
            }
            let room = match grid.unit_of(group) {
                Some(house) => {
                    format!("room for {} in {}", words.a_value(group), words.unit(house))
                }
                None => format!("a value for {}", words.place(group)),
            };
            let allows = allows(words, cells, &sets, &allowed);
            format!("{} has to leave {room}, and then {allows}", subject(&this, words))
        });
        let sights = own
            .iter()
            .flat_map(|&it| members.iter().filter_map(move |&member| grid.between(it, member)));
        Some(Hint { removed, bases: vec![group], covers: sights.collect(), ..hint })
    })
}
