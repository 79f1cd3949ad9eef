//! Depth-first search: propagate, guess, and come back for the other answer.

use sudoku_puzzle::{Board, Cell, Clue, Value};

use super::{Limit, Solver, Tree, bits, row::Row, tables::Tables};

/// What it costs, in steps, to set a propagation up. It is most of the work on the smallest grids.
const OVERHEAD: u64 = 4;

pub(super) struct RowSolver<L> {
    tables: Tables<L>,
    /// The rows of the loaded puzzle after propagation.
    loaded: Vec<L>,
    /// The rows being worked on.
    rows: Vec<L>,
    /// The rows before each guess whose other answer is still to be tried, and those guesses.
    postponed: Vec<L>,
    guesses: Vec<Candidate>,
    /// The rows of the first solution of the last search.
    first: Vec<L>,
    steps: u64,
}

#[derive(Clone, Copy)]
struct Candidate {
    row: usize,
    column: usize,
    value: usize,
}

impl<L: Row> RowSolver<L> {
    pub(super) fn boxed(board: &Board) -> Option<Box<dyn Solver>> {
        let tables = Tables::<L>::new(board)?;
        let rows = tables.empty.clone();
        Some(Box::new(Self {
            tables,
            loaded: rows.clone(),
            first: rows.clone(),
            rows,
            postponed: Vec::new(),
            guesses: Vec::new(),
            steps: 0,
        }))
    }

    /// Propagates after a change in the set of `grids`. False if no solution is left.
    fn propagate(&mut self, grids: u32) -> bool {
        self.steps += OVERHEAD;
        L::with_instructions(
            #[inline(always)]
            || self.tables.propagate(&mut self.rows, grids, &mut self.steps),
        )
    }

    /// Puts the candidate in its cell, or rules it out. Gives its grid as a set.
    #[inline(always)]
    fn decide(&mut self, Candidate { row, column, value }: Candidate, is_true: bool) -> u32 {
        let (cell, only) = (L::splat(1 << column), self.tables.only[value]);
        // Ruling out both the cell's other values and the value's other places saves a sweep.
        let gone = if is_true { cell.xor(only) } else { cell.and(only) };
        self.rows[row] = self.rows[row].without(gone);
        1 << (row as u32 / self.tables.size as u32)
    }

    /// Adds `clues` to the rows, and gives the set of grids that they are in.
    #[inline(always)]
    fn add(&mut self, clues: &[Clue]) -> u32 {
        let mut grids = 0;
        for clue in clues {
            let (row, column) = self.tables.places[clue.cell.index()];
            grids |= self.decide(Candidate { row, column, value: clue.value.index() }, true);
        }
        grids
    }

    /// Starts from the loaded puzzle with `more` clues. False if propagation refutes that.
    #[inline(always)]
    fn start(&mut self, more: &[Clue]) -> bool {
        self.rows.copy_from_slice(&self.loaded);
        let grids = self.add(more);
        self.propagate(grids)
    }

    #[inline(always)]
    fn search(&mut self, more: &[Clue], limit: Limit) -> Tree {
        self.postponed.clear();
        self.guesses.clear();
        let mut tree = Tree { solutions: 0, dead_ends: 0, is_complete: false };
        let mut is_alive = self.start(more);
        loop {
            if !is_alive {
                tree.dead_ends += 1;
            } else if let Some(guess) = self.choose() {
                self.postponed.extend_from_slice(&self.rows);
                self.guesses.push(guess);
                let grid = self.decide(guess, true);
                is_alive = self.propagate(grid);
                continue;
            } else {
                if tree.solutions == 0 {
                    self.first.copy_from_slice(&self.rows);
                }
                tree.solutions += 1;
            }
            tree.is_complete = self.guesses.is_empty();
            if tree.is_complete || limit.is_reached_by(tree) {
                return tree;
            }
            let guess = self.guesses.pop().expect("the search is not complete");
            let start = self.postponed.len() - self.rows.len();
            self.rows.copy_from_slice(&self.postponed[start..]);
            self.postponed.truncate(start);
            let grid = self.decide(guess, false);
            is_alive = self.propagate(grid);
        }
    }

