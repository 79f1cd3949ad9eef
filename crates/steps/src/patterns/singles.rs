//! A group that has one candidate left.

use crate::{Technique, grid::Grid, hint::Hint, layout::Group};

/// The last empty cell of a house, or else the only place of a value in one.
pub(crate) fn hidden(grid: &Grid) -> Option<Hint> {
    let mut first = None;
    for house in grid.houses() {
        let (mut places, mut single) = (0, None);
        for group in grid.groups_in(house) {
            places += grid.count(group);
            single = single.or((grid.count(group) == 1).then_some(group));
        }
        if let (Some(group), 1) = (single, places) {
            return Some(place(grid, group, full_house()));
        }
        first = first.or(single);
    }
    let group = first?;
    let hint = Hint::new(Technique::HiddenSingle, |words, hint| {
        let group = hint.bases[0];
        format!("in {}, {} fits in only one cell", words.place(group), words.a_value(group))
    });
    let rating = hint.rating.plus(if grid.is_box(grid.unit_of(group)?) { 0 } else { 3 });
    Some(place(grid, group, Hint { rating, ..hint }))
}

fn full_house() -> Hint {
    Hint::new(Technique::FullHouse, |words, hint| {
        let group = hint.bases[0];
        format!("{} has one empty cell and lacks {}", words.place(group), words.a_value(group))
    })
}

/// A cell with one candidate.
pub(crate) fn naked(grid: &Grid) -> Option<Hint> {
    let cell = (0..grid.cell_count).find(|&cell| grid.count(cell) == 1)?;
    let hint = Hint::new(Technique::NakedSingle, |words, hint| {
        format!("{} has one candidate left", words.place(hint.bases[0]))
    });
    Some(place(grid, cell, hint))
}

fn place(grid: &Grid, group: Group, hint: Hint) -> Hint {
    Hint { placed: Some(grid.members(group)[0]), bases: vec![group], ..hint }
}
