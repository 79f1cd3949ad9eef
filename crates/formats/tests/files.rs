//! Files as people have them, read without flags, and batches with a bad puzzle in them.

use std::{
    fs,
    io::{self, Read},
    path::Path,
};

use sudoku_formats::{Placeholder, ReadOptions, Reader, read_regions};
use sudoku_puzzle::testing::{board, puzzle};

const SINGLE: &str =
    ".8.3.6..4.........3.2......7...9.6.....47.2.912..8..43.4..3............163..2....";
const PAIR: &str = "1... ..2. .... .3.4  2... .... ..1. ...3";

fn fixtures(folder: &str) -> Vec<(String, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/formats").join(folder);
    let files = fs::read_dir(folder).unwrap().map(Result::unwrap);
    files.map(|f| (f.file_name().into_string().unwrap(), fs::read(f.path()).unwrap())).collect()
}

/// Each puzzle as `box*grids:clues`, and each error as `@line`.
fn outline_with(text: &str, grids: Option<usize>) -> String {
    let mut options = ReadOptions::default();
    options.grids = grids;
    let outlines = Reader::new(text.as_bytes(), "t", options).map(|entry| {
        match entry.map(|entry| entry.puzzle) {
            Ok(puzzle) => {
                let shape = puzzle.board().shape();
                format!("{}*{}:{}", shape.box_shape(), shape.grids(), puzzle.clues().count())
            }
            Err(error) => format!("@{}", error.line()),
        }
    });
    outlines.collect::<Vec<_>>().join(" ").replace("3x3*1:24", "ok")
}

fn outline(text: &str) -> String {
    outline_with(text, None)
}

/// Rows `range` of the single puzzle, with `empty` for empty cells.
fn csv(range: std::ops::Range<usize>, empty: &str) -> String {
    let row = |row: usize| SINGLE[row * 9..][..9].chars().map(String::from).collect::<Vec<_>>();
    range.map(|index| row(index).join(",").replace('.', empty) + "\n").collect()
}

/// Hands out a byte at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut out[..1])
    }
}

#[test]
fn every_fixture_is_the_same_puzzle() {
    let single = puzzle(&board("3x3", 1, "classic"), SINGLE);
    let pair = puzzle(&board("2x2", 2, "classic"), PAIR);
    for (folder, expected) in [("single", single), ("pair", pair)] {
        for (name, bytes) in fixtures(folder) {
            let read = |input: &mut dyn Read| -> Vec<_> {
                let entries = Reader::new(input, &name, ReadOptions::default());
                entries.map(|entry| entry.map(|entry| entry.puzzle)).collect()
            };
            assert_eq!(read(&mut &bytes[..]), [Ok(expected.clone())], "{name}");
            assert_eq!(read(&mut Trickle(&bytes)), [Ok(expected.clone())], "{name}");
        }
    }
}

#[test]
fn refusals_name_the_line_and_the_cause() {
    for (name, bytes) in fixtures("refused") {
        let expected = match name.as_str() {
            "short-row.csv" => ":4: this row has 8 values, the rows above have 9",
            "missing-row.csv" => ":1: this grid has 8 rows of 9 values",
            "three-grids.csv" => "give --grids 3",
            "wrong-header.csv" => "the header \"4\"",
            _ => ":3: r3c1 has 12, but the values are 1 to 9",
        };
        let all: Vec<_> = Reader::new(&bytes[..], &name, ReadOptions::default()).collect();
        assert!(matches!(&all[..], [Err(e)] if e.to_string().contains(expected)), "{all:?}");
    }
}

#[test]
fn a_bad_puzzle_costs_no_neighbour() {
    for bad in [&SINGLE[1..], &SINGLE[..20], "123", "not a puzzle", &SINGLE.replace('7', "%")] {
        assert_eq!(outline(&format!("{SINGLE}\n{bad}\n{SINGLE}\n")), "ok @2 ok", "{bad}");
    }
    let grid = csv(0..9, "0");
    assert_eq!(outline(&format!("{grid}\n{}\n{grid}", csv(0..5, "0"))), "ok @11 ok");
    let with_prose = format!("{}oops\n{}", csv(0..4, "0"), csv(5..9, "0"));
    assert_eq!(outline(&format!("{with_prose}\n{grid}")), "@5 ok");
    let bands = |ranges: [_; 3]| ranges.map(|range| csv(range, "0") + "\n").concat();
    assert_eq!(outline(&(bands([0..3, 3..5, 6..9]) + &bands([0..3, 3..6, 6..9]))), "@1 ok");
    let object = format!("{{\"puzzle\":\"{SINGLE}\"}}");
    for bad in [&object[..30], "{\"grids\":[[[1,2", "{}", "{\"grid\":[[1,2],[3]]}"] {
        assert_eq!(outline(&format!("{object}\n{bad}\n{object}\n")), "ok @2 ok", "{bad}");
    }
}

