//! Overlapping grids and other canvases: as the tools write them, and as people do.

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use sudoku_formats::{Format, ReadOptions, Reader, Sheet, Style, Terminal, render};
use sudoku_puzzle::{
    Board, Canvas, Cell, Overlap, Position, Puzzle, Regions, Shape, Value,
    testing::{board, planted},
};

fn canvas(settings: &str) -> Canvas {
    let mut canvas = Canvas::default();
    let settings = settings.split(' ').filter_map(|setting| setting.split_once('='));
    settings.for_each(|(key, text)| canvas.set(key, text).unwrap());
    canvas
}

fn shape(settings: &str, box_shape: &str) -> Shape {
    Shape::on_canvas(canvas(settings), box_shape.parse().ok()).unwrap()
}

/// A puzzle with a clue in about `percent` of its cells. On overlaps with 3x3 boxes they agree.
fn puzzle(shape: &Shape, percent: u64, seed: u64) -> Puzzle {
    let clue = |index: usize| {
        let Position { row, column, .. } = shape.position(Cell::from_index(index));
        let dice = (index as u64 + seed)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(17)
            .wrapping_mul(0x2545_f491_4f6c_dd1d)
            >> 32;
        (dice % 100 < percent)
            .then(|| Value::from_index((row * 3 + row / 3 + column) % shape.size()))
    };
    Puzzle::new(Board::new(shape.clone()), (0..shape.cell_count()).map(clue).collect())
}

/// The puzzles of `text`, and then its errors and remarks.
fn read(text: &str, settings: &str) -> (Vec<Puzzle>, Vec<String>) {
    let mut options = ReadOptions::default();
    options.canvas = canvas(settings);
    let (mut reader, mut puzzles, mut said) =
        (Reader::new(text.as_bytes(), "t", options), vec![], vec![]);
    for entry in reader.by_ref() {
        entry.map_or_else(|error| said.push(error.to_string()), |it| puzzles.push(it.puzzle));
    }
    said.extend(reader.take_remarks().iter().map(ToString::to_string));
    (puzzles, said)
}

/// The canvas of `puzzle`, with these texts for an empty cell and a hole, and between cells.
fn typed(puzzle: &Puzzle, [empty, hole, between]: [&str; 3], between_bands: &str) -> String {
    let shape = puzzle.board().shape();
    let text = |row, column| match shape.cell_on(Position { grid: 0, row, column }) {
        Some(cell) => Some(puzzle.get(cell).map_or(empty.to_owned(), |value| value.to_string())),
        None => (hole != "none").then(|| hole.to_owned()),
    };
    let row = |row| {
        Vec::from_iter((0..shape.columns()).filter_map(|column| text(row, column))).join(between)
    };
    (0..shape.rows())
        .map(|at| row(at) + "\n" + if at % 3 == 2 { between_bands } else { "" })
        .collect()
}

const CANVASES: &[(&str, &str)] = &[
    ("overlap=samurai", "3x3"),
    ("overlap=windmill", "2x2"),
    ("overlap=butterfly", "2x3"),
    ("overlap=sohei", "3x3"),
    ("overlap=twodoku", "3x4"),
    ("overlap=r1c1,r2c4", "2x2"),
    ("overlap=r1c1,r7c2", "2x2"),
    ("overlap=twodoku values=0-3", "2x2"),
    ("shape=6x8 values=0-8", ""),
    ("shape=4x6", ""),
    ("shape=2x3", ""),
    ("shape=1x5", ""),
    ("shape=2x2 values=1-9", ""),
    ("shape=5x1", ""),
    ("shape=4x16", ""),
    ("values=0-8", "3x3"),
    ("values=0-11", "3x4"),
    ("values=1-10", "3x3"),
    ("values=3-6", "2x2"),
    ("helpers=VA:3,CC:4x4", "2x2"),
    ("shape=4x6 values=0-6 helpers=VA:1", ""),
];

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 600,
        ..Default::default()
    })]

    #[test]
    fn every_layout_reads_back(
        (settings, box_shape) in select(CANVASES),
        format in select(&[Format::Line, Format::Grid, Format::Csv, Format::Pipes, Format::Pretty, Format::Json][..]),
        symbols in select(&["numbers", "numbers", "numbers", "letters"][..]),
        grids in select(&[1, 1, 1, 2, 3][..]),
        has_regions in prop::bool::weighted(0.15),
        percent in select(&[0, 5, 40, 100][..]),
        seed in 0..1000u64,
    ) {
        // Rows without any cell are blank lines, which hide where linked copies end.
        let grids = if settings.ends_with("r7c2") { 1 } else { grids };
        let mut shape = shape(settings, box_shape).with_grids(grids).unwrap();
        if has_regions {
            let labels = Vec::from_iter((0..shape.area()).map(|at| (at > 1).then_some(at / 3)));
            shape = shape.with_regions(Regions::on_canvas(&labels).unwrap()).unwrap();
        }
        let (mut text, plain) = (Vec::new(), planted(&board("2x2", 1, "classic"), 0.5, seed).0);
        let puzzles = vec![puzzle(&shape, percent, seed), plain, puzzle(&shape, 30, seed)];
        let style = Style::new(format).with_symbols(symbols.parse().unwrap());
        let mut writer = sudoku_formats::Writer::new(Vec::new());
        for puzzle in &puzzles {
            text.clear();
            render(&Sheet::new(puzzle), &style, &Terminal::default(), &mut text);
            writer.write(&text, &style).unwrap();
        }
        let text = String::from_utf8(writer.finish().unwrap()).unwrap();
        let (found, said) = read(&text, "");
        prop_assert!(found == puzzles && said.is_empty(), "\n{}{:?}", text, said);
    }
}

