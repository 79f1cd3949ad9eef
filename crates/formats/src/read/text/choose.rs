//! Chooses among the readings of a text. The ranking is also in the manual, under "Which reading".

use std::cmp::Reverse;

use sudoku_puzzle::{BoxShape, Rule};

use super::reading::{Attempt, Hints, Misfit, Reading};
use crate::{
    error::Refusal,
    read::raw_puzzle::{Body, RawPuzzle},
    token::{Token, count_clues},
};

/// The best reading. If two different puzzles remain, a refusal; if none, the attempt that got
/// furthest. Of attempts that are equally good, the first counts.
pub(super) fn choose(attempts: Vec<Attempt>, hints: &Hints) -> Option<Attempt> {
    let (mut readings, mut misfits) = (Vec::new(), Vec::new());
    for attempt in attempts.into_iter().map(|attempt| without_doubt(attempt?, hints)) {
        attempt.map_or_else(|misfit| misfits.push(misfit), |reading| readings.push(reading));
    }
    if readings.iter().skip(1).any(|other| !is_same(other, &readings[0])) {
        let merits: Vec<Merit> = readings.iter().map(|reading| Merit::of(reading, hints)).collect();
        let mut is_beaten =
            merits.iter().map(|merit| merits.iter().any(|other| other.beats(merit)));
        readings.retain(|_| is_beaten.next() == Some(false));
    }
    let mut readings = readings.into_iter();
    let Some(best) = readings.next() else {
        return misfits.into_iter().min_by_key(|misfit| misfit.flaws).map(Err);
    };
    Some(Ok(match readings.find_map(|other| difference(best.body()?, other.body()?)) {
        Some(cause) => Reading::new(RawPuzzle::refused(Refusal::new(best.raw.line, cause))),
        None => best,
    }))
}

/// What speaks for a reading. In each tuple an earlier part outweighs the later ones.
#[derive(Default, PartialEq, Eq)]
struct Merit {
    /// It has the size and the layout that were asked for; its clues agree; it has a proper box.
    soundness: (bool, bool, bool, bool),
    /// Its size is a square, as most are; it explains the most text.
    likelihood: (bool, Reverse<u8>),
    /// It shows its size, by labels or by the values that it uses.
    shows_size: bool,
}

impl Merit {
    fn of(reading: &Reading, hints: &Hints) -> Self {
        let Some(body) = reading.body() else { return Self::default() };
        let (clues, values) = count_clues(&body.cells);
        // The sparsest puzzles, such as those of 17 clues, often lack a value, a row and a column.
        let is_sparse = values + 1 == body.size && clues <= 2 * body.size;
        let unexplained = u8::from(reading.drops_rows)
            + u8::from(reading.drops_columns)
            + 3 * u8::from(reading.adds_cells);
        Self {
            soundness: (
                hints.settings.size() == Some(body.size),
                hints.format == Some(body.format),
                clues_agree(body, hints),
                BoxShape::squarest(body.size).is_ok_and(|shape| shape.height() > 1),
            ),
            likelihood: (body.size.isqrt().pow(2) == body.size, Reverse(unexplained)),
            shows_size: reading.is_labelled || values == body.size || is_sparse,
        }
    }

    /// The sounder reading wins. Of two that are equally sound, one wins only if it is behind in
    /// neither of the other two respects.
    fn beats(&self, other: &Self) -> bool {
        let is_level = self.likelihood >= other.likelihood && self.shows_size >= other.shows_size;
        self.soundness > other.soundness
            || (self.soundness == other.soundness && is_level && self != other)
    }
}

fn without_doubt(mut reading: Reading, hints: &Hints) -> Attempt {
    match (reading.doubt.take(), reading.body()) {
        (Some(refusal), Some(body)) if !clues_agree(body, hints) => {
            let rows = body.cells.len() / body.size;
            Err(Misfit { rows, width: Some(body.size), ..Misfit::new(refusal) })
        }
        _ => Ok(reading),
    }
}

/// Whether there are at most N values, and none is twice in a row, a column or a box.
fn clues_agree(body: &Body, Hints { settings, .. }: &Hints) -> bool {
    let size = body.size;
    let has_boxes =
        settings.regions.is_none() && !settings.rules.is_some_and(|it| it.contains(Rule::Latin));
    let given = settings.box_shape.or(body.shown_box.clone().unwrap_or_default());
    let shape = given.filter(|shape| shape.size() == size).or(BoxShape::squarest(size).ok());
    let (height, width) =
        shape.filter(|_| has_boxes).map_or((1, size), |it| (it.height(), it.width()));
    let mut places = Vec::new();
    for (index, cell) in body.cells.iter().enumerate().filter(|(_, cell)| !cell.may_be_empty()) {
        let (row, column) = (index / size, index % size);
        let houses = [(row, 0), (row / size, column), (row / height, column / width)];
        places.extend(houses.into_iter().enumerate().map(|house| (house, *cell)));
    }
    places.sort_unstable();
    places.windows(2).all(|pair| pair[0] != pair[1]) && count_clues(&body.cells).1 <= size
}

/// Whether nothing is left to choose between two readings.
fn is_same(one: &Reading, other: &Reading) -> bool {
    let alike = |(one, other): (&Body, &Body)| {
        (one.format, &one.shown_box, &one.cells) == (other.format, &other.shown_box, &other.cells)
    };
    one.body().zip(other.body()).is_some_and(alike)
}

/// How two puzzles differ and what settles it, unless they are the same.
fn difference(one: &Body, other: &Body) -> Option<String> {
    let plain = |&cell: &Token| if cell == Token::Void { Token::Mark } else { cell };
    if one.size != other.size {
        let [small, large] = [one.size.min(other.size), one.size.max(other.size)];
        Some(format!("this reads as a grid of size {small} and as one of size {large}; give --box"))
    } else if one.cells.iter().map(plain).eq(other.cells.iter().map(plain)) {
        None
    } else if one.format != other.format {
        let (one, other) = (one.format, other.format);
        Some(format!("this reads as two different puzzles; give --from {one} or --from {other}"))
    } else {
        let way_out = "write 0 in its empty cells, or remove what is around it";
        Some(format!("it is unclear which empty rows and columns belong to this grid; {way_out}"))
    }
}
