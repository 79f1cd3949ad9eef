//! Other people's formulas: `sudoku-audit`, and `--variables` or its absence in the other tools.

use serde_json::json;

use crate::shell::{Shell, have, run};

const TEXTBOOK: &str = "'N^3*(g-1)+N*N*(r-1)+N*(c-1)+v'";

/// A shell in which `f.cnf` is `puzzle` as somebody else might have encoded it.
fn encoded(puzzle: &str, variables: &str, flags: &str) -> Shell {
    let shell = Shell::new();
    let encode = format!("sudoku-encode puzzle --presolve none --variables {variables} {flags}");
    shell.run(&format!("{puzzle} > puzzle; {encode} | grep -v ^c > f.cnf")).exits(0);
    shell
}

#[test]
fn any_usual_numbering_goes_through_the_pipes() {
    for (puzzle, variables, amo) in [
        ("echo $ONE", TEXTBOOK, "pairwise"),
        ("echo $ONE", "100*r+10*c+v", "sequential"),
        ("cat $CLASSIC", "100*v+10*r+c", "product"),
        ("cat $PAIR", TEXTBOOK, "sequential"),
        ("cat $PAIR", "1000*g+100*r+10*c+v", "pairwise"),
    ] {
        let shell = encoded(puzzle, variables, &format!("--amo {amo}"));
        let solver = if have("kissat") { "kissat f.cnf" } else { "sudoku-run f.cnf | grep -v ^c" };
        for pipe in [
            "sudoku-run f.cnf | sudoku-decode".to_owned(),
            format!("sudoku-run f.cnf --variables {variables} | sudoku-decode"),
            format!("{solver} | sudoku-decode --cnf <(cat f.cnf)"),
            format!("{solver} | sudoku-decode --variables {variables}"),
            format!("sudoku-encode puzzle --variables {variables} | sudoku-run | sudoku-decode"),
        ] {
            let checked = shell.run(&format!("{pipe} | sudoku-check puzzle --solution -"));
            checked.exits(0).says_nothing();
        }
        shell.run("sudoku-audit f.cnf --puzzle puzzle").exits(0).shows("exact\n");
    }
}

#[test]
fn a_bare_model_is_never_guessed_at_in_silence() {
    let decode = "sudoku-run f.cnf | grep -v ^c | sudoku-decode --to line";
    let mut misread = 0;
    for seed in 0..12 {
        let shell = encoded(&format!("sudoku-generate -k 2 --seed {seed}"), TEXTBOOK, "");
        let (right, read) =
            (shell.run("sudoku-solve puzzle --to line"), shell.run(decode).exits(0));
        if read.stdout != right.stdout {
            read.says("--variables '16*r+4*c+v-20' makes another valid grid");
            misread += 1;
        }
    }
    assert!((1..12).contains(&misread), "{misread}");
    let shell = encoded("cat $CLASSIC", "100*r+10*c+v", "--amo sequential");
    let right = shell.run("sudoku-solve puzzle --to line").stdout;
    shell.run(decode).prints(&right).says("numbered 100*r+10*c+v");
    encoded("cat $CLASSIC", "170*r+13*c+v", "").run(decode).exits(2).says("--variables");
}

#[test]
fn a_numbering_has_to_give_each_candidate_its_own_variable() {
    let shell = encoded("cat $CLASSIC", TEXTBOOK, "");
    shell.run("sudoku-run f.cnf > model").exits(0);
    for tool in ["encode puzzle", "run f.cnf", "decode model --box 3x3", "audit f.cnf --box 3x3"] {
        shell.run(&format!("sudoku-{tool} --variables r+c+v")).exits(2).says("gives both");
    }
}

