//! Lays rows of cells on a canvas: the one that the settings state, or the overlap that they fit.
//!
//! A row may have something in each hole, or leave the holes out. Where the holes look like empty
//! cells, the rows are also a large square grid, and the clues have to tell.

use std::sync::LazyLock;

use sudoku_puzzle::{Board, BoxShape, Canvas, Overlap, Position, Puzzle, Shape};

use super::raw_puzzle::{Body, RawPuzzle, Spelling};
use crate::{
    Format,
    error::{Refusal, counted},
    settings::Settings,
    token::{Token, count_clues, fits},
};

/// A row's line in the input, and what is written in it.
pub(super) type Cells = (usize, Vec<Token>);

/// The boxes that are tried for an overlap, the usual one first.
const BOXES: [&str; 7] = ["3x3", "2x2", "2x3", "4x4", "2x4", "3x4", "5x5"];
/// How likely it is that the clues of a square grid fit an overlap by chance, below which they are
/// taken for that overlap, and below which it is mentioned.
const SURE: f64 = 1e-4;
const STRIKING: f64 = 0.1;

/// Each overlap that has a name, with the usual box.
pub(super) static NAMED: LazyLock<Vec<Shape>> = LazyLock::new(|| named(BOXES[0]));
static SMALL_OR_LARGE: LazyLock<Vec<Shape>> =
    LazyLock::new(|| BOXES[1..4].iter().flat_map(|boxes| named(boxes)).collect());

fn named(boxes: &str) -> Vec<Shape> {
    let shape = |name: &str| {
        let mut canvas = Canvas::default();
        canvas.overlap = name.parse().ok();
        Shape::on_canvas(canvas, boxes.parse().ok()).ok()
    };
    let mut shapes: Vec<Shape> = Vec::new();
    // With small boxes, two names may be one shape.
    for shape in Overlap::NAMES.into_iter().filter_map(shape) {
        shapes.extend((!shapes.contains(&shape)).then_some(shape));
    }
    shapes
}

/// The shapes that the canvas of `settings` may have, as an overlap does not tell its box.
pub(super) fn stated(settings: &Settings) -> Result<Vec<Shape>, String> {
    let (canvas, given) = (&settings.canvas, settings.box_shape);
    let on = |boxes: Option<BoxShape>| Shape::on_canvas(canvas.clone(), boxes);
    match given.is_some() || canvas.shape.is_some() || canvas.values.is_some() {
        true => Ok(vec![on(given).map_err(|error| error.to_string())?]),
        false => {
            on(None).map_err(|error| error.to_string())?;
            Ok(BOXES.iter().filter_map(|boxes| on(boxes.parse().ok()).ok()).collect())
        }
    }
}

/// For each row of `shape`, which of its places are cells.
pub(super) fn outline(shape: &Shape) -> impl Iterator<Item = Vec<bool>> + Clone {
    let is_cell = |row, column| shape.cell_on(Position { grid: 0, row, column }).is_some();
    (0..shape.rows()).map(move |row| (0..shape.columns()).map(|at| is_cell(row, at)).collect())
}

/// Rows as the cells of a shape.
struct Fit<'a> {
    shape: &'a Shape,
    cells: Vec<Token>,
    /// Whether there are holes, and none looks like an empty cell.
    shows_holes: bool,
}

/// The puzzle that `rows` are as `grids` grids of one of `shapes`, or why they are none.
pub(super) fn on_stated(
    rows: &[Cells],
    shapes: &[Shape],
    grids: Option<usize>,
    format: Format,
) -> Result<RawPuzzle, Refusal> {
    let line = rows.first().map_or(1, |row| row.0);
    let fits: Vec<_> = shapes.iter().map(|shape| fit(rows, shape, grids)).collect();
    // Rows of the right number show the box that was meant.
    let rank = |fit: &Result<Fit<'_>, Refusal>| {
        fit.as_ref().err().map(|it| it.cause.starts_with("this grid"))
    };
    let best = fits
        .into_iter()
        .min_by_key(rank)
        .unwrap_or_else(|| Err(Refusal::new(line, "this is no canvas")));
    Ok(best?.into_raw(line, format))
}

