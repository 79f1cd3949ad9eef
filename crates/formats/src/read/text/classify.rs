//! What kind of line this is, as far as the line alone can tell.

use super::{
    header, layouts,
    line::{
        Kind, has_hash_for_empty, is_delimiter, is_fence, is_separator, is_wrapping,
        lists_candidates, only_symbol, symbols, without_comment, words,
    },
    margins::{after_label, before_label},
    reading::Hints,
};
use crate::{Placeholder, Symbols, token::Token};

/// How many words of a line are enough to tell a row from prose.
const SAMPLE: usize = 48;
/// The cells in a row of the smallest grid with proper boxes.
const SHORTEST_ROW: usize = 4;

/// What follows the `#` or `//` of a comment line. Where `#` marks empty cells, a row may start
/// with one: it has more of them, or else the line `above` has.
pub(super) fn comment<'a>(raw: &'a str, above: &str) -> Option<&'a str> {
    let bare = raw.trim_start_matches(['\u{feff}', '"']).trim();
    let comment = bare.strip_prefix('#').or(bare.strip_prefix("//"))?;
    let has_more =
        comment.contains('#') || comment.starts_with(is_delimiter) || above.contains('#');
    (!(bare.starts_with('#') && has_more && has_hash_for_empty(bare))).then_some(comment)
}

/// The name of a section such as `[Puzzle]`.
pub(super) fn section(text: &str) -> Option<&str> {
    let name = text.trim().strip_prefix('[')?.strip_suffix(']')?;
    (name.len() > 2 && name.chars().all(|c| c.is_ascii_alphabetic())).then_some(name)
}

/// The word that a tool wrote here in place of a grid.
pub(super) fn placeholder(text: &str, hints: &Hints) -> Option<Placeholder> {
    // Four letters can be a row, or a whole 2x2 grid, where they are the alphabet.
    let list = hints.settings.symbols.as_ref().map_or(&[][..], Symbols::list);
    match text.trim_matches(|c| is_wrapping(c) || c == '\t') {
        "Puzzle is not possible." | "Puzzle has no solution." => Some(Placeholder::None),
        word => word.parse().ok().filter(|_| !word.chars().all(|c| list.contains(&c))),
    }
}

/// The title in a line of prose. The column names of a table are none, nor is code.
pub(super) fn title(raw: &str) -> Option<String> {
    let title = raw.trim_matches(|c| is_delimiter(c) || " |/!\"\u{feff}".contains(c));
    let is_table = title.replace(", ", "").contains([',', ';', '\t', '|']);
    let is_code =
        title.starts_with('\\') || is_fence(title) || title.ends_with(['=', '[', '{', '(']);
    (!is_table && !is_code).then(|| title.chars().take(200).collect())
}

/// Whether `text` only draws, or has one sign again and again.
pub(super) fn is_border(text: &str) -> bool {
    let only = only_symbol(text);
    let is_drawing = symbols(text).all(|c| "-+=~*_.:`\\".contains(c))
        && text.contains(['-', '+', '=', '~', '*', '_']);
    // No border is drawn with these and as long as an empty 9x9.
    let is_empty_puzzle = text.len() == 81 && matches!(only, Some('*' | '_'));
    (is_drawing || only.is_some_and(|sign| Token::of(sign).is_none())) && !is_empty_puzzle
}

/// The kind of a line that is neither a border nor a whole puzzle.
pub(super) fn kind(text: &str, hints: &Hints) -> Kind {
    let symbols = hints.settings.symbols.as_ref();
    let is_labelled = |(_, rest): (usize, String)| {
        rest.len() >= SHORTEST_ROW && rest.matches(':').count() != 1 && is_row(&rest, symbols)
    };
    let closes_list = |end: &str| end.contains([']', '}', ')']) && end.chars().all(is_wrapping);
    if text.trim_matches(is_wrapping).trim().is_empty()
        || text.trim_end().strip_suffix([';', ',', '.']).is_some_and(closes_list)
        || text.trim_start_matches('"').starts_with("sep=")
    {
        return Kind::Blank;
    }
    if text.trim_start().starts_with("\\begin") && !layouts::is_signed(text) {
        return Kind::Prose;
    }
    let cells = without_comment(text);
    if hints.settings.size().is_none_or(|size| size > 3) && header::numbers(cells).is_some() {
        Kind::Header
    } else if is_row(cells, symbols)
        || lists_candidates(cells)
        || layouts::is_signed(text)
        || after_label(cells).is_some_and(is_labelled)
        || before_label(cells).is_some_and(is_labelled)
        || after_label(cells).and_then(|(_, rest)| before_label(&rest)).is_some_and(is_labelled)
    {
        Kind::Row
    } else {
        Kind::Prose
    }
}

