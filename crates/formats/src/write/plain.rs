//! The layouts without borders: `line`, `grid`, `csv` and `pipes`.

use sudoku_puzzle::{Position, Puzzle, Shape, Value};

use super::{
    sheet::Sheet,
    spelling::{Spelling, is_one_character},
};
use crate::{Format, Symbols, token::Token};

/// All cells on one line, and after a comma those of the solution, as data sets have them.
pub(super) fn line(sheet: &Sheet<'_>, symbols: &Symbols, out: &mut Vec<u8>) {
    cells(sheet.grid, symbols, out);
    // Where cells take several characters, the reader would take both for one list of them.
    if let Some(solution) = sheet.solution.filter(|_| is_one_character(symbols, sheet.shape())) {
        out.push(b',');
        cells(solution, symbols, out);
    }
    out.push(b'\n');
}

/// The cells of the grids without the holes, with spaces between them if a value can take two digits.
fn cells(puzzle: &Puzzle, symbols: &Symbols, out: &mut Vec<u8>) {
    let shape = puzzle.board().shape();
    let cells = &puzzle.cells()[..shape.grid_cell_count()];
    if shape.size() <= 9 && shape.lowest() == 1 && *symbols == Symbols::NUMBERS {
        let digit = |number: u16| if number == 0 { b'.' } else { b'0' + number as u8 };
        out.extend(cells.iter().map(|cell| digit(cell.map_or(0, Value::number))));
    } else {
        let between = if is_one_character(symbols, shape) { None } else { Some(b' ') };
        let spelling = Spelling::new(symbols, shape, ".");
        join(cells.iter().map(|&cell| spelling.of(cell)), between, out);
    }
}

/// A row a line, and linked grids without a break. No hole looks like a cell.
pub(super) fn rows(puzzle: &Puzzle, format: Format, symbols: &Symbols, out: &mut Vec<u8>) {
    let shape = puzzle.board().shape();
    let spelling = |empty| Spelling::new(symbols, shape, empty);
    let (spelling, hole, between, edge) = match format {
        Format::Csv if writes_zero(format, symbols, shape) => (spelling("0"), "", b',', None),
        Format::Csv => (spelling("."), "", b',', None),
        // On a canvas a blank could be taken for a hole.
        Format::Pipes => {
            (spelling(if shape.is_square() { " " } else { "." }).aligned(), "#", b'|', Some(b'|'))
        }
        _ => (spelling(".").aligned(), " ", b' ', None),
    };
    let hole = hole.repeat(spelling.width());
    for (grid, row) in
        (0..shape.grids()).flat_map(|grid| (0..shape.rows()).map(move |it| (grid, it)))
    {
        let text = |column| match shape.cell_on(Position { grid, row, column }) {
            Some(cell) => spelling.of(puzzle.get(cell)),
            None => &hole,
        };
        out.extend(edge);
        join((0..shape.columns()).map(text), Some(between), out);
        out.extend(edge);
        while out.pop_if(|last| *last == b' ').is_some() {}
        out.push(b'\n');
    }
}

/// Whether an empty cell is written as 0.
pub(super) fn writes_zero(format: Format, symbols: &Symbols, shape: &Shape) -> bool {
    format == Format::Csv
        && shape.lowest() > 0
        && symbols.value(Token::Number(0), shape.size()).is_none()
}

fn join<'a>(cells: impl Iterator<Item = &'a str>, between: Option<u8>, out: &mut Vec<u8>) {
    for (index, cell) in cells.enumerate() {
        out.extend(between.filter(|_| index > 0));
        out.extend_from_slice(cell.as_bytes());
    }
}
