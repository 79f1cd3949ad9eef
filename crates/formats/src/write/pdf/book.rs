//! A PDF file. Each page is written as soon as it is full, so a long book takes little memory.

use std::io::{self, Write};

use pdf_writer::{Chunk, Name, Rect, Ref};

use super::{content::FONTS, fonts::Fonts, page, piece::Piece, subset};
use crate::style::Pages;

/// The second line has high bytes, which tell programs not to treat the file as text.
const HEADER: &[u8] = b"%PDF-1.7\n%\x80\x80\x80\x80\n";
/// The objects that every book has. Those of its pages follow.
const CATALOG: Ref = Ref::new(1);
const PAGE_TREE: Ref = Ref::new(2);
const FONT_OBJECTS: [Ref; 2] = [Ref::new(3), Ref::new(4)];
const FIXED_OBJECTS: usize = 4;

#[derive(Debug)]
pub(crate) struct Book {
    pages: Pages,
    fonts: Fonts,
    /// The pieces of the page that is being filled, with their numbers.
    waiting: Vec<(usize, Piece)>,
    last_number: usize,
    page_objects: Vec<Ref>,
    /// Where each object starts in the file, by its number from 1.
    offsets: Vec<usize>,
    written: usize,
}

impl Book {
    pub(crate) fn new(pages: Pages) -> Self {
        Self {
            pages,
            fonts: Fonts::new(pages.font()),
            waiting: Vec::new(),
            last_number: 0,
            page_objects: Vec::new(),
            offsets: vec![0; FIXED_OBJECTS],
            written: 0,
        }
    }

    /// Adds `piece` under the next number.
    pub(crate) fn add(&mut self, piece: &[u8], out: &mut impl Write) -> io::Result<()> {
        let piece = Piece::parse(piece)
            .ok_or_else(|| io::Error::other("this piece was not rendered as PDF"))?;
        self.last_number += 1;
        self.waiting.push((self.last_number, piece));
        if self.waiting.len() == self.pages.per_page() { self.end_page(out) } else { Ok(()) }
    }

    /// Lets the next piece start a new page, and be number 1 again.
    pub(crate) fn start_part(&mut self, out: &mut impl Write) -> io::Result<()> {
        self.last_number = 0;
        self.end_page(out)
    }

    /// Ends the file, and tells what it does not show as it was written.
    pub(crate) fn finish(mut self, out: &mut impl Write) -> io::Result<Vec<String>> {
        self.end_page(out)?;
        for (id, name) in FONT_OBJECTS.into_iter().zip(FONTS) {
            self.object(id, out, |chunk| {
                chunk.type1_font(id).base_font(name).encoding_predefined(Name(b"WinAnsiEncoding"));
            })?;
        }
        let (mut fonts, warnings) =
            (Vec::from_iter(FONTS.into_iter().zip(FONT_OBJECTS)), self.fonts.warnings());
        for font in self.fonts.take_used() {
            let ids = [(); 5].map(|()| self.reserve());
            fonts.push((font.name, ids[0]));
            for (id, object) in ids.into_iter().zip(subset::objects(&font, ids)?) {
                self.object(id, out, |chunk| *chunk = object)?;
            }
        }
        let pages = std::mem::take(&mut self.page_objects);
        self.object(PAGE_TREE, out, |chunk| {
            // The pages inherit the fonts, which were not known when they were written.
            chunk
                .pages(PAGE_TREE)
                .count(pages.len() as i32)
                .kids(pages)
                .resources()
                .fonts()
                .pairs(fonts);
        })?;
        self.object(CATALOG, out, |chunk| {
            chunk.indirect(CATALOG).start::<pdf_writer::writers::Catalog<'_>>().pages(PAGE_TREE);
        })?;
        self.cross_references(out).map(|()| warnings)
    }

    fn end_page(&mut self, out: &mut impl Write) -> io::Result<()> {
        if self.waiting.is_empty() {
            return Ok(());
        }
        let content = page::compose(&self.waiting, self.page_objects.len() + 1, self.pages);
        let content = self.fonts.typeset(&content);
        self.waiting.clear();
        let (page_id, content_id) = (self.reserve(), self.reserve());
        self.page_objects.push(page_id);
        let (width, height) = self.pages.paper().points();
        self.object(page_id, out, |chunk| {
            let mut page = chunk.page(page_id);
            page.parent(PAGE_TREE).media_box(Rect::new(0.0, 0.0, width, height));
            page.contents(content_id);
        })?;
        self.object(content_id, out, |chunk| drop(chunk.stream(content_id, &content)))
    }

    fn reserve(&mut self) -> Ref {
        self.offsets.push(0);
        Ref::new(self.offsets.len() as i32)
    }

    /// Writes the object `id`, which `describe` puts in a chunk.
    fn object(
        &mut self,
        id: Ref,
        out: &mut impl Write,
        describe: impl FnOnce(&mut Chunk),
    ) -> io::Result<()> {
        if self.written == 0 {
            out.write_all(HEADER)?;
            self.written = HEADER.len();
        }
        let mut chunk = Chunk::new();
        describe(&mut chunk);
        self.offsets[id.get() as usize - 1] = self.written;
        self.written += chunk.len();
        out.write_all(chunk.as_bytes())
    }

    /// The table that ends the file. `pdf_writer` writes it only for a file that is whole in memory.
    fn cross_references(&self, out: &mut impl Write) -> io::Result<()> {
        let (count, root, start) = (self.offsets.len() + 1, CATALOG.get(), self.written);
        write!(out, "xref\n0 {count}\n0000000000 65535 f \n")?;
        self.offsets.iter().try_for_each(|offset| writeln!(out, "{offset:010} 00000 n "))?;
        write!(out, "trailer\n<< /Size {count} /Root {root} 0 R >>\nstartxref\n{start}\n%%EOF\n")
    }
}
