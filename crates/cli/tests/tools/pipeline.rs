//! `sudoku-encode`, `sudoku-run` and `sudoku-decode`.

use crate::{
    oracle::solves_the_pair,
    shell::{Shell, have, run},
};

#[test]
fn a_bare_pipe_needs_no_side_file() {
    for solver in ["kissat", "cadical", "picosat", "clasp", "cryptominisat5", "z3 -dimacs -in"] {
        if have(solver.split(' ').next().unwrap()) {
            let pipe = |file| run(&format!("sudoku-encode {file} | {solver} | sudoku-decode"));
            assert!(solves_the_pair(&pipe("$PAIR").exits(0).stdout), "{solver}");
            pipe("$UNSOLVABLE").exits(1).prints("none\n");
        }
    }
}

#[test]
fn a_jigsaw_from_fpuzzles_needs_no_side_file() {
    let shell = Shell::new();
    let regions = "--regions fixtures/formats/regions/4x4.txt";
    shell.run(&format!("sudoku-generate {regions} --seed 1 --to grid > jigsaw")).exits(0);
    let expected = shell.run("sudoku-solve --to line jigsaw").exits(0).stdout;
    let bare = "sudoku-encode | sudoku-run | grep -v ^c | sudoku-decode --to line";
    for layout in ["link", "fpuzzles"] {
        shell
            .run(&format!("sudoku-convert --to {layout} jigsaw | {bare}"))
            .exits(0)
            .prints(&expected);
    }
    // Both keep version 1 of the comments, and a jigsaw in a text layout gets no helpers for this.
    shell.run("sudoku-convert --to link jigsaw | sudoku-encode").shows("c sudoku format 1\n");
    shell.run("sudoku-encode jigsaw").shows("c sudoku format 1\n").shows("p cnf 64 ");
}

#[test]
fn result_files_are_decoded_with_the_cnf() {
    for solver in ["minisat", "glucose"].into_iter().filter(|solver| have(solver)) {
        let solved = run(&format!(
            "sudoku-encode --numbering compact $PAIR -o p.cnf
            {solver} p.cnf p.out >&2 || true
            sudoku-decode --cnf p.cnf p.out"
        ));
        assert!(solves_the_pair(&solved.exits(0).stdout), "{solver}");
    }
}

#[test]
fn run_passes_on_the_numbering_the_rules_and_the_layout() {
    let shell = Shell::new();
    shell
        .run("sudoku-generate --box 3x2 --rules diagonal --symbols letters --to pipes > p")
        .exits(0);
    let expected = shell.run("sudoku-solve p").exits(0).stdout;
    for numbering in ["dense", "decimal", "compact"] {
        let script =
            format!("sudoku-encode p --numbering {numbering} | sudoku-run | sudoku-decode");
        shell.run(&script).exits(0).prints(&expected);
    }
}

#[test]
fn a_model_that_is_cut_foreign_or_wrong_is_an_error() {
    let shell = Shell::new();
    let prepare = "sudoku-encode $PAIR -o pair.cnf; sudoku-encode $CLASSIC -o classic.cnf
        sudoku-run pair.cnf | grep -v ^c > model
        sudoku-generate --pair --seed 1 | sudoku-encode -o other.cnf";
    shell.run(prepare).exits(0);
    assert!(solves_the_pair(&shell.run("sudoku-decode model").exits(0).stdout));

    let refused = |script| shell.run(script).exits(2).prints("");
    refused("sed 's/ -\\?730\\b.*//; /\\b729\\b/q' model | sudoku-decode").says("cut short");
    refused("head -n 100 model | sudoku-decode --cnf pair.cnf").says("cut short");
    refused("sudoku-decode --cnf other.cnf model").says("no solution of the puzzle");
    refused("sudoku-decode --cnf classic.cnf model").says("another puzzle");
    refused("sed '2s/-//g' model | sudoku-decode --cnf pair.cnf").says("damaged");
    refused("sudoku-decode --rules diagonal model").says("diagonal");
    refused("sudoku-decode --cnf fixtures/cnf/satisfiable.cnf model").says("leave out --cnf");
    refused("sudoku-encode --numbering compact $PAIR | sudoku-run | grep -v ^c | sudoku-decode")
        .says("--cnf")
        .says("sudoku-run");
}

#[test]
fn giving_up_is_unknown() {
    run("sudoku-decode fixtures/transcripts/unknown/kissat.txt").exits(3).prints("unknown\n");
    run("sudoku-run --solver $FAKE/gives-up fixtures/cnf/satisfiable.cnf")
        .exits(3)
        .prints("s UNKNOWN\n")
        .says("gave up");
}

