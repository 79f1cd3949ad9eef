//! The flags of `sudoku-bench`.

use std::path::PathBuf;

use bytesize::ByteSize;
use clap::ValueEnum;

/// The names that `--only` takes, in the order in which the experiments run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, strum::Display)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Experiment {
    Sizes,
    Matrix,
    Pairs,
    Generation,
    Counting,
    Batches,
    Linked,
    Variants,
    Sums,
    Certificates,
    Audits,
    Python,
    Estimates,
    Setters,
    Canvases,
    Iss,
    Ratings,
    Fewest,
    LongProof,
}

/// What to measure, and where to put the results.
#[derive(clap::Args, Clone, Debug)]
pub struct Settings {
    /// Use long caps and more runs, and try the goals; this takes hours
    #[arg(long, conflicts_with = "quick")]
    pub(crate) full: bool,

    /// Only try the benchmark itself, on small puzzles, in under a minute
    #[arg(long)]
    pub(crate) quick: bool,

    /// Also measure the puzzle files in DIR and below
    #[arg(long, value_name = "DIR")]
    pub(crate) corpus: Option<PathBuf>,

    /// The solvers to compare, with spaces or commas between; missing ones are skipped
    #[arg(long, value_name = "LIST", default_value = "minisat kissat")]
    solvers: String,

    /// Run only these experiments, with commas between [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    only: Vec<Experiment>,

    /// The folder for results.json and report.html
    #[arg(long, value_name = "DIR", default_value = "bench-results")]
    pub(crate) out: PathBuf,

    /// The folder of the tools to time [default: beside this program, else PATH]
    #[arg(long, value_name = "DIR")]
    pub(crate) tools: Option<PathBuf>,

    /// Take the median of R runs, however slow [default: up to 5, fewer of slow ones]
    #[arg(long, value_name = "R", value_parser = clap::value_parser!(u16).range(1..))]
    pub(crate) runs: Option<u16>,

    /// Cap every timed run at this long [default: a cap that suits the experiment]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<f64>,

    /// Cap the memory of every timed run, such as 500M or 8G; a bare number is megabytes
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = bytes)]
    pub(crate) max_memory: u64,
}

impl Settings {
    /// The chosen experiments, in their usual order.
    pub(crate) fn experiments(&self) -> impl Iterator<Item = Experiment> {
        let all = Experiment::value_variants().iter().copied();
        all.filter(|experiment| self.only.is_empty() || self.only.contains(experiment))
    }

    /// The solvers that were asked for, each once.
    pub(crate) fn solvers(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for name in self.solvers.split(',').flat_map(str::split_whitespace) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds <= 1e6);
    seconds.ok_or("expected seconds above 0 and up to a million, such as 10 or 0.5")
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let bytes = match text.parse::<f64>() {
        Ok(megabytes) => Some((megabytes * 1e6) as u64),
        Err(_) => text.parse().ok().map(|size: ByteSize| size.as_u64()),
    };
    bytes.filter(|&bytes| bytes > 0).ok_or("expected a size above 0, such as 500M or 8G")
}