#[test]
fn an_overlap_is_known_however_its_holes_are_typed() {
    let styles = [
        [".", " ", ""],
        [".", " ", " "],
        ["0", "0", " "],
        ["-", "-", " "],
        ["0", ".", ""],
        ["", "", ","],
        ["0", "", ","],
        [".", "#", ""],
        [".", "x", " "],
        ["*", "none", ""],
        ["0", "none", " "],
    ];
    for name in Overlap::NAMES {
        let setting = format!("overlap={name}");
        let puzzle = puzzle(&shape(&setting, "3x3"), 45, 1);
        for (style, between_bands) in styles.into_iter().flat_map(|it| [(it, ""), (it, "\n")]) {
            let text = typed(&puzzle, style, between_bands);
            for flag in ["", &setting] {
                let (found, said) = read(&format!("{text}\n{text}"), flag);
                assert!(
                    found == [puzzle.clone(), puzzle.clone()] && said.is_empty(),
                    "{flag}\n{text}{said:?}"
                );
            }
        }
        let json = format!(
            "{{\"grid\":[[{}]]}}",
            typed(&puzzle, ["0", "null", ","], "").trim().replace('\n', "],[")
        );
        assert_eq!(read(&json, ""), (vec![puzzle], vec![]), "{name}");
    }
}

#[test]
fn the_grids_of_an_overlap_may_be_listed() {
    let samurai = puzzle(&shape("overlap=samurai", "3x3"), 45, 1);
    let canvas = typed(&samurai, [".", " ", ""], "");
    let grid = |(top, left): (usize, usize)| -> String {
        canvas.lines().skip(top).take(9).map(|row| format!("{}\n", &row[left..left + 9])).collect()
    };
    for corners in
        [[(0, 0), (0, 12), (6, 6), (12, 0), (12, 12)], [(0, 0), (0, 12), (12, 0), (12, 12), (6, 6)]]
    {
        let grids = corners.map(grid);
        let lines = grids.each_ref().map(|grid| grid.replace('\n', "")).join("\n");
        for (text, flag) in [
            (grids.join("\n"), ""),
            (grids.join("\n"), "overlap=samurai"),
            (lines.clone(), ""),
            (lines, "overlap=samurai"),
        ] {
            assert_eq!(
                read(&format!("{text}\n\n{text}"), flag),
                (vec![samurai.clone(); 2], vec![]),
                "{text}"
            );
        }
        assert!(read(&grids[..4].join("\n"), "overlap=samurai").1[0].contains("5 grids"));
    }
}

#[test]
fn where_several_shapes_fit_they_are_named() {
    let samurai = puzzle(&shape("overlap=samurai", "3x3"), 45, 1);
    let text = typed(&samurai, [".", ".", ""], "");
    let middle = |(at, row): (usize, &str)| {
        format!("......{}......\n", if (6..15).contains(&at) { &row[6..15] } else { "........." })
    };
    let text: String = text.lines().enumerate().map(middle).collect();
    let (found, said) = read(&text, "");
    assert!(found.is_empty() && said[0].contains("--overlap samurai or windmill"), "{said:?}");
    assert_eq!(read(&text, "overlap=windmill").0[0].cells().len(), 333);
}

#[test]
fn a_sparse_square_stays_one_grid() {
    let text = format!("1 2 3 4 5 6 7 8 9 . . .\n{}", ". . . . . . . . . . . .\n".repeat(11));
    let (found, said) = read(&text, "");
    assert!(found[0].board().shape().is_square() && said[0].contains("--overlap butterfly"));
}

#[test]
fn errors_name_the_place() {
    let twins = typed(&puzzle(&shape("overlap=twodoku", "2x2"), 0, 1), [".", ".", " "], "");
    for (text, cause) in [
        (
            format!("# sudoku overlap=twodoku\n{}", twins.replacen(". .\n", ". 3\n", 1)),
            "t:2: r1c6 has a value, but is in no grid",
        ),
        (
            format!("# sudoku overlap=twodoku box=2x2\n{}", &twins[12..]),
            "this grid has 5 rows; it needs 6",
        ),
        ("# sudoku shape=2x3\n1 2 3\n. 4 .\n".to_owned(), "r2c2 has 4, but the values are 1 to 3"),
        ("# sudoku shape=2x3\n1 2 3\n. .\n".to_owned(), "t:3: this row has 2 cells; it needs 3"),
        ("# sudoku shape=2x3 values=0-2\n0 0 1\n0 0 0\n".to_owned(), "mark empty cells with dots"),
        (format!("# sudoku overlap=samuri\n{twins}"), "samuri"),
    ] {
        let (found, said) = read(&text, "");
        assert!(found.is_empty() && said.len() == 1 && said[0].contains(cause), "{text}{said:?}");
    }
}

#[test]
fn the_stored_version_3_opens_whole() {
    let stored = include_str!("../../../fixtures/formats/json-v3/canvas.json");
    let typed = "# sudoku shape=4x6 values=0-5 helpers=VA:2\n# sudoku helper VA 0 .\n\
                 0 . . . . 5\n. . 3 . . .\n. . . . . .\n. 2 . . . .\n";
    let (found, said) = read(stored, "");
    assert_eq!((found[0].clues().count(), said.len()), (5, 0));
    assert_eq!(found, read(typed, "").0);
}
