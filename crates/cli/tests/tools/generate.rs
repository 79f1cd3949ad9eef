//! `sudoku-generate`, confirmed by backtracking, qqwing and an external solver.

use std::collections::HashSet;

use crate::{
    oracle::{Boxes, clues, without},
    shell::{Shell, have, run},
};

const NINE: Boxes = Boxes(3, 3);

/// The puzzles that `flags` give, one a line.
fn generate(flags: &str) -> Vec<String> {
    let made = run(&format!("sudoku-generate --seed 5 --to line {flags}")).exits(0);
    made.stdout.lines().filter(|line| !line.starts_with('#')).map(String::from).collect()
}

#[test]
fn small_puzzles_of_every_shape_are_maximal() {
    let shapes = [
        ("-k 2", Boxes(2, 2), 16),
        ("-k 2 --pair", Boxes(2, 2), 32),
        ("--size 4 --grids 3", Boxes(2, 2), 48),
        ("--size 6", Boxes(2, 3), 36),
        ("--box 3x2", Boxes(3, 2), 36),
        ("--size 5 --rules latin", Boxes(1, 5), 25),
    ];
    for (flags, boxes, cells) in shapes {
        let puzzles = generate(&format!("-n 10 {flags}"));
        assert_eq!(puzzles.len(), 10);
        assert!(puzzles.iter().all(|it| it.len() == cells && boxes.is_maximal(it)), "{flags}");
    }
}

#[test]
fn qqwing_confirms_uniqueness_and_maximality() {
    if !have("qqwing") {
        return;
    }
    for puzzle in generate("-n 3") {
        let fewer: Vec<String> = clues(&puzzle).map(|at| without(&puzzle, &[at])).collect();
        let count = |puzzles: &str| {
            run(&format!(
                "printf '%s\\n' {puzzles} | qqwing --solve --count-solutions --nosolution"
            ))
        };
        count(&puzzle).shows("is unique");
        assert_eq!(count(&fewer.join(" ")).stdout.matches("There are ").count(), fewer.len());
    }
}

#[test]
fn an_external_solver_confirms_pairs_and_other_rules() {
    if !have("minisat") {
        return;
    }
    let jigsaw = "--regions fixtures/formats/regions/4x4.txt --pair";
    let rules =
        ["diagonal", "windoku", "anti-knight", "anti-king", "disjoint-groups", "negative-xv"]
            .map(|it| format!("--rules {it}"));
    for flags in ["--pair", jigsaw].into_iter().chain(rules.iter().map(String::as_str)) {
        let check = "sudoku-check --minimal --presolve none --solver minisat";
        run(&format!("sudoku-generate --seed 5 {flags} | {check}")).prints("unique minimal\n");
    }
}

#[test]
fn a_seed_gives_the_same_bytes_for_any_cores_solver_or_encoding() {
    let request = "sudoku-generate --size 6 --pair -n 3 --seed 7";
    let expected = run(request).exits(0).says_nothing().stdout;
    let mut variants = vec![
        "-j 1",
        "-j 5",
        "--solver builtin --encoding efficient --amo product --presolve clues",
    ];
    variants.extend(have("minisat").then_some("--solver minisat --presolve none"));
    for flags in variants {
        run(&format!("{request} {flags}")).exits(0).prints(&expected);
    }
}

#[test]
fn without_a_seed_runs_differ_and_can_be_repeated() {
    let (first, second) = (run("sudoku-generate").exits(0), run("sudoku-generate"));
    assert_ne!(first.stdout, second.stdout);
    let seed = first.stderr.strip_prefix("sudoku-generate: seed ").unwrap();
    run(&format!("sudoku-generate --seed {seed}")).prints(&first.stdout);
}

#[test]
fn shards_make_up_the_whole() {
    for shards in [3, 9] {
        let shares = (1..=shards).flat_map(|i| generate(&format!("-n 7 --shard {i}/{shards}")));
        assert_eq!(shares.collect::<Vec<_>>(), generate("-n 7"));
    }
    run("sudoku-generate --shard 1/2").exits(2).says("--seed");
    run("sudoku-generate --seed 1 --shard 0/2").exits(2).says("I from 1 to M");
}

#[test]
fn solutions_are_written_beside_the_puzzles_and_vary() {
    let shell = Shell::new();
    let puzzles =
        shell.run("sudoku-generate -k 2 -n 5000 --seed 1 --to line --solutions s").exits(0);
    let solutions = shell.read("s");
    assert_eq!(solutions.lines().collect::<HashSet<_>>().len(), 288);
    assert!(
        puzzles.lines().iter().zip(solutions.lines()).all(|(p, s)| Boxes(2, 2).is_solved(p, s))
    );
}