/// The overlap that `rows` are, or the refusal of several. If they also are a `square` grid, only
/// enough clues take it from that, and fewer leave a remark in it.
pub(super) fn recognise(
    rows: &[Cells],
    settings: &Settings,
    format: Format,
    square: Option<&mut RawPuzzle>,
) -> Option<RawPuzzle> {
    let others = (rows.len() > 1 && square.is_none()).then(|| SMALL_OR_LARGE.iter());
    let shapes = NAMED.iter().chain(others.into_iter().flatten());
    let shapes = shapes.filter(|shape| settings.box_shape.is_none_or(|it| it == shape.box_shape()));
    let mut fits: Vec<Fit<'_>> = shapes
        .filter(|shape| match rows {
            [(_, all)] => [shape.area(), shape.rows() * shape.columns()].contains(&all.len()),
            _ => rows.len() == shape.rows(),
        })
        .filter_map(|shape| {
            fit(rows, shape, Some(1)).ok().filter(|it| it.cells.len() == shape.area())
        })
        .filter(Fit::has_its_values)
        .filter(|fit| fit.shows_holes || (fit.shape.size() == 9 && count_clues(&fit.cells).0 > 0))
        .collect();
    let is_open = fits.len() > 1;
    for is_better in [|fit: &Fit<'_>| fit.shows_holes, |fit: &Fit<'_>| fit.clues_agree()] {
        if is_open && fits.iter().any(is_better) {
            fits.retain(is_better);
        }
    }
    let names: Vec<String> =
        fits.iter().flat_map(|it| &it.shape.canvas().overlap).map(Overlap::to_string).collect();
    let (names, line, fit) = (names.join(" or "), rows.first()?.0, fits.first()?);
    if let Some(square) = square.filter(|_| !fit.shows_holes) {
        let side = fit.shape.rows();
        // Each clue of the square would have to miss the holes, and the higher values.
        let share = (fit.shape.area() * fit.shape.size()) as f64 / side.pow(3) as f64;
        let chance = share.powi(count_clues(&fit.cells).0 as i32);
        let repeats =
            |row: &Cells| matches!(count_clues(&row.1), (clues, values) if clues > values);
        if chance > SURE && !(rows.iter().any(repeats) && fit.clues_agree()) {
            let text = format!(
                "this is taken for one {side}x{side} grid; for several, give --overlap {names}"
            );
            (chance < STRIKING).then(|| square.notes.remark("overlap", line, text));
            return None;
        }
    }
    Some(match fits.len() {
        1 => fits.pop()?.into_raw(line, format),
        _ => RawPuzzle::refused(Refusal::new(
            line,
            format!("these clues fit several shapes; give --overlap {names}"),
        )),
    })
}

/// `raw`, or the overlap that its square grid really is.
pub(super) fn behind_square(mut raw: RawPuzzle, flags: &Settings) -> RawPuzzle {
    let Ok(body) = &raw.body else { return raw };
    let is_possible = body.size > 9
        && raw.grids == 1
        && body.area == body.size.pow(2)
        && NAMED.iter().any(|it| it.rows() == body.size);
    let settings = is_possible.then(|| flags.or(&raw.notes.settings));
    let Some(settings) = settings.filter(|it| !it.has_canvas() && it.regions.is_none()) else {
        return raw;
    };
    let rows: Vec<Cells> =
        body.cells.chunks(body.size).map(|row| (raw.line, row.to_vec())).collect();
    let Some(mut overlap) = recognise(&rows, &settings, body.format, Some(&mut raw)) else {
        return raw;
    };
    overlap.notes.inherit(raw.notes);
    overlap
}

