//! The figures that markings are drawn with, in a grid and as samples in the key.

use sudoku_puzzle::LineEnd;

use super::{
    canvas::{Canvas, Colour, Font, Paint, Pen, Point, Text, pill, point, polygon, polyline},
    helvetica,
};

/// The side of a cell. All other lengths are in the same unit.
pub(crate) const CELL: f32 = 40.0;
/// The width of a line that has its cells to itself.
pub(super) const LINE_WIDTH: f32 = 10.0;
/// The ground of a minimum or a maximum.
pub(super) const FORTRESS: Colour = Colour(0xe4e4e4);
/// Small print that must not be taken for a clue.
pub(super) const DARK_GREY: Colour = Colour(0x444444);
const PARITY: Colour = Colour(0xb8b8b8);
const ARROW: Colour = Colour(0x8c8c8c);
/// The radius of an open circle. It just clears the outline of a cage.
const RING: f32 = 15.5;
/// The radius of the circle of a quadruple.
pub(super) const QUADRUPLE: f32 = 11.5;
const BULB: f32 = 14.5;
/// From the middle of a diamond to a corner.
const DIAMOND: f32 = 17.5;

/// Small `words` with their middle at `centre`, shrunk where they would be wider than `room`.
pub(super) fn label(canvas: &mut dyn Canvas, words: &str, centre: Point, size: f32, room: f32) {
    let font = Font::centred(size.min(room / helvetica::width(words, false)));
    canvas.text(font, Text::new(words, font.baseline(centre)));
}

pub(super) fn disc(canvas: &mut dyn Canvas, centre: Point) {
    canvas.circle(centre, 12.5, Paint::fill(PARITY));
}

pub(super) fn square(canvas: &mut dyn Canvas, centre: Point) {
    canvas.rectangle(centre - point(12.0, 12.0), 24.0, 24.0, Paint::fill(PARITY));
}

/// A cage is finer than any line of the grid, which has to stay in view.
pub(super) fn cage_paint() -> Paint {
    Paint::stroke(Colour(0x555555), 0.55, Pen::Dashed)
}

/// An arrowhead at the `side` of the cell around `centre`, which points into the cell or out of it.
pub(super) fn chevron(canvas: &mut dyn Canvas, centre: Point, side: Point, inward: bool) {
    let (tip, base) = if inward { (13.5, 17.0) } else { (17.0, 13.5) };
    let (tip, base, wing) = (centre + side * tip, centre + side * base, side.turned() * 5.0);
    let paint = Paint::stroke(DARK_GREY, 1.3, Pen::Round);
    canvas.path(&polyline(&[base + wing, tip, base - wing]), paint);
}

/// An inequality sign whose tip points this `way`, on a patch that hides the line behind it.
pub(super) fn sign(canvas: &mut dyn Canvas, centre: Point, way: Point) {
    canvas.circle(centre, 6.0, Paint::fill(Colour::WHITE));
    let paint = Paint::stroke(Colour::BLACK, 1.5, Pen::Round);
    canvas.path(&polyline(&arrowhead(centre + way * 3.0, way, 5.5)), paint);
}

pub(super) fn ring(canvas: &mut dyn Canvas, centre: Point) {
    line_end(canvas, LineEnd::Circle, centre, DARK_GREY, 1.3);
}

/// A Kropki dot, with its `number` in it unless that is empty.
pub(super) fn dot(canvas: &mut dyn Canvas, centre: Point, is_black: bool, number: &str) {
    let (ground, ink) =
        if is_black { (Colour::BLACK, Colour::WHITE) } else { (Colour::WHITE, Colour::BLACK) };
    let paint = Paint::stroke(Colour::BLACK, 1.1, Pen::Plain).filled(ground);
    canvas.circle(centre, dot_radius(number), paint);
    if !number.is_empty() {
        let font = Font::centred(9.5_f32.min(9.0 / helvetica::width(number, false)));
        canvas.text(font, Text::new(number, font.baseline(centre)).coloured(ink));
    }
}

pub(super) fn dot_radius(number: &str) -> f32 {
    if number.is_empty() { 4.8 } else { 6.5 }
}

pub(super) fn badge_radius(words: &str, size: f32) -> f32 {
    size * (helvetica::width(words, true) * 0.6).max(0.5)
}

/// Small `words` on a patch that hides the lines behind them.
pub(super) fn badge(canvas: &mut dyn Canvas, centre: Point, words: &str, size: f32) {
    let font = Font::centred(size);
    canvas.circle(centre, badge_radius(words, size), Paint::fill(Colour::WHITE));
    canvas.text(font, Text::new(words, font.baseline(centre)).bold());
}

