//! All-different filtering by matching (Régin 1994): a candidate stays only if some way to fill its
//! whole house uses it. That finds naked and hidden subsets of every size at once.
//!
//! Match each open cell to a value, and let a value lead to the other candidates of its cell. A cell
//! keeps the candidates that lead back to its own value: those of its strongly connected component.

use super::{Contradiction, singles::Propagator};
use crate::{Cell, House, MAX_SIZE, Value, bits};

/// Removes the candidates of `house` that no filling of it uses.
pub(super) fn filter(state: &mut Propagator, house: House) -> Result<(), Contradiction> {
    let open: Vec<Cell> = state.open_cells(house).collect();
    if !may_have_subset(state, &open) {
        return Ok(());
    }
    // Sets of a fixed width stay in registers.
    match bits::words_for(state.board.size()) {
        1 => filter_in_words::<1>(state, &open),
        2..=4 => filter_in_words::<4>(state, &open),
        _ => filter_in_words::<{ MAX_SIZE / 64 }>(state, &open),
    }
}

/// A subset of s cells needs s cells with at most s candidates. Sparse grids have none.
fn may_have_subset(state: &Propagator, open: &[Cell]) -> bool {
    let mut cells_with = vec![0; open.len() + 1];
    open.iter().for_each(|&cell| cells_with[state.count(cell).min(open.len())] += 1);
    let mut cells = 0;
    (1..open.len()).any(|most| {
        cells += cells_with[most];
        cells >= most
    })
}

fn filter_in_words<const W: usize>(
    state: &mut Propagator,
    open: &[Cell],
) -> Result<(), Contradiction> {
    let widened = |&cell: &Cell| {
        let set = state.problem.set(cell);
        std::array::from_fn(|word| set.get(word).copied().unwrap_or(0))
    };
    let matching = Matching::<W>::new(open.iter().map(widened).collect(), state.board.size())?;
    let mut walk = Walk {
        matching: &matching,
        unvisited: matching.values,
        unsorted: [0; W],
        useless: Vec::new(),
    };
    while let Some(value) = bits::first_common(&walk.unvisited, &matching.values) {
        walk.visit(value);
    }
    walk.useless.into_iter().try_for_each(|(slot, value)| state.eliminate(open[slot], value))
}

/// A different value for each open cell of a house. Cells go by their slot in `sets`.
struct Matching<const W: usize> {
    sets: Vec<[u64; W]>,
    slot_of_value: Vec<u16>,
    values: [u64; W],
}

impl<const W: usize> Matching<W> {
    fn new(sets: Vec<[u64; W]>, size: usize) -> Result<Self, Contradiction> {
        let mut this = Self { sets, slot_of_value: vec![0; size], values: [0; W] };
        let is_complete = (0..this.sets.len()).all(|slot| this.seat(slot, &mut [u64::MAX; W]));
        if is_complete { Ok(this) } else { Err(Contradiction) }
    }

    /// Gives a cell a value, moving other cells along an augmenting path if it must.
    fn seat(&mut self, slot: usize, untried: &mut [u64; W]) -> bool {
        let set = self.sets[slot];
        let mut found = bits::first_common(&set, &self.values.map(|word| !word));
        while found.is_none() {
            let Some(value) = bits::first_common(&set, untried) else { return false };
            bits::remove(untried, value);
            found = self.seat(self.slot(value), untried).then_some(value);
        }
        let take = |&value: &Value| {
            bits::insert(&mut self.values, value);
            self.slot_of_value[value.index()] = slot as u16;
        };
        found.inspect(take).is_some()
    }

    fn slot(&self, value: Value) -> usize {
        self.slot_of_value[value.index()].into()
    }
}

/// A depth-first walk that sorts the values into components.
struct Walk<'a, const W: usize> {
    matching: &'a Matching<W>,
    unvisited: [u64; W],
    /// Visited, and not yet in a finished component.
    unsorted: [u64; W],
    /// The candidates that lead out of their component, each with the slot of its cell.
    useless: Vec<(usize, Value)>,
}

impl<const W: usize> Walk<'_, W> {
    /// Returns all that `value` and the values first visited from it lead to in one step.
    fn visit(&mut self, value: Value) -> [u64; W] {
        let earlier = self.unsorted;
        bits::remove(&mut self.unvisited, value);
        bits::insert(&mut self.unsorted, value);
        let leads_to = self.matching.sets[self.matching.slot(value)];
        let mut reached = leads_to;
        while let Some(next) = bits::first_common(&leads_to, &self.unvisited) {
            let further = self.visit(next);
            reached = std::array::from_fn(|word| reached[word] | further[word]);
        }
        if bits::first_common(&reached, &earlier).is_none() {
            let mut component = std::mem::replace(&mut self.unsorted, earlier);
            bits::subtract(&mut component, &earlier);
            let outside = component.map(|word| !word);
            for slot in bits::values(&component).map(|value| self.matching.slot(value)) {
                let useless = bits::common(&self.matching.sets[slot], &outside);
                self.useless.extend(useless.map(|value| (slot, value)));
            }
        }
        reached
    }
}
