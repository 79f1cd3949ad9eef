//! The readers, on one fixture for each quirk and on what real solvers printed.

use std::fs;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use sudoku_dimacs::{
    Answer, BadModel, Cause, Cnf, Header, check_model, read_answer, read_cnf, read_preamble,
};

fn fixture(name: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(name)
}

fn bytes(name: impl AsRef<Path>) -> Vec<u8> {
    fs::read(fixture(name)).unwrap()
}

fn files_in(folder: &str) -> Vec<PathBuf> {
    let files: Vec<_> =
        fs::read_dir(fixture(folder)).unwrap().map(|file| file.unwrap().path()).collect();
    assert!(!files.is_empty());
    files
}

fn answer(text: &[u8]) -> Result<Answer, String> {
    read_answer(text, None).map(|read| read.answer).map_err(|error| error.to_string())
}

#[test]
fn untidy_files_hold_the_same_formula() {
    for file in files_in("cnf/untidy") {
        let cnf = read_cnf(&bytes(&file)[..]).unwrap();
        let numbers = cnf.clauses().map(|lits| lits.iter().map(|lit| lit.to_dimacs()).collect());
        assert_eq!(numbers.collect::<Vec<Vec<_>>>(), [[1, -2], [2, 3], [-1, -3]], "{file:?}");
        assert_eq!(cnf.header(), Header { variables: 3, clauses: 3 }, "{file:?}");
    }
}

#[test]
fn broken_formulas_get_line_and_cause() {
    for (name, expected) in [
        ("cut-short", "line 3: the last clause has no closing 0"),
        ("no-header", "line 1: expected the header"),
        ("not-a-literal", "line 2: expected a literal, found \"x2\""),
        ("huge-variable", "line 2: variable 2000000000 is above the limit"),
        ("two-headers", "line 3: a second header"),
    ] {
        let error = read_cnf(&bytes(format!("cnf/broken/{name}.cnf"))[..]).unwrap_err();
        assert!(error.to_string().starts_with(expected), "{error}");
    }
}

#[test]
fn endless_input_is_refused() {
    assert!(matches!(read_cnf(BufReader::new(io::repeat(0))).unwrap_err().cause, Cause::NoHeader));
    let error = read_cnf(BufReader::new(io::repeat(b'c'))).unwrap_err();
    assert!(matches!(error.cause, Cause::LineTooLong));
}

#[test]
fn the_preamble_ends_at_the_header() {
    let preamble = read_preamble(&b"c one\r\nc\nc  indented\np cnf 7 8\nnot read"[..]).unwrap();
    assert_eq!(preamble.comments, ["one", "", " indented"]);
    assert_eq!(preamble.header, Header { variables: 7, clauses: 8 });
}

#[test]
fn recorded_models_satisfy_their_formula() {
    let cnf = read_cnf(&bytes("cnf/satisfiable.cnf")[..]).unwrap();
    for file in files_in("transcripts/satisfiable") {
        let transcript = read_answer(&bytes(&file)[..], None).unwrap();
        let Answer::Satisfiable(model) = transcript.answer else { panic!("{file:?}") };
        assert_eq!(check_model(&cnf, &model), Ok(()), "{file:?}");
        let is_z3 = file.file_name().unwrap().to_str().unwrap().starts_with("z3");
        assert_eq!(transcript.terminated, !is_z3);
    }
}

