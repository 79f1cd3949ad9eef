//! Finds the programs to time.

use std::{
    env,
    path::{Path, PathBuf},
};

use crate::{BenchError, Settings, job::Job};

/// The flags of the baseline: the method of the textbooks, through the same tools.
pub(crate) const TEXTBOOK: &str =
    "--encoding extended --amo pairwise --presolve none --solver minisat -j 1";

/// The values of `--encoding`, with the default first.
pub(crate) const ENCODINGS: [&str; 4] = ["extended", "efficient", "minimal", "coverage"];

pub(crate) struct Tools {
    pub(crate) solve: Job,
    pub(crate) check: Job,
    pub(crate) convert: Option<Job>,
    pub(crate) count: Job,
    pub(crate) encode: Job,
    pub(crate) explain: Option<Job>,
    pub(crate) generate: Job,
    /// Builds from before there were certificates have none.
    pub(crate) verify: Option<Job>,
    pub(crate) audit: Option<Job>,
    pub(crate) python: Option<Job>,
    pub(crate) qqwing: Option<Job>,
    pub(crate) clasp: Option<Job>,
    pub(crate) has_textbook: bool,
    /// The solvers to compare; the embedded one if none of those asked for is installed.
    pub(crate) solvers: Vec<String>,
    /// What would have been used if it were installed.
    pub(crate) missing: Vec<String>,
}

impl Tools {
    pub(crate) fn find(settings: &Settings) -> Result<Self, BenchError> {
        let tool = |name| find_tool(name, settings.tools.as_deref()).map(|path| Job::new(&path));
        let other = |name| which::which(name).ok().map(|path| Job::new(&path));
        let is_installed = |name| matches!(name, "auto" | "builtin") || other(name).is_some();

        let (mut solvers, mut missing): (Vec<_>, Vec<_>) =
            settings.solvers().into_iter().partition(|name| is_installed(name));
        if solvers.is_empty() {
            solvers.push("builtin");
        }
        for name in ["minisat", "qqwing", "clasp"] {
            if !is_installed(name) && !missing.contains(&name) {
                missing.push(name);
            }
        }
        let verify = tool("sudoku-verify").ok().map(|verify| verify.answering_with(&[0, 1]));
        missing.extend(verify.is_none().then_some("sudoku-verify"));
        let audit = tool("sudoku-audit").ok().map(|audit| audit.answering_with(&[0, 1]));
        missing.extend(audit.is_none().then_some("sudoku-audit"));
        Ok(Self {
            solve: tool("sudoku-solve")?.answering_with(&[0, 1]),
            check: tool("sudoku-check")?.answering_with(&[0, 1]),
            convert: tool("sudoku-convert").ok(),
            count: tool("sudoku-count")?,
            encode: tool("sudoku-encode")?,
            explain: tool("sudoku-explain").ok(),
            generate: tool("sudoku-generate")?,
            verify,
            audit,
            python: other("python3"),
            qqwing: other("qqwing"),
            clasp: other("clasp").map(|clasp| clasp.answering_with(&[20, 30])),
            has_textbook: is_installed("minisat"),
            solvers: solvers.into_iter().map(String::from).collect(),
            missing: missing.into_iter().map(String::from).collect(),
        })
    }
}

fn find_tool(name: &'static str, folder: Option<&Path>) -> Result<PathBuf, BenchError> {
    let within = |folder: &Path| which::which(std::path::absolute(folder.join(name)).ok()?).ok();
    let beside_us = || within(env::current_exe().ok()?.parent()?);
    let (found, place) = match folder {
        Some(folder) => (within(folder), format!("in {}", folder.display())),
        None => (
            beside_us().or_else(|| which::which(name).ok()),
            "beside this program or on PATH".to_owned(),
        ),
    };
    found.ok_or(BenchError::MissingTool { name, place })
}
