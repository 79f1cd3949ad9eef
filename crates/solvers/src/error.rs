//! Why a solver, a model counter or a proof checker gave no answer.

use std::io;

use crate::dialect::SOLVER;

/// A program that cannot be run, or that failed or lied. Giving up is not an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolverError {
    /// The program does not exist.
    #[error(
        "{role} {name:?} is not {}; installed: {}; or leave out --{role}",
        if .name.contains('/') { "an executable file" } else { "on PATH" },
        if .installed.is_empty() { "none".to_owned() } else { .installed.join(", ") }
    )]
    Missing {
        /// `solver`, `counter` or `checker`.
        role: &'static str,
        /// The program as it was named.
        name: String,
        /// The known programs that are on `PATH`.
        installed: Vec<&'static str>,
    },
    /// What was asked for makes no sense.
    #[error("cannot use {spec:?}: {cause}")]
    BadSpec {
        /// The name or command line.
        spec: String,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// The system refused a file or a process.
    #[error("cannot {action}: {error}")]
    Io {
        /// What was tried.
        action: String,
        /// The refusal.
        error: io::Error,
    },
    /// The program crashed, said nothing, contradicted itself or gave a bad model.
    #[error("{role} {name:?} failed: {cause}{}", indented(.last_words))]
    Failed {
        /// `solver`, `counter` or `checker`.
        role: &'static str,
        /// Its name or command line.
        name: String,
        /// What it did.
        cause: String,
        /// The end of its stderr or, if that is empty, of its stdout.
        last_words: String,
    },
    /// A proof was asked of a solver that is not known to write any.
    #[error(
        "solver {name:?} cannot write proofs; these can: builtin, {}, and any command line with \
         {{proof}} in place of a DRAT file",
        .able.join(", ")
    )]
    NoProofs {
        /// Its name or command line.
        name: String,
        /// The known programs that write proofs.
        able: Vec<&'static str>,
    },
    /// Every solver of a race failed.
    #[error("every solver of the race failed:{}", .0.iter().map(|error| indented(&error.to_string())).collect::<String>())]
    AllFailed(Vec<SolverError>),
}

impl SolverError {
    pub(crate) fn io(action: impl Into<String>, error: io::Error) -> Self {
        Self::Io { action: action.into(), error }
    }

    pub(crate) fn no_proofs(name: &str) -> Self {
        let able = SOLVER.known.iter().filter(|dialect| !dialect.proof.is_empty());
        Self::NoProofs { name: name.to_owned(), able: able.map(|dialect| dialect.name).collect() }
    }
}

fn indented(text: &str) -> String {
    text.lines().flat_map(|line| ["\n  ", line]).collect()
}
