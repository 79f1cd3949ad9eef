//! Variables, and the clauses that say "at most one" and "these cells differ".

use sudoku_dimacs::{ClauseSink, Halted, Lit, Var};
use sudoku_puzzle::{Board, Cell, Value};

/// Up to this many literals, "at most one" is a clause for each pair. That is the best for solvers,
/// but grows with the square.
const MAX_PAIRWISE: usize = 25;

/// One pass over a formula.
pub(super) struct Encoder<'a> {
    pub(super) board: &'a Board,
    sink: &'a mut dyn ClauseSink,
    /// For each hidden variable, how many variables come before its own.
    hidden: Vec<u32>,
    variables: u32,
    lits: Vec<Lit>,
}

impl<'a> Encoder<'a> {
    pub(super) fn new(board: &'a Board, sink: &'a mut dyn ClauseSink) -> Self {
        let mut variables = (board.cells().len() * board.size()) as u32;
        let start = |&width: &usize| {
            variables += width as u32;
            variables - width as u32
        };
        let hidden = board.hidden().iter().map(start).collect();
        Self { board, sink, hidden, variables, lits: Vec::new() }
    }

    pub(super) fn variables(&self) -> u32 {
        self.variables
    }

    /// The literal "`cell` holds `value`".
    pub(super) fn holds(&self, cell: Cell, value: Value) -> Lit {
        let before = match cell.index().checked_sub(self.board.cells().len()) {
            Some(index) => self.hidden[index],
            None => (cell.index() * self.board.size()) as u32,
        };
        Var::new(before + u32::from(value.number())).positive()
    }

    /// The values of a cell or a hidden variable.
    pub(super) fn values(
        &self,
        cell: Cell,
    ) -> impl ExactSizeIterator<Item = Value> + Clone + use<> {
        (0..self.board.width(cell)).map(Value::from_index)
    }

    /// The literals of `count` new variables.
    pub(super) fn fresh(&mut self, count: usize) -> Vec<Lit> {
        let first = self.variables + 1;
        self.variables += count as u32;
        (first..=self.variables).map(|number| Var::new(number).positive()).collect()
    }

    /// The empty clause is stated as two units, since some checkers fail on it.
    pub(super) fn clause(&mut self, lits: impl IntoIterator<Item = Lit>) -> Result<(), Halted> {
        self.lits.clear();
        self.lits.extend(lits);
        if self.lits.is_empty() {
            self.sink.clause(&[Var::new(1).positive()])?;
            self.lits.push(Var::new(1).negative());
        }
        self.sink.clause(&self.lits)
    }

    /// If `premise` is true, so is one of `options`.
    pub(super) fn implies_any(
        &mut self,
        premise: Lit,
        options: impl IntoIterator<Item = Lit>,
    ) -> Result<(), Halted> {
        self.clause([!premise].into_iter().chain(options))
    }

    /// The literals "this one of `cells` holds `value`".
    pub(super) fn places(&self, cells: &[Cell], value: Value) -> Vec<Lit> {
        cells.iter().map(|&cell| self.holds(cell, value)).collect()
    }

    /// No value is in two of `cells`. If they are as many as the values, each value is then in one of them.
    pub(super) fn distinct(&mut self, cells: &[Cell]) -> Result<(), Halted> {
        for value in self.values(cells[0]) {
            let places = self.places(cells, value);
            if cells.len() >= self.board.width(cells[0]) {
                self.sink.clause(&places)?;
            }
            self.at_most_one(&places)?;
        }
        Ok(())
    }

    /// Many literals get the product encoding (Chen 2010): they stand in a square, each implies its
    /// row and its column, and at most one row and one column are true.
    pub(super) fn at_most_one(&mut self, lits: &[Lit]) -> Result<(), Halted> {
        if lits.len() <= MAX_PAIRWISE {
            for (index, &first) in lits.iter().enumerate() {
                for &second in &lits[index + 1..] {
                    self.sink.clause(&[!first, !second])?;
                }
            }
            return Ok(());
        }
        let width = lits.len().isqrt();
        let (rows, columns) = (self.fresh(lits.len().div_ceil(width)), self.fresh(width));
        for (index, &lit) in lits.iter().enumerate() {
            self.sink.clause(&[!lit, rows[index / width]])?;
            self.sink.clause(&[!lit, columns[index % width]])?;
        }
        self.at_most_one(&rows)?;
        self.at_most_one(&columns)
    }
}
