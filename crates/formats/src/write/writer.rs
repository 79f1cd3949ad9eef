//! Puts rendered puzzles one after the other, with what has to stand between and around them.

use std::io::{self, Seek, Write};

use tempfile::SpooledTempFile;

use super::svg;
use crate::{Format, Style};

/// How much of an SVG document waits in memory; the rest waits in a temporary file.
const SVG_IN_MEMORY: usize = 4 << 20;

/// Writes rendered puzzles and placeholders in order. It does not buffer text.
#[derive(Debug)]
pub struct Writer<W> {
    out: W,
    last: Last,
    pictures: Option<Pictures>,
}

/// What the output ends with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Last {
    Gap,
    Line,
    Rows,
}

/// Pictures wait until the end, because a document opens with its height.
#[derive(Debug)]
struct Pictures {
    drawings: SpooledTempFile,
    width: usize,
    height: usize,
}

impl<W: Write> Writer<W> {
    /// A writer to `out`.
    pub fn new(out: W) -> Self {
        Self { out, last: Last::Gap, pictures: None }
    }

    /// Writes `piece`, which one call of [`render`](crate::render) or
    /// [`render_placeholder`](crate::render_placeholder) made in `style`.
    pub fn write(&mut self, piece: &[u8], style: &Style) -> io::Result<()> {
        let this = match style.format() {
            Format::Svg => return self.stack(piece),
            Format::Line | Format::Json | Format::Fpuzzles | Format::Link => Last::Line,
            _ => Last::Rows,
        };
        if self.last != Last::Gap && (this == Last::Rows || self.last == Last::Rows) {
            self.out.write_all(b"\n")?;
        }
        self.out.write_all(piece)?;
        self.last = this;
        // Without a blank line, the first grid of a file appended to this one would make a pair.
        if matches!(style.format(), Format::Grid | Format::Pipes) {
            self.out.write_all(b"\n")?;
            self.last = Last::Gap;
        }
        Ok(())
    }

    /// Passes on what has been written. An SVG document still waits for [`Writer::finish`].
    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Ends the output, flushes it, and gives it back.
    pub fn finish(mut self) -> io::Result<W> {
        if let Some(Pictures { mut drawings, width, height }) = self.pictures {
            self.out.write_all(svg::opening(width, height).as_bytes())?;
            drawings.rewind()?;
            io::copy(&mut drawings, &mut self.out)?;
            self.out.write_all(svg::CLOSING.as_bytes())?;
        }
        self.out.flush()?;
        Ok(self.out)
    }

    fn stack(&mut self, picture: &[u8]) -> io::Result<()> {
        let (width, height, drawing) = svg::dissect(picture)
            .ok_or_else(|| io::Error::other("this piece was not rendered as SVG"))?;
        let all = self.pictures.get_or_insert_with(|| Pictures {
            drawings: SpooledTempFile::new(SVG_IN_MEMORY),
            width: 0,
            height: 0,
        });
        let placed = format!("<g transform=\"translate(0 {})\">\n{drawing}</g>\n", all.height);
        (all.width, all.height) = (all.width.max(width), all.height + height);
        all.drawings.write_all(placed.as_bytes())
    }
}
