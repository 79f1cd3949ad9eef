//! The entries that are listed under the key of a marking.

use serde_json::Value as Json;
use sudoku_puzzle::{Cell, Form, Margin, Marking, MarkingKind, Numbers, Position, Shape};

use crate::fpuzzles::{
    DIRECTIONS, IS_EXTRA_REGION, ZERO_IS_NO_SUM,
    fields::{Fields, list, misfit, number},
};

/// The colours that any entry may have.
const COLOURS: [&str; 3] = ["outlineC", "baseC", "fontC"];

/// The groups of cells of one marking.
type Groups = Vec<Vec<Cell>>;

/// The markings of one `entry`, which are one for each of its lines if it has lines. There are none
/// if the setter left it unfinished, like an outside clue without a number or a bulb without a tube.
pub(super) fn read(
    kind: MarkingKind,
    entry: Fields<'_>,
    shape: &Shape,
) -> Result<Vec<Marking>, String> {
    let (of_cells, of_numbers) = (cell_fields(kind.form()), number_field(kind.numbers()));
    let is_field = |key: &str| of_cells.contains(&key) || key == of_numbers;
    entry.only(|key| is_field(key) || COLOURS.contains(&key) || key == IS_EXTRA_REGION)?;
    // A setter who has given such a cage a sum since has made a true cage of it.
    let is_region = entry.is_set(IS_EXTRA_REGION)? && values(kind.numbers(), entry)?.is_empty();
    let kind = MarkingKind::from_key("extraregion").filter(|_| is_region).unwrap_or(kind);
    let (all_groups, mut values) =
        (groups(kind.form(), entry, shape)?, values(kind.numbers(), entry)?);
    if ZERO_IS_NO_SUM.contains(&kind.key())
        && entry.get("value").is_some_and(|it| *it == "0" || *it == 0)
    {
        values.clear();
    }
    if values.is_empty() && !matches!(kind.numbers(), Numbers::None | Numbers::Optional) {
        return Ok(Vec::new());
    }
    let marking = |groups: &Groups| {
        let groups: Vec<&[Cell]> = groups.iter().map(Vec::as_slice).collect();
        Marking::new(shape, kind, values.clone(), &groups).map_err(|error| error.to_string())
    };
    all_groups.iter().map(marking).collect()
}

fn cell_fields(form: Form) -> &'static [&'static str] {
    match form {
        Form::Cell | Form::InCell | Form::RowOrColumn => &["cell"],
        Form::Cells | Form::CellsInRegions | Form::Pair | Form::Quad => &["cells"],
        Form::Line | Form::LineInRegions => &["lines"],
        Form::Arrow => &["cells", "lines"],
        Form::Clone => &["cells", "cloneCells"],
        Form::Diagonal => &["cell", "direction", "cells"],
        _ => &[],
    }
}

fn number_field(numbers: Numbers) -> &'static str {
    match numbers {
        Numbers::UpToFour | Numbers::Set => "values",
        _ => "value",
    }
}

fn values(numbers: Numbers, entry: Fields<'_>) -> Result<Vec<u32>, String> {
    let values = entry.optional(number_field(numbers), |json| match (numbers, json.as_str()) {
        (Numbers::Numeral, Some("X" | "x")) => Ok(vec![10]),
        (Numbers::Numeral, Some("V" | "v")) => Ok(vec![5]),
        (Numbers::Numeral, _) => Err(misfit(json, "X or V")),
        (Numbers::UpToFour | Numbers::Set, _) => list(json, number),
        _ => Ok(vec![number(json)?]),
    });
    Ok(values?.unwrap_or_default())
}

/// The cells of each marking of the entry.
fn groups(form: Form, entry: Fields<'_>, shape: &Shape) -> Result<Vec<Groups>, String> {
    let cells = |key| entry.required(key, |json| cell_list(json, shape));
    let lines = || {
        let lines = entry.required("lines", |json| list(json, |line| cell_list(line, shape)));
        lines.map(|lines| lines.into_iter().filter(|line| line.len() > 1))
    };
    let one = |cells: Vec<Cell>| vec![vec![cells]];
    Ok(match form {
        Form::Cell | Form::InCell => one(vec![entry.required("cell", |json| cell(json, shape))?]),
        Form::Cells | Form::CellsInRegions | Form::Pair | Form::Quad => one(cells("cells")?),
        Form::Line | Form::LineInRegions => lines()?.map(|line| vec![line]).collect(),
        Form::Arrow => {
            let circle = cells("cells")?;
            lines()?.map(|line| vec![circle.clone(), line[1..].to_vec()]).collect()
        }
        Form::Clone => vec![vec![cells("cells")?, cells("cloneCells")?]],
        Form::RowOrColumn => one(entry.required("cell", |json| row_or_column(json, shape))?),
        Form::Diagonal => one(diagonal(entry, shape)?),
        _ => unreachable!("no kind of f-puzzles has this form"),
    })
}

fn row_or_column(json: &Json, shape: &Shape) -> Result<Vec<Cell>, String> {
    let margin = place(json).and_then(|(row, column)| Margin::facing_line(0, row, column, shape));
    let cells = margin.map(|margin| margin.cells(shape));
    cells.ok_or_else(|| misfit(json, "a cell of the margin such as R0C1"))
}

/// A diagonal is given twice over, by its cells and by a direction from the margin.
fn diagonal(entry: Fields<'_>, shape: &Shape) -> Result<Vec<Cell>, String> {
    let listed = entry.optional("cells", |json| cell_list(json, shape))?.unwrap_or_default();
    let step = entry.optional("direction", |json| {
        let step = DIRECTIONS.iter().find(|&&(name, _)| *json == name).map(|&(_, step)| step);
        step.ok_or_else(|| misfit(json, "UL, UR, DL or DR"))
    })?;
    let Some(step) = step else { return Ok(listed) };
    let seen = entry.required("cell", |json| {
        let seen = place(json).map(|(row, column)| Margin { grid: 0, row, column, step });
        let seen = seen.map(|margin| margin.cells(shape)).filter(|cells| !cells.is_empty());
        seen.ok_or_else(|| misfit(json, "a cell of the margin that points into the grid"))
    })?;
    let is_same = listed.len() == seen.len() && seen.iter().all(|cell| listed.contains(cell));
    if listed.is_empty() || is_same {
        Ok(seen)
    } else {
        Err("\"cells\" are not the diagonal that \"cell\" and \"direction\" point at".to_owned())
    }
}

fn cell_list(json: &Json, shape: &Shape) -> Result<Vec<Cell>, String> {
    list(json, |name| cell(name, shape))
}

fn cell(json: &Json, shape: &Shape) -> Result<Cell, String> {
    let size = shape.size();
    match place(json) {
        Some((row, column)) if (1..=size).contains(&row) && (1..=size).contains(&column) => {
            Ok(shape.cell_at(Position { grid: 0, row: row - 1, column: column - 1 }))
        }
        _ => Err(misfit(json, &format!("a cell from R1C1 to R{size}C{size}"))),
    }
}

/// The row and the column in a name such as `R1C2`.
fn place(json: &Json) -> Option<(usize, usize)> {
    let (row, column) = json.as_str()?.strip_prefix(['R', 'r'])?.split_once(['C', 'c'])?;
    Some((row.parse::<u16>().ok()?.into(), column.parse::<u16>().ok()?.into()))
}
