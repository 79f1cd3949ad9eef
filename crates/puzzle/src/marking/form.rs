//! The forms that markings take: which cells and numbers each must have.

use std::collections::HashSet;

use super::{Margin, drawn::Drawn, error::Problem, own::Body, places::whole_grid};
use crate::{Cell, Shape};

/// The most digits in the circle of an arrow. No shaft could add up to more.
const MAX_DIGITS: usize = 9;

/// Which cells a marking has, and so what its entry in f-puzzles looks like. Not a stable interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Cells that each obey the rule alone. In f-puzzles each is an entry with a `cell`.
    Cell,
    /// One cell. In f-puzzles the values are a field of that cell in `grid`.
    InCell,
    /// A set of `cells`.
    Cells,
    /// A set of `cells`, each in a region of N cells.
    CellsInRegions,
    /// Two `cells`.
    Pair,
    /// Four `cells`.
    Quad,
    /// One of the `lines` of an entry. It may come back to a cell.
    Line,
    /// The same, with every cell in a region.
    LineInRegions,
    /// The `cells` of a circle, and one of its `lines` less the first cell.
    Arrow,
    /// `cells` and as many `cloneCells`.
    Clone,
    /// A whole row or column, seen from a `cell` of the margin.
    RowOrColumn,
    /// A whole diagonal of `cells`, seen from a `cell` of the margin in a `direction`.
    Diagonal,
    /// Cells, which may repeat. This form and those below have no entry in f-puzzles.
    List,
    /// Lists of such cells.
    Lists,
    /// The same in an order that matters, so that a range of them is a line.
    Sequence,
    /// Lists of those.
    Sequences,
    /// A set of cells, which by default is the whole grid.
    Area,
    /// The whole grid, whose cells are not listed.
    WholeGrid,
    /// The cells of a formula.
    Formula,
    /// The cells of other markings.
    Parts,
}

/// Which numbers are written on a marking. Not a stable interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    /// None.
    None,
    /// A `value`, or none for the default.
    Optional,
    /// A `value`.
    Required,
    /// The `value` X or V, which is kept as 10 or 5.
    Numeral,
    /// Up to four `values` of cells, which may repeat.
    UpToFour,
    /// A set of values of cells.
    Set,
    /// Values of cells, which may repeat.
    Values,
    /// Digits in twos: a count, and then a value.
    Counts,
    /// A regular expression.
    Pattern,
    /// The rows of a table.
    Rows,
    /// The states and moves of an automaton.
    Moves,
}

/// Checks a new `marking` against its form, and sorts what has no order.
pub(super) fn normalise(
    marking: &mut Drawn,
    form: Form,
    numbers: Numbers,
    shape: &Shape,
) -> Result<(), Problem> {
    let lists = marking.lists().len();
    match form {
        Form::Arrow | Form::Clone => {
            require(lists == 2, "two lists of cells, with a / between them")?;
        }
        Form::Lists | Form::Sequences => {}
        _ => require(lists == 1, "one list of cells, without a /")?,
    }
    let is_text = matches!(form, Form::Formula | Form::Parts)
        || matches!(numbers, Numbers::Pattern | Numbers::Rows | Numbers::Moves);
    require(
        !is_text || marking.body != Body::None,
        "more than numbers and cells; read it from text",
    )?;
    if let Some(&cell) = marking.cells.iter().find(|cell| cell.index() >= shape.cell_count()) {
        let grid = cell.index() / shape.area() + 1;
        let place = shape.position(Cell::from_index(cell.index() % shape.area()));
        return Err(Problem::NoSuchGrid { cell: format!("g{grid}{place}"), grid });
    }
    if matches!(form, Form::Area | Form::WholeGrid) && marking.cells.is_empty() {
        marking.cells = whole_grid(shape);
    }
    check_cells(marking, form, shape)?;
    if form == Form::Arrow {
        let circle = marking.groups().0.len();
        marking.cells[..circle].sort_unstable();
    }
    if matches!(numbers, Numbers::Set | Numbers::Values) {
        marking.values.sort_unstable();
    }
    if numbers == Numbers::Set {
        marking.values.dedup();
    }
    check_numbers(numbers, &marking.values, shape)
}