#[test]
fn grids_are_linked_only_when_unbroken_or_asked_for() {
    let (grid, sparse) = (csv(0..9, "0"), csv(0..9, ""));
    assert_eq!(outline(&grid.repeat(2)), "3x3*2:48");
    for between in ["\n", "Grid 02\n", "# next\n", "=========\n", ",,,,,,,,\n", "3\n"] {
        assert_eq!(outline(&format!("{grid}{between}{grid}")), "ok ok", "{between}");
        assert_eq!(outline_with(&format!("{grid}{between}{grid}"), Some(2)), "3x3*2:48");
    }
    assert_eq!(outline(&format!("{sparse},,,,,,,,\n{sparse}")), "ok ok");
    assert_eq!(outline_with(&format!("{SINGLE}\n").repeat(3), Some(2)), "3x3*2:48 @3");
    assert_eq!(outline_with(&grid.repeat(1000), Some(1)), ["ok"; 1000].join(" "));
    assert_eq!(outline(&grid.repeat(1000)), "@1");
}

#[test]
fn small_and_drawn_shapes() {
    assert_eq!(outline("1\n"), "1x1*1:1");
    assert_eq!(outline("1 2\n2 1\n"), "1x2*1:4");
    assert_eq!(outline("|1| |\n| | |\n\n| |2|\n|2| |\n"), "1x2*1:1 1x2*1:2");
    assert_eq!(outline(&"+---+\n| 1 |\n+---+\n\n".repeat(2)), "1x1*1:1 1x1*1:1");
    assert_eq!(outline("1,0,0\n0,0,0\n0,0,2\n"), "1x3*1:2");
    assert_eq!(outline(&"1..2.3....4.....\n".repeat(16)), ["2x2*1:4"; 16].join(" "));
    assert_eq!(outline(&"................\n".repeat(16)), "4x4*1:0");
    assert_eq!(outline(&"..|..|..\n".repeat(6)), "3x2*1:0");
    assert_eq!(outline(&format!("3 2\n{}", "......\n".repeat(6))), "3x2*1:0");
    assert_eq!(outline("1\t\t\t\n\t\t2\t\n\t\t\t\n\t3\t\t4\n"), "2x2*1:4");
    assert_eq!(outline("12 34\n34 12\n\n21 43\n43 21\n"), "2x2*1:16");
    assert_eq!(outline(&format!("Report,,\n,,\n1,{SINGLE},\n,,\n,,\n")), "ok");
    assert_eq!(outline(&format!("1,2,3,4\n{}", "0,0,0,0\n".repeat(4))), "@1");
    assert_eq!(outline(&format!("{0}2,foo,0,0\n{0}", "0,0,0,0\n".repeat(4))), "@5");
    assert_eq!(outline(""), "@1");
}

#[test]
fn a_clash_under_a_guessed_box_names_the_box_that_fits() {
    let text = format!("1.....\n..1...\n{}", "......\n".repeat(4));
    let hint = |box_shape| {
        let mut options = ReadOptions::default();
        options.box_shape = box_shape;
        Reader::new(text.as_bytes(), "t", options).next().unwrap().unwrap().box_hint()
    };
    assert!(hint(None).unwrap().ends_with("--box 3x2"));
    assert_eq!(hint("2x3".parse().ok()), None);
}

#[test]
fn empty_edges_are_cells_or_margins() {
    let sheet = |rows: &[&str]| -> String {
        let fields = |row: &&str| row.chars().map(String::from).collect::<Vec<_>>().join(",");
        rows.iter().map(|row| fields(row).replace('.', "") + "\n").collect()
    };
    let mut rows = vec!["........."; 9];
    (rows[1], rows[4], rows[8]) = (".12......", "...345...", "......678");
    assert_eq!(outline(&sheet(&rows)), "3x3*1:8");
    let small = ["......", ".1....", "...2..", "......", "..3.4."];
    assert_eq!(outline(&sheet(&small)), "2x2*1:4");
    let sparse = ["......", "......", "..1...", "3.....", "......", "......"];
    assert_eq!(outline(&sheet(&sparse)), "2x3*1:2");
}

#[test]
fn grids_that_have_lost_a_row_of_spaces_are_not_joined() {
    let rows = "        1\n     2 3\n  1  4\n  5     6\n  6  378\n 4     2\n 7  5\n 9  1\n";
    assert_eq!(outline(&format!("\n{rows}\n\n{rows}")), "@9 @19");
    assert_eq!(outline(&format!("{rows}3\n")), "3x3*1:18");
}

#[test]
fn placeholders_keep_their_places() {
    let text = format!("none\n{SINGLE}\nerror\n{{\"version\":1,\"verdict\":\"unknown\"}}\n");
    let entries = Reader::new(text.as_bytes(), "t", ReadOptions::default());
    let words: Vec<_> = entries.map(|entry| entry.err()?.placeholder()).collect();
    let [none, unknown, error] = [Placeholder::None, Placeholder::Unknown, Placeholder::Error];
    assert_eq!(words, [Some(none), None, Some(error), Some(unknown)]);
}

#[test]
fn a_one_line_puzzle_does_not_wait_for_more_input() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("it waited")
        }
    }
    let (commas, json) = (csv(0..9, "0").replace('\n', ","), format!("{{\"grid\":\"{SINGLE}\"}}"));
    for line in [SINGLE, ".....1..1.43.31.", &commas, &json] {
        let line = format!("{line}\n");
        let mut reader = Reader::new(line.as_bytes().chain(Silent), "t", ReadOptions::default());
        assert!(reader.next().unwrap().is_ok());
    }
}