/// Whether nearly all of `text` can be cells. A row with a slip is still a row, to be refused, so
/// up to a quarter of it may be something else.
fn is_row(text: &str, given: Option<&Symbols>) -> bool {
    // Most rows have only digits, dots and separators, and of those only a date is no row.
    let is_plain =
        |byte: u8| matches!(byte, b'0'..=b'9' | b'.' | b' ' | b',' | b';' | b'|' | b'\t');
    if text.len() != 10 && text.bytes().all(is_plain) {
        return true;
    }
    if is_date(text.trim_matches(is_separator)) {
        return false;
    }
    if is_spaced_letters(text) {
        return true;
    }
    let words: Vec<&str> = words(text).take(SAMPLE).collect();
    let mark = frequent_mark(&words);
    let is_mark = |word: &str| word.parse().ok() == mark && mark.is_some();
    let strays = words.iter().filter(|word| Token::parse(word).is_none() && !is_mark(word)).count();
    let are_groups = || words.iter().all(|word| word.chars().count() == words[0].chars().count());
    if strays == 0 || !are_groups() {
        // Groups of unequal length are a damaged row if they hold no letters.
        let is_wordless =
            || words.iter().all(|w| w.chars().all(|c| c.is_ascii_digit() || c == '.'));
        let slips = words.len() + usize::from(text.contains([',', ';']));
        let is_sentence = mark.is_some() && words.iter().any(|word| word.len() > SHORTEST_ROW);
        return strays == 0 || (strays * 4 < slips && !is_sentence) || is_wordless();
    }
    let characters = || words.iter().flat_map(|word| word.chars());
    let total = characters().count();
    let letters = || characters().filter(|&c| Some(c) != mark);
    let is_in_one_case = !letters().any(char::is_lowercase) || !letters().any(char::is_uppercase);
    let is_cell = |c: char| match Token::of(c) {
        Some(token) if given.is_some_and(|it| it.value(token, usize::MAX).is_some()) => {
            !given.map_or(&[][..], Symbols::list).is_empty() || token.least_size() <= total
        }
        Some(token @ Token::Letter(_)) if !token.may_be_empty() => {
            is_in_one_case && token.least_size() <= total
        }
        token => token.is_some(),
    };
    let dots = characters().filter(|&c| c == '.').count();
    let strays = characters().filter(|&c| !is_cell(c)).count();
    let is_sparse = dots * 3 >= total && (is_in_one_case || strays * 2 < total);
    let is_marked = mark.is_some() && total > letters().count() + 1 && letters().all(is_cell);
    strays * 4 < total
        || ((is_sparse || is_marked) && total >= SHORTEST_ROW)
        || (strays == 1 && dots > 0)
}

/// The character that may be the mark for empty cells: a sign that is repeated, or anything but a
/// digit that is a quarter of the row.
fn frequent_mark(words: &[&str]) -> Option<char> {
    let characters = || words.iter().flat_map(|word| word.chars()).take(SAMPLE);
    let count = |mark: char| characters().filter(|&c| c == mark).count();
    // Two colons are a time of day.
    let marks =
        characters().filter(|&c| !c.is_ascii_digit() && c != '.' && (c != ':' || count(c) > 2));
    let mark = marks.max_by_key(|&mark| (!mark.is_alphabetic(), count(mark)))?;
    let (is_repeated, is_frequent) = (count(mark) > 1, count(mark) * 4 >= characters().count());
    let is_mark = if mark.is_alphabetic() {
        is_repeated && is_frequent
    } else {
        is_repeated || (is_frequent && words.len() >= SHORTEST_ROW)
    };
    is_mark.then_some(mark)
}

/// Whether `text` has different capitals among spaces that stand for empty cells.
fn is_spaced_letters(text: &str) -> bool {
    let is_value = |c: char| !c.is_lowercase() && Token::of_any(c).least_size() <= text.len();
    let is_once = |c: char| c.is_ascii_digit() || text.matches(c).count() == 1;
    text.contains([' ', '|']) && symbols(text).all(|c| is_value(c) && is_once(c))
}

fn is_date(text: &str) -> bool {
    let parts: Vec<&str> = text.splitn(4, ['-', '/', '.']).collect();
    let is_year = |part: &str| part.parse().is_ok_and(|year: u16| (1900..2100).contains(&year));
    let is_day = |part: &str| part.len() <= 2 && part.parse().is_ok_and(|day: u8| day <= 31);
    let is_padded = text.len() == 10 || text.contains('/');
    matches!(parts[..], [a, b, c] if is_padded && is_day(b)
        && ((is_year(a) && is_day(c)) || (is_day(a) && is_year(c))))
}
