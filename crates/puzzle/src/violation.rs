//! Finds and names what is wrong with a grid. It reads only the board's houses and links, and the
//! rule of each marking as a person would state it, so it shares no reasoning with whatever filled
//! the grid.

use std::fmt;

use crate::{
    Board, Cell, Clue, Form, House, MAX_SIZE, Marking, Rule, Value, bits, marking::Filled,
};

/// A broken rule, a changed clue or an empty cell. It shows as a phrase that names the cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    board: Board,
    breach: Breach,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Breach {
    CellCount(usize),
    Empty(Cell),
    OutOfRange(Clue),
    ChangedClue { clue: Clue, found: Value },
    Repeat { house: House, value: Value, cells: [Cell; 2] },
    Link { value: Value, cells: [Cell; 2] },
    PartialRepeat { rule: &'static str, value: Value, cells: [Cell; 2] },
    Neighbours { rule: Rule, values: [Value; 2], cells: [Cell; 2] },
    Marking { index: usize, values: Vec<Value> },
}

impl Violation {
    /// The cells at fault.
    pub fn cells(&self) -> &[Cell] {
        match &self.breach {
            Breach::CellCount(_) => &[],
            Breach::Empty(cell) => std::slice::from_ref(cell),
            Breach::OutOfRange(clue) | Breach::ChangedClue { clue, .. } => {
                std::slice::from_ref(&clue.cell)
            }
            Breach::Repeat { cells, .. }
            | Breach::Link { cells, .. }
            | Breach::PartialRepeat { cells, .. }
            | Breach::Neighbours { cells, .. } => cells,
            Breach::Marking { index, .. } => self.board.markings()[*index].cells(),
        }
    }

    /// The marking that is broken, if that is what is wrong.
    pub fn marking(&self) -> Option<&Marking> {
        match self.breach {
            Breach::Marking { index, .. } => self.board.markings().get(index),
            _ => None,
        }
    }

    /// The phrase, with values spelled by `spell`, for puzzles that are written in letters.
    pub fn describe(&self, spell: &dyn Fn(Value) -> String) -> String {
        let board = &self.board;
        let at = |cell| board.position(cell);
        let is_helper = |cell| at(cell).grid >= board.shape().grids();
        let name =
            |cell| if is_helper(cell) { board.cell_name(cell) } else { at(cell).to_string() };
        let phrase = match self.breach {
            Breach::CellCount(cells) => {
                return format!("there are {cells} cells, the puzzle has {}", board.cells().len());
            }
            Breach::Link { value, cells: [a, b] } if at(a).grid != at(b).grid => {
                let (first, second) = (at(a).grid + 1, at(b).grid + 1);
                return format!(
                    "grids {first} and {second} both have {} at {}",
                    spell(value),
                    at(a)
                );
            }
            Breach::Marking { index, ref values } => {
                let marking = &board.markings()[index];
                let values: Vec<String> = values.iter().map(|&value| spell(value)).collect();
                let (name, rule) = (marking.spell(board.shape()), marking.kind().rule());
                if matches!(marking.kind().form(), Form::WholeGrid | Form::Area) {
                    return format!("{name} is broken; its rule: {rule}");
                }
                return format!("{name} is broken by {}; its rule: {rule}", values.join(" "));
            }
            Breach::PartialRepeat { rule, value, cells: [a, b] } => {
                format!(
                    "{} and {} both have {}, against the {rule} rule",
                    at(a),
                    at(b),
                    spell(value)
                )
            }
            Breach::Neighbours { rule, values, cells: [a, b] } => {
                let ([first, second], rule) = (values.map(spell), rule.name());
                format!("{} has {first} and {} has {second}, against the {rule} rule", at(a), at(b))
            }
            Breach::Empty(cell) => format!("{} is empty", name(cell)),
            Breach::OutOfRange(Clue { cell, value }) => {
                format!("{} has {value}, the values end at {}", name(cell), board.size())
            }
            Breach::ChangedClue { clue, found } => {
                format!(
                    "the clue {} at {} was changed to {}",
                    spell(clue.value),
                    name(clue.cell),
                    spell(found)
                )
            }
            Breach::Repeat { house, value, cells: [a, b] } => {
                format!(
                    "{} has {} twice, at {} and {}",
                    board.house_name(house),
                    spell(value),
                    at(a),
                    at(b)
                )
            }
            Breach::Link { value, cells: [a, b] } => {
                let steps = at(a).row.abs_diff(at(b).row) + at(a).column.abs_diff(at(b).column);
                let piece = if steps == 3 { "knight" } else { "king" };
                format!(
                    "{} and {} both have {}, a {piece}'s move apart",
                    at(a),
                    at(b),
                    spell(value)
                )
            }
        };
        match board.shape().grids() {
            1 => phrase,
            _ if is_helper(self.cells()[0]) => phrase,
            _ => format!("in grid {}, {phrase}", at(self.cells()[0]).grid + 1),
        }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&|value| self.board.shape().face(value).to_string()))
    }
}

impl std::error::Error for Violation {}

