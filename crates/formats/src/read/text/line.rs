//! What kind of line this is, as far as the line alone can tell.

use super::{
    Hints, header,
    tidy::{is_separator, without_comment, words},
    whole,
};
use crate::{Placeholder, Symbols, error::Refusal, read::draft::Draft, token::Token};

/// How many words of a line are enough to tell a row from prose.
const SAMPLE: usize = 48;

pub(super) enum Line<'a> {
    Blank,
    /// Only spaces or tabs, and enough of them to be a row of empty cells.
    Faint,
    Comment(&'a str),
    /// `[Puzzle]` and the like.
    Section(&'a str),
    /// A border, unless it is a row of empty cells such as `- - - -`.
    Rule,
    /// A few small numbers: a header, unless the grid is that small.
    Header,
    Row,
    /// A puzzle on one line, or what stands in its place.
    Whole(Box<Draft>),
    /// A title, a footer or other prose.
    Remark,
}

/// Sorts `raw`, which is `text` when tidied.
pub(super) fn classify<'a>(
    number: usize,
    raw: &'a str,
    text: &str,
    is_first_row: bool,
    hints: &Hints,
) -> Line<'a> {
    let bare = raw.trim_start_matches(['\u{feff}', '"']).trim();
    if let Some(comment) = bare.strip_prefix('#').or(bare.strip_prefix("//")) {
        return Line::Comment(comment);
    }
    if text.trim().is_empty() {
        let is_faint = raw.trim().is_empty() && (text.len() >= 4 || text.contains('\t'));
        return if is_faint { Line::Faint } else { Line::Blank };
    }
    if let Some(word) = placeholder(text, hints) {
        return Line::Whole(Box::new(Draft::failed(Refusal::placeholder(number, word))));
    }
    if let Some(name) = section(bare) {
        return Line::Section(name);
    }
    if is_rule(text) {
        return Line::Rule;
    }
    if let Some(draft) = whole::read(number, text, is_first_row, hints) {
        return Line::Whole(Box::new(draft));
    }
    let text = without_comment(text);
    if hints.settings.size().is_none_or(|size| size > 3) && header::numbers(text).is_some() {
        Line::Header
    } else if is_row(text, hints.settings.symbols.as_ref()) {
        Line::Row
    } else if bare.starts_with("sep=") {
        Line::Blank
    } else {
        Line::Remark
    }
}

/// The title in a line of prose. The column names of a table are none.
pub(super) fn title(raw: &str) -> Option<String> {
    let title = raw.trim_matches(|c| is_separator(c) || c == '"' || c == '\u{feff}');
    let is_table = title.replace(", ", "").contains([',', ';', '\t', '|']);
    (!is_table).then(|| title.chars().take(200).collect())
}

fn placeholder(text: &str, hints: &Hints) -> Option<Placeholder> {
    // Four letters can be a row, or a whole 2x2 grid, where they are the alphabet.
    let list = hints.settings.symbols.as_ref().map_or(&[][..], Symbols::list);
    match text.trim() {
        "Puzzle is not possible." | "Puzzle has no solution." => Some(Placeholder::None),
        word => word.parse().ok().filter(|_| !word.chars().all(|c| list.contains(&c))),
    }
}

fn section(bare: &str) -> Option<&str> {
    let name = bare.strip_prefix('[')?.strip_suffix(']')?;
    let is_word = name.len() > 2 && name.chars().all(|c| c.is_ascii_alphabetic());
    is_word.then_some(name)
}

fn is_rule(text: &str) -> bool {
    let is_drawing = |c: char| "-+=~*_.:`\\".contains(c) || is_separator(c);
    let is_empty_puzzle = || ['*', '_'].iter().any(|&c| text.trim_matches(c).is_empty());
    text.chars().all(is_drawing)
        && text.contains(['-', '+', '=', '~', '*', '_'])
        && !(text.len() == 81 && is_empty_puzzle())
}

/// Whether nearly all of `text` can be cells. A row with one slip is still a row, to be refused.
fn is_row(text: &str, symbols: Option<&Symbols>) -> bool {
    if is_date(text.trim_matches(is_separator)) {
        return false;
    }
    let words: Vec<&str> = words(text).take(SAMPLE).collect();
    let strays = words.iter().filter(|word| Token::parse(word).is_none()).count();
    let are_groups = words.iter().all(|word| word.chars().count() == words[0].chars().count());
    if strays == 0 || !are_groups {
        // Groups of unequal length are a damaged row if they hold no letters.
        let is_wordless = words.iter().all(|w| w.chars().all(|c| c.is_ascii_digit() || c == '.'));
        return is_wordless || strays * 4 < words.len() + usize::from(text.contains([',', ';']));
    }
    let characters = || words.iter().flat_map(|word| word.chars());
    let total = characters().count();
    let is_in_one_case =
        !characters().any(char::is_lowercase) || !characters().any(char::is_uppercase);
    let is_cell = |c: char| match Token::of(c) {
        Some(token) if symbols.is_some_and(|s| s.value(token, usize::MAX).is_some()) => {
            !symbols.map_or(&[][..], Symbols::list).is_empty() || token.least_size() <= total
        }
        Some(token @ Token::Letter(_)) if !token.may_be_empty() => {
            is_in_one_case && token.least_size() <= total
        }
        token => token.is_some(),
    };
    let dots = characters().filter(|&c| c == '.').count();
    let strays = characters().filter(|&c| !is_cell(c)).count();
    let is_sparse = dots * 3 >= total && (is_in_one_case || strays * 2 < total);
    strays * 4 < total || (is_sparse && total >= 4) || (strays == 1 && dots > 0)
}

fn is_date(text: &str) -> bool {
    let parts: Vec<&str> = text.split(['-', '/', '.']).take(4).collect();
    let is_year = |part: &str| part.parse().is_ok_and(|year: u16| (1900..2100).contains(&year));
    let is_day = |part: &str| part.len() <= 2 && part.parse().is_ok_and(|day: u8| day <= 31);
    let is_padded = text.len() == 10 || text.contains('/');
    matches!(parts[..], [a, b, c] if is_padded && is_day(b)
        && ((is_year(a) && is_day(c)) || (is_day(a) && is_year(c))))
}
