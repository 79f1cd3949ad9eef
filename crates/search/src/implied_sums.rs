//! Sums that follow from the given ones: what players call innies and outies, or the rule of 45.
//!
//! The cells of some houses that do not overlap have a known sum. Taking away the given sums that
//! lie mostly within those houses often leaves only a few cells, whose sum is then known too. A
//! clause learner would need exponentially many steps to find that out.

use std::collections::HashSet;

use sudoku_puzzle::{Candidates, House, HouseKind, Sum};

use crate::parts::without_fixed;

/// On larger grids there are too many unions of houses to try, for sums too wide to prune much.
const MAX_SIZE: usize = 36;

/// The implied sums of at most `most_cells` open cells, and those of any length whose cells all
/// differ, shortest first.
pub(crate) fn derive(candidates: &Candidates, given: &[&Sum], most_cells: usize) -> Vec<Sum> {
    let board = candidates.board();
    if given.is_empty() || board.size() > MAX_SIZE {
        return Vec::new();
    }
    let mut known: HashSet<Sum> = given.iter().map(|sum| without_fixed(sum, candidates)).collect();
    let mut implied = Vec::new();
    for houses in unions(candidates) {
        for with_outies in [false, true] {
            let sum = remainder(candidates, &houses, given, with_outies);
            let Some(sum) = sum else { continue };
            let is_cage = || sum.weights.iter().all(|&it| it == 1) && board.all_differ(&sum.cells);
            let is_short =
                sum.cells.len() <= most_cells || (sum.cells.len() < board.size() && is_cage());
            if is_short && known.insert(sum.clone()) {
                implied.push(sum);
            }
        }
    }
    implied.sort_by_key(|sum| sum.cells.len());
    implied
}

/// Runs of rows, runs of columns, and sets of boxes or regions.
fn unions(candidates: &Candidates) -> Vec<Vec<House>> {
    let board = candidates.board();
    let houses: Vec<House> = board.houses().collect();
    let kind = |house: &House| (board.house_name(*house).grid, board.house_name(*house).kind);
    let mut unions = Vec::new();
    for alike in houses.chunk_by(|a, b| kind(a) == kind(b)) {
        match kind(&alike[0]).1 {
            HouseKind::Box | HouseKind::Region if alike.len() <= 9 => {
                let subset =
                    |set: u64| sudoku_puzzle::bits::ones(set).map(|bit| alike[bit]).collect();
                unions.extend((1..1 << alike.len()).map(subset));
            }
            HouseKind::Diagonal => unions.extend(alike.chunks(1).map(<[House]>::to_vec)),
            _ => unions.extend(
                (1..=alike.len()).flat_map(|run| alike.windows(run)).map(<[House]>::to_vec),
            ),
        }
    }
    unions
}

/// The sum of `houses`, less the `given` sums that lie within them, or mostly so `with_outies`.
/// There is none if no given sum does.
fn remainder(
    candidates: &Candidates,
    houses: &[House],
    given: &[&Sum],
    with_outies: bool,
) -> Option<Sum> {
    let board = candidates.board();
    let mut weights = vec![0_i64; board.cells().len()];
    houses
        .iter()
        .flat_map(|&house| board.cells_of(house))
        .for_each(|cell| weights[cell.index()] += 1);
    let mut total = (houses.len() * board.size() * (board.size() + 1) / 2) as i64;
    let mut has_changed = false;
    for sum in given {
        for sign in [1, -1] {
            let (mut cancelled, mut brought_in) = (0, 0);
            for (cell, weight) in sum.terms().filter(|&(cell, _)| candidates.fixed(cell).is_none())
            {
                cancelled += usize::from(weights[cell.index()] == sign * weight);
                brought_in += usize::from(weights[cell.index()] == 0);
            }
            if cancelled > brought_in && (with_outies || brought_in == 0) {
                sum.terms().for_each(|(cell, weight)| weights[cell.index()] -= sign * weight);
                total -= sign * sum.total;
                has_changed = true;
            }
        }
    }
    let terms = board.cells().zip(weights).filter(|&(_, weight)| weight != 0);
    has_changed.then(|| without_fixed(&Sum::new(terms, total), candidates))
}
