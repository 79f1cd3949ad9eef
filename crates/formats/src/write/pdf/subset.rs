//! The objects that embed the used part of a font.

use std::io;

use pdf_writer::{
    Chunk, Name, Rect, Ref, Str,
    types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap},
};
use ttf_parser::name_id::POST_SCRIPT_NAME;

use super::fonts::Embedded;

/// Says that codes are simply the numbers of glyphs.
const IDENTITY: SystemInfo<'_> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// One chunk for each of the `ids`, of which the first is the font that pages refer to.
pub(super) fn objects(font: &Embedded, ids: [Ref; 5]) -> io::Result<[Chunk; 5]> {
    let [font_id, glyphs_id, descriptor_id, characters_id, file_id] = ids;
    let mut chunks = ids.map(|_| Chunk::new());
    let (name, is_truetype) = (name(font), font.face.tables().glyf.is_some());
    let (name, thousandths) = (Name(name.as_bytes()), |length: i16| font.share(length) * 1000.0);

    chunks[0]
        .type0_font(font_id)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(glyphs_id)
        .to_unicode(characters_id);

    let mut glyphs = chunks[1].cid_font(glyphs_id);
    glyphs.subtype(if is_truetype { CidFontType::Type2 } else { CidFontType::Type0 });
    glyphs.base_font(name).system_info(IDENTITY).font_descriptor(descriptor_id);
    if is_truetype {
        glyphs.cid_to_gid_map_predefined(Name(b"Identity"));
    }
    let (mut widths, mut characters) = (glyphs.widths(), UnicodeCmap::new(name, IDENTITY));
    for (&number, &(character, width)) in &font.used {
        widths.same(number, number, width * 1000.0);
        characters.pair(number, character);
    }
    drop(widths);
    drop(glyphs);

    let (face, bounds) = (&font.face, font.face.global_bounding_box());
    let [left, bottom, right, top] =
        [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(thousandths);
    chunks[2]
        .font_descriptor(descriptor_id)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(left, bottom, right, top))
        .italic_angle(0.0)
        .ascent(thousandths(face.ascender()))
        .descent(thousandths(face.descender()))
        .cap_height(thousandths(face.capital_height().unwrap_or(face.ascender())))
        .stem_v(80.0)
        .pair(Name(if is_truetype { b"FontFile2" } else { b"FontFile3" }), file_id);

    chunks[3].stream(characters_id, &characters.finish());

    let file = subsetter::subset(font.data, 0, &font.glyphs)
        .map_err(|cause| io::Error::other(format!("the font cannot be embedded: {cause}")))?;
    let mut stream = chunks[4].stream(file_id, &file);
    match is_truetype {
        true => stream.pair(Name(b"Length1"), file.len() as i32),
        false => stream.pair(Name(b"Subtype"), Name(b"OpenType")),
    };
    drop(stream);
    Ok(chunks)
}

/// The font's own name, after six capitals that differ from one subset to another.
fn name(font: &Embedded) -> String {
    let mix = |hash: u32, &(character, _): &(char, f32)| hash.wrapping_mul(31) ^ character as u32;
    let hash = font.used.values().fold(0, mix);
    let tag = (0..6).map(|place| char::from(b'A' + (hash / 26_u32.pow(place) % 26) as u8));
    let mut names = font.face.names().into_iter().filter(|it| it.name_id == POST_SCRIPT_NAME);
    let own = names.find_map(|it| it.to_string()).unwrap_or_else(|| "Font".to_owned());
    format!("{}+{own}", tag.collect::<String>())
}
