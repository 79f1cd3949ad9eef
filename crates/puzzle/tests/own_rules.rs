//! The markings that f-puzzles lacks, and rules of one's own: on a grid worked by hand, as text, and
//! at their limits.

use sudoku_puzzle::{
    Board, Candidates, Canvas, Cell, Marking, MarkingKind, Puzzle, Reasoning, Shape, Solution,
    testing::{board, brute_force, of_every_kind, puzzle},
};

/// A solved 6x6 with boxes of 2 rows by 3 columns.
const GRID: &str = "123456 456123 231564 564231 312645 645312";

fn on_canvas(settings: &[(&str, &str)], rules: &str) -> Board {
    let mut canvas = Canvas::default();
    settings.iter().for_each(|(key, text)| canvas.set(key, text).unwrap());
    Board::new(Shape::on_canvas(canvas, None).unwrap().with_rules(rules.parse().unwrap()))
}

fn with(board: &Board, line: &str) -> Puzzle {
    let marking = Marking::parse(line, board.shape()).unwrap_or_else(|error| panic!("{error}"));
    Puzzle::empty(board.with_markings(vec![marking]))
}

/// Whether `cells` obey the marking, by its rule and by its constraints alike.
fn obeys(board: &Board, cells: &str, line: &str) -> bool {
    let (marked, cells) = (with(board, line), puzzle(board, cells).cells().to_vec());
    let full = Puzzle::new(marked.board().clone(), cells.clone());
    let holds = Solution::verify(&marked, cells).is_ok();
    assert_eq!(Candidates::presolve(&full, Reasoning::AllDifferent).is_ok(), holds, "{line}");
    holds
}

#[test]
fn every_kind_has_the_rule_that_players_know() {
    let plain = board("2x3", 1, "classic");
    for (obeyed, broken) in [
        ("greaterthan r1c2 r1c1", "greaterthan r1c1 r1c2"),
        ("rellikcage 8 r1c1 r1c2 r2c1", "rellikcage 5 r1c1 r1c2 r2c1"),
        ("equalitycage r1c1 r2c1", "equalitycage r1c1 r1c2"),
        ("lunchbox 4 r1c2 r2c1 r2c2 r3c2", "lunchbox 9 r1c2 r2c1 r2c2 r3c2"),
        ("contains 1,1 r1c1-r2c4", "contains 2,2 r1c1-r2c4"),
        ("containsexactly 2 r1c1-r2c4", "containsexactly 1 r1c1-r2c4"),
        ("lookandsay 2103 r1c1 r2c4 r2c5", "lookandsay 2102 r1c1 r2c4 r2c5"),
        ("countingcircles r1c1 r1c2 r2c5", "countingcircles r1c1 r1c2"),
        ("countdistinct r1c2 r1c1 r2c4 r2c5", "countdistinct r1c3 r1c1 r2c4 r2c5"),
        ("samevalues r1c1-r1c3 / r3c1-r3c3", "samevalues r1c1-r1c2 / r3c1-r3c2"),
        ("valueindexing r1c5 r1c2 r2c1-r2c3", "valueindexing r1c5 r1c3 r2c1-r2c3"),
        ("numberedroom 1 r2c0", "numberedroom 4 r2c0"),
        ("hiddenskyscraper 1 r2c0", "hiddenskyscraper 2 r2c0"),
        ("fullrank 1 r1c0", "fullrank 2 r1c0"),
        ("tiedrank 3 r0c1", "tiedrank 1 r0c1"),
        ("sumline 3 r1c1-r1c3", "sumline 5 r1c1-r1c4"),
        ("sumloop 5 r1c1-r1c4 r1c1", "sumloop 4 r1c1-r1c4"),
        ("moduloline 4 r1c1-r1c6", "moduloline 2 r1c1 r1c2 r1c4"),
        ("connected 1,2,3 r1c1-r2c3", "connected 1,2,3"),
        ("regex [12]+(34|43)?5. r1c1-r1c6", "regex [12]+(34|43)? r1c1-r1c5"),
        ("table 1,2 2,3 r1c1-r1c3", "table 1,2,4 2,2,3 r1c1-r1c3"),
        (
            "automaton start=0 accept=1 0:1,2>0 0:/>1 r1c1 r1c2 /",
            "automaton start=0 accept=0 0:1>0 r1c1 r1c2",
        ),
        ("anyof (odd r1c2) (allof (odd r1c1) (even r1c2))", "anyof (odd r1c2) (even r1c1)"),
    ] {
        assert!(obeys(&plain, GRID, obeyed), "{obeyed}");
        assert!(!obeys(&plain, GRID, broken), "{broken}");
    }
}

