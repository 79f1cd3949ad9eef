//! Clues on a board. Every clue is one of the board's values; clues may clash.

use crate::{Board, Candidates, Cell, Clue, Reasoning, Value, Violation, bits, violation};

/// Clues on a board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Puzzle {
    board: Board,
    cells: Vec<Option<Value>>,
}

impl Puzzle {
    /// The puzzle with these `cells`, in reading order, grid after grid.
    ///
    /// # Panics
    /// If the number of cells is not the board's, or a value is above N.
    pub fn new(board: Board, cells: Vec<Option<Value>>) -> Self {
        assert_eq!(cells.len(), board.cells().len(), "one entry for each cell");
        let highest = cells.iter().fold(0, |high, cell| high.max(cell.map_or(0, Value::number)));
        assert!(usize::from(highest) <= board.size(), "value {highest} is above N");
        Self { board, cells }
    }

    /// The puzzle without any clue.
    pub fn empty(board: Board) -> Self {
        Self { cells: vec![None; board.cells().len()], board }
    }

    /// Its board.
    #[inline]
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// Every cell's clue, in reading order, grid after grid.
    #[inline]
    pub fn cells(&self) -> &[Option<Value>] {
        &self.cells
    }

    /// The clue in `cell`, if any.
    #[inline]
    pub fn get(&self, cell: Cell) -> Option<Value> {
        self.cells[cell.index()]
    }

    /// Puts a clue in `cell`, or empties it.
    ///
    /// # Panics
    /// If the value is above N.
    pub fn set(&mut self, cell: Cell, value: Option<Value>) {
        assert!(value.is_none_or(|value| value.index() < self.board.size()), "value above N");
        self.cells[cell.index()] = value;
    }

    /// Its clues, in reading order.
    pub fn clues(&self) -> impl Iterator<Item = Clue> + Clone {
        let cells = self.board.cells().zip(&self.cells);
        cells.filter_map(|(cell, &value)| Some(Clue { cell, value: value? }))
    }

    /// The same puzzle with `clue` added.
    #[must_use]
    pub fn with(&self, clue: Clue) -> Self {
        let mut puzzle = self.clone();
        puzzle.set(clue.cell, Some(clue.value));
        puzzle
    }

    /// The same puzzle with the cells of `clues` emptied.
    #[must_use]
    pub fn without(&self, clues: &[Clue]) -> Self {
        let mut puzzle = self.clone();
        clues.iter().for_each(|clue| puzzle.set(clue.cell, None));
        puzzle
    }

    /// How many values its empty cells have that no clue in their houses rules out, unless some cell
    /// has none. This takes a small part of the time and memory of presolve.
    #[doc(hidden)]
    pub fn open_candidates(&self) -> Option<usize> {
        let (board, all) = (&self.board, bits::full(self.board.size()));
        let mut taken = vec![vec![0; all.len()]; board.houses().len()];
        for Clue { cell, value } in self.clues() {
            board
                .houses_of(cell)
                .iter()
                .for_each(|house| bits::insert(&mut taken[house.index()], value));
        }
        let mut left = all.clone();
        let count = |cell| {
            left.copy_from_slice(&all);
            board
                .houses_of(cell)
                .iter()
                .for_each(|house| bits::subtract(&mut left, &taken[house.index()]));
            Some(bits::len(&left)).filter(|&count| count > 0)
        };
        board.cells().filter(|&cell| self.get(cell).is_none()).map(count).sum()
    }

    /// Whether presolve leaves only houses, links and domains of it, or nothing at all.
    #[doc(hidden)]
    pub fn is_plain(&self, should_stop: &dyn Fn() -> bool) -> bool {
        let presolve =
            || Candidates::presolve_until(self, &[], Reasoning::AllDifferent, should_stop);
        self.board.constraints().is_empty() || presolve().ok().is_none_or(|left| left.is_plain())
    }

    /// The first two clues that break a rule together, if any do.
    pub fn clash(&self) -> Option<Violation> {
        violation::first_clash(&self.board, &self.cells)
    }
}