#[test]
fn the_default_layout_is_csv_for_pairs_and_a_grid_otherwise() {
    assert_eq!(run("sudoku-generate --pair").stdout.matches(',').count(), 18 * 8);
    assert_eq!(run("sudoku-generate").stdout.matches(' ').count(), 9 * 8);
}

#[test]
fn digging_stops_where_it_is_told() {
    let count = |flags| {
        let puzzle = generate(flags).remove(0);
        assert!(NINE.is_unique(&puzzle), "{flags}");
        clues(&puzzle).count()
    };
    assert_eq!(count("--clues 40"), 40);
    assert!(count("--stop-after 1") > count(""));
    assert!(count("--attempts 30") <= count("").min(23));
}

#[test]
fn each_grid_can_omit_a_value() {
    for pair in generate("-n 5 --size 6 --pair --omit-value") {
        let values = |grid: &str| grid.chars().filter(|&c| c != '.').collect::<HashSet<_>>().len();
        assert_eq!((values(&pair[..36]), values(&pair[36..])), (5, 5), "{pair}");
        assert!(Boxes(2, 3).is_maximal(&pair));
    }
}

#[test]
fn under_a_symmetry_no_orbit_can_go() {
    for name in ["rotate180", "rotate90", "mirror", "diagonal"] {
        let image = |at: usize| match (name, at / 9, at % 9) {
            ("rotate180", ..) => 80 - at,
            ("rotate90", row, column) => column * 9 + 8 - row,
            ("mirror", row, column) => row * 9 + 8 - column,
            (_, row, column) => column * 9 + row,
        };
        let puzzle = generate(&format!("--symmetry {name}")).remove(0);
        assert!(NINE.is_unique(&puzzle));
        for at in clues(&puzzle) {
            let orbit = [at, image(at), image(image(at)), image(image(image(at)))];
            assert!(orbit.iter().all(|&cell| puzzle.as_bytes()[cell] != b'.'), "{name} {puzzle}");
            assert!(!NINE.is_unique(&without(&puzzle, &orbit)), "{name} {puzzle}");
        }
    }
}

#[test]
fn the_difficulty_is_the_grade_that_check_gives() {
    for grade in ["easy", "medium", "hard", "expert"] {
        let puzzle = generate(&format!("--difficulty {grade}")).remove(0);
        assert!(NINE.is_unique(&puzzle));
        run(&format!("echo {puzzle} | sudoku-check --rate")).prints(&format!("unique {grade}\n"));
    }
}

#[test]
fn an_undecided_removal_keeps_its_clue() {
    for flags in ["--solver $FAKE/gives-up", "--solver $FAKE/hangs --timeout 2"] {
        let best = run(&format!("sudoku-generate --seed 5 --to line {flags}"));
        assert!(NINE.is_unique(&best.exits(3).says("not proven maximal").stdout));
    }
}

#[test]
fn json_has_the_seed_and_the_solution() {
    let record = run("sudoku-generate --seed 5 --json").exits(0).json();
    let grid = |key| crate::oracle::line(&record[key].to_string());
    assert!(NINE.is_solved(&grid("grids"), &grid("solution")));
    assert_eq!((&record["seed"], &record["maximal"]), (&5.into(), &true.into()));
    assert_eq!(record["clues"], clues(&grid("grids")).count());
}

#[test]
fn a_request_that_cannot_be_met_ends_with_a_message() {
    let requests = [
        ("-k 2 --grids 5", "ask for at most 4"),
        ("--clues 16", "too few"),
        ("-k 2 --clues 3", "found no puzzle with 3 clues"),
        ("-k 2 --difficulty expert", "found no expert puzzle"),
        ("-k 2 --rules anti-king", "no grid of this size keeps these rules"),
        ("--size 8 --box 2x3", "makes size 6"),
        ("--clues 17 --symmetry mirror --effort 0.001", "spend more effort"),
        ("--fewest --clues 20", "cannot be used with"),
        ("--effort 2", "--fewest"),
        ("--fewest --effort 0", "above 0"),
        ("--killer --cage-size 5-3", "a range, as in 3-6"),
        ("--killer -k 2 --cage-size 5-6", "would repeat"),
        ("--complete $UNSOLVABLE", "the puzzle to complete has no solution"),
        ("--complete $CLASSIC --clues 18", "already"),
        (
            "--template - <<< x..x.........x..",
            "stdin:1: no unique puzzle fits the template: it marks 3",
        ),
        ("--template - <<< xxxxxxxx........", "rows 3 and 4 have no clue"),
        ("--template - --effort 0.01 <<< xxxx....x.......", "found no unique puzzle that fits"),
        ("--template missing", "cannot read missing"),
    ];
    for (flags, message) in requests {
        run(&format!("sudoku-generate {flags}")).exits(2).says(message);
    }
}

