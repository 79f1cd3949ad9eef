//! Blank lines divide ISS's text into sections. Each holds items, or a grid that stands for some.

use std::collections::BTreeSet;

use sudoku_puzzle::Rule;

use super::{
    Fault,
    item::{self, Item},
};
use crate::{
    ReadOptions, Reader,
    iss::{MAX_SIDE, cells::coordinate},
};

/// The items of all sections together.
pub(super) fn items(text: &str) -> Result<Vec<Item>, Fault> {
    let lines: Vec<(usize, &str)> = text.lines().map(str::trim).enumerate().collect();
    let mut items = Vec::new();
    for section in lines.split(|(_, line)| line.is_empty() || line.starts_with('#')) {
        let Some(&(line, _)) = section.first() else { continue };
        let joined: String = section.iter().flat_map(|it| it.1.split_whitespace()).collect();
        let is_type = |it: &[u8]| matches!(it, [b'.', b'A'..=b'Z', b'a'..=b'z']);
        let is_killer =
            joined.starts_with("3x3:") || (joined.len() == 81 && joined.contains(['<', '^']));
        let mut starts = joined.as_bytes().windows(3).take(if is_killer { 1 } else { usize::MAX });
        let has_items = joined.contains('~') || starts.any(is_type);
        if has_items && joined.starts_with('.') {
            items.extend(item::parse(section)?);
            continue;
        }
        let implied =
            if is_killer || joined.len() == 729 { one_line(&joined) } else { grid(&joined) };
        let unknown = "these lines are neither ISS's items, such as .Cage~7~R1C1~R1C2, nor a grid";
        items.extend(item::parse(&[(line, &implied.ok_or((line, unknown.to_owned()))?)])?);
    }
    Ok(item::unpacked(item::without_replaced(items)))
}

/// The items of a killer, or of the pencil marks of a 9x9, which the usual reader knows.
fn one_line(text: &str) -> Option<String> {
    // That reader would hand these back.
    if text.contains(['~', '=', '"']) {
        return None;
    }
    let entry = Reader::new(text.as_bytes(), "", ReadOptions::default()).next()?.ok()?;
    let (puzzle, board) = (&entry.puzzle, entry.puzzle.board());
    let mut items = format!(".Shape~{0}x{0}", board.size());
    if board.shape().rules().contains(Rule::Diagonal) {
        items += ".Diagonal~1.Diagonal~-1";
    }
    items.extend(puzzle.clues().map(|it| format!(".~{}_{}", board.cell_name(it.cell), it.value)));
    for marking in board.markings() {
        let cells: String =
            marking.cells().iter().map(|&it| format!("~{}", board.cell_name(it))).collect();
        let values = marking.values().iter();
        items += &match marking.kind().key() {
            "killercage" => format!(".Cage~{}{cells}", marking.values().first().unwrap_or(&0)),
            "givenPencilMarks" => {
                format!(".{cells}{}", values.map(|it| format!("_{it}")).collect::<String>())
            }
            _ => return None,
        };
    }
    Some(items)
}

/// The items of a square of clues, a jigsaw's map, or the one and then the other.
fn grid(text: &str) -> Option<String> {
    let cells: Vec<char> = text.strip_prefix('=').unwrap_or(text).chars().collect();
    let side = |grids: usize| (1..=MAX_SIDE).find(|side| grids * side * side == cells.len());
    let (side, items) = match (side(1), side(2)) {
        (Some(side), _) if text.starts_with('=') => (side, clues(&cells, side)?),
        (Some(side), _) => (side, jigsaw(&cells, side).or_else(|| clues(&cells, side))?),
        (_, side) => {
            let (grid, map) = cells.split_at(cells.len() / 2);
            (side?, clues(grid, side?)? + &jigsaw(map, side?)?)
        }
    };
    Some(format!(".Shape~{side}x{side}{items}"))
}

fn clues(cells: &[char], side: usize) -> Option<String> {
    let first = if side < 10 { '1' } else { 'A' };
    let value = |cell: char| {
        (cell as usize + 1).checked_sub(first as usize).filter(|it| (1..=side).contains(it))
    };
    let marks: BTreeSet<_> = cells.iter().filter(|&&cell| value(cell).is_none()).collect();
    let given = |(index, &cell): (usize, &char)| {
        let [row, column] = [index / side, index % side].map(coordinate);
        Some(format!(".~R{row}C{column}_{}", value(cell)?))
    };
    (marks.len() <= 1).then(|| cells.iter().enumerate().filter_map(given).collect())
}

fn jigsaw(cells: &[char], side: usize) -> Option<String> {
    let first_like = |cell: &char| cells.iter().take_while(|&other| other != cell).count() as u32;
    let is_full = |cell| cells.iter().filter(|&other| other == cell).count() == side;
    // The symbols are replaced, since a `.` or a `~` may be among them.
    let map = cells.iter().filter_map(|cell| char::from_u32(0x100 + first_like(cell)));
    cells.iter().all(is_full).then(|| format!(".NoBoxes.Jigsaw~{}", map.collect::<String>()))
}
