//! The comment lines above a grid. Settings are written only where the layout and the reader's
//! guesses would give another puzzle back.

use sudoku_puzzle::{BoxShape, Form, Marking, Puzzle, Rule, Rules, Shape};

use super::{
    plain::writes_zero,
    sheet::Sheet,
    spelling::{escaping, helper_faces, is_one_character, is_unsafe},
};
use crate::{Format, Symbols, alphabet, read::stands_alone, settings::Settings, token::Token};

/// The rules that a dot or letter lifts from its two cells.
const NEGATIVE_RULES: [Rule; 3] = [Rule::NonConsecutive, Rule::NegativeRatio, Rule::NegativeXv];

/// What a spreadsheet may cut a line of CSV at, beside a tab.
const SEPARATORS: [char; 2] = [',', ';'];

/// All the comments above a grid in `format`.
pub(super) fn render(sheet: &Sheet<'_>, format: Format, symbols: &Symbols, out: &mut Vec<u8>) {
    let (puzzle, shape) = (sheet.grid, sheet.grid.board().shape());
    words(sheet, format, out);
    if sheet.has_marks() && format != Format::Pretty {
        out.extend(format!("# marked: {}\n", sheet.names_of_marks().join(" ")).bytes());
    }
    // A solution is a plain grid, whatever the puzzle had drawn on it.
    let is_bare = !puzzle.board().markings().is_empty() && sheet.is_solution();
    let rules = if is_bare { rules_without_markings(puzzle) } else { shape.rules() };
    let names_symbols = !shows_symbols(puzzle, format, symbols);
    if names_symbols || rules != Rules::CLASSIC || !shows_shape(puzzle, format, symbols) {
        settings(&shape.clone().with_rules(rules), names_symbols.then_some(symbols), out);
    }
    if !is_bare {
        markings(sheet.markings().iter(), shape, out);
    }
    helper_values(puzzle, out);
}

/// A line for each group of helper cells that has a value in it.
fn helper_values(puzzle: &Puzzle, out: &mut Vec<u8>) {
    for (group, faces) in helper_faces(puzzle) {
        let word = |face: &Option<i64>| face.map_or(".".to_owned(), |face| face.to_string());
        let rows = faces.chunks(group.columns.unwrap_or(puzzle.board().shape().columns()));
        let rows: Vec<String> =
            rows.map(|row| row.iter().map(word).collect::<Vec<_>>().join(" ")).collect();
        out.extend(format!("# sudoku helper {} {}\n", group.name, rows.join(" / ")).bytes());
    }
}

/// The title, the author and the rules in prose. What a comment would not give back as it is, or a
/// spreadsheet would not leave alone, is written as a JSON string.
pub(super) fn words(sheet: &Sheet<'_>, format: Format, out: &mut Vec<u8>) {
    let credits = [("title", sheet.title), ("author", sheet.author)];
    let credits = credits.into_iter().filter_map(|(key, text)| Some((key, text?)));
    let prose = sheet.prose.into_iter().flat_map(|prose| prose.split('\n'));
    for (key, text) in credits.chain(prose.map(|line| ("prose", line))) {
        // A title may simply stand in quotes, so only a `\u` makes it a JSON string.
        let looks_quoted = text.starts_with('"') && (key != "title" || text.contains("\\u"));
        let is_csv = format == Format::Csv;
        let needs_quotes = looks_quoted
            || text.contains(is_unsafe)
            || text.trim() != text
            || (is_csv && starts_a_formula(text));
        let text = if needs_quotes { &quoted(text, is_csv) } else { text };
        let space = if text.is_empty() && key == "prose" { "" } else { " " };
        out.extend(format!("# {key}:{space}{text}\n").bytes());
    }
}

/// `text` as a JSON string in which whatever made that necessary is a `\u` escape.
fn quoted(text: &str, is_csv: bool) -> String {
    let is_padded = text.trim() != text;
    let is_escaped = |it: char| {
        is_unsafe(it)
            || matches!(it, '"' | '\\')
            || (is_padded && it.is_whitespace())
            || (is_csv && SEPARATORS.contains(&it))
    };
    format!("\"{}\"", escaping(text, is_escaped))
}

