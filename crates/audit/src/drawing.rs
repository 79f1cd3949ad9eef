//! Draws a grid whose cells may have no value or several, which no puzzle's layout can.

use sudoku_puzzle::{Board, Cell, Value};

/// The lines of each grid, indented, with the `marked` cells in brackets.
pub(crate) fn draw(board: &Board, values: &[Vec<Value>], marked: &[Cell]) -> String {
    let spell = |values: &Vec<Value>| match &values[..] {
        [] => ".".to_owned(),
        [a, b, _, _, ..] => format!("{a}/{b}/.."),
        few => few.iter().map(Value::to_string).collect::<Vec<_>>().join("/"),
    };
    let words: Vec<String> = values.iter().map(spell).collect();
    let width = words.iter().map(String::len).max().unwrap_or(1);
    let (shape, size) = (board.shape(), board.size());
    let (height, breadth) = match shape.has_boxes() {
        true => (shape.box_shape().height(), shape.box_shape().width()),
        false => (size, size),
    };
    let wall = vec!["-".repeat(breadth * (width + 2)); size / breadth].join("+");
    let cell = |&cell: &Cell| {
        let word = &words[cell.index()];
        if marked.contains(&cell) {
            format!("[{word:>width$}]")
        } else {
            format!(" {word:>width$} ")
        }
    };
    let mut text = String::new();
    for (index, row) in board.cells().collect::<Vec<_>>().chunks(size).enumerate() {
        if index % size == 0 {
            text.push('\n');
        } else if index % height == 0 {
            text += &format!("  {wall}\n");
        }
        let boxes: Vec<String> =
            row.chunks(breadth).map(|it| it.iter().map(cell).collect()).collect();
        text += &format!("  {}\n", boxes.join("|").trim_end());
    }
    text
}
