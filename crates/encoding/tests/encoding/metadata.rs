//! Decoding with the CNF's comments.

use std::{fs, path::Path};

use sudoku_dimacs::{Answer, Model, read_answer, read_preamble, write_cnf};
use sudoku_encoding::{DecodeError, Formula, Metadata};
use sudoku_puzzle::testing::{board, planted, puzzle};

use crate::support::{combinations, formula, jigsaw, literals, model};

fn metadata(comments: &[String]) -> Metadata {
    Metadata::from_comments(comments).unwrap().unwrap()
}

#[test]
fn tells_the_puzzle_and_decodes_like_the_formula() {
    let boards = [board("3x2", 2, "classic"), board("2x2", 1, "latin,diagonal"), jigsaw()];
    for (options, board) in combinations(&["dense", "compact"])
        .into_iter()
        .flat_map(|options| boards.iter().map(move |board| (options, board)))
    {
        let puzzle = planted(board, 0.3, 4).0;
        let formula = Formula::new(&puzzle, options).unwrap();
        let (metadata, model) = (metadata(&formula.preamble("", None)), model(&formula));
        assert_eq!((metadata.puzzle(), metadata.layout(), metadata.title()), (&puzzle, "", None));
        assert_eq!(metadata.decode(&model), Ok(formula.decode(&model).unwrap()));
    }
}

#[test]
fn any_text_survives_in_short_lines() {
    let text = "  \"Søndag\\\n1 -1 0\r\np cnf 1 1\u{85}\u{2028}\0 sudoku end 🙂 ".repeat(5);
    let formula =
        formula(&planted(&board("6x6", 1, "classic"), 0.5, 0).0, "coverage auto full compact");
    let mut cnf = Vec::new();
    write_cnf(&formula, &formula.preamble(&text, Some(&text)), true, &mut cnf).unwrap();
    let comments = read_preamble(cnf.as_slice()).unwrap().comments;
    assert!(comments.iter().all(|line| line.starts_with("sudoku ") && line.len() < 120));
    assert_eq!((metadata(&comments).layout(), metadata(&comments).title()), (&*text, Some(&*text)));
}

#[test]
fn a_short_or_foreign_model_is_an_error() {
    let board = board("3x3", 1, "classic");
    for numbering in ["dense", "decimal", "compact"] {
        let names = format!("extended sequential clues {numbering}");
        let [ours, theirs] = [1, 2].map(|seed| formula(&planted(&board, 0.3, seed).0, &names));
        let (metadata, whole) = (metadata(&ours.preamble("", None)), model(&ours));
        assert!(metadata.decode(&whole).is_ok());
        assert!(metadata.decode(&model(&theirs)).is_err());
        assert!(ours.decode(&model(&theirs)).is_err());
        let cut: Model = literals(&whole).take(whole.variables() as usize - 1).collect();
        assert!(matches!(metadata.decode(&cut), Err(DecodeError::Length { .. })));
    }
}

#[test]
fn other_comments_are_no_metadata() {
    let comments = ["a file", "sudoku from the paper", "sudoku note: r1c1"].map(String::from);
    assert!(Metadata::from_comments(&comments).unwrap().is_none());
}

#[test]
fn a_newer_format_is_named() {
    let error = Metadata::from_comments(&["sudoku format 4".to_owned()]).unwrap_err();
    assert_eq!(error, DecodeError::NewerFormat(4));
}

#[test]
fn damaged_comments_give_an_error_or_the_same_grid() {
    let formula = formula(&planted(&jigsaw(), 0.2, 1).0, "extended auto clues compact");
    let (whole, model) = (formula.preamble("csv", None), model(&formula));
    let expected = formula.decode(&model).unwrap();
    for index in 0..whole.len() {
        let mut lines = whole.clone();
        lines.remove(index);
        assert!(matches!(Metadata::from_comments(&lines), Err(DecodeError::Damaged { .. })));

        let (start, _) = whole[index].rsplit_once(' ').unwrap();
        for word in ["", "0", "-1", "=0", "=9", "ff", "é", "4294967295", "1024x1", "\"", "dense"] {
            let mut lines = whole.clone();
            lines[index] = format!("{start} {word}");
            let read = Metadata::from_comments(&lines).map(Option::unwrap);
            if let Ok(solution) = read.and_then(|metadata| metadata.decode(&model)) {
                assert_eq!(solution, expected, "{}", lines[index]);
            }
        }
    }
}

#[test]
fn files_of_format_3_stay_readable() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/cnf-v3");
    let read = |name: String| fs::read(folder.join(name)).unwrap();
    for numbering in ["dense", "compact"] {
        let preamble = read_preamble(read(format!("{numbering}.cnf")).as_slice()).unwrap();
        let answer = read_answer(read(format!("{numbering}.out")).as_slice(), None).unwrap().answer;
        let Answer::Satisfiable(model) = answer else { panic!("{numbering} has no model") };
        let solution = metadata(&preamble.comments).decode(&model).unwrap();
        let (board, shape) = (solution.board(), solution.board().shape());
        let faces: String =
            board.cells().map(|it| shape.face(solution.value(it)).to_string()).collect();
        assert_eq!(faces, "10322310320132012301321010231");
        assert_eq!(shape.canvas().settings().len(), 3);
    }
}

#[test]
fn files_of_format_1_stay_readable() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/cnf-v1");
    let read = |name: String| fs::read(folder.join(name)).unwrap();
    let expected = puzzle(&board("2x2", 1, "classic"), "1342 2431 4123 3214");
    for numbering in ["dense", "decimal", "compact", "linear"] {
        let preamble = read_preamble(read(format!("{numbering}.cnf")).as_slice()).unwrap();
        let answer = read_answer(read(format!("{numbering}.out")).as_slice(), None).unwrap().answer;
        let Answer::Satisfiable(model) = answer else { panic!("{numbering} has no model") };
        let metadata = metadata(&preamble.comments);
        assert_eq!((metadata.layout(), metadata.title()), ("grid", Some("Sample")));
        assert_eq!(metadata.decode(&model).unwrap().as_puzzle(), &expected);
    }
}
