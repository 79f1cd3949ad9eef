//! A game ID of Simon Tatham's Solo: `3x3:` and the clues, with letters for runs of empty cells.
//! After the size, `j` adds the walls of a jigsaw, `k` the walls and the sums of a killer, and `x`
//! the diagonals.

use percent_encoding::percent_decode_str;
use sudoku_puzzle::{BoxShape, Regions, Rule, Rules};

use crate::{
    error::Refusal,
    read::{
        raw_puzzle::{Cage, RawPuzzle},
        text::{
            line::Line,
            reading::{Attempt, Hints, Reading},
        },
    },
    token::Token,
};

/// Solo's own limit.
const LARGEST: usize = 31;

pub(super) fn read(line: &Line, _: &Hints) -> Vec<Attempt> {
    let text = line.text.trim();
    let link = text.starts_with("http").then(|| text.split_once("solo.html#")).flatten();
    let text = link.map_or(text.into(), |(_, id)| percent_decode_str(id).decode_utf8_lossy());
    let Some(end) = text.bytes().take(16).position(|it| it == b':' || it == b'#') else {
        return Vec::new();
    };
    let (Some((sides, kinds)), rest) = (parameters(&text[..end]), &text[end + 1..]) else {
        return Vec::new();
    };
    let (game, name) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
    let is_game = game.contains(|c: char| c.is_ascii_lowercase() || c == '_')
        && game.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || "_,".contains(c));
    let puzzle = match text.as_bytes()[end] {
        b':' if is_game => puzzle(line.number, sides, kinds, game),
        b'#' if game.len() > 8 && game.bytes().all(|it| it.is_ascii_digit()) => {
            Err("it is a random seed; copy the game ID instead".to_owned())
        }
        _ => return Vec::new(),
    };
    let refused =
        |cause| Refusal::new(line.number, format!("this ID of Solo cannot be read: {cause}"));
    let mut raw = puzzle.map_err(refused).unwrap_or_else(RawPuzzle::refused);
    raw.notes.title =
        Some(name.trim_start_matches([' ', '#']).to_owned()).filter(|it| !it.is_empty());
    vec![Ok(Reading::new(raw))]
}

/// The rows and the columns of the box, and the letters after them. A jigsaw has one column.
fn parameters(text: &str) -> Option<([usize; 2], &str)> {
    let number = |text: &'_ str| -> Option<(usize, usize)> {
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        Some((text[..digits].parse::<u8>().ok()?.into(), digits))
    };
    let (first, end) = number(text)?;
    let second = text[end..].strip_prefix('x').and_then(number);
    let kinds = &text[second.map_or(end, |(_, digits)| end + 1 + digits)..];
    kinds.bytes().all(|it| it.is_ascii_alphanumeric()).then_some(())?;
    // The difficulty comes last, and has letters of its own.
    let kinds = kinds.split('d').next().unwrap_or(kinds);
    match (second, kinds.contains('j')) {
        (second, true) => Some(([first * second.map_or(1, |it| it.0), 1], kinds)),
        (second, false) => Some(([first, second?.0], kinds)),
    }
}

fn puzzle(
    line: usize,
    [height, width]: [usize; 2],
    kinds: &str,
    game: &str,
) -> Result<RawPuzzle, String> {
    let size = Some(height * width).filter(|size| (2..=LARGEST).contains(size));
    let (size, mut parts) = (size.ok_or("Solo has no grid of this size")?, game.split(','));
    let mut part = |what: &str| parts.next().ok_or_else(|| format!("it lacks its {what}"));
    let clues = numbers(part("clues")?, size)?;
    let mut raw = RawPuzzle::of_numbers(line, clues.into_iter().map(Token::Number).collect());
    let settings = &mut raw.notes.settings;
    settings.rules = kinds.contains('x').then(|| Rules::CLASSIC.with(Rule::Diagonal));
    match width {
        1 => {
            settings.regions = Some(
                Regions::from_labels(&areas(part("regions")?, size)?)
                    .map_err(|it| it.to_string())?,
            )
        }
        _ => settings.box_shape = BoxShape::new(height, width).ok(),
    }
    if kinds.contains('k') {
        let (ids, sums) = (areas(part("cages")?, size)?, numbers(part("sums")?, size)?);
        let mut totals = vec![0; size * size];
        ids.iter().zip(sums).for_each(|(&id, sum)| totals[id] += usize::from(sum));
        raw = raw
            .with_cages(&Vec::from_iter(ids.iter().map(|&id| Cage { id, sum: Some(totals[id]) })));
    }
    parts.next().map_or(Ok(raw), |_| Err("it has more parts than its kind needs".to_owned()))
}

