//! The geometry of pictures, as their SVG states it.

use quick_xml::events::Event;
use rand::{SeedableRng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;
use sudoku_formats::{Format, Link, Overlay, Role, Sheet, Style, Terminal, render};
use sudoku_puzzle::{
    Cell, Clue, Look, Marking, MarkingKind, Puzzle, Value,
    testing::{board, planted, random_marking},
};

/// A text, a rectangle or a circle: all that is within `radius` of a box.
#[derive(Debug)]
struct Figure {
    words: Option<String>,
    centre: [f32; 2],
    half: [f32; 2],
    radius: f32,
}

impl Figure {
    fn overlaps(&self, other: &Self) -> bool {
        let gap = |axis: usize| {
            (self.centre[axis] - other.centre[axis]).abs() - self.half[axis] - other.half[axis]
        };
        gap(0).max(gap(1)) < -0.05
            || gap(0).max(0.0).hypot(gap(1).max(0.0)) < self.radius + other.radius - 0.05
    }
}

fn svg(sheet: &Sheet<'_>) -> String {
    let mut svg = Vec::new();
    render(sheet, &Style::new(Format::Svg), &Terminal::default(), &mut svg);
    String::from_utf8(svg).unwrap()
}

/// The texts and the filled figures of the first grid, in the order in which they are drawn.
fn figures(svg: &str) -> Vec<Figure> {
    let (mut reader, mut figures) = (quick_xml::Reader::from_str(svg), Vec::new());
    let (mut depth, mut size) = (0, 0.0);
    loop {
        let tag = match reader.read_event().unwrap() {
            Event::End(_) if depth == 1 => return figures,
            Event::End(_) => {
                depth -= 1;
                continue;
            }
            Event::Start(tag) | Event::Empty(tag) => tag,
            _ => continue,
        };
        let field = |name: &str| {
            let value = tag.try_get_attribute(name).unwrap()?.value;
            Some(String::from_utf8_lossy(&value).into_owned())
        };
        let number = |name| field(name).map_or(0.0, |it| it.parse::<f32>().unwrap());
        size = field("font-size").map_or(size, |it| it.parse().unwrap());
        let (words, centre, half, radius) = match tag.name().as_ref() {
            b"g" => {
                depth += 1;
                continue;
            }
            _ if depth == 0 || field("fill").as_deref() == Some("none") => continue,
            b"text" => {
                let words = reader.read_text(tag.name()).unwrap().into_owned();
                // Helvetica's digits are 0.556 of its size wide, and 0.7 high.
                let width: f32 =
                    words.chars().map(|it| if " ,fijlrt".contains(it) { 0.22 } else { 0.5 }).sum();
                let width = width + 0.056 * words.matches(char::is_numeric).count() as f32;
                let centre = [number("x"), number("y") - 0.35 * size];
                (Some(words), centre, [width * size / 2.0, 0.35 * size], 0.0)
            }
            b"rect" => {
                let half = [number("width") / 2.0, number("height") / 2.0];
                (None, [number("x") + half[0], number("y") + half[1]], half, 0.0)
            }
            b"circle" => (None, [number("cx"), number("cy")], [0.0; 2], number("r")),
            _ => continue,
        };
        figures.push(Figure { words, centre, half, radius });
    }
}

fn assert_nothing_is_hidden(puzzle: &Puzzle) {
    let svg = svg(&Sheet::new(puzzle));
    let figures = figures(&svg);
    for (index, text) in figures.iter().enumerate().filter(|(_, it)| it.words.is_some()) {
        let cover = figures[index + 1..].iter().find(|later| later.overlaps(text));
        assert!(cover.is_none(), "{text:?} is under {cover:?} in {:?}", puzzle.board());
    }
    let is_drawn = |sum: &u32| figures.iter().any(|it| it.words == Some(sum.to_string()));
    for cage in puzzle.board().markings().iter().filter(|it| it.kind().look() == Look::Cage) {
        let in_key = |sum: &u32| svg.contains(&format!(": {} {sum}", cage.kind().name()));
        assert!(cage.values().iter().all(|sum| is_drawn(sum) || in_key(sum)), "{cage:?}");
    }
}

fn with_markings(puzzle: &Puzzle, markings: Vec<Marking>) -> Puzzle {
    Puzzle::new(puzzle.board().with_markings(markings), puzzle.cells().to_vec())
}

#[test]
fn no_number_is_hidden_by_random_markings() {
    let has_number = |kind: &MarkingKind| {
        use Look::*;
        matches!(kind.look(), Cage | Dot { .. } | Numeral | Circled | PencilMarks)
    };
    let crowding: Vec<_> = MarkingKind::all().filter(has_number).collect();
    let all: Vec<_> = MarkingKind::every().collect();
    for seed in 0..300 {
        let board = board(["2x2", "2x3", "3x3", "3x4"][seed as usize % 4], 1, "classic");
        let (puzzle, mut rng) = (planted(&board, 0.5, seed).0, ChaCha8Rng::seed_from_u64(seed));
        let marking = |index: usize| {
            let kind = *[&crowding, &all][index % 2].choose(&mut rng)?;
            random_marking(board.shape(), kind, &mut rng)
        };
        let markings = (0..puzzle.cells().len()).filter_map(marking).collect();
        assert_nothing_is_hidden(&with_markings(&puzzle, markings));
    }
}

fn typed(lines: &[&str]) -> Puzzle {
    let empty = Puzzle::empty(board("3x3", 1, "classic"));
    let parse = |line: &&str| Marking::parse(line, empty.board().shape()).unwrap();
    with_markings(&empty, lines.iter().map(parse).collect())
}

#[test]
fn a_sum_moves_aside_for_a_quadruple() {
    let puzzle = typed(&["killercage 17 r2c2", "quadruple 1 2 r1c1 r1c2 r2c1 r2c2"]);
    assert_nothing_is_hidden(&puzzle);
    let sum =
        figures(&svg(&Sheet::new(&puzzle))).into_iter().find(|it| it.words == Some("17".into()));
    assert_eq!(sum.unwrap().centre.map(|it| (it / 40.0) as usize), [1, 1]);
}

#[test]
fn the_key_has_the_players_words_and_the_puzzles_numbers() {
    let puzzle = typed(&["whispers r1c1 r1c2", "killercage 3 r2c1 r2c2"]);
    let board = board("3x3", 1, "negative-xv").with_markings(puzzle.board().markings().to_vec());
    let svg = svg(&Sheet::new(&Puzzle::empty(board)));
    assert!(svg.contains("at least 5") && svg.contains("All X and V are given"), "{svg}");
    assert!(!svg.contains("killercage") && !svg.contains("negative-xv"));
}

#[test]
fn an_overlay_puts_its_discs_behind_the_right_candidates() {
    let puzzle = typed(&["killercage 17 r1c1 r1c2"]);
    let clue =
        |cell, value| Clue { cell: Cell::from_index(cell), value: Value::new(value).unwrap() };
    let mut overlay = Overlay::default();
    overlay.candidates = vec![(clue(0, 8), Role::Cause), (clue(40, 3), Role::Removed)];
    overlay.links = vec![Link { from: clue(0, 8), to: clue(40, 3), is_strong: false }];
    overlay.caption = "So it goes".to_owned();
    let candidates = vec![puzzle.board().values().collect(); 81];
    let svg = svg(&Sheet::new(&puzzle).with_candidates(&candidates).with_overlay(&overlay));
    let figures = figures(&svg);
    let is_at =
        |a: &Figure, b: &Figure| (0..2).all(|axis| (a.centre[axis] - b.centre[axis]).abs() < 0.5);
    let on_disc =
        |disc: &Figure| figures.iter().filter(|it| is_at(it, disc)).find_map(|it| it.words.clone());
    let marked: Vec<_> = figures.iter().filter(|it| it.radius > 0.0).filter_map(on_disc).collect();
    assert_eq!(marked, ["8", "3"]);
    assert!(svg.contains("So it goes"));
}
