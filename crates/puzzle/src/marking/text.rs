//! A marking as one line of text: its key, its values if it has any, and its cells.
//!
//! ```text
//! killercage 15 r1c1 r1c2 r2c1
//! arrow r1c1 r1c2 / r1c2 r2c3 r3c3
//! sandwichsum 0 g2r0c4
//! ```

use super::{Form, Margin, Marking, MarkingError, MarkingKind, Numbers, error::Problem};
use crate::{Cell, Position, Shape};

const DIRECTIONS: [(&str, (isize, isize)); 4] =
    [("UL", (-1, -1)), ("UR", (-1, 1)), ("DL", (1, -1)), ("DR", (1, 1))];

impl Marking {
    /// Reads a line such as `killercage 15 r1c1 r1c2 r2c1`.
    pub fn parse(text: &str, shape: &Shape) -> Result<Self, MarkingError> {
        let spaced = text.replace('/', " / ").replace(',', " ");
        let mut words = spaced.split_whitespace();
        let key = words.next().unwrap_or_default();
        let kind = MarkingKind::from_key(key)
            .ok_or_else(|| MarkingError::new(&format!("{key:?}"), Problem::UnknownKind))?;
        let words: Vec<&str> = words.collect();
        let first_cell = words.iter().position(|word| Place::parse(word).is_some());
        let (values, cells) = words.split_at(first_cell.unwrap_or(words.len()));

        let refuse = |problem| MarkingError::new(kind.key(), problem);
        let values = parse_values(kind.numbers(), values, shape.size()).map_err(refuse)?;
        let groups = parse_groups(kind.form(), cells, shape).map_err(refuse)?;
        Self::new(shape, kind, values, &groups.iter().map(Vec::as_slice).collect::<Vec<_>>())
    }

    /// The line that [`Marking::parse`] reads as this marking.
    pub fn spell(&self, shape: &Shape) -> String {
        let values: Vec<String> = match (self.kind.numbers(), self.values()) {
            (Numbers::Numeral, [10]) => vec!["X".into()],
            (Numbers::Numeral, _) => vec!["V".into()],
            (_, values) => values.iter().map(u32::to_string).collect(),
        };
        let names = |cells: &[Cell]| {
            cells.iter().map(|&cell| shape.cell_name(cell)).collect::<Vec<_>>().join(" ")
        };
        let (first, second) = self.groups();
        let cells = match (self.kind.form(), self.margin(shape)) {
            (Form::RowOrColumn, Some(Margin { grid, row, column, .. })) => match shape.grids() {
                1 => format!("r{row}c{column}"),
                _ => format!("g{}r{row}c{column}", grid + 1),
            },
            (Form::Arrow, _) if first.len() > 1 => {
                let start = self.shaft_start(shape);
                format!("{} / {} {}", names(first), names(start.as_slice()), names(second))
            }
            (Form::Clone, _) => format!("{} / {}", names(first), names(second)),
            _ => names(self.cells()),
        };
        let words = [self.kind.key(), &values.join(","), &cells];
        words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

fn parse_values(numbers: Numbers, words: &[&str], size: usize) -> Result<Vec<u32>, Problem> {
    let mut values = Vec::new();
    for &word in words {
        let number = word.parse().map_err(|_| Problem::NotANumber(word.to_owned()));
        match (numbers, word) {
            (Numbers::Numeral, "X" | "x") => values.push(10),
            (Numbers::Numeral, "V" | "v") => values.push(5),
            // Where every value is one digit, people write `137` for 1, 3 and 7.
            (Numbers::UpToFour | Numbers::Set, _) if size <= 9 => {
                number?;
                values.extend(word.chars().filter_map(|digit| digit.to_digit(10)));
            }
            _ => values.push(number?),
        }
    }
    Ok(values)
}

/// The groups of cells that [`Marking::new`] takes, from the ways in which people write them.
fn parse_groups(form: Form, words: &[&str], shape: &Shape) -> Result<Vec<Vec<Cell>>, Problem> {
    if let Some(cells) = seen_from_margin(form, words, shape) {
        return Ok(vec![cells]);
    }
    let cell = |&word: &&str| {
        Place::parse(word).ok_or_else(|| Problem::NotACell(word.to_owned()))?.cell(word, shape)
    };
    let groups = words.split(|&word| word == "/").map(|group| group.iter().map(cell).collect());
    let mut groups: Vec<Vec<Cell>> = groups.collect::<Result<_, _>>()?;
    match (form, groups.as_mut_slice()) {
        (Form::Arrow | Form::Clone, [cells]) if !cells.is_empty() => {
            let second = cells.split_off(if form == Form::Arrow { 1 } else { cells.len() / 2 });
            groups.push(second);
        }
        // A shaft may start in its circle, as it does in f-puzzles.
        (Form::Arrow, [circle, shaft]) if shaft.first().is_some_and(|it| circle.contains(it)) => {
            shaft.remove(0);
        }
        _ => {}
    }
    Ok(groups)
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
    let listed: Option<Vec<Cell>> =
        rest.iter().map(|word| Place::parse(word)?.cell(word, shape).ok()).collect();
    match (form, rest) {
        (Form::RowOrColumn, []) => {
            Some(Margin::facing_line(grid, row, column, shape)?.cells(shape))
        }
        (Form::Diagonal, [direction]) if listed.is_none() => {
            diagonals.find(|(name, _)| name.eq_ignore_ascii_case(direction)).map(|(_, cells)| cells)
        }
        (Form::Diagonal, _) => listed.filter(|listed| diagonals.any(|(_, cells)| cells == *listed)),
        _ => None,
    }
}

/// A name such as `r1c2` or `g2r0c4` as it was written, counting from 1.
struct Place {
    grid: usize,
    row: usize,
    column: usize,
}

impl Place {
    fn parse(word: &str) -> Option<Self> {
        let (grid, rest) = word.split_once(['r', 'R'])?;
        let (row, column) = rest.split_once(['c', 'C'])?;
        let number = |digits: &str| digits.parse::<u32>().ok().map(|number| number as usize);
        let grid = if grid.is_empty() { 1 } else { number(grid.strip_prefix(['g', 'G'])?)? };
        Some(Self { grid, row: number(row)?, column: number(column)? })
    }

    /// The cell at this place, which was written as `word`.
    fn cell(&self, word: &str, shape: &Shape) -> Result<Cell, Problem> {
        let (&Self { grid, row, column }, size) = (self, shape.size());
        if !(1..=shape.grids()).contains(&grid) {
            Err(Problem::NoSuchGrid { cell: word.to_owned(), grid })
        } else if !(1..=size).contains(&row) || !(1..=size).contains(&column) {
            Err(Problem::OutsideGrid { cell: word.to_owned(), size })
        } else {
            Ok(shape.cell_at(Position { grid: grid - 1, row: row - 1, column: column - 1 }))
        }
    }
}
