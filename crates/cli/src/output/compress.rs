//! Compresses output while it is written.

use std::{
    fs::File,
    io::{self, Write},
};

use bzip2::write::BzEncoder;
use flate2::write::GzEncoder;
use lzma_rust2::{XzOptions, XzWriter};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use crate::compression::Compression;

/// xz's default of 6 makes a CNF a little smaller, and takes many times as long.
const XZ_PRESET: u32 = 1;
/// How much text goes into one zstd frame. The compressor looks back much less far than this.
const ZSTD_FRAME: usize = 4 << 20;

/// A writer that has something left to write when the data ends.
pub(super) trait Finish: Write {
    fn finish(self: Box<Self>) -> io::Result<()>;
}

/// A writer to `file` in `format`.
pub(super) fn compressing(file: File, format: Option<Compression>) -> io::Result<Box<dyn Finish>> {
    Ok(match format {
        None => Box::new(file),
        Some(Compression::Gzip) => Box::new(GzEncoder::new(file, flate2::Compression::default())),
        Some(Compression::Bzip2) => Box::new(BzEncoder::new(file, bzip2::Compression::best())),
        Some(Compression::Xz) => Box::new(XzWriter::new(file, XzOptions::with_preset(XZ_PRESET))?),
        Some(Compression::Zstd) => Box::new(ZstdFrames { file, text: Vec::new() }),
    })
}

impl Finish for io::Stdout {
    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.flush()
    }
}

impl Finish for File {
    fn finish(self: Box<Self>) -> io::Result<()> {
        Ok(())
    }
}

impl Finish for GzEncoder<File> {
    fn finish(self: Box<Self>) -> io::Result<()> {
        GzEncoder::finish(*self).map(drop)
    }
}

impl Finish for BzEncoder<File> {
    fn finish(self: Box<Self>) -> io::Result<()> {
        BzEncoder::finish(*self).map(drop)
    }
}

impl Finish for XzWriter<File> {
    fn finish(self: Box<Self>) -> io::Result<()> {
        XzWriter::finish(*self).map(drop)
    }
}

/// Writes zstd as a series of frames, since the crate can only compress text that is at hand.
struct ZstdFrames {
    file: File,
    text: Vec<u8>,
}

impl ZstdFrames {
    fn write_frame(&mut self) -> io::Result<()> {
        let frame = compress_to_vec(&self.text[..], CompressionLevel::Fastest);
        self.text.clear();
        self.file.write_all(&frame)
    }
}

impl Write for ZstdFrames {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.text.len() >= ZSTD_FRAME {
            self.write_frame()?;
        }
        self.text.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Finish for ZstdFrames {
    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.write_frame()
    }
}