fn check_cells(marking: &Drawn, form: Form, shape: &Shape) -> Result<(), Problem> {
    let (cells, (first, second)) = (marking.cells(), marking.groups());
    let name = |&cell: &Cell| shape.cell_name(cell);
    let each_once = |cells: &[Cell]| {
        let mut seen = HashSet::new();
        let repeated = cells.iter().find(|&cell| !seen.insert(cell));
        repeated.map_or(Ok(()), |cell| Err(Problem::RepeatedCell(name(cell))))
    };
    let in_regions = || {
        let outside = cells.iter().find(|&&cell| shape.region_of(cell).is_none());
        outside.map_or(Ok(()), |cell| Err(Problem::NoRegion(name(cell))))
    };
    require(!cells.is_empty(), "at least one cell")?;
    match form {
        Form::Cell | Form::Cells | Form::Area => each_once(cells),
        Form::List | Form::Lists | Form::Sequence | Form::Sequences => Ok(()),
        Form::Formula | Form::Parts => Ok(()),
        Form::WholeGrid => require(cells == whole_grid(shape), "no cells, since it binds them all"),
        Form::CellsInRegions => {
            let is_small = |&&cell: &&Cell| shape.region_around(cell).len() < shape.size();
            each_once(cells).and_then(|()| in_regions())?;
            cells.iter().find(is_small).map_or(Ok(()), |cell| Err(Problem::SmallRegion(name(cell))))
        }
        Form::InCell => require(cells.len() == 1, "exactly one cell"),
        Form::Pair => require(cells.len() == 2, "exactly two cells").and(each_once(cells)),
        Form::Quad => require(cells.len() == 4, "exactly four cells").and(each_once(cells)),
        Form::Line => require(cells.len() > 1, "at least two cells"),
        Form::LineInRegions => require(cells.len() > 1, "at least two cells").and(in_regions()),
        Form::Arrow => {
            require((1..=MAX_DIGITS).contains(&first.len()), "a circle of one to nine cells")?;
            require(!second.is_empty(), "a shaft after its circle").and(each_once(first))
        }
        Form::Clone => require(first.len() == second.len(), "two lists of cells of one length"),
        Form::RowOrColumn => require(
            Margin::before_line(cells, shape).is_some(),
            "a cell of the margin such as r0c1, or a whole row or column in order",
        ),
        Form::Diagonal => require(
            Margin::before_diagonal(cells, shape).is_some(),
            "the cells of a whole diagonal, in order from the edge",
        ),
    }
}

fn check_numbers(numbers: Numbers, values: &[u32], shape: &Shape) -> Result<(), Problem> {
    let of_cells = || values.iter().try_for_each(|&value| check_value(value, shape));
    match numbers {
        Numbers::None if !values.is_empty() => Err(Problem::UnwantedValue),
        Numbers::None | Numbers::Pattern | Numbers::Rows | Numbers::Moves => Ok(()),
        Numbers::Optional => require(values.len() <= 1, "at most one value"),
        Numbers::Required => require(values.len() == 1, "one value, before its cells"),
        Numbers::Numeral => require(matches!(values, [5 | 10]), "the value X or V"),
        Numbers::UpToFour => {
            require((1..=4).contains(&values.len()), "one to four values").and(of_cells())
        }
        Numbers::Set => of_cells(),
        Numbers::Values => require(!values.is_empty(), "values before its cells").and(of_cells()),
        Numbers::Counts => {
            let are_pairs = !values.is_empty() && values.len().is_multiple_of(2);
            require(are_pairs && values.iter().all(|&it| it <= 9), "digits in twos, such as 2301")?;
            values.chunks(2).try_for_each(|pair| check_value(pair[1], shape))
        }
    }
}

pub(super) fn check_value(value: u32, shape: &Shape) -> Result<(), Problem> {
    let (lowest, highest) = (shape.lowest(), shape.highest());
    shape.value_of(value.into()).map(drop).ok_or(Problem::NoSuchValue { value, lowest, highest })
}

pub(super) fn require(is_met: bool, need: &'static str) -> Result<(), Problem> {
    if is_met { Ok(()) } else { Err(Problem::Needs(need)) }
}