#[test]
fn formulas_mean_what_they_say() {
    let plain = board("2x3", 1, "classic");
    for (rule, is_true) in [
        ("r1c3 * r1c4 = 12 or r3c3 > r4c4 + 1", true),
        ("r1c1 + r1c2 * r1c3 = 7 and 2*R1C2 - -r1c1 <= 5", true),
        ("r1c6 - r1c2 - r1c1 == 3", true),
        ("r1c5 / r1c2 = 2 and -r1c5 / 2 = -3 and -r1c5 % 3 = 1", true),
        ("r1c1 / (r1c1 - 1) != 7", false),
        ("not r1c1 / (r1c1 - 1) = 7", true),
        ("r1c1 < r1c2 < r1c3 < r1c3", false),
        ("r1c1 = 1 or r1c1 = 2 and r1c2 = 3", true),
        ("not r1c1 = 1 and r1c2 = 3", false),
        ("abs(r1c1-r1c4) = max(r1c1-r1c3) = min(r1c6-r1c3, 4)", true),
        ("(r1c1 = 1) + (r1c2 = 1) + (r1c3 > 2) = 2", true),
        ("sum(r1c1-r4c5, r6c6) = 72 and sum(r1c1-r6c6) % 9 = 0", true),
        ("r1c1*r1c2*r1c3*r1c4*r1c5*r1c6*r2c1*r2c2 = 14400", true),
        ("r1c1*r1c2*r1c3*r1c4*r1c5*r1c6*r2c1*r2c2 < 14400", false),
    ] {
        assert_eq!(obeys(&plain, GRID, &format!("rule {rule}")), is_true, "{rule}");
    }
}

#[test]
fn rules_for_the_whole_grid_have_counts_that_can_be_worked_by_hand() {
    let count = |board: &Board, line| brute_force(&with(board, line)).len();
    let nine = |shape| on_canvas(&[("shape", shape), ("values", "9")], "raw");
    // One class is there twice: 36 patterns, and 3 values for each cell.
    assert_eq!(count(&nine("2x2"), "global-entropy"), 36 * 81);
    assert_eq!(count(&nine("2x2"), "global-mod"), 36 * 81);
    assert_eq!(count(&nine("2x1"), "dutch-flatmates"), 8 * 8 + 2);
    assert_eq!(count(&nine("1x2"), "anti-taxicab"), 81 - 1);
    // All 12 grids divide into their two rows, and half of them into each of the two pairs of Ls.
    let chaos = on_canvas(&[("shape", "2x3"), ("helpers", "CC:6")], "classic");
    assert_eq!(count(&chaos, "chaos"), 12 + 6 + 6);
}

#[test]
fn a_pill_spells_its_number() {
    let wide = on_canvas(&[("shape", "1x12"), ("values", "12")], "raw");
    for (cells, shaft, is_obeyed) in [
        ("1aaa11111111", "r1c3-r1c4", false),
        ("12a211111111", "r1c3-r1c4", true),
        ("1abbbbbbbbbb", "r1c3-r1c12", true),
        ("1a2222222222", "r1c3-r1c12", false),
        ("a1aaaaaaaaab", "r1c3-r1c12", true),
    ] {
        assert_eq!(
            obeys(&wide, cells, &format!("arrow r1c1 r1c2 / {shaft}")),
            is_obeyed,
            "{cells}"
        );
    }
}

#[test]
fn every_kind_reads_back_from_its_text() {
    let puzzles: Vec<_> = (0..2).flat_map(of_every_kind).collect();
    for (marking, shape) in puzzles
        .iter()
        .flat_map(|it| it.board().markings().iter().map(|marking| (marking, it.board().shape())))
    {
        assert_eq!(Marking::parse(&marking.spell(shape), shape).as_ref(), Ok(marking));
        assert!(!marking.words(shape).is_empty() && !marking.kind().name().is_empty());
    }
    let is_drawn = |kind| puzzles.iter().any(|it| it.board().markings()[0].kind() == kind);
    assert_eq!(MarkingKind::every().find(|&kind| !is_drawn(kind)), None);
}

