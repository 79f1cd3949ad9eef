//! Chooses among the readings of a text. The ranking is also in the manual, under "Which reading".

use std::cmp::Reverse;

use sudoku_puzzle::{BoxShape, Rule};

use super::reading::{Attempt, Hints, Misfit, Reading};
use crate::{
    CellRange,
    error::{Aside, Refusal},
    read::raw_puzzle::{Body, RawPuzzle},
    token::{Token, count_clues},
};

/// A larger grid is worth a word if its clues would look like the smaller one's at least so often.
const LEAST_CHANCE: f64 = 1e-4;

const USE_MARKS: &str = "write its empty cells as dots";

/// The best reading, with a remark if another is sound too. If two different puzzles are equally
/// good, a refusal; if there is none, the attempt that got furthest. Of equals, the first counts.
pub(super) fn choose(attempts: Vec<Attempt>, hints: &Hints) -> Option<Attempt> {
    let (mut readings, mut misfits) = (Vec::new(), Vec::new());
    for attempt in attempts.into_iter().map(|attempt| without_doubt(attempt?, hints)) {
        attempt.map_or_else(|misfit| misfits.push(misfit), |reading| readings.push(reading));
    }
    let mut rivals: Vec<Reading> = readings.extract_if(.., |it| it.is_far_fetched).collect();
    if readings.iter().skip(1).any(|other| !is_same(other, &readings[0])) {
        let merits: Vec<Merit> = readings.iter().map(|reading| Merit::of(reading, hints)).collect();
        let mut is_beaten =
            merits.iter().map(|merit| merits.iter().any(|other| other.beats(merit)));
        rivals.splice(..0, readings.extract_if(.., |_| is_beaten.next() == Some(true)));
    }
    let mut readings = readings.into_iter();
    let Some(mut best) = readings.next() else {
        let mut misfit = misfits.into_iter().min_by_key(|misfit| misfit.flaws)?;
        let whole = rivals.iter().find(|rival| Merit::of(rival, hints).is_sound());
        misfit.remark = misfit.remark.or(whole.and_then(|whole| {
            let text = format!(
                "empty rows are taken to part two puzzles; for one, give --range {}",
                range(whole)?
            );
            Some(Aside::new("place", whole.raw.line, text).into())
        }));
        return Some(Err(misfit));
    };
    if let Some(other) = readings.find(|other| differ(&best, other)) {
        let ways = flag(&best, &other).zip(flag(&other, &best));
        let ways =
            ways.map_or(USE_MARKS.to_owned(), |(one, other)| format!("give {one} or {other}"));
        let cause = format!("it is unclear which of two puzzles this is; {ways}");
        return Some(Ok(Reading::new(RawPuzzle::refused(Refusal::new(best.raw.line, cause)))));
    }
    if let Some(rival) = rivals.iter().find(|rival| survives(rival, &best, hints)) {
        let way = match flag(rival, &best) {
            Some(flag) => format!("; for {}, give {flag}", describe(rival)),
            None => format!(", but its clues could lie elsewhere; {USE_MARKS}"),
        };
        let text = format!("this is taken for {}{way}", describe(&best));
        best.raw.notes.remark("place", best.raw.line, text);
    }
    Some(Ok(best))
}

/// How sound the puzzle of `attempt` is, if it has one.
pub(super) fn soundness(attempt: &Attempt, hints: &Hints) -> Option<Soundness> {
    let reading = attempt.as_ref().ok().filter(|reading| reading.body().is_some())?;
    Some(Merit::of(reading, hints).soundness)
}

/// In the order of their weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Soundness {
    has_given_size: bool,
    has_given_format: bool,
    holds_markings: bool,
    clues_agree: bool,
    has_proper_box: bool,
    labelled_axes: u8,
}

/// What speaks for a reading.
#[derive(Default, PartialEq, Eq)]
struct Merit {
    soundness: Soundness,
    /// Its size is a square, as most are; and after that, it explains the most text.
    likelihood: (bool, Reverse<u8>),
    /// The values that it uses show its size.
    shows_size: bool,
}

impl Merit {
    fn of(reading: &Reading, hints: &Hints) -> Self {
        let Some(body) = reading.body() else { return Self::default() };
        let (clues, values) = count_clues(&body.cells);
        // The sparsest puzzles, such as those of 17 clues, often lack a value, a row and a column.
        let is_sparse = values + 1 == body.size && clues <= 2 * body.size;
        // To make up cells is worse than to set aside both rows and columns.
        let unexplained = u8::from(reading.drops_rows)
            + u8::from(reading.drops_columns)
            + 3 * u8::from(reading.adds_cells);
        let has_proper_box = BoxShape::squarest(body.size).is_ok_and(|shape| shape.height() > 1);
        Self {
            soundness: Soundness {
                has_given_size: hints.size() == Some(body.size),
                has_given_format: hints.format == Some(body.format),
                holds_markings: hints.reach.size <= body.size,
                clues_agree: clues_agree(body, hints),
                has_proper_box: has_proper_box || !has_boxes(hints),
                labelled_axes: reading.labelled_axes,
            },
            likelihood: (body.size.isqrt().pow(2) == body.size, Reverse(unexplained)),
            shows_size: values == body.size || is_sparse,
        }
    }

