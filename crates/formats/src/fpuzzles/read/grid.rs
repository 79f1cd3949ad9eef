//! The keys `size` and `grid`: the clues, the regions, and the markings that are fields of a cell.

use serde_json::Value as Json;
use sudoku_puzzle::{
    BoxShape, Cell, Form, Marking, MarkingKind, Regions, Rule, Rules, Shape, ShapeError, Value,
};

use crate::{
    error::counted,
    fpuzzles::fields::{Fields, list, misfit, number},
};

const UNDERSTOOD: [&str; 3] = ["value", "given", "region"];
/// A player's notes and colours.
const WITHOUT_RULE: [&str; 6] =
    ["centerPencilMarks", "cornerPencilMarks", "c", "cArray", "highlight", "candidates"];
/// The fields in which older files name a marking of their cell, and the names that each takes.
const OLDER_MARKINGS: [(&str, [&str; 2]); 2] =
    [("parity", ["odd", "even"]), ("extreme", ["minimum", "maximum"])];

pub(super) struct Grid {
    pub(super) shape: Shape,
    pub(super) clues: Vec<Option<Value>>,
    pub(super) markings: Vec<Marking>,
}

pub(super) fn read(object: Fields<'_>, rules: Rules) -> Result<Grid, String> {
    let size = object.required("size", number)? as usize;
    let usual = Shape::new(BoxShape::squarest(size).map_err(|error| error.to_string())?);
    let rows = object.required("grid", |json| list(json, |row| list(row, Fields::of)))?;
    if rows.len() != size {
        return Err(format!("\"size\" is {size}, but \"grid\" has {}", counted(rows.len(), "row")));
    }
    if let Some((number, row)) = (1..).zip(&rows).find(|(_, row)| row.len() != size) {
        let cells = counted(row.len(), "cell");
        return Err(format!("\"size\" is {size}, but row {number} of \"grid\" has {cells}"));
    }
    let (mut clues, mut regions, mut markings) = (Vec::new(), Vec::new(), Vec::new());
    for (index, fields) in rows.into_iter().flatten().enumerate() {
        let cell = Cell::from_index(index);
        let here = |cause| format!("cell {} of \"grid\": {cause}", usual.position(cell));
        fields.only(is_known).map_err(here)?;
        clues.push(clue(fields, size).map_err(here)?);
        regions.push(match fields.0.get("region") {
            Some(Json::Null) => None,
            _ => (fields.optional("region", number).map_err(here)?)
                .map_or(usual.region_of(cell), |region| Some(region as usize)),
        });
        for kind in kinds_in_cells() {
            markings.extend(marking(kind, fields, cell, &usual).map_err(here)?);
        }
        for (key, names) in OLDER_MARKINGS {
            markings.extend(
                fields
                    .optional(key, |json| older_marking(json, names, cell, &usual))
                    .map_err(here)?,
            );
        }
    }
    let shape = shape(usual, &regions, rules).map_err(|error| format!("in \"grid\", {error}"))?;
    Ok(Grid { shape, clues, markings })
}

fn is_known(key: &str) -> bool {
    UNDERSTOOD.contains(&key)
        || WITHOUT_RULE.contains(&key)
        || OLDER_MARKINGS.iter().any(|&(known, _)| known == key)
        || kinds_in_cells().any(|kind| kind.key() == key)
}

fn kinds_in_cells() -> impl Iterator<Item = MarkingKind> {
    MarkingKind::all().filter(|kind| kind.form() == Form::InCell)
}

/// A value without `given` is a player's entry, and no clue.
fn clue(cell: Fields<'_>, size: usize) -> Result<Option<Value>, String> {
    let value = |json| match number(json)? as usize {
        number if number <= size => Ok(Value::new(number as u16)),
        number => Err(format!("is {number}, but the values are 1 to {size}")),
    };
    Ok(if cell.is_set("given")? { cell.optional("value", value)?.flatten() } else { None })
}

/// The site leaves an empty list behind where a marking was erased.
fn marking(
    kind: MarkingKind,
    fields: Fields<'_>,
    cell: Cell,
    shape: &Shape,
) -> Result<Option<Marking>, String> {
    let values = fields.optional(kind.key(), |json| list(json, number))?;
    let marking = |values| Marking::new(shape, kind, values, &[&[cell]]);
    values.filter(|it| !it.is_empty()).map(marking).transpose().map_err(|error| error.to_string())
}

fn older_marking(
    json: &Json,
    names: [&str; 2],
    cell: Cell,
    shape: &Shape,
) -> Result<Marking, String> {
    let kind =
        json.as_str().and_then(MarkingKind::from_key).filter(|kind| names.contains(&kind.key()));
    let kind = kind.ok_or_else(|| misfit(json, &names.join(" or ")))?;
    Marking::new(shape, kind, Vec::new(), &[&[cell]]).map_err(|error| error.to_string())
}

/// The plainest shape in which each cell has the region that `labels` gives it. The format has no
/// other way to tell of a box that is not the `usual` one, or of a Latin square.
fn shape(usual: Shape, labels: &[Option<usize>], rules: Rules) -> Result<Shape, ShapeError> {
    if labels.iter().all(Option::is_none) {
        return Ok(usual.with_rules(rules.with(Rule::Latin)));
    }
    let regions = Regions::from_partial(labels)?;
    let has_them = |boxes: &Shape| {
        let mut labels = regions.labels().iter().enumerate();
        labels.all(|(index, &label)| boxes.region_of(Cell::from_index(index)) == Some(label.into()))
    };
    let boxes = BoxShape::all_of_size(usual.size()).map(Shape::new).find(has_them);
    Ok(boxes.map_or_else(|| usual.with_regions(regions), Ok)?.with_rules(rules))
}
