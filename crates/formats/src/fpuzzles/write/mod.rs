//! A puzzle to an f-puzzles object.

mod drawings;
mod entries;
mod ruleset;

use std::ops::RangeInclusive;

use serde::{Serialize, Serializer};
use serde_json::{Map, Value as Json, json};
use sudoku_puzzle::{
    Board, BoxShape, Cell, Form, HouseKind, Marking, MarkingKind, Puzzle, Rule, Shape,
};

pub(super) use self::ruleset::authors_prose;
use super::{IS_EXTRA_REGION, NEGATIVES, SWITCHES};

/// The sizes that the site opens.
pub(crate) const SIZES: RangeInclusive<usize> = 3..=16;

/// What goes into an f-puzzles object.
pub(crate) struct Exported<'a> {
    pub(crate) puzzle: &'a Puzzle,
    /// The markings to write, in place of those of the puzzle.
    pub(crate) markings: &'a [Marking],
    pub(crate) title: Option<&'a str>,
    pub(crate) author: Option<&'a str>,
    pub(crate) prose: Option<&'a str>,
    /// What a player's answer is checked against.
    pub(crate) solution: Option<&'a Puzzle>,
}

/// Says why the format cannot hold puzzles of this `shape`, if it cannot.
pub(crate) fn check_shape(shape: &Shape) -> Result<(), String> {
    let is_known = |rule| {
        SWITCHES.iter().chain(&NEGATIVES).any(|&(_, known)| known == rule)
            || matches!(rule, Rule::Latin | Rule::Diagonal | Rule::Windoku)
    };
    if shape.grids() > 1 {
        Err(format!("f-puzzles holds one grid, and this puzzle links {}", shape.grids()))
    } else if let Some((key, text)) = shape.canvas().settings().first() {
        Err(format!("f-puzzles holds one square grid of 1 to N, and this puzzle has {key}={text}"))
    } else if let Some(rule) = shape.rules().iter().find(|&rule| !is_known(rule)) {
        Err(format!("f-puzzles has no rule `{}`", rule.name()))
    } else {
        Ok(())
    }
}

/// The object as one line of JSON, without a line break.
pub(crate) fn write(exported: &Exported<'_>) -> Result<String, String> {
    let &Exported { puzzle, markings, title, author, prose, solution } = exported;
    let (shape, rules) = (puzzle.board().shape(), puzzle.board().shape().rules());
    check_shape(shape)?;
    if let Some(marking) = markings.iter().find(|marking| !marking.kind().is_fpuzzles()) {
        return Err(format!("f-puzzles has no marking `{}`", marking.kind()));
    }
    let mut object = Object(vec![("size", json!(shape.size()))]);
    let ruleset = ruleset::write(prose, shape, markings);
    let words = [("title", title), ("author", author), ("ruleset", Some(&ruleset[..]))];
    object.0.extend(words.into_iter().filter_map(|(key, text)| Some((key, json!(text?)))));
    object.0.push(("grid", grid(puzzle, markings)?));
    for (key, _) in SWITCHES.into_iter().filter(|&(_, rule)| rules.contains(rule)) {
        object.0.push((key, json!(true)));
    }
    for (word, _) in NEGATIVES.into_iter().filter(|&(_, rule)| rules.contains(rule)) {
        object.append("negative", json!(word));
    }
    for marking in windows(puzzle.board()).iter().chain(markings) {
        let key = marking.kind().key();
        for mut entry in entries::of(marking, shape) {
            if key == "extraregion" && marking.cells().len() < shape.size() {
                entry[IS_EXTRA_REGION] = json!(true);
                object.append("killercage", entry);
            } else {
                object.append(key, entry);
            }
        }
    }
    for (key, drawing) in markings.iter().flat_map(|marking| drawings::of(marking, shape)) {
        object.append(key, drawing);
    }
    if let Some(solution) = solution {
        let numbers = solution.cells().iter().flatten().map(|value| value.number());
        object.0.push(("solution", numbers.collect()));
    }
    Ok(serde_json::to_string(&object).expect("strings and numbers always serialize"))
}

/// An object that keeps its keys in order, so that markings come back in the order of their kinds.
struct Object(Vec<(&'static str, Json)>);

impl Object {
    /// Adds `item` to the list under `key`.
    fn append(&mut self, key: &'static str, item: Json) {
        match self.0.iter_mut().find(|(known, _)| *known == key) {
            Some((_, Json::Array(items))) => items.push(item),
            _ => self.0.push((key, json!([item]))),
        }
    }
}

impl Serialize for Object {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

fn grid(puzzle: &Puzzle, markings: &[Marking]) -> Result<Json, String> {
    let shape = puzzle.board().shape();
    let usual = Shape::new(BoxShape::squarest(shape.size()).expect("the size of a shape"));
    let fields = |cell: Cell| {
        let mut fields = Map::new();
        if let Some(value) = puzzle.get(cell) {
            fields.insert("value".into(), json!(value.number()));
            fields.insert("given".into(), json!(true));
        }
        if shape.region_of(cell) != usual.region_of(cell) {
            fields.insert("region".into(), json!(shape.region_of(cell)));
        }
        fields
    };
    let mut cells: Vec<_> = puzzle.board().cells().map(fields).collect();
    for marking in markings.iter().filter(|marking| marking.kind().form() == Form::InCell) {
        let (key, cell) = (marking.kind().key(), marking.cells()[0]);
        // A cell has room for one list, so a second one narrows the first.
        let earlier = cells[cell.index()].get(key).and_then(Json::as_array);
        let is_left = |&&value: &&u32| earlier.is_none_or(|it| it.contains(&json!(value)));
        let values: Vec<&u32> = marking.values().iter().filter(is_left).collect();
        if values.is_empty() {
            let cell = shape.cell_name(cell);
            return Err(format!("{key} leaves no value in {cell}, which f-puzzles cannot say"));
        }
        cells[cell.index()].insert(key.into(), json!(values));
    }
    Ok(cells.chunks(shape.size()).collect())
}

/// The format has no windoku, but its windows are extra regions.
fn windows(board: &Board) -> Vec<Marking> {
    if !board.shape().rules().contains(Rule::Windoku) {
        return Vec::new();
    }
    let kind = MarkingKind::from_key("extraregion").expect("a kind of marking");
    let windows = board.houses().filter(|&it| board.house_name(it).kind == HouseKind::Window);
    let region = |house| Marking::new(board.shape(), kind, Vec::new(), &[board.cells_of(house)]);
    windows.map(|house| region(house).expect("a house has each cell once")).collect()
}
