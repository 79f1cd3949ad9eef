//! Certificates of version 1 verify for ever. If a test here fails, an encoding or a lowering has
//! changed, and folders that users have stored would be rejected. Undo that, not the fixtures.

use std::{
    fs,
    path::{Path, PathBuf},
};

use sudoku_dimacs::write_cnf;
use sudoku_proof::{Certificate, Formula, PUZZLE_FILE, verify};
use sudoku_puzzle::{Board, Canvas, Marking, MarkingKind, Puzzle, Rule, Shape, testing};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/certificates/v1").join(name)
}

#[test]
fn stored_certificates_verify_and_are_written_the_same() {
    let samples = [
        ("pair", "unique minimal"),
        ("jigsaw", "none"),
        ("two-solutions", "multiple"),
        ("markings", "unique"),
        ("canvas", "unique"),
    ];
    for (name, claim) in samples {
        let certificate = verify(&fixture(name), &|| false).expect(name);
        assert_eq!(certificate.claim.to_string(), claim);
        let mut json = Vec::new();
        certificate.write(&mut json).unwrap();
        assert_eq!(Certificate::read(&json[..]).unwrap(), certificate);
        assert_eq!(json, fs::read(fixture(name).join(PUZZLE_FILE)).unwrap(), "{name}");
    }
}

/// The FNV-1a hash of the formula for `BOX[;SETTING] GRIDS RULES [MARKING]`.
fn fingerprint(description: &str) -> String {
    let words: Vec<&str> = description.splitn(4, ' ').collect();
    let (box_shape, setting) = words[0].split_once(';').unwrap_or((words[0], ""));
    let mut board = testing::board(box_shape, words[1].parse().unwrap(), words[2]);
    if let Some((key, text)) = setting.split_once('=') {
        let mut canvas = Canvas::default();
        canvas.set(key, text).unwrap();
        board = Board::new(Shape::on_canvas(canvas, Some(board.shape().box_shape())).unwrap());
    }
    let marking = words.get(3).map(|text| Marking::parse(text, board.shape()).unwrap());
    let puzzle = Puzzle::empty(board.with_markings(marking.into_iter().collect()));
    let mut text = Vec::new();
    write_cnf(&Formula::new(&puzzle, Vec::new(), &|| false).unwrap(), &[], false, &mut text)
        .unwrap();
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

/// Whole certificates for all of these would take megabytes, so only their hashes are stored.
#[test]
fn every_rule_and_marking_keeps_its_clauses() {
    let table = fs::read_to_string(fixture("fingerprints.txt")).unwrap();
    let mut changed = String::new();
    for (stored, description) in table.lines().map(|line| line.split_once(' ').unwrap()) {
        let now = fingerprint(description);
        if now != stored {
            changed += &format!("{now} {description}\n");
        }
    }
    assert!(changed.is_empty(), "these formulas differ, and now have these hashes:\n{changed}");
    for name in MarkingKind::every().map(MarkingKind::key).chain(Rule::all().map(Rule::name)) {
        assert!(
            table.split_whitespace().any(|word| word == name),
            "add {name} to fingerprints.txt"
        );
    }
}

#[test]
fn a_certificate_that_rests_on_the_old_pill_is_rejected_with_that_reason() {
    let row = |shift: usize| {
        Vec::from_iter((0..10).map(|at| [1, 10, 9, 8, 3, 2, 4, 5, 6, 7][(at + shift) % 10]))
    };
    let grid = Vec::from_iter((0..10).map(row));
    let json = format!(
        r#"{{"version":2,"certificate":1,"verdict":"unique","minimal":false,"size":10,"box":"1x10",
            "rules":"classic","markings":["arrow r1c1 r1c2 / r1c3 r1c4 r1c5"],
            "grids":[{grid:?}],"solutions":[[{grid:?}]]}}"#
    );
    let reason = Certificate::read(json.as_bytes()).unwrap_err().to_string();
    assert!(reason.contains("a pill of 1 and 10 as 20, not 110"), "{reason}");
}
