//! A puzzle as one word with a character for each cell, perhaps with a number, a rating, a name or
//! its solution beside it.

use crate::{
    Symbols,
    error::Refusal,
    read::{
        raw_puzzle::Spelling,
        text::{
            line::{Line, is_wrapping, words},
            map::Map,
            reading::{Attempt, Hints},
            row::Row,
            whole::{FEWEST_CELLS, stands_alone, whole},
        },
    },
    token::{Token, fits},
};

/// The longest row of digits and letters. A longer word can only be a whole puzzle.
const LONGEST_ROW: usize = 36;
/// The columns of the widest overlap, which is the one row that is longer.
const SHOGUN: usize = 45;
/// How far into a table the puzzle is looked for.
const MOST_FIELDS: usize = 32;

pub(super) fn read(line: &Line, hints: &Hints) -> Vec<Attempt> {
    attempt(line, hints).into_iter().collect()
}

fn attempt(line: &Line, hints: &Hints) -> Option<Attempt> {
    let text = &line.text;
    // These stand between fields, unless there are so many that they mark the empty cells.
    let is_mark = |sign| {
        text.contains(sign)
            && text.matches(sign).nth(FEWEST_CELLS / 2).is_some()
            && text.contains(&format!("{sign}{sign}"))
    };
    let signs = ['#', '=', ':'].map(|sign| if is_mark(sign) { ' ' } else { sign });
    let is_boundary =
        |c: char| is_wrapping(c) || matches!(c, '\t' | ',' | ';' | '|') || signs.contains(&c);
    let fields = || text.split(is_boundary).filter(|field| !field.is_empty());
    let is_alone = fields().nth(1).is_none();
    let long = fields().take(MOST_FIELDS).filter(|field| is_alone || field.len() >= FEWEST_CELLS);
    let mut grids: Vec<&str> =
        long.filter(|field| is_grid(field, is_alone, hints)).take(4).collect();
    let length = |field: &&str| field.chars().count();
    let best = grids.iter().map(length).max_by_key(|&it| (hints.size_of(it).is_some(), it))?;
    grids.retain(|field| length(field) == best);
    // Four or more short words are the rows of one puzzle.
    (grids.len() <= 3 || best > LONGEST_ROW).then_some(())?;

    // A second word is the map of a jigsaw, the solution, or the other grid of a pair.
    let map = (0..grids.len())
        .filter(|_| grids.len() > 1)
        .find_map(|at| Some((at, Map::in_text(grids[at])?)));
    let last = grids[grids.len() - 1];
    let map = map.map(|(at, map)| (grids.remove(at), map).1);
    let (cells, is_one) = match grids[..] {
        [_, _, ..] if hints.settings.grids == Some(grids.len()) => (&*grids.concat(), true),
        [first, second, ..] if is_part_of(second, first) => (second, true),
        [first, second, ..] => (first, is_part_of(first, second) || !second.contains(is_empty)),
        _ => (grids[0], true),
    };
    let mut attempt = whole(Row::of_characters(line, cells), Spelling::OneCharacter, hints);
    if let Ok(reading) = &mut attempt {
        if !is_one {
            let cause = "this line holds two grids; give --pair if they are a pair";
            reading.raw.spoil(Refusal::new(line.number, cause));
        }
        let sides = (!is_alone).then(|| fields().next()?.split_once('x')).flatten();
        reading.header.extend(
            sides.iter().flat_map(|sides| [sides.0, sides.1]).flat_map(str::parse::<usize>),
        );
        match map.map(|map| map.regions) {
            Some(Ok(regions)) => reading.raw.notes.settings.regions = Some(regions),
            Some(Err(cause)) => reading.raw.spoil(Refusal::new(line.number, cause)),
            None => {}
        }
        let solution = grids.iter().find(|&&it| it != cells && is_part_of(cells, it));
        reading.raw.notes.solution = solution.map(|it| it.chars().map(Token::of_any).collect());
        let end = last.as_ptr().addr() - text.as_ptr().addr() + last.len();
        let name = text[end..]
            .trim_start_matches(is_boundary)
            .trim_end_matches([' ', '\t', ',', ';', '|', '"']);
        reading.raw.notes.title =
            name.starts_with(char::is_alphabetic).then(|| name.chars().take(200).collect());
    }
    Some(attempt)
}

fn is_grid(field: &str, is_alone: bool, hints: &Hints) -> bool {
    let length = field.chars().count();
    let list = hints.settings.symbols.as_ref().map_or(&[][..], Symbols::list);
    let is_plain = |c: char| {
        matches!(c, '.' | '0'..='9')
            || Token::of(c).is_some_and(|it| it.least_size() <= 9)
            || list.contains(&c)
    };
    let mut others = field.chars().filter(|&c| !is_plain(c));
    let first = others.next();
    let is_marked = first.is_some()
        && others.clone().nth(1).is_some()
        && others.all(|other| Some(other) == first);
    if length > LONGEST_ROW {
        let is_lettered = || {
            let sign = field.chars().find(|&c| Token::of(c).is_none());
            field
                .chars()
                .all(|c| Token::of(c).is_some() || (Some(c) == sign && c != '/' && c != '\\'))
                && sign.is_none_or(|sign| field.matches(sign).count() * 8 > length)
        };
        let is_row = [hints.settings.size().unwrap_or(list.len()), SHOGUN].contains(&length);
        // A puzzle with a few slips is still one, to be refused.
        let is_cells = || field.chars().filter(|&c| is_plain(c)).count() * 4 >= length * 3;
        return !is_row
            && (first.is_none() || is_lettered() || (is_cells() && words(field).nth(3).is_none()));
    }
    let Some(size) = hints.size_of(length) else { return false };
    let cell = |c| if is_marked && Some(c) == first { Token::Mark } else { Token::of_any(c) };
    let cells: Vec<Token> = field.chars().map(cell).collect();
    let is_possible = first.is_none() || (is_marked && !field.contains(is_empty));
    is_possible
        && hints
            .is_whole(length)
            .unwrap_or_else(|| stands_alone(&cells, size) || (!is_alone && fits(&cells, size)))
}

fn is_empty(character: char) -> bool {
    Token::of(character).is_some_and(Token::may_be_empty)
}

fn is_part_of(puzzle: &str, solution: &str) -> bool {
    let is_open = |clue: char| is_empty(clue) || !clue.is_alphanumeric();
    puzzle.chars().zip(solution.chars()).all(|(clue, value)| is_open(clue) || clue == value)
}

#[test]
fn a_word_is_a_puzzle_if_it_cannot_be_a_row() {
    use super::testing::{SMALL, line};
    assert_eq!(line(read, SMALL), "no attempt");
    assert_eq!(line(read, &format!("7,{SMALL},1243342121344312,easy")), SMALL);
    assert_eq!(line(read, "12##34#1###2####"), "12..34.1...2....");
    assert!(line(read, &format!("{SMALL} 2...............")).contains("--pair"));
    assert_eq!(line(read, &".".repeat(80)), "1: this line has 80 cells; a 9x9 grid has 81");
}