#[test]
fn ranges_and_comments() {
    let (pair, samurai) =
        (board("3x3", 2, "classic"), on_canvas(&[("overlap", "samurai")], "classic"));
    let helped = on_canvas(&[("helpers", "VA:3")], "classic");
    for (board, typed, usual) in [
        (&helped, "killercage 10 r1c1-r2c2 # the corner", "killercage 10 r1c1 r1c2 r2c1 r2c2"),
        (&helped, "thermometer r3c3-r1c1 r1c2-r1c3", "thermometer r3c3 r2c2 r1c1 r1c2 r1c3"),
        (&helped, "clone VA / VA3-VA1", "clone VA1 VA2 VA3 / VA3 VA2 VA1"),
        (&helped, "littlekillersum 9 r0c4 r1c3-r3c1", "littlekillersum 9 r1c3 r2c2 r3c1"),
        (&helped, "rule(r1c1-r1c3)*2=VA1#why", "rule (r1c1 - r1c3) * 2 = VA1"),
        (&pair, "odd g2r1c1-r1c2", "odd g2r1c1 g2r1c2"),
        (&samurai, "sandwichsum 9 r7c1-r7c9", "sandwichsum 9 r7c0"),
    ] {
        assert_eq!(with(board, typed).board().markings()[0].spell(board.shape()), usual);
    }
}

#[test]
fn a_refusal_names_the_place_or_the_limit() {
    let board = board("3x3", 1, "classic");
    let deep = format!("rule {}r1c1 = 1", "(".repeat(9999));
    let choices = format!("{}odd r1c1{}", "anyof (".repeat(40), ")".repeat(40));
    for (typed, cause) in [
        ("rule r1c1 + = 3", "a cell such as r1c2 or a bracket at character 8: \"= 3\""),
        ("rule r1c1 = 3 r1c2", "needs an operator such as + or = at character 10"),
        ("rule r1c1 + r1c2", "needs a comparison"),
        ("rule r1c1 = 1 or 2", "needs a comparison, not just a number, at character 13"),
        ("rule (r1c1 = 3", "open bracket at character 1"),
        ("rule r1c1 >", "at its end"),
        ("rule 1 < r10c1", "outside the 9x9 grid, at character 5"),
        ("rule r1c1 * 999999999 * 999999999 = 1", "10^15"),
        ("rule r1c1*r1c2*r1c3*r1c4*r1c5 + r2c1 = 100", "the limit is 1024 values"),
        (&deep, "limit of 64 levels"),
        ("regex 1(2 r1c1", "unclosed group) at character 2"),
        ("regex 10 r1c1 r1c2", "'0', which stands for none"),
        ("regex (1{999}){999} r1c1", "the limit is 10000 parts"),
        ("regex .*1.{20} r1c1-r1c9 r2c1-r2c9 r3c1-r3c9", "too large"),
        ("table 1,2 3 r1c1 r1c2", "rows of one length"),
        ("automaton start=0 accept=0 0>1 r1c1", "\"0>1\" where a move"),
        ("anyof (odd r1c1) (odd r0c1)", "faulty part: odd has the cell r0c1"),
        ("anyof (connected 1)", "cannot hold the marking connected"),
        (&choices, "the limit is 32 levels"),
        ("renban r1c1-r2c3", "no straight or diagonal line"),
        ("chaos", "helpers=CC:9x9"),
    ] {
        let message = Marking::parse(typed, board.shape()).unwrap_err().to_string();
        assert!(message.contains(cause), "{typed}: {message}");
    }
}

#[test]
fn tables_and_automata_come_from_code() {
    let plain = board("2x2", 1, "classic");
    let (shape, cells) = (plain.shape(), [0, 5, 10, 15].map(Cell::from_index));
    let table = Marking::table(shape, &cells, |it| it.iter().sum::<u32>() == 8);
    let automaton = Marking::automaton(shape, &cells, 0, |sum, it| Some(sum + it), |&sum| sum == 8);
    let expected = brute_force(&with(&plain, "littlekillersum 8 r0c0 DR")).len();
    for marking in [table, automaton] {
        let puzzle = Puzzle::empty(plain.with_markings(vec![marking.unwrap()]));
        assert_eq!(brute_force(&puzzle).len(), expected);
    }
    let all: Vec<Cell> = plain.cells().collect();
    assert!(Marking::table(shape, &all, |_| true).is_err());
    assert!(Marking::automaton(shape, &all, 0, |n, it| Some(4 * n + it), |_| true).is_err());
}
