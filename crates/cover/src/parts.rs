//! A sum as parts whose cells all differ. Four cells that differ add up to at least 10, not 4, and
//! their sets of values say more still, so the searches reason about parts instead of cells.

use std::collections::BTreeSet;

use sudoku_puzzle::{Cell, Problem, Sum};

/// The open cells of a sum, and what they have to add up to.
pub struct Parts {
    /// The parts, the largest first among those of one weight.
    pub parts: Vec<Part>,
    /// What they add up to, each times its weight.
    pub total: i64,
}

/// Cells of a sum that have one weight and all differ.
pub struct Part {
    /// The cells.
    pub cells: Vec<Cell>,
    /// The weight of each.
    pub weight: i64,
}

impl Parts {
    /// Divides `sum` into few parts, by taking out the largest that it finds first.
    pub fn of(sum: &Sum, problem: &Problem) -> Self {
        let sum = without_fixed(sum, problem);
        let mut rest: Vec<(Cell, i64)> = sum.terms().collect();
        let mut parts = Vec::new();
        while let Some(&(_, weight)) = rest.first() {
            let alike: Vec<Cell> =
                rest.iter().filter(|term| term.1 == weight).map(|term| term.0).collect();
            let cells = largest_differing(&alike, problem);
            rest.retain(|(cell, _)| !cells.contains(cell));
            parts.push(Part { cells, weight });
        }
        Self { parts, total: sum.total }
    }
}

impl Part {
    /// Bounds on its weighted sum.
    pub fn range(&self, problem: &Problem) -> (i64, i64) {
        let values = self.cells.iter().flat_map(|&cell| problem.of(cell));
        let numbers: BTreeSet<i64> = values.map(|value| value.number().into()).collect();
        let least = self.weight * numbers.iter().take(self.cells.len()).sum::<i64>();
        let greatest = self.weight * numbers.iter().rev().take(self.cells.len()).sum::<i64>();
        (least.min(greatest), least.max(greatest))
    }
}

/// Some of `cells` that all differ: all of them, or else the most that one house or one `Distinct`
/// constraint has.
pub fn largest_differing(cells: &[Cell], problem: &Problem) -> Vec<Cell> {
    if problem.all_differ(cells) {
        return cells.to_vec();
    }
    let those = |is_in: &dyn Fn(&Cell) -> bool| cells.iter().copied().filter(is_in).collect();
    let in_sets = problem.distinct_sets().map(|set| those(&|cell| set.contains(cell)));
    let houses = cells.iter().flat_map(|&cell| problem.houses_of(cell));
    let in_houses = houses.map(|house| those(&|&cell| problem.houses_of(cell).contains(house)));
    let parts = [cells[..1].to_vec()].into_iter().chain(in_sets).chain(in_houses);
    parts.max_by_key(Vec::len).unwrap_or_default()
}

/// The same equation without its fixed cells, and with a positive first weight.
pub fn without_fixed(sum: &Sum, problem: &Problem) -> Sum {
    let number = |cell| problem.fixed(cell).map(|value| i64::from(value.number()));
    let fixed: i64 = sum.terms().filter_map(|(cell, weight)| Some(weight * number(cell)?)).sum();
    let open = sum.terms().filter(|&(cell, _)| number(cell).is_none());
    let sign = open.clone().next().map_or(1, |(_, weight)| weight.signum());
    Sum::new(open.map(|(cell, weight)| (cell, sign * weight)), sign * (sum.total - fixed))
}
