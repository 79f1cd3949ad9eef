//! Puzzles with all their cells on one line, and how to tell them from a row of a larger grid.

use sudoku_puzzle::MAX_SIZE;

use super::{
    Hints,
    cut::{self, MAX_CELLS},
    run::Row,
    tidy::{is_separator, without_comment, words},
};
use crate::{
    Format, Symbols,
    error::{Refusal, counted},
    read::draft::{Body, Draft, Spelling},
    token::Token,
};

/// The longest row of digits and letters. A longer word can only be a whole puzzle.
const LONGEST_ROW: usize = 36;
/// The cells of a 4x4. Smaller puzzles on one line need their box to be given.
pub(super) const FEWEST_CELLS: usize = 16;

/// How far into a table the puzzle is looked for.
const MOST_FIELDS: usize = 32;

/// The puzzle on this line, if the line leaves no doubt that it is one.
pub(super) fn read(number: usize, text: &str, is_first_row: bool, hints: &Hints) -> Option<Draft> {
    in_one_word(number, text, hints)
        .or_else(|| is_first_row.then(|| with_spaces_for_empty(number, text)).flatten())
        .or_else(|| is_first_row.then(|| set_apart(number, text, hints)).flatten())
}

/// N, if `cells` cells are one grid, a pair, or as many grids as the hints say.
pub(super) fn size_of(cells: usize, hints: &Hints) -> Option<usize> {
    let size = |grids: usize| {
        let size = (cells / grids).isqrt();
        (size > 0 && size * size * grids == cells).then_some(size)
    };
    let grids = [hints.settings.grids, Some(1), Some(2)];
    let mut sizes = grids.into_iter().flatten().filter_map(size);
    sizes.clone().find(|&size| Some(size) == hints.settings.size()).or_else(|| sizes.next())
}

/// Whether every one of `cells` can be in a grid of `size`.
pub(super) fn fits(cells: &[Token], size: usize) -> bool {
    cells.iter().all(|cell| cell.least_size() <= size)
}

/// The number of clues in `cells`, and of different ones.
pub(super) fn clues(cells: &[Token]) -> (usize, usize) {
    let code = |cell: &Token| match *cell {
        Token::Number(number) if number > 0 => Some(u32::from(number)),
        Token::Letter(letter) if !cell.may_be_empty() => Some(u32::from(letter) << 11),
        _ => None,
    };
    let mut codes: Vec<u32> = cells.iter().filter_map(code).collect();
    let clues = codes.len();
    codes.sort_unstable();
    codes.dedup();
    (clues, codes.len())
}

/// Whether `cells` are a puzzle of `size` and cannot be a row, not even one with a slip in it.
pub(crate) fn stands_alone(cells: &[Token], size: usize) -> bool {
    let repeats = || matches!(clues(cells), (clues, kinds) if kinds >= 3 && clues >= kinds + 2);
    cells.len() > MAX_SIZE || (size >= 4 && fits(cells, size) && repeats())
}

/// The puzzle that `row` is, now that it is known to be one.
pub(super) fn of_row(row: Row, spelling: Spelling, hints: &Hints) -> Draft {
    if let Some(cause) = row.fault {
        return Draft::failed(Refusal::new(row.line, cause));
    }
    match size_of(row.cells.len(), hints) {
        Some(size) => Draft::new(row.line, Body::new(size, row.cells, Format::Line, spelling)),
        None => Draft::failed(wrong_length(row.line, row.cells.len())),
    }
}

pub(super) fn wrong_length(line: usize, cells: usize) -> Refusal {
    let below = cells.isqrt();
    let size = if cells - below * below > below { below + 1 } else { below };
    let (found, needed) = (counted(cells, "cell"), size * size);
    Refusal::new(line, format!("this line has {found}; a {size}x{size} grid has {needed}"))
}

/// Whether the flags or a comment say that `cells` cells on a line are a whole puzzle.
fn is_told(cells: usize, hints: &Hints) -> bool {
    let size = hints.settings.size();
    let is_asked = size.is_some() && size_of(cells, hints) == size && size != Some(cells);
    is_asked || hints.format == Some(Format::Line)
}

fn may_be_whole(cells: usize, hints: &Hints) -> bool {
    hints.settings.size() != Some(cells) && hints.format.is_none_or(|f| f == Format::Line)
}

