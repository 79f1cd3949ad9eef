//! The layouts without borders: `line`, `grid`, `csv` and `pipes`.

use sudoku_puzzle::{Puzzle, Value};

use super::{
    sheet::Sheet,
    spelling::{Spelling, is_one_character},
};
use crate::{Format, Symbols, token::Token};

/// All cells on one line, and after a comma those of the solution, as data sets have them.
pub(super) fn line(sheet: &Sheet<'_>, symbols: &Symbols, out: &mut Vec<u8>) {
    cells(sheet.grid, symbols, out);
    // Where cells take several characters, the reader would take both for one list of them.
    let fits = |_: &&Puzzle| is_one_character(symbols, sheet.grid.board().size());
    if let Some(solution) = sheet.solution.filter(fits) {
        out.push(b',');
        cells(solution, symbols, out);
    }
    out.push(b'\n');
}

/// All cells, with spaces between them if a value can take two digits.
fn cells(puzzle: &Puzzle, symbols: &Symbols, out: &mut Vec<u8>) {
    let size = puzzle.board().size();
    if size <= 9 && *symbols == Symbols::NUMBERS {
        let digit = |number: u16| if number == 0 { b'.' } else { b'0' + number as u8 };
        out.extend(puzzle.cells().iter().map(|cell| digit(cell.map_or(0, Value::number))));
    } else {
        let between = if is_one_character(symbols, size) { None } else { Some(b' ') };
        join(puzzle.cells(), &Spelling::new(symbols, size, "."), between, out);
    }
}

/// A row a line, and linked grids without a break.
pub(super) fn rows(puzzle: &Puzzle, format: Format, symbols: &Symbols, out: &mut Vec<u8>) {
    let size = puzzle.board().size();
    let spelling = |empty| Spelling::new(symbols, size, empty);
    let (spelling, between, edge) = match format {
        Format::Csv if writes_zero(format, symbols, size) => (spelling("0"), b',', None),
        Format::Csv => (spelling("."), b',', None),
        Format::Pipes => (spelling(" ").aligned(), b'|', Some(b'|')),
        _ => (spelling(".").aligned(), b' ', None),
    };
    for row in puzzle.cells().chunks(size) {
        out.extend(edge);
        join(row, &spelling, Some(between), out);
        out.extend(edge);
        out.push(b'\n');
    }
}

/// Whether an empty cell is written as 0.
pub(super) fn writes_zero(format: Format, symbols: &Symbols, size: usize) -> bool {
    format == Format::Csv && symbols.value(Token::Number(0), size).is_none()
}

fn join(cells: &[Option<Value>], spelling: &Spelling, between: Option<u8>, out: &mut Vec<u8>) {
    for (index, &cell) in cells.iter().enumerate() {
        out.extend(between.filter(|_| index > 0));
        out.extend_from_slice(spelling.of(cell).as_bytes());
    }
}
