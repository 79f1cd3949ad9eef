//! Writes and reads `puzzle.json`. Reading verifies every grid against the rules.
//!
//! The puzzle has the fields of the `json` layout, so the other tools can read it too. This reader
//! is not theirs: it guesses nothing, and rejects any field that it does not know.

use std::io::{self, BufRead, Write};

use serde::{Deserialize, Serialize};
use sudoku_puzzle::{
    Board, Canvas, Cell, Clue, Marking, Position, Puzzle, Regions, Shape, ShapeError, Solution,
    Value,
};

use crate::{Certificate, Claim, Error};

/// The version of the folder's format, which includes the exact clauses of [`crate::Formula`].
const CERTIFICATE_VERSION: u64 = 1;

/// Face values by grid, row and column, with 0 for an empty cell. A hole has none, and nor has an empty
/// cell where 0 is a value. Groups of helper cells follow as further grids, unless all are empty.
type Grids = Vec<Vec<Vec<Option<i64>>>>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    /// The version of the `json` layout.
    version: u32,
    certificate: u64,
    verdict: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    minimal: bool,
    size: usize,
    #[serde(rename = "box")]
    box_shape: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    shape: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    values: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    overlap: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    helpers: Option<String>,
    rules: String,
    /// Each cell's region from 1, or 0 for none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    regions: Option<Vec<Vec<u16>>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    markings: Vec<String>,
    /// Whether `grids` ends with the groups of helper cells.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    helper_clues: bool,
    grids: Grids,
    solutions: Vec<Grids>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    witnesses: Vec<Witness>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Witness {
    clue: String,
    grids: Grids,
}

impl Certificate {
    /// Writes `puzzle.json`.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        let (verdict, solutions, witnesses) = match &self.claim {
            Claim::None => ("none", vec![], &[][..]),
            Claim::Unique(only) => ("unique", vec![only], &[][..]),
            Claim::Minimal(only, witnesses) => ("unique", vec![only], &witnesses[..]),
            Claim::Multiple(first, second) => ("multiple", vec![first, second], &[][..]),
        };
        let board = self.puzzle.board();
        let shape = board.shape();
        let witness = |(clue, witness): (Clue, &Solution)| Witness {
            clue: board.cell_name(clue.cell),
            grids: grids(witness.as_puzzle()),
        };
        let from_one = |row: &[u16]| {
            row.iter().map(|&label| if label == Regions::NONE { 0 } else { label + 1 }).collect()
        };
        let settings = shape.canvas().settings();
        let setting = |key| settings.iter().find(|it| it.0 == key).map(|it| it.1.clone());
        let document = Document {
            version: board.format_version(),
            certificate: CERTIFICATE_VERSION,
            verdict: verdict.to_owned(),
            minimal: matches!(self.claim, Claim::Minimal(..)),
            size: shape.size(),
            box_shape: shape.box_shape().to_string(),
            shape: setting("shape"),
            values: setting("values"),
            overlap: setting("overlap"),
            helpers: setting("helpers"),
            rules: shape.rules().to_string(),
            regions: shape
                .regions()
                .map(|it| it.labels().chunks(shape.columns()).map(from_one).collect()),
            markings: board.markings().iter().map(|marking| marking.spell(shape)).collect(),
            helper_clues: has_helper_values(&self.puzzle),
            grids: grids(&self.puzzle),
            solutions: solutions.into_iter().map(|it| grids(it.as_puzzle())).collect(),
            witnesses: self.puzzle.clues().zip(witnesses).map(witness).collect(),
        };
        serde_json::to_writer(&mut out, &document)?;
        out.write_all(b"\n")?;
        out.flush()
    }

    /// Reads `puzzle.json`, and verifies its solutions and witnesses. What is then left to show is
    /// that [`Certificate::formula`] has no model.
    pub fn read(mut input: impl BufRead) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versions {
            certificate: u64,
            version: u64,
        }
        let mut text = Vec::new();
        input.read_to_end(&mut text).map_err(Error::rejected)?;
        let Versions { certificate, version } =
            serde_json::from_slice(&text).map_err(Error::rejected)?;
        if certificate != CERTIFICATE_VERSION || !(1..=3).contains(&version) {
            return Err(Error::rejected(format_args!(
                "certificate version {certificate} with puzzle version {version} is not known; \
                 a newer sudoku-verify may read it"
            )));
        }
        let document: Document = serde_json::from_slice(&text).map_err(Error::rejected)?;
        let puzzle = document.puzzle()?;
        Ok(Self { claim: document.claim(&puzzle).map_err(|error| error.on(&puzzle))?, puzzle })
    }
}

impl Document {
    fn puzzle(&self) -> Result<Puzzle, Error> {
        let shape = self.shape().map_err(Error::rejected)?;
        if shape.size() != self.size {
            return Err(Error::rejected("the size is not that of the box"));
        }
        let cells = cells(&self.grids, &shape).map_err(|error| error.at("the puzzle"))?;
        let parse = |text: &String| {
            Marking::parse(text, &shape)
                .map_err(|error| Error::rejected(error).at(format_args!("{text:?}")))
        };
        let markings = self.markings.iter().map(parse).collect::<Result<_, _>>()?;
        Ok(Puzzle::new(Board::new(shape).with_markings(markings), cells))
    }

    fn shape(&self) -> Result<Shape, ShapeError> {
        let mut canvas = Canvas::default();
        let texts = [&self.shape, &self.values, &self.overlap, &self.helpers];
        for (key, text) in Canvas::KEYS.into_iter().zip(texts) {
            text.iter().try_for_each(|text| canvas.set(key, text))?;
        }
        let helpers = if self.helper_clues { canvas.helpers.len() } else { 0 };
        let shape = Shape::on_canvas(canvas, Some(self.box_shape.parse()?))?;
        let shape = shape
            .with_rules(self.rules.parse()?)
            .with_grids(self.grids.len().saturating_sub(helpers))?;
        let Some(rows) = &self.regions else { return Ok(shape) };
        let labels: Vec<_> = rows.iter().flatten().map(|&it| (it != 0).then_some(it)).collect();
        shape.with_regions(Regions::on_canvas(&labels)?)
    }

