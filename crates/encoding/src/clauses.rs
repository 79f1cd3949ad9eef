//! Streams the clauses. Every constraint is built over the literals that presolve has left.
//!
//! The weaker encodings state only one of "each value at most once" and "each value at least
//! once" for a house. That is enough, because presolve removes the value of a fixed cell from the
//! rest of its houses. A house then has exactly as many open cells as values left for them, so
//! either half implies the other.

use std::fmt;

use sudoku_dimacs::{ClauseSink, Halted, Helpers, Lit};
use sudoku_puzzle::{Board, Candidates, Cell, Clue, House, Puzzle};

use crate::{
    Options,
    common_clauses::{contradiction, note},
    constraints::Encoders,
    marker::Marker,
    options::Bounds,
    variables::Variables,
};

/// The clues that presolve has not applied, as literals.
pub(crate) fn open_clues(
    puzzle: &Puzzle,
    variables: &Variables,
) -> impl Iterator<Item = (Clue, Lit)> {
    puzzle.clues().filter_map(|clue| Some((clue, variables.literal(clue)?)))
}

/// The links whose cells are both open.
pub(crate) fn open_links(candidates: &Candidates) -> impl Iterator<Item = (Cell, Cell)> {
    let is_open = |cell| candidates.fixed(cell).is_none();
    candidates.board().links().filter(move |&(a, b)| is_open(a) && is_open(b))
}

/// One pass over a formula.
pub(crate) struct Emitter<'a> {
    board: &'a Board,
    variables: &'a Variables,
    marker: &'a Marker,
    options: Options,
    helpers: Helpers,
    sink: &'a mut dyn ClauseSink,
}

impl<'a> Emitter<'a> {
    pub(crate) fn new(
        variables: &'a Variables,
        marker: &'a Marker,
        options: Options,
        sink: &'a mut dyn ClauseSink,
    ) -> Self {
        let helpers = Helpers::after(variables.last() as u32 + marker.values.len() as u32);
        Self { board: variables.candidates.board(), variables, marker, options, helpers, sink }
    }

    pub(crate) fn clues(&mut self, puzzle: &Puzzle) -> Result<(), Halted> {
        for (Clue { cell, value }, lit) in open_clues(puzzle, self.variables) {
            let value = self.board.shape().face(value);
            self.note(format_args!("the clue in {} is {value}", CellName(self.board, cell)))?;
            self.sink.clause(&[lit])?;
        }
        Ok(())
    }

    /// Unit clauses for what presolve has decided. Those variables occur in no other clause, so
    /// without these a model would not show the whole grid.
    pub(crate) fn presolved(&mut self) -> Result<(), Halted> {
        let Some(numbering) = self.variables.positional() else { return Ok(()) };
        let candidates = &self.variables.candidates;
        for cell in self.board.cells() {
            let (name, fixed) = (CellName(self.board, cell), candidates.fixed(cell));
            match fixed {
                Some(value) => self.note(format_args!(
                    "{name} is known to be {}",
                    self.board.shape().face(value)
                ))?,
                None if candidates.count(cell) == self.board.size() => continue,
                None => self.note(format_args!("values that are ruled out in {name}"))?,
            }
            for (value, var) in numbering.choices(cell) {
                if fixed == Some(value) {
                    self.sink.clause(&[var.positive()])?;
                } else if !candidates.contains(cell, value) {
                    self.sink.clause(&[var.negative()])?;
                }
            }
        }
        Ok(())
    }

    pub(crate) fn marker(&mut self) -> Result<(), Halted> {
        let Marker { values, is_attachment } = self.marker;
        if *is_attachment {
            self.note(format_args!(
                "the puzzle as bits, so that a model decodes without this file"
            ))?;
        } else if !values.is_empty() {
            self.note(format_args!("a marker, so that a model is not misread without this file"))?;
        }
        let mut first_helpers = Helpers::after(self.variables.last() as u32);
        for &value in values {
            let helper = first_helpers.fresh().positive();
            self.sink.clause(&[if value { helper } else { !helper }])?;
        }
        Ok(())
    }

