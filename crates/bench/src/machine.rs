//! The hardware and the versions that the figures belong to.

use std::{env::consts, fs, num::NonZero, thread};

use serde::Serialize;

use crate::{BenchError, harness::Harness, job::Job};

const UNKNOWN: &str = "unknown";

#[derive(Debug, Serialize)]
pub(crate) struct Machine {
    processor: String,
    cores: usize,
    memory_bytes: Option<u64>,
    system: String,
    pub(crate) versions: Vec<Version>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Version {
    pub(crate) program: String,
    pub(crate) version: String,
}

impl Machine {
    pub(crate) fn survey(harness: &Harness) -> Result<Self, BenchError> {
        let memory = value_in("/proc/meminfo", "MemTotal", ':');
        let kibibytes = memory.and_then(|text| text.strip_suffix(" kB")?.parse::<u64>().ok());
        let name = value_in("/etc/os-release", "PRETTY_NAME", '=').unwrap_or(consts::OS.into());
        Ok(Self {
            processor: value_in("/proc/cpuinfo", "model name", ':').unwrap_or(UNKNOWN.into()),
            cores: thread::available_parallelism().map_or(1, NonZero::get),
            memory_bytes: kibibytes.map(|kibibytes| kibibytes * 1024),
            system: format!("{name}, {}", consts::ARCH),
            versions: versions(harness)?,
        })
    }

    pub(crate) fn describe(&self) -> String {
        let Self { processor, cores, system, .. } = self;
        let gigabytes = |bytes| format!("{:.0} GB", bytes as f64 / 1e9);
        let memory = self.memory_bytes.map_or(UNKNOWN.into(), gigabytes);
        format!("{processor}; cores: {cores}; memory: {memory}; {system}")
    }
}

/// The value of `key` in a file of keys and values.
fn value_in(path: &str, key: &str, separator: char) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let mut fields = text.lines().filter_map(|line| line.split_once(separator));
    let (_, value) = fields.find(|(name, _)| name.trim() == key)?;
    Some(value.trim().trim_matches('"').to_owned())
}

/// The versions of the tools and of the installed programs that the experiments use.
fn versions(harness: &Harness) -> Result<Vec<Version>, BenchError> {
    let tools = &harness.tools;
    let ask =
        |job: &Job, flag| harness.consult(&job.clone().flags(flag), 30.0).map(|run| run.stdout);
    let mut lines = ask(&tools.solve, "--version")? + &ask(&tools.solve, "--list-solvers")?;
    if let Some(qqwing) = &tools.qqwing {
        lines += &ask(qqwing, "--version")?;
    }
    let version = |program: &str| {
        let rest = lines.lines().find_map(|line| line.strip_prefix(program)?.strip_prefix(' '));
        let version = rest.and_then(|rest| rest.split_whitespace().next()).unwrap_or(UNKNOWN);
        Version { program: program.to_owned(), version: version.to_owned() }
    };
    let mut programs = vec!["sudoku-solve", "builtin"];
    for name in tools.solvers.iter().map(String::as_str).chain(["minisat", "clasp", "qqwing"]) {
        if name != "auto" && !programs.contains(&name) && !tools.missing.iter().any(|m| m == name) {
            programs.push(name);
        }
    }
    Ok(programs.into_iter().map(version).collect())
}
