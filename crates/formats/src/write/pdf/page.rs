//! Sets pieces out on one page, each under its heading. Lengths are in points, 72 to the inch.

use super::{content::Drawing, piece::Piece};
use crate::{
    style::Pages,
    write::picture::{
        MARGIN,
        canvas::{Anchor, Canvas, Colour, Font, Point, Text, point},
        helvetica,
    },
};

/// The blank border of a page, beside the margins of its pictures.
const BORDER: f32 = 24.0;
/// The room above each picture, and at the foot of the page.
const HEADING: f32 = 6.0;
const FOOT: f32 = 10.0;
/// The most points for one unit of a picture. A cell then has 20 mm, which is plenty to write in.
const LARGEST_SCALE: f32 = 1.42;
const GREY: Colour = Colour(0x666666);

/// The content of the page with this `number`, which has `pieces` with their own numbers.
pub(super) fn compose(pieces: &[(usize, Piece)], number: usize, pages: Pages) -> Vec<u8> {
    let (width, height) = pages.paper().points();
    let room = point(width - 2.0 * BORDER, height - 2.0 * BORDER - FOOT);
    let (columns, slot) = slots(pieces, pages.per_page(), room);
    let (mut drawing, mut content) = (Drawing::from_the_top(height), Vec::new());
    for (index, (number, piece)) in pieces.iter().enumerate() {
        let (column, row) = ((index % columns) as f32, (index / columns) as f32);
        let scale = scale(piece, slot);
        let left = BORDER + column * slot.x + (slot.x - piece.width * scale) / 2.0;
        let corner = point(left, BORDER + row * slot.y + HEADING);
        heading(&mut drawing, *number, piece, corner, scale);
        drawing.begin(corner, scale);
        content.extend(drawing.take());
        content.extend(&piece.operators);
        drawing.end();
    }
    let (number, foot) = (number.to_string(), point(width / 2.0, height - BORDER));
    drawing.text(Font::centred(9.0), Text::new(&number, foot).coloured(GREY));
    [content, drawing.take()].concat()
}

/// The columns, and the size of a slot, with which `pieces` come out largest. Four single grids
/// stand two by two, but four pairs one below the other.
fn slots(pieces: &[(usize, Piece)], per_page: usize, room: Point) -> (usize, Point) {
    let layouts = (1..=per_page).rev().filter(|&columns| per_page.is_multiple_of(columns));
    let layouts = layouts.map(|columns| {
        (columns, point(room.x / columns as f32, room.y / (per_page / columns) as f32))
    });
    let area = |slot| -> f32 {
        pieces.iter().map(|(_, it)| it.width * it.height * scale(it, slot).powi(2)).sum()
    };
    layouts.max_by(|a, b| area(a.1).total_cmp(&area(b.1))).expect("one column divides any number")
}

fn scale(piece: &Piece, slot: Point) -> f32 {
    (slot.x / piece.width).min((slot.y - HEADING) / piece.height).min(LARGEST_SCALE)
}

/// The number, the title and the grade in one line, flush with the picture at `corner`.
fn heading(drawing: &mut Drawing, number: usize, piece: &Piece, corner: Point, scale: f32) {
    let what = if piece.is_solution { "Solution" } else { "Puzzle" };
    let name = piece.name.clone().unwrap_or_else(|| format!("{what} {number}"));
    let room = (piece.width - 2.0 * MARGIN) * scale;
    let size = (14.0 * scale).clamp(10.0, 16.0);
    let start = corner + point(MARGIN * scale, MARGIN * scale - 0.6 * size);
    drawing.text(Font::flush_left(size), Text::new(&name, start).bold());
    let grade = Text::new(&piece.grade, start + point(room, 0.0)).coloured(GREY);
    drawing.text(Font { size, anchor: Anchor::End }, grade);
    // The title has the room between the two, and is set smaller if it needs more.
    let name_width = (helvetica::width(&name, true) + 0.8) * size;
    let left = room - name_width - (helvetica::width(&piece.grade, false) + 0.8) * size;
    let font = Font::flush_left((left / helvetica::width(&piece.title, false)).clamp(1.0, size));
    drawing.text(font, Text::new(&piece.title, start + point(name_width, 0.0)));
}
