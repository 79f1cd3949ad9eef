//! Saves formulas and what solvers made of them. No run overwrites another's files, even from
//! another thread or process.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use sudoku_dimacs::{Answer, Cnf, write_answer, write_cnf};

use crate::stop::Until;
use crate::{SolverError, Stop};

/// A folder for the runs of one solver.
#[derive(Debug)]
pub(crate) struct Keep {
    folder: PathBuf,
    label: String,
    next: AtomicU64,
}

/// The files of one run, which differ in their extension.
pub(crate) struct Record(PathBuf);

impl Keep {
    /// Creates `folder` now, so that a bad one is reported before any work.
    pub(crate) fn open(folder: Option<&Path>, label: &str) -> Result<Option<Self>, SolverError> {
        let open = |folder: &Path| {
            let folder = fs::create_dir_all(folder).and_then(|()| path::absolute(folder)).map_err(
                |error| SolverError::io(format!("keep files in {}", folder.display()), error),
            )?;
            let label = label.replace(|letter: char| !letter.is_ascii_alphanumeric(), "-");
            Ok(Self { folder, label, next: AtomicU64::new(1) })
        };
        folder.map(open).transpose()
    }

    /// Starts a record with its formula. Leaves nothing if stopped on the way.
    pub(crate) fn save(
        &self,
        cnf: &dyn Cnf,
        preamble: &[String],
        stop: &Stop,
    ) -> Result<Option<Record>, SolverError> {
        let (record, file) = self.claim()?;
        let preamble = [&cnf.legend(), preamble].concat();
        let Err(error) = write_cnf(cnf, &preamble, false, &mut Until(stop, file)) else {
            return Ok(Some(record));
        };
        // Half a formula would mislead. If removing it fails too, the first error is reported.
        let _ = fs::remove_file(record.path("cnf"));
        if stop.is_set() { Ok(None) } else { Err(record.failure("cnf", error)) }
    }

    /// Takes the first free number by creating its formula's file.
    fn claim(&self) -> Result<(Record, File), SolverError> {
        loop {
            let number = self.next.fetch_add(1, Ordering::Relaxed);
            let record = Record(self.folder.join(format!("{number:04}-{}", self.label)));
            match File::create_new(record.path("cnf")) {
                Ok(file) => return Ok((record, file)),
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(error) => return Err(record.failure("cnf", error)),
            }
        }
    }
}

impl Record {
    pub(crate) fn path(&self, extension: &str) -> PathBuf {
        self.0.with_extension(extension)
    }

    pub(crate) fn create(&self, extension: &str) -> Result<File, SolverError> {
        File::create(self.path(extension)).map_err(|error| self.failure(extension, error))
    }

    pub(crate) fn save_answer(&self, answer: &Answer) -> Result<(), SolverError> {
        write_answer(answer, &[], &mut self.create("out")?)
            .map_err(|error| self.failure("out", error))
    }

    fn failure(&self, extension: &str, error: io::Error) -> SolverError {
        SolverError::io(format!("write {}", self.path(extension).display()), error)
    }
}
