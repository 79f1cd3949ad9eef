//! Clauses in the audit's own numbering: the candidates cell by cell from 1, and then the helpers.

use std::collections::HashMap;

use sudoku_dimacs::{Cnf, CnfFile, Each, Lit, Var, components};
use sudoku_encoding::{EncodeError, Encoding, Formula, Numbering, Options, Presolve};
use sudoku_puzzle::{Board, Cell, Clue, Lists, Puzzle, Value};

/// Every candidate, in the order of the variables.
pub(crate) fn candidates(board: &Board) -> impl Iterator<Item = Clue> + use<> {
    let values = board.values();
    board.cells().flat_map(move |cell| values.clone().map(move |value| Clue { cell, value }))
}

/// The literal that says `clue`.
pub(crate) fn literal(board: &Board, clue: Clue) -> Lit {
    Var::new((clue.cell.index() * board.size() + clue.value.index() + 1) as u32).positive()
}

/// The candidate that `lit` is about.
pub(crate) fn candidate(board: &Board, lit: Lit) -> Clue {
    let (index, size) = (index(lit), board.size());
    Clue { cell: Cell::from_index(index / size), value: Value::from_index(index % size) }
}

/// The place of the variable of `lit`, from 0.
pub(crate) fn index(lit: Lit) -> usize {
    lit.var().number() as usize - 1
}

/// `lit`, negated if `model` is a negative literal.
pub(crate) fn signed_as(model: Lit, lit: Lit) -> Lit {
    if model.is_positive() { lit } else { !lit }
}

/// A formula. Each clause has its literals once, in the order of their variables.
pub(crate) struct Statement {
    pub(crate) board: Board,
    pub(crate) clauses: Lists<Lit>,
    /// The line of each clause.
    pub(crate) lines: Vec<u64>,
    /// The number that each variable has in the file.
    originals: Vec<Option<Var>>,
    renumbered: HashMap<Var, Var>,
}

impl Statement {
    /// The clauses of `cnf`, whose candidates are in `table`, with or without the positive units.
    pub(crate) fn of_file(
        cnf: &CnfFile,
        board: &Board,
        table: &[Option<Var>],
        keeps_clues: bool,
    ) -> Self {
        let mut this = Self::new(board, table.to_vec());
        for (clause, line) in cnf.clauses().zip(cnf.lines()) {
            let clause = this.renumber(clause);
            if keeps_clues
                || !matches!(clause[..], [lit] if lit.is_positive() && !this.is_helper(lit))
            {
                this.clauses.push(clause);
                this.lines.push(line);
            }
        }
        this
    }

    /// Our own clauses for `puzzle`.
    pub(crate) fn of_puzzle(puzzle: &Puzzle, encoding: Encoding) -> Result<Self, EncodeError> {
        let mut options = Options::default();
        (options.presolve, options.numbering) = (Presolve::None, Numbering::Compact);
        options.encoding = encoding;
        let (formula, board) = (Formula::new(puzzle, options)?, puzzle.board());
        let table = candidates(board).map(|clue| formula.literal(clue).map(Lit::var));
        let mut this = Self::new(board, table.collect());
        for clue in candidates(board).filter(|&clue| formula.literal(clue).is_none()) {
            let is_clue = puzzle.get(clue.cell) == Some(clue.value);
            this.clauses.push([if is_clue { literal(board, clue) } else { !literal(board, clue) }]);
        }
        let _never_halted = formula.emit(&mut Each(|clause: &[Lit]| {
            let clause = this.renumber(clause);
            this.clauses.push(clause);
            Ok(())
        }));
        Ok(this)
    }

    /// No clauses yet, about candidates with these numbers.
    pub(crate) fn new(board: &Board, originals: Vec<Option<Var>>) -> Self {
        let renumbered =
            originals.iter().zip(1..).filter_map(|(&it, new)| Some((it?, Var::new(new))));
        let (renumbered, clauses) = (renumbered.collect(), Lists::default());
        Self { board: board.clone(), clauses, lines: Vec::new(), originals, renumbered }
    }

    fn renumber(&mut self, clause: &[Lit]) -> Vec<Lit> {
        let renumber = |&lit: &Lit| {
            let var = self.renumbered.entry(lit.var()).or_insert_with(|| {
                self.originals.push(Some(lit.var()));
                Var::new(self.originals.len() as u32)
            });
            signed_as(lit, var.positive())
        };
        let mut clause: Vec<Lit> = clause.iter().map(renumber).collect();
        clause.sort_unstable_by_key(|&lit| (lit.var(), lit));
        clause.dedup();
        clause
    }

    pub(crate) fn candidates(&self) -> u32 {
        (self.board.cells().len() * self.board.size()) as u32
    }

    pub(crate) fn variables(&self) -> u32 {
        self.originals.len() as u32
    }

    pub(crate) fn is_helper(&self, lit: Lit) -> bool {
        lit.var().number() > self.candidates()
    }

    /// `lit` as the file has it, if it has a number for it.
    pub(crate) fn original(&self, lit: Lit) -> Option<Lit> {
        Some(signed_as(lit, self.originals[index(lit)]?.positive()))
    }

    /// The clauses, by their indices, in the smallest sets that share no helper.
    pub(crate) fn parts(&self) -> Lists<usize> {
        let mut parts = Lists::default();
        for (index, clause) in self.clauses.iter().enumerate() {
            if !clause.iter().any(|&lit| self.is_helper(lit)) {
                parts.push([index]);
            }
        }
        let counters = components(self.clauses.iter(), |var| self.is_helper(var.positive()));
        counters.into_iter().for_each(|counter| parts.push(counter));
        parts
    }

    /// The variables of the clauses in `part`, ascending, as positive literals: the candidates and
    /// the helpers.
    pub(crate) fn variables_of(&self, part: &[usize]) -> (Vec<Lit>, Vec<Lit>) {
        let lits = part.iter().flat_map(|&index| &self.clauses[index]);
        let mut lits: Vec<Lit> = lits.map(|lit| lit.var().positive()).collect();
        lits.sort_unstable();
        lits.dedup();
        lits.into_iter().partition(|&lit| !self.is_helper(lit))
    }

    /// `clause` in words: `not r1c1=4 or not r2c5=4`.
    pub(crate) fn spell(&self, clause: &[Lit]) -> String {
        let spell = |&lit: &Lit| {
            let not = if lit.is_positive() { "" } else { "not " };
            match self.original(lit).filter(|_| self.is_helper(lit)) {
                Some(helper) => format!("{not}helper {}", helper.var().number()),
                None => {
                    let Clue { cell, value } = candidate(&self.board, lit);
                    format!("{not}{}={value}", self.board.cell_name(cell))
                }
            }
        };
        abridged(clause.iter().map(spell).collect(), " or ")
    }
}

/// `words` with `joint` between them, and without the middle of a long list.
pub(crate) fn abridged(mut words: Vec<String>, joint: &str) -> String {
    const SHOWN: usize = 9;
    if words.len() > SHOWN {
        words.splice(3..words.len() - 1, ["...".to_owned()]);
    }
    words.join(joint)
}