/// Whether a spreadsheet would cut a cell from `text` that is a formula, or that opens a quote.
fn starts_a_formula(text: &str) -> bool {
    let mut cells = text.split(SEPARATORS).skip(1);
    cells.any(|cell| cell.trim_start().starts_with(['=', '+', '-', '@', '"']))
}

pub(super) fn settings(shape: &Shape, symbols: Option<&Symbols>, out: &mut Vec<u8>) {
    let settings = Settings {
        box_shape: Some(shape.box_shape()),
        grids: Some(shape.grids()).filter(|&grids| grids > 1),
        rules: Some(shape.rules()).filter(|&rules| rules != Rules::CLASSIC),
        regions: shape.regions().cloned(),
        symbols: symbols.cloned(),
        canvas: shape.canvas().clone(),
    };
    out.extend(format!("{settings}\n").bytes());
}

pub(super) fn markings<'a>(
    markings: impl Iterator<Item = &'a Marking>,
    shape: &Shape,
    out: &mut Vec<u8>,
) {
    markings.for_each(|it| out.extend(format!("# sudoku {}\n", it.spell(shape)).bytes()));
}

/// The rules that a solution still obeys once its markings are left out.
fn rules_without_markings(solution: &Puzzle) -> Rules {
    let board = solution.board();
    let has_dots = board.markings().iter().any(|marking| marking.kind().form() == Form::Pair);
    let rules = board.shape().rules().iter();
    rules.filter(|it| !has_dots || !NEGATIVE_RULES.contains(it)).fold(Rules::CLASSIC, Rules::with)
}

/// Whether the reader finds the box, the regions and the number of grids by itself.
fn shows_shape(puzzle: &Puzzle, format: Format, symbols: &Symbols) -> bool {
    let (shape, size) = (puzzle.board().shape(), puzzle.board().size());
    let is_guessed = || match size {
        9 => shape.box_shape().height() == 3,
        _ => BoxShape::squarest(size) == Ok(shape.box_shape()),
    };
    // A lone cell is a header to the reader, and frames set the grids of a pair apart.
    shape.is_square()
        && shape.regions().is_none()
        && size > 1
        && match format {
            Format::Pretty => shape.grids() == 1 && (shape.has_boxes() || is_guessed()),
            Format::Line => shape.grids() <= 2 && is_guessed() && is_no_row(puzzle, symbols),
            _ => shape.grids() <= 2 && is_guessed(),
        }
}

/// Whether the puzzle on one line cannot be taken for a row of a larger one.
fn is_no_row(puzzle: &Puzzle, symbols: &Symbols) -> bool {
    let size = puzzle.board().size();
    match size {
        ..4 => false,
        _ if is_one_character(symbols, puzzle.board().shape()) => {
            size > 6 || puzzle.clues().count() >= size
        }
        _ => stands_alone(&tokens(puzzle, Format::Line, symbols), size),
    }
}

fn shows_symbols(puzzle: &Puzzle, format: Format, symbols: &Symbols) -> bool {
    let (shape, size) = (puzzle.board().shape(), puzzle.board().size());
    if *symbols == Symbols::NUMBERS || !shape.is_square() {
        return *symbols == Symbols::NUMBERS;
    }
    let one_character = format == Format::Line && is_one_character(symbols, shape);
    let guess = alphabet::guess(&tokens(puzzle, format, symbols), size, one_character);
    let agrees =
        |guess: Symbols| puzzle.board().values().all(|v| guess.spell(v) == symbols.spell(v));
    symbols.list().is_empty() && guess.is_ok_and(agrees)
}

/// The cells as the reader will see them.
fn tokens(puzzle: &Puzzle, format: Format, symbols: &Symbols) -> Vec<Token> {
    let board = puzzle.board();
    let zero = writes_zero(format, symbols, board.shape());
    let empty = if zero { Token::Number(0) } else { Token::Mark };
    let values: Vec<Token> =
        board.values().map(|value| Token::parse(&symbols.spell(value)).unwrap_or(empty)).collect();
    puzzle.cells().iter().map(|cell| cell.map_or(empty, |value| values[value.index()])).collect()
}
