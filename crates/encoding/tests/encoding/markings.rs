//! The clauses of markings, against brute force by each marking's own rule.

use std::{fs, path::Path};

use sudoku_dimacs::{Answer, Cnf, Model, Var, read_answer, read_preamble};
use sudoku_encoding::{
    Amo, DecodeError, EncodeError, Formula, Hints, Metadata, Options, Sums, decode_bare,
};
use sudoku_puzzle::{
    Board, Marking, MarkingKind, Puzzle, Regions,
    testing::{board, brute_force, marked, planted},
};

use crate::support::{Recording, combinations, every, literals, model, models, options, solutions};

fn with(board: &Board, lines: &[&str]) -> Board {
    let markings = lines.iter().map(|line| Marking::parse(line, board.shape()).unwrap());
    board.with_markings(markings.collect())
}

fn summing(mut options: Options, sums: Sums) -> Options {
    options.sums = sums;
    options
}

/// The decoded models are the solutions, and the formula for counters has no further models.
fn assert_exact(puzzle: &Puzzle, all: impl IntoIterator<Item = Options>) {
    let expected = brute_force(puzzle);
    for options in all {
        let formula = Formula::new(puzzle, options).unwrap();
        Recording::of(&formula);
        assert_eq!(solutions(&formula), expected, "{options:?} {puzzle:?}");

        let formula = Formula::for_counting(puzzle, options).unwrap();
        let variables: Vec<Var> = (1..=formula.header().variables).map(Var::new).collect();
        let count = models(&formula, &variables).take(expected.len() + 1).count();
        assert_eq!(count, expected.len(), "{options:?} {puzzle:?}");
    }
}

/// Every kind with every `--sums`, while the other options take turns.
fn assert_all_kinds_exact(plain: &Board, share: f64) {
    // A step that shares no factor with their number visits all combinations in a mixed order.
    let mut others = combinations(&["dense", "compact"]).into_iter().cycle().step_by(29);
    for (kind, seed) in MarkingKind::all().flat_map(|kind| (0..4).map(move |seed| (kind, seed))) {
        let all = every::<Sums>().zip(&mut others).map(|(sums, options)| summing(options, sums));
        assert_exact(&marked(plain, kind, share, seed), all);
    }
}

#[test]
fn every_kind_on_4x4() {
    assert_all_kinds_exact(&board("2x2", 1, "classic"), 0.1);
}

#[test]
fn every_kind_on_6x6() {
    assert_all_kinds_exact(&board("2x3", 1, "classic"), 0.3);
}

#[test]
fn every_kind_on_4x4_pairs() {
    assert_all_kinds_exact(&board("2x2", 2, "classic"), 0.2);
}

fn partial_regions() -> Board {
    let labels: Vec<_> = "aa.b.a.bc..dc..e".chars().map(|c| (c != '.').then_some(c)).collect();
    let shape = board("2x2", 1, "classic").shape().clone();
    Board::new(shape.with_regions(Regions::from_partial(&labels).unwrap()).unwrap())
}

#[test]
fn negative_rules_and_partial_regions() {
    let boards = [
        board("2x3", 1, "non-consecutive"),
        with(&board("2x3", 1, "negative-ratio"), &["difference r1c1 r1c2"]),
        with(&board("2x3", 1, "negative-xv"), &["xv V r2c2 r2c3"]),
        partial_regions(),
    ];
    for board in boards {
        let all = ["extended auto none dense", "minimal product full compact"].map(options);
        // Every fourth cell of some solution keeps brute force short.
        let formula = Formula::new(&Puzzle::empty(board.clone()), Options::default()).unwrap();
        let solution = formula.decode(&model(&formula)).unwrap();
        let clues = board.cells().map(|cell| (cell.index() % 4 == 0).then(|| solution.value(cell)));
        assert_exact(&Puzzle::new(board.clone(), clues.collect()), all);
    }
}

#[test]
fn a_marking_that_cannot_hold_gives_an_unsatisfiable_formula() {
    let plain = board("2x2", 1, "classic");
    for line in [
        "killercage 2 r1c1 r1c2",
        "killercage 4000000000 r1c1 r1c2",
        "extraregion r1c1 r1c2 r2c3 r3c4 r4c1",
        "skyscraper 5 r0c1",
        "difference 4 r1c1 r1c2",
    ] {
        let all = every().map(|sums| summing(options("extended auto none compact"), sums));
        let puzzle = Puzzle::empty(with(&plain, &[line]));
        assert!(brute_force(&puzzle).is_empty());
        assert_exact(&puzzle, all);
    }
}

#[test]
fn a_preferred_grid_changes_no_solution() {
    for kind in MarkingKind::all() {
        let puzzle = marked(&board("2x2", 1, "classic"), kind, 0.1, 0);
        let mut formula =
            Formula::new(&puzzle, options("extended sequential clues compact")).unwrap();
        formula.prefer(planted(&board("2x2", 1, "classic"), 1.0, 9).0.cells());
        Recording::of(&formula);
        assert_eq!(solutions(&formula), brute_force(&puzzle), "{puzzle:?}");
    }
}

