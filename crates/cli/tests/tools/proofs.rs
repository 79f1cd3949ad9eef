//! `--proof`, `--certify` and `sudoku-verify`.

use std::fs;

use serde_json::{Value, json};

use crate::shell::{Shell, have, run};

/// The solvers that write proofs and are installed.
fn provers() -> impl Iterator<Item = &'static str> {
    let external = ["kissat", "cadical", "glucose", "picosat"];
    ["auto"].into_iter().chain(external.into_iter().filter(|solver| have(solver)))
}

/// A shell whose folder `p/0001` certifies a pair as unique and minimal, and `p/0002` a single grid.
fn certified() -> Shell {
    let shell = Shell::new();
    shell.run("sudoku-check --minimal --proof p $PAIR <(echo $ONE)").exits(0);
    shell
}

#[test]
fn each_solvers_certificates_are_verified_by_us_and_by_rate() {
    let verified = "\
        verified unique minimal - p/0001\n\
        verified none - p/0002\n\
        verified multiple - p/0003\n\
        verified unique - p/0005\n";
    for solver in provers() {
        let shell = Shell::new();
        let puzzles = "$PAIR $UNSOLVABLE <(echo $TWO) <(echo 123) $CLASSIC";
        let plain =
            shell.run(&format!("sudoku-check --minimal {puzzles} | cut -d' ' -f1,2")).stdout;
        let check = format!("sudoku-check --minimal --solver {solver} --proof p {puzzles}");
        shell.run(&format!("{check} | cut -d' ' -f1,2")).prints(&plain);
        shell.run("sudoku-verify p").exits(0).prints(verified).says_nothing();
        if have("rate") {
            shell.run("sudoku-verify --checker rate p").exits(0).prints(verified);
            shell.run("rate -d p/0001/formula.cnf p/0001/proof.drat").shows("s VERIFIED");
        }
        shell
            .run("ls -A tmp; ls -A p/0001; ls -A p/0003; ls -A p | wc -l")
            .prints("formula.cnf\nproof.drat\npuzzle.json\npuzzle.json\n4\n");
    }
}

#[test]
fn stored_certificates_are_verified_and_read_as_puzzles() {
    let outcome = run("sudoku-verify fixtures/certificates").exits(0);
    assert_eq!(outcome.lines().len(), 5);
    run("sudoku-check fixtures/certificates/v1/*/puzzle.json | cut -d' ' -f1")
        .prints("unique\nnone\nunique\nunique\nmultiple\n");
    run("sudoku-check --minimal fixtures/certificates/v1/pair/puzzle.json")
        .prints("unique minimal\n");
}

#[test]
fn rules_and_markings_are_certified() {
    let shell = Shell::new();
    let markings = "# sudoku killercage 3 r1c1 r1c2\n# sudoku thermometer r1c1 r1c2\n";
    shell.write("killer.txt", format!("{markings}..433421431.2.3.\n"));
    shell.run("sudoku-check --proof p killer.txt").exits(0);
    shell.run("echo $ONE | sudoku-check --proof p --rules anti-king").exits(1);
    shell.run("sudoku-verify p").prints("verified unique - p/0001\nverified none - p/0002\n");
    shell.run("sed -i 's/killercage 3/killercage/' p/0001/puzzle.json").exits(0);
    shell.run("sudoku-verify p/0001").exits(1).shows("not the formula of the puzzle");
}

#[test]
fn damaged_files_are_rejected() {
    let shell = certified();
    let cases = [
        ("sed -i '$d' proof.drat", "proof.drat: it ends without the empty clause"),
        (
            "head -n 20 proof.drat >cut; echo 0 >>cut; mv cut proof.drat",
            "line 21: the empty clause does not follow",
        ),
        (
            "sed -i '1i 2000 0\\n-2000 0' proof.drat",
            "proof.drat: line 2: this clause does not follow",
        ),
        ("rm proof.drat", "proof.drat: No such file"),
        ("rm proof.drat; mkfifo proof.drat", "not a plain file"),
        ("rm puzzle.json", "puzzle.json: No such file"),
        ("cp ../p/0002/{formula.cnf,proof.drat} .", "formula.cnf: line 1: this is not the formula"),
        ("echo '1 0' >>formula.cnf", "it has a clause too many"),
        (
            "awk 'NR == 1 { $4++ } { print } END { print 0 }' formula.cnf >f; mv f formula.cnf",
            "not the formula",
        ),
        ("sed -i '2s/.*/0/' formula.cnf", "line 2: this is not the formula"),
        ("sed -i '$d' formula.cnf", "it ends too soon"),
    ];
    for (damage, reason) in cases {
        shell.run(&format!("rm -rf bad; cp -r p/0001 bad; cd bad; {damage}")).exits(0);
        let outcome = shell.run("sudoku-verify bad p/0002").exits(1).shows(reason);
        assert!(outcome.stdout.starts_with("rejected - bad: "), "{outcome:?}");
        assert!(outcome.stdout.ends_with("\nverified unique minimal - p/0002\n"), "{outcome:?}");
        if have("rate") && !damage.contains("'$d' proof") && !damage.contains("2000") {
            shell.run("sudoku-verify --checker rate bad").exits(1).shows("rejected - bad: ");
        }
    }
}