    /// The sounder reading wins. Of two that are equally sound, one wins only if it is behind in
    /// neither of the other two respects.
    fn beats(&self, other: &Self) -> bool {
        let is_level = self.likelihood >= other.likelihood && self.shows_size >= other.shows_size;
        self.soundness > other.soundness
            || (self.soundness == other.soundness && is_level && self != other)
    }

    fn is_sound(&self) -> bool {
        self.soundness.holds_markings && self.soundness.clues_agree && self.soundness.has_proper_box
    }
}

/// Whether `rival` may well be what was meant, though `best` is better.
fn survives(rival: &Reading, best: &Reading, hints: &Hints) -> bool {
    let Some((theirs, ours)) = rival.body().zip(best.body()) else { return false };
    let (merit, best_merit) = (Merit::of(rival, hints), Merit::of(best, hints));
    let given = |merit: &Merit| (merit.soundness.has_given_size, merit.soundness.has_given_format);
    let (clues, values) = count_clues(&ours.cells);
    // A square with as many values and clues as a proper puzzle has leaves no room for a
    // size that is seldom used.
    let is_proper = values + 1 >= ours.size && clues + 1 >= 2 * ours.size;
    if is_proper && best_merit.likelihood.0 && !merit.likelihood.0 {
        return false;
    }
    // Each clue of a larger grid would have to lie within ours, and to have one of our values.
    let share = (ours.cells.len() * ours.size) as f64 / (theirs.cells.len() * theirs.size) as f64;
    let is_plausible = match rival.labelled_axes < best.labelled_axes {
        // Labels settle the size and the place, unless they may be a row or a column of clues.
        true => theirs.size == ours.size && count_clues(&theirs.cells).0 > clues,
        // Rows that are complete as they stand have no labels among their clues.
        false if best.fields.is_none() && count_clues(&theirs.cells).0 < clues => false,
        false => merit.likelihood.1 == Reverse(0) || share.powi(clues as i32) >= LEAST_CHANCE,
    };
    differ(best, rival) && merit.is_sound() && given(&merit) >= given(&best_merit) && is_plausible
}

fn has_boxes(Hints { settings, .. }: &Hints) -> bool {
    settings.regions.is_none() && !settings.rules.is_some_and(|it| it.contains(Rule::Latin))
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
fn clues_agree(body: &Body, hints: &Hints) -> bool {
    let (size, settings) = (body.size, &hints.settings);
    let given = settings.box_shape.or(body.shown_box.clone().unwrap_or_default());
    let shape = given.filter(|shape| shape.size() == size).or(BoxShape::squarest(size).ok());
    let (height, width) =
        shape.filter(|_| has_boxes(hints)).map_or((1, size), |it| (it.height(), it.width()));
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

/// Whether two readings are different puzzles.
fn differ(one: &Reading, other: &Reading) -> bool {
    let plain = |&cell: &Token| if cell == Token::Void { Token::Mark } else { cell };
    one.body().zip(other.body()).is_some_and(|(one, other)| {
        one.size != other.size || one.cells.iter().map(plain).ne(other.cells.iter().map(plain))
    })
}

/// Where `reading` lies, if it is on a sheet.
fn range(reading: &Reading) -> Option<CellRange> {
    let (body, top) = (reading.body()?, reading.raw.line);
    // Its last rows may be past the end of the text.
    let bottom = body.lines.last()? + body.cells.len() / body.size - body.lines.len();
    Some(CellRange::new(top..=bottom, reading.fields.clone()?))
}

/// As in `the 9x9 grid at B2:J10`.
fn describe(reading: &Reading) -> String {
    let size = reading.body().map_or(0, |body| body.size);
    let kind = if reading.raw.grids > 1 { "pair" } else { "grid" };
    let place = range(reading).map(|range| format!(" at {range}"));
    format!(
        "{} {size}x{size} {kind}{}",
        if place.is_some() { "the" } else { "a" },
        place.unwrap_or_default()
    )
}

/// The flag that takes `reading` and not the one `beside` it.
fn flag(reading: &Reading, beside: &Reading) -> Option<String> {
    let (body, other) = reading.body().zip(beside.body())?;
    match range(reading) {
        Some(range) => Some(format!("--range {range}")),
        None if body.size != other.size => {
            Some(format!("--box {}", BoxShape::squarest(body.size).ok()?))
        }
        None => (body.format != other.format).then(|| format!("--from {}", body.format)),
    }
}
