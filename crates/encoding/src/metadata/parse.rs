//! Turns the fields into a puzzle and a numbering. A board is built only after the text has listed
//! a clue for each of its cells, so a short file cannot ask for much memory.

use std::num::NonZero;

use sudoku_dimacs::Var;
use sudoku_puzzle::{Board, Canvas, Lists, Marking, Puzzle, Regions, Shape, Value};

use super::{
    Meaning, Metadata,
    fields::{Fields, damaged},
    mask,
};
use crate::{
    DecodeError, Linear,
    positional::{MAX_DECIMAL_SIZE, Positional},
};

pub(super) fn metadata(fields: &Fields) -> Result<Metadata, DecodeError> {
    let puzzle = puzzle(fields)?;
    let (meaning, needed) = meaning(fields, &puzzle)?;
    let variables: u32 = fields.one("variables")?;
    if u64::from(variables) < needed || variables > Var::MAX {
        let cause = format_args!("{variables} does not fit a numbering that ends at {needed}");
        return Err(damaged("variables", cause));
    }
    let title = fields.has("title").then(|| fields.text("title")).transpose()?;
    Ok(Metadata { puzzle, variables, meaning, layout: fields.text("layout")?, title })
}

pub(super) fn puzzle(fields: &Fields) -> Result<Puzzle, DecodeError> {
    let shape = shape(fields)?;
    let size = shape.size();
    let clue = |word: &str| if word == "0" { Some(None) } else { value(word, size).map(Some) };
    let clues = fields.list("clues", shape.cell_count(), clue)?;
    let markings = markings(fields, &shape)?;
    Ok(Puzzle::new(Board::new(shape).with_markings(markings), clues))
}

/// Version 2 states the number of markings, so that a lost line is noticed.
fn markings(fields: &Fields, shape: &Shape) -> Result<Vec<Marking>, DecodeError> {
    let lines = fields.all("marking");
    let stated: usize =
        if fields.one::<u64>("format")? == 1 { 0 } else { fields.one("markings")? };
    if lines.len() != stated {
        return Err(damaged("marking", format_args!("there are {} of {stated}", lines.len())));
    }
    let parse =
        |line: &&str| Marking::parse(line, shape).map_err(|cause| damaged("marking", cause));
    lines.iter().map(parse).collect()
}

fn shape(fields: &Fields) -> Result<Shape, DecodeError> {
    let mut canvas = Canvas::default();
    for key in Canvas::KEYS.into_iter().filter(|key| fields.has(key)) {
        canvas.set(key, &fields.one::<String>(key)?).map_err(|cause| damaged(key, cause))?;
    }
    let shape = Shape::on_canvas(canvas, Some(fields.one("box")?));
    let shape = shape.map_err(|cause| damaged("box", cause))?.with_rules(fields.one("rules")?);
    let grids: u32 = fields.one("grids")?;
    let shape = shape.with_grids(grids as usize).map_err(|cause| damaged("grids", cause))?;
    if !fields.has("regions") {
        return Ok(shape);
    }
    let labels = fields.list("regions", shape.area(), |word| word.parse::<u16>().ok())?;
    let regions = match fields.one::<u64>("format")? {
        1 => Regions::from_labels(&labels),
        _ => Regions::on_canvas(&labels.into_iter().map(NonZero::new).collect::<Vec<_>>()),
    };
    regions.and_then(|it| shape.with_regions(it)).map_err(|cause| damaged("regions", cause))
}

/// What the variables stand for, and how many that takes.
fn meaning(fields: &Fields, puzzle: &Puzzle) -> Result<(Meaning, u64), DecodeError> {
    let (shape, size) = (puzzle.board().shape(), puzzle.board().size());
    let positional = |numbering: Positional| Ok((Meaning::Positional(numbering), numbering.last()));
    match fields.one::<String>("numbering")?.as_str() {
        "dense" => positional(Positional::dense(shape)),
        "decimal" if shape.is_square() && size <= MAX_DECIMAL_SIZE => {
            positional(Positional::decimal(shape))
        }
        "compact" => compact(fields, puzzle),
        "none" => Ok((Meaning::Refuted, 0)),
        formula => match formula.parse::<Linear>().map(|it| it.numbering(size, shape.grids())) {
            Ok(Ok(numbering)) if shape.is_square() => positional(numbering),
            _ => Err(damaged("numbering", "it names no numbering for a grid of this size")),
        },
    }
}

fn compact(fields: &Fields, puzzle: &Puzzle) -> Result<(Meaning, u64), DecodeError> {
    let size = puzzle.board().size();
    let mut open = Lists::default();
    let fixed = fields.list("candidates", puzzle.cells().len(), |word| {
        let (fixed, values) = match word.strip_prefix('=') {
            Some(number) => (Some(value(number, size)?), Vec::new()),
            None => (None, mask::read(word, size)?),
        };
        open.push(values);
        Some(fixed)
    })?;
    let needed = open.iter().map(|values| values.len() as u64).sum();
    Ok((Meaning::Compact { fixed, open }, needed))
}

fn value(word: &str, size: usize) -> Option<Value> {
    Value::new(word.parse().ok()?).filter(|value| value.index() < size)
}
