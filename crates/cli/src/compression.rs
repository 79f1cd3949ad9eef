//! The compressed formats, and how to tell them: input by its first bytes, output by its suffix.

use std::{
    io::{self, Read},
    path::Path,
};

/// A format in which files are read and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Compression {
    Gzip,
    Xz,
    Bzip2,
    Zstd,
}

/// In a signature, this stands for any byte.
const ANY: u8 = b'?';

/// How the files of each format begin.
const SIGNATURES: [(&[u8], Compression); 6] = [
    (b"\x1f\x8b", Compression::Gzip),
    (b"\xfd7zXZ\0", Compression::Xz),
    // "BZh9" could start a grid of letters, so the start of a block, or of the end, is included.
    (b"BZh?1AY&SY", Compression::Bzip2),
    (b"BZh?\x17\x72\x45\x38\x50\x90", Compression::Bzip2),
    (b"\x28\xb5\x2f\xfd", Compression::Zstd),
    // pzstd starts with a frame that holds no data.
    (b"\x50\x2a\x4d\x18", Compression::Zstd),
];

impl Compression {
    /// The format of `input`, and the bytes that were taken from it to find out.
    ///
    /// It reads only while a signature can still match, so plain text on a pipe is never waited for.
    pub(crate) fn detect(input: &mut impl Read) -> io::Result<(Option<Self>, Vec<u8>)> {
        let mut head = Vec::new();
        while input.take(1).read_to_end(&mut head)? > 0 {
            let fits = |signature: &[u8]| {
                signature.iter().zip(&head).all(|(&wanted, &byte)| wanted == byte || wanted == ANY)
            };
            match SIGNATURES.iter().find(|(signature, _)| fits(signature)) {
                Some(&(signature, format)) if signature.len() == head.len() => {
                    return Ok((Some(format), head));
                }
                Some(_) => {}
                None => break,
            }
        }
        Ok((None, head))
    }

    /// The format that the suffix of `path` asks for.
    pub(crate) fn of_suffix(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "gz" => Some(Self::Gzip),
            "xz" => Some(Self::Xz),
            "bz2" => Some(Self::Bzip2),
            "zst" | "zstd" => Some(Self::Zstd),
            _ => None,
        }
    }
}
