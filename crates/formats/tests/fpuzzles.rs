//! f-puzzles objects and links: what they mean, what is refused, and that ours read back.

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use serde_json::{Value, json};
use sudoku_formats::{Entry, Format, ReadOptions, Reader, Sheet, Style, Terminal, try_render};
use sudoku_puzzle::{
    Board, Marking, MarkingKind, Puzzle, Regions,
    testing::{board, brute_force, marked, planted},
};

fn read(text: &str) -> Result<Entry, String> {
    let mut entries: Vec<_> = Reader::new(text.as_bytes(), "t", ReadOptions::default()).collect();
    assert_eq!(entries.len(), 1, "{text}");
    entries.remove(0).map_err(|error| error.to_string())
}

fn write(puzzle: &Puzzle, format: Format) -> Result<String, String> {
    let mut out = Vec::new();
    try_render(&Sheet::new(puzzle), &Style::new(format), &Terminal::default(), &mut out)
        .map_err(|error| error.to_string())?;
    Ok(String::from_utf8(out).unwrap())
}

/// An empty 4x4 with the keys of `more`.
fn object(more: Value) -> Value {
    let mut object = json!({ "size": 4, "grid": vec![vec![json!({}); 4]; 4] });
    object.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    object
}

/// An empty 4x4 whose second cell is `cell`.
fn with_cell(cell: Value) -> Value {
    let mut object = object(json!({}));
    object["grid"][0][1] = cell;
    object
}

fn spelled(puzzle: &Puzzle) -> Vec<String> {
    puzzle.board().markings().iter().map(|it| it.spell(puzzle.board().shape())).collect()
}

fn with_markings(board: &Board, lines: &[&str]) -> Puzzle {
    let markings = lines.iter().map(|line| Marking::parse(line, board.shape()).unwrap());
    Puzzle::empty(board.with_markings(markings.collect()))
}

#[test]
fn each_form_of_entry_has_its_meaning() {
    let (a, b, c, d) = ("R1C1", "R1C2", "R2C1", "R2C2");
    let cases = [
        ("odd", json!({ "cell": b }), &["odd r1c2"][..]),
        ("killercage", json!({ "cells": [a, b], "value": "7" }), &["killercage 7 r1c1 r1c2"]),
        ("killercage", json!({ "cells": [a, b], "value": 7 }), &["killercage 7 r1c1 r1c2"]),
        ("killercage", json!({ "cells": [a, b], "value": "" }), &["killercage r1c1 r1c2"]),
        ("xv", json!({ "cells": [a, c], "value": "v" }), &["xv V r1c1 r2c1"]),
        (
            "quadruple",
            json!({ "cells": [a, b, c, d], "values": [3, 1] }),
            &["quadruple 3,1 r1c1 r1c2 r2c1 r2c2"],
        ),
        (
            "whispers",
            json!({ "lines": [[a, b], [d], [c, d]], "value": "3" }),
            &["whispers 3 r1c1 r1c2", "whispers 3 r2c1 r2c2"],
        ),
        (
            "arrow",
            json!({ "cells": [a], "lines": [[a, b], [a, c, d]] }),
            &["arrow r1c1 r1c2", "arrow r1c1 r2c1 r2c2"],
        ),
        (
            "arrow",
            json!({ "cells": [b, a], "lines": [[b, d, c]] }),
            &["arrow r1c1 r1c2 / r1c2 r2c2 r2c1"],
        ),
        ("clone", json!({ "cells": [a], "cloneCells": ["R3C3"] }), &["clone r1c1 / r3c3"]),
        ("sandwichsum", json!({ "cell": "R5C2", "value": "0" }), &["sandwichsum 0 r5c2"]),
        ("sandwichsum", json!({ "cell": "R5C2" }), &[]),
        (
            "littlekillersum",
            json!({ "cell": "R0C3", "direction": "DL", "cells": [b, c], "value": "5" }),
            &["littlekillersum 5 r1c2 r2c1"],
        ),
    ];
    for (key, entry, markings) in cases {
        let found = read(&object(json!({ key: [entry] })).to_string()).unwrap();
        assert_eq!(spelled(&found.puzzle), markings);
    }
}

