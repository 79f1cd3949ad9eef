//! Decodes the model of somebody else's formula without its clauses.
//!
//! A wrong numbering can make a valid grid of a model, most easily a small one. So whatever is
//! guessed comes with a remark that says so.

use sudoku_dimacs::{Model, Var};
use sudoku_puzzle::{MAX_SIZE, Solution};

use crate::{DecodeError, Hints, Linear, Positional, bare, decode_bare, marker, usual};

/// Smaller grids turn up by chance in any model.
const MIN_GUESSED_SIZE: usize = 4;

/// What [`decode_bare`] finds, or else the solution under one of the usual numberings. The text is
/// a remark for the user, if the numbering is in doubt.
pub fn decode_by_guess(
    model: &Model,
    hints: &Hints,
) -> Result<(Solution, Option<String>), DecodeError> {
    let ours = decode_bare(model, hints);
    if hints.variables.is_some() || marker::is_in(model) {
        return ours.map(|solution| (solution, None));
    }
    let failure = match ours {
        Ok(solution) => {
            let remark = rival(&solution, model, hints);
            return Ok((solution, remark));
        }
        Err(failure @ DecodeError::Broken(_)) => {
            let shape = "sudoku-encode numbers it".to_owned();
            DecodeError::Misfit { shape, cause: Box::new(failure) }
        }
        Err(failure) => failure,
    };
    let singles = sizes(model, hints, MIN_GUESSED_SIZE).flat_map(usual::single_grids);
    let singles: Vec<_> = singles.filter(|it| it.first > 0).collect();
    let pairs = singles.iter().flat_map(|single| single.interleaved());
    let followed = singles.iter().flat_map(|&single| {
        single.grid_steps().into_iter().map(move |step| single.repeated(single.size, step))
    });
    let cube = fullest(followed.chain(pairs), model);
    let orders = cube.into_iter().flat_map(|cube| [cube, cube.with_value_from(1)]);
    let mut valid = orders.filter_map(|it| Some((it, bare::decode_as(it, model, hints).ok()?)));
    let (numbering, solution) = valid.next().ok_or(failure)?;
    let remark = format!(
        "read as {} numbered {numbering}; if that is wrong, give --cnf FILE or --variables",
        numbering.extent()
    );
    Ok((solution, Some(remark)))
}

/// The remark for a dense model that is another valid grid in the textbook's numbering.
fn rival(solution: &Solution, model: &Model, hints: &Hints) -> Option<String> {
    let dense = Positional::dense(solution.board().shape());
    let [grid, row, column, value] = dense.steps;
    let textbook = Positional { steps: [grid, value, row, column], ..dense };
    let other = bare::decode_as(textbook, model, hints).ok()?;
    (other.as_puzzle().cells() != solution.as_puzzle().cells()).then(|| {
        format!(
            "read as sudoku-encode numbers it; for a formula of your own, give --cnf FILE, \
             since --variables '{textbook}' makes another valid grid of this model"
        )
    })
}

/// What `linear` means for the size and the number of grids that `model` fills.
pub(crate) fn apply(
    linear: &Linear,
    model: &Model,
    hints: &Hints,
) -> Result<Positional, DecodeError> {
    let (size, grids) = match (hints.size(), hints.grids) {
        (Some(size), Some(grids)) => (size, grids),
        _ => {
            let with_most_grids = |size| {
                let most = linear.unchecked(size, size).ok()?;
                Some(if most.steps[0] == 0 { Positional { grids: 1, ..most } } else { most })
            };
            let fullest = fullest(sizes(model, hints, 2).filter_map(with_most_grids), model);
            let Some(fullest) = fullest else {
                linear.numbering(hints.size().unwrap_or(MIN_GUESSED_SIZE), 1)?;
                return Err(DecodeError::NoGrid(linear.to_string()));
            };
            (fullest.size, hints.grids.unwrap_or(fullest.grids))
        }
    };
    Ok(linear.numbering(size, grids)?)
}

fn sizes(model: &Model, hints: &Hints, least: usize) -> impl Iterator<Item = usize> + use<> {
    let fits = |size: &usize| size.pow(3) <= model.variables() as usize;
    let most = (1..=MAX_SIZE).take_while(fits).count();
    hints.size().map_or(least..=most, |size| size..=size)
}

/// The one of `numberings` under which the most cells have exactly one value, cut down to the grids
/// in which most do. A grid with a few faults thus counts, and is not passed over for a part of it.
fn fullest(numberings: impl Iterator<Item = Positional>, model: &Model) -> Option<Positional> {
    let scored = numberings.filter_map(|numbering| {
        let scores = (0..numbering.grids).map_while(|grid| fullness(numbering, grid, model));
        let (grids, total) = scores.fold((0, 0), |(grids, total), it| (grids + 1, total + it));
        let Positional { size, first, steps, .. } = numbering;
        (grids > 0).then(|| (total, Positional::new(size, grids, first, steps)))
    });
    scored.min_by_key(|&(total, _)| -total).map(|(_, numbering)| numbering)
}

/// A point for each cell with one value, less two for each other, unless that falls clearly below 0.
fn fullness(numbering: Positional, grid: usize, model: &Model) -> Option<i64> {
    let size = numbering.size;
    let is_true = |point| {
        let number = u32::try_from(numbering.number(point)).ok();
        let number = number.filter(|number| (1..=model.variables()).contains(number));
        number.is_some_and(|number| model.value(Var::new(number)) == Some(true))
    };
    let total = (0..size * size).try_fold(0, |total, cell| {
        let values = (0..size).filter(|&value| is_true([grid, cell / size, cell % size, value]));
        let total = total + if values.count() == 1 { 1 } else { -2 };
        (total > -2 * size as i64).then_some(total)
    });
    total.filter(|&total| total > 0)
}
