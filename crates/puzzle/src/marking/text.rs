//! A marking as one line of text: its key, its values if it has any, and its cells.
//!
//! ```text
//! killercage 15 r1c1 r1c2 r2c1
//! arrow r1c1 r1c2 / r1c2 r2c3 r3c3
//! sandwichsum 0 g2r0c4   # a comment
//! ```

use super::{
    Drawn, Form, Margin, Marking, MarkingError, MarkingKind, Numbers,
    error::Problem,
    own::{Body, Formula, Machine, Pattern, Table, parts},
    places::{self, Place, Span, names},
};
use crate::{Cell, Shape};

const DIRECTIONS: [(&str, (isize, isize)); 4] =
    [("UL", (-1, -1)), ("UR", (-1, 1)), ("DL", (1, -1)), ("DR", (1, 1))];

impl Marking {
    /// Reads a line such as `killercage 15 r1c1 r1c2 r2c1`, `rule r1c1 * r1c2 = 12` or
    /// `regex 1.*9 r1c1-r1c5`. What follows a `#` is a comment.
    pub fn parse(text: &str, shape: &Shape) -> Result<Self, MarkingError> {
        let text = text.split('#').next().unwrap_or_default().trim();
        let ends_key = |it: char| it.is_whitespace() || matches!(it, ',' | '/' | '(');
        let (key, rest) = text.split_at(text.find(ends_key).unwrap_or(text.len()));
        let kind = MarkingKind::from_key(key)
            .ok_or_else(|| MarkingError::new(&format!("{key:?}"), Problem::UnknownKind))?;
        let drawn = match kind.form() {
            Form::Formula => Formula::parse(rest.trim(), shape).map(Formula::drawn),
            Form::Parts => parts::parse(rest, shape),
            _ => parse_drawn(kind, rest.trim(), shape),
        };
        Self::checked(shape, kind, drawn)
    }

