//! The entries that state a marking under its key.

use serde_json::{Value as Json, json};
use sudoku_puzzle::{Cell, Form, Margin, Marking, Numbers, Position, Shape};

use crate::fpuzzles::{DIRECTIONS, ZERO_IS_NO_SUM};

/// The entries of `marking`. There are none if it is a field of its cell.
pub(super) fn of(marking: &Marking, shape: &Shape) -> Vec<Json> {
    let ((first, second), margin) = (marking.groups(), marking.margin(shape));
    let cells = names(first, shape);
    let mut entries = match marking.kind().form() {
        Form::InCell => Vec::new(),
        Form::Cell => cells.iter().map(|cell| json!({ "cell": cell })).collect(),
        Form::Cells | Form::CellsInRegions | Form::Pair | Form::Quad => {
            vec![json!({ "cells": cells })]
        }
        Form::Line | Form::LineInRegions => vec![json!({ "lines": [cells] })],
        Form::Arrow => {
            let line = [marking.shaft_start(shape).as_slice(), second].concat();
            vec![json!({ "cells": cells, "lines": [names(&line, shape)] })]
        }
        Form::Clone => vec![json!({ "cells": cells, "cloneCells": names(second, shape) })],
        Form::RowOrColumn => vec![json!({ "cell": margin.map(margin_name) })],
        Form::Diagonal => {
            let (cell, direction) = (margin.map(margin_name), margin.and_then(direction));
            vec![json!({ "cell": cell, "cells": cells, "direction": direction })]
        }
        _ => unreachable!("no kind of f-puzzles has this form"),
    };
    if let Some((field, numbers)) = numbers(marking) {
        entries.iter_mut().for_each(|entry| entry[field] = numbers.clone());
    }
    entries
}

/// The field with the numbers of `marking`, if it has any.
fn numbers(marking: &Marking) -> Option<(&'static str, Json)> {
    Some(match (marking.kind().numbers(), marking.values()) {
        (_, []) => return None,
        (Numbers::UpToFour | Numbers::Set, values) => ("values", json!(values)),
        (Numbers::Numeral, [10]) => ("value", json!("X")),
        (Numbers::Numeral, _) => ("value", json!("V")),
        (_, [0]) if ZERO_IS_NO_SUM.contains(&marking.kind().key()) => ("value", json!("00")),
        (_, [value, ..]) => ("value", json!(value.to_string())),
    })
}

fn direction(margin: Margin) -> Option<&'static str> {
    DIRECTIONS.iter().find(|&&(_, step)| step == margin.step).map(|&(name, _)| name)
}

pub(super) fn names(cells: &[Cell], shape: &Shape) -> Vec<String> {
    let name = |Position { row, column, .. }| format!("R{}C{}", row + 1, column + 1);
    cells.iter().map(|&cell| name(shape.position(cell))).collect()
}

pub(super) fn margin_name(Margin { row, column, .. }: Margin) -> String {
    format!("R{row}C{column}")
}
