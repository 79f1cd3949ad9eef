//! Values that nothing tells apart can be renamed among themselves. If there are m, each solution has
//! m! renamings, and exactly one of these has them in ascending order along any given house.

use itertools::Itertools;
use num_bigint::BigUint;
use sudoku_puzzle::{Cell, Clue, Problem, Value};

/// The unused values of one part, and their places in the house where they are held in order.
#[derive(Default)]
pub(crate) struct Ordered<'a> {
    values: &'a [Value],
    places: Vec<Cell>,
}

impl<'a> Ordered<'a> {
    /// Picks the house of `part` with the fewest places. Presolve treats the `unused` values alike,
    /// so where one of them can go all can.
    pub(crate) fn new(unused: &'a [Value], problem: &Problem, part: &[Cell]) -> Self {
        let &[value, _, ..] = unused else { return Self::default() };
        let fits = |cell: &&Cell| problem.contains(**cell, value);
        let houses = part.iter().filter(fits).flat_map(|&cell| problem.houses_of(cell));
        let places =
            houses.sorted().dedup().map(|&house| problem.cells_of(house).iter().filter(fits));
        match places.min_by_key(|places| places.clone().count()) {
            Some(places) => Self { values: unused, places: places.copied().collect() },
            None => Self::default(),
        }
    }

    /// Every way to place the values in order; without values, the one way that places nothing.
    pub(crate) fn openings(&self) -> impl Iterator<Item = Vec<Clue>> {
        self.places.iter().combinations(self.values.len()).map(|cells| {
            cells.into_iter().zip(self.values).map(|(&cell, &value)| Clue { cell, value }).collect()
        })
    }

    /// How many solutions each ordered one stands for.
    pub(crate) fn factor(&self) -> BigUint {
        (1..=self.values.len()).map(BigUint::from).product()
    }
}
