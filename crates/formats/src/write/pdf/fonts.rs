//! Sets the text that Helvetica cannot show, and embeds just the glyphs that it took.
//!
//! A word is set in one font if any has all its characters: Helvetica, then the user's font, then
//! DejaVu Sans Condensed, which has Latin, Greek, Cyrillic and the signs of mathematics.

use std::collections::{BTreeMap, BTreeSet};

use pdf_writer::{Content, Name, Str, TextStr, types::TextRenderingMode};
use subsetter::GlyphRemapper;
use ttf_parser::Face;

use super::content::{Deferred, FONTS, code, shares};
use crate::write::picture::helvetica;

/// What pages call the embedded fonts.
const NAMES: [Name<'_>; 2] = [Name(b"E1"), Name(b"E2")];
/// How many of the missing characters a warning names.
const NAMED: usize = 8;

/// The fonts of one book, beside Helvetica.
#[derive(Debug)]
pub(super) struct Fonts {
    embedded: Vec<Embedded>,
    missing: BTreeSet<char>,
    /// The first word in a script whose letters join, change places or run to the left.
    unshaped: Option<String>,
}

/// A font, and the part of it that has been used.
#[derive(Debug)]
pub(super) struct Embedded {
    pub(super) name: Name<'static>,
    pub(super) data: &'static [u8],
    pub(super) face: Face<'static>,
    pub(super) glyphs: GlyphRemapper,
    /// The character and the width of each glyph, by its number in the subset.
    pub(super) used: BTreeMap<u16, (char, f32)>,
}

/// Characters in a row that have one font.
struct Run {
    font: Name<'static>,
    codes: Vec<u8>,
}

/// The fonts to turn to, in order.
fn faces(own: Option<&'static [u8]>) -> impl Iterator<Item = (&'static [u8], Face<'static>)> {
    let files = own.into_iter().chain([dejavu::sans_condensed::regular()]);
    files.filter_map(|data| Some((data, Face::parse(data, 0).ok()?)))
}

/// Says why the font file `data` cannot be embedded, if it cannot.
pub(crate) fn check_font(data: &[u8]) -> Result<(), String> {
    Face::parse(data, 0).map_err(|_| "this is no TrueType or OpenType font")?;
    let subset = subsetter::subset(data, 0, &GlyphRemapper::new());
    subset.map(drop).map_err(|cause| format!("this font cannot be embedded: {cause}"))
}

/// Whether each character of `words` is in some font.
pub(super) fn can_show(words: &str, own: Option<&'static [u8]>) -> bool {
    let is_embedded = |it| faces(own).any(|(_, face)| face.glyph_index(it).is_some());
    words.chars().all(|character| code(character).is_some() || is_embedded(character))
}

impl Fonts {
    pub(super) fn new(own: Option<&'static [u8]>) -> Self {
        let embedded = faces(own).zip(NAMES).map(|((data, face), name)| Embedded {
            name,
            data,
            face,
            glyphs: GlyphRemapper::new(),
            used: BTreeMap::new(),
        });
        Self { embedded: embedded.collect(), missing: BTreeSet::new(), unshaped: None }
    }

    /// `operators`, with each deferred text set in its place.
    pub(super) fn typeset(&mut self, operators: &[u8]) -> Vec<u8> {
        let mut set = Vec::with_capacity(operators.len());
        for line in operators.split_inclusive(|&byte| byte == b'\n') {
            match Deferred::parse(line) {
                Some(text) => set.extend(self.set(&text).into_iter().chain([b'\n'])),
                None => set.extend(line),
            }
        }
        set
    }

    fn set(&mut self, text: &Deferred) -> Vec<u8> {
        let (runs, width, is_exact) = self.runs(text);
        // The picture was laid out for the guessed width, so wider text is narrowed to that.
        let narrowing = (helvetica::width(&text.words, text.is_bold) / width).min(1.0);
        let left = text.x - text.share_before * width * narrowing * text.size;
        let ([red, green, blue], mut content) = (shares(text.colour), Content::new());
        content.save_state().set_fill_rgb(red, green, blue).set_stroke_rgb(red, green, blue);
        content.set_line_width(text.size / 30.0).begin_text();
        content.set_text_matrix([narrowing, 0.0, 0.0, -1.0, left, text.y]);
        if !is_exact {
            // What prints as `?` can still be searched for and copied.
            let mut span = content.begin_marked_content_with_properties(Name(b"Span"));
            span.properties().actual_text(TextStr(&text.words));
        }
        for Run { font, codes } in runs {
            // The embedded fonts have one weight, which an outline makes bold.
            content.set_text_rendering_mode(match text.is_bold && NAMES.contains(&font) {
                true => TextRenderingMode::FillStroke,
                false => TextRenderingMode::Fill,
            });
            content.set_font(font, text.size).show(Str(&codes));
        }
        if !is_exact {
            content.end_marked_content();
        }
        content.end_text().restore_state();
        content.finish().into_vec()
    }

    /// The runs of `text`, its width at size 1, and whether all its characters are there.
    fn runs(&mut self, text: &Deferred) -> (Vec<Run>, f32, bool) {
        let (mut runs, mut width, mut is_exact) = (Vec::<Run>::new(), 0.0, true);
        for word in text.words.split_inclusive(' ') {
            if word.chars().any(needs_shaping) {
                self.unshaped.get_or_insert_with(|| word.trim().to_owned());
            }
            let for_word = self.font_with(word.trim_end());
            for character in word.chars() {
                let mut alone = [0; 4];
                let alone = &*character.encode_utf8(&mut alone);
                let font = for_word.filter(|_| character != ' ').or_else(|| self.font_with(alone));
                let (font, codes, advance) = match (font, code(character)) {
                    (Some(index), _) => self.embedded[index].take(character),
                    (None, known) => {
                        self.missing.extend(known.is_none().then_some(character));
                        is_exact &= known.is_some();
                        let advance = helvetica::width(known.map_or("?", |_| alone), text.is_bold);
                        (FONTS[usize::from(text.is_bold)], vec![known.unwrap_or(b'?')], advance)
                    }
                };
                width += advance;
                match runs.last_mut() {
                    Some(run) if run.font == font => run.codes.extend(codes),
                    _ => runs.push(Run { font, codes }),
                }
            }
        }
        (runs, width, is_exact)
    }

    /// The first embedded font that has all of `word`, unless Helvetica has.
    fn font_with(&self, word: &str) -> Option<usize> {
        let has_all = |font: &Embedded| word.chars().all(|it| font.face.glyph_index(it).is_some());
        let is_needed = word.chars().any(|character| code(character).is_none());
        self.embedded.iter().position(|font| is_needed && has_all(font))
    }

    /// Hands over the fonts that have been used, once all text is set.
    pub(super) fn take_used(&mut self) -> Vec<Embedded> {
        self.embedded.drain(..).filter(|font| !font.used.is_empty()).collect()
    }

    /// What the book does not show as it was written.
    pub(super) fn warnings(&self) -> Vec<String> {
        let mut named: Vec<String> = self
            .missing
            .iter()
            .take(NAMED)
            .map(|&it| format!("{it} (U+{:04X})", it as u32))
            .collect();
        let more = self.missing.len() - named.len();
        named.extend((more > 0).then(|| format!("{more} more")));
        let missing = (!named.is_empty()).then(|| {
            let named = named.join(", ");
            format!("the PDF has ? for characters that its fonts lack: {named}; give --font FILE")
        });
        let unshaped = self.unshaped.as_ref().map(|word| {
            format!("the PDF sets {word} letter by letter from the left; an SVG shows it properly")
        });
        missing.into_iter().chain(unshaped).collect()
    }
}

impl Embedded {
    /// Adds the glyph of `character` to the subset. Gives the font, the code and the width.
    fn take(&mut self, character: char) -> (Name<'static>, Vec<u8>, f32) {
        let glyph = self.face.glyph_index(character).unwrap_or_default();
        let width = self.share(self.face.glyph_hor_advance(glyph).unwrap_or(0));
        let number = self.glyphs.remap(glyph.0);
        self.used.insert(number, (character, width));
        (self.name, number.to_be_bytes().to_vec(), width)
    }

    /// A length in the font's own units, as a share of its size.
    pub(super) fn share(&self, length: impl Into<f32>) -> f32 {
        length.into() / f32::from(self.face.units_per_em())
    }
}

/// Whether it is Hebrew, Arabic, or of one of the scripts of India.
fn needs_shaping(character: char) -> bool {
    matches!(character, '\u{590}'..='\u{dff}')
}
