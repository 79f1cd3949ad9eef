//! Draws the conclusions that take counting, which a solver needs exponential time for.
//!
//! If each of a row's nine cells has a value and no value occurs twice, then each value occurs. In
//! general, take two families of as many groups that cover the same candidates. If all of one
//! family have at least one true candidate, and all but one of the other have at most one, then
//! that last group has at least one. The same holds with the halves swapped.

use sudoku_dimacs::{Lit, Var, components};
use sudoku_puzzle::{Board, Cell, House};

use crate::rules::{Half, Rule, RuleSet};

/// The pairs of such families on a board.
pub(crate) struct Counting(Vec<[Vec<usize>; 2]>);

impl Counting {
    pub(crate) fn new(board: &Board) -> Self {
        let size = board.size();
        let group = |house: House, value| board.cells().len() + house.index() * size + value;
        let mut pairs = Vec::new();
        for house in board.houses() {
            let cells = board.cells_of(house).iter().map(|cell| cell.index());
            pairs.push([cells.collect(), (0..size).map(|value| group(house, value)).collect()]);
        }
        let houses: Vec<House> = board.houses().collect();
        let kind = |&house: &House| (board.house_name(house).grid, board.house_name(house).kind);
        let kinds: Vec<&[House]> = houses.chunk_by(|a, b| kind(a) == kind(b)).collect();
        for (place, first) in kinds.iter().enumerate() {
            for second in kinds[..place].iter().filter(|it| kind(&it[0]).0 == kind(&first[0]).0) {
                for sides in same_cells(board, first, second) {
                    let groups = |value, side: &Vec<House>| {
                        side.iter().map(|&it| group(it, value)).collect()
                    };
                    pairs.extend(
                        (0..size).map(|value| sides.each_ref().map(|it| groups(value, it))),
                    );
                }
            }
        }
        Self(pairs)
    }

    /// Adds all that follows from `known`.
    pub(crate) fn close(&self, known: &mut RuleSet) {
        let halves = [(Half::AtLeast, Half::AtMost), (Half::AtMost, Half::AtLeast)];
        let mut is_growing = true;
        while std::mem::take(&mut is_growing) {
            for (one, other) in self.0.iter().flat_map(|[a, b]| [(a, b), (b, a)]) {
                for (half, opposite) in halves {
                    if !one.iter().all(|&group| known.has(Rule(group, half))) {
                        continue;
                    }
                    let mut unbounded = other.iter().filter(|&&it| !known.has(Rule(it, opposite)));
                    let concluded = match (unbounded.next(), unbounded.next()) {
                        (None, _) => &other[..],
                        (Some(last), None) => std::slice::from_ref(last),
                        _ => &[],
                    };
                    concluded.iter().for_each(|&it| is_growing |= known.insert(Rule(it, half)));
                }
            }
        }
    }
}

/// The smallest sets of houses of two kinds that cover the same cells, such as a band's rows and
/// its boxes.
fn same_cells(board: &Board, first: &[House], second: &[House]) -> Vec<[Vec<House>; 2]> {
    let houses = [first, second].concat();
    let as_lit = |cell: &Cell| Var::new(cell.index() as u32 + 1).positive();
    let cells: Vec<Vec<Lit>> =
        houses.iter().map(|&it| board.cells_of(it).iter().map(as_lit).collect()).collect();
    let covered = |side: &[House]| {
        let mut cells: Vec<Cell> =
            side.iter().flat_map(|&it| board.cells_of(it)).copied().collect();
        cells.sort_unstable();
        cells
    };
    let overlapping = components(cells.iter().map(Vec::as_slice), |_| true).into_iter();
    let sides =
        overlapping.map(|set| set.iter().map(|&it| houses[it]).partition(|it| first.contains(it)));
    sides.map(<[Vec<House>; 2]>::from).filter(|[a, b]| covered(a) == covered(b)).collect()
}
