//! Gives a raw puzzle its meaning: the alphabet, the shape, and so the puzzle.

use sudoku_puzzle::{Board, BoxShape, Canvas, Cell, Marking, Puzzle, Rule, Shape, Value};

use super::{
    notes::Notes,
    raw_puzzle::{Body, RawPuzzle, Spelling, no_cell},
};
use crate::{
    Style, Symbols, alphabet,
    error::{Refusal, counted, quote},
    settings::Settings,
    token::Token,
};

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
        if !self.is_box_guessed || !shape.has_boxes() || !shape.is_square() {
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
            None if settings.has_canvas() => None,
            None if settings.regions.is_some() => body.shown_box.clone().unwrap_or_default(),
            None => body.shown_box.clone().map_err(here)?,
            given => given,
        };
        let shape = shape(body.size, grids, given_box, &settings).map_err(here)?;
        if (shape.area(), shape.size()) != (body.area, body.size) {
            return Err(here(format!(
                "this grid has {} cells; its canvas has {}",
                body.area,
                shape.area()
            )));
        }
        let symbols = symbols(&body, &shape, settings.symbols).map_err(here)?;
        let marking = |(line, text): &(usize, String)| {
            Marking::parse(text, &shape).map_err(|error| Refusal::new(*line, error))
        };
        let markings: Vec<Marking> = markings.iter().map(marking).collect::<Result<_, _>>()?;
        let board = self.board(shape.clone());
        let board = if markings.is_empty() { board } else { board.with_markings(markings) };
        let alphabet =
            if body.spelling == Spelling::Numbers { &Symbols::NUMBERS } else { &symbols };
        let mut cells = values(&body, &shape, alphabet, line)?;
        let solution = notes.solution.filter(|it| it.len() == cells.len()).and_then(|tokens| {
            let values = tokens.into_iter().map(|token| value(token, &shape, alphabet).map(Some));
            values.chain((cells.len()..shape.cell_count()).map(|_| Some(None))).collect()
        });
        cells.resize(shape.cell_count(), None);
        for (line, text) in &notes.helpers {
            fill_helpers(text, &shape, &mut cells).map_err(|cause| Refusal::new(*line, cause))?;
        }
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
    if let Some(given) = given_box.filter(|given| given.size() != size && !settings.has_canvas()) {
        return Err(format!("this grid has size {size}, the box {given} makes {}", given.size()));
    }
    let canvas = settings.canvas.clone();
    let shape = match given_box.map_or_else(|| BoxShape::squarest(size), Ok) {
        _ if canvas.shape.is_some() => Shape::on_canvas(canvas, given_box),
        boxes if canvas == Canvas::default() => boxes.map(Shape::new),
        boxes => boxes.and_then(|boxes| Shape::on_canvas(canvas, Some(boxes))),
    };
    let shape = shape
        .and_then(|shape| shape.with_grids(grids))
        .map(|shape| shape.with_rules(settings.rules.unwrap_or_default()));
    let shape = match settings.regions.clone() {
        Some(regions) => shape.and_then(|shape| shape.with_regions(regions)),
        None => shape,
    };
    shape.map_err(|error| error.to_string())
}

fn symbols(body: &Body, shape: &Shape, given: Option<Symbols>) -> Result<Symbols, String> {
    match (given, body.spelling) {
        (Some(symbols), _) if symbols.covers(body.size) => Ok(symbols),
        (Some(symbols), _) => {
            Err(format!("the alphabet {symbols} is too short for a grid of size {}", body.size))
        }
        (None, Spelling::Numbers) => Ok(Symbols::NUMBERS),
        (None, _) if shape.lowest() != 1 => {
            let is_letter = |cell: &Token| matches!(cell, Token::Letter(_)) && !cell.may_be_empty();
            Ok(if shape.lowest() == 0 && body.cells.iter().any(is_letter) {
                Symbols::hex(false)
            } else {
                Symbols::NUMBERS
            })
        }
        (None, spelling) => {
            alphabet::guess(&body.cells, body.size, spelling == Spelling::OneCharacter)
        }
    }
}

/// The value that `token` stands for. Plain numbers are face values.
#[inline]
fn value(token: Token, shape: &Shape, symbols: &Symbols) -> Option<Value> {
    match token {
        Token::Number(face) if shape.lowest() != 1 && symbols.is_numeric() => {
            shape.value_of(face.into())
        }
        _ => symbols.value(token, shape.size()),
    }
}

fn values(
    body: &Body,
    shape: &Shape,
    symbols: &Symbols,
    line: usize,
) -> Result<Vec<Option<Value>>, Refusal> {
    let mut values = Vec::with_capacity(shape.cell_count());
    for (index, &token) in body.cells.iter().enumerate() {
        let value = value(token, shape, symbols);
        if value.is_none() && !token.may_be_empty() {
            let own_line = body.lines.get(index / body.size).filter(|_| shape.is_square());
            return Err(Refusal::new(
                *own_line.unwrap_or(&line),
                no_value(token, index, shape, symbols),
            ));
        }
        values.push(value);
    }
    let zeros = || body.cells.iter().filter(|&&cell| cell == Token::Number(0)).count();
    let most = shape.grids() * shape.corners().len() * shape.sides().0;
    if shape.lowest() == 0
        && !values.contains(&None)
        && !shape.rules().contains(Rule::Raw)
        && zeros() > most
    {
        return Err(Refusal::new(
            line,
            "0 is a value here, but fills too many cells; mark empty cells with dots",
        ));
    }
    Ok(values)
}

fn no_value(token: Token, index: usize, shape: &Shape, symbols: &Symbols) -> String {
    let place = shape.position(Cell::from_index(index));
    let spell = |value| {
        if shape.lowest() != 1 && symbols.is_numeric() {
            shape.face(value).to_string()
        } else {
            symbols.spell(value)
        }
    };
    let [first, last] = [0, shape.size() - 1].map(|index| spell(Value::from_index(index)));
    let (found, way_out) = match token {
        Token::Sign(sign) => return no_cell(&sign.to_string()),
        Token::Number(number) => (number.to_string(), ""),
        _ => (String::from_iter(token.character()), "; --symbols gives another alphabet"),
    };
    format!("{place} has {found}, but the values are {first} to {last}{way_out}")
}

/// Puts the values of a `text` such as `VA 3 . 5` in those helper cells.
fn fill_helpers(text: &str, shape: &Shape, cells: &mut [Option<Value>]) -> Result<(), String> {
    let mut words = text.split_whitespace().filter(|&word| word != "/");
    let name = words.next().unwrap_or_default();
    let group = shape
        .helper_group(name)
        .ok_or_else(|| format!("no helpers= declares the group {}", quote(name)))?;
    if words.clone().count() != group.len() {
        return Err(format!(
            "the group {name} needs a value or a dot for each of its {}",
            counted(group.len(), "cell")
        ));
    }
    for (cell, word) in group.into_iter().zip(words).filter(|&(_, word)| word != ".") {
        let value = word.parse().ok().and_then(|face| shape.value_of(face));
        cells[cell.index()] = Some(value.ok_or_else(|| no_cell(word))?);
    }
    Ok(())
}