/// A puzzle without separators, perhaps with a number, a rating, a name or its solution beside it.
fn in_one_word(number: usize, text: &str, hints: &Hints) -> Option<Draft> {
    let is_boundary = |c: char| matches!(c, ' ' | '\t' | ',' | ';' | ':' | '|' | '#' | '=');
    let fields = || text.split(is_boundary).filter(|field| !field.is_empty());
    let is_alone = fields().nth(1).is_none();
    let grids = fields().take(MOST_FIELDS).filter(|field| is_alone || field.len() >= FEWEST_CELLS);
    let mut grids: Vec<&str> = grids.filter(|f| is_grid(f, is_alone, hints)).take(4).collect();
    let length = |field: &&str| field.chars().count();
    let best = grids.iter().map(length).max_by_key(|&n| (size_of(n, hints).is_some(), n))?;
    grids.retain(|field| length(field) == best);
    if grids.len() > 3 && best <= LONGEST_ROW {
        return None;
    }
    let of_word = |word: &str| of_row(cut::characters(number, word), Spelling::OneCharacter, hints);
    let mut draft = of_word(grids[0]);
    match grids[..] {
        [_, ref more @ ..] if hints.settings.grids == Some(grids.len()) => {
            more.iter().for_each(|word| draft.join(of_word(word)));
        }
        [first, second, ..] if is_part_of(second, first) => draft = of_word(second),
        [first, second, ..] if !is_part_of(first, second) && !is_full(second) => {
            let cause = "this line holds two grids; give --pair if they are a pair";
            draft.spoil(Refusal::new(number, cause));
        }
        _ => {}
    }
    let name = text.rsplit(grids[grids.len() - 1]).next()?.trim_matches(is_boundary);
    draft.title = name.starts_with(char::is_alphabetic).then(|| name.chars().take(200).collect());
    Some(draft)
}

fn is_grid(field: &str, is_alone: bool, hints: &Hints) -> bool {
    let length = field.chars().count();
    let list = hints.settings.symbols.as_ref().map_or(&[][..], Symbols::list);
    let is_plain = |c: char| Token::of(c).is_some_and(|t| t.least_size() <= 9) || list.contains(&c);
    if length > LONGEST_ROW {
        let is_lettered = || field.chars().all(|c| Token::of(c).is_some());
        let is_row = hints.settings.size().unwrap_or(list.len()) == length;
        let is_cells = || field.chars().filter(|&c| is_plain(c)).count() * 4 >= length * 3;
        let is_grouped = || words(field).count() > 3;
        return !is_row && (is_lettered() || (is_cells() && !is_grouped()));
    }
    let Some((cells, size)) = Option::zip(
        field.chars().map(Token::of).collect::<Option<Vec<Token>>>(),
        size_of(length, hints),
    ) else {
        return false;
    };
    if is_told(length, hints) {
        return field.chars().all(is_plain);
    }
    let is_labelled = !is_alone && fits(&cells, size);
    may_be_whole(length, hints) && (stands_alone(&cells, size) || is_labelled)
}

fn is_empty(character: char) -> bool {
    Token::of(character).is_none_or(Token::may_be_empty)
}

fn is_full(grid: &str) -> bool {
    !grid.contains(is_empty)
}

fn is_part_of(puzzle: &str, solution: &str) -> bool {
    puzzle.chars().zip(solution.chars()).all(|(clue, value)| is_empty(clue) || clue == value)
}

/// 81 digits and spaces, unless they are a row of different numbers.
fn with_spaces_for_empty(number: usize, text: &str) -> Option<Draft> {
    let is_cell = |byte: u8| matches!(byte, b' ' | b'1'..=b'9');
    (text.len() == 81 && text.bytes().all(is_cell) && text.contains("  ")).then_some(())?;
    let numbers: Option<Vec<Token>> = words(text).map(Token::parse).collect();
    let is_row = |row: Vec<Token>| fits(&row, row.len()) && clues(&row) == (row.len(), row.len());
    let cells = text.chars().filter_map(Token::of).collect();
    let body = Body::new(9, cells, Format::Line, Spelling::OneCharacter);
    (!numbers.is_some_and(is_row)).then(|| Draft::new(number, body))
}

/// A puzzle with separators between its cells or its rows, perhaps with a name after it.
fn set_apart(number: usize, text: &str, hints: &Hints) -> Option<Draft> {
    let mut text = without_comment(text);
    let is_name =
        |word: &str| word.starts_with(char::is_alphabetic) && Token::parse(word).is_none();
    while let Some((cells, last)) = text.rsplit_once(is_separator)
        && is_name(last)
        && last.contains(char::is_lowercase)
    {
        text = cells;
    }
    let (row, spelling) = cut::single(number, text)?;
    let cells = row.cells.len();
    let is_sure = |size| may_be_whole(cells, hints) && stands_alone(&row.cells, size);
    let is_too_long = (MAX_SIZE + 3..=MAX_CELLS).contains(&cells);
    let is_told = row.fault.is_none() && cells > 3 && is_told(cells, hints);
    (is_too_long || is_told || size_of(cells, hints).is_some_and(is_sure))
        .then(|| of_row(row, spelling, hints))
}
