//! The constraint network: what has to be looked at again when a cell loses a value.

use sudoku_cover::{combinations::Combinations, implied_sums};
use sudoku_puzzle::{
    Automaton, Cell, Clause, Constraint, Lists, Problem, Relation, Sum, Value, bits,
};

use super::{MAX_WIDTH, Values, mdd::Mdd, sum::SumFilter};

/// With more filters, finding the next one to run takes longer than running it.
const MAX_FILTERS: usize = 1 << 12;
/// Each level copies the domains of all variables, so with more they would take over 32 MB.
const MAX_VARIABLES: usize = 1 << 12;
/// The most nodes of all diagrams together, which is some tens of megabytes.
const MAX_NODES: usize = 1 << 20;
/// Implied sums are added while there are fewer filters than this.
const FILTERS_WITH_IMPLIED: usize = 256;
/// The most cells of a diagram, whose walk recurses once for each.
const MAX_LAYERS: usize = 1 << 10;

/// Something that narrows cells. They are listed and run cheapest first.
#[derive(Clone)]
pub(super) enum Filter {
    /// One of these cells has one of the values that stand in its place.
    Clause(Vec<usize>, Vec<Values>),
    /// A value with one place in these cells goes there.
    House(Vec<usize>),
    /// Two cells, and for each value of the first the values of the second that go with it.
    Relation([usize; 2], [Values; MAX_WIDTH]),
    /// A sum, and the other cells that differ from some of its first part: each with the positions
    /// of those, as bits.
    Sum(SumFilter, Vec<(usize, u16)>),
    /// An automaton, and the most values that one of its cells has.
    Mdd(Mdd, u32),
}

#[derive(Clone)]
pub(super) struct Network {
    pub(super) domains: Vec<Values>,
    /// The cells that must differ from each cell.
    pub(super) peers: Lists<usize>,
    pub(super) filters: Vec<Filter>,
    /// The filters that read each cell, as bits.
    pub(super) readers: Lists<u64>,
    /// The values of a house.
    pub(super) all_values: Values,
    /// The number of variables that are cells.
    pub(super) cell_count: usize,
}

impl Network {
    /// The network of a settled `problem`, if it can hold all its constraints, and `should_stop` does
    /// not say so meanwhile. It adds the implied sums of up to `implied_cells`, and those of cages.
    pub(super) fn new(
        problem: &Problem,
        implied_cells: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let is_area = |it: &Constraint| matches!(it, Constraint::Connected(_));
        if problem.variables().len() > MAX_VARIABLES
            || problem.variables().any(|cell| problem.width(cell) > MAX_WIDTH)
            || problem.constraints().any(is_area)
            || problem.constraints().count() > MAX_FILTERS
        {
            return None;
        }
        let mut domains: Vec<Values> =
            problem.variables().map(|cell| set_of(problem.of(cell))).collect();
        let mut sets: Vec<&[Cell]> =
            problem.houses().map(|house| problem.cells_of(house)).collect();
        sets.extend(problem.distinct_sets());
        let peers = peers(problem, &sets);
        let is_full = |cells: &&&[Cell]| {
            cells.len() == problem.size() && problem.width(cells[0]) == problem.size()
        };
        let houses = sets.iter().filter(is_full).map(|cells| Filter::House(indices(cells)));
        let (mut filters, mut sums): (Vec<Filter>, Vec<&Sum>) = (houses.collect(), Vec::new());
        let sum_filter = |sum: &Sum| Some(with_onlookers(SumFilter::new(sum, problem)?, &peers));
        let mut room = MAX_NODES;
        let mut diagram = |automaton: &Automaton| diagram(automaton, problem, &mut room);
        for constraint in problem.constraints().take_while(|_| !should_stop()) {
            match constraint {
                Constraint::Allowed { cell, values } => {
                    domains[cell.index()] &= set_of(values.iter().copied());
                }
                Constraint::Distinct(_) | Constraint::Connected(_) => {}
                Constraint::Relation(relation) => filters.push(table(relation, problem)),
                Constraint::Sum(sum) => {
                    let as_automaton = || diagram(&sum.automaton(|it| problem.width(it)));
                    filters.push(sum_filter(sum).or_else(as_automaton)?);
                    sums.push(sum);
                }
                Constraint::Automaton(automaton) => filters.push(diagram(automaton)?),
                Constraint::Clause(clause) => filters.push(any_of(clause, problem)),
            }
        }
        let related = Combinations::derive(problem).into_iter();
        let related = related.filter_map(|it| SumFilter::of_combinations(&it, problem));
        filters.extend(related.map(|filter| with_onlookers(filter, &peers)));
        let room = FILTERS_WITH_IMPLIED.saturating_sub(filters.len());
        let implied = implied_sums::derive(problem, &sums, implied_cells);
        filters.extend(implied.iter().filter_map(sum_filter).take(room));
        filters.sort_by_key(Filter::cost);

        let words = bits::words_for(filters.len());
        let mut rows = vec![vec![0; words]; domains.len()];
        for (index, filter) in filters.iter().enumerate() {
            filter.cells().iter().for_each(|&cell| bits::insert(&mut rows[cell], index));
        }
        let mut readers = Lists::default();
        rows.into_iter().for_each(|row| readers.push(row));
        let (all_values, cell_count) =
            (Values::MAX >> (MAX_WIDTH - problem.size()), problem.cell_count());
        (!should_stop()).then_some(Self {
            domains,
            peers,
            filters,
            readers,
            all_values,
            cell_count,
        })
    }
}

