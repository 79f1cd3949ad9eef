//! Whatever may carry a rule is obeyed or refused by name: comment lines, JSON fields, and the
//! notations of variant puzzles.

use sudoku_formats::{Entry, Format, ReadOptions, Reader, Sheet, Style, Terminal, render};
use sudoku_puzzle::{
    MarkingKind,
    testing::{board, marked},
};

const ROWS: &str = "1 . . .\n. . 2 .\n. . . .\n. 3 . 4\n";
const GRID: &str = "\"grid\":[[1,0,0,0],[0,0,2,0],[0,0,0,0],[0,3,0,4]]";

fn read_with(text: &str, grids: Option<usize>) -> Vec<Result<Entry, String>> {
    let mut options = ReadOptions::default();
    options.grids = grids;
    Reader::new(text.as_bytes(), "t", options).map(|it| it.map_err(|it| it.to_string())).collect()
}

/// The rules and the markings of each puzzle, or its error.
fn rules_with(text: &str, grids: Option<usize>) -> String {
    let describe = |entry: Entry| {
        let (board, shape) = (entry.puzzle.board(), entry.puzzle.board().shape());
        let markings = board.markings().iter().map(|marking| format!("; {}", marking.spell(shape)));
        markings.fold(shape.rules().to_string(), |text, marking| text + &marking)
    };
    let all = read_with(text, grids).into_iter().map(|it| it.map_or_else(|error| error, describe));
    all.collect::<Vec<_>>().join("\n")
}

fn rules(text: &str) -> String {
    rules_with(text, None)
}

#[test]
fn comment_lines_are_obeyed() {
    for (comment, expected) in [
        ("# sudoku rules=anti-knight, diagonal", "diagonal,anti-knight"),
        ("# sudoku rules = diagonal box=2x2\n#sudoku antiking", "diagonal,anti-king"),
        ("# sudoku diagonal+ nonconsecutive", "diagonal+,non-consecutive"),
        ("# sudoku negative ratio xv", "negative-ratio,negative-xv"),
        ("# Sudoku killercage 3 R1C1 R1C2,,,", "classic; killercage 3 r1c1 r1c2"),
        ("# rules=latin", "latin"),
        ("# Sudoku of the day\n# sudoku.txt\n# seed=7", "classic"),
    ] {
        assert_eq!(rules(&format!("{comment}\n{ROWS}\n{ROWS}")), format!("{expected}\nclassic"));
    }
}

#[test]
fn an_unknown_word_spoils_one_puzzle_and_names_the_nearest() {
    for (comment, cause) in [
        ("rule=diagonal", "\"rule\"; did you mean rules?"),
        ("rules=diagonal anti-nite", "\"anti-nite\"; did you mean anti-k"),
        ("rules=diagnal", "did you mean diagonal?"),
        ("thermo r1c1 r1c2", "did you mean thermometer?"),
        ("cage 3 r1c1 r1c2", "did you mean killercage?"),
        ("kropki r1c1 r1c2", "difference (a white dot) or ratio"),
        ("box 2x2", "box needs a value"),
        ("box=2x2 box=1x4", "set twice"),
        ("killercage 3 r1c1 r5c1", "r5c1"),
    ] {
        let found = rules(&format!("# sudoku {comment}\n{ROWS}\n{ROWS}"));
        assert!(found.starts_with("t:1: ") && found.contains(cause), "{found}");
        assert!(found.ends_with("\nclassic") && found.lines().count() == 2, "{found}");
    }
    assert!(rules(&format!("{ROWS}# sudoku diagonal\n")).contains("t:5: no puzzle follows"));
}

#[test]
fn a_rule_after_the_cells_holds() {
    assert_eq!(rules("1.....2......3.4 # sudoku diagonal\n"), "diagonal");
    for comment in
        ["# sudoku rules=diagonal", "#sudoku diagonal", "# Sudoku diagonal", "// rules=diagonal"]
    {
        for line in ["1.....2......3.4", ".....1..1.43.31.", &format!("1{}", ".".repeat(80))] {
            // The first could be a row, unless a blank line sets it apart.
            let gap = if line.ends_with('4') { "\n" } else { "" };
            assert_eq!(rules(&format!("{ROWS}{gap}{line} {comment}\n")), "classic\ndiagonal");
            assert_eq!(
                rules(&format!("{line}\n{line} {comment}\n{line}\n")),
                "classic\ndiagonal\nclassic"
            );
        }
    }
}

