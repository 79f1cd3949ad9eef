//! Where data comes from: files, or stdin as `-`, compressed or not.

mod decompress;

use std::{
    fs::File,
    io::{self, IsTerminal, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

use sudoku_engine::{
    dimacs::ParseError,
    formats::{ReadError, ReadOptions, Reader},
};

use self::decompress::Decompressed;
use crate::exit::{Failure, say};
pub(crate) use crate::found::Found;

/// Why there is no puzzle in some place.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Unread {
    #[error(transparent)]
    File(io::Error),
    #[error(transparent)]
    Puzzle(ReadError),
}

/// What messages call `path`.
pub(crate) fn name(path: &Path) -> String {
    if path == "-" { "stdin".to_owned() } else { path.display().to_string() }
}

/// `file:line: cause`, for DIMACS text.
pub(crate) fn located(path: &Path, error: &ParseError) -> String {
    format!("{}:{}: {}", name(path), error.line, error.cause)
}

/// Opens `path`, unpacking it if it is compressed. If that means waiting for someone to type, it
/// says what is `wanted`.
pub(crate) fn open(path: &Path, wanted: &str) -> io::Result<Box<dyn Read + Send>> {
    if path == "-" {
        if io::stdin().is_terminal() {
            say(format!(
                "waiting for {wanted} on stdin; end with Ctrl-D, or name a file (see --help)"
            ));
        }
        return Ok(Box::new(Decompressed::new(Fused(Some(io::stdin())))));
    }
    let file =
        if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
    match file {
        Ok(file) => Ok(Box::new(Decompressed::new(file))),
        Err(error) => Err(io::Error::other(format!("cannot read {}: {error}", path.display()))),
    }
}

/// A reader that keeps reporting its end once it has reached it. A terminal would wait for another
/// Ctrl-D at each further read.
struct Fused<R>(Option<R>);

impl<R: Read> Read for Fused<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.as_mut().map_or(Ok(0), |input| input.read(buffer))?;
        self.0.take_if(|_| count == 0 && !buffer.is_empty());
        Ok(count)
    }
}

/// The puzzles of all `files`, in order. Each file is opened when its turn comes. What
/// the reader guesses is said on stderr.
pub(crate) fn puzzles(
    files: Vec<PathBuf>,
    options: ReadOptions,
) -> impl Iterator<Item = Result<Found, Unread>> + Send {
    files.into_iter().flat_map(move |path| -> Box<dyn Iterator<Item = _> + Send> {
        let source: Arc<str> = name(&path).into();
        match open(&path, "a puzzle") {
            Ok(input) => {
                let mut reader = Reader::new(input, &source, options.clone());
                Box::new(std::iter::from_fn(move || {
                    let entry = reader.next();
                    reader.take_remarks().into_iter().for_each(say);
                    let found = |entry| Found { entry, source: source.clone() };
                    Some(entry?.map(found).map_err(Unread::Puzzle))
                }))
            }
            Err(error) => Box::new(std::iter::once(Err(Unread::File(error)))),
        }
    })
}

/// The only one of `puzzles`, or the `nth` from 1.
pub(crate) fn one(
    mut puzzles: impl Iterator<Item = Result<Found, Unread>>,
    nth: Option<usize>,
) -> Result<Found, Failure> {
    let index = nth.unwrap_or(1);
    let found = puzzles
        .nth(index - 1)
        .ok_or_else(|| format!("the input has no puzzle number {index}"))??;
    if nth.is_none()
        && let Some(second) = puzzles.next()
    {
        let place = second?.place();
        let advice = "choose one with --nth, or link two grids with --pair";
        return Err(
            format!("{place}: a second puzzle starts here, and this takes one; {advice}").into()
        );
    }
    Ok(found)
}
