//! Clues with something more in the same file: a jigsaw's map, dots, or cages. And files that hold
//! clauses.

use sudoku_formats::{ReadOptions, Reader};
use sudoku_puzzle::{
    Board, Puzzle, Regions,
    testing::{board, planted, puzzle},
};

const CLUES: &str = "1...\n..2.\n....\n.3.4\n";
const MAP: &str = "aaab\ncabb\nccdb\ncddd\n";

fn read(text: &str) -> Vec<Result<Puzzle, String>> {
    let entries = Reader::new(text.as_bytes(), "t", ReadOptions::default());
    entries.map(|entry| entry.map(|it| it.puzzle).map_err(|error| error.to_string())).collect()
}

fn is_one_error(text: &str, cause: &str) -> bool {
    matches!(&read(text)[..], [Err(error)] if error.contains(cause))
}

fn spaced(rows: &str) -> String {
    rows.chars().flat_map(|c| [c, ' ']).collect::<String>().replace("\n ", "\n")
}

#[test]
fn a_map_may_stand_before_after_or_beside_its_clues() {
    for (box_shape, seed) in [("2x2", 1), ("2x3", 2), ("3x3", 3), ("4x4", 4)] {
        let plain = board(box_shape, 1, "classic");
        let (size, clues) = (plain.size(), planted(&plain, 0.4, seed).0);
        // The boxes, moved one cell to the right.
        let region = |at: usize| {
            plain
                .shape()
                .region_of(sudoku_puzzle::Cell::from_index(at / size * size + (at + 1) % size))
        };
        let labels: Vec<usize> = (0..size * size).filter_map(region).collect();
        let shape = plain.shape().clone().with_regions(Regions::from_labels(&labels).unwrap());
        let jigsaw = Puzzle::new(Board::new(shape.unwrap()), clues.cells().to_vec());

        let values =
            clues.cells().iter().map(|cell| cell.map_or(0, |it| it.number().into())).collect();
        let rows = |cells: &Vec<usize>, between: &str| -> Vec<String> {
            cells
                .chunks(size)
                .map(|row| Vec::from_iter(row.iter().map(usize::to_string)).join(between))
                .collect()
        };
        let mut texts = Vec::new();
        for between in [" ", ",", ""].into_iter().filter(|it| size <= 9 || !it.is_empty()) {
            let (clues, map) = (rows(&values, between), rows(&labels, between));
            for gap in ["\n", "\n\n", "\n\nRegions:\n"] {
                texts.push(format!("{size}\n{}{gap}{}\n", clues.join("\n"), map.join("\n")));
                texts.push(format!("{}{gap}{}\n", map.join("\n"), clues.join("\n")));
            }
            texts.push(
                clues.iter().zip(&map).map(|(left, right)| format!("{left} {right}\n")).collect(),
            );
            if size == 9 && between.is_empty() {
                let (clues, map) = (clues.concat(), map.concat());
                texts.extend([
                    format!("{clues}\n{map}\n"),
                    format!("{map}\n{clues}\n"),
                    format!("{clues},{map}\n"),
                ]);
                texts.push(format!("{{\"grid\":\"{clues}\",\"layout\":\"{map}\"}}\n"));
            }
        }
        for text in texts {
            assert_eq!(read(&[&*text; 3].join("\n")), vec![Ok(jigsaw.clone()); 3], "\n{text}");
        }
    }
}

#[test]
fn a_map_with_a_slip_is_refused() {
    assert!(is_one_error(&format!("{CLUES}\n{}", MAP.replace("cddd", "ccdd")), "map of regions"));
}

#[test]
fn a_grid_is_answered_while_its_writer_waits() {
    struct Silent;
    impl std::io::Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("it waited")
        }
    }
    let text = format!("{CLUES}\n");
    let input = std::io::Read::chain(text.as_bytes(), Silent);
    assert!(Reader::new(input, "t", ReadOptions::default()).next().unwrap().is_ok());
}

#[test]
fn kropki_has_its_dots_in_two_more_blocks() {
    let (across, down) = (spaced("100\n000\n002\n000\n"), spaced("0000\n0100\n0000\n"));
    let typed = "# sudoku non-consecutive negative-ratio\n# sudoku difference r1c1 r1c2\n\
                 # sudoku ratio r3c3 r3c4\n# sudoku difference r2c2 r3c2\n";
    let (clues, expected) = (spaced(CLUES), read(&format!("{typed}{CLUES}")));
    for gap in ["", "\n"] {
        assert_eq!(read(&[&*clues, &across, &down].join(gap)), expected);
    }
}

#[test]
fn cages_are_refused_in_one_line() {
    let list =
        "3;0,0;0,1\n7;0,2;0,3\n10;1,0;1,1;1,2;1,3\n4;2,0;3,0\n6;2,1;3,1\n8;2,2;3,2;3,3\n2;2,3\n";
    let map = "aabb\ncdde\ncffe\ngghh\n";
    for text in [
        list.to_owned(),
        format!("{CLUES}\n{list}"),
        format!("{CLUES}{map}"),
        format!("{map}\na=3 b=7 c=5 d=5 e=5 f=5 g=7 h=3\n"),
        format!("cage 3 r1c1 r1c2\ncage 7 r1c3 r1c4\n{CLUES}"),
    ] {
        assert!(is_one_error(&text, "# sudoku killercage"), "{text}{:?}", read(&text));
    }
}

#[test]
fn unit_clauses_are_clues_and_other_formulas_are_refused() {
    let small = puzzle(&board("2x2", 1, "classic"), "1... ..2. .... .3.4");
    for header in ["", "c clues\np cnf 444 4\n"] {
        assert_eq!(read(&format!("{header}111 0\n232 0\n423 0\n444 0\n")), [Ok(small.clone())]);
    }
    let large = read(&format!("{} 0\n", 289 * 16 + 17 * 2 + 13)).remove(0).unwrap();
    assert_eq!(large.cells()[15 * 16 + 1].unwrap().number(), 13);
    for cnf in ["p cnf 2 1\n1 2 0\n", "c a\n\n1 2 3 4 0\n-1 -2 0\n", "111 0\n-112 0\n"] {
        assert!(is_one_error(cnf, "sudoku-audit"), "{cnf}");
    }
    assert_eq!(read("1 2 3 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n").remove(0).unwrap().clues().count(), 3);
}