#[test]
fn only_given_values_are_clues() {
    let first_clues = |cell| {
        let puzzle = read(&with_cell(cell).to_string()).unwrap().puzzle;
        (puzzle.clues().map(|clue| clue.value.number()).collect::<Vec<_>>(), spelled(&puzzle))
    };
    assert_eq!(first_clues(json!({ "value": 3, "given": true })), (vec![3], vec![]));
    assert_eq!(first_clues(json!({ "value": 3, "centerPencilMarks": [1] })), (vec![], vec![]));
    assert_eq!(first_clues(json!({ "givenPencilMarks": [] })), (vec![], vec![]));
    assert_eq!(first_clues(json!({ "givenPencilMarks": [4, 1] })).1, ["givenPencilMarks 1,4 r1c2"]);
}

#[test]
fn older_spellings_are_rules_and_fog_is_none() {
    let markings = |object: Value| spelled(&read(&object.to_string()).unwrap().puzzle);
    let cell = json!({ "parity": "Odd", "extreme": "Maximum", "cArray": ["#fff"] });
    assert_eq!(markings(with_cell(cell)), ["odd r1c2", "maximum r1c2"]);
    let without_sums = json!({
        "killercage": [{ "cells": ["R1C1", "R1C2"], "value": "0" }],
        "littlekillersum": [{ "cell": "R0C3", "direction": "DR", "value": "0" }],
        "fogofwar": ["R1C1"], "foglight": [], "negative": ["foglight"], "triggereffect": [],
        "metadata": { "source": "a book" },
        "line": [{ "lines": [["R1C1", "R1C2"]], "style": "dashed", "fromRangskSolver": true }],
    });
    assert_eq!(markings(object(without_sums)), ["killercage r1c1 r1c2"]);
}

