//! Sheets with blank cells, margins and labels. Each reads as itself, or something is said.

use std::io::Write;

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use sudoku_formats::{ReadOptions, Reader};
use sudoku_puzzle::{
    Board, Marking, Puzzle, Regions,
    testing::{board, planted},
};

/// The puzzles of `input`, and its errors and remarks.
fn read(input: &[u8], range: Option<&str>) -> (Vec<Puzzle>, Vec<String>) {
    let mut options = ReadOptions::default();
    options.range = range.map(|range| range.parse().unwrap());
    let (mut reader, mut puzzles, mut said) = (Reader::new(input, "t", options), vec![], vec![]);
    for entry in reader.by_ref() {
        entry.map_or_else(|error| said.push(error.to_string()), |it| puzzles.push(it.puzzle));
    }
    said.extend(reader.take_remarks().iter().map(ToString::to_string));
    (puzzles, said)
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Single,
    Pair,
    Killer,
    Jigsaw,
}

/// A puzzle of `kind`, and the comments that go above it.
fn puzzle(kind: Kind, box_shape: &str, share: f64, seed: u64) -> (Puzzle, String) {
    let plain = board(box_shape, 1, "classic");
    let ((single, solution), size) = (planted(&plain, share, seed), plain.size());
    let full = solution.as_puzzle().cells();
    match kind {
        Kind::Single => (single, String::new()),
        Kind::Pair => {
            let cells = [single.cells(), planted(&plain, share, !seed).0.cells()].concat();
            (Puzzle::new(board(box_shape, 2, "classic"), cells), String::new())
        }
        Kind::Killer => {
            let name = |at: &usize| format!("r{}c{}", at / size + 1, at % size + 1);
            let cage = |cells: &[usize]| {
                let sum: u16 = cells.iter().map(|&at| full[at].unwrap().number()).sum();
                format!("killercage {sum} {}", Vec::from_iter(cells.iter().map(name)).join(" "))
            };
            let all = Vec::from_iter(0..size * size);
            let cages: Vec<String> =
                all.chunks(size).flat_map(|row| row.chunks(2)).map(cage).collect();
            let markings = cages.iter().map(|it| Marking::parse(it, plain.shape()).unwrap());
            let killer = plain.clone().with_markings(markings.collect::<Vec<_>>());
            let comments = cages.iter().flat_map(|it| ["# sudoku ", it, "\n"]).collect();
            (Puzzle::new(killer, planted(&plain, share / 4.0, seed).0.cells().to_vec()), comments)
        }
        Kind::Jigsaw => {
            // The rows as regions, with two cells of one value swapped between the first two.
            let mut labels = Vec::from_iter((0..size * size).map(|at| at / size));
            labels.swap(0, (size..2 * size).find(|&at| full[at] == full[0]).unwrap());
            let shape = plain.shape().clone().with_regions(Regions::from_labels(&labels).unwrap());
            let list = Vec::from_iter(labels.iter().map(usize::to_string)).join(",");
            let jigsaw = Puzzle::new(Board::new(shape.unwrap()), single.cells().to_vec());
            (jigsaw, format!("# sudoku regions={list}\n"))
        }
    }
}

/// The rows of `puzzle` with `labels` at the top and the left, and then `margins` at the top, the
/// left, the bottom and the right.
fn sheet(puzzle: &Puzzle, labels: [bool; 2], margins: [usize; 4]) -> Vec<Vec<String>> {
    let size = puzzle.board().size();
    let spell =
        |cell: &Option<sudoku_puzzle::Value>| cell.map(|it| it.to_string()).unwrap_or_default();
    let mut rows: Vec<Vec<String>> =
        puzzle.cells().chunks(size).map(|it| it.iter().map(spell).collect()).collect();
    if labels[0] {
        rows.insert(0, (1..=size).map(|label| label.to_string()).collect());
    }
    for (row, label) in rows.iter_mut().zip(usize::from(!labels[0])..) {
        row.splice(
            ..0,
            labels[1].then(|| if label > 0 { label.to_string() } else { String::new() }),
        );
        row.splice(..0, vec![String::new(); margins[1]]);
        row.resize(row.len() + margins[3], String::new());
    }
    let margin = |side: usize| vec![vec![String::new(); rows[0].len()]; margins[side]];
    [margin(0), rows.clone(), margin(2)].concat()
}

