//! Puzzles with all their cells on one line, and how to tell them from a row of a larger grid.

use sudoku_puzzle::MAX_SIZE;

use super::{
    reading::{Attempt, Hints, Misfit, Reading},
    row::Row,
};
use crate::{
    Format, alphabet,
    error::{Refusal, counted},
    read::raw_puzzle::{Body, RawPuzzle, Spelling},
    token::{Token, count_clues, fits},
};

/// The cells of a 4x4. Smaller puzzles on one line need their box to be given.
pub(super) const FEWEST_CELLS: usize = 16;

/// Whether `cells` are a puzzle of `size` and cannot be a row, not even one with a slip in it.
pub(crate) fn stands_alone(cells: &[Token], size: usize) -> bool {
    let repeats =
        || matches!(count_clues(cells), (clues, values) if values >= 3 && clues >= values + 2);
    // A row of a jigsaw's map repeats its labels too, but side by side.
    let runs = || cells.windows(2).filter(|it| it[0] == it[1] && !it[0].may_be_empty()).count();
    cells.len() > MAX_SIZE || (size >= 4 && fits(cells, size) && repeats() && runs() < size)
}

/// The puzzle that `row` is, now that it is known to be one.
pub(super) fn whole(mut row: Row, spelling: Spelling, hints: &Hints) -> Attempt {
    let refusal = match (row.stray, hints.size_of(row.cells.len())) {
        (Some(cause), _) => Refusal::new(row.line, cause),
        (None, None) => wrong_length(row.line, row.cells.len()),
        (None, Some(size)) => {
            alphabet::settle_mark(&mut [&mut row.cells], size, hints.settings.symbols.as_ref());
            let body = Body::new(size, row.cells, Format::Line, spelling);
            return Ok(Reading::new(RawPuzzle::new(row.line, body)));
        }
    };
    Err(Misfit::new(refusal))
}

pub(super) fn wrong_length(line: usize, cells: usize) -> Refusal {
    let below = cells.isqrt();
    let size = if cells - below * below > below { below + 1 } else { below };
    let (found, needed) = (counted(cells, "cell"), size * size);
    Refusal::new(line, format!("this line has {found}; a {size}x{size} grid has {needed}"))
}
