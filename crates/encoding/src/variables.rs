//! Which literal stands for which candidate. Only the candidates of open cells have one.

use sudoku_dimacs::{Lit, Var};
use sudoku_puzzle::{Candidates, Cell, Clue, Value};

use crate::{
    Numbering,
    positional::{Positional, Run},
};

/// Candidates and their literals.
#[derive(Clone, Debug)]
pub(crate) struct Variables {
    pub(crate) candidates: Candidates,
    scheme: Scheme,
    /// Empty, or a guess for each cell. The literals of the cell's other values are negated, so
    /// that setting every variable to true spells the guess.
    guess: Vec<Option<Value>>,
}

#[derive(Clone, Debug)]
enum Scheme {
    Positional(Positional),
    /// For each cell, and for the end, how many variables come before it.
    Compact(Vec<u32>),
}

impl Variables {
    pub(crate) fn new(candidates: Candidates, numbering: Numbering) -> Self {
        let shape = candidates.board().shape();
        let dense = Positional::dense(shape);
        let scheme = match numbering {
            Numbering::Decimal => Scheme::Positional(Positional::decimal(shape)),
            Numbering::Compact => match running_totals(&candidates) {
                // If every candidate is open, a model numbered cell by cell would also be a valid
                // dense model, but of a different grid. Numbering it densely avoids that mistake.
                totals if totals.last() == Some(&(dense.last() as u32)) => {
                    Scheme::Positional(dense)
                }
                totals => Scheme::Compact(totals),
            },
            Numbering::Auto | Numbering::Dense => Scheme::Positional(dense),
        };
        Self { candidates, scheme, guess: Vec::new() }
    }

    /// Numbered as somebody else does it.
    pub(crate) fn numbered(candidates: Candidates, numbering: Positional) -> Self {
        Self { candidates, scheme: Scheme::Positional(numbering), guess: Vec::new() }
    }

    /// The numbering, if it has a variable for every value of every cell.
    pub(crate) fn positional(&self) -> Option<Positional> {
        match self.scheme {
            Scheme::Positional(numbering) => Some(numbering),
            Scheme::Compact(_) => None,
        }
    }

    /// The highest number that is not a helper's, or 0.
    pub(crate) fn last(&self) -> u64 {
        match &self.scheme {
            Scheme::Positional(numbering) => numbering.last(),
            Scheme::Compact(totals) => totals.last().map_or(0, |&total| total.into()),
        }
    }

    pub(crate) fn prefer(&mut self, guess: &[Option<Value>]) {
        self.guess = guess.to_vec();
    }

    /// The literal for `clue`, unless presolve has decided it.
    #[inline]
    pub(crate) fn literal(&self, clue @ Clue { cell, value }: Clue) -> Option<Lit> {
        let is_open = self.candidates.fixed(cell).is_none() && self.allows(clue);
        is_open.then(|| self.lit(self.run(cell), clue, self.candidates.rank(cell, value)))
    }

    /// Whether `clue` is among the candidates.
    #[inline]
    pub(crate) fn allows(&self, Clue { cell, value }: Clue) -> bool {
        value.index() < self.candidates.board().size() && self.candidates.contains(cell, value)
    }

    /// The candidates of an open `cell` with their literals.
    #[inline]
    pub(crate) fn of(&self, cell: Cell) -> impl Iterator<Item = (Value, Lit)> {
        let run = self.run(cell);
        let ranked = self.candidates.of(cell).enumerate();
        ranked.map(move |(rank, value)| (value, self.lit(run, Clue { cell, value }, rank)))
    }

    /// The variables of all open candidates.
    pub(crate) fn open(&self) -> impl Iterator<Item = Var> {
        self.candidates.open_cells().flat_map(|cell| self.of(cell).map(|(_, lit)| lit.var()))
    }

    #[inline]
    fn run(&self, cell: Cell) -> Run {
        match &self.scheme {
            Scheme::Positional(numbering) => numbering.of(cell),
            Scheme::Compact(totals) => Run { first: totals[cell.index()] as i64 + 1, step: 1 },
        }
    }

    #[inline]
    fn lit(&self, run: Run, Clue { cell, value }: Clue, rank: usize) -> Lit {
        let var = run.nth(if self.positional().is_some() { value.index() } else { rank });
        match self.guess.get(cell.index()) {
            Some(&Some(guess)) if guess != value => var.negative(),
            _ => var.positive(),
        }
    }
}

fn running_totals(candidates: &Candidates) -> Vec<u32> {
    let totals = candidates.board().cells().scan(0, |total, cell| {
        if candidates.fixed(cell).is_none() {
            *total += candidates.count(cell) as u32;
        }
        Some(*total)
    });
    std::iter::once(0).chain(totals).collect()
}