#[test]
fn exchanging_clues_gets_below_what_removing_them_can() {
    // The best of 20,000 passes has 21 clues.
    let puzzle = generate("--fewest --effort 0.1").remove(0);
    assert!(clues(&puzzle).count() <= 19);
    run(&format!("echo {puzzle} | sudoku-check --minimal --solver builtin"))
        .prints("unique minimal\n");

    let puzzle = generate("--clues 19 --symmetry rotate180").remove(0);
    assert_eq!(clues(&puzzle).count(), 19);
    assert!(clues(&puzzle).all(|at| puzzle.as_bytes()[80 - at] != b'.'));
    run(&format!("echo {puzzle} | sudoku-check --solver builtin")).prints("unique\n");
}

#[test]
fn the_search_for_few_clues_gives_the_same_bytes_for_any_cores() {
    let expected = generate("--pair --fewest --effort 0.05 -j 1");
    assert!(clues(&expected[0]).count() <= 35);
    assert_eq!(generate("--pair --fewest --effort 0.05 -j 5"), expected);
}

#[test]
fn the_timeout_is_how_the_search_for_few_clues_ends() {
    let made = run("sudoku-generate --seed 1 --size 6 --pair --fewest --timeout 1.5 --to line");
    assert!(Boxes(2, 3).is_maximal(made.exits(0).says_nothing().lines().last().unwrap()));
}

#[test]
fn the_records_are_certified_and_external_solvers_agree() {
    for (file, count) in
        [("12x12.txt", 31), ("16x16.txt", 58), ("9x9-pair.csv", 27), ("samurai.txt", 63)]
    {
        let (shell, record) = (Shell::new(), format!("fixtures/records/{file}"));
        let text = shell.run(&format!("cat {record}")).stdout;
        assert_eq!(sudoku_engine::read(&text).unwrap().clues().count(), count);
        shell.run(&format!("sudoku-check --minimal --proof proofs {record}")).exits(0);
        shell.run("sudoku-verify proofs").prints("verified unique minimal - proofs/0001\n");
        for solver in ["minisat", "kissat"].into_iter().filter(|solver| have(solver)) {
            run(&format!("sudoku-check --presolve none --solver {solver} {record}"))
                .prints("unique\n");
        }
    }
}

#[test]
fn a_patient_walk_repeats_on_any_number_of_cores_and_takes_overlapping_grids() {
    let walk =
        "sudoku-generate --overlap twodoku --size 6 --fewest --patient --effort 0.05 --seed 1";
    let made = run(&format!("{walk} -j 1")).exits(0).stdout;
    run(&format!("{walk} -j 3")).prints(&made);
    let check = format!("{walk} | sudoku-check --minimal --presolve none --solver builtin");
    run(&check).prints("unique minimal\n");
    // Two 6x6 grids of their own would need 16.
    assert!(sudoku_engine::read(&made).unwrap().clues().count() < 16, "{made}");
}

#[test]
fn a_template_puts_the_clues_in_its_cells() {
    let heart = "fixtures/puzzles/heart-template.txt";
    let marks = run(&format!("grep -v '#' {heart} | tr -d ' \\n' | tr x 1")).stdout;
    let cells = |puzzle: &str| clues(puzzle).collect::<Vec<_>>();
    let puzzles = generate(&format!("--template {heart} -n 3"));
    assert_eq!(puzzles.iter().collect::<HashSet<_>>().len(), 3);
    assert!(puzzles.iter().all(|it| cells(it) == cells(&marks) && NINE.is_unique(it)));

    // The layout and the marks make no difference.
    for text in [marks.clone(), marks.replace('1', "0"), marks.replace('.', "0").replace('1', "9")]
    {
        assert_eq!(generate(&format!("--template - <<< {text}")), puzzles[..1]);
    }
    let pair = generate(&format!("--template {heart} --pair")).remove(0);
    assert!(cells(&pair) == cells(&marks.repeat(2)) && NINE.is_unique(&pair));
}

#[test]
fn sparse_and_dense_templates_are_filled() {
    for flags in ["--clues 20", "-k 4 --clues 125", "--size 10"] {
        run(&format!(
            "sudoku-generate --seed 1 {flags} > old; sudoku-generate --seed 2 --template old > new
            cmp -s old new && exit 1; diff <(tr -s 0-9 x < old | xargs) <(tr -s 0-9 x < new | xargs)
            sudoku-check new"
        ))
        .prints("unique\n");
    }
}

