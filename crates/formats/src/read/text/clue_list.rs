//! The grid of a list of clues, each with its row, its column and its value.

use std::collections::BTreeMap;

use sudoku_puzzle::{BoxShape, MAX_SIZE};

use super::{
    header::{self, Meaning},
    line::Line,
    reading::{Attempt, Hints, Misfit, Reading},
};
use crate::{
    Format,
    error::Refusal,
    read::raw_puzzle::{Body, RawPuzzle, Spelling},
    token::{Token, count_clues},
};

/// A clue's line in the input, and its row, column and value.
pub(in crate::read) type Clue = (usize, [u16; 3]);

/// The puzzle with the `clues` that are on `lines`, whose size the `header` may give. Rows and
/// columns count from 0 if one of them is 0.
pub(super) fn grid(lines: &[Line], clues: &[Clue], header: Vec<usize>, hints: &Hints) -> Attempt {
    let first = u16::from(clues.iter().all(|(_, numbers)| !numbers[..2].contains(&0)));
    let place = |(_, numbers): &Clue| [0, 1].map(|at| usize::from(numbers[at] - first));
    let mut values = BTreeMap::new();
    if let Some(again) =
        clues.iter().find(|it| values.insert(place(it), Token::Number(it.1[2])).is_some())
    {
        // Where the rows start again after a gap, so does a puzzle.
        let gaps: Vec<usize> = lines.iter().filter(|it| !it.is_row()).map(|it| it.number).collect();
        let is_gap = |from, to| {
            gaps.get(gaps.partition_point(|&gap| gap < from)).is_some_and(|&gap| gap < to)
        };
        let starts = clues
            .windows(2)
            .filter(|it| place(&it[1]) <= place(&it[0]) && is_gap(it[0].0, it[1].0));
        let seams = starts.map(|pair| pair[1].0..pair[1].0).collect();
        return Err(Misfit {
            seams,
            ..Misfit::new(Refusal::new(again.0, "this cell is given twice"))
        });
    }
    let least = clues.iter().map(|it| (place(it)[0].max(place(it)[1]) + 1).max(it.1[2].into()));
    let least = least.max().unwrap_or(1);
    let stated = (least..=MAX_SIZE).find(|&size| header::meaning(&header, size) != Meaning::Other);
    // A proper puzzle uses all its values but one, and the usual sizes are squares.
    let is_shown = BoxShape::squarest(least).is_ok_and(|shape| shape.height() > 1)
        && (least.isqrt().pow(2) == least || count_clues(values.values()).1 + 1 >= least);
    let (size, line) = (hints.size().or(stated).or(is_shown.then_some(least)), lines[0].number);
    let Some(size) = size.filter(|size| (least..=MAX_SIZE).contains(size)) else {
        let cause = format!("these clues need a grid of size {least} or more; give its --box");
        return Err(Misfit::new(Refusal::new(line, cause)));
    };
    let cell = |at: usize| values.get(&[at / size, at % size]).copied().unwrap_or(Token::Mark);
    let body = Body::new(size, (0..size * size).map(cell).collect(), Format::Grid, Spelling::Free);
    let mut raw = RawPuzzle::new(line, body);
    if hints.size().or(stated).is_none() && size.isqrt().pow(2) != size {
        raw.notes.remark(
            "size",
            line,
            format!("these clues are taken for a {size}x{size} grid; for a larger one, give --box"),
        );
    }
    Ok(Reading { header, ..Reading::new(raw) })
}
