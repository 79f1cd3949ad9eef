//! Which known solvers this machine has, and in which versions.

use std::io::Read;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use crate::Stop;
use crate::command_line::Program;
use crate::dialect::{Dialect, SOLVER, Version};
use crate::process::Process;

/// How long a solver may take to tell its version. A JVM on a busy machine needs seconds.
const VERSION_TIMEOUT: Duration = Duration::from_secs(5);
/// How much of its output is searched for the version.
const MAX_BANNER_BYTES: u64 = 16 << 10;

/// A solver that is known by name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Installed {
    /// The name that `--solver` takes.
    pub name: &'static str,
    /// Where it is; `None` if it is not on `PATH`.
    pub path: Option<PathBuf>,
    /// Its version, if that can be found out.
    pub version: Option<String>,
}

/// Every external solver that is known by name, missing ones included.
pub fn installed() -> Vec<Installed> {
    thread::scope(|scope| {
        let probes: Vec<_> =
            SOLVER.known.iter().map(|dialect| scope.spawn(|| probe(dialect))).collect();
        probes.into_iter().filter_map(|probe| probe.join().ok()).collect()
    })
}

fn probe(dialect: &Dialect) -> Installed {
    let program = Program::find(dialect.name);
    let version = program.as_ref().and_then(|program| version(program, dialect));
    Installed { name: dialect.name, path: program.map(|program| program.path), version }
}

fn version(program: &Program, dialect: &Dialect) -> Option<String> {
    let (command, args, marker): (_, &[&str], _) = match dialect.version {
        Version::Flag(marker) => (program.command(), &["--version"], marker),
        Version::Banner(marker) => (program.command(), &[], marker),
        Version::Package
            if program.path.parent()?.canonicalize().ok()?.as_os_str() == "/usr/bin" =>
        {
            let args = &["--show", "--showformat=${source:Upstream-Version}", dialect.name];
            return banner(Command::new("dpkg-query"), args).filter(|version| !version.is_empty());
        }
        Version::Package => return None,
    };
    let banner = banner(command, args)?;
    let mut words = banner.split_once(marker)?.1.split_whitespace();
    words.find(|word| word.contains(|letter: char| letter.is_ascii_digit())).map(String::from)
}

/// The beginning of what `command` prints.
fn banner(mut command: Command, args: &[&str]) -> Option<String> {
    command.args(args).stdin(Stdio::null());
    let stop = Stop::never().with_timeout(Some(VERSION_TIMEOUT));
    let process = Process::spawn(command, Duration::ZERO, &stop).ok()?;
    let mut bytes = Vec::new();
    process.take(MAX_BANNER_BYTES).read_to_end(&mut bytes).ok()?;
    Some(String::from_utf8_lossy(&bytes).into_owned())
}
