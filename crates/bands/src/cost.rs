//! Forecasts the work of a count from the clues alone, to choose between bands and stacks.
//!
//! The formulas treat the conditions on a grid as independent, as Kilfoil's estimate of the number
//! of grids does. A wrong forecast costs time and never changes a count.

use sudoku_puzzle::bits;

use crate::{
    grid::{Given, Grid},
    profile::{Lines, MAX_SIZE},
    symmetry::{Symmetry, factorial},
};

/// The steps that one path of a band's row graph costs, where one term of a dot product costs 1.
const STEPS_PER_PATH: f64 = 100.0;
/// The steps that one entry of a table costs if a single term uses it.
const STEPS_PER_ENTRY: f64 = 30.0;

/// Roughly the steps that counting `grid` takes.
pub(crate) fn steps(grid: &Grid) -> f64 {
    let (bands, stacks) = (0..grid.bands(), 0..grid.stacks());
    let in_box = |band, stack| Vec::from_iter(grid.clues_in_box(band, stack).copied());
    let column = |clue: &Given| clue.column % grid.width;
    let row = |clue: &Given| clue.row;

    // The ways to give all bands their profiles, heeding the clues from band `first` on.
    let profiles = |first: usize| -> f64 {
        let of_stack = |stack| {
            let heeded = |band| if band < first { Vec::new() } else { in_box(band, stack) };
            arrangements(grid, &bands.clone().map(heeded).collect::<Vec<_>>(), column)
        };
        stacks.clone().map(of_stack).product::<f64>() / Symmetry::from_band(grid, first).order
    };
    let (mut terms, mut paths) = (profiles(0), 0.0);
    for band in bands.clone() {
        let boxes: Vec<_> = stacks.clone().map(|stack| in_box(band, stack)).collect();
        let rows = arrangements(grid, &boxes, row);
        paths += rows;
        if band + 2 < grid.bands() {
            // A profile without a filling leads to no state.
            let crossing = boxes.iter().map(|clues| {
                let rows = splits(grid, clues, grid.height, row);
                factorial(grid.size() - clues.len())
                    / rows
                    / splits(grid, clues, grid.width, column)
            });
            terms *= (rows * crossing.product::<f64>()).min(1.0);
        }
    }
    let dot_products = match grid.bands() {
        2 => terms * Symmetry::from_band(grid, 0).order * STEPS_PER_ENTRY,
        // After merging, there are no more states than the last two bands can tell apart.
        bands => terms.min(profiles(bands - 2)),
    };
    dot_products + paths * STEPS_PER_PATH
}

/// About how many ways there are to split the `boxes` of one band or stack, with their clues, so
/// that each value is once in each `line`.
fn arrangements(grid: &Grid, boxes: &[Vec<Given>], line: impl Fn(&Given) -> usize + Copy) -> f64 {
    let lines = boxes.len();
    let mut open = [Lines::MAX >> (MAX_SIZE - lines); MAX_SIZE];
    boxes.iter().flatten().for_each(|clue| open[clue.value] &= !(1 << line(clue)));
    let open = &open[..grid.size()];
    let orders: f64 = open.iter().map(|open| factorial(open.count_ones() as usize)).product();
    // The chance that a box gets equally many values in each line, if each value takes its open
    // lines in a random order. The box with the fewest clues follows from the others.
    let is_even = |clues: &Vec<Given>| {
        let room =
            |index| grid.size() / lines - clues.iter().filter(|it| line(it) == index).count();
        let chance = |&open: &Lines| {
            let places: usize = bits::ones(open.into()).map(room).sum();
            places as f64 / (grid.size() - clues.len()) as f64 / f64::from(open.count_ones())
        };
        let free = (0..grid.size()).filter(|&value| clues.iter().all(|clue| clue.value != value));
        splits(grid, clues, lines, line) * free.map(|value| chance(&open[value])).product::<f64>()
    };
    let mut boxes = Vec::from_iter(boxes);
    boxes.sort_by_key(|clues| clues.len());
    orders * boxes.into_iter().skip(1).map(is_even).product::<f64>()
}

/// The ways to split the values of a box among so many `lines`, given only its own `clues`.
fn splits(grid: &Grid, clues: &[Given], lines: usize, line: impl Fn(&Given) -> usize) -> f64 {
    let room = |index| grid.size() / lines - clues.iter().filter(|it| line(it) == index).count();
    factorial(grid.size() - clues.len()) / (0..lines).map(|it| factorial(room(it))).product::<f64>()
}
