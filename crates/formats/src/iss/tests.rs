//! Items against counts by brute force, and every kind of marking there and back.

use sudoku_puzzle::{
    Board, Marking, MarkingKind, Puzzle, Regions, Rule, Value,
    testing::{board, brute_force, marked, of_every_kind},
};

use super::{read, write};

fn solutions(puzzle: &Puzzle) -> Vec<Vec<Option<Value>>> {
    brute_force(puzzle).iter().map(|it| it.as_puzzle().cells().to_vec()).collect()
}

fn spelt(text: &str) -> String {
    let puzzle = read(text).unwrap_or_else(|fault| panic!("{text}: {fault:?}"));
    let markings = puzzle.board().markings().iter().map(|it| it.spell(puzzle.board().shape()));
    markings.collect::<Vec<_>>().join("; ")
}

#[test]
fn items_become_the_markings_that_players_know() {
    for (items, markings) in [
        (".Cage~7~R1C2~r1c3.Cage~0~R2C1", "killercage 7 r1c2 r1c3; killercage r2c1"),
        (".Shape~12x12.Thermo~RaC1~RbCc", "thermometer r10c1 r11c12"),
        (".Sum~-2_=_1_-3~R1C1~R1C2", "rule r1c1 - 3 * r1c2 = -2"),
        (".XSum~R6~5~6.XSum~R6~10~", "xsum 6 r6c10; xsum 10 r6c0"),
        (".WhiteDot~R1C1~R2C2~R1C2", "difference r1c1 r1c2; difference r2c2 r1c2"),
        (".Replicate~F~R2C1.V~R2C1~R3C1.End", "xv V r2c1 r3c1; xv V r2c3 r3c3"),
        (
            ".Or.~R1C1_1~R1C2_2.Arrow~R1C1~R1C2.End",
            "anyof (allof (givenPencilMarks 1 r1c1) (givenPencilMarks 2 r1c2)) (arrow r1c1 r1c2)",
        ),
        (".Var~A~x~2.Regex~%31+?2~VA1~VA2", "regex 1+{0,1}2 VA1 VA2"),
        (".~R1C1_1\n# a comment\n.~R1C1_2", "givenPencilMarks 2 r1c1"),
    ] {
        assert_eq!(spelt(items), markings);
    }
}

#[test]
fn the_rule_is_followed_where_iss_departs_from_it() {
    for (items, count) in [
        (".Shape~1x4~0-3.Sandwich~1~R1", 4),
        (".Shape~1x2~2~Raw.Regex~%2812+)?~R1C1~R1C2", 1),
        (".Shape~1x2~3~Raw.Or.RellikCage~3~R1C1~R1C2.~R1C1_3.End", 3),
    ] {
        assert_eq!(solutions(&read(items).unwrap()).len(), count, "{items}");
    }
}

#[test]
fn a_grid_stands_for_its_items() {
    let items = read(".Shape~4x4.~R1C1_1~R4C4_2.NoBoxes.Jigsaw~aaabcabbccdbcddd.AntiKing").unwrap();
    let grids = "1...\n....\n....\n...2\n\n1112\n3122\n3342\n3444\n\n.AntiKing";
    assert_eq!(read(grids).unwrap(), items);
    assert_eq!(read(&grids.replacen("\n\n", "\n", 1)).unwrap(), items);
    assert_eq!(read("=1234341221434321\n\n.AntiKing").unwrap().clues().count(), 16);
    let killer = format!("9<0000000^{}\n\n.AntiKing", "0".repeat(71));
    assert!(spelt(&killer).starts_with("killercage 9 r1c1 r1c2 r2c1"));
}

