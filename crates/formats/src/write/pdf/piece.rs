//! One puzzle, drawn but not yet numbered or placed on a page.

use serde::{Deserialize, Serialize};
use sudoku_puzzle::Value;

use super::{content::Drawing, fonts::can_show};
use crate::{
    Symbols,
    style::Pages,
    write::{
        picture::{self, Heading, helvetica},
        sheet::Sheet,
        spelling::on_one_line,
    },
};

/// The widest title beside a puzzle's number, in a font of size 1. A longer one would be too small
/// to read with six puzzles on a page.
const LONGEST_TITLE: f32 = 18.0;

/// As bytes it is one line of JSON, and then the operators that draw it.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Piece {
    pub(super) width: f32,
    pub(super) height: f32,
    pub(super) is_solution: bool,
    /// What it is called in place of its number.
    pub(super) name: Option<String>,
    /// The title and the author.
    pub(super) title: String,
    pub(super) grade: String,
    #[serde(skip)]
    pub(super) operators: Vec<u8>,
}

impl Piece {
    pub(super) fn parse(bytes: &[u8]) -> Option<Self> {
        let (header, operators) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')?);
        Some(Self { operators: operators.to_vec(), ..serde_json::from_slice(header).ok()? })
    }

    fn append_to(self, drawing: &mut Drawing, out: &mut Vec<u8>) {
        serde_json::to_writer(&mut *out, &self).expect("strings and numbers always serialize");
        out.push(b'\n');
        out.extend(drawing.take());
    }
}

/// An alphabet that the fonts lack gives way to numbers.
pub(crate) fn render(sheet: &Sheet<'_>, symbols: &Symbols, pages: Pages, out: &mut Vec<u8>) {
    let is_shown = |value: Value| can_show(&symbols.spell(value), pages.font());
    let numbers = Symbols::NUMBERS;
    let symbols = if sheet.grid.board().values().all(is_shown) { symbols } else { &numbers };
    let mut drawing = Drawing::new();
    let title = Some(sheet.credits()).filter(|it| helvetica::width(it, false) <= LONGEST_TITLE);
    let heading = if title.is_some() { Heading::OnPage } else { Heading::InKey };
    let size = picture::draw(&mut drawing, sheet, symbols, heading);
    let piece = Piece {
        width: size.x,
        height: size.y,
        is_solution: sheet.is_solution(),
        name: sheet.overlay.and_then(|it| it.name.as_deref()).map(on_one_line),
        title: on_one_line(&title.unwrap_or_default()),
        grade: on_one_line(sheet.grade.unwrap_or_default()),
        operators: Vec::new(),
    };
    piece.append_to(&mut drawing, out);
}

pub(crate) fn placeholder(word: &str, out: &mut Vec<u8>) {
    let mut drawing = Drawing::new();
    let size = picture::draw_word(&mut drawing, word);
    Piece { width: size.x, height: size.y, ..Piece::default() }.append_to(&mut drawing, out);
}
