//! Puts rendered puzzles one after the other, with what has to stand between and around them.

use std::io::{self, BufReader, Read, Seek, Write};

use tempfile::SpooledTempFile;

use super::{pdf::Book, svg::Stack};
use crate::{Format, Style};

/// How much of an appendix waits in memory; the rest waits in a temporary file.
const APPENDIX_IN_MEMORY: usize = 4 << 20;

/// Writes rendered puzzles and placeholders in order. It does not buffer text.
#[derive(Debug)]
pub struct Writer<W> {
    out: W,
    last: Last,
    pictures: Option<Stack>,
    book: Option<Book>,
    appendix: Option<Appendix>,
}

/// What the output ends with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Last {
    Gap,
    Line,
    Rows,
}

/// The pieces that wait for the end.
#[derive(Debug)]
struct Appendix {
    pieces: SpooledTempFile,
    lengths_and_styles: Vec<(usize, Style)>,
}

impl<W: Write> Writer<W> {
    /// A writer to `out`.
    pub fn new(out: W) -> Self {
        Self { out, last: Last::Gap, pictures: None, book: None, appendix: None }
    }

    /// Writes `piece`, which one call of [`render`](crate::render) or
    /// [`render_placeholder`](crate::render_placeholder) made in `style`.
    pub fn write(&mut self, piece: &[u8], style: &Style) -> io::Result<()> {
        let this = match style.format() {
            Format::Svg => return self.pictures.get_or_insert_with(Stack::new).add(piece),
            Format::Pdf => {
                let book = self.book.get_or_insert_with(|| Book::new(style.pages()));
                return book.add(piece, &mut self.out);
            }
            Format::Grid | Format::Csv | Format::Pipes | Format::Pretty => Last::Rows,
            _ => Last::Line,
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

    /// Keeps `piece` until all others are written, as a book does its answers. In a PDF such pieces
    /// start on a new page, and are numbered from 1 again.
    pub fn write_at_end(&mut self, piece: &[u8], style: &Style) -> io::Result<()> {
        let appendix = self.appendix.get_or_insert_with(|| Appendix {
            pieces: SpooledTempFile::new(APPENDIX_IN_MEMORY),
            lengths_and_styles: Vec::new(),
        });
        appendix.lengths_and_styles.push((piece.len(), style.clone()));
        appendix.pieces.write_all(piece)
    }

    /// Passes on what has been written. SVG and PDF are not whole before [`Writer::finish`].
    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Ends the output, flushes it, and gives it back.
    pub fn finish(self) -> io::Result<W> {
        self.finish_with_warnings().map(|(out, _)| out)
    }

    /// The same, with a sentence for each thing that a PDF does not show as it was written.
    pub fn finish_with_warnings(mut self) -> io::Result<(W, Vec<String>)> {
        self.appendix.take().map_or(Ok(()), |appendix| self.write_appendix(appendix))?;
        self.pictures.map_or(Ok(()), |pictures| pictures.finish(&mut self.out))?;
        let warnings = self.book.map_or(Ok(Vec::new()), |book| book.finish(&mut self.out))?;
        self.out.flush()?;
        Ok((self.out, warnings))
    }

    fn write_appendix(&mut self, mut appendix: Appendix) -> io::Result<()> {
        self.book.as_mut().map_or(Ok(()), |book| book.start_part(&mut self.out))?;
        appendix.pieces.rewind()?;
        let (mut pieces, mut piece) = (BufReader::new(appendix.pieces), Vec::new());
        for (length, style) in appendix.lengths_and_styles {
            piece.resize(length, 0);
            pieces.read_exact(&mut piece)?;
            self.write(&piece, &style)?;
        }
        Ok(())
    }
}
