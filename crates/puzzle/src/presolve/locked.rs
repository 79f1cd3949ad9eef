//! Locked candidates: if every place for a value in one house lies in a second house too, the rest
//! of the second house cannot take it.

use super::{Contradiction, singles::Propagator};
use crate::{Cell, Clue, House, Value};

/// Applies the rule to the values whose places in `house` have changed.
pub(super) fn filter(state: &mut Propagator, house: House) -> Result<(), Contradiction> {
    while let Some(value) = state.take_changed(house) {
        // A value with one place is a single.
        let places = state.places.count(house, value);
        if places > 1 {
            state.eliminate_all(|state, doomed| {
                let outside = |&cell: &Cell| !state.board.houses_of(cell).contains(&house);
                let has_more = |&other: &House| state.places.count(other, value) > places;
                for other in confining(state, house, value).filter(has_more) {
                    doomed.extend(
                        state
                            .cells_for(other, value)
                            .filter(outside)
                            .map(|cell| Clue { cell, value }),
                    );
                }
            })?;
        }
    }
    Ok(())
}

/// The other houses that hold all the places for `value` in `house`.
fn confining(state: &Propagator, house: House, value: Value) -> impl Iterator<Item = House> {
    let mut of_each_place = state.cells_for(house, value).map(|cell| state.board.houses_of(cell));
    let of_first = of_each_place.next().unwrap_or_default();
    let of_first = &of_first[..of_first.len().min(u32::BITS as usize)];
    // As bits, which houses of the first place are among `houses`.
    let shared = |houses: &[House]| {
        let is_shared = |other: &House| *other != house && houses.contains(other);
        of_first.iter().rfold(0u32, |mask, other| mask << 1 | u32::from(is_shared(other)))
    };
    let narrow = |mask: u32, houses| Some(mask & shared(houses)).filter(|&mask| mask != 0);
    let holding = of_each_place.try_fold(u32::MAX, narrow).unwrap_or(0);
    of_first
        .iter()
        .zip(0..)
        .filter(move |(_, bit)| holding >> bit & 1 == 1)
        .map(|(&other, _)| other)
}
