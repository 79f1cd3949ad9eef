//! Turns a name or a command line into a program and its arguments. No shell is involved.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::SolverError;
use crate::dialect::{Dialect, Role};

pub(crate) const CNF: &str = "{cnf}";
pub(crate) const OUT: &str = "{out}";
pub(crate) const PROOF: &str = "{proof}";

/// A program that exists, with arguments that may hold `{cnf}`, `{out}` and `{proof}`.
#[derive(Debug)]
pub(crate) struct CommandLine {
    pub(crate) program: Program,
    pub(crate) dialect: Option<&'static Dialect>,
    /// Whether the user gave arguments.
    pub(crate) customised: bool,
    args: Vec<String>,
    /// What is added to `args` in a run that has a proof.
    proof_args: Vec<String>,
}

/// What the placeholders stand for in one run.
pub(crate) struct Paths<'a> {
    pub(crate) cnf: &'a Path,
    pub(crate) out: &'a Path,
    pub(crate) proof: Option<&'a Path>,
}

impl CommandLine {
    pub(crate) fn parse(spec: &str, role: &Role) -> Result<Self, SolverError> {
        let (name, given) = split(spec)?;
        let program = Program::find(&name).ok_or_else(|| SolverError::Missing {
            role: role.name,
            name: name.clone(),
            installed: role.on_path(),
        })?;
        if program.is_jar && which::which("java").is_err() {
            let cause = "it is a jar, and java is not on PATH; install a Java runtime";
            return Err(SolverError::BadSpec { spec: name, cause });
        }
        let dialect = role.dialect(program.file_name());
        let customised = !given.is_empty();
        let args = match dialect {
            Some(dialect) => in_dialect(given, dialect),
            None if customised => given,
            // The competitions pass the formula's file as the one argument.
            None => vec![CNF.to_owned()],
        };
        let line = Self { program, dialect, customised, args, proof_args: Vec::new() };
        Ok(line.passing_proof_with(dialect.map_or(&[], |dialect| dialect.proof)))
    }

    /// Has `args` name the proof's file, unless the user has placed `{proof}`.
    pub(crate) fn passing_proof_with(self, args: &[&str]) -> Self {
        if mentions(&self.args, PROOF) {
            return self;
        }
        let lacking = args.iter().filter(|&&arg| arg != CNF || !mentions(&self.args, CNF));
        Self { proof_args: lacking.map(|&arg| arg.to_owned()).collect(), ..self }
    }

    /// Whether `placeholder` is among the arguments of a run with or without a proof.
    pub(crate) fn mentions(&self, placeholder: &str, with_proof: bool) -> bool {
        self.args(with_proof).any(|arg| arg.contains(placeholder))
    }

    /// The command, with `paths` in place of the placeholders.
    pub(crate) fn command(&self, paths: &Paths<'_>) -> Command {
        let proof = paths.proof.unwrap_or(Path::new("/dev/null"));
        let fillings = [(CNF, paths.cnf), (OUT, paths.out), (PROOF, proof)];
        let mut command = self.program.command();
        command.args(self.args(paths.proof.is_some()).map(|arg| fill(arg, &fillings)));
        command
    }

    fn args(&self, with_proof: bool) -> impl Iterator<Item = &String> {
        self.args.iter().chain(self.proof_args.iter().filter(move |_| with_proof))
    }
}

/// Replaces the placeholders in `text`, but none that a path happens to contain.
fn fill(text: &str, fillings: &[(&str, &Path)]) -> OsString {
    let [(placeholder, path), others @ ..] = fillings else { return text.into() };
    let parts: Vec<_> = text.split(placeholder).map(|part| fill(part, others)).collect();
    parts.join(path.as_os_str())
}

/// The program's name and its arguments. A path with spaces needs no quotes if it stands alone.
fn split(spec: &str) -> Result<(String, Vec<String>), SolverError> {
    if spec.contains('/') && Path::new(spec).is_file() {
        return Ok((spec.to_owned(), Vec::new()));
    }
    let bad = |cause| SolverError::BadSpec { spec: spec.to_owned(), cause };
    let mut words = shlex::split(spec).ok_or_else(|| bad("a quote is not closed"))?.into_iter();
    let name = words.next().ok_or_else(|| bad("it names no program"))?;
    Ok((name, words.collect()))
}

/// Adds to the user's arguments what a known program needs and they lack.
fn in_dialect(given: Vec<String>, dialect: &Dialect) -> Vec<String> {
    let is_given = |spelling: &&str| has_flag(&given, spelling);
    let needed = dialect.needs.iter().filter(|spellings| !spellings.iter().any(is_given));
    let mut args: Vec<&str> = needed.map(|spellings| spellings[0]).collect();
    if given.is_empty() {
        args.extend(dialect.quiet);
    }
    args.extend(given.iter().map(String::as_str));
    args.extend(dialect.input.filter(|input| !mentions(&given, CNF) && !is_given(input)));
    if dialect.result_file && !mentions(&given, OUT) {
        // Only a quiet solver is sure not to mix other output into its result.
        args.push(if given.is_empty() { "/dev/stdout" } else { OUT });
    }
    args.into_iter().map(String::from).collect()
}

/// Whether the user has given `flag` already. A number stands for a bare one, such as clasp's
/// number of models. The value of another flag, as in `--seed 0`, never counts.
fn has_flag(args: &[String], flag: &str) -> bool {
    let is_number = |word: &str| word.parse::<u64>().is_ok();
    let spells = |arg: &str, flag: &str| {
        let is_short = flag.len() == 2;
        arg.strip_prefix(flag).is_some_and(|value| {
            value.is_empty()
                || value.starts_with('=')
                || (is_short && value.starts_with(|c: char| c.is_ascii_digit()))
        })
    };
    let takes_next = |arg: &str| {
        const SWITCHES: [&str; 7] =
            ["-q", "--quiet", "-s", "--stats", "-V", "--verbose", "--fast-exit"];
        let has_value = arg.contains('=') || arg.ends_with(|c: char| c.is_ascii_digit());
        arg.starts_with('-') && !has_value && !SWITCHES.contains(&arg)
    };
    args.iter().enumerate().any(|(place, arg)| match is_number(flag) {
        true => is_number(arg) && (place == 0 || !takes_next(&args[place - 1])),
        false => spells(arg, flag),
    })
}

fn mentions(args: &[String], placeholder: &str) -> bool {
    args.iter().any(|arg| arg.contains(placeholder))
}

/// An executable, or a jar such as Debian puts on `PATH` for sat4j.
#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) path: PathBuf,
    is_jar: bool,
}

impl Program {
    pub(crate) fn find(name: &str) -> Option<Self> {
        let plain_jar =
            || (name.ends_with(".jar") && Path::new(name).is_file()).then(|| name.into());
        let path = which::which(name).ok().or_else(plain_jar)?;
        let mut magic = [0; 4];
        let read = File::open(&path).and_then(|mut file| file.read_exact(&mut magic));
        Some(Self { path, is_jar: read.is_ok() && &magic == b"PK\x03\x04" })
    }

    pub(crate) fn file_name(&self) -> &str {
        let name = self.path.file_name().and_then(|name| name.to_str()).unwrap_or("solver");
        name.strip_suffix(".jar").unwrap_or(name)
    }

    pub(crate) fn command(&self) -> Command {
        if !self.is_jar {
            return Command::new(&self.path);
        }
        let mut java = Command::new("java");
        // A JVM that is killed would leave its file of performance data behind.
        java.args(["-XX:-UsePerfData", "-jar"]).arg(&self.path);
        java
    }
}