#[test]
fn killers_have_cages_of_the_sizes_asked_for() {
    for (flags, cells, sizes) in
        [("", 81, 2..=5), ("--size 6 --pair", 72, 2..=5), ("--size 6 --cage-size 3", 36, 2..=3)]
    {
        let shell = Shell::new();
        let make =
            format!("sudoku-generate --seed 5 --killer {flags} --to line -o k --solutions s");
        shell.run(&format!("{make}; sudoku-check k --solver builtin")).prints("unique\n");
        let killer = shell.read("k");
        let cages = killer.lines().filter(|line| line.starts_with("# sudoku killercage"));
        let cages: Vec<usize> = cages.map(|line| line.split(' ').count() - 4).collect();
        assert_eq!(cages.iter().sum::<usize>(), cells);
        assert!(cages.iter().filter(|size| !sizes.contains(*size)).count() <= 2, "{cages:?}");
        assert_eq!(killer.lines().last().unwrap(), ".".repeat(cells));
        let solved = shell.run("sudoku-solve k --to line | tail -n 1").stdout;
        assert_eq!(solved.trim(), shell.read("s").lines().last().unwrap());
    }
}

#[test]
fn a_killer_is_completed_around_what_the_file_has() {
    // No new cage can tell the cells of a cage without a sum apart, so some of them need clues.
    let own = "# sudoku killercage r1c1 r1c2 r1c3 r1c4\n# sudoku killercage r2c1 r2c2 r2c3 r2c4\n";
    for (markings, clues) in [("# sudoku thermometer r1c1 r1c2\n", 1..=1), (own, 2..=4)] {
        let shell = Shell::new();
        shell.write("start", format!("{markings}...............4\n"));
        let made = shell.run("sudoku-generate --killer --complete start --seed 1 | tee k").exits(0);
        let cages = made.lines().into_iter().filter(|line| line.contains("killercage"));
        assert_eq!(cages.map(|line| line.matches(" r").count()).sum::<usize>(), 16);
        let cells = *made.lines().last().unwrap();
        assert!(cells.ends_with('4') && clues.contains(&cells.replace('.', "").len()), "{cells}");
        made.shows(markings);
        shell.run("sudoku-check k --solver builtin").prints("unique\n");
    }
}

#[test]
fn each_puzzle_of_a_file_is_completed() {
    let made =
        run("printf '%s\\n' $TWO $ONE | sudoku-generate --seed 1 --complete - -n 2").exits(0);
    let (two, one) = (".....1..1.43.31.", "1.....2..3.....4");
    assert_eq!(made.lines()[2..], [one, one]);
    for puzzle in &made.lines()[..2] {
        let added: Vec<usize> = clues(puzzle).filter(|&at| two.as_bytes()[at] == b'.').collect();
        assert!(Boxes(2, 2).is_unique(puzzle));
        assert_eq!((added.len(), &*without(puzzle, &added)), (1, two));
    }
}

#[test]
fn a_completed_puzzle_keeps_its_title_rules_and_markings() {
    let shell = Shell::new();
    let head =
        "# title: Warm\n# sudoku box=2x3 rules=diagonal\n# sudoku thermometer r1c1 r1c2 r1c3\n";
    shell.write("start", format!("{head}{}\n", ".".repeat(36)));
    let made = shell.run("sudoku-generate --seed 1 --complete start | tee made").exits(0);
    head.lines().fold(made, |made, line| made.shows(line));
    shell.run("sudoku-check made --solver builtin").shows("unique");
}

#[test]
fn solutions_can_follow_the_puzzles() {
    let shell = Shell::new();
    let book = shell.run("sudoku-generate -n 3 --seed 5 --to line --with-solutions --solutions s");
    assert_eq!(book.lines()[..3], generate("-n 3"));
    assert_eq!(book.lines()[3..], shell.read("s").lines().collect::<Vec<_>>());
    if have("pdftotext") {
        let flags = "-n 3 --difficulty medium --to pdf --per-page 2 --with-solutions";
        let text =
            run(&format!("sudoku-generate --seed 5 {flags} | pdftotext - -")).exits(0).stdout;
        let pages: Vec<&str> = text.split_terminator('\x0c').collect();
        let digits = |pages: &[&str]| pages.concat().matches(|c: char| c.is_ascii_digit()).count();
        assert_eq!(pages[..2].concat().to_lowercase().matches("medium").count(), 3);
        assert!(digits(&pages[..2]) < 3 * 40 && digits(&pages[2..]) >= 3 * 81, "{text}");
    }
}
