//! Where data goes: stdout, or a file that is replaced only once it is complete. A file is
//! compressed if its suffix says so.

mod compress;

use std::{
    fs::{self, File, Permissions},
    io::{self, BufWriter, IsTerminal, Write},
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
};

use sudoku_engine::formats::Terminal;
use tempfile::TempPath;

use self::compress::{Finish, compressing};
use crate::{compression::Compression, signals};

/// Buffered output. A file that is dropped without [`Output::commit`] keeps what it had before.
pub(crate) struct Output {
    name: String,
    stream: BufWriter<Box<dyn Finish>>,
    /// Flushing would end a compressed block early, and so make the file larger.
    is_compressed: bool,
    /// The temporary file, and the one that it will replace.
    pending: Option<(TempPath, PathBuf)>,
}

impl Output {
    /// Opens `path`, or stdout if there is none or it is `-`.
    pub(crate) fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = file(path) else {
            return Ok(Self::new("stdout".to_owned(), Box::new(io::stdout())));
        };
        let name = path.display().to_string();
        Self::open_file(path, name.clone()).map_err(|error| named(&name, &error))
    }

    fn open_file(path: &Path, name: String) -> io::Result<Self> {
        let compression = Compression::of_suffix(path);
        let (file, pending) = Self::create(path)?;
        let output = Self::new(name, compressing(file, compression)?);
        Ok(Self { is_compressed: compression.is_some(), pending, ..output })
    }

    /// The file to write to and, if that is a temporary one, the replacement that is to follow.
    fn create(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
        let existing = fs::metadata(path).ok();
        // Devices, pipes and inherited descriptors cannot be replaced.
        if existing.as_ref().is_some_and(|it| !it.is_file())
            || path.starts_with("/dev/fd")
            || path == "/dev/stdout"
        {
            return Ok((File::options().append(true).open(path)?, None));
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(&target);
        fs::metadata(folder)?;
        let mut temporary = tempfile::Builder::new();
        temporary.prefix(".sudoku-").permissions(Permissions::from_mode(0o666));
        let (file, temporary) = temporary.tempfile_in(folder)?.into_parts();
        signals::remove_on_abort(&temporary);
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok((file, Some((temporary, target))))
    }

    fn new(name: String, stream: Box<dyn Finish>) -> Self {
        let stream = BufWriter::with_capacity(1 << 16, stream);
        Self { name, stream, is_compressed: false, pending: None }
    }

    /// Writes the whole output with `write`, and commits it.
    pub(crate) fn whole(
        path: Option<&Path>,
        write: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut output = Self::open(path)?;
        write(&mut output)?;
        output.commit()
    }

    /// Flushes, and puts a file in its place.
    pub(crate) fn commit(self) -> io::Result<()> {
        let stream = self.stream.into_inner().map_err(|failed| failed.into_error());
        stream.and_then(Finish::finish).map_err(|error| named(&self.name, &error))?;
        let Some((temporary, target)) = self.pending else { return Ok(()) };
        let replaced = signals::undisturbed(|| temporary.persist(target));
        replaced.map_err(|failed| named(&self.name, &failed.error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes).map_err(|error| named(&self.name, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.is_compressed {
            return Ok(());
        }
        self.stream.flush().map_err(|error| named(&self.name, &error))
    }
}

/// What the place that `path` stands for can show.
pub(crate) fn terminal(path: Option<&Path>) -> Terminal {
    if file(path).is_some() || !io::stdout().is_terminal() {
        return Terminal::default();
    }
    let is_unset = |name| std::env::var_os(name).is_none_or(|value| value.is_empty());
    let colour = is_unset("NO_COLOR") && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    let width = terminal_size::terminal_size().map_or(80, |(width, _)| width.0.into());
    Terminal { colour, width: Some(width) }
}

fn file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != "-")
}

fn named(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {name}: {error}"))
}