    pub(crate) fn cells(&mut self) -> Result<(), Halted> {
        let bounds = self.options.encoding.for_cells();
        let mut lits = Vec::new();
        for cell in self.variables.candidates.open_cells() {
            lits.clear();
            lits.extend(self.variables.of(cell).map(|(_, lit)| lit));
            // Only a full house keeps a cell from having two values, if no clause of its own does.
            let at_most = bounds.at_most || self.board.houses_of(cell).is_empty();
            self.group(&lits, Bounds { at_most, ..bounds }, &CellName(self.board, cell), &"value")?;
        }
        Ok(())
    }

    pub(crate) fn houses(&mut self) -> Result<(), Halted> {
        let (variables, bounds) = (self.variables, self.options.encoding.for_houses());
        let mut places = vec![Vec::new(); self.board.size()];
        for house in self.board.houses() {
            let cells = self.board.cells_of(house).iter();
            for &cell in cells.filter(|&&cell| variables.candidates.fixed(cell).is_none()) {
                variables.of(cell).for_each(|(value, lit)| places[value.index()].push(lit));
            }
            // A value without open places is one that the house already has.
            for (value, lits) in self.board.values().zip(&mut places) {
                if !lits.is_empty() {
                    self.group(
                        lits,
                        bounds,
                        &HouseName(self.board, house),
                        &self.board.shape().face(value),
                    )?;
                    lits.clear();
                }
            }
        }
        Ok(())
    }

    pub(crate) fn links(&mut self) -> Result<(), Halted> {
        let (board, variables) = (self.board, self.variables);
        for (a, b) in open_links(&variables.candidates) {
            let both =
                |(value, lit): (_, Lit)| Some([!lit, !variables.literal(Clue { cell: b, value })?]);
            let mut clauses = variables.of(a).filter_map(both).peekable();
            if clauses.peek().is_some() {
                self.note(format_args!(
                    "{} and {} differ",
                    CellName(board, a),
                    CellName(board, b)
                ))?;
            }
            clauses.try_for_each(|clause| self.sink.clause(&clause))?;
        }
        Ok(())
    }

    pub(crate) fn markings(&mut self, encoders: &Encoders) -> Result<(), Halted> {
        encoders.emit(self.variables, self.options, &mut self.helpers, self.sink)
    }

    /// Says that the open ones of `clues` do not all hold.
    pub(crate) fn forbidden(&mut self, clues: &[Clue]) -> Result<(), Halted> {
        let lits = clues.iter().filter_map(|&clue| self.variables.literal(clue));
        let clause: Vec<Lit> = lits.map(|lit| !lit).collect();
        if clause.is_empty() {
            return contradiction(self.sink);
        }
        self.note(format_args!("these values are forbidden together"))?;
        self.sink.clause(&clause)
    }

    /// Says that `owner` has at least one, or at most one, `thing`.
    fn group(
        &mut self,
        lits: &[Lit],
        bounds: Bounds,
        owner: &dyn fmt::Display,
        thing: &dyn fmt::Display,
    ) -> Result<(), Halted> {
        if bounds.at_least {
            self.note(format_args!("{owner} has at least one {thing}"))?;
            self.sink.clause(lits)?;
        }
        if bounds.at_most && lits.len() > 1 {
            self.note(format_args!("{owner} has at most one {thing}"))?;
            self.options.amo.encode(lits, &mut self.helpers, self.sink)?;
        }
        Ok(())
    }

    fn note(&mut self, text: fmt::Arguments<'_>) -> Result<(), Halted> {
        note(self.sink, text)
    }
}

/// A cell's name, spelled only if a sink wants the comment.
struct CellName<'a>(&'a Board, Cell);

impl fmt::Display for CellName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.cell_name(self.1))
    }
}

/// A house's name, with its grid if there are several.
struct HouseName<'a>(&'a Board, House);

impl fmt::Display for HouseName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.0.house_name(self.1);
        match self.0.shape().grids() {
            1 => write!(f, "{name}"),
            _ => write!(f, "{name} of grid {}", name.grid + 1),
        }
    }
}
