//! `sudoku-convert`, and what every tool reads and writes.

use crate::shell::{Shell, run};

#[test]
fn every_layout_reads_back_without_flags() {
    let kinds = [
        "--pair",
        "--box 3x2 --rules diagonal",
        "--box 3x4 --symbols letters --stop-after 1",
        "-k 4 --stop-after 1",
        "--regions fixtures/formats/regions/4x4.txt --grids 2",
    ];
    for kind in kinds {
        let shell = Shell::new();
        let json = shell.run(&format!("sudoku-generate -n 2 --seed 1 {kind} --to json | tee p"));
        assert_eq!(json.lines().len(), 2);
        for layout in ["line", "grid", "csv", "pipes", "pretty"] {
            let there_and_back =
                format!("sudoku-convert p --to {layout} | sudoku-convert --to json");
            shell.run(&there_and_back).exits(0).says_nothing().prints(&json.stdout);
        }
    }
}

#[test]
fn the_files_of_other_programs_give_one_solution() {
    let all = run("sudoku-solve --to json fixtures/formats/single/* | grep -o '\\[.*]' | uniq");
    assert_eq!(all.says_nothing().lines().len(), 1);
}

#[test]
fn a_solution_keeps_the_alphabet() {
    run("echo A.....B..C.....D | sudoku-solve | tr ABCD 1234")
        .prints(&run("echo $ONE | sudoku-solve").stdout);
}

#[test]
fn a_wrong_guess_at_the_box_gets_a_hint() {
    let shell = Shell::new();
    shell.run("sudoku-generate --box 3x2 --clues 36 --seed 1 --to csv | grep -v '#' > p").exits(0);
    shell.run("sudoku-solve p").exits(1).says("--box 3x2");
    shell.run("sudoku-solve p --box 3x2").exits(0);
}

#[test]
fn grids_set_apart_are_linked_only_when_asked() {
    let shell = Shell::new();
    shell.run("(head -n 9 $PAIR; echo; tail -n 9 $PAIR) > apart").exits(0);
    shell.run("sudoku-check apart").prints("multiple\nmultiple\n");
    shell.run("sudoku-check apart --pair").prints("unique\n");
}

const VARIANT: &str = "fixtures/puzzles/variant.txt";
const VARIANT_SOLVED: &str =
    "346578219295613847187492563478261395619735428532849176753924681864157932921386754\n";

#[test]
fn a_chain_of_conversions_gives_the_same_variant() {
    let shell = Shell::new();
    let words = "# author: A. Setter\n# prose: Two\n# prose:\n# prose: paragraphs";
    let json =
        shell.run(&format!("(echo '{words}'; cat {VARIANT}) | sudoku-convert --to json | tee p"));
    assert_eq!(json.json()["prose"], "Two\n\nparagraphs");
    let layouts = ["link", "line", "fpuzzles", "csv", "pretty", "pipes", "grid", "json"];
    let chain = layouts.map(|layout| format!("sudoku-convert --to {layout}")).join(" | ");
    shell.run(&format!("cat p | {chain}")).exits(0).says_nothing().prints(&json.stdout);
}

#[test]
fn the_solution_of_a_link_is_a_plain_grid() {
    let rows = run("sudoku-solve fixtures/formats/fpuzzles/link.txt").exits(0).stdout;
    assert_eq!(rows.trim().lines().count(), 9);
    assert_eq!(rows.replace([' ', '\n'], ""), VARIANT_SOLVED.trim());
    run("sudoku-solve fixtures/formats/fpuzzles/object.json --to line").prints(VARIANT_SOLVED);
}

#[test]
fn stored_json_of_version_2_opens_whole() {
    for sample in ["fixtures/json-v2/variant.json", "fixtures/json-v2/pair.json"] {
        run(&format!("sudoku-convert {sample} --to json | cmp - {sample}")).exits(0);
        let record = run(&format!("sudoku-check {sample} --json")).json();
        assert_eq!((&record["version"], &record["verdict"]), (&2.into(), &"unique".into()));
    }
    run("sudoku-solve fixtures/json-v2/variant.json --to line").prints(VARIANT_SOLVED);
}

