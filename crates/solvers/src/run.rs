//! Runs a program on a formula, for solvers, counters and proof checkers alike. No temporary file
//! outlives a run.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Stdio};
use std::thread;
use std::time::Duration;

use sudoku_dimacs::{Cnf, write_cnf};
use tempfile::TempDir;

use crate::command_line::{CNF, CommandLine, OUT, Paths};
use crate::dialect::Role;
use crate::keep::{Keep, Record};
use crate::process::{Ending, Feed, Process};
use crate::stop::Until;
use crate::{SolverError, Stop};

/// Time for an unknown program, which may be a wrapper with work elsewhere, to act on SIGTERM.
const GRACE: Duration = Duration::from_millis(250);

/// A program that is ready to be run on any number of formulas.
#[derive(Debug)]
pub(crate) struct Runner {
    pub(crate) name: String,
    pub(crate) line: CommandLine,
    role: &'static str,
    keep: Option<Keep>,
}

/// What came of a run that was not stopped.
pub(crate) struct Report<T> {
    pub(crate) stdout: T,
    /// From `{out}`, if the program wrote anything there.
    pub(crate) result_file: Option<T>,
    /// Whether the program quit with much of the formula still to be piped to it.
    pub(crate) left_input: bool,
    pub(crate) ending: Ending,
}

impl Runner {
    pub(crate) fn resolve(
        spec: &str,
        role: &Role,
        keep: Option<&Path>,
    ) -> Result<Self, SolverError> {
        let line = CommandLine::parse(spec, role)?;
        let keep = Keep::open(keep, line.program.file_name())?;
        Ok(Self { name: spec.to_owned(), line, role: role.name, keep })
    }

    /// Runs the program and passes what it writes through `read`. `None` means stopped.
    pub(crate) fn run<T>(
        &self,
        cnf: &dyn Cnf,
        preamble: &[String],
        stop: &Stop,
        read: impl Fn(&mut dyn BufRead) -> T,
    ) -> Result<Option<Report<T>>, SolverError> {
        self.run_job(Job { cnf, preamble, proof: None, stop }, read)
    }

    /// The same for a program that writes or reads the file `proof`.
    pub(crate) fn run_with_proof<T>(
        &self,
        cnf: &dyn Cnf,
        proof: &Path,
        stop: &Stop,
        read: impl Fn(&mut dyn BufRead) -> T,
    ) -> Result<Option<Report<T>>, SolverError> {
        // A relative path could be taken for a flag.
        let proof = std::path::absolute(proof)
            .map_err(|error| SolverError::io(format!("find {}", proof.display()), error))?;
        self.run_job(Job { cnf, preamble: &[], proof: Some(&proof), stop }, read)
    }

    fn run_job<T>(
        &self,
        job: Job<'_>,
        read: impl Fn(&mut dyn BufRead) -> T,
    ) -> Result<Option<Report<T>>, SolverError> {
        let report = self.prepare(&job).and_then(|files| match files {
            Some(files) => self.execute(&job, &files, read).map(Some),
            None => Ok(None),
        });
        match report {
            // A stop cuts the formula short, so the program may have answered for only a part of it.
            Err(_) | Ok(Some(Report { left_input: true, .. })) if job.stop.is_set() => Ok(None),
            report => report,
        }
    }

    /// Whether the program may end like this after giving up.
    pub(crate) fn gives_up_with(&self, status: ExitStatus) -> bool {
        let codes = self.line.dialect.map_or(&[][..], |dialect| dialect.gives_up_with);
        status.code().is_some_and(|code| code == 0 || codes.contains(&code))
    }

    pub(crate) fn failure(&self, cause: String, ending: Ending) -> SolverError {
        let cause = match ending.status.code() {
            Some(code) => format!("{cause} (exit code {code})"),
            None => format!("it crashed, {}", ending.status),
        };
        SolverError::Failed {
            role: self.role,
            name: self.name.clone(),
            cause,
            last_words: ending.last_words,
        }
    }

    fn prepare(&self, job: &Job<'_>) -> Result<Option<Files>, SolverError> {
        if job.stop.is_set() {
            return Ok(None);
        }
        if let Some(keep) = &self.keep {
            return Ok(keep.save(job.cnf, job.preamble, job.stop)?.map(Files::kept));
        }
        Files::temporary(&self.line, job).map(Some).map_err(|error| {
            let folder = std::env::temp_dir();
            SolverError::io(
                format!("write to {} (set TMPDIR to use another folder)", folder.display()),
                error,
            )
        })
    }

