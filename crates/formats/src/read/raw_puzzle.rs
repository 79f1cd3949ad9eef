//! Cells that have been cut from their text and laid out in grids, but not yet given a meaning.
//! Every kind of input ends in raw puzzles.

use std::collections::{BTreeMap, VecDeque};

use sudoku_puzzle::{BoxShape, Puzzle};

use super::notes::{Notes, is_cell_name};
use crate::{
    Format,
    error::{Refusal, quote},
    fpuzzles::Imported,
    settings::Settings,
    token::Token,
};

/// Raw puzzles in the order of their input.
pub(super) type RawPuzzles = VecDeque<RawPuzzle>;

/// One grid or several, or what went wrong where they should be.
#[derive(Debug)]
pub(super) struct RawPuzzle {
    pub(super) line: usize,
    /// How many grids it has or was meant to have. With `--pair` that keeps the next pair together.
    pub(super) grids: usize,
    pub(super) body: Result<Body, Refusal>,
    pub(super) notes: Notes,
}

/// The cells of a raw puzzle.
#[derive(Clone, Debug)]
pub(super) struct Body {
    /// The number of values, and of the cells of one grid. Holes are no cells.
    pub(super) size: usize,
    pub(super) area: usize,
    pub(super) cells: Vec<Token>,
    /// The line of each row of a square grid; none if all cells are on one line.
    pub(super) lines: Vec<usize>,
    pub(super) format: Format,
    pub(super) spelling: Spelling,
    /// The box that borders or a header show, or why they show none.
    pub(super) shown_box: Result<Option<BoxShape>, String>,
}

/// What the layout tells about the alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// Nothing: cells are set apart.
    Free,
    /// Each cell is one character.
    OneCharacter,
    /// Cells are numbers, whichever alphabet the puzzle is to be shown in.
    Numbers,
}

/// The cage that a cell of a killer is in. Without a sum it is in none, and a sum of 0 is unknown.
pub(super) struct Cage {
    pub(super) id: usize,
    pub(super) sum: Option<usize>,
}

impl Body {
    pub(super) fn new(size: usize, cells: Vec<Token>, format: Format, spelling: Spelling) -> Self {
        Self {
            size,
            area: size * size,
            cells,
            lines: Vec::new(),
            format,
            spelling,
            shown_box: Ok(None),
        }
    }

    /// The name of cell `index` in a marking.
    fn cell_name(&self, index: usize) -> String {
        let (size, grid) = (self.size, index / self.size.pow(2));
        let grid = if grid > 0 { format!("g{}", grid + 1) } else { String::new() };
        format!("{grid}r{}c{}", index / size % size + 1, index % size + 1)
    }
}

impl RawPuzzle {
    pub(super) fn new(line: usize, body: Body) -> Self {
        let grids = body.cells.len() / body.area;
        Self { line, grids, body: Ok(body), notes: Notes::default() }
    }

    pub(super) fn refused(refusal: Refusal) -> Self {
        Self { line: refusal.line, grids: 1, body: Err(refusal), notes: Notes::default() }
    }

    /// A square grid of numbers in a notation that is not written, and so answered as a plain grid.
    pub(super) fn of_numbers(line: usize, cells: Vec<Token>) -> Self {
        Self::new(line, Body::new(cells.len().isqrt(), cells, Format::Grid, Spelling::Numbers))
    }

    /// The same with each cell in one of `cages`.
    pub(super) fn with_cages(mut self, cages: &[Cage]) -> Self {
        let (line, Ok(body)) = (self.line, &self.body) else { return self };
        let mut members: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        cages
            .iter()
            .enumerate()
            .for_each(|(cell, cage)| members.entry(cage.id).or_default().push(cell));
        let mut members: Vec<Vec<usize>> = members.into_values().collect();
        members.sort_unstable();
        let spell = |cells: &Vec<usize>| {
            let sum = cages[cells[0]].sum.filter(|&sum| sum > 0 || cells.len() > 1)?;
            let sum = (sum > 0).then(|| sum.to_string());
            let words = sum.into_iter().chain(cells.iter().map(|&cell| body.cell_name(cell)));
            Some((line, words.fold("killercage".to_owned(), |text, word| text + " " + &word)))
        };
        self.notes.markings = members.iter().filter_map(spell).collect();
        self
    }

    /// The same grids with these candidates in their cells. One alone is a clue.
    pub(super) fn with_candidates(mut self, cells: &[Vec<u16>]) -> Self {
        let Ok(body) = &mut self.body else { return self };
        body.spelling = Spelling::Numbers;
        for (index, values) in cells.iter().enumerate().take(body.cells.len()) {
            let name = body.cell_name(index);
            match values[..] {
                [] => {
                    return Self::refused(Refusal::new(
                        self.line,
                        format!("{name} has no candidate"),
                    ));
                }
                [value] => body.cells[index] = Token::Number(value),
                _ if values.len() == body.size => {}
                _ => {
                    let values: Vec<String> = values.iter().map(u16::to_string).collect();
                    let marking = format!("givenPencilMarks {} {name}", values.join(","));
                    self.notes.markings.push((self.line, marking));
                }
            }
        }
        self
    }

