//! A record of what an answer took.

use serde::Serialize;

/// The trace's name for the engine's own searches.
pub(crate) const SEARCH: &str = "search";

/// What the questions to a [traced](crate::Engine::traced) engine took.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trace {
    /// Who did the last search: `search` or a solver's name; `presolve` if none was needed.
    pub solver: String,
    /// The variables of the last formula; 0 if none was needed.
    pub variables: u32,
    /// Its clauses.
    pub clauses: u64,
    /// The time in each stage, summed over all questions and threads.
    pub seconds: Seconds,
    /// Whether every "no solution" behind the answer has been proved. Left out of JSON if not.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub certified: bool,
}

/// The time in each stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Seconds {
    /// Narrowing the candidates.
    pub presolve: f64,
    /// Numbering the variables and sizing the formula.
    pub encode: f64,
    /// Searching, counting or proving. Clauses stream into the solver during this stage.
    pub solve: f64,
    /// Reading the model and verifying the solution.
    pub decode: f64,
}

#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Presolve,
    Encode,
    Solve,
    Decode,
}

impl Seconds {
    pub(crate) fn of(&mut self, stage: Stage) -> &mut f64 {
        match stage {
            Stage::Presolve => &mut self.presolve,
            Stage::Encode => &mut self.encode,
            Stage::Solve => &mut self.solve,
            Stage::Decode => &mut self.decode,
        }
    }
}
