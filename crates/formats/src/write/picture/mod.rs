//! The one drawing of a puzzle that SVG and PDF share: its captions, its grids, and a key.
//!
//! Markings are drawn by their [`Look`](sudoku_puzzle::Look), so a new kind that has one of the
//! known looks needs no case here.

mod arrangement;
mod cage;
pub(super) mod canvas;
mod figures;
mod grid;
pub(super) mod helvetica;
mod key;
mod markings;

use sudoku_puzzle::{Cell, Form, Rules, Shape};

use self::{
    arrangement::Placed,
    canvas::{Canvas, Font, Point, Text, point},
    figures::CELL,
    grid::Grid,
    key::Key,
    markings::Markings,
};
use super::{
    sheet::Sheet,
    spelling::{Spelling, on_one_line},
};
use crate::Symbols;

/// The blank border of a picture, which also sets its grids apart.
pub(super) const MARGIN: f32 = 20.0;
/// The height of a caption.
const CAPTION: f32 = 28.0;
/// The width of a picture of one 9x9 grid, which is also the least that a key is given.
const USUAL_WIDTH: f32 = 9.0 * CELL + 2.0 * MARGIN;

/// Who shows the title and the author.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heading {
    /// The picture does, in captions above the grids. The rules follow as captions too.
    InPicture,
    /// The page does. The picture has no captions, and names the rules in its key.
    OnPage,
    /// The key does, since they are too long for the page. Otherwise it is as with `OnPage`.
    InKey,
}

/// Draws `sheet`, and returns the width and the height of the picture.
pub(super) fn draw(
    canvas: &mut dyn Canvas,
    sheet: &Sheet<'_>,
    symbols: &Symbols,
    heading: Heading,
) -> Point {
    let (shape, markings) = (sheet.grid.board().shape(), sheet.markings());
    let placed = arrangement::arrange(&markings, shape);
    let [before, after] = extent(&placed, shape);
    let pitch = after - before + point(MARGIN, MARGIN);
    let grids_width = MARGIN + shape.grids().min(2) as f32 * pitch.x;

    // The SVG of a puzzle that version 1 can hold is a stored format, and so stays as it was.
    let is_frozen = heading == Heading::InPicture && sheet.grid.board().fits_version_1();
    let scattered = if is_frozen { Vec::new() } else { arrangement::scattered_regions(shape) };

    let mut key = key(sheet, &placed, heading, grids_width.max(USUAL_WIDTH) - 2.0 * MARGIN);
    if !scattered.is_empty() {
        key.add(None, "Cells with the same capital in their bottom left corners are one region.");
    }
    let width = if key.is_empty() { grids_width } else { grids_width.max(USUAL_WIDTH) };
    let mut top = MARGIN;
    if heading == Heading::InPicture {
        let title = sheet.title.map(|title| (title.to_owned(), 18));
        let author = sheet.author.map(|author| (format!("by {author}"), 13));
        let rules = rules(shape).map(|rules| (rules, 18));
        for (text, largest) in title.into_iter().chain(author).chain(rules) {
            caption(canvas, &text, largest, point(width / 2.0, top + CAPTION / 2.0));
            top += CAPTION;
        }
    }
    let corner = point(MARGIN + (width - grids_width) / 2.0, top) - before;
    draw_grids(canvas, sheet, symbols, &placed, &scattered, |index| {
        corner + point((index % 2) as f32 * pitch.x, (index / 2) as f32 * pitch.y)
    });
    let bottom = top + shape.grids().div_ceil(2) as f32 * pitch.y;
    if key.is_empty() {
        return point(width, bottom);
    }
    key.draw(canvas, point(MARGIN, bottom - MARGIN / 4.0));
    point(width, bottom + key.height() + MARGIN / 2.0)
}

/// Draws `word` in place of a puzzle, and returns the width and the height of the picture.
pub(super) fn draw_word(canvas: &mut dyn Canvas, word: &str) -> Point {
    caption(canvas, word, 18, point(USUAL_WIDTH / 2.0, CAPTION));
    point(USUAL_WIDTH, 2.0 * CAPTION)
}

fn draw_grids(
    canvas: &mut dyn Canvas,
    sheet: &Sheet<'_>,
    symbols: &Symbols,
    placed: &[Placed<'_>],
    scattered_regions: &[Vec<Cell>],
    corner_of: impl Fn(usize) -> Point,
) {
    let shape = sheet.grid.board().shape();
    let (spelling, marked) = (&Spelling::new(symbols, shape.size(), ""), sheet.marked());
    let tints = &markings::tints(placed);
    let is_crowded = placed.iter().any(|it| it.marking.kind().form() != Form::InCell);
    for index in 0..shape.grids() {
        let grid = Grid { sheet, spelling, index, tints, has_diagonal_lines: is_crowded };
        let markings = Markings::new(&grid, placed);
        canvas.begin(corner_of(index), 1.0);
        grid.draw_grounds(canvas, &marked);
        markings.draw_under(canvas);
        grid.draw_lines(canvas);
        markings.draw_over(canvas);
        grid.draw_region_names(canvas, scattered_regions);
        grid.draw_values(canvas, is_crowded);
        canvas.end();
    }
}

/// The top left and bottom right corners of a grid with its outside clues, from its own top left.
fn extent(placed: &[Placed<'_>], shape: &Shape) -> [Point; 2] {
    let (side, half) = (shape.size() as f32 * CELL, CELL / 2.0);
    let clues = placed.iter().filter_map(|it| it.outside(shape));
    clues.fold([point(0.0, 0.0), point(side, side)], |[low, high], (Point { x, y }, _)| {
        [
            point(low.x.min(x - half), low.y.min(y - half)),
            point(high.x.max(x + half), high.y.max(y + half)),
        ]
    })
}

/// Whoever looks at a solution has the puzzle, so its key does not explain the markings again.
fn key(sheet: &Sheet<'_>, placed: &[Placed<'_>], heading: Heading, width: f32) -> Key {
    let (mut key, shape) = (Key::new(width), sheet.grid.board().shape());
    if heading == Heading::InKey {
        key.add(None, &sheet.credits());
    }
    if heading != Heading::InPicture {
        rules(shape).for_each(|rules| key.add(None, &rules));
    }
    sheet.overlay.iter().for_each(|overlay| key.add(None, &overlay.caption));
    if !sheet.is_solution() {
        key.explain(placed, shape);
    }
    sheet.prose.into_iter().flat_map(str::lines).for_each(|paragraph| key.add(None, paragraph));
    key
}

/// The rules that someone with a pencil has to know.
fn rules(shape: &Shape) -> impl Iterator<Item = String> {
    let rules = (shape.rules() != Rules::CLASSIC)
        .then(|| format!("Rules: {}", shape.rules()).replace(',', ", "));
    let linked = (shape.grids() > 1).then(|| "The grids differ in every cell".to_owned());
    rules.into_iter().chain(linked)
}

/// A line across the picture, with `at` in its middle. A long one is set smaller than `largest`.
fn caption(canvas: &mut dyn Canvas, text: &str, largest: usize, at: Point) {
    let size = (3 * at.x as usize / text.chars().count().max(1)).clamp(4, largest);
    canvas.text(Font::centred(size as f32), Text::new(&on_one_line(text), at));
}
