//! What the ways to fill a marking mean for the houses and cells around it.

use std::sync::Arc;

use sudoku_puzzle::{Clue, Value};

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

/// The ways of a condition. A set of its candidates is a set of places in `own`.
struct Around<'a> {
    condition: &'a Arc<Condition>,
    grid: &'a Grid,
    own: Vec<Candidate>,
    ways: Vec<u128>,
    /// For every candidate of the grid, those of the condition that rule it out.
    rivals: Vec<u128>,
    /// The candidates that have any.
    touched: Vec<Candidate>,
}

pub(super) fn find(condition: &Arc<Condition>, grid: &Grid) -> Option<Hint> {
    let own = sorted(condition.cells().iter().flat_map(|&cell| grid.in_cell(cell)).copied());
    let ways = condition.few_ways(&condition.sets(grid)).filter(|_| own.len() <= 128)?;
    let as_set = |way: &Vec<Value>| {
        let clues =
            condition.plan.cells.iter().zip(way).map(|(&cell, &value)| Clue { cell, value });
        clues
            .flat_map(|clue| own.binary_search_by_key(&clue, |&it| grid.clues[it]))
            .map(|it| 1 << it)
            .sum::<u128>()
    };
    let (mut rivals, mut touched) = (vec![0; grid.clues.len()], Vec::new());
    for (place, &candidate) in own.iter().enumerate() {
        for &other in grid.groups_of[candidate].iter().flat_map(|&group| grid.members(group)) {
            touched.extend((rivals[other] == 0 && other != candidate).then_some(other));
            rivals[other] |= u128::from(other != candidate) << place;
        }
    }
    let around =
        Around { condition, grid, ways: ways.iter().map(as_set).collect(), own, rivals, touched };
    Some(condition.cite(grid, around.needed_value().or_else(|| around.room_left())?))
}

impl Around<'_> {
    fn candidates(&self, set: u128) -> Vec<Candidate> {
        (0..self.own.len())
            .filter(|place| set >> place & 1 == 1)
            .map(|place| self.own[place])
            .collect()
    }

    /// Every way has a value in one of some cells, so no cell that sees them all has it.
    fn needed_value(&self) -> Option<Hint> {
        let grid = self.grid;
        let is_ruled_out = |&&peer: &&Candidate| {
            self.ways.iter().all(|way| way & self.rivals[peer] != 0) && !self.own.contains(&peer)
        };
        let &victim = self.touched.iter().find(is_ruled_out)?;
        let causes = self.candidates(self.rivals[victim]);
        let (this, cells) = (self.condition.clone(), causes.clone());
        let hint = Hint::new(Technique::MarkingAndHouse, move |words, _| {
            let value = words.a_value(words.grid.groups_of[victim][1]);
            format!("{} needs {value} in {}", subject(&this, words), words.cells_of(&cells, "or"))
        });
        Some(hint.seen_by(grid, &causes, grid.common_peers(&causes)))
    }

    /// Some ways would leave an exact group no candidate, and the others do without some of their own.
    fn room_left(&self) -> Option<Hint> {
        let (grid, condition, own) = (self.grid, self.condition, &self.own);
        let groups = self
            .touched
            .iter()
            .flat_map(|&it| grid.groups_of[it].iter().map(move |&group| (it, group)));
        let mut groups = groups
            .filter(|&(it, group)| group < grid.house_groups().end && grid.members(group)[0] == it);
        groups.find_map(|(_, group)| {
            let members = grid.members(group);
            members.iter().all(|&it| self.rivals[it] != 0).then_some(())?;
            let leaves_room = |way: &&u128| members.iter().any(|&it| **way & self.rivals[it] == 0);
            let used = self.ways.iter().filter(leaves_room).fold(0, |used, way| used | way);
            let removed = Some(self.candidates(!used)).filter(|it| !it.is_empty())?;

            let (this, sets) = (condition.clone(), condition.sets(grid));
            let hint = Hint::new(Technique::MarkingAndHouse, move |words, hint| {
                let (grid, cells, mut allowed) = (words.grid, &this.plan.cells, sets.clone());
                for &lost in &hint.removed {
                    let places =
                        cells.iter().zip(&mut allowed).filter(|it| *it.0 == grid.cell(lost));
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
}
