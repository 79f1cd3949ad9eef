//! What a picture is drawn on, and the figures that it is made of. The y axis points down.

use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

pub(crate) trait Canvas {
    /// Moves the origin and sets the scale, until the matching [`Canvas::end`].
    fn begin(&mut self, origin: Point, scale: f32);
    fn end(&mut self);
    fn rectangle(&mut self, corner: Point, width: f32, height: f32, paint: Paint);
    fn path(&mut self, steps: &[Step], paint: Paint);
    fn text(&mut self, font: Font, text: Text<'_>);

    fn circle(&mut self, centre: Point, radius: f32, paint: Paint) {
        self.path(&pill(centre, centre, radius), paint);
    }

    /// Many texts in one font.
    fn texts(&mut self, font: Font, texts: &[Text<'_>]) {
        texts.iter().for_each(|&text| self.text(font, text));
    }
}

/// A place, or the way from one place to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f32,
    pub(crate) y: f32,
}

pub(crate) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    /// The way towards `other` that has length 1, or the way to the right if they are one place.
    pub(crate) fn towards(self, other: Self) -> Self {
        let way = other - self;
        if self == other { point(1.0, 0.0) } else { way * way.x.hypot(way.y).recip() }
    }

    /// The same way after a quarter turn clockwise.
    pub(crate) fn turned(self) -> Self {
        point(-self.y, self.x)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// One step along a path.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    MoveTo(Point),
    LineTo(Point),
    /// A line of this length to the right.
    Across(f32),
    /// A line of this length downwards.
    Down(f32),
    /// A cubic Bézier curve: its two control points, and its end.
    CurveTo([Point; 3]),
    Close,
}

/// Straight lines through `points`.
pub(crate) fn polyline(points: &[Point]) -> Vec<Step> {
    let step = |(index, &to)| if index == 0 { Step::MoveTo(to) } else { Step::LineTo(to) };
    points.iter().enumerate().map(step).collect()
}

/// The same, back to the first point.
pub(crate) fn polygon(points: &[Point]) -> Vec<Step> {
    [polyline(points), vec![Step::Close]].concat()
}

/// The outline of all that lies within `radius` of the line from `first` to `last`.
pub(crate) fn pill(first: Point, last: Point, radius: f32) -> Vec<Step> {
    /// How far out the control points of a quarter circle lie.
    const KAPPA: f32 = 0.552_284_8;
    let mut from = first.towards(last).turned() * radius;
    let mut steps = vec![Step::MoveTo(last + from)];
    for centre in [first, last] {
        steps.push(Step::LineTo(centre + from));
        for _ in 0..2 {
            let to = from.turned();
            let curve = [from + to * KAPPA, to + from * KAPPA, to];
            steps.push(Step::CurveTo(curve.map(|offset| centre + offset)));
            from = to;
        }
    }
    steps.push(Step::Close);
    steps
}

/// `0xRRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Colour(pub(crate) u32);

impl Colour {
    pub(crate) const BLACK: Self = Self(0x000000);
    pub(crate) const WHITE: Self = Self(0xffffff);

    /// Its red, green and blue.
    pub(crate) fn channels(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }

    /// What one tint looks like on top of the `other`, as with watercolours.
    pub(crate) fn over(self, other: Self) -> Self {
        let channels = self.channels().into_iter().zip(other.channels());
        Self(channels.fold(0, |rgb, (a, b)| (rgb << 8) | (u32::from(a) * u32::from(b) / 255)))
    }
}

/// How a figure is filled and outlined.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Paint {
    pub(crate) fill: Option<Colour>,
    pub(crate) stroke: Option<Stroke>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stroke {
    pub(crate) colour: Colour,
    pub(crate) width: f32,
    pub(crate) pen: Pen,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pen {
    /// A line stops at its ends.
    Plain,
    /// A line goes on for half its width, so that two of them make a full corner.
    Square,
    /// Ends and bends are round.
    Round,
    Dashed,
}

impl Pen {
    /// The lengths of a dash and of a gap.
    pub(crate) const DASHES: [f32; 2] = [2.5, 2.0];
}

impl Paint {
    pub(crate) fn fill(colour: Colour) -> Self {
        Self { fill: Some(colour), stroke: None }
    }

    pub(crate) fn stroke(colour: Colour, width: f32, pen: Pen) -> Self {
        Self { fill: None, stroke: Some(Stroke { colour, width, pen }) }
    }

    #[must_use]
    pub(crate) fn filled(self, colour: Colour) -> Self {
        Self { fill: Some(colour), ..self }
    }
}

/// The size of a text in Helvetica, and which part of the text stands at its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Font {
    pub(crate) size: f32,
    pub(crate) anchor: Anchor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

impl Font {
    pub(crate) const fn centred(size: f32) -> Self {
        Self { size, anchor: Anchor::Middle }
    }

    pub(crate) const fn flush_left(size: f32) -> Self {
        Self { size, anchor: Anchor::Start }
    }

    /// The place on the baseline at which digits have their middle at `centre`. Printers disagree
    /// about SVG's `dominant-baseline`, so it is worked out here.
    pub(crate) fn baseline(self, centre: Point) -> Point {
        centre + point(0.0, self.size * 0.36)
    }
}

/// One line of text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Text<'a> {
    pub(crate) words: &'a str,
    /// A place on its baseline.
    pub(crate) at: Point,
    pub(crate) colour: Colour,
    pub(crate) is_bold: bool,
}

impl<'a> Text<'a> {
    pub(crate) fn new(words: &'a str, at: Point) -> Self {
        Self { words, at, colour: Colour::BLACK, is_bold: false }
    }

    #[must_use]
    pub(crate) fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    #[must_use]
    pub(crate) fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }
}