/// Whether nothing was said of where the grid lies. A 12x12 without high values may be a butterfly.
fn is_settled(said: &[String]) -> bool {
    said.iter().all(|remark| remark.ends_with("--overlap butterfly"))
}

fn csv(rows: &[Vec<String>], delimiter: &str) -> String {
    rows.iter().map(|row| row.join(delimiter) + "\n").collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 3000,
        ..Default::default()
    })]

    #[test]
    fn a_sheet_is_itself_or_something_is_said(
        kind in select(&[Kind::Single, Kind::Single, Kind::Pair, Kind::Killer, Kind::Jigsaw][..]),
        box_shape in select(&["2x2", "2x3", "2x4", "3x3", "3x3", "2x5", "3x4"][..]),
        share in 0.05..0.5,
        seed in any::<u64>(),
        labels in prop::array::uniform2(prop::bool::weighted(0.3)),
        margins in prop::array::uniform4(select(&[0usize, 0, 0, 1, 1, 2, 5][..])),
        delimiter in select(&[",", ";", "\t"][..]),
    ) {
        let (puzzle, comments) = puzzle(kind, box_shape, share, seed);
        // A sheet without a clue or a marking shows nothing but its own size.
        prop_assume!(puzzle.clues().count() > 0 || !comments.is_empty());
        let text = comments.clone() + &csv(&sheet(&puzzle, labels, margins), delimiter);
        let (found, said) = read(text.as_bytes(), None);
        prop_assert!(found == [puzzle.clone()] || !said.is_empty(), "\n{}", text);
        let is_clean = margins == [0; 4] && labels == [false; 2] && share > 0.3 && puzzle.board().size() == 9;
        if is_clean || (labels == [true; 2] && !matches!(kind, Kind::Pair)) {
            prop_assert!(found == [puzzle.clone()] && is_settled(&said), "\n{}\n{:?}", text, said);
        }

        let (size, rows) = (puzzle.board().size(), puzzle.cells().len() / puzzle.board().size());
        let top = comments.lines().count() + margins[0] + usize::from(labels[0]) + 1;
        let left = margins[1] + usize::from(labels[1]);
        let [first, last] = [left, left + size - 1].map(|at| char::from(b'A' + at as u8));
        let range = format!("{first}{top}:{last}{}", top + rows - 1);
        let (found, said) = read(text.as_bytes(), Some(&range));
        prop_assert!(found == [puzzle] && is_settled(&said), "\n{}\n{:?}", text, said);
    }
}

#[test]
fn a_guess_names_the_range_of_the_other_reading_once() {
    let rows = format!(",,,,,,,,\n,1,2,3,4,5,6,7,8\n{},2,,,,,,,\n\n", ",,,,,,,,\n".repeat(6))
        .replace(",1,2,3", ",3,1,2");
    let rows = rows.replace("3,1,2,4,5,6,7,8", "3,1,,4,5,6,7,8").repeat(2);
    let (found, said) = read(rows.as_bytes(), None);
    assert_eq!(Vec::from_iter(found.iter().map(|it| it.board().size())), [9, 9]);
    assert_eq!(
        said,
        [
            "t:1: this is taken for the 9x9 grid at A1:I9; for the 8x8 grid at B2:I9, give --range B2:I9"
        ]
    );
    assert_eq!(read(rows.as_bytes(), Some("b2:i9")).0[0].board().size(), 8);
    assert!(read(rows.as_bytes(), Some("A30:I38")).1[0].contains("ends above"));
}

