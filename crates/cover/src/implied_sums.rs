//! Sums that follow from the given ones: what players call innies and outies, or the rule of 45.
//!
//! The cells of some houses that do not overlap have a known sum. Taking away the given sums that
//! lie mostly within those houses often leaves only a few cells, whose sum is then known too. A
//! clause learner would need exponentially many steps to find that out.

use std::collections::HashSet;

use sudoku_puzzle::{House, Problem, Sum};

use crate::parts::without_fixed;

/// On larger grids there are too many unions of houses to try, for sums too wide to prune much.
const MAX_SIZE: usize = 36;

/// The implied sums of at most `most_cells` open cells, and those of any length whose cells all
/// differ, shortest first.
pub fn derive(problem: &Problem, given: &[&Sum], most_cells: usize) -> Vec<Sum> {
    if given.is_empty() || problem.size() > MAX_SIZE {
        return Vec::new();
    }
    let mut known: HashSet<Sum> = given.iter().map(|sum| without_fixed(sum, problem)).collect();
    let mut implied = Vec::new();
    for houses in problem.unions_of_houses() {
        for with_outies in [false, true] {
            let sum = remainder(problem, &houses, given, with_outies);
            let Some(sum) = sum else { continue };
            let is_cage =
                || sum.weights.iter().all(|&it| it == 1) && problem.all_differ(&sum.cells);
            let is_short =
                sum.cells.len() <= most_cells || (sum.cells.len() < problem.size() && is_cage());
            if is_short && known.insert(sum.clone()) {
                implied.push(sum);
            }
        }
    }
    implied.sort_by_key(|sum| sum.cells.len());
    implied
}

/// The sum of `houses`, less the `given` sums that lie within them, or mostly so `with_outies`.
/// There is none if no given sum does.
fn remainder(
    problem: &Problem,
    houses: &[House],
    given: &[&Sum],
    with_outies: bool,
) -> Option<Sum> {
    let mut weights = vec![0_i64; problem.variables().len()];
    houses
        .iter()
        .flat_map(|&house| problem.cells_of(house))
        .for_each(|cell| weights[cell.index()] += 1);
    let mut total = (houses.len() * problem.size() * (problem.size() + 1) / 2) as i64;
    let mut has_changed = false;
    for sum in given {
        for sign in [1, -1] {
            let (mut cancelled, mut brought_in) = (0, 0);
            for (cell, weight) in sum.terms().filter(|&(cell, _)| problem.fixed(cell).is_none()) {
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
    let terms = problem.variables().zip(weights).filter(|&(_, weight)| weight != 0);
    has_changed.then(|| without_fixed(&Sum::new(terms, total), problem))
}
