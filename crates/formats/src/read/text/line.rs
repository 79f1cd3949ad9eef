//! A line of text, brought down to one space, one light bar and one heavy bar. Every character
//! stays in its column.

use std::borrow::Cow;

/// What a heavy or double bar becomes.
pub(super) const HEAVY_BAR: char = '!';

/// A line of a puzzle's text.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) number: usize,
    pub(super) kind: Kind,
    pub(super) text: String,
    /// The comment at its end, if that is about its puzzle.
    pub(super) comment: Option<String>,
}

/// What a line looks like by itself. The lines around it may prove that wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Row,
    /// A few small numbers, or a row of a tiny or sparse grid.
    Header,
    /// A border, or a row of empty cells such as `- - - -`.
    Border,
    /// Nothing to see, or a row whose empty cells are spaces.
    Blank,
    /// A title, a footer, or a row that is damaged past recognition.
    Prose,
}

impl Line {
    pub(super) fn is_row(&self) -> bool {
        matches!(self.kind, Kind::Row | Kind::Header)
    }

    /// The same line with another text.
    pub(super) fn with(&self, text: impl Into<String>) -> Self {
        Self { text: text.into(), comment: None, ..*self }
    }
}

/// `raw` without colours and typography.
pub(super) fn tidy(raw: &str) -> Cow<'_, str> {
    if raw.bytes().fold(true, |plain, byte| plain & ((byte == b'\t') | matches!(byte, b' '..=b'~')))
    {
        return Cow::Borrowed(raw);
    }
    let (mut text, mut characters) = (String::with_capacity(raw.len()), raw.chars());
    while let Some(character) = characters.next() {
        if character == '\x1b' {
            characters.find(char::is_ascii_alphabetic);
        } else {
            text.extend(plain(character));
        }
    }
    Cow::Owned(text)
}

fn plain(character: char) -> Option<char> {
    Some(match character {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\x1a' => return None,
        '\t' => '\t',
        '‘' | '’' | '“' | '”' => '"',
        '│' | '¦' | '┆' | '┊' | '╎' | '｜' => '|',
        '║' | '┃' | '‖' => HEAVY_BAR,
        '═' | '━' => '=',
        '─' | '┄' | '┈' | '╌' | '–' | '—' | '−' | '‐' | '‑' => '-',
        '\u{2500}'..='\u{257f}' => '+',
        '·' | '•' | '∙' | '⋅' | '□' | '．' => '.',
        '，' => ',',
        '０'..='９' => char::from_digit(character as u32 - '０' as u32, 10)?,
        _ if character.is_whitespace() => ' ',
        _ => character,
    })
}

#[inline]
pub(super) fn is_bar(character: char) -> bool {
    character == '|' || character == HEAVY_BAR
}

/// What stands between the bars at both ends of `text`.
pub(super) fn inside_bars(text: &str) -> Option<&str> {
    text.trim().strip_prefix(is_bar)?.strip_suffix(is_bar)
}

/// Whether `character` can stand around a cell or a row: a space, a bracket or a quote.
#[inline]
pub(super) fn is_wrapping(character: char) -> bool {
    matches!(character, ' ' | '[' | ']' | '(' | ')' | '{' | '}' | '"' | '\'')
}

/// Whether `character` ends a field, which may be empty.
#[inline]
pub(super) fn is_delimiter(character: char) -> bool {
    matches!(character, ',' | ';' | '\t')
}

/// Whether `character` can stand between two cells.
#[inline]
pub(super) fn is_separator(character: char) -> bool {
    is_wrapping(character) || is_delimiter(character) || is_bar(character) || character == '/'
}

/// What stands between the separators of `text`.
pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// The characters of `text` that are no separators.
pub(super) fn symbols(text: &str) -> impl Iterator<Item = char> + Clone {
    text.chars().filter(|&character| !is_separator(character))
}

/// About how many cells `text` has, for a message: its words, or else its characters.
pub(super) fn count_cells(text: &str) -> usize {
    if words(text).all(|word| word.len() <= 3) {
        words(text).count()
    } else {
        symbols(text).count()
    }
}

/// The one symbol of `text`, if it has only one, however often.
pub(super) fn only_symbol(text: &str) -> Option<char> {
    symbols(text).next().filter(|&first| symbols(text).all(|other| other == first))
}

/// Whether `text` opens or closes a block of code in Markdown.
pub(super) fn is_fence(text: &str) -> bool {
    text.starts_with("```")
}

/// Whether each word of `text` lists values in order, as the candidates of a cell do.
pub(super) fn lists_candidates(text: &str) -> bool {
    let ascends = |word: &str| {
        let values = || word.bytes().filter(|&byte| byte != b'.');
        values().next().is_some()
            && values().all(|byte| matches!(byte, b'1'..=b'9' | b'A'..=b'Z'))
            && values().is_sorted_by(|one, next| one < next)
    };
    words(text).nth(3).is_some() && words(text).all(ascends)
}

/// Whether `#` stands among the cells of `text` for the empty ones or for holes, and so starts no comment.
pub(super) fn has_hash_for_empty(text: &str) -> bool {
    let are_cells = || words(text).all(|word| word.len() <= 2 && word != "0" && word != "##");
    let are_groups =
        || words(text).all(|word| Some(word.len()) == words(text).next().map(str::len));
    // The narrowest overlap with holes has 15 columns, and its holes are whole boxes.
    let are_holes = || {
        let all: String = symbols(text).take(64).collect();
        all.len() >= 15
            && all.contains("###")
            && all.contains(['.', '0'])
            && all.chars().all(|c| "#.".contains(c) || c.is_ascii_digit())
    };
    let are_empty = symbols(text).all(|c| c == '#' || c.is_ascii_digit() || c.is_ascii_uppercase())
        && symbols(text).nth(3).is_some()
        && (are_cells() || (are_groups() && !text.contains('0')));
    are_empty || are_holes()
}

/// `text` up to a comment that follows it, or to the dots with which MATLAB continues a line.
pub(super) fn without_comment(text: &str) -> &str {
    let is_remark = |rest: &str| {
        words(rest).any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic))
    };
    let Some(at) = memchr::memchr3(b'#', b'%', b'/', text.as_bytes()) else {
        return text.strip_suffix(" ...").filter(|row| row.ends_with(';')).unwrap_or(text);
    };
    let (before, rest) = text.split_at(at);
    let is_comment = match rest.as_bytes() {
        [b'#', ..] => !has_hash_for_empty(text),
        [b'/', b'/', ..] => true,
        [b'%', ..] => is_remark(rest),
        _ => false,
    };
    if is_comment && before.ends_with([' ', '\t']) && !before.trim().is_empty() {
        before.trim_end()
    } else {
        text
    }
}
