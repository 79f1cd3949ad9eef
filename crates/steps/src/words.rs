//! The phrases that the sentences of all techniques are made of.

use sudoku_puzzle::{Cell, Constraint, Form, Value};

use crate::{
    grid::{Grid, sorted},
    hint::Hint,
    layout::{Candidate, Group, Origin, Unit},
};

/// The most bytes of a rule that a sentence repeats.
const LONGEST_RULE: usize = 120;

/// Names things in a position.
pub(crate) struct Words<'a> {
    pub(crate) grid: &'a Grid,
}

/// `a, b and c`, with another `conjunction` if need be.
pub(crate) fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

impl Words<'_> {
    /// The whole sentence of `hint`.
    pub(crate) fn sentence(&self, hint: &Hint) -> String {
        let placed = hint.placed.map(|candidate| self.is(candidate));
        let conclusions = self.are_not(&hint.removed).into_iter().chain(placed);
        format!("{}, so {}", (hint.reason)(self, hint), list(conclusions, "and"))
    }

    pub(crate) fn cell(&self, cell: Cell) -> String {
        self.grid.board.cell_name(cell)
    }

    pub(crate) fn cells(&self, cells: impl IntoIterator<Item = Cell>) -> String {
        list(sorted(cells).into_iter().map(|cell| self.cell(cell)), "and")
    }

    pub(crate) fn cells_of(&self, candidates: &[Candidate], conjunction: &str) -> String {
        let cells = sorted(candidates.iter().map(|&it| self.grid.cell(it)));
        list(cells.into_iter().map(|cell| self.cell(cell)), conjunction)
    }

    pub(crate) fn value(&self, value: Value) -> String {
        self.grid.board.shape().face(value).to_string()
    }

    pub(crate) fn values(
        &self,
        values: impl IntoIterator<Item = Value>,
        conjunction: &str,
    ) -> String {
        list(sorted(values).into_iter().map(|value| self.value(value)), conjunction)
    }

    /// `a 5` or `an 8`: the value of a unit's `group`.
    pub(crate) fn a_value(&self, group: Group) -> String {
        let number = self.value(self.grid.value_of(group));
        let has_vowel = number.starts_with('8') || number == "11" || number == "18";
        format!("{} {number}", if has_vowel { "an" } else { "a" })
    }

    /// `r1c2 is 5`.
    pub(crate) fn is(&self, candidate: Candidate) -> String {
        self.is_one_of(&[candidate])
    }

    /// `r1c2 is not 5`.
    pub(crate) fn is_not(&self, candidate: Candidate) -> String {
        self.are_not(&[candidate]).concat()
    }

    /// `r1c2 is 3 or 5`, for some `candidates` of one cell.
    pub(crate) fn is_one_of(&self, candidates: &[Candidate]) -> String {
        let values = self.values(candidates.iter().map(|&it| self.grid.value(it)), "or");
        format!("{} is {values}", self.cell(self.grid.cell(candidates[0])))
    }

    /// `r4c1 and r9c6 are not 5`: a clause for the cells that lose the same values.
    fn are_not(&self, candidates: &[Candidate]) -> Vec<String> {
        let clues = sorted(candidates.iter().map(|&it| self.grid.clues[it]));
        let mut alike: Vec<(Vec<Value>, Vec<Cell>)> = Vec::new();
        for in_cell in clues.chunk_by(|a, b| a.cell == b.cell) {
            let values: Vec<Value> = in_cell.iter().map(|clue| clue.value).collect();
            match alike.iter_mut().find(|it| it.0 == values) {
                Some((_, cells)) => cells.push(in_cell[0].cell),
                None => alike.push((values, vec![in_cell[0].cell])),
            }
        }
        let clause = |(values, cells): (Vec<Value>, Vec<Cell>)| {
            let verb = if cells.len() == 1 { "is" } else { "are" };
            format!("{} {verb} not {}", self.cells(cells), self.values(values, "or"))
        };
        alike.into_iter().map(clause).collect()
    }

    pub(crate) fn unit(&self, unit: Unit) -> String {
        self.units([unit])
    }

    /// The unit of `group`, or its cell.
    pub(crate) fn place(&self, group: Group) -> String {
        let unit = self.grid.unit_of(group);
        unit.map_or_else(|| self.cell(Cell::from_index(group)), |unit| self.unit(unit))
    }

    /// `rows 2 and 7 and box 1`.
    pub(crate) fn units(&self, units: impl IntoIterator<Item = Unit>) -> String {
        list(self.families(units), "and")
    }

    /// A phrase for each kind of unit.
    pub(crate) fn families(&self, units: impl IntoIterator<Item = Unit>) -> Vec<String> {
        let (grid, units) = (self.grid, sorted(units));
        let are_alike =
            |&a: &Unit, &b: &Unit| grid.family(a).is_some_and(|it| Some(it) == grid.family(b));
        units.chunk_by(are_alike).map(|alike| self.family(alike)).collect()
    }

    fn family(&self, units: &[Unit]) -> String {
        let (grid, board) = (self.grid, &self.grid.board);
        let name = |&unit: &Unit| match grid.origins[unit] {
            Origin::House(house) => Some(board.house_name(house)),
            _ => None,
        };
        match grid.origins[units[0]] {
            Origin::House(house) => {
                let first = board.house_name(house);
                let mut kind = first.kind.to_string();
                if units.len() > 1 {
                    kind += if kind.ends_with('x') { "es" } else { "s" };
                }
                if board.shape().corners().len() > 1 {
                    return format!(
                        "the {kind} from {}",
                        self.cells(units.iter().map(|&it| grid.cells_of[it][0]))
                    );
                }
                let numbers = units.iter().filter_map(name).map(|it| (it.index + 1).to_string());
                let has_grids =
                    board.houses().last().is_some_and(|it| board.house_name(it).grid > 0);
                let of =
                    if has_grids { format!(" of grid {}", first.grid + 1) } else { String::new() };
                format!("{kind} {}{of}", list(numbers, "and"))
            }
            Origin::Constraint(index) => self.constraint(index),
            Origin::Link => {
                format!("the linked cells {}", self.cells(grid.cells_of[units[0]].to_vec()))
            }
        }
    }

    /// The marking or the rule behind the board's constraint with this `index`.
    pub(crate) fn constraint(&self, index: usize) -> String {
        let (board, own) = (&self.grid.board, self.grid.cells_of_constraint(index));
        let lowered = &board.constraints()[index];
        let (name, cells) = match lowered.marking.map(|it| &board.markings()[it]) {
            None if matches!(lowered.constraint, Constraint::Distinct(_)) => {
                (lowered.source.to_owned(), own.collect())
            }
            None => (format!("{} rule", lowered.source), own.collect()),
            Some(marking) => {
                let name = marking.kind().name().to_lowercase().replace("killer cage", "cage");
                // Where a marking is scattered cells or the whole grid, only this part of it is meant.
                let is_part = marking.cells().is_empty() || marking.kind().form() == Form::Cell;
                let cells = if is_part { own.collect() } else { marking.cells().to_vec() };
                match marking.values() {
                    [number] if marking.kind().form() != Form::InCell => {
                        (format!("{name} of {number}"), cells)
                    }
                    _ => (name, cells),
                }
            }
        };
        match cells[..] {
            [] => format!("the {name}"),
            [a, b] => format!("the {name} at {}/{}", self.cell(a), self.cell(b)),
            [first, ..] => format!("the {name} at {}", self.cell(first)),
        }
    }

    /// The same, followed by what a marking asks, unless that is long.
    pub(crate) fn constraint_with_rule(&self, index: usize) -> String {
        let board = &self.grid.board;
        let rule =
            board.constraints()[index].marking.map(|it| board.markings()[it].words(board.shape()));
        let rule = rule.filter(|rule| rule.len() <= LONGEST_RULE);
        self.constraint(index) + &rule.map_or(String::new(), |rule| format!(" ({rule})"))
    }
}
