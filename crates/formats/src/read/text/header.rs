//! Header lines: k, N, or the rows and columns of the box.

use sudoku_puzzle::BoxShape;

use super::line::is_wrapping;

/// The most bytes in a header line, with the spaces around it.
const LONGEST: usize = 32;

/// The numbers of a line that may be a header, such as `3`, `2 3`, `2x3` or `12.`.
pub(super) fn numbers(text: &str) -> Option<Vec<usize>> {
    (text.len() <= LONGEST).then_some(())?;
    (!has_empty_cells(text)).then_some(())?;
    let text = text.trim_matches(|c| is_wrapping(c) || c == '\t');
    let text = text.strip_suffix(".0").or(text.strip_suffix('.')).unwrap_or(text);
    let is_digit = |c: char| c.is_ascii_digit();
    let is_short = text.len() <= 12 && text.matches(is_digit).count() <= 6;
    (is_short && text.starts_with(is_digit) && text.ends_with(is_digit)).then_some(())?;
    let number = |word: &str| {
        let is_plain = word == "0" || (word.len() <= 3 && !word.starts_with('0'));
        word.parse().ok().filter(|_| is_plain)
    };
    let words = text.split([' ', '\t', ',', ';', 'x', '×']).filter(|word| !word.is_empty());
    let numbers: Vec<usize> = words.map(number).collect::<Option<_>>()?;
    (numbers.len() <= 3 && text.matches('x').count() <= 1).then_some(numbers)
}

/// Whether spaces or tabs in `text` stand for empty cells, which makes it a row.
fn has_empty_cells(text: &str) -> bool {
    // In a shorter line, the spaces may only pad a number.
    let is_long = text.len() >= 8 || text.len() >= 5 && text.trim().contains(' ');
    is_long && text.contains("  ") || text.contains("| |") || text.matches('\t').count() > 2
}

/// What a header says about a grid.
#[derive(PartialEq, Eq)]
pub(super) enum Meaning {
    Box(BoxShape),
    /// N, and nothing about the box.
    Size,
    /// Nothing that fits. It may count or number the puzzles.
    Other,
}

pub(super) fn meaning(header: &[usize], size: usize) -> Meaning {
    let as_box = |height: usize, width: usize| {
        let is_box = height * width == size && height > 1 && width > 1;
        BoxShape::new(height, width).ok().filter(|_| is_box)
    };
    let sides = header.windows(2).find_map(|sides| as_box(sides[0], sides[1]));
    match sides.or_else(|| header.iter().find_map(|&k| as_box(k, k))) {
        Some(box_shape) => Meaning::Box(box_shape),
        None if header.contains(&size) => Meaning::Size,
        None => Meaning::Other,
    }
}

/// Why `header` cannot be that of a grid of `size`.
pub(super) fn mismatch(header: &[usize], size: usize) -> String {
    let header: Vec<String> = header.iter().map(usize::to_string).collect();
    format!(
        "the header \"{}\" is neither the size nor the box of this {size}x{size} grid; \
         correct it, or give --box",
        header.join(" ")
    )
}

/// Whether `header` looks like a size, and not like the number of a puzzle in a collection.
pub(super) fn claims_size(header: &[usize]) -> bool {
    match *header {
        [] | [0 | 1] => false,
        [number] => number <= 9 || number.isqrt().pow(2) == number,
        _ => true,
    }
}