#[test]
fn a_pair_is_refused_as_fpuzzles_and_the_rest_is_written() {
    let links = run("sudoku-convert $PAIR $CLASSIC --to link").exits(2);
    let links = links.says("pair.csv:1: f-puzzles holds one grid");
    assert!(matches!(links.lines()[..], ["error", link] if link.starts_with("https://")));
    run("sudoku-solve $PAIR --to fpuzzles").exits(2).says("one grid");
    run("sudoku-generate --pair --to link").exits(2).prints("").says("one grid");
}

#[test]
fn drawings_are_not_left_out_in_silence() {
    let drawn = r#"sed 's/^{/{"text":[{"cells":["R1C1"],"value":"?"}],/'"#;
    run(&format!("sudoku-convert $CLASSIC --to fpuzzles | {drawn} | sudoku-convert --to link"))
        .exits(0)
        .says("drawings that state no rule are left out");
}

#[test]
fn equivalent_puzzles_have_one_canonical_line() {
    let shell = Shell::new();
    shell.run("sudoku-generate -n 3 --seed 1 > p; cat $PAIR >> p").exits(0);
    let forms = shell.run("sudoku-convert p --canonical").exits(0).says_nothing();
    assert_eq!(forms.lines().iter().map(|line| line.len()).collect::<Vec<_>>(), [81, 81, 81, 162]);
    shell.run("sudoku-convert p --shuffle --seed 2 > q; ! cmp -s p q").exits(0);
    shell.run("(echo '# title: A'; cat q) | sudoku-convert --canonical").prints(&forms.stdout);
    let own = shell.run("sudoku-convert p --to line").stdout;
    shell.run("sudoku-convert p q p --distinct --to line").exits(0).prints(&own);
    run("sudoku-convert $CLASSIC --shuffle").exits(0).says("seed ");
}

