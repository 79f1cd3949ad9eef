//! Draws into the content stream of a page.
//!
//! Text is in Helvetica, which every viewer has, so no font is embedded. That font has the
//! characters of Windows-1252; any other shows as `?`, but is still there to be copied or searched.

use pdf_writer::{
    Content, Name, Str, TextStr,
    types::{LineCapStyle, LineJoinStyle},
};

use crate::write::picture::{
    canvas::{Anchor, Canvas, Colour, Font, Paint, Pen, Point, Step, Stroke, Text, point},
    helvetica,
};

/// The regular font and the bold one.
pub(super) const FONTS: [Name<'_>; 2] = [Name(b"Helvetica"), Name(b"Helvetica-Bold")];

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
        let width = helvetica::width(words, is_bold) * size;
        let left = match anchor {
            Anchor::Start => at.x,
            Anchor::Middle => at.x - width / 2.0,
            Anchor::End => at.x - width,
        };
        let codes: Vec<u8> = words.chars().map(|it| code(it).unwrap_or(b'?')).collect();
        let ([red, green, blue], is_exact) = (shares(colour), can_show(words));
        let content = self.0.set_fill_rgb(red, green, blue).begin_text();
        content.set_font(FONTS[usize::from(is_bold)], size);
        content.set_text_matrix([1.0, 0.0, 0.0, -1.0, left, at.y]);
        if is_exact {
            content.show(Str(&codes));
        } else {
            let mut span = content.begin_marked_content_with_properties(Name(b"Span"));
            span.properties().actual_text(TextStr(words));
            drop(span);
            content.show(Str(&codes)).end_marked_content();
        }
        content.end_text();
    }
}

/// Whether the fonts have every character of `words`.
pub(super) fn can_show(words: &str) -> bool {
    words.chars().all(|character| code(character).is_some())
}

/// The code of `character` in the fonts.
fn code(character: char) -> Option<u8> {
    let mut utf_8 = [0; 4];
    match encoding_rs::WINDOWS_1252.encode(character.encode_utf8(&mut utf_8)) {
        (codes, _, false) => codes.first().copied(),
        _ => None,
    }
}

/// Red, green and blue from 0 to 1, to three decimals.
fn shares(colour: Colour) -> [f32; 3] {
    colour.channels().map(|channel| (f32::from(channel) / 0.255).round() / 1000.0)
}
