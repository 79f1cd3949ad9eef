//! The constraint network: what has to be looked at again when a cell loses a value.

use sudoku_puzzle::{Cell, Constraint, Lists, Problem, Relation, Sum};

use super::{
    family::{MAX_VALUE, Values},
    sum::SumFilter,
};
use sudoku_cover::implied_sums;

/// A set of filters, as bits.
pub(super) type Filters = [u64; 4];
const MAX_FILTERS: usize = 256;
/// The most cells of an implied sum that is no cage. Longer ones cost more time than they save nodes.
const IMPLIED_CELLS: usize = 6;

/// Something that narrows cells. They are listed and run cheapest first.
#[derive(Clone)]
pub(super) enum Filter {
    /// A value with one place in these cells goes there.
    House(Vec<usize>),
    /// Two cells, and for each value of the first the values of the second that go with it.
    Relation([usize; 2], [Values; MAX_VALUE]),
    /// A sum, and the other cells that differ from some of its first part: each with the positions
    /// of those, as bits.
    Sum(SumFilter, Vec<(usize, u16)>),
}

#[derive(Clone)]
pub(super) struct Network {
    pub(super) domains: Vec<Values>,
    pub(super) all_values: Values,
    /// The open cells that must differ from each cell.
    pub(super) peers: Lists<usize>,
    pub(super) filters: Vec<Filter>,
    /// The filters that read each cell.
    pub(super) readers: Vec<Filters>,
}

impl Network {
    /// The network of a settled `problem`, if it can hold all their constraints.
    pub(super) fn new(problem: &Problem) -> Option<Self> {
        if problem.variables().any(|cell| problem.width(cell) > MAX_VALUE) {
            return None;
        }
        let domain = |cell| problem.of(cell).fold(0, |set, value| set | 1 << value.index());
        let mut domains: Vec<Values> = problem.variables().map(domain).collect();
        let mut sets: Vec<&[Cell]> =
            problem.houses().map(|house| problem.cells_of(house)).collect();
        sets.extend(problem.distinct_sets());
        let (mut relations, mut sums) = (Vec::new(), Vec::<&Sum>::new());
        for constraint in problem.constraints() {
            match constraint {
                Constraint::Allowed { cell, values } => {
                    domains[cell.index()] &= values.iter().fold(0, |set, it| set | 1 << it.index());
                }
                Constraint::Distinct(_) => {}
                Constraint::Relation(relation) => relations.push(relation),
                Constraint::Sum(sum) => sums.push(sum),
                Constraint::Automaton(_) | Constraint::Clause(_) | Constraint::Connected(_) => {
                    return None;
                }
            }
        }

        let peers = peers(problem, &sets);
        let houses = sets.iter().filter(|cells| cells.len() == problem.size());
        let mut filters: Vec<Filter> = houses
            .map(|cells| Filter::House(cells.iter().map(|it| it.index()).collect()))
            .collect();
        filters.extend(relations.into_iter().map(|relation| table(relation, problem)));
        let filter = |sum: &Sum| SumFilter::new(sum, problem).map(|it| with_onlookers(it, &peers));
        for sum in &sums {
            filters.push(filter(sum)?);
        }
        let room = MAX_FILTERS.checked_sub(filters.len())?;
        let implied = implied_sums::derive(problem, &sums, IMPLIED_CELLS);
        filters.extend(implied.iter().filter_map(filter).take(room));

        let mut readers = vec![Filters::default(); domains.len()];
        for (index, filter) in filters.iter().enumerate() {
            filter
                .cells()
                .iter()
                .for_each(|&cell| sudoku_puzzle::bits::insert(&mut readers[cell], index));
        }
        Some(Self { domains, all_values: (1 << problem.size()) - 1, peers, filters, readers })
    }
}

impl Filter {
    pub(super) fn cells(&self) -> &[usize] {
        match self {
            Self::House(cells) => cells,
            Self::Relation(cells, _) => cells,
            Self::Sum(sum, _) => &sum.cells,
        }
    }
}

fn peers(problem: &Problem, sets: &[&[Cell]]) -> Lists<usize> {
    let mut peers = Lists::default();
    for cell in problem.variables() {
        let in_sets = sets.iter().filter(|set| set.contains(&cell)).copied().flatten();
        let others = in_sets.chain(problem.linked_to(cell)).filter(|&&other| other != cell);
        let mut others: Vec<usize> = others.map(|other| other.index()).collect();
        others.sort_unstable();
        others.dedup();
        peers.push(others);
    }
    peers
}

fn table(relation: &Relation, problem: &Problem) -> Filter {
    let mut partners = [0; MAX_VALUE];
    for first in problem.of(relation.cells[0]) {
        let allowed = problem.of(relation.cells[1]).filter(|&it| relation.allows(first, it));
        partners[first.index()] = allowed.fold(0, |set, value| set | 1 << value.index());
    }
    Filter::Relation(relation.cells.map(Cell::index), partners)
}

fn with_onlookers(sum: SumFilter, peers: &Lists<usize>) -> Filter {
    let part = sum.parts.first().map_or(&[][..], |part| &sum.cells[part.cells.clone()]);
    let mut seen = vec![0_u16; peers.count()];
    for (position, &cell) in part.iter().enumerate() {
        peers[cell].iter().for_each(|&peer| seen[peer] |= 1 << position);
    }
    let onlookers = seen.into_iter().enumerate();
    let onlookers = onlookers.filter(|(cell, seen)| seen.count_ones() > 1 && !part.contains(cell));
    let onlookers = onlookers.collect();
    Filter::Sum(sum, onlookers)
}