#[test]
fn a_file_of_solutions_is_shuffled_as_its_puzzles_are() {
    run("sudoku-generate --box 3x4 --stop-after 1 -n 2 --seed 1 -o p --solutions s
        sudoku-convert --shuffle --seed 9 p -o p; sudoku-convert --shuffle --seed 9 s -o s
        sudoku-check p --solution s")
    .prints("correct\ncorrect\n");
}

#[test]
fn a_solution_beside_a_puzzle_moves_with_it() {
    let shell = Shell::new();
    shell
        .run("sudoku-generate -n 3 --seed 1 --to line -o p --solutions s; paste -d, p s > both")
        .exits(0);
    for layout in ["line", "json"] {
        let moved = format!(
            "sudoku-convert both --shuffle --seed 3 --to {layout} | sudoku-convert --distinct --to line"
        );
        shell
            .run(&format!("{moved} > moved; cut -d, -f2 moved | sudoku-check moved --solution -"))
            .prints("correct\ncorrect\ncorrect\n");
        assert_ne!(shell.read("moved"), shell.read("both"));
    }
}

#[test]
fn what_cannot_be_rearranged_is_refused() {
    for flag in ["--canonical", "--distinct", "--shuffle --seed 1"] {
        run(&format!("sudoku-convert {VARIANT} {flag}")).exits(2).says("would break the marking");
    }
    run("printf %0256d 0 | sudoku-convert --canonical").exits(2).says("up to 9x9");
    run("sudoku-generate --distinct --rules diagonal").exits(2).prints("").says("`diagonal`");
}

#[test]
fn the_generator_leaves_out_copies_and_their_solutions() {
    let shell = Shell::new();
    let make = "sudoku-generate -k 2 -n 60 --seed 1 --to line";
    let kept = shell.run(&format!("{make} --distinct --solutions s | tee p")).says("left out");
    shell.run(&format!("{make} | sudoku-convert --distinct")).prints(&kept.stdout);
    shell.run("sudoku-check p --solution s").exits(0);
}

#[test]
fn solutions_follow_in_the_places_of_their_puzzles() {
    let book = run("printf '%s\\n' $NONE $ONE | sudoku-convert --with-solutions").exits(1);
    assert_eq!(book.says("no solution").lines()[2..], ["none", "1243342143122134"]);
    run("echo $TWO | sudoku-convert --with-solutions").exits(1).says("several solutions");
}

#[test]
fn text_stays_text_and_reads_back_the_same() {
    let shell = Shell::new();
    let texts =
        ["Week 3,=1+1", "a; @b,\"c", "\u{1b}[31m\u{9b}0m\u{7f}", "\"\\u0041\"", " a\u{202e} "];
    for text in texts {
        let mut object = shell.run("sudoku-convert $CLASSIC --to json").json();
        ["title", "author", "prose"].iter().for_each(|&key| object[key] = text.into());
        shell.write("p", object.to_string());
        for layout in ["csv", "grid", "json", "fpuzzles"] {
            let written = shell.run(&format!("sudoku-convert p --to {layout} | tee q")).stdout;
            assert!(written.chars().all(|it| it == '\n' || (' '..='~').contains(&it)), "{written}");
            let mut comments = written.lines().filter(|line| line.starts_with('#'));
            assert!(
                layout != "csv" || comments.all(|line| !line.contains([',', ';'])),
                "{written}"
            );
            assert_eq!(shell.run("sudoku-convert q --to json").json(), object);
        }
    }
}

#[test]
fn a_player_is_told_every_rule_once() {
    let shell = Shell::new();
    let rules = "# prose: Have fun.\n# sudoku rules=non-consecutive\n# sudoku whispers 3 r1c1 r1c2\n\
                 # sudoku givenPencilMarks 12 r2c1\n# sudoku extraregion r3c1 r4c4\n";
    shell.write("p", format!("{rules}{}\n", ".".repeat(36)));
    let object = shell.run("sudoku-convert p --to fpuzzles | tee q").says_nothing().json();
    let ruleset = object["ruleset"].as_str().unwrap();
    assert!(ruleset.starts_with("Have fun.\n"));
    for words in ["1 to 6", "do not differ by 1", "(green line)", "at least 3", "r2c1 is 1 or 2"] {
        assert!(ruleset.contains(words), "{ruleset}");
    }
    assert_eq!(object["line"][0]["fromConstraint"], "German Whispers");
    assert_eq!(
        (&object["circle"][0]["value"], &object["text"][0]["value"]),
        (&"3".into(), &"12".into())
    );
    assert!(object["extraregion"].is_null() && object["killercage"][0]["value"].is_null());

    shell
        .run("sudoku-convert q --to sudokupad | tee link")
        .shows("https://sudokupad.app/fpuzzlesN4Ig");
    let again = shell.run("sudoku-convert link --to fpuzzles").says_nothing().json();
    assert_eq!(again["ruleset"].as_str().unwrap().len(), ruleset.len());
    shell.run("sudoku-convert link").shows("# prose: Have fun.\n# sudoku").shows("extraregion");
}

#[test]
fn a_link_has_the_solution_and_a_size_that_opens() {
    let shell = Shell::new();
    let object = shell.run("sudoku-generate --seed 1 --to fpuzzles | tee p").json();
    let digits: String =
        object["solution"].as_array().unwrap().iter().map(|it| it.to_string()).collect();
    shell.run("sudoku-solve p --to line").prints(&format!("{digits}\n"));
    assert_eq!(
        shell.run("sudoku-convert p --to link | sudoku-convert --to fpuzzles").json(),
        object
    );
    let mut wrong = object.clone();
    wrong["solution"].as_array_mut().unwrap().swap(0, 1);
    shell.write("wrong", wrong.to_string());
    assert!(
        shell.run("sudoku-convert wrong --to fpuzzles").says("is wrong").json()["solution"]
            .is_null()
    );
    let large = run("sudoku-generate -k 5 --stop-after 1 -n 2 --seed 1 --to link").exits(0);
    assert_eq!(large.stderr.matches("sizes 3 to 16").count(), 1);
}

#[test]
fn stored_json_of_version_3_opens_whole() {
    for name in ["samurai", "values", "helpers"] {
        let sample = format!("fixtures/json-v3/{name}.json");
        run(&format!("sudoku-convert {sample} --to json | cmp - {sample}")).exits(0);
        run(&format!("sudoku-solve {sample} --to grid | sudoku-check {sample} --solution -"))
            .prints("correct\n");
    }
}

#[test]
fn iss_holds_a_variant_and_refuses_a_pair() {
    run(&format!("sudoku-convert {VARIANT} --to iss | sudoku-solve --from iss --to line"))
        .prints(VARIANT_SOLVED);
    run("sudoku-convert $PAIR --to iss").exits(2).prints("error\n").says("pair.csv:1: ");
}