/// The first reason why `cells` do not solve the puzzle with these `clues`.
pub(crate) fn first_breach(
    board: &Board,
    clues: &[Option<Value>],
    cells: &[Option<Value>],
) -> Option<Violation> {
    let breach = if cells.len() == clues.len() {
        cell_breach(board.size(), clues, cells)
    } else {
        Some(Breach::CellCount(cells.len()))
    };
    match breach {
        Some(breach) => Some(Violation { board: board.clone(), breach }),
        None => first_clash(board, cells).or_else(|| broken_marking(board, cells)),
    }
}

/// The first two of `cells` that break a rule together.
pub(crate) fn first_clash(board: &Board, cells: &[Option<Value>]) -> Option<Violation> {
    let broken_link = |(a, b): (Cell, Cell)| {
        let value = cells[a.index()].filter(|&value| Some(value) == cells[b.index()])?;
        Some(Breach::Link { value, cells: [a, b] })
    };
    let repeated = || board.houses().find_map(|house| repeat(board, house, cells));
    let breach = (!are_small_houses_complete(board, cells))
        .then(repeated)
        .flatten()
        .or_else(|| board.links().find_map(broken_link))
        .or_else(|| variant_clash(board, cells))?;
    Some(Violation { board: board.clone(), breach })
}

/// The first two of `cells` that break a rule which is neither a house nor a link.
fn variant_clash(board: &Board, cells: &[Option<Value>]) -> Option<Breach> {
    let setting = board.setting()?;
    let in_partial = board.partial_houses().iter().find_map(|&(rule, ref set)| {
        let (value, cells) = first_repeat(set, cells)?;
        Some(Breach::PartialRepeat { rule, value, cells })
    });
    in_partial.or_else(|| {
        let (rule, [a, b]) = setting.broken_between(cells)?;
        let values = [cells[a.index()]?, cells[b.index()]?];
        Some(Breach::Neighbours { rule, values, cells: [a, b] })
    })
}

/// The first marking that `cells`, which are all filled, do not obey.
fn broken_marking(board: &Board, cells: &[Option<Value>]) -> Option<Violation> {
    let grid = Filled { setting: board.setting()?, cells };
    let index = board.markings().iter().position(|marking| !marking.holds(&grid))?;
    let values = board.markings()[index].cells().iter().filter_map(|cell| cells[cell.index()]);
    Some(Violation {
        board: board.clone(),
        breach: Breach::Marking { index, values: values.collect() },
    })
}

fn cell_breach(size: usize, clues: &[Option<Value>], cells: &[Option<Value>]) -> Option<Breach> {
    // Without branches, because where the clues stand cannot be predicted.
    let is_wrong = |(clue, found): (&Option<Value>, &Option<Value>)| {
        let (clue, found) = (clue.map_or(0, Value::number), found.map_or(0, Value::number));
        (found == 0) | (found > size as u16) | ((clue != 0) & (clue != found))
    };
    clues.iter().zip(cells).fold(false, |any, pair| any | is_wrong(pair)).then_some(())?;
    let cell = Cell::from_index(clues.iter().zip(cells).position(is_wrong)?);
    Some(match (clues[cell.index()], cells[cell.index()]) {
        (_, None) => Breach::Empty(cell),
        (Some(value), Some(found)) => Breach::ChangedClue { clue: Clue { cell, value }, found },
        (None, Some(value)) => Breach::OutOfRange(Clue { cell, value }),
    })
}

fn repeat(board: &Board, house: House, cells: &[Option<Value>]) -> Option<Breach> {
    first_repeat(board.cells_of(house), cells).map(|(value, cells)| Breach::Repeat {
        house,
        value,
        cells,
    })
}

/// The first value that two of the `members` hold, and those two.
fn first_repeat(members: &[Cell], cells: &[Option<Value>]) -> Option<(Value, [Cell; 2])> {
    let mut seen = [0; MAX_SIZE / 64];
    for &second in members {
        let Some(value) = cells[second.index()] else {
            continue;
        };
        if bits::contains(&seen, value) {
            let first = *members.iter().find(|cell| cells[cell.index()] == Some(value))?;
            return Some((value, [first, second]));
        }
        bits::insert(&mut seen, value);
    }
    None
}

/// Whether the board is small and each house has exactly the values 1 to N: the common case in a batch.
fn are_small_houses_complete(board: &Board, cells: &[Option<Value>]) -> bool {
    // An index that is a byte needs no check against the length.
    let (mut bits, size) = ([0_u32; 256], board.size());
    if cells.len() > bits.len() || size > 16 {
        return false;
    }
    for (bit, cell) in bits.iter_mut().zip(cells) {
        *bit = 1 << cell.map_or(0, Value::number).min(31);
    }
    let is_complete = |house: &[Cell]| {
        house.iter().fold(0, |seen, it| seen | bits[usize::from(it.index() as u8)])
            == (2 << size) - 2
    };
    // With the usual size as a constant, the loop unrolls.
    match board.cells_of_all_houses() {
        all if size == 9 => all.chunks_exact(9).all(is_complete),
        all => all.chunks_exact(size).all(is_complete),
    }
}
