//! The `svg` layout. Each puzzle is a whole picture, and several can be stacked in an outer one.

use std::{
    fmt::{self, Display},
    io::{self, Seek, Write},
};

use quick_xml::escape::escape;
use tempfile::SpooledTempFile;

use super::{
    picture::{
        self, Heading,
        canvas::{Anchor, Canvas, Colour, Font, Paint, Pen, Point, Step, Stroke, Text},
    },
    sheet::Sheet,
};
use crate::Symbols;

/// The widest picture, in millimetres: it fits A4 and US Letter.
const PAGE_WIDTH: f64 = 190.0;
const MILLIMETRES_PER_UNIT: f64 = 0.35;
const CLOSING: &str = "</svg>\n";
/// How much of a document waits in memory; the rest waits in a temporary file.
const IN_MEMORY: usize = 4 << 20;

pub(super) fn render(sheet: &Sheet<'_>, symbols: &Symbols, out: &mut Vec<u8>) {
    whole(|svg| picture::draw(svg, sheet, symbols, Heading::InPicture), out);
}

pub(super) fn placeholder(word: &str, out: &mut Vec<u8>) {
    whole(|svg| picture::draw_word(svg, word), out);
}

fn whole(draw: impl FnOnce(&mut Svg) -> Point, out: &mut Vec<u8>) {
    let mut svg = Svg(String::new());
    let size = draw(&mut svg);
    let opening = opening(size.x.ceil() as usize, size.y.ceil() as usize);
    [&opening, &svg.0, CLOSING].iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
}

/// The first line of a picture, with its size on paper and a white ground.
fn opening(width: usize, height: usize) -> String {
    let scale = MILLIMETRES_PER_UNIT.min(PAGE_WIDTH / width as f64);
    let (across, down) = (width as f64 * scale, height as f64 * scale);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
         width=\"{across:.1}mm\" height=\"{down:.1}mm\">\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
    )
}

/// Pictures one below the other. They wait until the end, because a document opens with its height.
#[derive(Debug)]
pub(super) struct Stack {
    drawings: SpooledTempFile,
    width: usize,
    height: usize,
}

impl Stack {
    pub(super) fn new() -> Self {
        Self { drawings: SpooledTempFile::new(IN_MEMORY), width: 0, height: 0 }
    }

    pub(super) fn add(&mut self, picture: &[u8]) -> io::Result<()> {
        let (width, height, drawing) = dissect(picture)
            .ok_or_else(|| io::Error::other("this piece was not rendered as SVG"))?;
        let placed = format!("<g transform=\"translate(0 {})\">\n{drawing}</g>\n", self.height);
        (self.width, self.height) = (self.width.max(width), self.height + height);
        self.drawings.write_all(placed.as_bytes())
    }

    pub(super) fn finish(mut self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(opening(self.width, self.height).as_bytes())?;
        self.drawings.rewind()?;
        io::copy(&mut self.drawings, out)?;
        out.write_all(CLOSING.as_bytes())
    }
}

/// The width, the height and the drawing of a picture made here.
fn dissect(picture: &[u8]) -> Option<(usize, usize, &str)> {
    let (opening, rest) = str::from_utf8(picture).ok()?.split_once('\n')?;
    let (size, _) = opening.split_once("viewBox=\"0 0 ")?.1.split_once('"')?;
    let (width, height) = size.split_once(' ')?;
    Some((width.parse().ok()?, height.parse().ok()?, rest.strip_suffix(CLOSING)?))
}

/// The elements of a picture, one a line.
struct Svg(String);

impl Svg {
    fn text_element(&mut self, font: Option<Font>, Text { words, at, colour, is_bold }: Text<'_>) {
        self.0 += &format!("<text x=\"{}\" y=\"{}\"", Short(at.x), Short(at.y));
        self.0.extend(font.map(font_attributes));
        self.0.extend(is_bold.then_some(" font-weight=\"bold\""));
        self.0.extend((colour != Colour::BLACK).then(|| format!(" fill=\"{}\"", hex(colour))));
        self.0.extend([">", &escape(words), "</text>\n"]);
    }
}

