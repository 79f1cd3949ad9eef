//! The box that borders, bars and blank lines draw.

use sudoku_puzzle::BoxShape;

use super::row::{Row, Stroke};

/// The box that borders, bars and blank lines draw in the first grid of `rows`, if they draw one.
pub(super) fn drawn_box(
    rows: &[Row],
    left: usize,
    size: usize,
    strongest: Stroke,
) -> Result<Option<BoxShape>, String> {
    let mut walls: Vec<_> = rows.iter().map(|row| &row.bars).collect();
    walls.sort_unstable();
    walls.dedup();
    // One row may lack a bar by mistake.
    if walls.len() > 2
        && rows[1..].iter().filter(|row| row.above == Stroke::Light).count() * 2 >= size
    {
        return Err("these walls draw a jigsaw, and are not read as one; give --regions".to_owned());
    }
    let strokes = rows.iter().map(|row| row.above).enumerate();
    let height = spacing(strokes.filter(|&(_, stroke)| stroke <= strongest), size);
    let width = spacing(rows[0].bars.iter().map(|&(at, bar)| (at.saturating_sub(left), bar)), size);
    match (height, width) {
        (Some(height), Some(width)) if height * width != size => Err(format!(
            "the borders draw boxes of {height}x{width}, but a box has {size} cells; give --box"
        )),
        (Some(height), _) => Ok(BoxShape::new(height, size / height).ok()),
        (None, Some(width)) => Ok(BoxShape::new(size / width, width).ok()),
        (None, None) => Ok(None),
    }
}

/// The distance between the strongest of the inner `strokes`, if it is even and more than a cell.
pub(super) fn spacing(
    strokes: impl Iterator<Item = (usize, Stroke)>,
    size: usize,
) -> Option<usize> {
    let is_inner = |&(at, stroke): &(usize, Stroke)| 0 < at && at < size && stroke != Stroke::None;
    let mut strokes: Vec<_> = strokes.filter(is_inner).collect();
    let strongest = strokes.iter().map(|&(_, stroke)| stroke).max()?;
    strokes.retain(|&(_, stroke)| stroke == strongest);
    strokes.dedup();
    let step = strokes[0].0;
    let is_even = strokes.iter().map(|&(at, _)| at).eq((step..size).step_by(step));
    (step > 1 && size.is_multiple_of(step) && is_even).then_some(step)
}
