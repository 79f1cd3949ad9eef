//! Bands know clues, and no other limit on a cell. So a cell with fewer candidates, such as an odd
//! one, is given each of them in turn, and these *cases* are counted one by one.
//!
//! Within a case only clues are left, so cases that differ by a renaming of the values that are in
//! no clue have the same count. Three odd cells make five cases, not 125.

use std::collections::BTreeMap;

use sudoku_puzzle::{Cell, Problem, Value};

/// The most ways to fill the restricted cells. Going through them takes a few tenths of a second.
const MAX_FILLINGS: usize = 1 << 21;

/// The clues of each case, and how many cases it stands for, unless there are too many to list.
pub(crate) fn of(problem: &Problem) -> Option<Vec<(Vec<Option<Value>>, u64)>> {
    let cells = problem.restricted_cells();
    let ways = cells.iter().try_fold(1_usize, |ways, &it| ways.checked_mul(problem.count(it)));
    ways.filter(|&ways| ways <= MAX_FILLINGS)?;

    let is_unused = |value: &Value| !problem.fixed_cells().contains(&Some(*value));
    let unused: Vec<Value> = (0..problem.size()).map(Value::from_index).filter(is_unused).collect();
    let mut patterns = BTreeMap::new();
    fill(problem, &cells, &mut Vec::new(), &mut |values| {
        *patterns.entry(renamed(values, &unused)).or_insert(0) += 1;
    });
    let case = |(values, weight): (Vec<Value>, u64)| {
        let mut clues = problem.fixed_cells().to_vec();
        cells.iter().zip(values).for_each(|(cell, value)| clues[cell.index()] = Some(value));
        (clues, weight)
    };
    Some(patterns.into_iter().map(case).collect())
}

/// Visits each way to give the rest of `cells` values that no earlier peer has.
fn fill(
    problem: &Problem,
    cells: &[Cell],
    values: &mut Vec<Value>,
    visit: &mut dyn FnMut(&[Value]),
) {
    let Some(&cell) = cells.get(values.len()) else { return visit(values) };
    for value in problem.of(cell) {
        if !values.iter().zip(cells).any(|(&it, &at)| it == value && problem.are_peers(at, cell)) {
            values.push(value);
            fill(problem, cells, values, visit);
            values.pop();
        }
    }
}

/// `values`, with the `unused` ones renamed so that they first appear in ascending order.
fn renamed(values: &[Value], unused: &[Value]) -> Vec<Value> {
    let mut seen = Vec::new();
    let rename = |&value: &Value| {
        if unused.contains(&value) && !seen.contains(&value) {
            seen.push(value);
        }
        seen.iter().position(|&it| it == value).map_or(value, |place| unused[place])
    };
    values.iter().map(rename).collect()
}
