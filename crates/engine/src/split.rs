//! Cuts a puzzle into parts whose solutions partition its own.
//!
//! A part is cut by giving one cell each of its candidates in turn, so no solution is in two parts.
//! Parts that presolve refutes have no solution to lose and are dropped.

use std::{cmp::Ordering, collections::BinaryHeap};

use sudoku_puzzle::{Cell, Clue, Puzzle, Reasoning};
use sudoku_solvers::Stop;

use crate::{Engine, Error, query::Query, solve::refuse_if_too_open};

/// How many cells are tried for each cut.
const CELLS_TRIED: usize = 12;

impl Engine {
    /// About `parts` puzzles of similar size, such that each solution of `puzzle` solves exactly one.
    ///
    /// There are fewer if reasoning finishes the parts first. There is always at least one.
    ///
    /// ```
    /// use sudoku_engine::{Engine, read};
    ///
    /// let parts = Engine::default().split(&read(&".".repeat(16))?, 12)?;
    /// assert_eq!(parts.len(), 12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn split(&self, puzzle: &Puzzle, parts: usize) -> Result<Vec<Puzzle>, Error> {
        let engine = &*self.for_call();
        refuse_if_too_open(puzzle)?;
        let mut largest_first: BinaryHeap<Part> =
            Part::new(puzzle, Vec::new(), &engine.stop).into_iter().collect();
        while largest_first.len() < parts
            && largest_first.peek().is_some_and(|part| !part.cuts.is_empty())
        {
            engine.in_time()?;
            let pieces = largest_first.pop().map(|part| part.cut(puzzle, &engine.stop));
            largest_first.extend(pieces.into_iter().flatten());
        }
        engine.in_time()?;
        let mut added: Vec<Vec<Clue>> = largest_first.into_iter().map(|part| part.added).collect();
        added.sort();
        if added.is_empty() {
            added.push(Vec::new());
        }
        Ok(added.iter().map(|clues| with_all(puzzle, clues)).collect())
    }
}

struct Part {
    /// The clues that it has beyond the puzzle's.
    added: Vec<Clue>,
    /// The logarithm of an upper bound on its solutions (Bregman's, for the rows alone).
    size: f64,
    /// The candidates of some of the cells that have the fewest.
    cuts: Vec<Vec<Clue>>,
}

impl Part {
    fn new(puzzle: &Puzzle, added: Vec<Clue>, stop: &Stop) -> Option<Self> {
        let left =
            Query::new(&with_all(puzzle, &added)).presolve(Reasoning::AllDifferent, stop).ok()?;
        let freedom = |cell| {
            (2..=left.count(cell)).map(|i| (i as f64).ln()).sum::<f64>() / left.count(cell) as f64
        };
        // No layout has a place for a clue in a helper cell.
        let in_grids = puzzle.board().shape().grid_cell_count();
        let open = left.open_cells().filter(|cell| cell.index() < in_grids);
        let fewest = open.clone().map(|cell| left.count(cell)).min();
        let cells: Vec<Cell> = open.filter(|&cell| Some(left.count(cell)) == fewest).collect();
        let spread = cells.iter().step_by(cells.len().div_ceil(CELLS_TRIED).max(1));
        let cuts = spread.map(|&cell| left.of(cell).map(|value| Clue { cell, value }).collect());
        Some(Self { added, size: left.open_cells().map(freedom).sum(), cuts: cuts.collect() })
    }

    /// The pieces of the cut that leaves the smallest largest piece.
    fn cut(&self, puzzle: &Puzzle, stop: &Stop) -> Vec<Self> {
        let piece = |&clue: &Clue| Self::new(puzzle, [&self.added[..], &[clue]].concat(), stop);
        let cuts = self.cuts.iter().map(|clues| {
            clues.iter().take_while(|_| !stop.is_set()).filter_map(piece).collect::<Vec<_>>()
        });
        cuts.min_by(|a, b| a.iter().max().cmp(&b.iter().max())).unwrap_or_default()
    }
}

fn with_all(puzzle: &Puzzle, clues: &[Clue]) -> Puzzle {
    let mut part = puzzle.clone();
    clues.iter().for_each(|clue| part.set(clue.cell, Some(clue.value)));
    part
}

impl Ord for Part {
    fn cmp(&self, other: &Self) -> Ordering {
        self.size.total_cmp(&other.size)
    }
}

impl PartialOrd for Part {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Part {}