#[test]
fn a_killer_lies_where_a_spreadsheet_leaves_it() {
    for (box_shape, share) in [("2x4", 0.0), ("3x3", 0.0), ("3x3", 0.1)] {
        let (killer, comments) = puzzle(Kind::Killer, box_shape, share, 3);
        let text = comments + &csv(&sheet(&killer, [false; 2], [1, 1, 0, 0]), ",");
        assert_eq!(read(text.as_bytes(), None).0, [killer]);
    }
}

/// A zip archive of `files`.
fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, text) in files {
        let file = archive.new_file(*name).compression_method(rawzip::CompressionMethod::DEFLATE);
        let (mut entry, config) = file.start().unwrap();
        let mut writer =
            config.wrap(flate2::write::DeflateEncoder::new(&mut entry, Default::default()));
        writer.write_all(text.as_bytes()).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

fn ods(rows: &str) -> Vec<u8> {
    zip(&[(
        "content.xml",
        &format!("<office:spreadsheet><table:table>{rows}</table:table></office:spreadsheet>"),
    )])
}

#[test]
fn workbooks_are_read_sheet_by_sheet() {
    let puzzles = [1, 2].map(|seed| puzzle(Kind::Single, "3x3", 0.6, seed).0);
    let rows = puzzles.each_ref().map(|puzzle| sheet(puzzle, [false; 2], [1, 2, 0, 0]));
    let xlsx = rows.each_ref().map(|rows| {
        let cells =
            (1..).zip(rows).flat_map(|(row, cells)| ('A'..).zip(cells).map(move |it| (row, it)));
        let cells = cells.filter(|(_, (_, value))| !value.is_empty());
        let cells = cells
            .map(|(row, (column, value))| format!("<c r=\"{column}{row}\"><v>{value}</v></c>"));
        format!(
            "<worksheet><c r=\"B1\" t=\"s\"><v>0</v></c>{}</worksheet>",
            String::from_iter(cells)
        )
    });
    let strings = "<sst><si><t>Tom &amp; </t><t>Jerry</t></si></sst>";
    let files = [
        ("xl/worksheets/sheet10.xml", &*xlsx[1]),
        ("xl/worksheets/sheet9.xml", &xlsx[0]),
        ("xl/sharedStrings.xml", strings),
    ];
    assert_eq!(read(&zip(&files), None), (puzzles.to_vec(), vec![]));
    assert_eq!(read(&zip(&files), Some("C2:K10")), (puzzles.to_vec(), vec![]));

    let cell =
        |value: &String| format!("<table:table-cell><text:p>{value}</text:p></table:table-cell>");
    let rest = "<table:table-cell table:number-columns-repeated=\"16000\"/>";
    let row = |row: &Vec<String>| {
        format!(
            "<table:table-row>{}{rest}</table:table-row>",
            String::from_iter(row.iter().map(cell))
        )
    };
    assert_eq!(
        read(&ods(&String::from_iter(rows[0].iter().map(row))), None),
        (puzzles[..1].to_vec(), vec![])
    );
}

#[test]
fn a_small_workbook_cannot_unpack_to_much() {
    let cell = "<table:table-cell table:number-columns-repeated=\"999999\"><text:p>1</text:p></table:table-cell>";
    let repeated = ods(&format!(
        "<table:table-row table:number-rows-repeated=\"999999\">{cell}</table:table-row>"
    ));
    let far = zip(&[(
        "xl/worksheets/sheet1.xml",
        "<worksheet><c r=\"XFD1048576\"><v>1</v></c></worksheet>",
    )]);
    for (archive, cause) in [
        (repeated, "limit"),
        (far, "limit"),
        (zip(&[("a.txt", "1")]), "unpack it"),
        (ods("")[..40].to_vec(), "cannot be read"),
    ] {
        let (found, said) = read(&archive, None);
        assert!(found.is_empty() && said.len() == 1 && said[0].contains(cause), "{said:?}");
    }
}