#[test]
fn a_fault_has_its_line_and_its_cause() {
    let nested = ".Or".repeat(17);
    let (blocks, ends) = (".Replicate~______".repeat(9), ".End".repeat(9));
    let replicated = format!(".Shape~16x16{blocks}.And~{}.End{ends}", "-".repeat(9999));
    for (items, line, cause) in [
        (".Thermo~R1C1~R1C2\n.Termo~R1C1", 1, "\".Termo\" is no type"),
        (".Cage~3~R1C1~RaC1", 0, "\"RaC1\", which is no cell"),
        (".~R1C1_12", 0, "\"12\", which is no value"),
        (".Or.AntiKing.End", 0, "may not stand in this block"),
        (".And\n\n.End", 0, "lacks its .End"),
        (".Shape~4x4\n.Shape~6x6", 1, "differs"),
        (".Shape~4x4~~Raw.Sandwich~0~R1", 0, "without a repeat"),
        (".StrictXV.Or.X~R1C1~R1C2.End", 0, "outside .Or"),
        (".NFA~RVP4~R1C1", 0, "cut short"),
        (".Replicate~C~R1C8.V~R1C8~R1C9.End", 0, "leaves the group"),
        (&nested, 0, "limit of 16"),
        (&replicated, 0, "limit of 16 MB"),
    ] {
        let fault = read(items).unwrap_err();
        assert!(fault.0 == line && fault.1.contains(cause), "{items}: {fault:?}");
    }
}

#[track_caller]
fn assert_comes_back(puzzle: &Puzzle) {
    let text = write(puzzle).unwrap_or_else(|cause| panic!("{puzzle:?}: {cause}"));
    let again = read(&text).unwrap_or_else(|fault| panic!("{text}: {fault:?}"));
    assert_eq!(solutions(&again), solutions(puzzle), "{puzzle:?} as {text}");
}

#[test]
fn every_kind_of_marking_keeps_its_solutions() {
    let mut written = std::collections::HashSet::new();
    let areas = [
        ".Shape~2x3~0-2~Raw.ConnectedValues~~0_2~3",
        ".Shape~2x3.ChaosConstruction.ChaosArrow~R1C1.ChaosCount~R2C2~1~CC5~CC4~CC2",
    ];
    let puzzles = (0..3).flat_map(of_every_kind).chain(areas.map(|text| read(text).unwrap()));
    for puzzle in puzzles.filter(|puzzle| write(puzzle).is_ok()) {
        assert_comes_back(&puzzle);
        written.extend(puzzle.board().markings().iter().map(Marking::kind));
    }
    for (kind, seed) in MarkingKind::all().zip(0..) {
        assert_comes_back(&marked(&board("3x2", 1, "classic"), kind, 0.35, seed));
        written.insert(kind);
    }
    assert_eq!(MarkingKind::every().find(|kind| !written.contains(kind)), None);
}

#[test]
fn every_rule_keeps_its_solutions_with_any_regions() {
    let labels: Vec<_> = "aa.b.a.bc..dc..e".chars().map(|it| (it != '.').then_some(it)).collect();
    let regions = [Regions::from_partial(&labels), Regions::from_labels(b"aaabcabbccdbcddd")];
    for rule in Rule::all().filter(|&rule| rule != Rule::Raw) {
        let plain = board("2x2", 1, rule.name());
        let jigsaws = regions.clone().map(|it| plain.shape().clone().with_regions(it.unwrap()));
        for board in jigsaws.map(|shape| Board::new(shape.unwrap())).into_iter().chain([plain]) {
            let dots = ["difference 2 r1c1 r1c2", "xv V r3c1 r3c2"];
            let dots = dots.map(|text| Marking::parse(text, board.shape()).unwrap());
            assert_comes_back(&Puzzle::empty(board.with_markings(dots.into())));
            assert_comes_back(&Puzzle::empty(board));
        }
    }
}

#[test]
fn what_iss_cannot_hold_is_named() {
    let plain = board("3x3", 1, "classic");
    let rule = Marking::parse("rule sum(r1c1-r3c4) % 7 = 0", plain.shape()).unwrap();
    for (board, cause) in [
        (board("3x3", 2, "classic"), "one grid"),
        (board("5x5", 1, "classic"), "at most 16"),
        (plain.with_markings(vec![rule]), "the marking \"rule sum("),
    ] {
        assert!(write(&Puzzle::empty(board)).unwrap_err().contains(cause), "{cause}");
    }
}
