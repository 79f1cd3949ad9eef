//! Decodes a dense or decimal model without its CNF.
//!
//! The model's length or its marker shows where the grids' variables end. Several sizes and numbers
//! of grids may end there, and the one under which all rows and columns are valid is taken. Last, a
//! box shape is sought that the grids satisfy.

use sudoku_dimacs::Model;
use sudoku_puzzle::{Board, BoxShape, Puzzle, Rule, Rules, Shape, Solution};

use crate::{DecodeError, Hints, Metadata, guess, marker, positional::Positional, reading};

/// The solution in a `model` that is dense, decimal or numbered as `hints` say, verified against the
/// rules. It is verified against clues and markings only if it [carries its puzzle](Metadata::from_model).
pub fn decode_bare(model: &Model, hints: &Hints) -> Result<Solution, DecodeError> {
    if let Some(metadata) = Metadata::from_model(model)? {
        return metadata.decode_as(model, hints);
    } else if let Some(linear) = &hints.variables {
        return decode_as(guess::apply(linear, model, hints)?, model, hints);
    }
    let (numbering, squares) = find_squares(model, hints)?;
    with_boxes(numbering, &squares, hints)
}

/// The solution in a `model` whose numbering is known.
pub(crate) fn decode_as(
    numbering: Positional,
    model: &Model,
    hints: &Hints,
) -> Result<Solution, DecodeError> {
    with_boxes(numbering, &latin_squares(numbering, model)?, hints)
}

/// Latin `squares` as a solution under the rules of `hints`, with a box that they satisfy.
fn with_boxes(
    numbering: Positional,
    squares: &Solution,
    hints: &Hints,
) -> Result<Solution, DecodeError> {
    if let Some(flag) = hints.against(numbering) {
        return Err(DecodeError::AgainstHint { found: numbering.extent(), flag });
    }
    let verify = |box_shape| -> Result<Solution, DecodeError> {
        let empty = Puzzle::empty(Board::new(hints.shape(box_shape, numbering.grids)?));
        Solution::verify(&empty, squares.as_puzzle().cells().to_vec()).map_err(DecodeError::Broken)
    };
    if let Some(box_shape) = hints.box_shape {
        return verify(box_shape);
    }
    let squarest = verify(BoxShape::squarest(numbering.size)?);
    squarest.or_else(|failure| {
        let other = thick_boxes(numbering.size).into_iter().find_map(|shape| verify(shape).ok());
        other.ok_or(match failure {
            DecodeError::Broken(violation) if hints.rules.is_none() && hints.regions.is_none() => {
                DecodeError::NoBoxFits(violation)
            }
            failure => failure,
        })
    })
}

/// The numbering under which `model` is linked Latin squares, and those squares.
fn find_squares(model: &Model, hints: &Hints) -> Result<(Positional, Solution), DecodeError> {
    let within = || Positional::all_within(model.variables().into());
    let marked = within().filter(|&numbering| marker::grids_end_with(numbering, model));
    // Another encoder's helpers carry no marker, so there the user has to say where grids end.
    let told = within().filter(|&numbering| hints.numbering() == Some(numbering));

    let mut misfit = None;
    for numbering in marked.chain(told) {
        match latin_squares(numbering, model) {
            Ok(squares) => return Ok((numbering, squares)),
            Err(cause) if misfit.is_none() && hints.against(numbering).is_none() => {
                let (shape, cause) = (numbering.extent(), Box::new(cause));
                misfit = Some(DecodeError::Misfit { shape, cause });
            }
            Err(_) => {}
        }
    }
    Err(misfit.unwrap_or(DecodeError::Unrecognised(model.variables())))
}

fn latin_squares(numbering: Positional, model: &Model) -> Result<Solution, DecodeError> {
    let shape = Shape::new(BoxShape::squarest(numbering.size)?).with_grids(numbering.grids)?;
    let board = Board::new(shape.with_rules(Rules::CLASSIC.with(Rule::Latin)));
    reading::positional(&Puzzle::empty(board), numbering, model)
}

/// The boxes that are more than a line, the squarest first and flat before tall.
pub(crate) fn thick_boxes(size: usize) -> Vec<BoxShape> {
    let is_thick = |shape: &BoxShape| shape.height() > 1 && shape.width() > 1;
    let mut boxes: Vec<BoxShape> = BoxShape::all_of_size(size).filter(is_thick).collect();
    boxes.sort_by_key(|shape| shape.height().abs_diff(shape.width()));
    boxes
}