#[test]
fn a_long_sum_on_a_large_grid_stays_small_and_a_huge_automaton_is_refused() {
    let plain = board("10x10", 1, "classic");
    let diagonal = Puzzle::empty(with(&plain, &["littlekillersum 5000 r0c0 DR"]));
    for sums in every() {
        let stats = Formula::predict(&diagonal, summing(options("extended auto none dense"), sums));
        let rows = stats.unwrap().constraints;
        let row = rows.iter().find(|row| row.source == Some("littlekillersum")).unwrap();
        assert!(row.count == 1 && row.clauses < 100_000, "{row:?}");
    }
    let cells: Vec<String> = (1..=225).map(|column| format!("r1c{column}")).collect();
    let line = format!("betweenline {}", cells.join(" "));
    let between = Puzzle::empty(with(&board("15x15", 1, "classic"), &[&line]));
    let refusal = Formula::new(&between, options("extended auto none dense")).unwrap_err();
    assert_eq!(refusal, EncodeError::MarkingTooLarge(line));
}

fn sample() -> Puzzle {
    let lines = ["killercage 3 r1c1 r1c2", "thermometer r2c1 r3c1 r4c1", "sandwichsum 0 r0c4"];
    Puzzle::empty(with(&partial_regions(), &lines))
}

#[test]
fn stats_and_notes_name_the_markings() {
    let formula = Formula::new(&sample(), options("extended auto none dense")).unwrap();
    let rows = formula.stats().constraints;
    let counts: Vec<_> = rows.iter().filter_map(|row| Some((row.source?, row.count))).collect();
    for kind in ["killercage", "sandwichsum", "thermometer"] {
        assert!(counts.contains(&(kind, 1)), "{counts:?}");
    }
    let notes = Recording::of(&formula).comments;
    assert!(notes.contains(&"sudoku note: killercage 3 r1c1 r1c2: no value repeats".to_owned()));
}

#[test]
fn comments_and_bare_models_carry_the_whole_puzzle() {
    let kinds = MarkingKind::all().map(|kind| marked(&board("2x2", 2, "classic"), kind, 0.1, 0));
    let others = [sample(), Puzzle::empty(board("2x3", 1, "latin,diagonal+"))];
    for (index, puzzle) in kinds.chain(others).enumerate() {
        let mut options = options("efficient auto none dense");
        if puzzle.board().shape().grids() == 1 {
            (options.amo, options.numbering) = (Amo::Commander, "decimal".parse().unwrap());
        }
        let formula = Formula::new(&puzzle, options).unwrap();
        let (comments, model) = (formula.preamble("", None), model(&formula));
        assert_eq!(comments[0], "sudoku format 2");
        for metadata in [Metadata::from_comments(&comments), Metadata::from_model(&model)] {
            assert_eq!(metadata.unwrap().unwrap().puzzle(), &puzzle, "{index}");
        }
        assert_eq!(decode_bare(&model, &Hints::default()), Ok(formula.decode(&model).unwrap()));
    }
}

#[test]
fn a_lost_line_or_a_flipped_bit_is_noticed() {
    let formula = Formula::new(&sample(), options("extended pairwise none dense")).unwrap();
    let (comments, whole) = (formula.preamble("", None), model(&formula));
    for index in 0..comments.len() {
        let mut lines = comments.clone();
        lines.remove(index);
        assert!(matches!(Metadata::from_comments(&lines), Err(DecodeError::Damaged { .. })));
    }
    let expected = formula.decode(&whole).unwrap();
    for number in 1..=whole.variables() {
        let flip = |lit: sudoku_dimacs::Lit| if lit.var().number() == number { !lit } else { lit };
        let damaged: Model = literals(&whole).map(flip).collect();
        let decoded = decode_bare(&damaged, &Hints::default());
        assert!(decoded.is_err() || (number > 64 && decoded == Ok(expected.clone())), "{number}");
    }
}

#[test]
fn files_of_format_2_stay_readable() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/cnf-v2");
    let read = |name: String| fs::read(folder.join(name)).unwrap();
    for numbering in ["dense", "compact"] {
        let preamble = read_preamble(read(format!("{numbering}.cnf")).as_slice()).unwrap();
        let answer = read_answer(read(format!("{numbering}.out")).as_slice(), None).unwrap().answer;
        let Answer::Satisfiable(model) = answer else { panic!("{numbering} has no model") };
        let metadata = Metadata::from_comments(&preamble.comments).unwrap().unwrap();
        assert_eq!(metadata.puzzle(), &sample());
        let solution = metadata.decode(&model).unwrap();
        assert_eq!(
            decode_bare(&model, &Hints::default()).ok(),
            (numbering == "dense").then_some(solution)
        );
    }
}
