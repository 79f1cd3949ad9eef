//! A link to puzz.link or another site of pzpr: `?sudoku/9/9/` and the clues in hexadecimal, with
//! `g` to `z` for runs of 1 to 20 empty cells and `-` before a value of two digits.

use crate::{
    error::{Refusal, quote},
    read::{
        raw_puzzle::RawPuzzle,
        text::{
            line::Line,
            reading::{Attempt, Hints, Reading},
        },
    },
    token::Token,
};

const SITES: [&str; 3] = ["puzz.link/p", "pzv.jp/p", "pzprxs.vercel.app/p"];

pub(super) fn read(line: &Line, _: &Hints) -> Vec<Attempt> {
    let Some(at) = memchr::memchr(b'?', line.text.as_bytes()) else { return Vec::new() };
    let (site, query) = (&line.text[..at], &line.text[at + 1..]);
    if !query.starts_with("sudoku/") && !SITES.iter().any(|it| site.contains(it)) {
        return Vec::new();
    }
    let query = query.split([' ', '\t', ',', '"', '&']).next().unwrap_or(query);
    vec![Ok(Reading::new(match cells(query) {
        Ok(cells) => RawPuzzle::of_numbers(line.number, cells),
        Err(cause) => RawPuzzle::refused(Refusal::new(line.number, cause)),
    }))]
}

fn cells(query: &str) -> Result<Vec<Token>, String> {
    let damaged = || "this link to puzz.link is damaged; copy it again".to_owned();
    let (size, mut digits) = match query.trim_end_matches('/').split('/').collect::<Vec<_>>()[..] {
        [kind, ..] if kind.split('_').next() != Some("sudoku") => {
            return Err(format!("this link to puzz.link is a {}, not a sudoku", quote(kind)));
        }
        [_, "v:", ..] => {
            return Err(
                "this link to puzz.link has a variant rule that it does not state".to_owned()
            );
        }
        [_, columns, rows, ref clues @ ..] if columns == rows && clues.len() <= 1 => {
            let size = rows.parse::<u8>().ok().filter(|&size| size > 0).ok_or_else(damaged)?;
            (usize::from(size), clues.first().unwrap_or(&"").chars())
        }
        _ => return Err(damaged()),
    };
    let (mut cells, mut is_empty) = (Vec::new(), true);
    while let Some(first) = digits.next().filter(|_| cells.len() <= size * size) {
        let mut hex = || digits.next()?.to_digit(16);
        match (first, first.to_digit(36)) {
            ('.', _) => cells.push(Token::Mark),
            ('-', _) => cells.push(
                hex()
                    .zip(hex())
                    .map(|(a, b)| Token::Number((a * 16 + b) as u16))
                    .ok_or_else(damaged)?,
            ),
            (_, Some(value @ ..16)) => cells.push(Token::Number(value as u16)),
            (_, Some(run)) => cells.resize(cells.len() + run as usize - 15, Token::Mark),
            _ => return Err(damaged()),
        }
        is_empty = false;
    }
    if is_empty {
        cells.resize(size * size, Token::Mark);
    }
    (cells.len() == size * size).then_some(cells).ok_or_else(damaged)
}

#[test]
fn late_letters_are_runs_of_empty_cells() {
    use super::testing::{SMALL, line};
    assert_eq!(line(read, "https://puzz.link/p?sudoku/4/4/1k2l3g4"), SMALL);
    assert_eq!(line(read, "http://pzv.jp/p.html?sudoku_edit/4/4/-01.j2l3g4"), SMALL);
    assert!(line(read, "https://puzz.link/p?sudoku/4/4/1k2l3").contains("damaged"));
    assert!(line(read, "https://puzz.link/p?nurikabe/4/4/1k2l3g4").contains("nurikabe"));
}