    /// A value of one of the cells with the fewest values, unless every cell is settled. Of those
    /// cells it takes the one with the most open cells in its row and column.
    #[inline(always)]
    fn choose(&mut self) -> Option<Candidate> {
        let size = self.tables.size;
        self.steps += self.rows.len() as u64;
        let (mut best, mut fewest, mut most_seen) = (None, u32::MAX, 0);
        for (grid, rows) in self.rows.chunks_exact(size).enumerate() {
            let (mut open, mut with_two) = ([0; 32], [0; 32]);
            for (row, &values) in rows.iter().enumerate() {
                let (two, three) = cells_with_two_and_three(values);
                (open[row], with_two[row]) = (two, two & !three);
            }
            let open_cells = L::from_fn(|row| open[row]);
            for row in 0..size {
                let wants_two = fewest == 2 || with_two[row] != 0;
                for column in bits(if wants_two { with_two[row] } else { open[row] }) {
                    let values = rows[row].lanes_with(column);
                    let count = values.count_ones();
                    let seen = open[row].count_ones() + open_cells.lanes_with(column).count_ones();
                    if count < fewest || count == fewest && seen > most_seen {
                        let value = values.trailing_zeros() as usize;
                        best = Some(Candidate { row: grid * size + row, column, value });
                        (fewest, most_seen) = (count, seen);
                    }
                }
            }
        }
        best
    }
}

/// The columns of `row` that have at least two values, and at least three.
#[inline(always)]
fn cells_with_two_and_three<L: Row>(row: L) -> (u32, u32) {
    /// Adds up the counts of two halves, each as the bits seen at least once, twice and thrice.
    #[inline(always)]
    fn merged<L: Row, const DISTANCE: usize>([one, two, three]: [L; 3]) -> [L; 3] {
        let (a, b, c) =
            (one.swapped::<DISTANCE>(), two.swapped::<DISTANCE>(), three.swapped::<DISTANCE>());
        [one.or(a), two.or(b).or(one.and(a)), three.or(c).or(one.and(b)).or(two.and(a))]
    }
    let counts = merged::<L, 1>([row, L::splat(0), L::splat(0)]);
    let mut counts = merged::<L, 8>(merged::<L, 4>(merged::<L, 2>(counts)));
    if L::COUNT > 16 {
        counts = merged::<L, 16>(counts);
    }
    (counts[1].word(0), counts[2].word(0))
}

impl<L: Row> Solver for RowSolver<L> {
    fn load(&mut self, clues: &[Clue]) -> bool {
        L::with_instructions(
            #[inline(always)]
            || {
                self.rows.copy_from_slice(&self.tables.empty);
                self.add(clues);
            },
        );
        let is_alive = self.propagate(u32::MAX >> (32 - self.tables.extras.len()));
        self.loaded.copy_from_slice(&self.rows);
        is_alive
    }

    fn values(&self, cell: Cell) -> u32 {
        let (row, column) = self.tables.places[cell.index()];
        L::with_instructions(
            #[inline(always)]
            || self.loaded[row].lanes_with(column),
        )
    }

    fn look_ahead(&mut self, more: &[Clue]) -> Option<u32> {
        L::with_instructions(
            #[inline(always)]
            || {
                if !self.start(more) {
                    return None;
                }
                let mut candidates = 0;
                for row in &self.rows {
                    candidates += row.count_ones();
                }
                Some(candidates - (self.rows.len() * self.tables.size) as u32)
            },
        )
    }

    fn explore(&mut self, more: &[Clue], limit: Limit) -> Tree {
        L::with_instructions(
            #[inline(always)]
            || self.search(more, limit),
        )
    }

    fn first_solution(&self) -> Vec<Option<Value>> {
        let size = self.tables.size;
        let mut cells = vec![None; self.first.len() * size];
        for (cells, row) in cells.chunks_mut(size).zip(&self.first) {
            for value in 0..size {
                cells[row.word(value).trailing_zeros() as usize] = Some(Value::from_index(value));
            }
        }
        self.tables.places.iter().map(|(row, column)| cells[row * size + column]).collect()
    }

    fn steps(&self) -> u64 {
        // A longer row takes four registers, which makes a pass over it that much slower.
        if self.tables.size > 16 { self.steps * 4 } else { self.steps }
    }
}
