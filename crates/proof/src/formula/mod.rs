//! The reference encoding of certificate version 1.
//!
//! A refutation shows what it claims if every solution of the puzzle that is not forbidden gives a
//! model, so that is the one thing to look for when reading this. Nothing is presolved.
//!
//! Stored certificates hold these very clauses in this very order. So this is not the encoder of the
//! other tools, which is free to improve: any change here needs a new version of the format.

mod area;
mod automaton;
mod constraints;
mod encoder;

use sudoku_dimacs::{ClauseSink, Cnf, Each, Halted, Header, Lit};
use sudoku_puzzle::{Cell, Clue, Puzzle};

use crate::Error;
use encoder::Encoder;

/// A solver needs gigabytes for this many. A classic grid gets there beyond 176x176.
const MAX_CLAUSES: u64 = 1 << 26;

/// A puzzle as clauses, with one more against each forbidden combination of values.
///
/// Variable `c·N + v` says that cell `c`, counted from 0 in reading order, holds the value `v`,
/// counted from 1. The values of the hidden variables follow.
#[derive(Clone, Debug)]
pub struct Formula {
    puzzle: Puzzle,
    forbidden: Vec<Vec<Clue>>,
    header: Header,
}

impl Formula {
    /// The formula whose models are the solutions of `puzzle` that do not have all the clues of any
    /// list in `forbidden`. Sizing it ends early once `stop` says so.
    pub fn new(
        puzzle: &Puzzle,
        forbidden: Vec<Vec<Clue>>,
        stop: &dyn Fn() -> bool,
    ) -> Result<Self, Error> {
        /// Looking at the clock costs more than counting a clause.
        const CLAUSES_PER_LOOK: u64 = 1 << 12;
        let too_large = Error::TooLarge(MAX_CLAUSES);
        if (puzzle.cells().len() * puzzle.board().size()) as u64 > MAX_CLAUSES {
            return Err(too_large);
        }
        let formula = Self { puzzle: puzzle.clone(), forbidden, header: Header::default() };
        let mut clauses = 0;
        let variables = formula.encode(&mut Each(|_: &[Lit]| {
            clauses += 1;
            let ends = clauses > MAX_CLAUSES || (clauses % CLAUSES_PER_LOOK == 0 && stop());
            if ends { Err(Halted) } else { Ok(()) }
        }));
        let variables =
            variables.map_err(|Halted| if stop() { Error::Stopped } else { too_large })?;
        Ok(Self { header: Header { variables, clauses }, ..formula })
    }

    /// Streams the clauses, and tells how many variables they took.
    fn encode(&self, sink: &mut dyn ClauseSink) -> Result<u32, Halted> {
        let board = self.puzzle.board();
        let mut to = Encoder::new(board, sink);
        // The clues go first, so that solvers and checkers need not store what they satisfy.
        for Clue { cell, value } in self.puzzle.clues() {
            to.clause([to.holds(cell, value)])?;
        }
        for cell in (0..board.cells().len() + board.hidden().len()).map(Cell::from_index) {
            let values: Vec<Lit> = to.values(cell).map(|value| to.holds(cell, value)).collect();
            to.clause(values.iter().copied())?;
            to.at_most_one(&values)?;
        }
        for house in board.houses() {
            to.distinct(board.cells_of(house))?;
        }
        for (a, b) in board.links() {
            for value in board.values() {
                to.clause([!to.holds(a, value), !to.holds(b, value)])?;
            }
        }
        for lowered in board.constraints() {
            to.constraint(&lowered.constraint)?;
        }
        for clues in &self.forbidden {
            let lits: Vec<Lit> = clues.iter().map(|it| !to.holds(it.cell, it.value)).collect();
            to.clause(lits)?;
        }
        Ok(to.variables())
    }
}

impl Cnf for Formula {
    fn header(&self) -> Header {
        self.header
    }

    fn emit(&self, sink: &mut dyn ClauseSink) -> Result<(), Halted> {
        self.encode(sink).map(drop)
    }
}