/// `text` as PowerShell and old editors save it.
fn resaved(text: &[u8]) -> [Vec<u8>; 6] {
    let text = str::from_utf8(text).unwrap().trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let (windows, old_mac) = (text.replace('\n', "\r\n"), text.replace('\n', "\r"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    [
        utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{old_mac}"), u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        windows.into_bytes(),
        old_mac.into_bytes(),
    ]
}

#[test]
fn utf16_and_other_line_ends_change_nothing() {
    for folder in ["satisfiable", "unsatisfiable", "unknown", "broken"] {
        for file in files_in(&format!("transcripts/{folder}")) {
            for text in resaved(&bytes(&file)) {
                assert_eq!(answer(&text), answer(&bytes(&file)), "{file:?}");
            }
        }
    }
    let titled = "c S\u{f8}ndag \u{1f642}\n\n\np cnf 2 1\n1 -2 0\n".as_bytes().to_vec();
    let files = files_in("cnf/untidy").into_iter().chain(files_in("cnf/broken"));
    for original in files.map(bytes).chain([titled]) {
        let read = |text: &[u8]| format!("{:?}", read_cnf(BufReader::with_capacity(3, text)));
        resaved(&original).iter().for_each(|text| assert_eq!(read(text), read(&original)));
    }
}

#[test]
fn a_carriage_return_inside_a_comment_starts_no_clause() {
    let cnf = read_cnf(&b"p cnf 1 1\nc progress\r-1 0\n1 0\n"[..]).unwrap();
    assert_eq!(cnf.header().clauses, 1);
}

#[test]
fn recorded_verdicts_are_told_apart() {
    for (folder, expected) in
        [("unsatisfiable", Answer::Unsatisfiable), ("unknown", Answer::Unknown)]
    {
        for file in files_in(&format!("transcripts/{folder}")) {
            assert_eq!(answer(&bytes(&file)), Ok(expected.clone()), "{file:?}");
        }
    }
}

#[test]
fn no_cut_of_a_transcript_gives_another_answer() {
    for file in files_in("transcripts/satisfiable") {
        let text = bytes(&file);
        let whole = answer(&text);
        for end in 0..text.len() {
            let cut = answer(&text[..end]);
            assert!(cut.is_err() || cut == whole, "{file:?} cut at {end}");
        }
    }
}

#[test]
fn recorded_mishaps_are_errors() {
    for (name, expected) in [
        ("cut-after-a-line", "cut short"),
        ("z3-cut-short", "cut short"),
        ("glucose-without-model", "no model"),
        ("minisat-without-result-file", "no model"),
        ("picosat-parse-error", "no verdict"),
        ("two-models", "one model"),
    ] {
        let error = answer(&bytes(format!("transcripts/broken/{name}.txt"))).unwrap_err();
        assert!(error.contains(expected), "{name}: {error}");
    }
}

#[test]
fn senseless_answers_are_errors() {
    for (text, expected) in [
        ("", "line 1: there is no verdict"),
        ("s SATISFIABLE\nv 1 2\nv -1 0\n", "line 3: the model makes variable 1 both"),
        ("s SATISFIABLE\nv 1 0\ns UNSATISFIABLE\n", "line 3: the answer contradicts"),
        ("v 1 0\ns UNSATISFIABLE\n", "line 2: the answer contradicts"),
        ("s SATISFIABLE\nv 1 \nv 2 \n", "line 3: the model is cut short"),
        ("s SATISFIABLE\nv 2147483647 0\n", "line 2: variable 2147483647 is above"),
        ("SAT\n1 x 0\nmore\n", "line 2: expected a literal"),
        ("s MAYBE\n", "line 1: \"MAYBE\" is not a verdict"),
        ("p cnf 1 1\n1 0\n", "line 2: this is a formula"),
    ] {
        let error = answer(text.as_bytes()).unwrap_err();
        assert!(error.starts_with(expected), "{text:?}: {error}");
    }
}

#[test]
fn chatter_is_skipped() {
    let plain = answer(b"s SATISFIABLE\nv 1 -2 0\n");
    assert!(plain.is_ok());
    assert_eq!(
        answer(b"12 conflicts\nUNSAT so far\nc UNKNOWN\ns SATISFIABLE\nv 1 -2 0\n7\n"),
        plain
    );
    assert_eq!(answer(b"12 conflicts\nSAT\n1 -2 0\n"), plain);
}

#[test]
fn a_bad_model_is_told_why() {
    let cnf = read_cnf(&b"p cnf 2 2\n1 0\n-1 2 0\n"[..]).unwrap();
    let fault = |text: &[u8]| match answer(text) {
        Ok(Answer::Satisfiable(model)) => check_model(&cnf, &model).unwrap_err(),
        other => panic!("{other:?}"),
    };
    assert_eq!(fault(b"1 -2 0").to_string(), "the model does not satisfy clause 2 (-1 2 0)");
    assert!(matches!(fault(b"1 0"), BadModel::Falsifies { number: 2, .. }));
    assert_eq!(fault(b"1 2 3 0"), BadModel::TooLarge { highest: 3, variables: 2 });
}
