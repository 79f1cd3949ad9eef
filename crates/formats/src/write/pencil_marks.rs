//! Candidates written in their cells: N characters for each cell on one line, or the framed grid of
//! words that forums post.

use std::ops::RangeInclusive;

use sudoku_puzzle::{BoxShape, Shape, Value};

use super::{comments, sheet::Sheet};
use crate::Format;

/// The sizes at which the reader knows pencil marks on one line, and as a grid.
const LINE_SIZES: RangeInclusive<usize> = 4..=9;
const GRID_SIZES: RangeInclusive<usize> = 4..=35;

/// The candidates of `sheet`, if it has any and they can be read back from its cells.
pub(super) fn in_cells<'a>(sheet: &Sheet<'a>) -> Option<&'a [Vec<Value>]> {
    let fits = |candidates: &&[Vec<Value>]| {
        // The reader takes a single word of several digits for a slip in a full grid.
        sheet.shape().is_square()
            && GRID_SIZES.contains(&sheet.grid.board().size())
            && !candidates.iter().any(Vec::is_empty)
            && candidates.iter().filter(|cell| cell.len() > 1).count() != 1
    };
    sheet.candidates.filter(fits)
}

pub(super) fn render(
    sheet: &Sheet<'_>,
    candidates: &[Vec<Value>],
    format: Format,
    out: &mut Vec<u8>,
) {
    let shape = sheet.grid.board().shape();
    comments::words(sheet, format, out);
    if !BoxShape::squarest(shape.size()).is_ok_and(|usual| Shape::new(usual) == *shape) {
        comments::settings(shape, None, out);
    }
    comments::markings(sheet.markings_beside_pencil_marks(), shape, out);
    if format == Format::Line && LINE_SIZES.contains(&shape.size()) {
        out.extend(line(candidates, shape.size()).bytes());
    } else {
        out.extend(grids(candidates, shape).bytes());
    }
}

fn line(candidates: &[Vec<Value>], size: usize) -> String {
    let places = |cell: &Vec<Value>| {
        let place = |value| if cell.contains(&value) { digit(value) } else { '.' };
        (0..size).map(Value::from_index).map(place).collect::<String>()
    };
    candidates.iter().map(places).collect::<String>() + "\n"
}

fn grids(candidates: &[Vec<Value>], shape: &Shape) -> String {
    let size = shape.size();
    let (band, stack) = match shape.has_boxes() {
        true => (shape.box_shape().height(), shape.box_shape().width()),
        false => (size, size),
    };
    let longest = |column| candidates.iter().skip(column).step_by(size).map(Vec::len).max();
    let widths: Vec<usize> = (0..size).filter_map(longest).collect();
    let border = |edge: &str, joint: &str| {
        let stroke = |widths: &[usize]| "-".repeat(widths.iter().sum::<usize>() + 2 * widths.len());
        format!(
            "{edge}{}{edge}\n",
            widths.chunks(stack).map(stroke).collect::<Vec<_>>().join(joint)
        )
    };
    let row = |cells: &[Vec<Value>]| {
        let word = |(cell, width): (&Vec<Value>, &usize)| {
            format!(" {:width$} ", cell.iter().copied().map(digit).collect::<String>())
        };
        let words: Vec<String> = cells.iter().zip(&widths).map(word).collect();
        format!("|{}|\n", words.chunks(stack).map(<[_]>::concat).collect::<Vec<_>>().join("|"))
    };
    let grid = |cells: &[Vec<Value>]| {
        let bands = cells.chunks(band * size).map(|band| band.chunks(size).map(row).collect());
        let bands = bands.collect::<Vec<String>>().join(&border(":", "+"));
        border(".", ".") + &bands + &border("'", "'")
    };
    candidates.chunks(size * size).map(grid).collect()
}

/// 1 to 9 and then A to Z, whatever the puzzle's alphabet, since a word needs one character a value.
fn digit(value: Value) -> char {
    char::from_digit(value.number().into(), 36).expect("at most 35 values").to_ascii_uppercase()
}
