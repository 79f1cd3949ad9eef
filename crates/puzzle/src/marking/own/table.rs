//! A table of the rows of values that some cells may hold: `1,2 2,4 3,6`. If there are more cells
//! than a row has values, the table binds every run of that many along them.

use super::{Body, body};
use crate::{
    Cell, Shape,
    constraint::Lowering,
    marking::{
        Drawn, Form, Look, Marking, MarkingError, MarkingKind, Numbers, Setting,
        definition::Definition, error::Problem, places::names, text::listed,
    },
};

/// The most combinations of values that a caller's function is asked about.
const MAX_COMBINATIONS: usize = 1 << 20;

pub(in crate::marking) static TABLE: Definition = Definition {
    key: "table",
    name: "Table",
    rule: "the values are a row of the table",
    words: Some(|drawn, shape| {
        let (table, cells) = (body!(drawn, Table), names(drawn.cells(), shape));
        let rows = if table.rows.len() > 100 { "the rows of its table" } else { &table.spell() };
        match table.width == drawn.cells().len() {
            true => format!("{cells} hold one of {rows}"),
            false => format!("any {} in a row of {cells} hold one of {rows}", table.width),
        }
    }),
    form: Form::Sequence,
    numbers: Numbers::Rows,
    look: Look::Unseen,
    holds: |drawn, grid| {
        let values: Vec<u32> = drawn.cells().iter().map(|&it| grid.value(it) as u32).collect();
        let table = body!(drawn, Table);
        values.windows(table.width).all(|run| table.has(run))
    },
    lower,
    ..Definition::USUAL
};

/// Rows of values. Not a stable interface.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Table {
    /// The number of values in each row.
    pub width: usize,
    /// The rows, ascending.
    pub rows: Vec<Vec<u32>>,
}

impl Table {
    /// The table that `text` lists, for so many `cells`.
    pub(in crate::marking) fn parse(
        text: &str,
        cells: usize,
        shape: &Shape,
    ) -> Result<Self, Problem> {
        let row = |word: &str| word.split(',').map(|it| super::value(it, shape)).collect();
        let mut rows: Vec<Vec<u32>> = text.split_whitespace().map(row).collect::<Result<_, _>>()?;
        rows.sort_unstable();
        rows.dedup();
        let width = rows.first().map_or(cells, Vec::len);
        if width > cells || rows.iter().any(|row| row.len() != width) {
            return Err(Problem::Needs("rows of one length, such as 1,2 3,4, and as many cells"));
        }
        Ok(Self { width, rows })
    }

    /// Whether `row` is among its rows.
    pub fn has(&self, row: &[u32]) -> bool {
        self.rows.binary_search_by(|it| it[..].cmp(row)).is_ok()
    }

    pub(super) fn spell(&self) -> String {
        self.rows.iter().map(|row| listed(row)).collect::<Vec<_>>().join(" ")
    }
}

/// The state is the first of the rows that begin as the cells do, and how many others there are.
fn lower(drawn: &Drawn, _: &Setting, to: &mut Lowering) {
    for run in drawn.cells().windows(body!(drawn, Table).width) {
        let table = body!(drawn, Table).clone();
        if let [first, second] = *run {
            to.relate([[first, second]], move |a, b| table.has(&[a as u32, b as u32]));
            continue;
        }
        let step = move |index: usize, [first, count]: [i64; 2], value: i64| {
            let rows = &table.rows[first as usize..];
            let rows = if index == 0 { rows } else { &rows[..count as usize] };
            let below = |bound| rows.partition_point(|row| i64::from(row[index]) < bound) as i64;
            let (skipped, end) = (below(value), below(value + 1));
            (skipped < end).then_some([first + skipped, end - skipped])
        };
        to.automaton(run, step, |_| true);
    }
}

impl Marking {
    /// The rule that the values of a few `cells` are ones that `allows` is true of. It is asked at
    /// once about every combination, so the marking can be stored like any other; it is refused if
    /// there are over 2²⁰.
    ///
    /// ```
    /// use sudoku_puzzle::{Cell, Marking, Shape};
    ///
    /// let shape = Shape::new("2x2".parse()?);
    /// let cells = [0, 1].map(Cell::from_index);
    /// let marking = Marking::table(&shape, &cells, |it| it[0] * it[0] == it[1])?;
    /// assert_eq!(marking.spell(&shape), "table 1,1 2,4 r1c1 r1c2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn table(
        shape: &Shape,
        cells: &[Cell],
        allows: impl Fn(&[u32]) -> bool,
    ) -> Result<Self, MarkingError> {
        let (size, width) = (shape.size(), cells.len());
        let count = size.checked_pow(width as u32).filter(|&count| count <= MAX_COMBINATIONS);
        let too_many = Problem::Limit { what: "combinations of values", limit: MAX_COMBINATIONS };
        let drawn = count.ok_or(too_many).map(|count| {
            let digit = |index: usize, place| (index / size.pow(place) % size) as u32;
            let row = |index| -> Vec<u32> {
                (0..width as u32).rev().map(|it| shape.lowest() as u32 + digit(index, it)).collect()
            };
            let rows = (0..count).map(row).filter(|row| allows(row)).collect();
            Drawn::new(Vec::new(), &[cells], Body::Table(Table { width, rows }.into()))
        });
        Self::checked(shape, MarkingKind(&TABLE), drawn)
    }
}