impl Filter {
    pub(super) fn cells(&self) -> &[usize] {
        match self {
            Self::Clause(cells, _) | Self::House(cells) => cells,
            Self::Relation(cells, _) => cells,
            Self::Sum(sum, _) => &sum.cells,
            Self::Mdd(mdd, _) => &mdd.cells,
        }
    }

    fn cost(&self) -> usize {
        match self {
            Self::Clause(..) => 0,
            Self::House(_) => 1,
            Self::Relation(..) => 2,
            Self::Sum(..) => 3,
            Self::Mdd(mdd, _) => 3 + mdd.size(),
        }
    }
}

fn set_of(values: impl Iterator<Item = Value>) -> Values {
    values.fold(0, |set, value| set | 1 << value.index())
}

fn indices(cells: &[Cell]) -> Vec<usize> {
    cells.iter().map(|cell| cell.index()).collect()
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

fn any_of(clause: &Clause, problem: &Problem) -> Filter {
    let mut cells: Vec<Cell> = clause.literals().map(|(cell, ..)| cell).collect();
    cells.sort_unstable();
    cells.dedup();
    let satisfying = |&cell: &Cell| {
        let own = clause.literals().filter(move |literal| literal.0 == cell);
        let satisfies = |value: &_| own.clone().any(|(_, it, holds)| (it == *value) == holds);
        set_of(problem.of(cell).filter(satisfies))
    };
    Filter::Clause(indices(&cells), cells.iter().map(satisfying).collect())
}

fn table(relation: &Relation, problem: &Problem) -> Filter {
    let mut partners = [0; MAX_WIDTH];
    for first in problem.of(relation.cells[0]) {
        partners[first.index()] =
            set_of(problem.of(relation.cells[1]).filter(|&it| relation.allows(first, it)));
    }
    Filter::Relation(relation.cells.map(Cell::index), partners)
}

/// The filter of `automaton`, if there is `room` for its nodes, which it then takes.
fn diagram(automaton: &Automaton, problem: &Problem, room: &mut usize) -> Option<Filter> {
    let cells = Some(automaton.cells()).filter(|cells| cells.len() <= MAX_LAYERS)?;
    let width = cells.iter().map(|&cell| problem.width(cell) as u32).max().unwrap_or(0);
    let mdd = Mdd::new(automaton, problem)?;
    *room = room.checked_sub(mdd.size())?;
    Some(Filter::Mdd(mdd, width))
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