#[test]
fn false_claims_are_rejected() {
    let shell = certified();
    let original: Value = serde_json::from_str(&shell.read("p/0002/puzzle.json")).unwrap();
    let (solution, witnesses) =
        (&original["solutions"][0], original["witnesses"].as_array().unwrap());
    let unique = [("/minimal", json!(false)), ("/witnesses", json!([]))];
    let with_unique = |more: &[(&'static str, Value)]| [&unique[..], more].concat();
    let cases = [
        (vec![("/grids/0/0/0", json!(2))], "a solution: "),
        (with_unique(&[("/grids/0/0/0", json!(0))]), "not the formula"),
        (vec![("/grids/0/0/0", json!(5))], "numbers from 0 to 4"),
        (vec![("/solutions/0/0/0/1", json!(1))], "a solution: "),
        (vec![("/witnesses/1/grids", solution.clone())], "the witness for r2c3: it agrees"),
        (vec![("/witnesses/1/grids", witnesses[0]["grids"].clone())], "the witness for r2c3: "),
        (vec![("/witnesses/0/grids/0/0/1", json!(0))], "the witness for r1c1: "),
        (vec![("/witnesses", json!(witnesses[..3]))], "the witness for r4c4: it is missing"),
        (vec![("/verdict", json!("none"))], "does not go with 1 solutions"),
        (with_unique(&[("/verdict", json!("none")), ("/solutions", json!([]))]), "not the formula"),
        (
            with_unique(&[
                ("/verdict", json!("multiple")),
                ("/solutions", json!([solution, solution])),
            ]),
            "the two solutions are the same",
        ),
        (with_unique(&[("/rules", json!("latin"))]), "not the formula"),
        (vec![("/certificate", json!(2))], "certificate version 2"),
    ];
    for (changes, reason) in cases {
        let mut document = original.clone();
        for (place, value) in changes {
            *document.pointer_mut(place).unwrap() = value;
        }
        shell.write("p/0002/puzzle.json", document.to_string());
        shell.run("sudoku-verify p/0002").exits(1).shows("rejected - p/0002: ").shows(reason);
    }
}

#[test]
fn verifying_nothing_is_an_error() {
    run("sudoku-verify tmp").exits(2).prints("").says("there is no certificate in or below tmp");
    run("sudoku-verify nowhere").exits(2).prints("").says("nowhere");
    run("sudoku-verify --checker nothing fixtures/certificates").exits(2).says("not on PATH");
    run("sudoku-verify --checker true fixtures/certificates/v1/pair").exits(1).shows("rejected");
    run("sudoku-verify --checker $FAKE/crashes fixtures/certificates/v1/pair").exits(2);
    run("sudoku-verify --checker $FAKE/hangs --timeout 0.1 fixtures/certificates/v1/pair").exits(3);
}

#[test]
fn a_second_run_keeps_the_first_ones_certificates() {
    let shell = certified();
    shell.run("echo $NONE | sudoku-check --proof p").exits(1).says("start at 0003");
    shell.run("mkdir p/.unfinished-x; touch p/.unfinished-x/proof.drat; ln -s . p/loop").exits(0);
    let outcome = shell.run("sudoku-verify p").exits(0).shows("verified none - p/0003");
    assert_eq!(outcome.lines().len(), 3);
}

#[test]
fn a_solver_without_proofs_is_refused_before_any_work() {
    let shell = Shell::new();
    let commands = [
        "check --proof p $PAIR",
        "solve --certify $PAIR",
        "run --proof p fixtures/cnf/satisfiable.cnf",
    ];
    for command in commands {
        let outcome = shell.run(&format!("sudoku-{command} --solver $FAKE/crashes"));
        outcome
            .exits(2)
            .prints("")
            .says("cannot write proofs")
            .says("kissat, cadical, glucose, picosat");
        assert!(!shell.path("p").exists());
    }
    shell
        .run("touch file; sudoku-check --proof file $PAIR")
        .exits(2)
        .prints("")
        .says("proofs in file");
}

#[test]
fn a_false_or_missing_proof_is_an_error() {
    let commands = [
        "check --proof p $PAIR",
        "check --certify --json $PAIR",
        "solve --certify $PAIR",
        "solve --certify --all $PAIR",
        "run --proof p/proof fixtures/cnf/satisfiable.cnf",
    ];
    for (proof, complaint) in [("0", "its proof is wrong: line 1"), ("''", "gave no proof")] {
        for command in commands {
            let shell = Shell::new();
            let liar = format!("$FAKE/proves {{cnf}} {{proof}} {proof}");
            let outcome = shell.run(&format!("mkdir p; sudoku-{command} --solver \"{liar}\""));
            assert!(!outcome.exits(2).says(complaint).stdout.contains("certified"));
            shell.run("ls -A p; ls -A tmp").prints("");
        }
    }
}

#[test]
fn certify_changes_no_answer_and_json_tells_of_it() {
    let commands = [
        "solve $PAIR",
        "solve $UNSOLVABLE",
        "solve --all <(echo $SIX)",
        "solve --limit 2 <(echo $SIX)",
        "check --minimal $CLASSIC",
        "check <(echo $NONE)",
    ];
    for command in commands {
        let plain = run(&format!("sudoku-{command} || echo $?")).stdout;
        run(&format!("sudoku-{command} --certify || echo $?")).prints(&plain);
        assert!(!run(&format!("sudoku-{command} --json")).stdout.contains("certified"));
        let records = run(&format!("sudoku-{command} --certify --json")).shows("verdict");
        assert!(records.lines().iter().all(|it| it.contains("\"certified\":true")), "{records:?}");
    }
}

#[test]
fn a_timeout_leaves_no_folder() {
    let shell = Shell::new();
    let check = "sudoku-check --proof p --presolve full --timeout 0.3";
    shell
        .run(&format!("{check} --solver \"$FAKE/hangs {{proof}}\" <(echo $ONE)"))
        .exits(3)
        .prints("unknown\n");
    assert_eq!(fs::read_dir(shell.path("p")).unwrap().count(), 0);
}

#[test]
fn run_gives_up_on_a_formula_that_never_arrives() {
    run("mkfifo never; sudoku-run --certify --timeout 0.1 never").exits(3).prints("s UNKNOWN\n");
}

#[test]
fn run_proves_any_formula_in_one_dialect() {
    for solver in provers() {
        let shell = Shell::new();
        shell.run("sudoku-encode --presolve none $UNSOLVABLE >none.cnf || true");
        let run = format!("sudoku-run --solver {solver} --proof proof.drat");
        shell.run(&format!("{run} fixtures/cnf/satisfiable.cnf")).exits(0).shows("s SATISFIABLE");
        assert!(!shell.path("proof.drat").exists());
        shell.run(&format!("{run} none.cnf")).exits(1).shows("s UNSATISFIABLE");
        shell.run("tail -n 1 proof.drat; tr -d 'd0-9 \\n-' <proof.drat; ls -A tmp").prints("0\n");
        if have("rate") {
            shell.run("rate -d none.cnf proof.drat").shows("s VERIFIED");
        }
    }
    run("sudoku-run --certify fixtures/cnf/unsatisfiable.cnf").exits(1).prints("s UNSATISFIABLE\n");
    run("sudoku-run --proof - fixtures/cnf/unsatisfiable.cnf").exits(2).says("a file each");
}

#[test]
fn generated_puzzles_are_the_same_with_certificates() {
    let shell = Shell::new();
    let generate = "sudoku-generate --box 2x3 --pair -n 2 --seed 7";
    shell.run(&format!("{generate} --proof p")).exits(0).prints(&shell.run(generate).stdout);
    shell.run("sudoku-generate --clues 40 --seed 7 --proof p").exits(0);
    shell.run("sudoku-verify p").exits(0).prints(
        "verified unique minimal - p/0001\nverified unique minimal - p/0002\nverified unique - p/0003\n",
    );
    shell.run("sudoku-generate --killer --box 2x3 --seed 7 --proof killer").exits(0);
    shell.run("sudoku-verify killer").exits(0).shows("verified unique");
    assert_eq!(shell.run("sudoku-generate --certify --json").json()["certified"], true);

    let liar = "--solver \"$FAKE/proves {cnf} {proof} 0\"";
    shell.run(&format!("sudoku-generate --certify {liar}")).exits(2).says("its proof is wrong");
    shell
        .run("sudoku-generate --certify --solver $FAKE/crashes")
        .exits(2)
        .says("cannot write proofs");
}

#[test]
fn a_frat_proof_is_checked_as_drat() {
    let shell = Shell::new();
    shell.write("f.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
    let start = "o 1 1 2 0\no 2 1 -2 0\no 3 -1 2 0\no 4 -1 -2 0\n";
    shell.write("solver", "cp frat \"$2\"; echo s UNSATISFIABLE; exit 20");
    let prove = "sudoku-run f.cnf --solver 'sh solver {cnf} {proof}' --proof drat";
    shell.write("frat", format!("{start}a 5 1 0 l 1 2 0\nd 1 1 2 0\na 6 0\nf 6 0\n"));
    shell.run(prove).exits(1).says_nothing();
    assert_eq!(shell.read("drat"), "1 0\nd 1 2 0\n0\n");
    shell.write("frat", format!("{start}a 6 0\n"));
    shell.run(prove).exits(2).says("its proof is wrong");
}