/// The number in each cell, or 0. The letters `a` to `z` are runs of 1 to 26 empty cells.
fn numbers(text: &str, size: usize) -> Result<Vec<u16>, String> {
    let mut cells = Vec::new();
    for word in text.split_inclusive(|c: char| !c.is_ascii_digit()).take(2 * size * size) {
        let digits = word.trim_end_matches(|c: char| !c.is_ascii_digit());
        cells.extend((!digits.is_empty()).then(|| digits.parse().unwrap_or(u16::MAX)));
        cells.resize(cells.len() + word.bytes().last().map_or(0, run), 0);
    }
    let wrong = format!("it has {} cells, and needs {}", cells.len(), size * size);
    (cells.len() == size * size).then_some(cells).ok_or(wrong)
}

fn run(letter: u8) -> usize {
    if letter.is_ascii_lowercase() { usize::from(letter - b'a') + 1 } else { 0 }
}

/// For each cell, the first cell of the area that walls put it in. The text goes over the edges
/// within each row, then within each column. A letter is that many open edges and then a wall, `_`
/// is a wall alone, and `z` is 25 open edges alone. One more wall ends it.
fn areas(text: &str, size: usize) -> Result<Vec<usize>, String> {
    let edges = 2 * size * (size - 1);
    let stretch = |letter| match letter {
        b'z' => vec![true; 25],
        _ => [vec![true; run(letter)], vec![false]].concat(),
    };
    let is_open: Vec<bool> = text.bytes().flat_map(stretch).take(edges + 2).collect();
    if is_open.len() != edges + 1 {
        return Err("its walls do not fit its size".to_owned());
    }
    let mut ids: Vec<usize> = (0..size * size).collect();
    for edge in (0..edges).filter(|&edge| is_open[edge]) {
        let (line, at) = (edge / (size - 1), edge % (size - 1));
        let (cell, step) =
            if line < size { (line * size + at, 1) } else { (at * size + line - size, size) };
        let (kept, merged) = (ids[cell].min(ids[cell + step]), ids[cell].max(ids[cell + step]));
        ids.iter_mut().filter(|id| **id == merged).for_each(|id| *id = kept);
    }
    Ok(ids)
}

#[test]
fn letters_are_runs_of_empty_cells_or_open_edges() {
    use super::testing::{SMALL, line};
    assert_eq!(line(read, "2x2:1e2f3a4"), SMALL);
    assert_eq!(line(read, "https://example.org/solo.html#2x2x%3A1e2f3a4"), SMALL);
    assert_eq!(line(read, "4j:1_2n,l____________"), "12..............");
    let rows = (1..=4).map(|row| format!("; killercage 10 r{row}c1 r{row}c2 r{row}c3 r{row}c4"));
    assert_eq!(
        line(read, "2x2k:p,l____________,10c10c10c10c"),
        ".".repeat(16) + &String::from_iter(rows)
    );
    assert!(line(read, "3x3:1e2f3a4").contains("has 16 cells, and needs 81"));
    assert!(line(read, "2x2k:p").contains("lacks its cages"));
    assert_eq!(line(read, "2x2:1000002000000304"), "no attempt");
}
