//! The `c sudoku` comments of a CNF: all that it takes to decode its models.
//!
//! Decoding never runs presolve, so a file stays readable when presolve gets stronger.
//! `docs/encodings.md` describes the format.

mod fields;
mod mask;
mod parse;
mod write;

use sudoku_dimacs::{Model, Var};
use sudoku_puzzle::{Lists, Puzzle, Solution, Value};

use crate::{DecodeError, Hints, Linear, marker, positional::Positional, reading};
pub(crate) use write::{of_puzzle, write};

/// What the comments of a CNF say about its puzzle and its variables.
#[derive(Clone, Debug)]
pub struct Metadata {
    puzzle: Puzzle,
    variables: u32,
    meaning: Meaning,
    layout: String,
    title: Option<String>,
}

/// What the variables stand for.
#[derive(Clone, Debug)]
enum Meaning {
    Positional(Positional),
    /// Each cell is either fixed or has a variable for each of its open values.
    Compact {
        fixed: Vec<Option<Value>>,
        open: Lists<Value>,
    },
    Refuted,
}

impl Metadata {
    /// The metadata among `comments`, which come without their `c `, if there is any.
    pub fn from_comments(comments: &[String]) -> Result<Option<Self>, DecodeError> {
        fields::Fields::gather(comments)?.map(|fields| parse::metadata(&fields)).transpose()
    }

    /// The metadata that `model` itself carries, if it does. It has no layout and no title.
    ///
    /// A dense or decimal model carries it if its puzzle has markings, or anything else that could
    /// not be worked out from the grids.
    pub fn from_model(model: &Model) -> Result<Option<Self>, DecodeError> {
        let Some((text, last)) = marker::attachment(model)? else { return Ok(None) };
        let lines: Vec<String> = text.lines().map(str::to_owned).collect();
        let fields = fields::Fields::gather(&lines)?.ok_or(DecodeError::DamagedAttachment)?;
        let puzzle = parse::puzzle(&fields)?;
        let numberings =
            [Positional::dense, Positional::decimal].map(|it| it(puzzle.board().shape()));
        let known = if puzzle.board().shape().is_square() { 2 } else { 1 };
        let numbering = numberings.into_iter().take(known).find(|it| it.last() == last);
        let meaning = Meaning::Positional(numbering.ok_or(DecodeError::DamagedAttachment)?);
        let (variables, layout) = (model.variables(), String::new());
        Ok(Some(Self { puzzle, variables, meaning, layout, title: None }))
    }

    /// The puzzle that was encoded.
    pub fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    /// The numbering, unless it is compact or the puzzle was refuted.
    pub fn numbering(&self) -> Option<Positional> {
        match self.meaning {
            Meaning::Positional(numbering) => Some(numbering),
            _ => None,
        }
    }

    /// The layout, as it was given to [`crate::Formula::preamble`].
    pub fn layout(&self) -> &str {
        &self.layout
    }

    /// The puzzle's title, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The solution in `model`, verified against the puzzle's rules and clues.
    pub fn decode(&self, model: &Model) -> Result<Solution, DecodeError> {
        // The last variable always occurs in a clause, so no solver leaves it out.
        if model.variables() != self.variables {
            return Err(DecodeError::Length { model: model.variables(), formula: self.variables });
        }
        match &self.meaning {
            Meaning::Positional(numbering) => reading::positional(&self.puzzle, *numbering, model),
            Meaning::Compact { fixed, open } => {
                let mut lits = (1..).map(|number| Var::new(number).positive());
                reading::solution(&self.puzzle, |cell| {
                    let choices = open[cell.index()].iter().copied().zip(&mut lits);
                    let chosen = reading::chosen(self.puzzle.board(), cell, choices, model)?;
                    Ok(chosen.or(fixed[cell.index()]))
                })
            }
            Meaning::Refuted => Err(DecodeError::Refuted),
        }
    }

    /// The same, unless `hints` contradict what the comments say.
    pub fn decode_as(&self, model: &Model, hints: &Hints) -> Result<Solution, DecodeError> {
        let shape = self.puzzle.board().shape();
        let is_numbering = |linear: &Linear| {
            linear.numbering(shape.size(), shape.grids()).ok() == self.numbering()
        };
        let claims = [
            ("--box", hints.box_shape.is_none_or(|it| it == shape.box_shape())),
            ("--pair or --grids", hints.grids.is_none_or(|it| it == shape.grids())),
            ("--rules", hints.rules.is_none_or(|it| it == shape.rules())),
            ("--regions", hints.regions.as_ref().is_none_or(|it| Some(it) == shape.regions())),
            ("--variables", hints.variables.as_ref().is_none_or(is_numbering)),
        ];
        let Some((flag, _)) = claims.into_iter().find(|&(_, holds)| !holds) else {
            return self.decode(model);
        };
        let (box_shape, grids, rules) = (shape.box_shape(), shape.grids(), shape.rules());
        let found = format!("a puzzle with box {box_shape}, grids {grids} and rules {rules}");
        Err(DecodeError::AgainstHint { found, flag })
    }
}