impl Canvas for Svg {
    fn begin(&mut self, origin: Point, scale: f32) {
        let scale = if scale == 1.0 { String::new() } else { format!(" scale({})", Short(scale)) };
        self.0 += &format!("<g transform=\"translate({}){scale}\">\n", pair(origin));
    }

    fn end(&mut self) {
        self.0 += "</g>\n";
    }

    fn rectangle(&mut self, corner: Point, width: f32, height: f32, paint: Paint) {
        let [x, y, width, height] = [corner.x, corner.y, width, height].map(Short);
        let size = format!("width=\"{width}\" height=\"{height}\"");
        self.0 += &format!("<rect x=\"{x}\" y=\"{y}\" {size}{}/>\n", paint_attributes(paint));
    }

    fn circle(&mut self, centre: Point, radius: f32, paint: Paint) {
        let [x, y, radius] = [centre.x, centre.y, radius].map(Short);
        let paint = paint_attributes(paint);
        self.0 += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{paint}/>\n");
    }

    fn path(&mut self, steps: &[Step], paint: Paint) {
        let command = |&step: &Step| match step {
            Step::MoveTo(to) => format!("M{}", pair(to)),
            Step::LineTo(to) => format!("L{}", pair(to)),
            Step::Across(length) => format!("h{}", Short(length)),
            Step::Down(length) => format!("v{}", Short(length)),
            Step::CurveTo(points) => format!("C{}", points.map(pair).join(" ")),
            Step::Close => "Z".to_owned(),
        };
        let commands: String = steps.iter().map(command).collect();
        self.0 += &format!("<path d=\"{commands}\"{}/>\n", paint_attributes(paint));
    }

    fn text(&mut self, font: Font, text: Text<'_>) {
        self.text_element(Some(font), text);
    }

    fn texts(&mut self, font: Font, texts: &[Text<'_>]) {
        self.0 += &format!("<g{}>\n", font_attributes(font));
        texts.iter().for_each(|&text| self.text_element(None, text));
        self.end();
    }
}

fn font_attributes(Font { size, anchor }: Font) -> String {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let family = "Helvetica, Arial, sans-serif";
    format!(" font-size=\"{}\" font-family=\"{family}\" text-anchor=\"{anchor}\"", Short(size))
}

fn paint_attributes(Paint { fill, stroke }: Paint) -> String {
    let mut attributes = format!(" fill=\"{}\"", fill.map_or("none".to_owned(), hex));
    if let Some(Stroke { colour, width, pen }) = stroke {
        attributes += &format!(" stroke=\"{}\"", hex(colour));
        attributes.extend((width != 1.0).then(|| format!(" stroke-width=\"{}\"", Short(width))));
        let [dash, gap] = Pen::DASHES;
        match pen {
            Pen::Plain => {}
            Pen::Square => attributes += " stroke-linecap=\"square\"",
            Pen::Round => attributes += " stroke-linecap=\"round\" stroke-linejoin=\"round\"",
            Pen::Dashed => attributes += &format!(" stroke-dasharray=\"{dash} {gap}\""),
        }
    }
    attributes
}

/// `#rrggbb`, or `#rgb` where that says the same.
fn hex(colour: Colour) -> String {
    match colour.channels().map(|channel| (channel / 0x11, channel % 0x11)) {
        [(red, 0), (green, 0), (blue, 0)] => format!("#{red:x}{green:x}{blue:x}"),
        _ => format!("#{:06x}", colour.0),
    }
}

fn pair(at: Point) -> String {
    format!("{} {}", Short(at.x), Short(at.y))
}

/// A length that shows with two decimals at most.
struct Short(f32);

impl Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (f64::from(self.0) * 100.0).round() as i64 {
            hundredths if hundredths % 100 == 0 => (hundredths / 100).fmt(f),
            hundredths => (hundredths as f64 / 100.0).fmt(f),
        }
    }
}