/// A circle with up to four `values`, two to a row.
pub(super) fn circled(canvas: &mut dyn Canvas, centre: Point, values: &[u32]) {
    let paint = Paint::stroke(Colour::BLACK, 1.1, Pen::Plain).filled(Colour::WHITE);
    canvas.circle(centre, QUADRUPLE, paint);
    let rows = values.chunks(2);
    let top = centre.y - 4.2 * (rows.len() as f32 - 1.0);
    for (index, row) in rows.enumerate() {
        let words = row.iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
        label(canvas, &words, point(centre.x, top + 8.4 * index as f32), 9.0, 16.0);
    }
}

/// A line through `points`, with its two `ends`. It stops at the rim of an open end.
pub(super) fn line(
    canvas: &mut dyn Canvas,
    points: &[Point],
    ends: [LineEnd; 2],
    colour: Colour,
    width: f32,
) {
    let last = points.len() - 1;
    let mut stroke = points.to_vec();
    for (end, at, next) in [(ends[0], 0, last.min(1)), (ends[1], last, last.saturating_sub(1))] {
        let way = points[at].towards(points[next]);
        let rim = match end {
            LineEnd::Plain | LineEnd::Bulb => continue,
            LineEnd::Circle => RING,
            LineEnd::Diamond => DIAMOND / (way.x.abs() + way.y.abs()),
        };
        stroke[at] = points[at] + way * rim;
    }
    // A thick line would swamp an open end.
    let has_open_end = ends.iter().any(|end| matches!(end, LineEnd::Circle | LineEnd::Diamond));
    let width = if has_open_end { width / 3.0 } else { width };
    match stroke[..] {
        [_] if has_open_end => {}
        [only] => canvas.circle(only, width, Paint::fill(colour)),
        _ => canvas.path(&polyline(&stroke), Paint::stroke(colour, width, Pen::Round)),
    }
    line_end(canvas, ends[0], points[0], colour, 2.0);
    line_end(canvas, ends[1], points[last], colour, 2.0);
}

fn line_end(canvas: &mut dyn Canvas, end: LineEnd, centre: Point, colour: Colour, width: f32) {
    let outline = Paint::stroke(colour, width, Pen::Plain);
    match end {
        LineEnd::Plain => {}
        LineEnd::Bulb => canvas.circle(centre, BULB, Paint::fill(colour)),
        LineEnd::Circle => canvas.circle(centre, RING, outline),
        LineEnd::Diamond => canvas.path(&polygon(&SIDES.map(|it| centre + it * DIAMOND)), outline),
    }
}

/// The ways from the middle of a cell to its sides, clockwise from the top.
pub(super) const SIDES: [Point; 4] =
    [point(0.0, -1.0), point(1.0, 0.0), point(0.0, 1.0), point(-1.0, 0.0)];

/// The circle of an arrow, which is a pill if `first` and `last` are two cells.
pub(super) fn arrow_circle(canvas: &mut dyn Canvas, first: Point, last: Point) {
    canvas.path(&pill(first, last, RING), Paint::stroke(ARROW, 2.0, Pen::Plain));
}

/// A stretch of an arrow's shaft. It may leave from a circle, and may end in the arrowhead.
pub(super) fn shaft(
    canvas: &mut dyn Canvas,
    points: &[Point],
    leaves_circle: bool,
    has_head: bool,
) {
    let (mut points, paint) = (points.to_vec(), Paint::stroke(ARROW, 2.0, Pen::Round));
    match points[..] {
        [_] if leaves_circle => return,
        [only] => points.insert(0, only - point(CELL / 3.0, 0.0)),
        [first, next, ..] if leaves_circle => points[0] = first + first.towards(next) * RING,
        _ => {}
    }
    canvas.path(&polyline(&points), paint);
    if has_head && let [.., before, tip] = points[..] {
        canvas.path(&polyline(&arrowhead(tip, before.towards(tip), 6.0)), paint);
    }
}

pub(super) fn arrowhead(tip: Point, way: Point, size: f32) -> [Point; 3] {
    let (base, wing) = (tip - way * size, way.turned() * size * 0.8);
    [base + wing, tip, base - wing]
}

/// The `number` of an outside clue in its `frame`.
pub(super) fn outside(canvas: &mut dyn Canvas, centre: Point, number: &str, frame: LineEnd) {
    line_end(canvas, frame, centre, DARK_GREY, 1.1);
    label(canvas, number, centre, if frame == LineEnd::Plain { 20.0 } else { 17.0 }, 26.0);
}

/// The `number` of a diagonal, with an arrow to the corner of its place that `step` leads to.
pub(super) fn pointer(canvas: &mut dyn Canvas, centre: Point, number: &str, step: Point) {
    let (tail, tip) = (centre + step * 9.0, centre + step * 17.0);
    let paint = Paint::stroke(Colour::BLACK, 1.3, Pen::Round);
    let head = polyline(&arrowhead(tip, tail.towards(tip), 4.0));
    canvas.path(&[polyline(&[tail, tip]), head].concat(), paint);
    label(canvas, number, centre - step * 2.0, 17.0, 28.0);
}
