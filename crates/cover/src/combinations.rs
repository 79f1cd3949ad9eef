//! The sets of values that related cells can hold, as on a renban line.
//!
//! Where every two of some different cells are related, each relation by itself says little: any
//! value has a partner. Together they leave few sets of values, and a value that all those hold is
//! lost to the cells around.

use std::collections::HashMap;

use sudoku_puzzle::{Cell, Constraint, Problem, Relation, Value, bits};

/// Two cells are served by their relation. More than so many values have too many sets.
const MIN_CELLS: usize = 3;
const MAX_WIDTH: usize = 16;

/// Cells that all differ, and the sets of values that they can hold.
pub struct Combinations {
    /// The cells.
    pub cells: Vec<Cell>,
    /// The sets, with bit 0 for the first value.
    pub sets: Vec<u64>,
}

impl Combinations {
    /// Those of each `Distinct` constraint of `problem` of which every two cells are related.
    pub fn derive(problem: &Problem) -> Vec<Self> {
        let is_suited =
            |cells: &&[Cell]| cells.len() >= MIN_CELLS && problem.width(cells[0]) <= MAX_WIDTH;
        let suited: Vec<&[Cell]> = problem.distinct_sets().filter(is_suited).collect();
        if suited.is_empty() {
            return Vec::new();
        }
        let mut relations: HashMap<[Cell; 2], Vec<&Relation>> = HashMap::new();
        for lowered in problem.lowered() {
            if let Constraint::Relation(relation) = &lowered.constraint {
                relations.entry(relation.cells).or_default().push(relation);
            }
        }
        let between = |a, b| relations.get(&[a, b]).map_or(&[][..], |all| all);
        let of_set = |cells: &[Cell]| {
            let pairs = cells.iter().flat_map(|&a| cells.iter().map(move |&b| (a, b)));
            let is_related = |(a, b)| a == b || between(a, b).len() + between(b, a).len() > 0;
            if !pairs.clone().all(is_related) {
                return None;
            }
            let mut partners = [0; MAX_WIDTH];
            for (a, b) in pairs.filter(|(a, b)| a != b) {
                for first in problem.of(a) {
                    let fits = |&second: &Value| {
                        between(a, b).iter().all(|it| it.allows(first, second))
                            && between(b, a).iter().all(|it| it.allows(second, first))
                    };
                    let fitting = problem.of(b).filter(fits);
                    fitting.for_each(|second| partners[first.index()] |= 1 << second.index());
                }
            }
            let mut sets = Vec::new();
            cliques(&partners, 0, (1 << MAX_WIDTH) - 1, cells.len(), &mut sets);
            Some(Self { cells: cells.to_vec(), sets })
        };
        suited.into_iter().filter_map(of_set).collect()
    }
}

/// Lists the ways to add `count` of the `open` values to the `chosen`, so that all are `partners`.
fn cliques(partners: &[u64], chosen: u64, open: u64, count: usize, sets: &mut Vec<u64>) {
    if count == 0 {
        return sets.push(chosen);
    }
    for bit in bits::ones(open) {
        let later = open & partners[bit] & u64::MAX << bit << 1;
        cliques(partners, chosen | 1 << bit, later, count - 1, sets);
    }
}