    /// A puzzle that a notation has given its meaning, to which flags then apply as to any other.
    pub(super) fn of_puzzle(line: usize, puzzle: &Puzzle) -> Self {
        let (board, shape) = (puzzle.board(), puzzle.board().shape());
        let cells = puzzle.cells()[..shape.grid_cell_count()].iter();
        let cells =
            cells.map(|it| it.map_or(Token::Mark, |it| Token::Number(shape.face(it) as u16)));
        let settings = Settings {
            box_shape: Some(shape.box_shape()),
            rules: Some(shape.rules()),
            regions: shape.regions().cloned(),
            canvas: shape.canvas().clone(),
            ..Settings::default()
        };
        let markings =
            board.markings().iter().map(|marking| (line, marking.spell(shape))).collect();
        let body = Body::new(shape.size(), cells.collect(), Format::Grid, Spelling::Numbers);
        Self {
            notes: Notes { settings, markings, ..Notes::default() },
            ..Self::new(line, Body { area: shape.area(), ..body })
        }
    }

    /// The same for f-puzzles, which has words and a solution too.
    pub(super) fn of_fpuzzles(line: usize, found: Result<Imported, String>) -> Self {
        let Imported { puzzle, solution, title, author, prose, has_drawings } = match found {
            Ok(found) => found,
            Err(cause) => return Self::refused(Refusal::new(line, cause)),
        };
        let raw = Self::of_puzzle(line, &puzzle);
        let solution = solution.map(|numbers| numbers.into_iter().map(Token::Number).collect());
        Self {
            notes: Notes {
                title,
                author,
                prose,
                solution,
                has_drawings,
                is_fpuzzles: true,
                ..raw.notes
            },
            ..raw
        }
    }

    /// The same with all of it on `line`.
    pub(super) fn moved_to(mut self, line: usize) -> Self {
        match &mut self.body {
            Ok(body) => body.lines.clear(),
            Err(refusal) => refusal.line = line,
        }
        self.notes.refusal.iter_mut().for_each(|refusal| refusal.line = line);
        self.notes.markings.iter_mut().for_each(|marking| marking.0 = line);
        Self { line, ..self }
    }

    /// Whether a tool wrote a word here in place of a whole puzzle.
    pub(super) fn is_placeholder(&self) -> bool {
        self.body.as_ref().is_err_and(|refusal| refusal.placeholder.is_some())
    }

    /// Makes `refusal` its outcome, unless it has an earlier one.
    pub(super) fn spoil(&mut self, refusal: Refusal) {
        if self.body.is_ok() {
            self.body = Err(refusal);
        }
    }

    /// Adds the grids of `next`, with their markings.
    pub(super) fn join(&mut self, mut next: Self) {
        let in_its_grid = |word: &str| match is_cell_name(word) && !word.starts_with(['g', 'G']) {
            true => format!("g{}{word}", self.grids + 1),
            false => word.to_owned(),
        };
        for (_, marking) in &mut next.notes.markings {
            *marking = marking
                .replace('/', " / ")
                .split([' ', '\t', ','])
                .map(in_its_grid)
                .collect::<Vec<_>>()
                .join(" ");
        }
        let (ours, theirs) = (&self.notes.settings, &next.notes.settings);
        if ours.or(theirs) != theirs.or(ours) {
            self.spoil(Refusal::new(
                next.line,
                "this grid has other settings than the one linked to it",
            ));
        }
        next.notes.title = self.notes.title.take().or(next.notes.title);
        next.notes.inherit(std::mem::take(&mut self.notes));
        self.notes = next.notes;
        self.grids += next.grids;
        match (&mut self.body, next.body) {
            (Ok(body), Ok(more)) if (body.size, body.area) == (more.size, more.area) => {
                body.lines.resize(body.cells.len() / body.size, self.line);
                body.cells.extend(more.cells);
                body.lines.extend(more.lines);
                body.lines.resize(body.cells.len() / body.size, next.line);
            }
            (Ok(body), Ok(more)) => {
                let (this, other) = (more.size, body.size);
                let cause = format!("this grid has size {this}, the one linked to it has {other}");
                self.spoil(Refusal::new(next.line, cause));
            }
            (_, Err(refusal)) => self.spoil(refusal),
            (Err(_), Ok(_)) => {}
        }
    }

    /// Keeps the first `grids` grids and returns the others, if there are any.
    pub(super) fn split_off(&mut self, grids: usize) -> Option<Self> {
        if self.grids > grids && !self.notes.markings.is_empty() {
            let cause = "linked grids with markings cannot be taken apart; leave out --grids";
            self.spoil(Refusal::new(self.line, cause));
        }
        let body = self.body.as_mut().ok().filter(|_| self.grids > grids)?;
        let cells = body.cells.split_off(grids * body.area);
        let lines = body.lines.split_off(body.lines.len().min(grids * body.size));
        let line = lines.first().copied().unwrap_or(self.line);
        let rest = Self::new(line, Body { cells, lines, ..body.clone() });
        self.grids = grids;
        Some(Self { notes: Notes { title: None, ..self.notes.clone() }, ..rest })
    }
}

/// Why `text` cannot stand in a grid.
pub(super) fn no_cell(text: &str) -> String {
    format!("{} is neither a value nor an empty cell", quote(text))
}