#[test]
fn the_verdict_is_the_first_word_and_the_exit_code() {
    let shell = encoded("printf %081d 0", "100*r+10*c+v", "--encoding minimal");
    let (lacking, more) = ("head -n -1944 f.cnf", "echo '-114 -254 0'");
    let cases = [
        ("cat f.cnf".to_owned(), "exact", 0),
        (lacking.to_owned(), "loose", 1),
        (format!("cat f.cnf; {more}"), "tight", 1),
        (format!("{lacking}; {more}"), "wrong", 1),
    ];
    for (formula, word, code) in cases {
        for solver in ["auto", "minisat"].into_iter().filter(|&it| it == "auto" || have(it)) {
            let audited = shell.run(&format!("({formula}) | sudoku-audit --solver {solver}"));
            assert_eq!(audited.exits(code).lines()[0], word);
        }
    }
    let record = shell.run(&format!("({lacking}; {more}) | sudoku-audit --json")).exits(1).json();
    assert_eq!((&record["verdict"], &record["without_clues"]), (&json!("wrong"), &json!("wrong")));
    assert_eq!((&record["variables"], &record["lines"]), (&json!("100*r+10*c+v"), &json!([6887])));
    assert_eq!(
        (&record["solution"][0][0][0], &record["solution"][0][1][4]),
        (&json!(4), &json!(4))
    );
    assert_eq!(record["model"][0].as_array().unwrap().len(), 9);

    let undecided = format!("{lacking} | sudoku-audit --solver $FAKE/gives-up");
    shell
        .run(&undecided)
        .exits(3)
        .shows("unknown\n")
        .shows("every solution is a model")
        .says("gave up");
    shell
        .run(&format!("{lacking} | sudoku-audit --solver $FAKE/hangs --timeout 0.5"))
        .exits(3)
        .says("time ran out");
}

#[test]
fn the_puzzle_may_have_other_rules_and_markings() {
    let shell = encoded("sudoku-generate --rules diagonal --seed 1 --to grid", TEXTBOOK, "");
    shell.run("sudoku-audit f.cnf").exits(1).shows("tight\n");
    shell.run("sudoku-audit f.cnf --rules diagonal").exits(0);
    let shell = encoded("cat fixtures/puzzles/variant.txt", TEXTBOOK, "");
    shell.run("sudoku-audit f.cnf --puzzle puzzle").exits(0);
    shell
        .run("head -n 12000 f.cnf | sudoku-audit --puzzle puzzle")
        .exits(1)
        .shows("nothing makes sure that");
}

#[test]
fn a_bad_header_is_reported_and_stops_nothing() {
    let shell = encoded("echo $ONE", TEXTBOOK, "");
    for (edit, fault) in [
        ("1d", "missing"),
        ("1s/$/.0/", "malformed"),
        ("1s/64/60/", "miscounted"),
        ("1{h;d};$G", "after"),
    ] {
        let formula = format!("sed '{edit}' f.cnf");
        shell
            .run(&format!("{formula} | sudoku-audit"))
            .exits(0)
            .shows(fault)
            .shows("`p cnf 64 452`");
        shell
            .run(&format!("{formula} | sudoku-run | sudoku-decode --to line"))
            .prints("1243342143122134\n");
    }
    run("sudoku-run fixtures/cnf/broken/no-header.cnf").exits(2).says(":1: expected the header");
    run("sudoku-audit fixtures/cnf/satisfiable.cnf").exits(2).says("--variables");
}

#[test]
fn the_model_of_a_faulty_formula_points_to_the_audit() {
    let shell = encoded("printf %081d 0", TEXTBOOK, "--encoding minimal");
    let faulty = "(head -n -2916 f.cnf; echo 1 0 91 0) | sudoku-run | sudoku-decode";
    shell.run(faulty).exits(2).says("box 1 has 1 twice").says("sudoku-audit");
}

#[test]
fn run_gives_json_with_the_winner_of_a_race() {
    let raced =
        run("sudoku-run --json --solver $FAKE/hangs --solver builtin fixtures/cnf/satisfiable.cnf");
    let record = raced.exits(0).json();
    assert_eq!((&record["verdict"], &record["solver"]), (&json!("satisfiable"), &json!("builtin")));
    assert!(record["seconds"].is_f64() && record["model"].is_array());
    assert_eq!(
        run("sudoku-run --json fixtures/cnf/unsatisfiable.cnf").exits(1).json()["verdict"],
        "unsatisfiable"
    );
}
