//! `--certify` and `--proof DIR`: where each puzzle's certificate goes.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use sudoku_engine::{Certification, Engine, Error, Finish, Generated, Puzzle, Verdict};

use crate::exit::{Failure, say};

/// Proves verdicts, and with a folder keeps the certificates.
pub(crate) struct Certifier {
    folder: Option<PathBuf>,
    first_number: u64,
}

impl Certifier {
    /// Refuses a solver without proofs, and a bad folder, before any work. Certificates that the
    /// folder has already are kept, and the numbers go on after them.
    pub(crate) fn new(engine: &Engine, folder: Option<&Path>) -> Result<Self, Failure> {
        engine.can_certify()?;
        let Some(folder) = folder else { return Ok(Self { folder: None, first_number: 1 }) };
        let last = fs::create_dir_all(folder)
            .and_then(|()| tempfile::tempfile_in(folder))
            .and_then(|_is_writable| last_number(folder))
            .map_err(|error| format!("cannot write proofs in {}: {error}", folder.display()))?;
        let first_number = u64::from(last) + 1;
        if last > 0 {
            say(format!(
                "{} has certificates already; the new ones start at {first_number:04}",
                folder.display()
            ));
        }
        Ok(Self { folder: Some(folder.to_owned()), first_number })
    }

    /// Proves the verdict of the puzzle at `place` in this run, counted from 0.
    pub(crate) fn certify<'a>(
        &self,
        engine: &'a Engine,
        place: u64,
        puzzle: &Puzzle,
        verdict: &Verdict,
    ) -> Result<Certification<'a>, Error> {
        let name = format!("{:04}", self.first_number + place);
        engine.certify(puzzle, verdict, self.folder.as_ref().map(|it| it.join(name)).as_deref())
    }

    /// Proves a new puzzle unique. Its certificate also claims minimality where that holds.
    pub(crate) fn generated(
        &self,
        engine: &Engine,
        place: u64,
        made: &Generated,
    ) -> Result<(), Error> {
        let verdict = Verdict::Unique(made.solution.clone());
        let mut certification = self.certify(engine, place, &made.puzzle, &verdict)?;
        let has_use_for_witnesses = made.finish == Finish::Maximal && self.folder.is_some();
        // The second says that more clues could go, which is a claim that needs a proof.
        if has_use_for_witnesses || made.finish == Finish::MaximalForGrade {
            match certification.redundant_clues() {
                Err(Error::Undecided(why)) => {
                    say(format!("puzzle {}: only its uniqueness is certified: {why}", place + 1));
                }
                tested => drop(tested?),
            }
        }
        certification.finish().map(drop)
    }
}

/// The highest number that names anything in `folder`, or 0.
fn last_number(folder: &Path) -> io::Result<u32> {
    fs::read_dir(folder)?.try_fold(0, |last, entry| {
        let number = entry?.file_name().to_str().and_then(|name| name.parse().ok());
        Ok(last.max(number.unwrap_or(0)))
    })
}
