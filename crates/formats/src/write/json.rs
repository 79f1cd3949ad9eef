//! The `json` layout: one object a line.

use std::collections::BTreeMap;

use serde::Serialize;
use sudoku_puzzle::{Cell, Position, Puzzle, Regions, Shape};

use super::{
    sheet::Sheet,
    spelling::{escape_json, helper_faces, usable},
};
use crate::Symbols;

/// The `version` field, unless [`JsonPuzzle::version`] asks for a later one.
pub const JSON_VERSION: u32 = 1;
/// The version that brought markings. A puzzle gets the lowest version that can hold it, so that
/// older releases read what they can and refuse the rest.
const VARIANT_VERSION: u32 = 2;

/// The rows of a grid, with nothing in its holes.
type Rows = Vec<Vec<Option<i64>>>;

/// The fields that describe a puzzle, to be flattened into an object that has a `version`:
/// `size`, `box`, `rules` and `grids`, and where they apply `title`, `author`, `prose`, `symbols`,
/// `regions`, `markings`, the settings of a canvas and `helper_values`.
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
    #[serde(flatten)]
    canvas: BTreeMap<&'static str, String>,
    rules: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    symbols: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    regions: Option<Rows>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    markings: Vec<String>,
    grids: Vec<Rows>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    helper_values: BTreeMap<&'a str, Vec<Option<i64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Vec<Rows>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    marked: Vec<String>,
}

impl<'a> JsonPuzzle<'a> {
    /// The fields of `sheet`. Cells are always numbers; `symbols` is kept for later output.
    pub fn new(sheet: &Sheet<'a>, symbols: &Symbols) -> Self {
        let (shape, symbols) = (sheet.grid.board().shape(), usable(symbols, sheet.grid));
        let from_one = |regions: &Regions| {
            rows(shape, 0, |cell| match regions.labels()[cell.index()] {
                Regions::NONE => Some(0),
                label => Some(i64::from(label) + 1),
            })
        };
        let markings: Vec<_> = sheet.markings().iter().map(|it| it.spell(shape)).collect();
        let least = if markings.is_empty() { JSON_VERSION } else { VARIANT_VERSION };
        Self {
            version: sheet.grid.board().format_version().max(least),
            title: sheet.title,
            author: sheet.author,
            prose: sheet.prose,
            size: shape.size(),
            box_shape: shape.box_shape().to_string(),
            canvas: shape.canvas().settings().into_iter().collect(),
            rules: shape.rules().to_string(),
            symbols: (*symbols != Symbols::NUMBERS).then(|| symbols.to_string()),
            regions: shape.regions().map(from_one),
            markings,
            grids: grids(sheet.grid),
            helper_values: helper_faces(sheet.grid).map(|(it, faces)| (&*it.name, faces)).collect(),
            solution: sheet.solution.map(grids),
            marked: sheet.names_of_marks(),
        }
    }

    /// The `version` that an object with these fields must have.
    pub fn version(&self) -> u32 {
        self.version
    }
}

/// The face values in each grid. An empty cell is 0, unless that is a value.
fn grids(puzzle: &Puzzle) -> Vec<Rows> {
    let shape = puzzle.board().shape();
    let empty = (shape.lowest() > 0).then_some(0);
    let face = |cell| puzzle.get(cell).map(|value| shape.face(value)).or(empty);
    (0..shape.grids()).map(|grid| rows(shape, grid, face)).collect()
}

fn rows(shape: &Shape, grid: usize, number: impl Fn(Cell) -> Option<i64>) -> Rows {
    let at = |row, column| shape.cell_on(Position { grid, row, column }).and_then(&number);
    (0..shape.rows()).map(|row| (0..shape.columns()).map(|it| at(row, it)).collect()).collect()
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
    let json = serde_json::to_string(&Versioned { version, fields });
    out.extend(escape_json(json.expect("strings and numbers always serialize")).as_bytes());
    out.push(b'\n');
}
