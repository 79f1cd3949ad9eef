//! Markings, credits and pencil marks in every layout, and in pictures.

use quick_xml::events::Event;
use sudoku_formats::{Entry, Format, ReadOptions, Reader, Sheet, Style, Terminal, render};
use sudoku_puzzle::{
    Board, Marking, MarkingKind, Puzzle, Regions, Solution, Value,
    testing::{board, brute_force, marked, planted},
};

const TEXT_LAYOUTS: [Format; 5] =
    [Format::Line, Format::Grid, Format::Csv, Format::Pipes, Format::Pretty];

fn write(sheet: &Sheet<'_>, format: Format) -> String {
    let mut out = Vec::new();
    render(sheet, &Style::new(format), &Terminal::default(), &mut out);
    String::from_utf8_lossy(&out).into_owned()
}

fn read(text: &str) -> Entry {
    let mut entries: Vec<_> = Reader::new(text.as_bytes(), "t", ReadOptions::default()).collect();
    assert_eq!(entries.len(), 1, "{text}");
    entries.remove(0).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn with_markings(board: &Board, lines: &[&str]) -> Puzzle {
    let markings = lines.iter().map(|line| Marking::parse(line, board.shape()).unwrap());
    Puzzle::empty(board.with_markings(markings.collect()))
}

/// Random markings of every kind, in single and linked grids.
fn variants() -> impl Iterator<Item = Puzzle> {
    let boards = [("2x2", 1), ("2x2", 3), ("3x2", 2), ("3x3", 1), ("3x4", 1)];
    let boards = boards.map(|(box_shape, grids)| board(box_shape, grids, "classic"));
    MarkingKind::all().flat_map(move |kind| {
        (0..).zip(boards.clone()).map(move |(seed, board)| marked(&board, kind, 0.3, seed))
    })
}

#[test]
fn every_layout_carries_every_marking() {
    for puzzle in variants() {
        for format in TEXT_LAYOUTS.into_iter().chain([Format::Json]) {
            assert_eq!(read(&write(&Sheet::new(&puzzle), format)).puzzle, puzzle, "{format}");
        }
    }
}

#[test]
fn json_has_version_2_only_where_version_1_cannot_hold_the_puzzle() {
    let cases = [
        (Puzzle::empty(board("2x2", 2, "diagonal,windoku,anti-king")), 1),
        (Puzzle::empty(board("2x2", 1, "diagonal+")), 2),
        (Puzzle::empty(board("2x2", 1, "non-consecutive")), 2),
        (with_markings(&board("2x2", 1, "classic"), &["odd r1c1"]), 2),
    ];
    for (puzzle, version) in cases {
        let json = write(&Sheet::new(&puzzle), Format::Json);
        assert!(json.starts_with(&format!("{{\"version\":{version},")), "{json}");
    }
}

#[test]
fn author_and_prose_keep_every_character() {
    let puzzle = planted(&board("3x3", 1, "classic"), 0.4, 1).0;
    let prose = "\"Normal\" rules apply. \n\n\tsudoku killercage 3 r1c1\nbox=2x2\r\n# π\n";
    let sheet = Sheet::new(&puzzle).with_title("A title").with_author(" Ω ").with_prose(prose);
    for format in TEXT_LAYOUTS.into_iter().chain([Format::Json, Format::Fpuzzles, Format::Link]) {
        let entry = read(&write(&sheet, format));
        let words = [&entry.title, &entry.author, &entry.prose].map(|it| it.as_deref());
        assert_eq!(words, [Some("A title"), Some(" Ω "), Some(prose)], "{format}");
        assert_eq!(entry.puzzle, puzzle);
    }
}

#[test]
fn a_solution_is_a_plain_grid_that_obeys_its_own_settings() {
    // In 1234 3412 2143 4321, these are all the neighbours that add up to 5.
    let letters = ["r1c2 r1c3", "r2c2 r2c3", "r3c2 r3c3", "r4c2 r4c3", "r2c1 r3c1", "r2c2 r3c2"];
    let letters = letters.iter().chain(&["r2c3 r3c3", "r2c4 r3c4"]).map(|it| format!("xv V {it}"));
    let letters: Vec<String> = letters.collect();
    let letters: Vec<&str> = letters.iter().map(String::as_str).collect();
    let puzzle = with_markings(&board("2x2", 1, "negative-xv,disjoint-groups"), &letters);
    let solution = &brute_force(&puzzle)[0];
    for format in TEXT_LAYOUTS {
        let text = write(&Sheet::new(solution.as_puzzle()).with_clues(&puzzle), format);
        let back = read(&text).puzzle;
        assert_eq!(*back.board(), board("2x2", 1, "disjoint-groups"));
        assert!(Solution::verify(&back, solution.as_puzzle().cells().to_vec()).is_ok());
    }
}

/// The clues and pencil marks of `puzzle` as the values that they leave to each cell.
fn candidates(puzzle: &Puzzle) -> Vec<Vec<Value>> {
    let board = puzzle.board();
    let is_left = |cell, value: Value| {
        let marks = board.markings().iter().filter(|it| it.kind().key() == "givenPencilMarks");
        let mut marks = marks.filter(|it| it.cells() == [cell]);
        puzzle.get(cell).is_none_or(|clue| clue == value)
            && marks.all(|it| it.values().contains(&value.number().into()))
    };
    board.cells().map(|cell| board.values().filter(|&it| is_left(cell, it)).collect()).collect()
}

#[test]
fn candidates_read_back_at_any_size() {
    let kinds = [
        ("1x3", 1, "classic"),
        ("2x2", 1, "classic"),
        ("2x2", 2, "classic"),
        ("1x5", 1, "classic"),
        ("3x2", 1, "diagonal"),
        ("2x3", 3, "classic"),
        ("2x4", 1, "latin"),
        ("3x3", 1, "classic"),
        ("3x3", 2, "classic"),
        ("4x4", 1, "classic"),
        ("6x6", 1, "classic"),
    ];
    for (box_shape, grids, rules) in kinds {
        let plain = board(box_shape, grids, rules);
        let caged = with_markings(&plain, &["killercage r1c1 r2c3"]);
        for puzzle in [Puzzle::empty(plain.clone()), caged] {
            let size = plain.size();
            let some =
                |cell: usize| (0..size).filter(move |it| (it + cell) % size <= cell / 2 % size);
            let lists =
                (0..puzzle.cells().len()).map(|it| some(it).map(Value::from_index).collect());
            let lists: Vec<Vec<Value>> = lists.collect();
            for format in [Format::Line, Format::Grid, Format::Json] {
                let text = write(&Sheet::new(&puzzle).with_candidates(&lists), format);
                let back = read(&text).puzzle;
                assert_eq!(
                    (candidates(&back), back.board().shape()),
                    (lists.clone(), plain.shape())
                );
                assert!(
                    puzzle.board().markings().iter().all(|it| back.board().markings().contains(it))
                );
            }
        }
    }
}

#[test]
fn candidates_of_a_9x9_take_729_characters_or_a_framed_grid() {
    let puzzle = planted(&board("3x3", 1, "classic"), 0.5, 1).0;
    let lists = candidates(&puzzle);
    let sheet = Sheet::new(&puzzle).with_candidates(&lists);
    assert_eq!(write(&sheet, Format::Line).trim_end().len(), 729);
    let grid = write(&sheet, Format::Grid);
    let edges: String = grid.lines().filter_map(|line| line.chars().next()).collect();
    assert_eq!(edges, ".|||:|||:|||'");
    assert!(grid.lines().all(|line| Some(line.len()) == grid.find('\n')), "{grid}");
}

/// The text in an SVG, which must be well-formed.
fn texts(svg: &str) -> Vec<String> {
    let (mut reader, mut texts) = (quick_xml::Reader::from_str(svg), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Eof => return texts,
            Event::Start(tag) if tag.name().as_ref() == b"text" => {
                texts.push(reader.read_text(tag.name()).unwrap().into_owned());
            }
            _ => {}
        }
    }
}

