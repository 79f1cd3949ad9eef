//! Overlapping grids, face values and helper cells in each layout.

use sudoku_formats::{Format, ReadOptions, Reader, Sheet, Style, Terminal, try_render};
use sudoku_puzzle::{Board, Canvas, Puzzle, Shape, Value, testing::of_every_kind};

/// The puzzle on this canvas whose cells have the indices of these digits as their values.
fn puzzle(settings: &str, box_shape: &str, cells: &str) -> Puzzle {
    let mut canvas = Canvas::default();
    let settings = settings.split(' ').filter_map(|setting| setting.split_once('='));
    settings.for_each(|(key, text)| canvas.set(key, text).unwrap());
    let shape = Shape::on_canvas(canvas, box_shape.parse().ok()).unwrap();
    let value = |digit: char| digit.to_digit(10).map(|index| Value::from_index(index as usize));
    let cells = cells.chars().chain(std::iter::repeat('.')).map(value).take(shape.cell_count());
    Puzzle::new(Board::new(shape.clone()), cells.collect())
}

fn write(puzzle: &Puzzle, format: Format) -> String {
    let mut text = Vec::new();
    match try_render(&Sheet::new(puzzle), &Style::new(format), &Terminal::default(), &mut text) {
        Ok(()) => String::from_utf8_lossy(&text).into_owned(),
        Err(refusal) => refusal.to_string(),
    }
}

fn body(puzzle: &Puzzle, format: Format) -> Vec<String> {
    write(puzzle, format).lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect()
}

#[test]
fn no_hole_looks_like_a_cell() {
    let twins = puzzle("overlap=r1c1,r3c3", "2x2", "0..........................3");
    let rows = |format| [0, 5].map(|row| body(&twins, format)[row].clone());
    assert_eq!(rows(Format::Grid), ["1 . . .", "    . . . 4"]);
    assert_eq!(rows(Format::Csv), ["1,0,0,0,,", ",,0,0,0,4"]);
    assert_eq!(rows(Format::Pipes), ["|1|.|.|.|#|#|", "|#|#|.|.|.|4|"]);
    assert_eq!(body(&twins, Format::Line), ["1..........................4"]);
    assert_eq!(body(&twins, Format::Pretty)[8], "      │ . . │ . 4 │");
    assert!(write(&twins, Format::Json).contains(r#""grids":[[[1,0,0,0,null,null],"#));
    assert!(write(&twins, Format::Link).contains("overlap="));
}

#[test]
fn values_are_written_as_themselves_and_zero_is_not_empty() {
    let from_zero = puzzle("shape=2x3 values=0-3", "", "0.3");
    assert_eq!(body(&from_zero, Format::Csv), ["0,.,3", ".,.,."]);
    let json = write(&from_zero, Format::Json);
    assert!(json.starts_with(r#"{"version":3,"#) && json.contains("[[[0,null,3],"), "{json}");
    assert_eq!(body(&puzzle("shape=2x2 values=8-11", "", "0..3"), Format::Line), ["8 . . 11"]);
    assert!(write(&from_zero, Format::Svg).contains(">0</text>"));
}

#[test]
fn helper_cells_are_listed_and_found_regions_get_walls() {
    let (grid, regions) = ("0123230110323210", "0001201122312333");
    let solved = puzzle("helpers=VA:2,CC:4x4", "2x2", &format!("{grid}3.{regions}"));
    let text = write(&solved, Format::Pretty);
    assert!(text.contains("# sudoku helper VA 4 .\n# sudoku helper CC 1 1 1 2 / 3 1"), "{text}");
    assert!(text.contains("│ 1   2   3 │ 4 │"), "{text}");
    assert!(write(&solved, Format::Json).contains(r#""VA":[4,null]"#));
    assert!(write(&solved, Format::Svg).contains("Helper cells VA"));
}

#[test]
fn every_canvas_and_every_marking_reads_back_and_is_drawn() {
    use Format::*;
    let canvases = [
        puzzle("overlap=samurai", "3x3", "0.1..2.......8"),
        puzzle("overlap=r1c1,r2c2", "2x2", ""),
        puzzle("overlap=twodoku values=0-5", "2x3", "0.5"),
        puzzle("shape=6x8 values=0-8", "", "0.8"),
        puzzle("shape=2x2 values=8-11", "", "0..3"),
        puzzle("helpers=VA:2,CC:16", "2x2", "01232301103232103.0001201122312333"),
    ];
    let mut misread = Vec::new();
    for puzzle in canvases.into_iter().chain(of_every_kind(1)) {
        for format in [Line, Grid, Csv, Pipes, Pretty, Json] {
            let text = write(&puzzle, format);
            let back = Reader::new(text.as_bytes(), "t", ReadOptions::default());
            let back: Vec<_> =
                back.map(|it| it.map(|it| it.puzzle).map_err(|it| it.to_string())).collect();
            misread.extend(
                (back != [Ok(puzzle.clone())])
                    .then(|| format!("{text}{:?}", back[0].as_ref().err())),
            );
        }
        assert!([Svg, Pdf].iter().all(|&format| !write(&puzzle, format).contains("NaN")));
    }
    assert!(misread.is_empty(), "{}", misread.join("\n"));
}