    fn execute<T>(
        &self,
        job: &Job<'_>,
        files: &Files,
        read: impl Fn(&mut dyn BufRead) -> T,
    ) -> Result<Report<T>, SolverError> {
        let failed = |error| SolverError::io(format!("run {} {:?}", self.role, self.name), error);
        let gone = job.stop.child();
        let (feed, stdin) = files.stdin(&gone).map_err(failed)?;
        let mut process = self.spawn(job, files, stdin).map_err(failed)?;
        if let Some(record) = &files.record {
            process.copy_to(record.create("out")?, record.create("err")?);
        }
        let (stdout, ending, left_input) = thread::scope(|scope| {
            let feeder =
                feed.map(|feed| thread::Builder::new().spawn_scoped(scope, || job.write(feed)));
            let feeder = feeder.transpose()?;
            let stdout = read(&mut BufReader::with_capacity(64 << 10, &mut process));
            let ending = process.finish();
            gone.cancel();
            let left_input = feeder.is_some_and(|feeder| !matches!(feeder.join(), Ok(Ok(()))));
            Ok((stdout, ending?, left_input))
        })
        .map_err(failed)?;
        let result_file =
            files.result().map_err(failed)?.map(|file| read(&mut BufReader::new(file)));
        Ok(Report { stdout, result_file, left_input, ending })
    }

    fn spawn<'a>(&self, job: &Job<'a>, files: &Files, stdin: Stdio) -> io::Result<Process<'a>> {
        let path = |path: &Option<PathBuf>| path.clone().unwrap_or_default();
        let paths = Paths { cnf: &path(&files.cnf), out: &path(&files.out), proof: job.proof };
        let mut command = self.line.command(&paths);
        command.stdin(stdin);
        let grace = if self.line.dialect.is_some() { Duration::ZERO } else { GRACE };
        Process::spawn(command, grace, job.stop)
    }
}

/// The formula of one run.
struct Job<'a> {
    cnf: &'a dyn Cnf,
    preamble: &'a [String],
    proof: Option<&'a Path>,
    stop: &'a Stop,
}

impl Job<'_> {
    fn write(&self, out: impl io::Write) -> io::Result<()> {
        write_cnf(self.cnf, self.preamble, false, &mut Until(self.stop, out))
    }
}

/// The files of one run. Without `cnf`, the formula is piped as it is made.
#[derive(Default)]
struct Files {
    cnf: Option<PathBuf>,
    out: Option<PathBuf>,
    record: Option<Record>,
    _folder: Option<TempDir>,
}

impl Files {
    fn kept(record: Record) -> Self {
        let (cnf, out) = (record.path("cnf"), record.path("result"));
        // What an earlier run left under this name must not pass for this run's answer.
        let _ = fs::remove_file(&out);
        Self { cnf: Some(cnf), out: Some(out), record: Some(record), _folder: None }
    }

    fn temporary(line: &CommandLine, job: &Job<'_>) -> io::Result<Self> {
        let mentions = |placeholder| line.mentions(placeholder, job.proof.is_some());
        if !mentions(CNF) && !mentions(OUT) {
            return Ok(Self::default());
        }
        let folder = TempDir::with_prefix("sudoku-sat-")?;
        let cnf = mentions(CNF).then(|| folder.path().join("formula.cnf"));
        if let Some(path) = &cnf {
            job.write(File::create(path)?)?;
        }
        Ok(Self {
            cnf,
            out: Some(folder.path().join("result")),
            record: None,
            _folder: Some(folder),
        })
    }

    /// The formula is on stdin either way, since an unknown program may look for it there.
    fn stdin(&self, gone: &Stop) -> io::Result<(Option<Feed>, Stdio)> {
        match &self.cnf {
            Some(path) => Ok((None, File::open(path)?.into())),
            None => Feed::new(gone.clone()).map(|(feed, end)| (Some(feed), end.into())),
        }
    }

    fn result(&self) -> io::Result<Option<File>> {
        let is_written =
            |path: &&PathBuf| path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0);
        self.out.as_ref().filter(is_written).map(File::open).transpose()
    }
}