#[test]
fn every_marking_is_drawn_and_explained() {
    for puzzle in variants().filter(|it| !it.board().markings().is_empty()) {
        let svg = write(&Sheet::new(&puzzle), Format::Svg);
        let kind = puzzle.board().markings()[0].kind();
        let (key, name) = (kind.key(), kind.name());
        assert!(texts(&svg).iter().any(|text| text.starts_with(&format!("{name}: "))), "{svg}");
        assert!(!svg.contains("NaN") && !write(&Sheet::new(&puzzle), Format::Pdf).contains("NaN"));

        // A solution has no key, so its picture differs from the plain one in the figures alone.
        let full = vec![Value::new(1); puzzle.cells().len()];
        let elements = |markings: &[Marking]| {
            let grid = Puzzle::new(puzzle.board().with_markings(markings.to_vec()), full.clone());
            write(&Sheet::new(&grid).with_clues(&puzzle), Format::Svg).lines().count()
        };
        let is_drawn = elements(&puzzle.board().markings()[..1]) > elements(&[]);
        assert!(is_drawn || key == "givenPencilMarks", "{:?}", puzzle.board());
    }
}

#[test]
fn a_marking_that_no_figure_shows_is_tagged_and_spelled_out() {
    let lines = ["killercage 3 g1r1c1 g1r1c2", "killercage 7 g1r4c4 g2r1c1", "ratio g2r2c1 g2r2c3"];
    let puzzle = with_markings(&board("2x2", 2, "classic"), &lines);
    let texts = texts(&write(&Sheet::new(&puzzle), Format::Svg));
    let count = |words: &str| texts.iter().filter(|text| *text == words).count();
    assert_eq!(["3", "7", "a", "b", "c"].map(count), [1, 1, 2, 2, 0]);
    assert_eq!(["a: Killer Cage 7 g1r4c4 g2r1c1", "b: Ratio g2r2c1 g2r2c3"].map(count), [1, 1]);
}

#[test]
fn a_region_in_several_parts_is_named_in_its_cells() {
    let labels: Vec<char> = "aaabbbbaccddccdd".chars().collect();
    let shape = board("2x2", 1, "classic").shape().clone();
    let jigsaw = Board::new(shape.with_regions(Regions::from_labels(&labels).unwrap()).unwrap());
    let texts = texts(&write(&Sheet::new(&with_markings(&jigsaw, &["odd r1c1"])), Format::Svg));
    let count = |words: &str| texts.iter().filter(|text| *text == words).count();
    assert_eq!(["A", "B", "C"].map(count), [4, 4, 0]);
}

#[test]
fn a_cage_is_outlined_inside_its_cells() {
    let puzzle = with_markings(&board("2x2", 1, "classic"), &["killercage r1c1 r1c2 r2c1"]);
    let outline = "M76.4 3.6L76.4 36.4L36.4 36.4L36.4 76.4L3.6 76.4L3.6 3.6Z";
    assert!(write(&Sheet::new(&puzzle), Format::Svg).contains(outline));
}