#[test]
fn a_rule_without_its_hash_is_no_title() {
    for line in
        ["sudoku killercage 3 r1c1 r1c2", "thermometer r1c1 r1c2", "rules=diagonal", "3: A1 A2"]
    {
        let found = rules(&format!("{line}\n{ROWS}\n{ROWS}"));
        assert!(
            found.starts_with("t:1: ")
                && found.contains("# sudoku")
                && found.ends_with("\nclassic"),
            "{found}"
        );
    }
    assert!(rules(&format!("{} odd r1c1", ".".repeat(81))).contains("# sudoku"));
}

#[test]
fn a_comment_that_looks_like_a_rule_gets_one_remark() {
    let remarks = |text: &str| {
        let mut reader = Reader::new(text.as_bytes(), "t", ReadOptions::default());
        assert!(reader.by_ref().all(|entry| entry.is_ok()));
        reader.take_remarks().iter().map(|remark| remark.line()).collect::<Vec<_>>()
    };
    assert_eq!(remarks(&format!("# killercage 3 r1c1 r1c2\n# cage 7 r2c1 r2c2\n{ROWS}")), [1]);
    assert_eq!(remarks(&format!("{ROWS}# odd r1c1\n")), [5]);
    assert_eq!(remarks(&format!("# rules=anti-knight\n{ROWS}")), [1]);
    assert_eq!(remarks(&format!("Sudoku Diagonal\n{ROWS}")), [1]);
    assert_eq!(remarks(&format!("# odd one out\n# marked: r1c1\nSudoku 7\n{ROWS}")), [0; 0]);
}

#[test]
fn markings_stay_with_their_grid() {
    let apart = format!("# sudoku odd r1c1\n{ROWS}\n# sudoku even r1c2\n{ROWS}");
    assert_eq!(rules_with(&apart, Some(2)), "classic; odd g1r1c1; even g2r1c2");
    let pair = format!("# sudoku odd g2r1c1\n{ROWS}{ROWS}");
    assert!(rules_with(&pair, Some(1)).contains("cannot be taken apart"));
}

#[test]
fn cells_may_have_no_region() {
    let text = format!("# sudoku partial-regions=aa..aa....bb..b.\n{ROWS}");
    let entry = read_with(&text, None).remove(0).unwrap();
    let labels = entry.puzzle.board().shape().regions().unwrap().labels();
    assert_eq!(labels.iter().filter(|&&label| label < 2).count(), 7);
    assert!(rules(&text.replace("partial-", "")).contains("every region needs 4"));
}

