//! Says what each line is, once, from the line and the few above it.

use std::borrow::Cow;

use super::{
    header, layouts,
    line::{
        Kind, Line, count_cells, has_hash_for_empty, is_bar, is_delimiter, is_separator,
        is_wrapping, only_symbol, symbols, tidy, without_comment, words,
    },
    map, prose,
    reading::{Attempt, Hints, Misfit},
    whole::{FEWEST_CELLS, wrong_length},
};
use crate::{
    Format, Placeholder, Symbols,
    error::Refusal,
    read::notes::{self, Notes},
    token::Token,
};

/// The bytes in a row of a 25x25 with separators. A longer line is hardly a row.
const LONG_ROW: usize = 100;

/// Where the lines of a text come from.
pub(in crate::read) trait Input {
    /// The number and the text of the next line, unless the text ends here.
    fn next_line(&mut self) -> Option<(usize, Cow<'_, str>)>;
    /// What follows, as far as it has been read.
    fn at_hand(&self) -> &[u8];
    /// Whether nothing follows, or nothing until its writer has had an answer.
    fn is_drained(&self) -> bool;
    /// Whether the text ended because it could not be read on.
    fn has_failed(&self) -> bool;
}

/// A string, after the number of its lines that have been read.
impl Input for (usize, &str) {
    fn next_line(&mut self) -> Option<(usize, Cow<'_, str>)> {
        let line = self.1.split_inclusive('\n').next()?;
        *self = (self.0 + 1, &self.1[line.len()..]);
        Some((self.0, line.trim_end_matches(['\r', '\n']).into()))
    }

    fn at_hand(&self) -> &[u8] {
        self.1.as_bytes()
    }

    fn is_drained(&self) -> bool {
        self.1.is_empty()
    }

    fn has_failed(&self) -> bool {
        false
    }
}

/// What a line does in its text.
pub(super) enum Role {
    /// It is one of the lines of a grid.
    Part,
    /// It stands between grids or bands: a blank line, or prose, which may be a title.
    Gap(Option<String>),
    /// It is nothing but its comment.
    Comment,
    /// It is a puzzle by itself.
    Puzzle(Box<Attempt>),
}

#[derive(Default)]
pub(super) struct Lexer {
    /// The bytes of the last line, if it was a puzzle.
    pub(super) last_puzzle: Option<usize>,
    /// Whether a SadMan file's `[Puzzle]` has been seen. Its other sections hold a game in progress.
    has_sections: bool,
    is_in_game: bool,
}

impl Lexer {
    /// Line `number`, which follows the lines `above` in their paragraph.
    pub(super) fn lex(
        &mut self,
        number: usize,
        as_typed: &str,
        above: &[Line],
        hints: &Hints,
    ) -> (Line, Role) {
        let (last_puzzle, (text, comment)) =
            (self.last_puzzle.take(), cut_comment(as_typed, above));
        let (comment, kind) = (comment.map(str::to_owned), Kind::Blank);
        let mut line = Line { number, kind, text: tidy(text).into_owned(), comment };
        if let Some(name) = section(&line.text) {
            self.is_in_game = self.has_sections && !name.eq_ignore_ascii_case("puzzle");
            self.has_sections |= name.eq_ignore_ascii_case("puzzle");
            return (line.with(""), Role::Gap(None));
        }
        self.is_in_game &= !line.text.trim().is_empty();
        if self.is_in_game || (line.text.is_empty() && line.comment.is_some()) {
            return (line, Role::Comment);
        }
        if is_border(&line.text) {
            return (Line { kind: Kind::Border, ..line }, Role::Part);
        }
        let own_hints = line.comment.as_ref().map(|comment| {
            let mut notes = Notes::default();
            notes.read_comment(number, comment);
            hints.with(&notes)
        });
        let hints = own_hints.as_ref().unwrap_or(hints);
        if let Some(attempt) = puzzle(&mut line, above, last_puzzle, hints) {
            self.last_puzzle = Some(line.text.len());
            return (Line { kind: Kind::Row, ..line }, Role::Puzzle(Box::new(attempt)));
        }
        // Tabs, or as many spaces as the shortest row has cells, may be a row of empty cells.
        let may_be_row =
            line.text.trim().is_empty() && (line.text.len() >= 4 || line.text.contains('\t'));
        match line.kind {
            Kind::Blank if !may_be_row => (line, Role::Gap(None)),
            Kind::Prose => (line, Role::Gap(prose::title(text))),
            _ => {
                line.text.truncate(without_comment(&line.text).len());
                (line, Role::Part)
            }
        }
    }
}

/// The text of a line, and what follows its `#` or `//`. A comment after cells is left with them
/// unless it speaks of rules, since it may be the puzzle's name.
fn cut_comment<'a>(as_typed: &'a str, above: &[Line]) -> (&'a str, Option<&'a str>) {
    let Some(at) = memchr::memchr2(b'#', b'/', as_typed.as_bytes()) else {
        return (as_typed, None);
    };
    let bare = as_typed.trim_start_matches(['\u{feff}', '"']).trim();
    if let Some(comment) = bare.strip_prefix('#').or(bare.strip_prefix("//")) {
        // Where `#` marks empty cells, a row may start with one. It has more, or the row above has.
        let row_above = above.iter().rev().take(2).find(|line| line.is_row());
        let is_mark = comment.contains('#')
            || comment.starts_with(is_delimiter)
            || row_above.is_some_and(|row| row.text.contains('#'));
        // Nor is a spreadsheet's `#N/A` in a row a comment.
        let is_field = comment.starts_with(char::is_uppercase) && prose::mimics_row(bare, above);
        // A whole puzzle may have its name or its rating after it.
        let cells =
            [words(bare).next(), bare.split(char::is_lowercase).next()].into_iter().flatten();
        let cells = cells
            .filter(|it| symbols(it).count() >= FEWEST_CELLS)
            .min_by_key(|it| it.len())
            .unwrap_or(bare);
        let is_row =
            (is_mark && has_hash_for_empty(cells)) || (is_field && !notes::speaks(comment));
        if !is_row || bare.starts_with('/') {
            return ("", Some(comment));
        }
    }
    let starts =
        as_typed[at..].match_indices(['#', '/']).map(|(next, _)| as_typed.split_at(at + next));
    let mut comments = starts.filter_map(|(text, rest)| {
        let comment = rest.strip_prefix('#').or(rest.strip_prefix("//"))?;
        notes::speaks(comment).then(|| (text.trim_end(), Some(comment)))
    });
    comments.next().unwrap_or((as_typed, None))
}

