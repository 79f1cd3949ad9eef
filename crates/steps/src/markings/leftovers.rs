//! Innies and outies. The values of some houses add up to a known number. Taking away the cages in
//! them leaves a sum of the cells that stick in, less those that stick out.

use std::{collections::HashMap, sync::Arc};

use sudoku_puzzle::{Cell, Constraint, Sum};

use super::condition::{Condition, Source};
use crate::{grid::Grid, layout::Unit};

/// The most empty cells of a sum that a player would use.
const MOST_CELLS: usize = 5;
/// The most houses that are added up. On a 9x9, the others give the same as any more would.
const MOST_HOUSES: usize = 5;

/// Which of the cages that lie partly in the houses are taken away.
#[derive(Clone, Copy)]
enum Taken {
    None,
    All,
    /// Those with more empty cells inside than outside.
    Most,
}

/// The sums that are left in this position. Those that were `known` keep what they remember.
pub(super) fn find(grid: &Grid, known: &[Arc<Condition>]) -> Vec<Arc<Condition>> {
    let mut cages: Vec<(usize, &Sum)> = Vec::new();
    for (index, lowered) in grid.board.constraints().iter().enumerate() {
        if let Constraint::Sum(sum) = &lowered.constraint
            && sum.terms().all(|(cell, weight)| weight == 1 && cell.index() < grid.cell_count)
        {
            cages.push((index, sum));
        }
    }
    let sum_of = |it: &Arc<Condition>| match &it.source {
        Source::Leftover(sum) => Some((sum.clone(), Some(it.clone()))),
        _ => None,
    };
    let mut waiting: HashMap<Sum, Option<Arc<Condition>>> =
        known.iter().filter_map(sum_of).collect();
    let mut found = Vec::new();
    for houses in if cages.is_empty() { Vec::new() } else { areas(grid) } {
        for taken in [Taken::None, Taken::Most, Taken::All] {
            let Some((sum, cited)) = leftover(grid, &houses, &cages, taken) else { continue };
            match waiting.insert(sum.clone(), None) {
                Some(known) => found.extend(known),
                None => {
                    found.push(Condition::new(grid, Source::Leftover(sum), cited, houses.clone()))
                }
            }
        }
    }
    found
}

/// Each house, any two boxes that touch, and runs of lines, the smallest first.
fn areas(grid: &Grid) -> Vec<Vec<Unit>> {
    let shape = grid.board.shape();
    let touch = |a: Unit, b: Unit| {
        let mut beside = grid.cells_of[a].iter().flat_map(|&cell| shape.side_neighbours(cell));
        beside.any(|cell| grid.cells_of[b].contains(&cell))
    };
    let mut areas: Vec<Vec<Unit>> = grid.houses().map(|house| vec![house]).collect();
    let boxes: Vec<Unit> = grid.houses().filter(|&house| grid.is_box(house)).collect();
    for (index, &a) in boxes.iter().enumerate() {
        areas.extend(boxes[index + 1..].iter().filter(|&&b| touch(a, b)).map(|&b| vec![a, b]));
    }
    for lines in grid.lines.iter().flatten() {
        areas.extend((2..=MOST_HOUSES).flat_map(|length| lines.windows(length)).map(<[_]>::to_vec));
    }
    areas.sort_by_key(Vec::len);
    areas
}

/// The sum that is left of `houses`, with the cages that were taken away.
fn leftover(
    grid: &Grid,
    houses: &[Unit],
    cages: &[(usize, &Sum)],
    taken: Taken,
) -> Option<(Sum, Vec<usize>)> {
    let number = |index: usize| index as i64 + 1;
    let (mut weights, mut cited) = (vec![0; grid.cell_count], Vec::new());
    houses.iter().flat_map(|&it| &grid.cells_of[it]).for_each(|cell| weights[cell.index()] += 1);
    let mut total = houses.len() as i64 * (0..grid.size).map(number).sum::<i64>();
    for &(index, cage) in cages {
        let empty = cage.cells.iter().filter(|cell| grid.values[cell.index()].is_none());
        let inside = empty.clone().filter(|cell| weights[cell.index()] > 0).count();
        let is_taken = match taken {
            Taken::None => inside == empty.count(),
            Taken::Most => 2 * inside > empty.count(),
            Taken::All => true,
        };
        if is_taken && inside > 0 {
            cage.cells.iter().for_each(|cell| weights[cell.index()] -= 1);
            total -= cage.total;
            cited.push(index);
        }
    }
    let mut terms = Vec::new();
    for (cell, &weight) in weights.iter().enumerate().filter(|it| *it.1 != 0) {
        match grid.values[cell] {
            Some(value) => total -= weight * number(value.index()),
            None if terms.len() < MOST_CELLS && weight.abs() == 1 => {
                terms.push((Cell::from_index(cell), weight))
            }
            None => return None,
        }
    }
    let sign = terms.iter().map(|term| term.1).max().filter(|_| !cited.is_empty())?;
    Some((
        Sum::new(terms.into_iter().map(|(cell, weight)| (cell, sign * weight)), sign * total),
        cited,
    ))
}