#[test]
fn whatever_may_carry_a_rule_is_refused_by_name() {
    let cage = |entry: Value| object(json!({ "killercage": [{ "cells": ["R1C1"] }, entry] }));
    let cases = [
        (object(json!({ "doublers": ["R1C1"] })), "\"doublers\""),
        (with_cell(json!({ "parity": "Prime" })), "\"Prime\""),
        (object(json!({ "givenPencilMarks": [] })), "\"givenPencilMarks\""),
        (object(json!({ "negative": ["xv", "foo"] })), "\"foo\""),
        (object(json!({ "antiknight": "yes" })), "\"antiknight\" has \"yes\""),
        (object(json!({ "size": 5 })), "\"grid\" has 4 rows"),
        (object(json!({ "cage": [{ "cells": ["R1C1"], "value": "DR3" }] })), "\"DR3\""),
        (object(json!({ "cage": [{ "cells": ["R1C1"], "unique": true }] })), "\"unique\""),
        (object(json!({ "renban": [{ "lines": [["R1C1", "R1C2"]], "value": 2 }] })), "no value"),
        (object(json!({ "xsum": [{ "cell": "R1C1", "value": 2 }] })), "margin"),
        (object(json!({ "xv": [{ "cells": ["R1C1", "R1C2"], "value": "XV" }] })), "\"XV\""),
        (cage(json!({ "cells": ["R1C1"], "op": "*" })), "entry 2 of \"killercage\": unknown key"),
        (cage(json!({ "cells": ["R1C1"], "value": "<9" })), "\"<9\""),
        (cage(json!({ "cells": ["R1C5"] })), "\"R1C5\""),
        (cage(json!({ "value": "3" })), "\"cells\" is missing"),
        (with_cell(json!({ "doubler": true })), "r1c2 of \"grid\": unknown key \"doubler\""),
        (with_cell(json!({ "value": 5, "given": true })), "the values are 1 to 4"),
        (with_cell(json!({ "region": 1 })), "has 5 cells"),
        (
            object(json!({ "littlekillersum": [
                { "cell": "R0C3", "direction": "DR", "cells": ["R1C2", "R2C1"], "value": 5 }
            ] })),
            "not the diagonal",
        ),
    ];
    for (object, cause) in cases {
        let error = read(&object.to_string()).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_drawing_is_noticed_unless_it_shows_a_stated_rule() {
    for (flag, is_noticed) in
        [("width", true), ("fromConstraint", false), ("isNewConstraint", false)]
    {
        let object = object(json!({ "line": [{ "lines": [["R1C1", "R2C2"]], flag: 1 }] }));
        assert_eq!(read(&object.to_string()).unwrap().has_drawings, is_noticed);
    }
}

#[test]
fn every_kind_of_marking_reads_back() {
    for (kind, seed) in MarkingKind::all().flat_map(|kind| (0..8).map(move |seed| (kind, seed))) {
        let puzzle =
            marked(&board(["2x2", "2x3", "3x4"][seed % 3], 1, "classic"), kind, 0.3, seed as u64);
        for format in [Format::Fpuzzles, Format::Link] {
            let Ok(text) = write(&puzzle, format) else {
                assert_eq!(kind.key(), "givenPencilMarks");
                continue;
            };
            let entry = read(&text).unwrap();
            assert!(!entry.has_drawings, "{text}");
            // Pencil marks come back cell by cell, and short extra regions apart from the others.
            if !["givenPencilMarks", "extraregion"].contains(&kind.key()) {
                assert_eq!(entry.puzzle, puzzle);
            } else if puzzle.board().size() == 4 {
                assert_eq!(solutions(&entry.puzzle), solutions(&puzzle));
            }
        }
    }
}

fn solutions(puzzle: &Puzzle) -> Vec<String> {
    brute_force(puzzle).iter().map(|it| format!("{:?}", it.as_puzzle().cells())).collect()
}

#[test]
fn rules_boxes_and_regions_read_back() {
    let rules = "diagonal,anti-knight,anti-king,disjoint-groups,non-consecutive,negative-xv";
    let jigsaw = |labels: &str| {
        let labels: Vec<_> = labels.chars().map(|it| (it != '.').then_some(it)).collect();
        let shape = board("2x2", 1, "classic").shape().clone();
        Board::new(shape.with_regions(Regions::from_partial(&labels).unwrap()).unwrap())
    };
    let boards = [
        board("3x3", 1, rules),
        board("2x3", 1, "diagonal+,negative-ratio"),
        board("3x2", 1, "diagonal-"),
        board("2x6", 1, "classic"),
        board("1x5", 1, "classic"),
        board("2x3", 1, "latin"),
        jigsaw("aaabcabbccdbcddd"),
        jigsaw("aa..abbb..cc.dcc"),
    ];
    for puzzle in boards.map(Puzzle::empty) {
        assert_eq!(read(&write(&puzzle, Format::Fpuzzles).unwrap()).unwrap().puzzle, puzzle);
    }
}

#[test]
fn windows_become_extra_regions() {
    let windoku = Puzzle::empty(board("2x2", 1, "windoku"));
    let back = read(&write(&windoku, Format::Fpuzzles).unwrap()).unwrap().puzzle;
    assert_eq!(spelled(&back), ["extraregion r2c2 r2c3 r3c2 r3c3"]);
    assert_eq!(solutions(&back), solutions(&windoku));
}

#[test]
fn only_the_newer_keys_get_drawings() {
    let lines = ["thermometer r1c1 r1c2", "lockout r2c1 r2c2 r2c3", "xsum 5 r0c1"];
    let text = write(&with_markings(&board("2x2", 1, "classic"), &lines), Format::Fpuzzles);
    let object: Value = serde_json::from_str(&text.unwrap()).unwrap();
    assert_eq!(object["line"].as_array().unwrap().len(), 1);
    assert_eq!(object["line"][0]["lines"], object["lockout"][0]["lines"]);
    assert_eq!(object["rectangle"][1]["cells"], json!(["R2C3"]));
    assert_eq!(object["text"][0]["value"], "5");
}

#[test]
fn what_the_format_cannot_say_is_refused() {
    let pair = Puzzle::empty(board("2x2", 2, "classic"));
    assert!(write(&pair, Format::Link).unwrap_err().contains("one grid"));
    let marks = ["givenPencilMarks 12 r1c1", "givenPencilMarks 34 r1c1"];
    let hopeless = with_markings(&board("2x2", 1, "classic"), &marks);
    assert!(write(&hopeless, Format::Fpuzzles).unwrap_err().contains("no value in r1c1"));
}

#[test]
fn every_form_of_link_is_read() {
    let puzzle =
        marked(&board("3x3", 1, "classic"), MarkingKind::from_key("arrow").unwrap(), 0.4, 1);
    let link = write(&puzzle, Format::Link).unwrap();
    let payload = link.trim().strip_prefix("https://www.f-puzzles.com/?load=").unwrap();
    assert!(payload.starts_with("N4Ig") && payload.contains('+') && payload.contains('/'));
    let spellings = [
        payload.to_owned(),
        payload.replace('+', "%2B").replace('/', "%2f").replace('=', "%3D"),
        payload.replace('+', " "),
        payload.trim_end_matches('=').to_owned(),
        format!("{payload}&setting-nogrid=1"),
    ];
    let addresses = [
        "",
        "fpuzzles",
        "https://www.f-puzzles.com/?load=",
        "http://f-puzzles.com/?load=",
        "f-puzzles.com/?load=",
        "https://sudokupad.app/?puzzleid=fpuzzles",
        "https://sudokupad.app/fpuzzles",
        "https://app.crackingthecryptic.com/sudoku/?puzzleid=fpuzzles",
    ];
    for (address, payload) in addresses.iter().flat_map(|a| spellings.iter().map(move |p| (a, p))) {
        assert_eq!(read(&format!("{address}{payload}\n")).unwrap().puzzle, puzzle, "{address}");
    }
    assert!(read(&link[..link.len() / 2]).unwrap_err().contains("cut short"));
}

#[test]
fn a_link_without_rules_gets_advice() {
    let links = [
        "https://f-puzzles.com/?id=abc123",
        "https://sudokupad.app/abc123",
        "https://sudokupad.app/sclN4IgzgpgrgJg",
        "https://sudokupad.app/?puzzleid=ctcN4IgzgpgrgJg",
    ];
    for link in links {
        assert!(read(link).unwrap_err().contains("Export"), "{link}");
    }
}

#[test]
fn a_short_link_beside_a_puzzle_is_no_puzzle() {
    let found = read("From https://sudokupad.app/abc123\n1 . . .\n. . 2 .\n. 3 . .\n. . . 4\n");
    assert_eq!(found.unwrap().puzzle.clues().count(), 4);
}

#[test]
fn a_small_link_cannot_unpack_to_much() {
    let payload = lz_str::compress_to_base64(&format!("{{\"title\":\"{}\"}}", "a".repeat(2 << 20)));
    assert!(payload.len() < 5000);
    assert!(read(&payload).unwrap_err().contains("the limit"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn any_text_survives_the_published_compressor(title in "x(\\PC|a{9}|ab){0,300}x") {
        let payload = lz_str::compress_to_base64(&object(json!({ "title": title })).to_string());
        prop_assert_eq!(read(&payload).unwrap().title, Some(title));
    }

    #[test]
    fn damage_does_not_panic(
        kind in select(MarkingKind::all().collect::<Vec<_>>()),
        format in select(&[Format::Fpuzzles, Format::Link][..]),
        edits in prop::collection::vec((any::<usize>(), 0..3usize, "[-0-9RC\"a/\\[\\]]{0,2}"), 1..3),
    ) {
        let plain = board("2x2", 1, "classic");
        let fallback = || write(&planted(&plain, 0.5, 0).0, format).unwrap();
        let mut text = write(&marked(&plain, kind, 0.2, 0), format).unwrap_or_else(|_| fallback());
        for (at, length, other) in edits {
            let start = at % text.len();
            text.replace_range(start..text.len().min(start + length), &other);
        }
        prop_assert!(Reader::new(text.as_bytes(), "t", ReadOptions::default()).count() > 0);
    }
}
