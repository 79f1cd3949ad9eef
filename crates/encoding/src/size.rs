//! Works out the size of the clauses for cells, houses and links without making them. The cost
//! of a group follows from its length, so it is enough to count the groups of each length.

use sudoku_dimacs::{Amo, Cost};
use sudoku_puzzle::{Candidates, Cell, Puzzle};

use crate::{ClauseKind, Options, Stats, clauses, options::Bounds, variables::Variables};

pub(crate) const ONE_CLAUSE: Cost = Cost { helpers: 0, clauses: 1 };
/// A variable and its negation, since not every solver takes an empty clause.
pub(crate) const CONTRADICTION: Cost = Cost { helpers: 0, clauses: 2 };
pub(crate) const FIXED_HELPER: Cost = Cost { helpers: 1, clauses: 1 };

/// The size of the formula for a puzzle that presolve has refuted.
pub(crate) fn of_refuted(options: Options) -> Stats {
    let mut stats = Stats::new(options, 0, 0);
    stats.add(ClauseKind::Contradiction, 1, Cost { helpers: 1, ..CONTRADICTION });
    stats
}

/// The size of the formula over `variables`, without its markings and its marker.
pub(crate) fn of(puzzle: &Puzzle, variables: &Variables, options: Options) -> Stats {
    use ClauseKind::*;
    let (candidates, Options { encoding, amo, .. }) = (&variables.candidates, options);
    let open = candidates.open_count() as u64;
    let mut stats = Stats::new(options, variables.last(), open);

    stats.add(Clue, clauses::open_clues(puzzle, variables).count() as u64, ONE_CLAUSE);
    if variables.positional().is_some() {
        let all = puzzle.cells().len() as u64 * puzzle.board().size() as u64;
        stats.add(Presolved, all - open, ONE_CLAUSE);
    }
    let (cells, houses) = (cell_lengths(candidates), house_lengths(candidates));
    add_groups(&mut stats, [CellAtLeastOne, CellAtMostOne], encoding.for_cells(), amo, &cells);
    if !encoding.for_cells().at_most {
        for cell in candidates.open_cells().filter(|&it| puzzle.board().houses_of(it).is_empty()) {
            stats.add(CellAtMostOne, 1, amo.cost(candidates.count(cell)));
        }
    }
    add_groups(&mut stats, [HouseAtLeastOne, HouseAtMostOne], encoding.for_houses(), amo, &houses);
    stats.add(Link, link_clauses(candidates), ONE_CLAUSE);
    stats
}

fn add_groups(
    stats: &mut Stats,
    [at_least, at_most]: [ClauseKind; 2],
    bounds: Bounds,
    amo: Amo,
    groups_by_length: &[u64],
) {
    for (length, &groups) in groups_by_length.iter().enumerate().skip(1) {
        if bounds.at_least {
            stats.add(at_least, groups, ONE_CLAUSE);
        }
        if bounds.at_most {
            stats.add(at_most, groups, amo.cost(length));
        }
    }
}

/// For each length, how many open cells have that many candidates.
fn cell_lengths(candidates: &Candidates) -> Vec<u64> {
    let mut groups = vec![0; candidates.board().size() + 1];
    candidates.open_cells().for_each(|cell| groups[candidates.count(cell)] += 1);
    groups
}

/// For each length, how often a value has that many open places in a house.
fn house_lengths(candidates: &Candidates) -> Vec<u64> {
    let board = candidates.board();
    let mut groups = vec![0; board.size() + 1];
    let mut places = vec![0; board.size()];
    for house in board.houses() {
        // Cells that take every value are counted once, which keeps huge sparse grids quick.
        let mut unrestricted = 0;
        for &cell in board.cells_of(house).iter().filter(|&&cell| is_open(candidates, cell)) {
            if candidates.count(cell) == board.size() {
                unrestricted += 1;
            } else {
                candidates.of(cell).for_each(|value| places[value.index()] += 1);
            }
        }
        places.iter_mut().for_each(|places| groups[unrestricted + std::mem::take(places)] += 1);
    }
    groups
}

/// One clause for each value that both ends of a link can take.
fn link_clauses(candidates: &Candidates) -> u64 {
    let shared = |(a, b): (Cell, Cell)| {
        if candidates.count(a) == candidates.board().size() {
            return candidates.count(b) as u64;
        }
        candidates.of(a).filter(|&value| candidates.contains(b, value)).count() as u64
    };
    clauses::open_links(candidates).map(shared).sum()
}

fn is_open(candidates: &Candidates, cell: Cell) -> bool {
    candidates.fixed(cell).is_none()
}
