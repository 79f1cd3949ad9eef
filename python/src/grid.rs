//! A puzzle or a solution, from and to text and numbers.

use std::{
    cell::RefCell,
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use pyo3::prelude::*;
use sudoku_engine::{
    Puzzle, Solution,
    formats::{Format, ReadOptions, Reader, Sheet, Style, Symbols, Terminal, try_render},
    puzzle::{Board, BoxShape, Marking, Position, Shape, Value},
};

use crate::{call::Call, fault::Fault};

/// A text up to this long is read in less time than starting a thread takes.
const SHORT_TEXT: usize = 4096;

thread_local! {
    /// The latest classic board. Laying one out takes as long as solving a puzzle on it.
    static CLASSIC: RefCell<Option<Board>> = const { RefCell::new(None) };
}

#[pyclass(frozen, from_py_object, module = "sudoku_sat._native")]
#[derive(Clone)]
pub(crate) struct Grid {
    pub(crate) puzzle: Arc<Puzzle>,
    pub(crate) symbols: Symbols,
}

impl Grid {
    pub(crate) fn new(puzzle: Puzzle, symbols: Symbols) -> Self {
        Self { puzzle: puzzle.into(), symbols }
    }

    /// A `solution` of this puzzle, in its alphabet.
    pub(crate) fn solved(&self, solution: &Solution) -> Self {
        Self::new(solution.as_puzzle().clone(), self.symbols.clone())
    }
}

#[pymethods]
impl Grid {
    /// Every puzzle in `text`, and what the reader has remarked.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        text: &[u8],
        name: &str,
        call: &Call,
    ) -> PyResult<(Vec<Self>, Vec<String>)> {
        if call.is_plain()
            && let Some(numbers) = plain_line(text)
        {
            return Ok((vec![Self::classic(numbers, 9, 1)?], Vec::new()));
        }
        let options = call.keywords.read.clone();
        if text.len() <= SHORT_TEXT {
            return Ok(py.detach(|| read(text, name, options))?);
        }
        let (text, name) = (text.to_vec(), name.to_owned());
        call.untimed().run(py, move |_| read(&text, &name, options))
    }

    /// Classic `grids` with `size` rows each.
    #[staticmethod]
    fn classic(numbers: Vec<i64>, size: usize, grids: usize) -> Result<Self, Fault> {
        let shape = BoxShape::squarest(size).and_then(|it| Shape::new(it).with_grids(grids));
        let shape = shape.map_err(Fault::input)?;
        let board = CLASSIC.with_borrow_mut(|latest| {
            latest.take_if(|board| *board.shape() != shape);
            latest.get_or_insert_with(|| Board::new(shape)).clone()
        });
        Ok(Self::new(filled(&board, numbers.into_iter())?, Symbols::default()))
    }

    fn with_markings(&self, lines: Vec<String>) -> Result<Self, Fault> {
        let board = self.puzzle.board();
        let mut markings = board.markings().to_vec();
        for line in lines {
            markings.push(Marking::parse(&line, board.shape()).map_err(Fault::input)?);
        }
        let puzzle = Puzzle::new(board.with_markings(markings), self.puzzle.cells().to_vec());
        Ok(Self::new(puzzle, self.symbols.clone()))
    }

    /// The cells of `answer`, if they solve this puzzle.
    fn verify(&self, answer: &Self) -> Result<Self, Fault> {
        let solution = Solution::verify(&self.puzzle, answer.puzzle.cells().to_vec());
        Ok(self.solved(&solution.map_err(Fault::input)?))
    }

    /// The grid in a layout. Pictures tell the `clues` of a solution from the rest.
    fn write(&self, layout: &str, clues: Option<Self>) -> Result<String, Fault> {
        let format = layout.parse().ok().filter(|&format| format != Format::Pdf);
        let format = format.ok_or_else(|| {
            Fault::input(format!("{layout:?} is no layout of text, such as line, grid, csv, pretty, json, link or svg"))
        })?;
        let (sheet, mut text) = (Sheet::new(&self.puzzle), Vec::new());
        let sheet = match &clues {
            Some(clues) => sheet.with_clues(&clues.puzzle),
            None => sheet,
        };
        let style = Style::new(format).with_symbols(self.symbols.clone());
        try_render(&sheet, &style, &Terminal::default(), &mut text).map_err(Fault::input)?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    /// The rows of each grid. A hole is `None`, and so is an empty cell where 0 is a value.
    fn rows(&self) -> Vec<Vec<Vec<Option<i64>>>> {
        let shape = self.puzzle.board().shape();
        let empty = shape.value_of(0).is_none().then_some(0);
        let number = |grid, row, column| {
            let cell = shape.cell_on(Position { grid, row, column })?;
            self.puzzle.get(cell).map(|value| shape.face(value)).or(empty)
        };
        let row =
            |grid, row| (0..shape.columns()).map(|column| number(grid, row, column)).collect();
        (0..shape.grids()).map(|grid| (0..shape.rows()).map(|it| row(grid, it)).collect()).collect()
    }

    fn grids(&self) -> usize {
        self.puzzle.board().shape().grids()
    }

    fn has_board_of(&self, other: &Self) -> bool {
        self.puzzle.board() == other.puzzle.board()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.puzzle == other.puzzle
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.puzzle.cells().hash(&mut hasher);
        hasher.finish()
    }
}

/// The cells of a 9x9 on one line, as data sets have it. Setting up a reader would take longer than
/// solving it. Nine zeros might be values, so those are left to the reader.
fn plain_line(text: &[u8]) -> Option<Vec<i64>> {
    let line = text.trim_ascii_end();
    let empty = if line.iter().filter(|&&byte| byte == b'0').count() > 9 { b'0' } else { b'.' };
    let number = |&byte: &u8| match byte {
        b'1'..=b'9' => Some(i64::from(byte - b'0')),
        _ => (byte == empty).then_some(0),
    };
    (line.len() == 81).then(|| line.iter().map(number).collect())?
}

fn read(text: &[u8], name: &str, options: ReadOptions) -> Result<(Vec<Grid>, Vec<String>), Fault> {
    let (mut reader, mut grids) = (Reader::new(text, name, options), Vec::new());
    for entry in reader.by_ref() {
        let entry = entry.map_err(Fault::input)?;
        grids.push(Grid::new(entry.puzzle, entry.style.symbols().clone()));
    }
    Ok((grids, reader.take_remarks().iter().map(ToString::to_string).collect()))
}

/// The puzzle with these `numbers` on a square `board`, where 0 is an empty cell.
pub(crate) fn filled(
    board: &Board,
    numbers: impl ExactSizeIterator<Item = i64>,
) -> Result<Puzzle, Fault> {
    let size = board.size();
    if numbers.len() != board.cells().len() {
        let (given, cells) = (numbers.len(), board.cells().len());
        return Err(Fault::input(format!("there are {given} numbers for {cells} cells")));
    }
    let mut cells = Vec::with_capacity(numbers.len());
    for (number, cell) in numbers.zip(board.cells()) {
        if !(0..=size as i64).contains(&number) {
            let cell = board.cell_name(cell);
            return Err(Fault::input(format!(
                "{cell} has {number}; the values are 1 to {size}, and 0 is empty"
            )));
        }
        cells.push(Value::new(number as u16));
    }
    Ok(Puzzle::new(board.clone(), cells))
}