    /// The line that [`Marking::parse`] reads as this marking.
    pub fn spell(&self, shape: &Shape) -> String {
        let head = match (self.kind.numbers(), self.values()) {
            (Numbers::Numeral, [10]) => "X".into(),
            (Numbers::Numeral, _) => "V".into(),
            (Numbers::Counts, digits) => digits.iter().map(u32::to_string).collect(),
            (_, []) => self.drawn.body.spell(shape),
            (_, values) => listed(values),
        };
        let (first, second) = self.groups();
        let is_unambiguous =
            |it: &Margin| Margin::facing_line(it.grid, it.row, it.column, shape) == Some(*it);
        let cells = match (self.kind.form(), self.margin(shape).filter(is_unambiguous)) {
            (Form::RowOrColumn, Some(Margin { grid, row, column, .. })) => match shape.grids() {
                1 => format!("r{row}c{column}"),
                _ => format!("g{}r{row}c{column}", grid + 1),
            },
            (Form::Arrow, _) if first.len() > 1 => {
                let start = names(self.shaft_start(shape).as_slice(), shape);
                format!("{} / {start} {}", names(first, shape), names(second, shape))
            }
            (Form::Arrow, _) => names(self.cells(), shape),
            (Form::Formula | Form::Parts | Form::WholeGrid, _) => String::new(),
            (Form::Area, _) if self.cells() == places::whole_grid(shape) => String::new(),
            _ => spell_lists(&self.drawn, shape),
        };
        let words = [self.kind.key(), &head, cells.trim()];
        words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

/// The `values` with a comma between them.
pub(super) fn listed(values: &[u32]) -> String {
    values.iter().map(u32::to_string).collect::<Vec<_>>().join(",")
}

pub(super) fn spell_lists(drawn: &Drawn, shape: &Shape) -> String {
    drawn.lists().iter().map(|list| names(list, shape)).collect::<Vec<_>>().join(" / ")
}

/// Reads what follows the key of a marking that ends in its cells.
fn parse_drawn(kind: MarkingKind, text: &str, shape: &Shape) -> Result<Drawn, Problem> {
    let (head, cells) = text.split_at(head_length(kind.numbers(), text, shape));
    let spaced = cells.replace('/', " / ").replace(',', " ");
    let lists = parse_lists(kind.form(), &spaced.split_whitespace().collect::<Vec<_>>(), shape)?;
    let lists: Vec<&[Cell]> = lists.iter().map(Vec::as_slice).collect();
    let length = lists.iter().map(|list| list.len()).sum();
    let body = match kind.numbers() {
        Numbers::Pattern => Body::Pattern(Pattern::parse(head, length, shape)?.into()),
        Numbers::Rows => Body::Table(Table::parse(head, length, shape)?.into()),
        Numbers::Moves => Body::Machine(Machine::parse(head, length + lists.len(), shape)?.into()),
        numbers => return Ok(Drawn::new(parse_values(numbers, head, shape)?, &lists, Body::None)),
    };
    Ok(Drawn::new(Vec::new(), &lists, body))
}

/// The length of what comes before the cells.
fn head_length(numbers: Numbers, text: &str, shape: &Shape) -> usize {
    if numbers == Numbers::Pattern {
        return text.find(char::is_whitespace).unwrap_or(text.len());
    }
    // A move is one word, with commas and perhaps a / in it.
    let is_gap =
        |it: char| it.is_whitespace() || (numbers != Numbers::Moves && matches!(it, ',' | '/'));
    let is_before = |word: &&str| {
        let first = word.split([',', '/']).next().unwrap_or_default().trim();
        !word.starts_with('/') && !places::names_cells(first, shape)
    };
    text.split_inclusive(is_gap).take_while(is_before).map(str::len).sum()
}

fn parse_values(numbers: Numbers, text: &str, shape: &Shape) -> Result<Vec<u32>, Problem> {
    // Where every value is one digit, people write `137` for 1, 3 and 7.
    let is_list = matches!(numbers, Numbers::UpToFour | Numbers::Set | Numbers::Values);
    let are_digits = numbers == Numbers::Counts || (is_list && shape.highest() <= 9);
    let mut values = Vec::new();
    for word in text.replace(',', " ").split_whitespace() {
        let digits: Option<Vec<u32>> = word.chars().map(|digit| digit.to_digit(10)).collect();
        match (numbers, word, digits) {
            (Numbers::Numeral, "X" | "x", _) => values.push(10),
            (Numbers::Numeral, "V" | "v", _) => values.push(5),
            (_, _, Some(digits)) if are_digits => values.extend(digits),
            _ => values.push(word.parse().map_err(|_| Problem::NotANumber(word.to_owned()))?),
        }
    }
    Ok(values)
}

/// The lists of cells that [`Marking::new`] takes, from the ways in which people write them.
fn parse_lists(form: Form, words: &[&str], shape: &Shape) -> Result<Vec<Vec<Cell>>, Problem> {
    if let Some(cells) = seen_from_margin(form, words, shape) {
        return Ok(vec![cells]);
    }
    let span = match form {
        Form::Line | Form::LineInRegions | Form::Arrow | Form::Diagonal => Span::Diagonal,
        Form::Pair | Form::Sequence | Form::Sequences => Span::Diagonal,
        _ => Span::Rectangle,
    };
    let (mut lists, mut count) = (Vec::new(), 0);
    for list in words.split(|&word| word == "/") {
        let cells = places::cells(list, span, shape)?;
        count += cells.len();
        if count > places::MAX_CELLS {
            return Err(Problem::Limit { what: "cells", limit: places::MAX_CELLS });
        }
        lists.push(cells);
    }
    match (form, lists.as_mut_slice()) {
        (Form::Arrow | Form::Clone, [cells]) if !cells.is_empty() => {
            let second = cells.split_off(if form == Form::Arrow { 1 } else { cells.len() / 2 });
            lists.push(second);
        }
        // A shaft may start in its circle, as it does in f-puzzles.
        (Form::Arrow, [circle, shaft]) if shaft.first().is_some_and(|it| circle.contains(it)) => {
            shaft.remove(0);
        }
        _ => {}
    }
    Ok(lists)
}

/// The cells of an outside clue that is given by its place in the margin. A diagonal also needs a
/// direction such as `DR`, or its cells.
fn seen_from_margin(form: Form, words: &[&str], shape: &Shape) -> Option<Vec<Cell>> {
    let (first, rest) = words.split_first()?;
    let Place { grid, row, column } = Place::parse(first)?;
    let grid = grid.checked_sub(1).filter(|&grid| grid < shape.grids())?;
    let mut diagonals = DIRECTIONS
        .into_iter()
        .map(|(name, step)| (name, Margin { grid, row, column, step }.cells(shape)))
        .filter(|(_, cells)| !cells.is_empty());
    match (form, rest) {
        (Form::RowOrColumn, []) => {
            Some(Margin::facing_line(grid, row, column, shape)?.cells(shape))
        }
        (Form::Diagonal, [direction]) if !places::names_cells(direction, shape) => {
            diagonals.find(|(name, _)| name.eq_ignore_ascii_case(direction)).map(|(_, cells)| cells)
        }
        (Form::Diagonal, _) => {
            let listed = places::cells(rest, Span::Diagonal, shape).ok()?;
            diagonals.any(|(_, cells)| cells == listed).then_some(listed)
        }
        _ => None,
    }
}