#[test]
fn endless_input_meets_a_limit() {
    let refusal = |start: &str, byte| {
        let input = start.as_bytes().chain(io::repeat(byte));
        let all: Vec<_> = Reader::new(input, "t", ReadOptions::default()).collect();
        all.into_iter().map(|entry| entry.unwrap_err().to_string()).collect::<String>()
    };
    assert!(refusal("", b'1').contains("limit of 32 MiB"));
    assert!(refusal("", b'[').contains("limit of 64"));
    assert!(refusal("", 0).contains("binary"));
    assert!(refusal(&"<opensudoku>".repeat(65), b' ').contains("limit of 64"));
}

#[test]
fn regions_are_characters_or_words() {
    let (_, file) = &fixtures("regions")[0];
    let labels = [0, 0, 0, 1, 2, 0, 1, 1, 2, 2, 3, 1, 2, 3, 3, 3];
    for text in [file, &b"aaabcabbccdbcddd"[..], b"7,7,7,10\n3,7,10,10\n3,3,4,10\n3,4,4,4"] {
        assert_eq!(read_regions(text, "r").unwrap().labels(), labels);
    }
    assert_eq!(read_regions(&b"aabb\naab\nccdd\nccdd"[..], "r").unwrap_err().line(), 2);
}

#[test]
fn half_of_a_damaged_pair_is_no_puzzle() {
    let (grid, rest) = (csv(0..9, "0"), csv(1..9, "0"));
    for row in ["oops,,,,,,,,1", "#N/A,0,0,5,8,0,0,0,1", "foo,bar,baz,0,0,0,0,0,0"] {
        assert_eq!(outline(&format!("{grid}{row}\n{rest}\n{grid}")), "@10 ok", "{row}");
    }
    let title = "Week one,,,,,,,,\n";
    assert_eq!(outline(&format!("{grid}{title}")), "ok");
    assert_eq!(outline(&format!("{grid}{title}{grid}")), "ok ok");
    assert_eq!(outline(&format!("{title}{grid}{title}{rest}")), "ok @12");
}

#[test]
fn numbers_may_have_an_exponent() {
    let spelled = |suffix: &str, between: &str| {
        csv(0..9, "0")
            .replace(',', &format!("{suffix}{between}"))
            .replace('\n', &format!("{suffix}\n"))
    };
    assert_eq!(outline(&spelled(".000000000000000000e+00", " ")), "ok");
    assert_eq!(outline(&spelled("E+00", ",")), "ok");
    assert!(outline(&spelled(".5e+00", ",")).starts_with('@'));
}

#[test]
fn a_bad_line_among_small_puzzles_costs_no_neighbour() {
    for bad in ["1...5...2.3.....", "1...2...3.4...."] {
        let batch = format!(".....1..1.43.31.\n{bad}\n12....3.......4.\n");
        assert_eq!(outline(&batch), "2x2*1:6 @2 2x2*1:4", "{bad}");
    }
}

#[test]
fn numbers_of_two_digits_are_not_cut_in_two() {
    // The rows are 35 characters wide, so 36 of them also measure as a pair of 18x18 grids.
    let row = |row: usize| {
        let cells = (0..12).map(|column| format!("{:>2}", (row * 4 + row / 3 + column) % 12 + 1));
        cells.collect::<Vec<_>>().join(" ") + "\n"
    };
    let grid: String = (0..12).map(row).collect();
    assert_eq!(outline_with(&grid.repeat(3), Some(3)), "3x4*3:432");
}

#[test]
fn a_header_may_stand_above_each_puzzle_of_one_line() {
    let sparse = ".......2...3....";
    for line in [sparse.to_owned(), sparse.replace('.', "0,").replace("2", "2,").replace("3", "3,")]
    {
        for header in ["2", "4", "2 2"] {
            assert_eq!(outline(&format!("{header}\n{line}\n\n").repeat(2)), "2x2*1:2 2x2*1:2");
        }
    }
}

#[test]
fn a_sparse_pair_keeps_its_empty_rows_and_columns() {
    assert_eq!(outline(",,,\n3,2,,\n,,,\n,,,\n1,,,\n,,1,\n,,,\n,,,\n"), "2x2*2:4");
    assert_eq!(outline(",,,\n3,1,,\n,,,4\n,,,\n,,,2\n,,,\n,,,\n,,,\n"), "2x2*2:4");
    assert_eq!(outline("2\n1\t\t\t\n\t3\t\t\n\t\t\t1\n\t\t\t\n"), "2x2*1:3");
}

#[test]
fn a_markdown_fence_is_no_title() {
    let text = "Monday\n```csv\n1,0,0,0\n0,0,0,0\n0,0,0,2\n0,3,0,0\n```\n";
    let entry = Reader::new(text.as_bytes(), "", ReadOptions::default()).next().unwrap().unwrap();
    assert_eq!(entry.title.as_deref(), Some("Monday"));
}
