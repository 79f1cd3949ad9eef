//! A folder that appears whole or not at all: it is filled under a hidden name, and then renamed.

use std::{
    fs::{self, File, Permissions},
    io::{self, BufWriter},
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
};

use sudoku_dimacs::{Cnf, write_cnf};
use sudoku_solvers::{Stop, Until};
use tempfile::TempDir;

use crate::{Error, Undecided};

/// How the name of a folder starts that is still being written, or whose writer was killed.
pub const UNFINISHED_PREFIX: &str = ".unfinished-";

pub(super) struct Staging {
    folder: TempDir,
    target: PathBuf,
}

impl Staging {
    pub(super) fn new(target: &Path) -> Result<Self, Error> {
        let mut builder = tempfile::Builder::new();
        builder.prefix(UNFINISHED_PREFIX).permissions(Permissions::from_mode(0o777));
        let folder = builder.tempdir_in(target.parent().unwrap_or(target));
        let folder = folder.map_err(|error| Error::io("write", target, error))?;
        Ok(Self { folder, target: target.to_owned() })
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(super) fn write(
        &self,
        name: &str,
        write: impl FnOnce(BufWriter<File>) -> io::Result<()>,
    ) -> Result<(), Error> {
        let written = File::create(self.path(name)).map(BufWriter::new).and_then(write);
        written.map_err(|error| Error::io("write", &self.target.join(name), error))
    }

    pub(super) fn write_formula(
        &self,
        name: &str,
        cnf: &dyn Cnf,
        stop: &Stop,
    ) -> Result<(), Error> {
        self.write(name, |file| write_cnf(cnf, &[], false, &mut Until(stop, file)))
            .map_err(|error| if stop.is_set() { Undecided::Stopped.into() } else { error })
    }

    /// Renaming fails rather than replace a folder that has anything in it.
    pub(super) fn commit(self) -> Result<(), Error> {
        fs::rename(&self.folder, &self.target)
            .map_err(|error| Error::io("write", &self.target, error))?;
        let _ = self.folder.keep();
        Ok(())
    }
}
