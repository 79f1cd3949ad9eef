//! Gives a raw puzzle its meaning: the alphabet, the shape, and so the puzzle.

use sudoku_puzzle::{Board, BoxShape, Marking, Puzzle, Shape, Value};

use super::{
    notes::Notes,
    raw_puzzle::{Body, RawPuzzle, Spelling, no_cell},
    text::samurai,
};
use crate::{Style, Symbols, alphabet, error::Refusal, settings::Settings, token::Token};

/// A puzzle as it was found in the input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// Its layout and alphabet.
    pub style: Style,
    /// The line on which its cells start, from 1.
    pub line: usize,
    /// The title above it, or the name after it on its line.
    pub title: Option<String>,
    /// Who made it.
    pub author: Option<String>,
    /// Its rules as its author words them. The tools cannot obey these.
    pub prose: Option<String>,
    /// The full grid that stands beside it as its solution. Nothing has checked that it is one.
    pub solution: Option<Puzzle>,
    /// Whether it has drawings that state no rule, so that some rule may be in the prose alone.
    pub has_drawings: bool,
    /// Whether it came as an f-puzzles object or link. Its `style` is then a plain grid.
    pub is_fpuzzles: bool,
    pub(super) is_box_guessed: bool,
}

impl Entry {
    /// If the clues clash only under a box that was guessed, a sentence with the `--box` that fits.
    pub fn box_hint(&self) -> Option<String> {
        let shape = self.puzzle.board().shape();
        if !self.is_box_guessed || !shape.has_boxes() {
            return None;
        }
        self.puzzle.clash()?;
        let fits = |&other: &BoxShape| {
            let other = Shape::new(other).with_rules(shape.rules()).with_grids(shape.grids());
            let clues_on = |shape| Puzzle::new(Board::new(shape), self.puzzle.cells().to_vec());
            other.is_ok_and(|other| other.has_boxes() && clues_on(other).clash().is_none())
        };
        let flags: Vec<String> = BoxShape::all_of_size(shape.size())
            .filter(fits)
            .map(|b| format!("--box {b}"))
            .collect();
        let (guess, flags) = (shape.box_shape(), flags.join(" or "));
        (!flags.is_empty())
            .then(|| format!("the box {guess} was a guess, and the clues fit with {flags}"))
    }
}

/// Turns raw puzzles into entries. Puzzles of one shape in a row share their board.
#[derive(Default)]
pub(super) struct Builder {
    board: Option<Board>,
}

impl Builder {
    pub(super) fn build(&mut self, raw: RawPuzzle, flags: &Settings) -> Result<Entry, Refusal> {
        let RawPuzzle { line, grids, body, notes } = raw;
        let Notes { settings, markings, title, author, prose, has_drawings, refusal, .. } = notes;
        let (body, settings) = (body?, flags.or(&settings));
        refusal.map_or(Ok(()), Err)?;
        let here = |cause| Refusal::new(line, cause);
        let given_box = match settings.box_shape {
            None if samurai::fills(&body) => return Err(Refusal::new(line, samurai::REFUSAL)),
            None if settings.regions.is_some() => body.shown_box.clone().unwrap_or_default(),
            None => body.shown_box.clone().map_err(here)?,
            given => given,
        };
        let shape = shape(body.size, grids, given_box, &settings).map_err(here)?;
        let symbols = symbols(&body, settings.symbols).map_err(here)?;
        let marking = |(line, text): &(usize, String)| {
            Marking::parse(text, &shape).map_err(|error| Refusal::new(*line, error))
        };
        let markings: Vec<Marking> = markings.iter().map(marking).collect::<Result<_, _>>()?;
        let board = self.board(shape);
        let board = if markings.is_empty() { board } else { board.with_markings(markings) };
        let alphabet =
            if body.spelling == Spelling::Numbers { &Symbols::NUMBERS } else { &symbols };
        let cells = values(&body, alphabet, line)?;
        let solution = notes.solution.filter(|it| it.len() == cells.len()).and_then(|tokens| {
            tokens.into_iter().map(|token| alphabet.value(token, body.size).map(Some)).collect()
        });
        Ok(Entry {
            solution: solution.map(|cells| Puzzle::new(board.clone(), cells)),
            puzzle: Puzzle::new(board, cells),
            style: Style::new(body.format).with_symbols(symbols),
            line,
            title,
            author,
            prose,
            has_drawings,
            is_fpuzzles: notes.is_fpuzzles,
            is_box_guessed: given_box.is_none(),
        })
    }

    fn board(&mut self, shape: Shape) -> Board {
        self.board.take_if(|board| *board.shape() != shape);
        self.board.get_or_insert_with(|| Board::new(shape)).clone()
    }
}

/// The shape of `grids` grids of `size`, with the squarest box unless one is given.
pub(super) fn shape(
    size: usize,
    grids: usize,
    given_box: Option<BoxShape>,
    settings: &Settings,
) -> Result<Shape, String> {
    if let Some(given) = given_box.filter(|given| given.size() != size) {
        return Err(format!("this grid has size {size}, the box {given} makes {}", given.size()));
    }
    let shape = given_box
        .map_or_else(|| BoxShape::squarest(size), Ok)
        .and_then(|box_shape| Shape::new(box_shape).with_grids(grids))
        .map(|shape| shape.with_rules(settings.rules.unwrap_or_default()));
    let shape = match settings.regions.clone() {
        Some(regions) => shape.and_then(|shape| shape.with_regions(regions)),
        None => shape,
    };
    shape.map_err(|error| error.to_string())
}

fn symbols(body: &Body, given: Option<Symbols>) -> Result<Symbols, String> {
    match (given, body.spelling) {
        (Some(symbols), _) if symbols.covers(body.size) => Ok(symbols),
        (Some(symbols), _) => {
            Err(format!("the alphabet {symbols} is too short for a grid of size {}", body.size))
        }
        (None, Spelling::Numbers) => Ok(Symbols::NUMBERS),
        (None, spelling) => {
            alphabet::guess(&body.cells, body.size, spelling == Spelling::OneCharacter)
        }
    }
}

fn values(body: &Body, symbols: &Symbols, line: usize) -> Result<Vec<Option<Value>>, Refusal> {
    let mut values = Vec::with_capacity(body.cells.len());
    for (index, &token) in body.cells.iter().enumerate() {
        let value = symbols.value(token, body.size);
        if value.is_none() && !token.may_be_empty() {
            let line = body.lines.get(index / body.size).copied().unwrap_or(line);
            return Err(Refusal::new(line, no_value(token, index, body.size, symbols)));
        }
        values.push(value);
    }
    Ok(values)
}

fn no_value(token: Token, index: usize, size: usize, symbols: &Symbols) -> String {
    let (row, column) = (index / size % size + 1, index % size + 1);
    let [first, last] = [0, size - 1].map(|index| symbols.spell(Value::from_index(index)));
    let (found, way_out) = match token {
        Token::Sign(sign) => return no_cell(&sign.to_string()),
        Token::Number(number) => (number.to_string(), ""),
        _ => (String::from_iter(token.character()), "; --symbols gives another alphabet"),
    };
    format!("r{row}c{column} has {found}, but the values are {first} to {last}{way_out}")
}
