//! A grid to be shown, with all that goes around it.

use std::{borrow::Cow, collections::HashSet};

use sudoku_puzzle::{Cell, Form, Marking, MarkingKind, Puzzle, Shape, Value};

use super::overlay::{Overlay, Role};

/// What to show.
#[derive(Clone, Copy, Debug)]
pub struct Sheet<'a> {
    pub(super) grid: &'a Puzzle,
    pub(super) title: Option<&'a str>,
    pub(super) author: Option<&'a str>,
    pub(super) prose: Option<&'a str>,
    pub(super) grade: Option<&'a str>,
    pub(super) marks: &'a [Cell],
    pub(super) candidates: Option<&'a [Vec<Value>]>,
    pub(super) overlay: Option<&'a Overlay>,
    pub(super) solution: Option<&'a Puzzle>,
    clues: Option<&'a Puzzle>,
}

impl<'a> Sheet<'a> {
    /// Shows `grid`: a puzzle, or a solution as a puzzle.
    pub fn new(grid: &'a Puzzle) -> Self {
        Self {
            grid,
            title: None,
            author: None,
            prose: None,
            grade: None,
            marks: &[],
            candidates: None,
            overlay: None,
            solution: None,
            clues: None,
        }
    }

    /// Lets the clues of `puzzle` stand out from the other values, in `pretty` and in pictures. A
    /// full grid is then a solution, which the text layouts show without its markings.
    #[must_use]
    pub fn with_clues(self, puzzle: &'a Puzzle) -> Self {
        Self { clues: Some(puzzle), ..self }
    }

    /// Puts `title` above the grid; the text layouts have it as a comment.
    #[must_use]
    pub fn with_title(self, title: impl Into<Option<&'a str>>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Names the `author` along with the title.
    #[must_use]
    pub fn with_author(self, author: impl Into<Option<&'a str>>) -> Self {
        Self { author: author.into(), ..self }
    }

    /// Adds the rules in the author's own words, which may take several lines.
    #[must_use]
    pub fn with_prose(self, prose: impl Into<Option<&'a str>>) -> Self {
        Self { prose: prose.into(), ..self }
    }

    /// Puts `grade` beside the title in `pdf`. No other layout shows it.
    #[must_use]
    pub fn with_grade(self, grade: impl Into<Option<&'a str>>) -> Self {
        Self { grade: grade.into(), ..self }
    }

    /// Marks `cells`: with brackets in `pretty`, shaded in pictures, and by name elsewhere.
    #[must_use]
    pub fn with_marks(self, cells: &'a [Cell]) -> Self {
        Self { marks: cells, ..self }
    }

    /// Points out what `overlay` has. Text only marks its cells, and those of its markings.
    #[must_use]
    pub fn with_overlay(self, overlay: &'a Overlay) -> Self {
        Self { overlay: Some(overlay), ..self }
    }

    /// Puts `solution` beside the puzzle, in the layouts that have a place for it: `line`, `json`,
    /// f-puzzles and links.
    #[must_use]
    pub fn with_solution(self, solution: impl Into<Option<&'a Puzzle>>) -> Self {
        Self { solution: solution.into(), ..self }
    }

    /// Shows `candidates`, a list for each cell, as pencil marks in place of the puzzle's own. The
    /// text layouts have them in the cells where that can be read back, and else as comments.
    ///
    /// # Panics
    /// If the number of lists is not the number of cells, or a value is above N.
    #[must_use]
    pub fn with_candidates(self, candidates: &'a [Vec<Value>]) -> Self {
        assert_eq!(candidates.len(), self.grid.cells().len(), "one list for each cell");
        let size = self.grid.board().size();
        assert!(candidates.iter().flatten().all(|value| value.index() < size), "value above N");
        Self { candidates: Some(candidates), ..self }
    }

    /// The shape of the grid that it shows.
    pub fn shape(&self) -> &'a Shape {
        self.grid.board().shape()
    }

    pub(super) fn is_clue(&self, cell: Cell) -> bool {
        self.clues.unwrap_or(self.grid).cells().get(cell.index()).is_some_and(Option::is_some)
    }

    pub(super) fn is_solution(&self) -> bool {
        self.clues.is_some() && self.grid.cells().iter().all(Option::is_some)
    }

    /// The markings to show. Candidates are among them as pencil marks.
    pub(super) fn markings(&self) -> Cow<'a, [Marking]> {
        let board = self.grid.board();
        let Some(candidates) = self.candidates else { return board.markings().into() };
        let kind = MarkingKind::from_key("givenPencilMarks").expect("a kind of marking");
        let pencil_marks = |cell: Cell| {
            let values =
                candidates[cell.index()].iter().map(|&it| board.shape().face(it) as u32).collect();
            Marking::new(board.shape(), kind, values, &[&[cell]]).expect("values of the board")
        };
        let open_cells = board.cells().filter(|&cell| self.grid.get(cell).is_none());
        open_cells.map(pencil_marks).chain(self.markings_beside_pencil_marks().cloned()).collect()
    }

    pub(super) fn markings_beside_pencil_marks(&self) -> impl Iterator<Item = &'a Marking> {
        self.grid.board().markings().iter().filter(|it| it.kind().form() != Form::InCell)
    }

    /// The title and the author in one phrase, which is empty if there is neither.
    pub(super) fn credits(&self) -> String {
        let author = self.author.map(|author| format!("by {author}"));
        self.title.into_iter().chain(author.as_deref()).collect::<Vec<_>>().join(", ")
    }

    /// The markings that the overlay points out.
    pub(super) fn pointed_markings(&self) -> impl Iterator<Item = &'a Marking> {
        let (indices, all) =
            (self.overlay.iter().flat_map(|it| &it.markings), self.grid.board().markings());
        indices.filter_map(|&index| all.get(index))
    }

    /// The marked cells, and those of the overlay, which text can show in no other way.
    fn marks_in_text(&self) -> Vec<Cell> {
        let cells = self.overlay.iter().flat_map(|it| &it.cells).filter(|it| it.1 != Role::Area);
        let of_markings = self.pointed_markings().flat_map(Marking::cells);
        let mut seen = HashSet::new();
        let all = self.marks.iter().chain(cells.map(|(cell, _)| cell)).chain(of_markings);
        all.copied().filter(|&cell| seen.insert(cell)).collect()
    }

    /// For each cell, whether it is marked in text, or else in a picture.
    pub(super) fn marked(&self, is_text: bool) -> Vec<bool> {
        let mut marked = vec![false; self.grid.cells().len()];
        let cells = if is_text { &self.marks_in_text() } else { self.marks };
        cells.iter().for_each(|cell| marked[cell.index()] = true);
        marked
    }

    pub(super) fn has_marks(&self) -> bool {
        !self.marks.is_empty() || self.overlay.is_some()
    }

    pub(super) fn names_of_marks(&self) -> Vec<String> {
        self.marks_in_text().into_iter().map(|cell| self.grid.board().cell_name(cell)).collect()
    }
}
