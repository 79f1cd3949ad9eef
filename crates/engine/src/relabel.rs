//! Fills many linked grids at once with relabelled copies of one of them.
//!
//! With more than two grids, each cell is a tight all-different of its own, and searching them
//! together takes seconds or never ends. But renaming the values of a solved grid gives another, and
//! renamings that never agree on a value are the rows of a Latin square. So one grid and one Latin
//! square will do, as long as the clues of the other grids are few enough to fit.

use sudoku_puzzle::{Board, Cell, Position, Puzzle, Rule, Rules, Shape, Solution, Value};

use crate::{Engine, Error, query::Query};

impl Engine {
    /// An answer to `query` of this form, if it suits the puzzle and there is one.
    pub(crate) fn find_relabelled(&self, query: Query<'_>) -> Result<Option<Solution>, Error> {
        let (puzzle, board) = (query.puzzle, query.puzzle.board());
        let grids = board.shape().grids();
        if grids <= 2
            || board.is_overfull()
            || self.solver.is_some()
            || !board.shape().is_square()
            || !puzzle.is_plain(&|| self.stop.is_set())
        {
            return Ok(None);
        }
        let fullest =
            puzzle.cells().chunks(board.size().pow(2)).max_by_key(|it| it.iter().flatten().count());
        let fullest = fullest.expect("there are grids");
        // Each clue in another grid takes up a cell of the Latin square.
        if puzzle.clues().count() - fullest.iter().flatten().count() > grids * board.size() / 2 {
            return Ok(None);
        }
        let single = board.shape().clone().with_grids(1).expect("one grid is within the limits");
        for original in self.find_two(&Puzzle::new(Board::new(single), fullest.to_vec()))? {
            let Some(renamings) = renamings(puzzle, &original) else { continue };
            for renamings in self.find_two(&renamings)? {
                let renamed = |cell| Some(renamings.value(place_of(cell, board, &original)));
                let cells: Vec<Option<Value>> = board.cells().map(renamed).collect();
                // The copies know nothing of the cells that markings have restricted.
                if query.allows(&cells)
                    && let Ok(solution) = Solution::verify(puzzle, cells)
                {
                    return Ok(Some(solution));
                }
            }
        }
        Ok(None)
    }
}

/// The Latin square whose row g gives the name in grid g of each value of `original`, with what the
/// clues of `puzzle` settle. There is none if two clues want different names for one value.
fn renamings(puzzle: &Puzzle, original: &Solution) -> Option<Puzzle> {
    let latin =
        Shape::new(puzzle.board().shape().box_shape()).with_rules(Rules::CLASSIC.with(Rule::Latin));
    let mut square = Puzzle::empty(Board::new(latin));
    for clue in puzzle.clues() {
        let place = place_of(clue.cell, puzzle.board(), original);
        if square.get(place).is_some_and(|name| name != clue.value) {
            return None;
        }
        square.set(place, Some(clue.value));
    }
    Some(square)
}

/// The cell of the Latin square that has the value of `cell` of the linked `board`.
fn place_of(cell: Cell, board: &Board, original: &Solution) -> Cell {
    let at = board.position(cell);
    let value = original.value(board.cell_at(Position { grid: 0, ..at }));
    board.cell_at(Position { grid: 0, row: at.grid, column: value.index() })
}
