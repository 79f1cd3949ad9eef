//! The `json` layout: one object a line.

use serde::{Serialize, Serializer};
use sudoku_puzzle::{Puzzle, Regions, Value};

use super::{sheet::Sheet, spelling::usable};
use crate::Symbols;

/// The `version` field, unless [`JsonPuzzle::version`] asks for a later one.
pub const JSON_VERSION: u32 = 1;
/// The version that brought markings, partial regions and the rules that came with them. Only
/// puzzles that have any are given it, so that older releases refuse those and read the rest.
const VARIANT_VERSION: u32 = 2;

/// The fields that describe a puzzle, to be flattened into an object that has a `version`:
/// `size`, `box`, `rules` and `grids`, and where they apply `title`, `author`, `prose`, `symbols`,
/// `regions` and `markings`.
#[derive(Clone, Debug, Serialize)]
pub struct JsonPuzzle<'a> {
    #[serde(skip)]
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    author: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    prose: Option<&'a str>,
    size: usize,
    #[serde(rename = "box")]
    box_shape: String,
    rules: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    symbols: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    regions: Option<Vec<Vec<u16>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    markings: Vec<String>,
    grids: Grids<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Grids<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    marked: Vec<String>,
}

impl<'a> JsonPuzzle<'a> {
    /// The fields of `sheet`. Cells are always numbers; `symbols` is kept for later output.
    pub fn new(sheet: &Sheet<'a>, symbols: &Symbols) -> Self {
        let (shape, symbols) = (sheet.grid.board().shape(), usable(symbols, sheet.grid));
        let number = |&label: &u16| if label == Regions::NONE { 0 } else { label + 1 };
        let from_one = |row: &[u16]| row.iter().map(number).collect();
        let markings: Vec<_> = sheet.markings().iter().map(|it| it.spell(shape)).collect();
        let is_plain = markings.is_empty() && sheet.grid.board().fits_version_1();
        Self {
            version: if is_plain { JSON_VERSION } else { VARIANT_VERSION },
            title: sheet.title,
            author: sheet.author,
            prose: sheet.prose,
            size: shape.size(),
            box_shape: shape.box_shape().to_string(),
            rules: shape.rules().to_string(),
            symbols: (*symbols != Symbols::NUMBERS).then(|| symbols.to_string()),
            regions: shape.regions().map(|r| r.labels().chunks(r.size()).map(from_one).collect()),
            markings,
            grids: Grids(sheet.grid),
            solution: sheet.solution.map(Grids),
            marked: sheet.names_of_marks(),
        }
    }

    /// The `version` that an object with these fields must have.
    pub fn version(&self) -> u32 {
        self.version
    }
}

/// The cells of a puzzle: a list of grids, each a list of rows.
#[derive(Clone, Debug)]
struct Grids<'a>(&'a Puzzle);

impl Serialize for Grids<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let size = self.0.board().size();
        let numbers: Vec<u16> = self.0.cells().iter().map(|c| c.map_or(0, Value::number)).collect();
        let rows: Vec<&[u16]> = numbers.chunks(size).collect();
        serializer.collect_seq(rows.chunks(size))
    }
}

#[derive(Serialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    fields: T,
}

pub(super) fn render(sheet: &Sheet<'_>, symbols: &Symbols, out: &mut Vec<u8>) {
    let fields = JsonPuzzle::new(sheet, symbols);
    object(fields.version, fields, out);
}

pub(super) fn placeholder(word: &str, out: &mut Vec<u8>) {
    object(JSON_VERSION, serde_json::json!({ "verdict": word }), out);
}

fn object(version: u32, fields: impl Serialize, out: &mut Vec<u8>) {
    serde_json::to_writer(&mut *out, &Versioned { version, fields })
        .expect("strings and numbers always serialize");
    out.push(b'\n');
}
