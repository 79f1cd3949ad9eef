//! How values and titles are spelled in the output.

use sudoku_puzzle::{HelperGroup, Puzzle, Shape, Value};

use crate::Symbols;

/// The text of an empty cell and of each value, worked out once for a puzzle.
pub(super) struct Spelling(Vec<String>);

impl Spelling {
    /// Plain numbers are the face values of `shape`.
    pub(super) fn new(symbols: &Symbols, shape: &Shape, empty: &str) -> Self {
        let values = (0..shape.size()).map(Value::from_index).map(|value| {
            match *symbols == Symbols::NUMBERS {
                true => shape.face(value).to_string(),
                false => symbols.spell(value),
            }
        });
        Self([empty.to_owned()].into_iter().chain(values).collect())
    }

    /// The same, with every text padded on the left to the longest.
    pub(super) fn aligned(self) -> Self {
        let width = self.width();
        Self(self.0.iter().map(|text| format!("{text:>width$}")).collect())
    }

    /// The characters of the longest text.
    pub(super) fn width(&self) -> usize {
        self.0.iter().map(|text| text.chars().count()).max().unwrap_or(0)
    }

    #[inline]
    pub(super) fn of(&self, cell: Option<Value>) -> &str {
        &self.0[usize::from(cell.map_or(0, Value::number))]
    }
}

/// Whether each value takes one character, so that cells need nothing between them.
pub(super) fn is_one_character(symbols: &Symbols, shape: &Shape) -> bool {
    match *symbols == Symbols::NUMBERS {
        true => shape.highest() <= 9,
        false => symbols.character(Value::from_index(shape.size() - 1)).is_some(),
    }
}

/// `symbols`, or plain numbers if that alphabet is too short for `puzzle`, or would hide its face values.
pub(super) fn usable<'a>(symbols: &'a Symbols, puzzle: &Puzzle) -> &'a Symbols {
    static NUMBERS: Symbols = Symbols::NUMBERS;
    let shape = puzzle.board().shape();
    if symbols.covers(shape.size()) && (shape.lowest() == 1 || !symbols.is_numeric()) {
        symbols
    } else {
        &NUMBERS
    }
}

/// The face values in each group of helper cells that has any.
pub(super) fn helper_faces(
    puzzle: &Puzzle,
) -> impl Iterator<Item = (&HelperGroup, Vec<Option<i64>>)> {
    let shape = puzzle.board().shape();
    let mut faces =
        puzzle.cells()[shape.grid_cell_count()..].iter().map(|cell| cell.map(|it| shape.face(it)));
    let groups = shape
        .helper_groups()
        .iter()
        .map(move |group| (group, faces.by_ref().take(group.cells).collect::<Vec<_>>()));
    groups.filter(|(_, faces)| faces.iter().any(Option::is_some))
}

/// Whether it could end a line, steer a terminal, turn text around or be illegal in XML.
pub(super) fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` with a space for each unsafe character.
pub(super) fn on_one_line(text: &str) -> String {
    text.replace(is_unsafe, " ")
}

/// One line of `json` with the control characters escaped that JSON itself lets through.
#[doc(hidden)]
pub fn escape_json(json: String) -> String {
    if json.bytes().all(|byte| byte < 0x7f) { json } else { escaping(&json, is_unsafe) }
}

/// `json` with a `\u` escape for each character that is `wanted`, of those up to U+FFFF.
pub(super) fn escaping(json: &str, wanted: impl Fn(char) -> bool) -> String {
    let spell = |it: char| if wanted(it) { format!("\\u{:04x}", it as u32) } else { it.into() };
    json.chars().map(spell).collect()
}
