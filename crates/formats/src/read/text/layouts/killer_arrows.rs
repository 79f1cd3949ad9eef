//! A 9x9 killer as 81 characters. The head of a cage holds its sum, and every other cell points to
//! a neighbour in its cage.

use crate::{
    error::{Refusal, counted},
    read::{
        raw_puzzle::{Cage, RawPuzzle},
        text::{
            line::Line,
            reading::{Attempt, Hints, Reading},
        },
    },
    token::Token,
};

const CELLS: usize = 81;
/// The sums from 0, which means that the cage has none.
const SUMS: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij";
/// The arrows of a 3x3 block around a cell, in reading order.
const ARROWS: &[u8] = b"`^'< >,v.";

pub(super) fn read(line: &Line, _: &Hints) -> Vec<Attempt> {
    if !line.text.contains('<') && !line.text.contains('>') {
        return Vec::new();
    }
    let (word, name) = line.text.trim().split_once([' ', '\t']).unwrap_or((line.text.trim(), ""));
    // One kind of arrow alone may be the mark for an empty cell.
    let has_arrows = || word.contains(['<', '>']) && word.contains(['^', 'v']);
    let is_known = |byte| SUMS.contains(&byte) || ARROWS.contains(&byte);
    if word.len() <= CELLS / 2
        || !has_arrows()
        || word.bytes().filter(|&it| !is_known(it)).count() > 2
    {
        return Vec::new();
    }
    let mut raw = match cages(word.as_bytes()) {
        Ok(cages) => {
            RawPuzzle::of_numbers(line.number, vec![Token::Mark; CELLS]).with_cages(&cages)
        }
        Err(cause) => RawPuzzle::refused(Refusal::new(line.number, cause)),
    };
    raw.notes.title =
        Some(name.trim_start_matches([' ', '#']).to_owned()).filter(|it| !it.is_empty());
    vec![Ok(Reading::new(raw))]
}

fn cages(cells: &[u8]) -> Result<Vec<Cage>, String> {
    if cells.len() != CELLS {
        return Err(format!("this killer has {}; it needs {CELLS}", counted(cells.len(), "cell")));
    }
    let sum = |cell: usize| SUMS.iter().position(|&sum| sum == cells[cell]);
    let pointed_at = |&cell: &usize| {
        let arrow = ARROWS.iter().position(|&arrow| arrow == cells[cell])?;
        let step = |at: usize, by: usize| (at + by).checked_sub(1).filter(|&to| to < 9);
        Some(step(cell / 9, arrow / 3)? * 9 + step(cell % 9, arrow % 3)?)
    };
    let cage = |cell: usize| {
        let path = std::iter::successors(Some(cell), pointed_at).take(CELLS);
        let head = path.last().and_then(|head| Some(Cage { id: head, sum: Some(sum(head)?) }));
        head.ok_or_else(|| {
            format!("the arrows from r{}c{} lead to no sum", cell / 9 + 1, cell % 9 + 1)
        })
    };
    (0..CELLS).map(cage).collect()
}

#[test]
fn arrows_lead_to_the_sum_of_their_cage() {
    use super::testing::line;
    let killer = |top: &str| line(read, &format!("{top}{}", "0".repeat(81 - top.len())));
    let cages = "; killercage 36 r1c1 r1c2 r2c1 r2c2; killercage r1c3 r1c4";
    assert_eq!(killer("a<>000000^`"), ".".repeat(81) + cages);
    assert_eq!(killer("><0000000^"), "1: the arrows from r1c1 lead to no sum");
    assert_eq!(killer("^^4^"), "no attempt");
}
