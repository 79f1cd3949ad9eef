//! Links: to f-puzzles, SudokuPad or Interactive Sudoku Solver, to editors whose links are not
//! read, and to any site that takes the cells as one parameter.

use percent_encoding::percent_decode_str;

use super::{iss, word};
use crate::{
    error::{Refusal, quote},
    fpuzzles,
    read::{
        raw_puzzle::RawPuzzle,
        text::{
            line::Line,
            reading::{Attempt, Hints, Reading},
        },
    },
};

/// Editors by a part of their address: their name, what their puzzle follows, and how to get a
/// puzzle out of them.
const EDITORS: [(&str, &str, &str, &str); 3] = [
    (
        "penpa",
        "Penpa",
        "p=",
        "it has drawings but no rules; copy the clues from its I/O Sudoku, and type the markings",
    ),
    (
        "sudokumaker",
        "SudokuMaker",
        "puzzle=",
        "export it as f-puzzles JSON, or enter it in f-puzzles and give that long link",
    ),
    ("sudokustudio", "SudokuStudio", "b=", "export it to f-puzzles, and give that long link"),
];
/// Parts of an address that show its puzzle to have more rules than its cells tell.
const VARIANTS: [&str; 10] = [
    "killer", "jigsaw", "sudokux", "x-sudoku", "diagonal", "windoku", "hyper", "cage", "shape=",
    "variant",
];
/// The cells of the usual grids. A number as short as the first two may be an id.
const LENGTHS: [usize; 4] = [16, 36, 81, 256];

pub(super) fn read(line: &Line, hints: &Hints) -> Vec<Attempt> {
    if !line.text.bytes().any(|byte| byte == b'/' || byte.is_ascii_uppercase()) {
        return Vec::new();
    }
    if fpuzzles::is_link(&line.text) {
        return vec![Ok(Reading::new(RawPuzzle::of_fpuzzles(
            line.number,
            fpuzzles::read_link(&line.text),
        )))];
    }
    let Some((_, link)) = line.text.split_once("://") else { return Vec::new() };
    let link = link.split([' ', '\t', '"']).next().unwrap_or(link);
    let (address, refused) = (link.to_lowercase(), |cause| {
        vec![Ok(Reading::new(RawPuzzle::refused(Refusal::new(line.number, cause))))]
    });
    let site = address.split(['?', '#']).next().unwrap_or(&address);
    let is_editor = |&&(part, _, key, _): &&(&str, _, &str, _)| {
        site.contains(part) && address[site.len()..].contains(key)
    };
    if let Some((_, name, _, way_out)) = EDITORS.iter().find(is_editor) {
        return refused(format!("a link of {name} cannot be read: {way_out}"));
    }
    let parameter = |key| link.split(['?', '&']).skip(1).find_map(|it| it.strip_prefix(key));
    if let Some(form) =
        parameter("q=").map(|it| it.split('#').next().unwrap_or(it).replace('+', " "))
    {
        let text = percent_decode_str(&form).decode_utf8_lossy();
        if site.contains("interactive-sudoku-solver") || iss::signs(&text) {
            return vec![Ok(Reading::new(iss::of_text(line.number, &text)))];
        }
    }
    let link = percent_decode_str(link).decode_utf8_lossy();
    let is_cells = |part: &&str| {
        LENGTHS.contains(&part.len())
            && part.bytes().all(|it| {
                it.is_ascii_digit()
                    || b".-_*".contains(&it)
                    || (part.len() > 81 && it.is_ascii_alphabetic())
            })
            && (part.len() >= 81 || part.contains(".."))
    };
    let grids: Vec<&str> =
        link.split(['/', '?', '&', '=', '#', ',', ';']).filter(is_cells).collect();
    match VARIANTS.iter().find(|word| address.contains(**word)) {
        _ if grids.is_empty() => Vec::new(),
        Some(word) => refused(format!(
            "this link has {} in it, which may be a rule; give its cells alone",
            quote(word)
        )),
        None => word::read(&line.with(grids.join(" ")), &hints.for_whole_line()),
    }
}

#[test]
fn cells_may_be_any_parameter() {
    use super::testing::{SMALL, line};
    assert_eq!(
        line(read, &format!("https://example.org/?id=7&p={SMALL}&z={}", "A".repeat(99))),
        SMALL
    );
    assert!(line(read, &format!("https://example.org/killer?p={SMALL}")).contains("\"killer\""));
    assert!(line(read, "https://example.org/penpa-edit/#m=edit&p=7VZ").contains("Penpa"));
    assert_eq!(line(read, "https://example.org/penpa-edit/"), "no attempt");
}
