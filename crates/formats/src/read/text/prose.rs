//! Tells a row of cells from prose, and finds the title in prose.
//!
//! A row with a slip in it is still a row, so that it is refused and not passed over as a title.

use super::{
    cages,
    line::{Kind, Line, is_delimiter, is_fence, is_separator, lists_candidates, symbols, words},
    margins::{after_label, before_label},
};
use crate::{
    Symbols,
    error::{Refusal, quote},
    read::notes,
    token::Token,
};

/// How many words or characters of a line are enough to judge it.
const SAMPLE: usize = 48;
/// The cells in a row of the smallest grid with proper boxes.
const SHORTEST_ROW: usize = 4;

/// Whether `part` of `cells` are no more than slips. One cell in the shortest row is too many,
/// since that is also a title such as `Grid 1 of 2`.
fn are_slips(part: usize, cells: usize) -> bool {
    part * SHORTEST_ROW < cells
}

/// Whether `text` is a row, with or without a label at either end.
pub(super) fn is_row(text: &str, given: Option<&Symbols>) -> bool {
    // One more colon makes it a time of day.
    let is_labelled = |(_, rest): (usize, String)| {
        rest.len() >= SHORTEST_ROW && rest.matches(':').count() != 1 && has_cells(&rest, given)
    };
    let is_other = || {
        text.contains("\\begin")
            || notes::speaks(text)
            || cages::is_in_prose(text)
            || is_conjunction(text)
    };
    !(text.contains(char::is_alphabetic) && is_other())
        && (has_cells(text, given)
            || lists_candidates(text)
            || after_label(text).is_some_and(is_labelled)
            || before_label(text).is_some_and(is_labelled)
            || after_label(text).and_then(|(_, rest)| before_label(&rest)).is_some_and(is_labelled))
}

/// Whether `text` is letters joined by `&`, which is neither a row of LaTeX nor a mark there.
pub(super) fn is_conjunction(text: &str) -> bool {
    text.contains('&')
        && text
            .split('&')
            .map(str::trim)
            .all(|it| !it.is_empty() && it.chars().all(char::is_alphabetic))
}

fn has_cells(text: &str, given: Option<&Symbols>) -> bool {
    if is_date(text.trim_matches(is_separator)) {
        return false;
    }
    if symbols(text).all(|c| c.is_ascii_digit() || c == '.') || is_spaced_letters(text) {
        return true;
    }
    let words: Vec<&str> = words(text).take(SAMPLE).collect();
    let mark = frequent_mark(&words);
    let is_cell =
        |word: &str| Token::parse(word).is_some() || mark.is_some_and(|it| word.parse() == Ok(it));
    let strays = words.iter().filter(|word| !is_cell(word)).count();
    if strays > 0 && words.iter().all(|word| word.chars().count() == words[0].chars().count()) {
        return has_character_cells(&words.concat(), mark, given);
    }
    // Delimiters speak for a row as much as one more cell does, and a word among letters against.
    let cells = words.len() + usize::from(text.contains([',', ';']));
    let is_sentence = mark.is_some() && words.iter().any(|word| word.len() > SHORTEST_ROW);
    strays == 0 || (are_slips(strays, cells) && !is_sentence)
}

/// Whether each character of `text` is a cell, slips aside.
fn has_character_cells(text: &str, mark: Option<char>, given: Option<&Symbols>) -> bool {
    let (cells, clues) = (text.chars().count(), || text.chars().filter(|&c| Some(c) != mark));
    // The values of a grid are all in one case, and words often are not.
    let is_in_one_case = !clues().any(char::is_lowercase) || !clues().any(char::is_uppercase);
    let is_cell = |c: char| match (Token::of(c), given) {
        (Some(token), Some(given)) if given.value(token, usize::MAX).is_some() => {
            !given.list().is_empty() || token.least_size() <= cells
        }
        (Some(token @ Token::Letter(_)), _) if !token.may_be_empty() => {
            is_in_one_case && token.least_size() <= cells
        }
        (token, _) => token.is_some(),
    };
    let (strays, dots) = (text.chars().filter(|&c| !is_cell(c)).count(), text.matches('.').count());
    // No word is a third dots, so beside those the letters may be of any alphabet.
    let is_dotted = dots * 3 >= cells && (is_in_one_case || strays * 2 < cells);
    let is_marked = cells > clues().count() + 1 && clues().all(is_cell);
    are_slips(strays, cells)
        || ((is_dotted || is_marked) && cells >= SHORTEST_ROW)
        || (strays == 1 && dots > 0)
}

