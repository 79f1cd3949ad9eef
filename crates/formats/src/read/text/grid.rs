//! What a number of rows is: a grid, a pair, a batch of puzzles on one line each, or an error.

use sudoku_puzzle::MAX_SIZE;

use super::{
    Hints, drawn,
    run::{Row, Run, Stroke},
    whole,
};
use crate::{
    Format,
    error::{Refusal, counted},
    read::draft::{Body, Draft, Spelling},
};

/// Whether each row of `run` is a puzzle: sixteen cells are a row of a 16x16, or a 4x4.
pub(super) fn holds_whole_puzzles(run: &Run, hints: &Hints) -> bool {
    if hints.format.is_some() || hints.settings.size() == Some(run.width) {
        return hints.format == Some(Format::Line);
    }
    let Some(size) = whole::size_of(run.width, hints).filter(|&size| size >= 4) else {
        return run.width > MAX_SIZE;
    };
    let count = |test: &dyn Fn(&Row) -> bool| run.rows.iter().filter(|row| test(row)).count();
    let rows = run.rows.len();
    let misfits = count(&|row| !whole::fits(&row.cells, size));
    if misfits * 2 >= rows {
        return false;
    }
    let repeating = count(&|row| matches!(whole::clues(&row.cells), (all, kinds) if all > kinds));
    let sparse = count(&|row| whole::clues(&row.cells).0 < size);
    let is_drawn =
        run.rows.iter().any(|row| row.above != Stroke::None) || run.format == Format::Pretty;
    let is_bare = run.spelling == Spelling::OneCharacter && run.rows[0].bars.is_empty();
    match rows {
        _ if repeating > 1 && repeating * 2 > rows => true,
        _ if misfits > 0 || (is_drawn && rows > 1) => false,
        1 => true,
        _ => sparse == 0 || (is_bare && !rows.is_multiple_of(run.width)),
    }
}

/// The grid or the pair that `rows` are.
pub(super) fn draft(rows: Vec<Row>, run: &Run, size: usize) -> Draft {
    let line = rows[0].line;
    if let Some(fault) = first_fault(&rows, size) {
        let grids = ((rows.len() + size / 2) / size).max(1);
        return Draft { grids, ..Draft::failed(fault) };
    }
    let shown_box = drawn::box_of(&rows, size);
    let lines = rows.iter().map(|row| row.line).collect();
    let cells = rows.into_iter().map(|row| row.cells).collect::<Vec<_>>().concat();
    Draft::new(line, Body { lines, shown_box, ..Body::new(size, cells, run.format, run.spelling) })
}

fn first_fault(rows: &[Row], size: usize) -> Option<Refusal> {
    for (index, row) in rows.iter().enumerate() {
        if let Some(cause) = &row.fault {
            return Some(Refusal::new(row.line, cause));
        }
        if row.cells.len() != size {
            let (found, others) =
                (counted(row.cells.len(), "value"), if index > 0 { "above" } else { "below" });
            return Some(Refusal::new(
                row.line,
                format!("this row has {found}, the rows {others} have {size}"),
            ));
        }
    }
    let found = format!("{} of {}", counted(rows.len(), "row"), counted(size, "value"));
    let cause = match (rows.len() / size, rows.len() % size) {
        (1 | 2, 0) => return None,
        (grids, 0) => format!(
            "here are {found} without a break; give --grids {grids} if the grids are linked, \
             or --grids 1 if each is a puzzle"
        ),
        _ => format!("this grid has {found}; it needs {size} rows, or {} for a pair", 2 * size),
    };
    Some(Refusal::new(rows[0].line, cause))
}
