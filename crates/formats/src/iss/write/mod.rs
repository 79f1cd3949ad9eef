//! A puzzle as one line of ISS's items. A marking that ISS has becomes that item. Any other is
//! written as what it lowers to, since ISS has sums, tables and automata too.

mod constraints;
mod grid;
mod markings;

use std::collections::HashSet;

use sudoku_puzzle::{Board, Body, Cell, Marking, Position, Puzzle, Shape};

use super::cells::coordinate;

/// Items, each with its `.`, or what ISS cannot hold.
type Items = Result<Vec<String>, String>;

struct Writer<'a> {
    board: &'a Board,
    shape: &'a Shape,
    /// Whether ISS knows the boxes as such, and whether as boxes or as pieces.
    has_boxes: bool,
    has_regions: bool,
    /// The places with a clue that a later one there would replace.
    taken: HashSet<String>,
}

/// The line, without a line break.
pub(crate) fn write(puzzle: &Puzzle) -> Result<String, String> {
    let (board, shape) = (puzzle.board(), puzzle.board().shape());
    let mut writer =
        Writer { board, shape, has_boxes: false, has_regions: false, taken: HashSet::new() };
    let mut items = writer.grid()?;
    items.extend(puzzle.clues().map(|it| writer.given(it.cell, [shape.face(it.value)])));
    let mut lowered = board.constraints();
    for (index, marking) in board.markings().iter().enumerate() {
        let start = lowered.partition_point(|it| it.marking < Some(index));
        let (own, rest) = lowered.split_at(lowered.partition_point(|it| it.marking <= Some(index)));
        lowered = rest;
        items.extend(match writer.whole_grid(marking).or_else(|| writer.named(marking, true)) {
            Some(item) => vec![item],
            None if matches!(marking.body(), Body::Parts(_)) => writer.part(marking)?,
            None => writer.spelt_out(marking, board, &own[start..])?,
        });
    }
    Ok(items.concat())
}

impl Writer<'_> {
    /// The items for a marking within a block.
    fn part(&mut self, marking: &Marking) -> Items {
        if let Body::Parts(parts) = marking.body() {
            let mut inner = String::new();
            for part in parts.iter() {
                inner += &match &self.part(part)?[..] {
                    [only] => only.clone(),
                    all => format!(".And{}.End", all.concat()),
                };
            }
            let block = if marking.kind().key() == "anyof" { "Or" } else { "And" };
            return Ok(vec![format!(".{block}{inner}.End")]);
        } else if let Some(item) = self.named(marking, false) {
            return Ok(vec![item]);
        }
        // Within `allof` it lifts no rule and is exempt from none, but the others around it may be.
        let whole =
            Marking::all_of(self.shape, vec![marking.clone()]).map_err(|it| it.to_string())?;
        let is_extreme = |it: &&Marking| matches!(it.kind().key(), "minimum" | "maximum");
        let extremes = self.board.markings().iter().filter(is_extreme).cloned();
        let alone = self.board.with_markings([whole].into_iter().chain(extremes).collect());
        let own: Vec<_> =
            alone.constraints().iter().filter(|it| it.marking == Some(0)).cloned().collect();
        self.spelt_out(marking, &alone, &own)
    }

    /// The item of this `name`, with `arguments` before its `cells`.
    fn item(&self, name: &str, arguments: &[&dyn ToString], cells: &[Cell]) -> String {
        let arguments = arguments.iter().map(|argument| argument.to_string());
        let words = arguments.chain(cells.iter().map(|&cell| self.name(cell)));
        words.fold(format!(".{name}"), |item, word| item + "~" + &word)
    }

    fn given(&self, cell: Cell, faces: impl IntoIterator<Item = i64>) -> String {
        faces
            .into_iter()
            .fold(format!(".~{}", self.name(cell)), |item, face| format!("{item}_{face}"))
    }

    fn name(&self, cell: Cell) -> String {
        match self.shape.position(cell) {
            Position { grid: 0, row, column } => {
                format!("R{}C{}", coordinate(row), coordinate(column))
            }
            Position { grid, .. } => {
                let group = &self.shape.helper_groups()[grid - 1].name;
                self.shape.cell_name(cell).replacen(group, &self.group_name(group), 1)
            }
        }
    }

    /// ISS's groups of helper cells start with V, but for the labels of found regions.
    fn group_name(&self, name: &str) -> String {
        let is_kept = name.starts_with('V') || (name == "CC" && self.find("chaos").is_some());
        if is_kept { name.to_owned() } else { format!("V{name}") }
    }

    /// The first marking with this `key`.
    fn find(&self, key: &str) -> Option<&Marking> {
        self.board.markings().iter().find(|marking| marking.kind().key() == key)
    }
}
