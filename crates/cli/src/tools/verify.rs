//! `sudoku-verify`: do these certificates show what they claim? The judging is all in
//! `sudoku-sat-proof`; this finds the folders and prints the verdicts.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use clap::Parser;
use sudoku_engine::{
    UNFINISHED_PREFIX,
    solvers::{Checker, Judgement, Stop},
};
use sudoku_proof::{Certificate, Error, FORMULA_FILE, PROOF_FILE, PUZZLE_FILE};

use crate::{
    exit::{Exit, Failure, Tool},
    flags::{OutputFlags, seconds},
    output::Output,
    signals,
};

const AFTER_HELP: &str = "\
Examples:
  sudoku-check --minimal --proof proofs puzzles.txt && sudoku-verify proofs
  sudoku-verify --checker drat-trim proofs/0001

Exit codes, of which the worst wins in the order 2, 3, 1, 0:
  0  verified: the claim is true
  1  rejected: the folder does not show it
  2  error: bad usage, a folder without certificates, or a checker that failed
  3  unknown: time ran out";

/// Verify the certificates that sudoku-check and sudoku-generate write with --proof
#[derive(Parser, Debug)]
#[command(name = "sudoku-verify", version, after_help = AFTER_HELP)]
pub struct Verify {
    /// A certificate, or a folder with certificates anywhere below it
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,

    /// Hand each proof to this DRAT checker: a program, or a command line with {cnf} and {proof}
    #[arg(long, value_name = "PROG")]
    checker: Option<String>,

    /// Give up on each certificate after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    #[command(flatten)]
    output: OutputFlags,
}

impl Tool for Verify {
    fn run(self) -> Result<Exit, Failure> {
        let checker = self.checker.as_deref().map(Checker::resolve).transpose()?;
        let certificates = certificates(&self.folders)?;
        let interrupted = signals::stop()?;
        let mut output = Output::open(self.output.path())?;
        let mut worst = Exit::Yes;
        for folder in &certificates {
            let verdict = verify(folder, checker.as_ref(), &interrupted.with_timeout(self.timeout));
            if interrupted.is_set() {
                return Ok(worst.max(Exit::interrupted()));
            }
            let (exit, line) = report(folder, verdict);
            // The names of folders and fields come from strangers, and must not forge a line.
            writeln!(output, "{}", line.replace(char::is_control, " "))?;
            output.flush()?;
            worst = worst.max(exit);
        }
        output.commit()?;
        Ok(worst)
    }
}

fn verify(folder: &Path, checker: Option<&Checker>, stop: &Stop) -> Result<Certificate, Failure> {
    let is_stopped = &|| stop.is_set();
    let Some(checker) = checker else { return Ok(sudoku_proof::verify(folder, is_stopped)?) };
    sudoku_proof::verify_with(folder, is_stopped, |formula, proof| {
        match checker.check(formula, proof, stop)? {
            Judgement::Verified => Ok(()),
            Judgement::Unknown => Err(Error::Stopped.into()),
            Judgement::NotVerified(words) => {
                let reason =
                    format!("{PROOF_FILE}: {:?} does not say `s VERIFIED`", checker.name());
                let reason =
                    if words.is_empty() { reason } else { format!("{reason}, but: {words}") };
                Err(Error::Rejected(reason).into())
            }
        }
    })
}

/// The verdict, the claim if it is true, and after a dash the folder and any reason.
fn report(folder: &Path, verdict: Result<Certificate, Failure>) -> (Exit, String) {
    let folder = folder.display();
    let failure = match verdict {
        Ok(Certificate { claim, .. }) => {
            return (Exit::Yes, format!("verified {claim} - {folder}"));
        }
        Err(failure) => failure,
    };
    let (exit, word) = match failure.downcast_ref() {
        Some(Error::Stopped) => (Exit::Undecided, "unknown"),
        Some(_) => (Exit::No, "rejected"),
        None => (Exit::Error, "error"),
    };
    (exit, format!("{word} - {folder}: {failure}"))
}

/// The certificates in or below `folders`. A folder without any is an error, never a success.
fn certificates(folders: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut found = Vec::new();
    for folder in folders {
        let before = found.len();
        collect(folder, &mut Vec::new(), &mut found)?;
        if found.len() == before {
            let (folder, advice) = (folder.display(), "`sudoku-check --proof DIR` writes them");
            return Err(format!("there is no certificate in or below {folder}; {advice}").into());
        }
    }
    Ok(found)
}

/// A folder with any of a certificate's files counts as one, so that a damaged one is rejected and
/// not passed over. `above` has the real paths that led here, to which a link may lead back.
fn collect(
    folder: &Path,
    above: &mut Vec<PathBuf>,
    found: &mut Vec<PathBuf>,
) -> Result<(), String> {
    let unreadable =
        |error: io::Error| format!("cannot read the folder {}: {error}", folder.display());
    let real = folder.canonicalize().map_err(unreadable)?;
    if above.contains(&real) {
        return Ok(());
    }
    let entries = fs::read_dir(folder).map_err(unreadable)?;
    let names = entries.map(|entry| Ok(entry?.file_name())).collect::<Result<Vec<_>, _>>();
    let mut names = names.map_err(unreadable)?;
    if names.iter().any(|name| [PUZZLE_FILE, FORMULA_FILE, PROOF_FILE].iter().any(|it| name == it))
    {
        found.push(folder.to_owned());
    }
    names.retain(|name| !name.as_encoded_bytes().starts_with(UNFINISHED_PREFIX.as_bytes()));
    // Shorter names go first, so that 10000 follows 9999.
    names.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    above.push(real);
    for path in names.iter().map(|name| folder.join(name)).filter(|path| path.is_dir()) {
        collect(&path, above, found)?;
    }
    above.pop();
    Ok(())
}