#[test]
fn run_takes_any_dimacs_file() {
    run("for file in fixtures/cnf/untidy/*.cnf; do sudoku-run $file; done").exits(0);
    run("printf 'p cnf 2 2\\n1 0 -2 0' | sudoku-run").exits(0).prints("s SATISFIABLE\nv 1 -2 0\n");
    run("sudoku-run fixtures/cnf/unsatisfiable.cnf").exits(1).prints("s UNSATISFIABLE\n");
    run("sudoku-run fixtures/cnf/broken/not-a-literal.cnf").exits(2).says("not-a-literal.cnf:2:");
}

#[test]
fn the_header_and_the_stats_give_the_true_size() {
    let sizes =
        [("minimal", 8_829), ("efficient", 11_745), ("extended", 11_988), ("coverage", 3_240)];
    for (encoding, clauses) in sizes {
        let encode = |more| {
            let flags = format!("--encoding {encoding} --amo pairwise --presolve none {more}");
            run(&format!("printf %081d 0 | sudoku-encode {flags}")).exits(0)
        };
        let cnf = encode("").shows(&format!("\np cnf 729 {clauses}\n"));
        assert_eq!(cnf.lines().iter().filter(|it| !it.starts_with(['c', 'p'])).count(), clauses);
        assert_eq!(encode("--stats --json").json()["clauses"], clauses);
        encode("--stats").shows("cell-at-least-one");
    }
}

#[test]
fn a_cnf_can_be_annotated_and_projected() {
    run("echo $ONE | sudoku-encode --presolve none --numbering decimal --annotate")
        .shows("row 3 has at most one 2")
        .shows("\n10101 0\n");
    run("echo $TWO | sudoku-encode --project").shows("\nc p show ");
}

#[test]
fn encode_takes_one_puzzle() {
    run("sudoku-encode $CLASSIC $PAIR").exits(2).prints("").says("--nth");
    let second = run("sudoku-encode $CLASSIC $PAIR --nth 2 | sudoku-run | sudoku-decode");
    assert!(solves_the_pair(&second.exits(0).stdout));
}

/// A 6x6 with one solution, whose regions and markings a bare grid would not show.
const VARIANT: &str = "printf '%s\\n' '# sudoku rules=latin' \
    '# sudoku thermometer r1c1 r1c2 r1c3 r1c4 r1c5 r1c6' '# sudoku killercage 5 r2c1 r2c2' \
    '# sudoku arrow r6c1 r6c2 r6c6' '# sudoku xsum 5 r0c2' \
    ...... ..456. 3456.. 456... 56.... ...... > variant";

#[test]
fn a_variant_goes_through_a_bare_pipe_under_every_encoding() {
    let shell = Shell::new();
    shell.run(&format!("{VARIANT}; sudoku-check variant")).exits(0);
    let expected = shell.run("sudoku-solve variant").exits(0).stdout;
    let solver = if have("kissat") { "kissat" } else { "sudoku-run | grep -v ^c" };
    for (encoding, sums) in
        [("extended", "sets"), ("efficient", "diagram"), ("minimal", "adder"), ("coverage", "sets")]
    {
        let flags = format!("--presolve none --encoding {encoding} --sums {sums}");
        let piped = format!("sudoku-encode variant {flags} | {solver} | sudoku-decode");
        shell.run(&piped).exits(0).prints(&expected);
    }
    let stats = shell.run("sudoku-encode variant --presolve none --json").json();
    let kinds = stats["constraints"].as_array().unwrap().iter().map(|row| &row["kind"]);
    assert_eq!(kinds.filter(|&kind| kind == "killercage" || kind == "arrow").count(), 2);
    shell.run("sudoku-encode variant --presolve none --annotate").shows("note: xsum 5 r0c2: ");
}

#[test]
fn a_projection_is_one_line_and_says_so() {
    let cnf = run("printf %081d 0 | sudoku-encode --project --amo sequential").exits(0);
    let shown: Vec<_> = cnf.lines().into_iter().filter(|it| it.starts_with("c p show ")).collect();
    let grid: String = (1..=729).map(|number| format!("{number} ")).collect();
    assert_eq!(shown, [format!("c p show {grid}0")]);
    assert_eq!(cnf.lines()[0], "c t pmc");
}

#[test]
fn encode_gives_up_in_time_and_leaves_no_file() {
    let slow = "printf '0 %.0s' {1..10000} | sudoku-encode --amo pairwise --timeout 0.2";
    run(&format!("mkdir out; {slow} -o out/cnf.xz || echo $?; ls -A out"))
        .prints("3\n")
        .says("time ran out");
}
