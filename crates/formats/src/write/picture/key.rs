//! The key under the grids: what each kind of marking means, and what no figure can show.

use sudoku_puzzle::{LineEnd, Look, Regions, Shape};

use super::{
    arrangement::Placed,
    canvas::{Canvas, Colour, Font, Paint, Point, Text, point},
    figures::{self, CELL, LINE_WIDTH, SIDES},
    grid::NO_REGION,
    helvetica,
};
use crate::write::{spelling::on_one_line, wording};

const FONT: Font = Font::flush_left(11.0);
const LINE_HEIGHT: f32 = 13.5;
/// The space above each paragraph, and the room for its sample.
const GAP: f32 = 3.0;
const INDENT: f32 = 36.0;
const SAMPLE_SCALE: f32 = 0.36;
/// The share of the width that text fills. A viewer without Helvetica may use a wider font.
const FILL: f32 = 0.95;
/// A wider key is enlarged to this width, since its picture will be shrunk to fit a page.
const WIDEST: f32 = 480.0;

/// Paragraphs, broken into lines.
pub(super) struct Key {
    /// The width before it is enlarged by `scale`.
    width: f32,
    scale: f32,
    paragraphs: Vec<(Option<Look>, Vec<String>)>,
}

impl Key {
    pub(super) fn new(width: f32) -> Self {
        let scale = (width / WIDEST).max(1.0);
        Self { width: width / scale, scale, paragraphs: Vec::new() }
    }

    /// Adds `text`, with a sample of `look` beside it.
    pub(super) fn add(&mut self, look: Option<Look>, text: &str) {
        let room = self.width - if look.is_some() { INDENT } else { 0.0 };
        let lines = helvetica::wrap(&on_one_line(text), room * FILL / FONT.size);
        self.paragraphs.extend((!lines.is_empty()).then_some((look, lines)));
    }

    /// Adds the rules of the markings that are `placed`, and spells out those that are tagged.
    pub(super) fn explain(&mut self, placed: &[&Placed<'_>], shape: &Shape) {
        for (look, sentence) in wording::kinds(placed.iter().map(|it| it.marking), shape) {
            self.add(Some(look).filter(|&look| look != Look::Nowhere), &sentence);
        }
        if shape.regions().is_some_and(|regions| regions.labels().contains(&Regions::NONE)) {
            self.add(Some(Look::Shade(NO_REGION.0)), "These cells are in no region.");
        }
        for Placed { marking, tag, .. } in placed {
            if let Some(tag) = tag {
                self.add(None, &format!("{tag}: {}", wording::in_full(marking, shape)));
            }
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.paragraphs.is_empty()
    }

    pub(super) fn height(&self) -> f32 {
        let heights = self.paragraphs.iter().map(|(_, lines)| lines.len() as f32 * LINE_HEIGHT);
        heights.map(|height| (GAP + height) * self.scale).sum()
    }

    pub(super) fn draw(&self, canvas: &mut dyn Canvas, corner: Point) {
        canvas.begin(corner, self.scale);
        let mut middle = point(0.0, LINE_HEIGHT / 2.0);
        for (look, lines) in &self.paragraphs {
            if let Some(look) = *look {
                canvas.begin(middle + point(CELL * SAMPLE_SCALE, 0.0), SAMPLE_SCALE);
                sample(canvas, look);
                canvas.end();
            }
            let indent = point(if look.is_some() { INDENT } else { 0.0 }, 0.0);
            for line in lines {
                canvas.text(FONT, Text::new(line, FONT.baseline(middle + indent)));
                middle.y += LINE_HEIGHT;
            }
            middle.y += GAP;
        }
        canvas.end();
    }
}

/// Draws `look` around the origin, in the room of two cells side by side.
fn sample(canvas: &mut dyn Canvas, look: Look) {
    let (origin, half) = (point(0.0, 0.0), CELL / 2.0 - 2.0);
    let ends = [point(-25.0, 0.0), point(25.0, 0.0)];
    let cell = |canvas: &mut dyn Canvas, paint| {
        canvas.rectangle(point(-half, -half), 2.0 * half, 2.0 * half, paint);
    };
    match look {
        Look::Shade(colour) => cell(canvas, Paint::fill(Colour(colour))),
        Look::Lettered(colour, letter) => {
            cell(canvas, Paint::fill(Colour(colour)));
            figures::label(canvas, &letter.to_string(), origin, 24.0, CELL);
        }
        Look::Nowhere | Look::Unseen => {}
        Look::Ring => figures::ring(canvas, origin),
        Look::Rays => {
            SIDES.into_iter().for_each(|side| figures::chevron(canvas, origin, side, false))
        }
        Look::NamedOutside(name) => figures::label(canvas, name, origin, 24.0, 2.0 * CELL),
        Look::NamedCage(name) => {
            sample(canvas, Look::Cage);
            figures::label(canvas, name, origin, 22.0, CELL);
        }
        Look::Disc => figures::disc(canvas, origin),
        Look::Square => figures::square(canvas, origin),
        Look::Chevrons { inward } => {
            cell(canvas, Paint::fill(figures::FORTRESS));
            SIDES.into_iter().for_each(|side| figures::chevron(canvas, origin, side, inward));
        }
        Look::PencilMarks => figures::label(canvas, "1 2", origin, 20.0, CELL),
        Look::Arrow => {
            figures::arrow_circle(canvas, ends[0], ends[0]);
            figures::shaft(canvas, &ends, true, true);
        }
        Look::Pointer => figures::pointer(canvas, origin, "9", point(1.0, 1.0)),
        Look::Outside { frame } => figures::outside(canvas, origin, "9", frame),
        Look::Line { colour, start, end } => {
            let width = if start == LineEnd::Plain { 1.5 * LINE_WIDTH } else { LINE_WIDTH };
            figures::line(canvas, &ends, [start, end], Colour(colour), width);
        }
        // These are too fine to be shrunk as much as the rest.
        Look::Cage | Look::Dot { .. } | Look::Numeral | Look::Circled | Look::Sign => {
            canvas.begin(origin, if look == Look::Circled { 1.6 } else { 2.4 });
            match look {
                Look::Dot { filled } => figures::dot(canvas, origin, filled, ""),
                Look::Sign => figures::sign(canvas, origin, point(1.0, 0.0)),
                Look::Numeral => figures::badge(canvas, origin, "XV", 11.0),
                Look::Circled => figures::circled(canvas, origin, &[1, 2]),
                _ => canvas.rectangle(point(-12.5, -6.0), 25.0, 12.0, figures::cage_paint()),
            }
            canvas.end();
        }
    }
}
