//! Backs every "no solution" behind an answer with a checked proof.
//!
//! Presolve and the searches find the answer as they always do, and none of them is believed. What
//! they claim is stated anew in the reference encoding of `sudoku-sat-proof`; a SAT solver refutes
//! that formula, and its DRAT proof is checked.

mod enumerate;
mod refute;
mod staging;

use std::path::Path;

use sudoku_proof::{Certificate, Claim, FORMULA_FILE, PROOF_FILE, PUZZLE_FILE};
use sudoku_puzzle::{Clue, Puzzle, Solution};

use crate::{Conflict, Engine, Error, Explanation, Verdict, query::Query};
pub use refute::solve_with_proof;
use staging::Staging;
#[doc(hidden)]
pub use staging::UNFINISHED_PREFIX;

/// A verdict that has been proved, and about which more can be asked. It leaves no files unless it
/// is [finished](Self::finish).
#[must_use = "the certificate is saved only by `finish`"]
pub struct Certification<'a> {
    engine: &'a Engine,
    certificate: Certificate,
    staging: Option<Staging>,
}

impl Engine {
    /// Fails if the engine's solver cannot write proofs.
    pub fn can_certify(&self) -> Result<(), Error> {
        Ok(self.prover().can_prove()?)
    }

    /// Like [`Engine::solve`], but `None` has been proved.
    pub fn solve_certified(&self, puzzle: &Puzzle) -> Result<Option<Solution>, Error> {
        let engine = &*self.for_call();
        let solution = engine.solve(puzzle)?;
        if solution.is_none() {
            engine.refute(puzzle, Vec::new())?;
        }
        engine.record(|trace| trace.certified = true);
        Ok(solution)
    }

    /// Proves `verdict`, or fails if it is not the puzzle's. If `folder` is given, which must not
    /// exist yet, it will hold the certificate.
    ///
    /// ```
    /// use sudoku_engine::{Engine, proof, read};
    ///
    /// let (engine, puzzle) = (Engine::default(), read("1.....2..3.....4")?);
    /// let scratch = tempfile::tempdir()?;
    /// let folder = scratch.path().join("certificate");
    /// let mut certification = engine.certify(&puzzle, &engine.check(&puzzle)?, Some(&folder))?;
    /// assert!(certification.redundant_clues()?.is_empty());
    /// certification.finish()?;
    /// assert_eq!(proof::verify(&folder, &|| false)?.claim.to_string(), "unique minimal");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn certify(
        &self,
        puzzle: &Puzzle,
        verdict: &Verdict,
        folder: Option<&Path>,
    ) -> Result<Certification<'_>, Error> {
        let engine = &*self.for_call();
        let own =
            |solution: &Solution| Solution::verify(puzzle, solution.as_puzzle().cells().to_vec());
        let claim = match verdict {
            Verdict::None => Claim::None,
            Verdict::Unique(only) => Claim::Unique(own(only)?),
            Verdict::Multiple(first, second) if first == second => {
                return Err(Error::Unproved("the two solutions are the same".to_owned()));
            }
            Verdict::Multiple(first, second) => Claim::Multiple(own(first)?, own(second)?),
        };
        let certificate = Certificate { puzzle: puzzle.clone(), claim };
        let staging = folder.map(Staging::new).transpose()?;
        if let Some(formula) = certificate.formula(&|| engine.stop.is_set())? {
            engine.refute_formula(&formula, staging.as_ref().map(|it| it.path(PROOF_FILE)))?;
            if let Some(staging) = &staging {
                staging.write_formula(FORMULA_FILE, &formula, &engine.stop)?;
            }
        }
        Ok(Certification { engine: self, certificate, staging })
    }
}

impl Certification<'_> {
    /// `explanation`, once what it names has been proved to conflict. If time runs out over that, it
    /// is all the clues and markings instead, whose conflict has been proved already.
    pub fn confirm(&self, explanation: Explanation) -> Result<Explanation, Error> {
        let puzzle = &self.certificate.puzzle;
        let Some(conflict) = explanation.conflict() else { return Ok(explanation) };
        match self.engine.for_call().refute(&conflict.puzzle(puzzle.board()), Vec::new()) {
            Err(Error::Undecided(_)) => Ok(Conflict::all_of(puzzle).into()),
            proved => proved.map(|()| explanation),
        }
    }

    /// Like [`Engine::redundant_markings`], but each of them has been proved redundant.
    ///
    /// # Panics
    /// If the verdict is not [`Verdict::Unique`].
    pub fn redundant_markings(&self) -> Result<Vec<usize>, Error> {
        let (engine, Certificate { puzzle, claim }) = (&*self.engine.for_call(), &self.certificate);
        let (Claim::Unique(solution) | Claim::Minimal(solution, _)) = claim else {
            panic!("only a unique puzzle has redundant markings");
        };
        engine.markings_to_spare(puzzle, solution, |query| {
            engine.refute(query.puzzle, query.forbidden.to_vec())
        })
    }

    /// Like [`Engine::redundant_clues`], but each of them has been proved redundant. If there is
    /// none, the certificate gains a witness for each clue, and claims minimality.
    ///
    /// # Panics
    /// If the verdict is not [`Verdict::Unique`].
    pub fn redundant_clues(&mut self) -> Result<Vec<Clue>, Error> {
        let (engine, Certificate { puzzle, claim }) = (&*self.engine.for_call(), &self.certificate);
        let (Claim::Unique(solution) | Claim::Minimal(solution, _)) = claim else {
            panic!("only a unique puzzle has redundant clues");
        };
        let witness = |&clue: &Clue| {
            let (rest, forbidden) = (puzzle.without(&[clue]), vec![vec![clue]]);
            let query = Query { forbidden: &forbidden, near: Some(solution), ..Query::new(&rest) };
            match engine.find(query)? {
                None => engine.refute(&rest, forbidden).map(|()| None),
                witness => Ok(witness),
            }
        };
        let clues: Vec<Clue> = puzzle.clues().collect();
        let witnesses = engine.cores.map(&clues, witness, Result::is_err);
        let witnesses: Vec<Option<Solution>> = witnesses.into_iter().collect::<Result<_, _>>()?;
        let redundant = clues.iter().zip(&witnesses).filter(|(_, witness)| witness.is_none());
        let redundant = redundant.map(|(&clue, _)| clue).collect();
        if let Some(witnesses) = witnesses.into_iter().collect() {
            self.certificate.claim = Claim::Minimal(solution.clone(), witnesses);
        }
        Ok(redundant)
    }

    /// Puts the certificate's folder in its place, if one was asked for.
    pub fn finish(self) -> Result<Certificate, Error> {
        if let Some(staging) = self.staging {
            staging.write(PUZZLE_FILE, |file| self.certificate.write(file))?;
            staging.commit()?;
        }
        self.engine.record(|trace| trace.certified = true);
        Ok(self.certificate)
    }
}
