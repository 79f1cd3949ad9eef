//! The grids of an overlap, listed one by one. The boxes that two of them share are in both.

use std::cmp::Reverse;

use sudoku_puzzle::{BoxShape, Position, Shape};

use super::{
    canvas::{self, NAMED},
    raw_puzzle::{Body, RawPuzzle},
};
use crate::{error::Refusal, settings::Settings, token::Token};

/// The most grids of an overlap that has a name.
pub(super) const MOST_GRIDS: usize = 13;
/// With fewer clues in common, puzzles are taken to have them by chance; with twice as many, no
/// word is needed.
const FEWEST_SHARED: usize = 4;

/// The grid of `raw`, if that is all that it has.
pub(super) fn plain(raw: &RawPuzzle) -> Option<&Body> {
    let body = raw.body.as_ref().ok()?;
    (body.cells.len() == body.size.pow(2) && body.area == body.cells.len()).then_some(body)
}

/// The shape that `raw` is the first grid of, if `settings` state an overlap that it does not fill.
pub(super) fn stated(raw: &RawPuzzle, settings: &Settings) -> Option<Shape> {
    let body = plain(raw).filter(|_| settings.canvas.overlap.is_some())?;
    let boxes = settings.box_shape.or(BoxShape::squarest(body.size).ok());
    let shape = Shape::on_canvas(settings.canvas.clone(), boxes).ok()?;
    // With another box, so many rows may be the whole canvas.
    let is_whole =
        canvas::stated(settings).ok()?.iter().any(|it| (it.rows(), it.columns()) == shape.sides());
    (!is_whole && shape.sides() == (body.size, body.size)).then_some(shape)
}

/// Makes one puzzle of the first of `raws`: on the `stated` shape, or on a named one if their
/// shared clues show it. Tells whether it did.
pub(super) fn merge(raws: &mut Vec<RawPuzzle>, stated: Option<&Shape>) -> bool {
    let shapes = stated.map_or(&NAMED[..], std::slice::from_ref);
    let grids: Vec<&Body> =
        raws.iter().map_while(plain).take_while(|it| it.size == shapes[0].sides().0).collect();
    let grids = &grids[..];
    let merged =
        shapes.iter().filter(|shape| shape.corners().len() <= grids.len()).flat_map(|shape| {
            orders(shape)
                .into_iter()
                .filter_map(move |order| Some((shape, laid(shape, &order, grids)?)))
        });
    let best = merged.min_by_key(|(_, (shared, _))| Reverse(*shared));
    let enough = |shape: &Shape| FEWEST_SHARED.max(2 * shape.corners().len());
    let Some((shape, (shared, cells))) =
        best.filter(|(shape, (shared, _))| stated.is_some() || *shared >= enough(shape))
    else {
        let Some(count) = stated.map(|shape| shape.corners().len()) else { return false };
        let cause = format!(
            "this overlap needs its whole canvas, or {count} grids that agree in the cells that they share"
        );
        raws.drain(1..count.min(raws.len()));
        let line = raws[0].line;
        raws[0].spoil(Refusal::new(line, cause));
        return true;
    };
    let body = Body { area: shape.area(), cells, lines: Vec::new(), ..grids[0].clone() };
    let mut whole = RawPuzzle::new(raws[0].line, body);
    whole.notes.settings.canvas = shape.canvas().clone();
    whole.notes.settings.box_shape = Some(shape.box_shape());
    for part in raws.drain(..shape.corners().len()) {
        whole.notes.inherit(part.notes);
    }
    // Each grid has a name of its own.
    whole.notes.title = None;
    if stated.is_none() && shared < 2 * FEWEST_SHARED {
        let text = "these grids share some clues, and are taken to overlap; if each is a puzzle, give --grids 1";
        whole.notes.remark("overlap", whole.line, text);
    }
    raws.insert(0, whole);
    true
}

/// The corners in the orders that people list their grids in: as they are read, and with the inner
/// grids last or first.
fn orders(shape: &Shape) -> [Vec<(usize, usize)>; 3] {
    let (corners, side) = (shape.corners(), shape.sides().0);
    let shared = |one: &(usize, usize)| -> usize {
        let across = |a: usize, b: usize| side.saturating_sub(a.abs_diff(b));
        corners.iter().map(|other| across(one.0, other.0) * across(one.1, other.1)).sum()
    };
    let most = corners.iter().map(shared).max();
    let (inner, outer): (Vec<_>, Vec<_>) = corners.iter().partition(|&it| Some(shared(it)) == most);
    [corners.to_vec(), [&outer[..], &inner].concat(), [inner, outer].concat()]
}

/// How many clues `grids` have in common at these `corners`, and the cells that they make, unless
/// two of them differ.
fn laid(shape: &Shape, corners: &[(usize, usize)], grids: &[&Body]) -> Option<(usize, Vec<Token>)> {
    let (mut shared, mut cells) = (0, vec![None; shape.area()]);
    let is_empty =
        |token: Token| token.may_be_empty() && (token != Token::Number(0) || shape.lowest() > 0);
    for (&(top, left), grid) in corners.iter().zip(grids) {
        for (at, &token) in grid.cells.iter().enumerate().filter(|&(_, &it)| !is_empty(it)) {
            let (row, column) = (top + at / grid.size, left + at % grid.size);
            let earlier =
                cells[shape.cell_on(Position { grid: 0, row, column })?.index()].replace(token);
            earlier.is_none_or(|earlier| earlier == token).then_some(())?;
            shared += usize::from(earlier.is_some());
        }
    }
    Some((shared, cells.into_iter().map(|cell| cell.unwrap_or(Token::Mark)).collect()))
}
