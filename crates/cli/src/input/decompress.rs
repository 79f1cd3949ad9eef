//! Unpacks gzip, xz, bzip2 and zstd while they are read. The first bytes tell which it is, so pipes
//! and misnamed files work too. The readers' limits apply to the unpacked text.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::GzDecoder;
use ruzstd::decoding::{
    BlockDecodingStrategy, FrameDecoder,
    errors::{FrameDecoderError, ReadFrameHeaderError},
};

use crate::compression::Compression;

/// The most memory that an xz file may ask for. `xz -9` needs 65 MiB.
const XZ_MEMORY_KIB: u32 = 512 << 10;
const BUFFER: usize = 64 << 10;

type Stream = Box<dyn Read + Send>;

/// Input that is unpacked if it turns out to be compressed.
pub(super) struct Decompressed {
    stream: Stream,
    /// Whether the first bytes have been looked at. That waits for the first read, which may block.
    is_examined: bool,
    compression: Option<Compression>,
}

impl Decompressed {
    pub(super) fn new(input: impl Read + Send + 'static) -> Self {
        Self { stream: Box::new(input), is_examined: false, compression: None }
    }

    fn examine(&mut self) -> io::Result<()> {
        let head;
        (self.compression, head) = Compression::detect(&mut self.stream)?;
        let whole =
            Cursor::new(head).chain(std::mem::replace(&mut self.stream, Box::new(io::empty())));
        let buffered = |input| BufReader::with_capacity(BUFFER, input);
        // Each format allows files to be joined with `cat`, so each decoder reads on to the end.
        self.stream = match self.compression {
            None => Box::new(whole),
            Some(Compression::Gzip) => Box::new(GzipMembers(Some(GzDecoder::new(buffered(whole))))),
            Some(Compression::Bzip2) => {
                Box::new(bzip2::bufread::MultiBzDecoder::new(buffered(whole)))
            }
            Some(Compression::Xz) => {
                Box::new(lzma_rust2::XzReader::new_mem_limit(buffered(whole), true, XZ_MEMORY_KIB))
            }
            Some(Compression::Zstd) => Box::new(ZstdFrames::new(buffered(whole))),
        };
        self.is_examined = true;
        Ok(())
    }
}

impl Read for Decompressed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.is_examined {
            self.examine()?;
        }
        self.stream.read(buffer).map_err(|error| match self.compression {
            Some(format) if error.kind() != io::ErrorKind::Interrupted => {
                let cause = match error.kind() {
                    io::ErrorKind::UnexpectedEof => "it is cut short".to_owned(),
                    _ => error.to_string(),
                };
                io::Error::other(format!("cannot unpack the {format} data: {cause}"))
            }
            _ => error,
        })
    }
}

/// Decodes gzip members one after another. The crate's own reader of several refuses the zeros
/// that tapes and block devices leave after the last.
struct GzipMembers<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for GzipMembers<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 = self.0.take().filter(|_| has_more).map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
    }
}

/// Passes over zero bytes, and tells whether anything follows them.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

/// Decodes zstd frames one after another, and compares their checksums. The crate's own reader
/// stops after the first frame and compares nothing.
struct ZstdFrames<R> {
    input: R,
    decoder: FrameDecoder,
    is_in_frame: bool,
}

impl<R: BufRead> ZstdFrames<R> {
    fn new(input: R) -> Self {
        Self { input, decoder: FrameDecoder::new(), is_in_frame: false }
    }

    /// Reads a frame's header, or passes over a frame that holds no data.
    fn start_frame(&mut self) -> io::Result<()> {
        match self.decoder.reset(&mut self.input) {
            Ok(()) => self.is_in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let skipped =
                    io::copy(&mut (&mut self.input).take(length.into()), &mut io::sink())?;
                if skipped < length.into() {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(error) => return Err(self.failure(error)),
        }
        Ok(())
    }

    fn end_frame(&mut self) -> io::Result<()> {
        self.is_in_frame = false;
        match self.decoder.get_checksum_from_data() {
            stated @ Some(_) if stated != self.decoder.get_calculated_checksum() => {
                Err(io::Error::other("its checksum is wrong"))
            }
            _ => Ok(()),
        }
    }

    fn failure(&mut self, error: FrameDecoderError) -> io::Error {
        match self.input.fill_buf() {
            Ok([]) => io::ErrorKind::UnexpectedEof.into(),
            _ => io::Error::other(error.to_string()),
        }
    }
}

impl<R: BufRead> Read for ZstdFrames<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.is_in_frame {
                if self.input.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.decoder.can_collect() > 0 {
                return self.decoder.read(buffer);
            } else if self.decoder.is_finished() {
                self.end_frame()?;
            } else {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                let decoded = self.decoder.decode_blocks(&mut self.input, one_block);
                decoded.map_err(|error| self.failure(error))?;
            }
        }
    }
}