/// The character that may be the mark for empty cells: a sign that is repeated, or a letter that
/// is also too frequent for a slip.
fn frequent_mark(words: &[&str]) -> Option<char> {
    let characters = || words.iter().flat_map(|word| word.chars()).take(SAMPLE);
    let count = |mark: char| characters().filter(|&c| c == mark).count();
    // Two colons are a time of day.
    let marks =
        characters().filter(|&c| !c.is_ascii_digit() && c != '.' && (c != ':' || count(c) > 2));
    let mark = marks.max_by_key(|&mark| (!mark.is_alphabetic(), count(mark)))?;
    let (is_repeated, is_frequent) =
        (count(mark) > 1, !are_slips(count(mark), characters().count()));
    let is_mark = match mark.is_alphabetic() {
        true => is_repeated && is_frequent,
        false => is_repeated || (is_frequent && words.len() >= SHORTEST_ROW),
    };
    is_mark.then_some(mark)
}

/// Whether `text` has different capitals among spaces that stand for empty cells.
fn is_spaced_letters(text: &str) -> bool {
    let is_value = |c: char| !c.is_lowercase() && Token::of_any(c).least_size() <= text.len();
    let is_once = |c: char| c.is_ascii_digit() || text.matches(c).count() == 1;
    text.contains([' ', '|']) && symbols(text).all(|c| is_value(c) && is_once(c))
}

/// Whether `text` is like `2024-05-01` or `1/5/2024`. Without its zeros, `1.5.2024` is a row.
fn is_date(text: &str) -> bool {
    let is_year = |part: &str| part.parse().is_ok_and(|year: u16| (1900..2100).contains(&year));
    let is_day = |part: &str| part.len() <= 2 && part.parse().is_ok_and(|day: u8| day <= 31);
    (text.len() == 10 || (text.len() < 10 && text.contains('/')))
        && matches!(text.split(['-', '/', '.']).collect::<Vec<_>>()[..], [a, b, c]
            if is_day(b) && ((is_year(a) && is_day(c)) || (is_day(a) && is_year(c))))
}

/// Whether `text`, which is no row, has as many fields as the row right `above` it.
pub(super) fn mimics_row(text: &str, above: &[Line]) -> bool {
    let fields = |text: &str| text.matches([',', ';', '\t', '|', ' ']).count() + 1;
    let last = above.last().filter(|last| last.kind == Kind::Row);
    last.is_some_and(|last| fields(text) >= SHORTEST_ROW && fields(text) == fields(&last.text))
}

/// Whether `text` is a sentence or a `name: value`, which programs print beside their puzzles.
pub(super) fn is_report(text: &str) -> bool {
    text.contains(": ") || (text.contains(' ') && text.trim_end().ends_with('.'))
}

/// The title in a line of prose. The column names of a table are none, nor is code.
pub(super) fn title(as_typed: &str) -> Option<String> {
    let title = as_typed.trim_matches(|c| is_delimiter(c) || " |/!\"\u{feff}".contains(c));
    let is_table = title.replace(", ", "").contains([',', ';', '\t', '|']);
    let is_code =
        title.starts_with('\\') || is_fence(title) || title.ends_with(['=', '[', '{', '(']);
    (!is_table && !is_code).then(|| title.chars().take(200).collect())
}

/// The error for prose where a puzzle should be.
pub(super) fn no_puzzle(line: &Line) -> Refusal {
    Refusal::new(line.number, format!("{} is not a puzzle", quote(line.text.trim())))
}
