//! Embedded CaDiCaL as a [`Solver`], so that nothing has to be installed.

use std::path::Path;

use sudoku_dimacs::{Answer, Cnf};

use crate::keep::Keep;
use crate::packed::Packed;
use crate::proof_file::RawProof;
use crate::solver::verified;
use crate::{Config, Outcome, Session, Solver, SolverError, Stop, tracing};

/// A fresh embedded CaDiCaL for each formula.
#[derive(Debug)]
pub struct Builtin {
    config: Config,
    name: String,
    keep: Option<Keep>,
}

impl Builtin {
    /// The version of the embedded CaDiCaL.
    pub fn version() -> String {
        let cadical: cadical::Solver = cadical::Solver::new();
        cadical.signature().trim_start_matches("cadical-").to_owned()
    }

    /// CaDiCaL with these options.
    pub fn new(config: Config) -> Self {
        let name = match config {
            Config::Default => "builtin".to_owned(),
            _ => format!("builtin:{config}"),
        };
        Self { config, name, keep: None }
    }

    /// Saves each formula and its answer in the folder `keep`, if there is one.
    pub fn keeping(self, keep: Option<&Path>) -> Result<Self, SolverError> {
        Ok(Self { keep: Keep::open(keep, &self.name)?, ..self })
    }

    /// Has `search` decide `cnf`, or its `packed` form if there is one. Keeps and checks the answer.
    fn decide(
        &self,
        cnf: &dyn Cnf,
        packed: Option<&Packed<'_>>,
        stop: &Stop,
        search: impl FnOnce(&dyn Cnf) -> Result<Answer, SolverError>,
    ) -> Result<Outcome, SolverError> {
        let record = match &self.keep {
            Some(keep) => keep.save(cnf, &[], stop)?,
            None => None,
        };
        let answer = match packed {
            Some(packed) => packed.unpack(search(packed)?),
            None => search(cnf)?,
        };
        if let Some(record) = record {
            record.save_answer(&answer)?;
        }
        let answer = verified(answer, cnf).map_err(|fault| SolverError::Failed {
            role: "solver",
            name: self.name.clone(),
            cause: fault.to_string(),
            last_words: String::new(),
        })?;
        Ok(self.outcome(answer))
    }

    fn outcome(&self, answer: Answer) -> Outcome {
        Outcome { answer, solver: self.name.clone() }
    }
}

impl Default for Builtin {
    fn default() -> Self {
        Self::new(Config::Default)
    }
}

impl Solver for Builtin {
    fn name(&self) -> &str {
        &self.name
    }

    fn solve(&self, cnf: &dyn Cnf, stop: &Stop) -> Result<Outcome, SolverError> {
        let Ok(packed) = Packed::if_it_pays(cnf, stop) else {
            return Ok(self.outcome(Answer::Unknown));
        };
        self.decide(cnf, packed.as_ref(), stop, |cnf| {
            let mut session = Session::with_config(self.config);
            Ok(session.load(cnf, stop).map_or(Answer::Unknown, |()| session.solve(&[], stop)))
        })
    }

    fn can_prove(&self) -> Result<(), SolverError> {
        Ok(())
    }

    fn prove(&self, cnf: &dyn Cnf, proof: &Path, stop: &Stop) -> Result<Outcome, SolverError> {
        let Ok(packed) = Packed::if_it_pays(cnf, stop) else {
            return Ok(self.outcome(Answer::Unknown));
        };
        let raw = RawProof::next_to(proof)?;
        let outcome = self.decide(cnf, packed.as_ref(), stop, |cnf| {
            tracing::solve(cnf, self.config, &raw.path(), stop).map_err(|error| raw.failure(error))
        })?;
        let unpack = |lit| packed.as_ref().map_or(lit, |packed| packed.unpack_lit(lit));
        raw.deliver(outcome, cnf, &unpack, stop)
    }
}
