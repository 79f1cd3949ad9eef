//! `sudoku-count`, against published counts.

use crate::shell::{have, run};

const KNOWN: [(&str, &str, &str); 8] = [
    ("echo $SIX", "", "6\n"),
    ("echo $TWO", "", "2\n"),
    ("echo $NONE", "", "0\n"),
    ("cat $PAIR", "", "1\n"),
    ("printf %016d 0", "", "288\n"),
    ("printf %016d 0", "--rules diagonal", "48\n"),
    ("printf %016d 0", "--rules latin", "576\n"),
    ("printf %032d 0", "", "7584\n"),
];

fn gives_the_known_counts(method: &str) {
    for (puzzle, flags, count) in KNOWN {
        run(&format!("{puzzle} | sudoku-count {flags} {method}")).exits(0).prints(count);
    }
}

#[test]
fn every_method_gives_the_known_counts() {
    for method in ["auto", "diagram", "enumerate", "enumerate --solver builtin"] {
        gives_the_known_counts(&format!("--method {method}"));
    }
    if have("minisat") {
        run("echo $SIX | sudoku-count --method enumerate --solver minisat").prints("6\n");
    }
}

#[test]
fn helpers_and_gaps_do_not_inflate_an_external_count() {
    if have("clasp") {
        for amo in ["auto", "sequential", "commander", "product", "bimander"] {
            gives_the_known_counts(&format!("--counter clasp --presolve none --amo {amo}"));
        }
        gives_the_known_counts("--counter clasp --numbering decimal");
    }
    run("echo $SIX | sudoku-count --counter $FAKE/silent").exits(2).prints("error\n");
}

#[test]
fn clashing_clues_count_zero_and_are_named() {
    run("printf 11%079d 0 | sudoku-count").exits(0).prints("0\n").says("r1c1 and r1c2");
}

#[test]
fn the_diagram_counts_more_than_can_be_listed() {
    run("printf %036d 0 | sudoku-count --rules latin --method diagram")
        .exits(0)
        .prints("812851200\n");
    let record = run("printf %036d 0 | sudoku-count --json --method diagram").exits(0).json();
    assert_eq!((&record["count"], &record["method"]), (&"28200960".into(), &"diagram".into()));
    assert!(record["nodes"].as_u64().unwrap() > 0);
    run("echo $TWO | sudoku-count --dot").exits(0).shows("digraph");
}

#[test]
fn a_limit_stops_early() {
    run("printf %081d 0 | sudoku-count --limit 1000").exits(0).prints(">=1000\n");
    run("echo $SIX | sudoku-count --limit 6").prints(">=6\n");
    run("echo $SIX | sudoku-count --limit 7").prints("6\n");
}

#[test]
fn bands_count_classic_grids_and_refuse_others() {
    for (puzzle, _, count) in &KNOWN[..3] {
        run(&format!("{puzzle} | sudoku-count --method bands")).exits(0).prints(count);
    }
    let band = "printf 123456789457189236698327415%054d 0 | sudoku-count --json";
    let record = run(band).exits(0).json();
    assert_eq!((&record["count"], &record["method"]), (&"7018350912".into(), &"bands".into()));
    run("sudoku-count --method bands $PAIR").exits(2).prints("error\n").says("one classic grid");
}

#[test]
fn markings_are_counted_and_their_helpers_are_not() {
    // Four of the twelve pairs of values in those two cells sum to 5.
    let caged = "printf '# sudoku killercage 5 r1c1 r1c2\\n%016d' 0 | sudoku-count";
    for flags in ["", "--method diagram", "--method enumerate --solver builtin", "--estimate"] {
        run(&format!("{caged} {flags}")).exits(0).prints("96\n");
    }
    if have("clasp") {
        for sums in ["sets", "diagram", "adder"] {
            run(&format!("{caged} --counter clasp --sums {sums}")).exits(0).prints("96\n");
        }
    }
}

#[test]
fn past_time_or_memory_the_count_is_unknown() {
    let unknown = |cells, flags| {
        let outcome = run(&format!("printf %0{cells}d 0 | sudoku-count {flags}"));
        outcome.exits(3).prints("unknown\n").says("--estimate")
    };
    unknown(162, "--timeout 0.2").says("time ran out after");
    unknown(81, "--timeout 0.2 --method enumerate").says("time ran out after");
    unknown(256, "--timeout 0.2 --method bands").says("time ran out after");
    unknown(81, "--max-memory 1M").says("memory ran out after");
}

#[test]
fn an_estimate_has_a_tilde_and_an_interval_and_repeats() {
    let estimate = "printf %081d 0 | sudoku-count --estimate --samples 1000 --seed 3";
    let record = run(&format!("{estimate} --json -j 1")).exits(0).json();
    assert_eq!((&record["verdict"], &record["samples"]), (&"estimated".into(), &1000.into()));
    assert!(record.get("count").is_none());
    let [value, low, high] = ["estimate", "low", "high"].map(|key| record[key].as_str().unwrap());
    assert!((low.parse().unwrap()..high.parse().unwrap()).contains(&6.6709e21), "{record}");
    run(estimate).exits(0).prints(&format!("~{value} ({low} to {high})\n")).says_nothing();
}

#[test]
fn an_estimate_is_exact_if_that_is_quick_and_unknown_if_it_is_shaky() {
    gives_the_known_counts("--estimate");
    let shaky = run("printf %0256d 0 | sudoku-count --estimate --samples 5");
    shaky.exits(3).prints("unknown\n").says("too few samples");
    run("echo $SIX | sudoku-count --samples 5").exits(2).says("--estimate");
    run("echo $SIX | sudoku-count --seed 5").exits(2).says("--estimate");
}

#[test]
fn an_approximate_counter_gives_an_estimate() {
    let counter =
        "$FAKE/says 0 'c [appmc] Number of solutions is: 36*2**3' 's SATISFIABLE' 's mc 288'";
    let count = format!("printf %016d 0 | sudoku-count --counter \"{counter}\"");
    run(&count).exits(0).prints("~288\n");
    run(&format!("{count} --limit 10")).exits(0).prints("~288\n");
    let record = run(&format!("{count} --json")).exits(0).json();
    assert_eq!((&record["verdict"], &record["estimate"]), (&"estimated".into(), &"288".into()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_long_count_by_bands_shows_its_progress_on_a_terminal() {
    if have("script") {
        // Six scattered clues leave far more work than the time allows.
        let puzzle = format!("{:.<81}", ["1", "2", "3", "4", "5", "6"].join(&".".repeat(12)));
        let count = format!("echo {puzzle} | sudoku-count --method bands --timeout 2");
        run(&format!("TERM=xterm script -qec 'stty cols 80 rows 24; {count}' /dev/null"))
            .exits(3)
            .shows(" of 2, ");
    }
}