/// `rows` as linked grids of `shape`: one, two, or as many as `grids` says. One row is all cells.
fn fit<'a>(rows: &[Cells], shape: &'a Shape, grids: Option<usize>) -> Result<Fit<'a>, Refusal> {
    let mut outline: Vec<Vec<bool>> = outline(shape).collect();
    let mut counts = [1, 2].into_iter().chain(grids);
    if let [(_, all)] = rows {
        let holds = |&grids: &usize| {
            [shape.area(), shape.rows() * shape.columns()]
                .iter()
                .any(|it| it.checked_mul(grids) == Some(all.len()))
        };
        if let Some(grids) = counts.clone().find(holds) {
            outline = vec![outline.concat().repeat(grids)];
        }
    }
    // Grids may lie so far apart that whole rows are holes, which a text need not have.
    if !rows.len().is_multiple_of(outline.len()) {
        outline.retain(|places| places.contains(&true));
    }
    if !counts.any(|grids| outline.len().checked_mul(grids) == Some(rows.len())) {
        let cause =
            format!("this grid has {}; it needs {}", counted(rows.len(), "row"), outline.len());
        return Err(Refusal::new(rows.first().map_or(1, |row| row.0), cause));
    }
    let (mut cells, mut holes) = (Vec::new(), Vec::new());
    for ((line, written), (places, row)) in rows.iter().zip(outline.iter().zip(1..).cycle()) {
        let real = places.iter().filter(|&&it| it).count();
        let end = places.iter().rposition(|&it| it).map_or(0, |last| last + 1);
        let has_extra = written.iter().skip(places.len()).any(|&it| it != Token::Void);
        if written.len() == real {
            cells.extend(written);
            continue;
        } else if written.len() < end || has_extra {
            let with_holes =
                (real < places.len()).then(|| format!(", or {} with its holes", places.len()));
            let found = counted(written.len(), "cell");
            return Err(Refusal::new(
                *line,
                format!("this row has {found}; it needs {real}{}", with_holes.unwrap_or_default()),
            ));
        }
        for ((&token, &is_cell), column) in written.iter().zip(places).zip(1..) {
            match token {
                _ if is_cell => cells.push(token),
                Token::Number(1..) => {
                    return Err(Refusal::new(
                        *line,
                        format!("r{row}c{column} has a value, but is in no grid"),
                    ));
                }
                _ => holes.push(token),
            }
        }
    }
    holes.dedup();
    let is_marked = matches!(holes[..], [hole] if !cells.contains(&hole));
    if !is_marked && holes.iter().any(|it| matches!(it, Token::Letter(_)) && !it.may_be_empty()) {
        return Err(Refusal::new(rows[0].0, "a letter here is in no grid"));
    }
    let has_holes = shape.area() < shape.rows() * shape.columns();
    Ok(Fit { shape, shows_holes: has_holes && (holes.is_empty() || is_marked), cells })
}

impl Fit<'_> {
    /// Whether no clue is too high for the shape. Beside digits, letters stand for 10 and more.
    fn has_its_values(&self) -> bool {
        let clues = || self.cells.iter().filter(|cell| !cell.may_be_empty());
        let is_mixed =
            clues().any(|it| it.number().is_some()) && clues().any(|it| it.number().is_none());
        let size = self.shape.size();
        fits(&self.cells, size.max(9)) && (!is_mixed || size > 9)
    }

    fn clues_agree(&self) -> bool {
        let value = |cell: &Token| self.shape.value_of(cell.number()? as i64);
        Puzzle::new(Board::new(self.shape.clone()), self.cells.iter().map(value).collect())
            .clash()
            .is_none()
    }

    fn into_raw(self, line: usize, format: Format) -> RawPuzzle {
        let body = Body {
            area: self.shape.area(),
            ..Body::new(self.shape.size(), self.cells, format, Spelling::Free)
        };
        let mut raw = RawPuzzle::new(line, body);
        raw.notes.settings.box_shape = Some(self.shape.box_shape());
        raw.notes.settings.canvas = self.shape.canvas().clone();
        raw
    }
}
