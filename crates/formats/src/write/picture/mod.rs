//! The one drawing of a puzzle that SVG and PDF share: its captions, its grids, and a key.
//!
//! Markings are drawn by their [`Look`](sudoku_puzzle::Look), so a new kind that has one of the
//! known looks needs no case here.

mod arrangement;
mod cage;
mod candidates;
pub(super) mod canvas;
mod figures;
mod grid;
pub(super) mod helvetica;
mod key;
mod labels;
mod markings;
mod room;

use sudoku_puzzle::{Form, HelperGroup, Look, Marking, Rules, Shape};

use self::{
    arrangement::Placed,
    candidates::Candidates,
    canvas::{Canvas, Font, Point, Text, point},
    figures::CELL,
    grid::Grid,
    key::Key,
    labels::Labels,
    markings::Markings,
};
use super::{
    sheet::Sheet,
    spelling::{Spelling, on_one_line},
    walls::{FOUND_REGIONS, Walls},
    wording,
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
    /// The picture does, in captions above the grids.
    InPicture,
    /// The page does. The picture has no captions.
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
    // The SVG of a puzzle that version 1 can hold is a stored format, and so stays as it was: its
    // rules are named in captions, and its regions have no capitals.
    let is_frozen = heading == Heading::InPicture && sheet.grid.board().fits_version_1();
    let scattered = if is_frozen { Vec::new() } else { arrangement::scattered_regions(shape) };

    let mut placed = arrangement::arrange(&markings, shape);
    let labels = Labels::place(&mut placed, &scattered, shape);
    let [before, after] = extent(&labels, shape);
    let helpers = helper_panels(sheet);
    let pitch = after - before + point(MARGIN, MARGIN);
    let grids_width = MARGIN + shape.grids().min(2) as f32 * pitch.x;

    let mut key = Key::new(grids_width.max(USUAL_WIDTH) - 2.0 * MARGIN);
    sheet.overlay.iter().for_each(|overlay| key.add(None, &overlay.caption));
    if heading == Heading::InKey {
        key.add(None, &sheet.credits());
    }
    if !shape.is_square() && !sheet.is_solution() {
        key.add(None, &wording::houses(shape));
    }
    if !is_frozen {
        wording::rules(shape, &markings).iter().for_each(|rule| key.add(None, rule));
    }
    // Whoever looks at a solution has the puzzle, so its key does not explain the markings again.
    if !sheet.is_solution() {
        let needs_words = |it: &&Placed<'_>| {
            sheet.overlay.is_none() || sheet.candidates.is_none() || it.look() != Look::PencilMarks
        };
        key.explain(&placed.iter().filter(needs_words).collect::<Vec<_>>(), shape);
    }
    sheet.prose.into_iter().flat_map(str::lines).for_each(|paragraph| key.add(None, paragraph));
    if !scattered.is_empty() {
        key.add(None, "Cells with the same capital in a corner are one region.");
    }
    let width = if key.is_empty() { grids_width } else { grids_width.max(USUAL_WIDTH) };
    let width = helpers.iter().fold(width, |width, (.., size)| width.max(size.x + 2.0 * MARGIN));
    let mut top = MARGIN;
    if heading == Heading::InPicture {
        let title = sheet.title.map(|title| (title.to_owned(), 18));
        let author = sheet.author.map(|author| (format!("by {author}"), 13));
        let rules = rule_names(shape).filter(|_| is_frozen).map(|rules| (rules, 18));
        for (text, largest) in title.into_iter().chain(author).chain(rules) {
            caption(canvas, &text, largest, point(width / 2.0, top + CAPTION / 2.0));
            top += CAPTION;
        }
    }
    let corner = point(MARGIN + (width - grids_width) / 2.0, top) - before;
    let two_abreast =
        |index: usize| point((index % 2) as f32 * pitch.x, (index / 2) as f32 * pitch.y);
    let mut corners: Vec<_> = (0..shape.grids()).map(|it| (it, corner + two_abreast(it))).collect();
    let mut bottom = top + shape.grids().div_ceil(2) as f32 * pitch.y;
    for (index, name, size) in helpers {
        let corner = point((width - size.x) / 2.0, bottom + CAPTION / 2.0);
        let name = format!("Helper cells {name}");
        canvas.text(Font::flush_left(12.0), Text::new(&name, corner - point(0.0, 7.0)));
        corners.push((index, corner));
        bottom = corner.y + size.y + MARGIN;
    }
    draw_grids(canvas, sheet, symbols, &placed, &labels, &corners);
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
    labels: &Labels<'_>,
    corners: &[(usize, Point)],
) {
    let shape = sheet.grid.board().shape();
    let (spelling, marked) = (&Spelling::new(symbols, shape, ""), sheet.marked(false));
    let (mut tints, mut pointed) = (markings::tints(placed), Vec::<&Marking>::new());
    if let Some(overlay) = sheet.overlay {
        tints.extend(overlay.cells.iter().map(|&(cell, role)| (cell, role.tint())));
        pointed.extend(sheet.pointed_markings());
    }
    let is_crowded = placed.iter().any(|it| it.marking.kind().form() != Form::InCell);
    for &(index, corner) in corners {
        let walls = Walls::new(sheet.grid, index);
        let grid = Grid { sheet, spelling, index, walls, tints: &tints, is_crowded };
        let markings = Markings::new(&grid, placed);
        canvas.begin(corner, 1.0);
        grid.draw_grounds(canvas, &marked);
        markings.draw_halos(canvas, &pointed, labels);
        markings.draw_under(canvas);
        grid.draw_lines(canvas);
        markings.draw_over(canvas);
        Candidates::new(&grid, &labels.room).draw(canvas, placed);
        labels.draw(canvas, &grid);
        grid.draw_values(canvas);
        canvas.end();
    }
}

/// The groups of helper cells that are drawn below the grids, each with its index as a grid, its name
/// and its size. The regions that are to be found show as walls instead.
fn helper_panels<'a>(sheet: &Sheet<'a>) -> Vec<(usize, &'a str, Point)> {
    let groups = (sheet.shape().grids()..).zip(sheet.shape().helper_groups());
    let panel = |(index, group): (usize, &'a HelperGroup)| {
        let (rows, columns) = Walls::new(sheet.grid, index).extent();
        (index, &*group.name, point(columns as f32, rows as f32) * CELL)
    };
    groups.filter(|(_, group)| group.name != FOUND_REGIONS).map(panel).collect()
}

/// The top left and bottom right corners of a grid with its outside clues, from its own top left.
fn extent(labels: &Labels<'_>, shape: &Shape) -> [Point; 2] {
    let size = point(shape.columns() as f32, shape.rows() as f32) * CELL;
    let on_grids = labels.all.iter().filter(|label| label.patch.grid < shape.grids());
    on_grids.fold([point(0.0, 0.0), size], |[low, high], label| {
        let (from, to) =
            (label.patch.centre - label.patch.half, label.patch.centre + label.patch.half);
        [point(low.x.min(from.x), low.y.min(from.y)), point(high.x.max(to.x), high.y.max(to.y))]
    })
}

fn rule_names(shape: &Shape) -> impl Iterator<Item = String> {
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