    fn claim(&self, puzzle: &Puzzle) -> Result<Claim, Error> {
        if !self.minimal && !self.witnesses.is_empty() {
            return Err(Error::rejected("there are witnesses, but no claim of minimality"));
        }
        let solution = |grids| solved(puzzle, grids).map_err(|error| error.at("a solution"));
        match (self.verdict.as_str(), &self.solutions[..], self.minimal) {
            ("none", [], false) => Ok(Claim::None),
            ("unique", [only], false) => Ok(Claim::Unique(solution(only)?)),
            ("unique", [only], true) => {
                Ok(Claim::Minimal(solution(only)?, self.witnesses(puzzle)?))
            }
            ("multiple", [first, second], false) if first == second => {
                Err(Error::rejected("the two solutions are the same"))
            }
            ("multiple", [first, second], false) => {
                Ok(Claim::Multiple(solution(first)?, solution(second)?))
            }
            (verdict, solutions, _) => Err(Error::rejected(format_args!(
                "the verdict {verdict:?} does not go with {} solutions{}",
                solutions.len(),
                if self.minimal { " and minimality" } else { "" }
            ))),
        }
    }

    fn witnesses(&self, puzzle: &Puzzle) -> Result<Vec<Solution>, Error> {
        if self.witnesses.len() > puzzle.clues().count() {
            return Err(Error::rejected("there are more witnesses than clues"));
        }
        let verified = |(index, clue): (usize, Clue)| {
            let name = puzzle.board().cell_name(clue.cell);
            let witness = self.witnesses.get(index).filter(|witness| witness.clue == name);
            let witness = witness.ok_or_else(|| Error::rejected("it is missing"));
            let grid = witness.and_then(|witness| solved(&puzzle.without(&[clue]), &witness.grids));
            grid.and_then(|grid| match grid.value(clue.cell) == clue.value {
                true => Err(Error::rejected("it agrees with that clue")),
                false => Ok(grid),
            })
            .map_err(|error| error.at(format_args!("the witness for {name}")))
        };
        puzzle.clues().enumerate().map(verified).collect()
    }
}

fn solved(puzzle: &Puzzle, grids: &Grids) -> Result<Solution, Error> {
    Solution::verify(puzzle, cells(grids, puzzle.board().shape())?).map_err(Error::rejected)
}

/// The rows of each grid and then of each group of helper cells, with the cell at each place.
fn places(shape: &Shape) -> Vec<Vec<Vec<Option<Cell>>>> {
    let helpers = shape.helper_groups().iter().map(|group| {
        let columns = group.columns.unwrap_or(shape.columns());
        (group.cells.div_ceil(columns), columns)
    });
    let sides = std::iter::repeat_n((shape.rows(), shape.columns()), shape.grids()).chain(helpers);
    let rows = |(grid, (rows, columns))| {
        let row = |row| {
            (0..columns).map(|column| shape.cell_on(Position { grid, row, column })).collect()
        };
        (0..rows).map(row).collect()
    };
    sides.enumerate().map(rows).collect()
}

fn cells(grids: &Grids, shape: &Shape) -> Result<Vec<Option<Value>>, Error> {
    let (count, rows, columns) = (shape.grids(), shape.rows(), shape.columns());
    let misfit = || {
        let (lowest, highest) = (empty(shape).unwrap_or(0), shape.highest());
        Error::rejected(format_args!(
            "expected {count} x {rows} rows of {columns} numbers from {lowest} to {highest}"
        ))
    };
    // A short file must not make this lay out a huge grid.
    if grids.iter().flatten().flatten().count() < count * rows * columns {
        return Err(misfit());
    }
    let places = places(shape);
    let is_alike =
        |(a, b): (&Vec<Vec<_>>, &Vec<Vec<_>>)| a.iter().map(Vec::len).eq(b.iter().map(Vec::len));
    if ![count, places.len()].contains(&grids.len()) || !grids.iter().zip(&places).all(is_alike) {
        return Err(misfit());
    }
    let mut cells = vec![None; shape.cell_count()];
    for (&number, place) in grids.iter().flatten().flatten().zip(places.iter().flatten().flatten())
    {
        match (place, number.and_then(|face| shape.value_of(face))) {
            (Some(cell), value) if value.is_some() || number == empty(shape) => {
                cells[cell.index()] = value
            }
            (None, _) if number.is_none() => {}
            _ => return Err(misfit()),
        }
    }
    Ok(cells)
}

fn grids(puzzle: &Puzzle) -> Grids {
    let shape = puzzle.board().shape();
    let number = |place: Option<Cell>| puzzle.get(place?).map(|it| shape.face(it)).or(empty(shape));
    let row = |row: Vec<_>| row.into_iter().map(number).collect();
    let grids = places(shape).into_iter().take(if has_helper_values(puzzle) {
        usize::MAX
    } else {
        shape.grids()
    });
    grids.map(|rows| rows.into_iter().map(row).collect()).collect()
}

fn has_helper_values(puzzle: &Puzzle) -> bool {
    puzzle.cells()[puzzle.board().shape().grid_cell_count()..].iter().any(Option::is_some)
}

/// What stands for an empty cell: 0, unless that is a value.
fn empty(shape: &Shape) -> Option<i64> {
    (shape.lowest() > 0).then_some(0)
}
