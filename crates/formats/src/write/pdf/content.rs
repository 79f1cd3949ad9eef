//! Draws into the content stream of a page.
//!
//! Text is in Helvetica, which every viewer has, as far as its characters are in Windows-1252. Other
//! text is deferred to the book, since only that knows which glyphs it embeds.

use pdf_writer::{
    Content, Name, Str,
    types::{LineCapStyle, LineJoinStyle},
};
use serde::{Deserialize, Serialize};

use crate::write::picture::{
    canvas::{Anchor, Canvas, Colour, Font, Paint, Pen, Point, Step, Stroke, Text, point},
    helvetica,
};

/// The regular font and the bold one.
pub(super) const FONTS: [Name<'_>; 2] = [Name(b"Helvetica"), Name(b"Helvetica-Bold")];

/// What a comment starts with that holds a [`Deferred`] text as JSON.
const DEFERRED: &str = "%text ";

/// A text that waits for its fonts.
#[derive(Serialize, Deserialize)]
pub(super) struct Deferred {
    pub(super) words: String,
    pub(super) x: f32,
    pub(super) y: f32,
    /// The share of its width that lies to the left of `x`.
    pub(super) share_before: f32,
    pub(super) size: f32,
    pub(super) colour: Colour,
    pub(super) is_bold: bool,
}

impl Deferred {
    /// The text that this `line` of operators stands for, if it stands for one.
    pub(super) fn parse(line: &[u8]) -> Option<Self> {
        serde_json::from_slice(line.strip_prefix(DEFERRED.as_bytes())?).ok()
    }
}

/// Operators for a page whose y axis has been turned to point down.
pub(super) struct Drawing(Content);

impl Drawing {
    pub(super) fn new() -> Self {
        Self(Content::new())
    }

    /// The drawing that turns the y axis of a page of this `height`.
    pub(super) fn from_the_top(height: f32) -> Self {
        let mut content = Content::new();
        content.transform([1.0, 0.0, 0.0, -1.0, 0.0, height]);
        Self(content)
    }

    /// The operators so far, ready to be joined to others.
    pub(super) fn take(&mut self) -> Vec<u8> {
        let mut operators = std::mem::replace(&mut self.0, Content::new()).finish().into_vec();
        operators.push(b'\n');
        operators
    }

    /// Paints the path that `trace` lays down.
    fn paint(&mut self, Paint { fill, stroke }: Paint, trace: impl FnOnce(&mut Content)) {
        let content = self.0.save_state();
        if let Some([red, green, blue]) = fill.map(shares) {
            content.set_fill_rgb(red, green, blue);
        }
        if let Some(Stroke { colour, width, pen }) = stroke {
            let [red, green, blue] = shares(colour);
            content.set_stroke_rgb(red, green, blue).set_line_width(width);
            match pen {
                Pen::Plain => &mut *content,
                Pen::Square => content.set_line_cap(LineCapStyle::ProjectingSquareCap),
                Pen::Round => content
                    .set_line_cap(LineCapStyle::RoundCap)
                    .set_line_join(LineJoinStyle::RoundJoin),
                Pen::Dashed => content.set_dash_pattern(Pen::DASHES, 0.0),
            };
        }
        trace(content);
        match (fill, stroke) {
            (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
            (Some(_), None) => content.fill_nonzero(),
            (None, _) => content.stroke(),
        };
        content.restore_state();
    }
}

impl Canvas for Drawing {
    fn begin(&mut self, origin: Point, scale: f32) {
        self.0.op("q");
        self.0.transform([scale, 0.0, 0.0, scale, origin.x, origin.y]);
    }

    fn end(&mut self) {
        self.0.op("Q");
    }

    fn rectangle(&mut self, corner: Point, width: f32, height: f32, paint: Paint) {
        self.paint(paint, |content| _ = content.rect(corner.x, corner.y, width, height));
    }

    fn path(&mut self, steps: &[Step], paint: Paint) {
        self.paint(paint, |content| {
            let mut at = point(0.0, 0.0);
            for &step in steps {
                at = match step {
                    Step::MoveTo(to) | Step::LineTo(to) | Step::CurveTo([.., to]) => to,
                    Step::Across(length) => at + point(length, 0.0),
                    Step::Down(length) => at + point(0.0, length),
                    Step::Close => at,
                };
                match step {
                    Step::MoveTo(_) => content.move_to(at.x, at.y),
                    Step::CurveTo([a, b, _]) => content.cubic_to(a.x, a.y, b.x, b.y, at.x, at.y),
                    Step::Close => content.close_path(),
                    _ => content.line_to(at.x, at.y),
                };
            }
        });
    }

    fn text(&mut self, Font { size, anchor }: Font, Text { words, at, colour, is_bold }: Text<'_>) {
        if words.is_empty() {
            return;
        }
        let share_before = match anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => 0.5,
            Anchor::End => 1.0,
        };
        let Some(codes) = words.chars().map(code).collect::<Option<Vec<u8>>>() else {
            let (words, Point { x, y }) = (words.to_owned(), at);
            let text = Deferred { words, x, y, share_before, size, colour, is_bold };
            self.0.op(&format!("{DEFERRED}{}", serde_json::json!(text)));
            return;
        };
        let left = at.x - share_before * helvetica::width(words, is_bold) * size;
        let [red, green, blue] = shares(colour);
        let content = self.0.set_fill_rgb(red, green, blue).begin_text();
        content.set_font(FONTS[usize::from(is_bold)], size);
        content.set_text_matrix([1.0, 0.0, 0.0, -1.0, left, at.y]).show(Str(&codes)).end_text();
    }
}

/// The code of `character` in Helvetica.
pub(super) fn code(character: char) -> Option<u8> {
    let mut utf_8 = [0; 4];
    match encoding_rs::WINDOWS_1252.encode(character.encode_utf8(&mut utf_8)) {
        (codes, _, false) => codes.first().copied(),
        _ => None,
    }
}

/// Red, green and blue from 0 to 1, to three decimals.
pub(super) fn shares(colour: Colour) -> [f32; 3] {
    colour.channels().map(|channel| (f32::from(channel) / 0.255).round() / 1000.0)
}
