//! Orders in which to fill the cells. Finishing one house after another keeps few houses half
//! filled, and the fewer there are, the more often states agree.

use sudoku_puzzle::{Problem, bits};

use crate::cover::{Choice, Cover, Need};

/// Cells are sorted by their first, second or third house: in classic Sudoku row, column or box.
const HOUSES_TRIED: usize = 3;

#[derive(Clone, Copy)]
pub(crate) struct Sweep {
    by_house: usize,
    backwards: bool,
}

impl Sweep {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..HOUSES_TRIED)
            .flat_map(|by_house| [false, true].map(|backwards| Self { by_house, backwards }))
    }

    pub(crate) fn ranks(self, cover: &Cover, problem: &Problem) -> Ranks {
        let rank = |choice| {
            // Helpers come last, since the cells determine them.
            let Some(clue) = cover.clue(choice) else { return u32::MAX };
            let house = problem.houses_of(clue.cell).get(self.by_house);
            let house = house.map_or(0, |house| house.index() as u32);
            if self.backwards { !house } else { house }
        };
        Ranks(cover.choices().map(rank).collect())
    }
}

/// For each choice, how early a sweep comes to its house.
#[derive(Default)]
pub(crate) struct Ranks(Vec<u32>);

impl Ranks {
    /// The first cell that has a `live` choice, or else some need of a helper.
    #[inline]
    pub(crate) fn first_cell(&self, live: &[u64], cover: &Cover) -> Option<Need> {
        let first = bits::members::<Choice>(live).min_by_key(|choice| self.0[choice.index()])?;
        Some(cover.needs_of(first)[0])
    }
}
