//! Whole benchmarks of tools that answer, lie, crash or hang.

use std::{fs, os::unix::fs::symlink};

use clap::Parser;
use serde_json::Value;
use sudoku_bench::{BenchError, Settings, Summary};
use tempfile::TempDir;

const HONEST: &str = "echo 1234341221434321";

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    settings: Settings,
}

/// A folder of fake tools, which also takes the results.
struct Bench(TempDir);

impl Bench {
    fn solving_by(behaviour: &str) -> Self {
        let bench = Self(TempDir::new().unwrap());
        for tool in ["solve", "check", "count", "encode", "generate"] {
            let fake = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fake-tool");
            symlink(fake, bench.path(&format!("sudoku-{tool}"))).unwrap();
        }
        fs::write(bench.path("behaviour"), behaviour).unwrap();
        bench
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, flags: &[&str], stop: &dyn Fn() -> bool) -> Result<Summary, BenchError> {
        let here = self.path("");
        let fixed = ["bench", "--quick", "--only", "batches", "--tools", &here, "--out", &here];
        let settings = Flags::parse_from(fixed.iter().chain(flags)).settings;
        sudoku_bench::run(&settings, &mut fs::File::create(self.path("printed")).unwrap(), stop)
    }

    fn results(&self) -> Value {
        serde_json::from_str(&self.read("results.json")).unwrap()
    }

    fn first_row(&self) -> Value {
        self.results()["experiments"]["batches"][0].clone()
    }
}

#[test]
fn a_right_answer_is_timed_as_often_as_asked() {
    let bench = Bench::solving_by(HONEST);
    let summary = bench.run(&["--runs", "3", "--solvers", "builtin,no-such"], &|| false).unwrap();
    assert!(!summary.has_wrong_answers() && !summary.has_failed_runs());
    assert_eq!(bench.results()["version"], 1);
    assert_eq!(bench.first_row()["status"], "correct");
    assert_eq!(bench.first_row()["samples"].as_array().unwrap().len(), 3);
    assert!(bench.read("printed").contains("Skipped, not installed: no-such"));
    let page = bench.read("report.html");
    assert!(page.contains("<svg") && page.contains("sudoku-solve 9.9.9"));
}

#[test]
fn a_lie_is_a_wrong_answer() {
    for lie in ["echo 2134342112434312", "echo none; exit 1", "true"] {
        let bench = Bench::solving_by(lie);
        assert!(bench.run(&[], &|| false).unwrap().has_wrong_answers(), "{lie}");
        assert_eq!(bench.first_row()["status"], "wrong");
    }
}

#[test]
fn a_crash_is_a_failure_whose_message_stays_text() {
    let bench = Bench::solving_by("echo '<b>oops' >&2; exit 2");
    let summary = bench.run(&[], &|| false).unwrap();
    assert!(summary.has_failed_runs() && !summary.has_wrong_answers());
    assert!(bench.read("report.html").contains("&lt;b&gt;oops"));
}

#[test]
fn a_hang_is_capped() {
    let bench = Bench::solving_by("sleep 600");
    assert!(!bench.run(&["--timeout", "0.25"], &|| false).unwrap().has_failed_runs());
    assert_eq!(bench.first_row()["status"], "capped");
    assert!(bench.read("printed").contains("> 250 ms"));
}

#[test]
fn a_stop_ends_the_run_in_progress() {
    let bench = Bench::solving_by(r#"touch "$0.started"; sleep 600"#);
    let has_started = || fs::exists(bench.path("behaviour.started")).unwrap();
    assert!(matches!(bench.run(&["--timeout", "600"], &has_started), Err(BenchError::Stopped)));
    assert!(!fs::exists(bench.path("results.json")).unwrap());
}

#[test]
fn an_early_end_keeps_the_finished_experiments() {
    let bench = Bench::solving_by(r#"touch "$0.started"; sleep 600"#);
    let has_started = || fs::exists(bench.path("behaviour.started")).unwrap();
    bench.run(&["--only", "sizes", "--timeout", "600"], &has_started).unwrap_err();
    let results = bench.results();
    assert!(results["unfinished"].is_string() && results["experiments"]["sizes"].is_array());
    assert!(results["experiments"]["batches"].is_null());
}

#[test]
fn a_corpus_adds_its_puzzles_and_names_its_other_files() {
    let bench = Bench::solving_by(HONEST);
    let corpus = bench.path("corpus");
    fs::create_dir_all(bench.path("corpus/deep")).unwrap();
    fs::write(bench.path("corpus/notes.md"), "No puzzles here.\n").unwrap();
    let empty = bench.run(&["--corpus", &corpus], &|| false);
    assert!(matches!(empty, Err(BenchError::EmptyCorpus(_))));

    fs::write(bench.path("corpus/deep/mine.txt"), "12.43412214343.1\n").unwrap();
    bench.run(&["--corpus", &corpus], &|| false).unwrap();
    let row = &bench.results()["experiments"]["batches"][1];
    assert_eq!((&row["work"], &row["status"]), (&"deep/mine.txt".into(), &"correct".into()));
    assert!(bench.read("printed").contains("Skipped, not puzzles: notes.md"));
}

#[test]
fn the_variants_of_a_corpus_are_checked_and_not_solved() {
    let unique = r#"{"verdict":"unique","grids":[[[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]]]}"#;
    let bench = Bench::solving_by(&format!("echo '{unique}'"));
    fs::create_dir_all(bench.path("corpus/killers")).unwrap();
    for (name, sum) in [("fits", 3), ("misfits", 4)] {
        let killer = format!("# sudoku killercage {sum} r1c1 r1c2\n..34341221434321\n");
        fs::write(bench.path(&format!("corpus/killers/{name}.txt")), killer).unwrap();
    }
    bench.run(&["--only", "variants", "--corpus", &bench.path("corpus")], &|| false).unwrap();

    let experiments = &bench.results()["experiments"];
    let statuses = |experiment: &str| -> Vec<Value> {
        let rows = experiments[experiment].as_array().unwrap().iter();
        let rows = rows.filter(|row| row["work"].as_str().unwrap().starts_with("killers/"));
        rows.map(|row| row["status"].clone()).collect()
    };
    assert_eq!(statuses("variants"), ["unconfirmed", "wrong"]);
    assert!(statuses("batches").is_empty());
}

#[test]
fn a_missing_tool_is_named() {
    let bench = Bench::solving_by(HONEST);
    fs::remove_file(bench.path("sudoku-count")).unwrap();
    let message = bench.run(&[], &|| false).unwrap_err().to_string();
    assert!(message.starts_with("sudoku-count is not in ") && message.contains("--tools"));
}