#[test]
fn json_fields_are_obeyed_or_pass() {
    for (fields, expected) in [
        (r#""diagonal":true,"antiKnight":1,"antiking":false"#, "diagonal,anti-knight"),
        (r#""options":{"rules":["windoku"]},"type":"daily""#, "windoku"),
        (r#""type":"Sudoku X","solved":true,"isUnique":true"#, "diagonal"),
        (r#""variant":"Hyper-Sudoku","kind":"Sudoku 4x4""#, "windoku"),
        (r#""rules":"Normal sudoku rules apply.","cages":[]"#, "classic"),
        (r#""id":5,"date":"2024-01-05","rating":{"se":7.2},"tags":["x"],"ranking":3"#, "classic"),
        (r#""version":1,"verdict":"unique","removable":["r1c1"],"seconds":{"solve":1}"#, "classic"),
        (r#""version":2,"markings":["odd r1c2"]"#, "classic; odd r1c2"),
    ] {
        assert_eq!(rules(&format!("{{{GRID},{fields}}}")), expected, "{fields}");
    }
    let tall = format!("{{\"boxHeight\":4,\"box_width\":1,{GRID}}}");
    let shape = read_with(&tall, None).remove(0).unwrap().puzzle.board().shape().box_shape();
    assert_eq!(shape.to_string(), "4x1");
}

#[test]
fn json_fields_are_refused_by_name() {
    for (fields, name) in [
        (r#""cages":[{"sum":3,"cells":[[0,0],[0,1]]}]"#, "\"cages\""),
        (r#""rules":"no two neighbours are consecutive""#, "\"rules\""),
        (r#""constraints":{"toroidal":true}"#, "\"toroidal\""),
        (r#""meta":{"thermos":[["R1C1","R1C2"]]}"#, "\"thermos\""),
        (r#""snakes":[[[0,0],[0,1]]]"#, "\"snakes\""),
        (r#""shaded":[{"row":0,"col":1}]"#, "\"shaded\""),
        (r#""type":"killer""#, "\"killer\""),
        (r#""version":1,"markings":["odd r1c2"]"#, "needs version 2"),
        (r#""type":"Toroidal Sudoku""#, "\"Toroidal Sudoku\""),
        (r#""no_adj_consec":true"#, "\"no_adj_consec\""),
        (r#""diagonals":2"#, "\"diagonals\""),
        (r#""version":3"#, "version 3"),
        (r#""version":4"#, "version 4"),
    ] {
        let found = rules(&format!("[{{{fields},{GRID}}},{{{GRID}}}]"));
        assert!(found.starts_with("t:1: ") && found.contains(name), "{fields}: {found}");
        assert!(found.ends_with("\nclassic"), "{fields}: {found}");
    }
}

#[test]
fn a_long_json_batch_streams_with_its_rules() {
    let all = format!("{{{GRID}}},").repeat(25_000);
    let early = rules(&format!("{{\"rules\":\"latin\",\"puzzles\":[{all}]}}"));
    assert!(early.lines().eq(["latin"; 25_000]));
    let late = rules(&format!("{{\"puzzles\":[{all}],\"rules\":\"latin\"}}"));
    assert!(late.contains("\"rules\" comes too late"));
    let cut_short = rules(&format!("[{all}{{\"grid\":[[1,0"));
    assert_eq!(cut_short.lines().position(|line| line != "classic"), Some(25_000));
}

#[test]
fn every_marking_reads_back_from_every_layout_many_to_a_file() {
    use Format::*;
    for (kind, seed) in MarkingKind::all().zip(1..) {
        let puzzle = marked(&board("2x3", 1, "classic"), kind, 0.3, seed);
        let mut text = Vec::new();
        let formats = [Fpuzzles, Link, Line, Json, Grid, Link, Csv, Fpuzzles, Pretty, Json, Pipes];
        for format in formats {
            render(&Sheet::new(&puzzle), &Style::new(format), &Terminal::default(), &mut text);
        }
        let text = String::from_utf8(text).unwrap();
        let expected = rules(text.lines().next().unwrap());
        let sorted = |line: &str| {
            let mut parts: Vec<String> = line.split("; ").map(String::from).collect();
            parts.sort();
            parts
        };
        assert!(expected.contains(kind.key()), "{expected}");
        let found: Vec<_> = rules(&text).lines().map(sorted).collect();
        assert_eq!(found, vec![sorted(&expected); formats.len()], "{text}");
    }
}

#[test]
fn an_fpuzzles_object_keeps_its_words_and_answers_as_a_grid() {
    let rows = "[{},{},{},{}],\n".repeat(3);
    let text = format!(
        "{{\n \"size\": 4,\n \"title\": \"T\", \"author\": \"A\", \"ruleset\": \"R\",\n \
         \"circle\": [{{\"cells\": [\"R1C1\"]}}],\n \"grid\": [\n{rows}[{{}},{{}},{{}},{{}}]]\n}}\n"
    );
    let Entry { title, author, prose, has_drawings, style, .. } =
        read_with(&text, None).remove(0).unwrap();
    assert_eq!([title, author, prose].map(Option::unwrap), ["T", "A", "R"]);
    assert!(has_drawings && style.format() == Format::Grid);
    assert!(rules("https://sudokupad.app/abc123\n").contains("link"));
}