/// The name of a section such as `[Puzzle]`.
fn section(text: &str) -> Option<&str> {
    let name = text.trim().strip_prefix('[')?.strip_suffix(']')?;
    (name.len() > 2 && name.chars().all(|c| c.is_ascii_alphabetic())).then_some(name)
}

/// Whether `text` only draws, or has one sign again and again.
fn is_border(text: &str) -> bool {
    let only = only_symbol(text);
    let is_drawing = symbols(text).all(|c| "-+=~*_.:`\\".contains(c))
        && text.contains(['-', '+', '=', '~', '*', '_']);
    // No border is drawn with these and as long as an empty 9x9.
    let is_empty_puzzle = text.len() == 81 && matches!(only, Some('*' | '_'));
    (is_drawing || only.is_some_and(|sign| Token::of(sign).is_none())) && !is_empty_puzzle
}

/// The puzzle that `line` is by itself. If it is none, the line is given its kind.
fn puzzle(line: &mut Line, above: &[Line], last: Option<usize>, hints: &Hints) -> Option<Attempt> {
    if let Some(word) = placeholder(&line.text, hints) {
        return Some(Err(Misfit::new(Refusal::placeholder(line.number, word))));
    }
    if hints.format != Some(Format::Line)
        && layouts::is_iss(&line.text)
        && !line.text.contains("://")
        && (line.text.contains('~') || hints.settings.symbols.is_none())
    {
        line.kind = Kind::Row;
        return None;
    }
    // One row above may be a puzzle that was cut short.
    let is_first = (above.len() == 1 || !above.iter().take(8).any(|it| it.kind == Kind::Row))
        && (above.last().is_none_or(|it| it.kind != Kind::Border) || !line.text.contains(is_bar));
    if let Some(attempt) = layouts::read_line(line, is_first, hints) {
        return Some(attempt);
    }
    line.kind = match kind(&line.text, hints) {
        Kind::Prose if above.last().is_some_and(|row| map::goes_on(&row.text, &line.text)) => {
            Kind::Row
        }
        kind => kind,
    };
    // In a batch, a line within a quarter of the last puzzle's length is a puzzle too, unless it is
    // short enough to be a row with separators.
    let length = line.text.len();
    let is_next = last
        .is_some_and(|last| last >= FEWEST_CELLS && length.abs_diff(last) * 4 <= last)
        && (length > LONG_ROW || !line.text.contains(is_separator));
    let is_puzzle = line.kind == Kind::Row && (is_next || hints.format == Some(Format::Line));
    is_puzzle.then(|| as_puzzle(line, hints))
}

/// The puzzle on `line`, which is known to be meant as one.
pub(super) fn as_puzzle(line: &Line, hints: &Hints) -> Attempt {
    let misfit = || Err(Misfit::new(wrong_length(line.number, count_cells(&line.text))));
    layouts::read_line(line, true, &hints.for_whole_line()).unwrap_or_else(misfit)
}

/// The word that a tool wrote here in place of a grid.
fn placeholder(text: &str, hints: &Hints) -> Option<Placeholder> {
    // Four letters can be a row, or a whole 2x2 grid, where they are the alphabet.
    let list = hints.settings.symbols.as_ref().map_or(&[][..], Symbols::list);
    match text.trim_matches(|c| is_wrapping(c) || c == '\t') {
        "Puzzle is not possible." | "Puzzle has no solution." => Some(Placeholder::None),
        word => word.parse().ok().filter(|_| !word.chars().all(|c| list.contains(&c))),
    }
}

/// The kind of a line that is no whole puzzle.
pub(super) fn kind(text: &str, hints: &Hints) -> Kind {
    let closes_list = |end: &str| end.contains([']', '}', ')']) && end.chars().all(is_wrapping);
    // On a canvas, `#` may be a hole in any row.
    let cells = Cow::from(without_comment(text));
    let cells = &if hints.settings.has_canvas() { cells.replace('#', ".").into() } else { cells };
    if is_border(text) {
        Kind::Border
    } else if text.trim_matches(is_wrapping).trim().is_empty()
        || text.trim_end().strip_suffix([';', ',', '.']).is_some_and(closes_list)
        || text.trim_start_matches('"').starts_with("sep=")
    {
        Kind::Blank
    } else if hints.settings.size().is_none_or(|size| size > 3) && header::numbers(cells).is_some()
    {
        Kind::Header
    } else if prose::is_row(cells, hints.settings.symbols.as_ref()) || layouts::is_signed(text) {
        Kind::Row
    } else {
        Kind::Prose
    }
}
