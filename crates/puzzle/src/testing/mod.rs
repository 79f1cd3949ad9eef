//! Independent answers for tests: brute force and planted solutions. None of it uses presolve.

mod marked;
mod own;

use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

pub use marked::{marked, obeys, of_every_kind, random_marking};

use crate::{Board, Cell, Clue, Puzzle, Shape, Solution, Value, marking::Setting};

/// The board with a box such as `2x3`, this many grids, and rules such as `classic`.
pub fn board(box_shape: &str, grids: usize, rules: &str) -> Board {
    let shape = Shape::new(box_shape.parse().unwrap()).with_grids(grids).unwrap();
    Board::new(shape.with_rules(rules.parse().unwrap()))
}

/// The puzzle with one base-36 digit for each cell, and `.` or `0` for empty.
pub fn puzzle(board: &Board, cells: &str) -> Puzzle {
    let value = |c: char| Value::new(c.to_digit(36)? as u16);
    Puzzle::new(board.clone(), cells.chars().filter(|c| !c.is_whitespace()).map(value).collect())
}

/// Every solution, in ascending order, by trying each value in each cell. Markings are tested on
/// full grids only, so the clues alone should not leave millions of those.
pub fn brute_force(puzzle: &Puzzle) -> Vec<Solution> {
    let mut found = Vec::new();
    if puzzle.clash().is_none() {
        let values: Vec<Value> = puzzle.board().values().collect();
        fill(&mut puzzle.clone(), &mut || values.clone(), &mut |full| {
            found.extend(Solution::verify(puzzle, full.cells().to_vec()));
            false
        });
    }
    found.sort_by(|a, b| a.as_puzzle().cells().cmp(b.as_puzzle().cells()));
    found
}

/// A random solution and a puzzle that keeps each of its cells with probability `share`.
///
/// Classic boards of any size get a shuffled pattern; others must be small enough to search.
pub fn planted(board: &Board, share: f64, seed: u64) -> (Puzzle, Solution) {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let empty = Puzzle::empty(board.clone());
    let solution = Solution::verify(&empty, pattern(board, &mut rng)).unwrap_or_else(|_| {
        let mut full = empty.clone();
        let mut order =
            || shuffled(board.size(), &mut rng).into_iter().map(Value::from_index).collect();
        assert!(
            fill(&mut full, &mut order, &mut |full| full.clash().is_none()),
            "{board:?} has no solution"
        );
        Solution::verify(&empty, full.cells().to_vec()).unwrap()
    });
    let kept =
        solution.as_puzzle().cells().iter().map(|cell| cell.filter(|_| rng.random_bool(share)));
    (Puzzle::new(board.clone(), kept.collect()), solution)
}

/// A planted puzzle with one more clue that clashes with none: often it has no solution.
pub fn spoiled(board: &Board, share: f64, seed: u64) -> Puzzle {
    let (mut puzzle, solution) = planted(board, share, seed);
    let mut rng = ChaCha8Rng::seed_from_u64(!seed);
    for cell in shuffled(board.cells().len(), &mut rng).into_iter().map(Cell::from_index) {
        let wrong = board.values().find(|&v| v != solution.value(cell) && fits(&puzzle, cell, v));
        if puzzle.get(cell).is_none() && wrong.is_some() {
            puzzle.set(cell, wrong);
            break;
        }
    }
    puzzle
}

fn fits(puzzle: &Puzzle, cell: Cell, value: Value) -> bool {
    let board = puzzle.board();
    let peers = board.houses_of(cell).iter().flat_map(|&house| board.cells_of(house));
    peers.chain(board.linked_to(cell)).all(|&peer| puzzle.get(peer) != Some(value))
        && (board.partial_houses().is_empty() && !Setting::binds_neighbours(board.shape().rules())
            || puzzle.with(Clue { cell, value }).clash().is_none())
}

/// Backtracks over the cell with the fewest values until `found` says that it has enough.
fn fill(
    grid: &mut Puzzle,
    order: &mut dyn FnMut() -> Vec<Value>,
    found: &mut dyn FnMut(&Puzzle) -> bool,
) -> bool {
    let empty = grid.board().cells().filter(|&cell| grid.get(cell).is_none());
    let choices = |&cell: &Cell| grid.board().values().filter(|&v| fits(grid, cell, v)).count();
    let Some(cell) = empty.min_by_key(choices) else {
        return found(grid);
    };
    for value in order() {
        if fits(grid, cell, value) {
            grid.set(cell, Some(value));
            if fill(grid, order, found) {
                return true;
            }
            grid.set(cell, None);
        }
    }
    false
}

/// A shuffled pattern that fills classic grids. A canvas gets none.
fn pattern(board: &Board, rng: &mut ChaCha8Rng) -> Vec<Option<Value>> {
    if !board.shape().is_square() {
        return Vec::new();
    }
    let (n, box_shape) = (board.size(), board.shape().box_shape());
    let (height, width) = (box_shape.height(), box_shape.width());
    let mut lines = |groups: usize, each: usize| -> Vec<usize> {
        let group = |g: usize| shuffled(each, rng).into_iter().map(move |i| g * each + i);
        (0..groups).flat_map(group).collect()
    };
    let (rows, columns) = (lines(width, height), lines(height, width));
    let labels = shuffled(n, rng);
    let value = |cell| {
        let at = board.position(cell);
        let (row, column) = (rows[at.row], columns[at.column]);
        Some(Value::from_index(
            labels[(row % height * width + row / height + column + at.grid) % n],
        ))
    };
    board.cells().map(value).collect()
}

fn shuffled(count: usize, rng: &mut ChaCha8Rng) -> Vec<usize> {
    let mut items: Vec<usize> = (0..count).collect();
    items.shuffle(rng);
    items
}
