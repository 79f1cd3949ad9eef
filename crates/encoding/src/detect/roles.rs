//! Which of a cube's three axes are the rows, the columns and the values, and what its boxes are.
//!
//! The rules of a Latin square treat all three alike. Only boxes tell the values from the others,
//! and only a given puzzle tells rows from columns.

use std::{cmp::Reverse, collections::HashSet};

use sudoku_dimacs::{CnfFile, Lit};
use sudoku_puzzle::{BoxShape, Clue, Puzzle, Rule};

use super::evidence::{Evidence, Span, counters};
use crate::{
    Hints,
    bare::thick_boxes,
    positional::{Point, Positional},
};

/// The sets of candidates that the formula ties together, each with where it lies in a cube.
pub(super) struct Groups<'a> {
    cube: Positional,
    evidence: &'a Evidence<'a>,
    /// Of the positive clauses, the negative ones, and the counters.
    spans: [Vec<Span>; 3],
    /// The groups that could be one value of a box.
    planes: Vec<(usize, Vec<Lit>)>,
    /// The axis along which the formula starts, if it does so with two unit clauses.
    opening_units: Option<Span>,
}

impl<'a> Groups<'a> {
    pub(super) fn new(cnf: &CnfFile, evidence: &'a Evidence<'a>, cube: Positional) -> Self {
        let locate = cube.locator();
        let counters = counters(cnf, cube);
        let counters: Vec<&[Lit]> = counters.iter().map(Vec::as_slice).collect();

        let mut planes = Vec::new();
        let spans = [&evidence.positive, &evidence.negative, &counters].map(|groups| {
            let span = |group: &&[Lit]| match Span::of(group, &locate) {
                Span::Plane(_) if group.len() > cube.size => Span::Scattered,
                span @ Span::Plane(axis) => {
                    planes.push((axis, group.to_vec()));
                    span
                }
                span => span,
            };
            groups.iter().map(span).collect()
        });
        let opening_units = match cnf.clauses().take(2).collect::<Vec<_>>()[..] {
            [&[a], &[b]] => Some(Span::of(&[a, b], &locate)),
            _ => None,
        };
        Self { cube, evidence, spans, planes, opening_units }
    }

    /// Whether they show a Sudoku to somebody who expects one.
    pub(super) fn are_credible(&self, hints: &Hints) -> bool {
        let fits = self.spans[..2].iter().any(|spans| mostly_lines(spans) == Some(true));
        (fits || self.is_finished()) && (self.is_large() || hints.size().is_some())
    }

    /// Whether they leave no doubt of it: there are lines in two directions, or a whole solution.
    pub(super) fn are_plain(&self) -> bool {
        let has_lines =
            |&axis: &usize| self.spans.iter().flatten().any(|&it| it == Span::Line(axis));
        let fits = self.spans[..2].iter().find_map(|spans| mostly_lines(spans)) == Some(true);
        let has_houses = fits && (1..4).filter(has_lines).count() > 1;
        self.cube.size >= 4 && self.is_large() && (has_houses || self.is_finished())
    }

    /// Whether the cube has half of the candidates, and as many as it has cells.
    fn is_large(&self) -> bool {
        let covered = self.count_inside(self.evidence.variables.iter().copied());
        covered >= self.cells() && 2 * covered >= self.evidence.variables.len()
    }

    /// Whether every variable of the cube occurs, and there is a clue for each cell.
    fn is_finished(&self) -> bool {
        self.count_inside(self.evidence.clues.iter().map(|lit| lit.var().number())) == self.cells()
            && self.count_inside(self.evidence.variables.iter().copied())
                == self.cells() * self.cube.size
    }

    fn cells(&self) -> usize {
        self.cube.grids * self.cube.size.pow(2)
    }

    fn count_inside(&self, numbers: impl Iterator<Item = u32>) -> usize {
        numbers.filter_map(self.cube.locator()).count()
    }

    /// The order of the cube's axes that makes the most sense of the formula, and its box.
    pub(super) fn best_roles(
        &self,
        hints: &Hints,
        puzzle: Option<&Puzzle>,
    ) -> Option<(Positional, BoxShape)> {
        let boxes = match (hints.box_shape, thick_boxes(self.cube.size)) {
            (Some(told), _) => vec![told],
            (None, thick) if thick.is_empty() => vec![BoxShape::squarest(self.cube.size).ok()?],
            (None, thick) => thick,
        };
        let is_latin = hints.rules.is_some_and(|rules| rules.contains(Rule::Latin));
        let has_boxes = hints.regions.is_none() && !is_latin;
        let mut readings = Vec::new();
        for axis in [3, 1, 2] {
            let numbering = self.cube.with_value_from(axis);
            readings.push((axis, numbering));
            readings.extend(puzzle.map(|_| (axis, numbering.transposed())));
        }
        if hints.variables.is_some() {
            readings = vec![(3, self.cube)];
        }
        // Nearly every encoder begins with "each cell has a value".
        let opening = self.spans[0].iter().copied().find(|span| matches!(span, Span::Line(_)));
        let merit = |&((axis, numbering), box_shape): &((usize, Positional), BoxShape)| {
            let (pairs, boxed) = self.pairs_in_planes(axis, numbering, box_shape);
            (
                // Rounding keeps a stray clause from deciding anything.
                pairs / numbering.size,
                puzzle.map(|puzzle| self.clues_matched(numbering, puzzle)),
                boxed / numbering.size,
                opening == Some(Span::Line(axis)),
                has_boxes.then(|| self.boxes_with_clues(numbering, box_shape)),
                self.opening_units == Some(Span::Line(axis)),
            )
        };
        let all = readings.into_iter().flat_map(|it| boxes.iter().map(move |&shape| (it, shape)));
        all.min_by_key(|it| Reverse(merit(it))).map(|((_, numbering), shape)| (numbering, shape))
    }

    /// How many pairs of candidates are tied within one value but in no line, and how many of them
    /// within a box.
    fn pairs_in_planes(
        &self,
        axis: usize,
        numbering: Positional,
        shape: BoxShape,
    ) -> (usize, usize) {
        let locate = numbering.locator();
        let box_of = |lit: &Lit| locate(lit.var().number()).map(|point| in_box(point, shape));
        let groups = self.planes.iter().filter(|plane| plane.0 == axis).map(|plane| &plane.1);
        groups.fold((0, 0), |(all, boxed), group| {
            let pairs = group.len() * (group.len() - 1) / 2;
            let is_boxed = group.iter().all(|lit| box_of(lit) == box_of(&group[0]));
            (all + pairs, boxed + if is_boxed { pairs } else { 0 })
        })
    }

    /// How many of the puzzle's clues are unit clauses, unless they are so few that it may be chance.
    fn clues_matched(&self, numbering: Positional, puzzle: &Puzzle) -> usize {
        let is_stated = |clue: &Clue| {
            let run = numbering.of(clue.cell);
            let number = run.first + run.step * clue.value.index() as i64;
            self.evidence.clues.binary_search_by_key(&number, |lit| lit.to_dimacs().into()).is_ok()
        };
        let matched = puzzle.clues().filter(is_stated).count();
        if 2 * matched >= puzzle.clues().count() { matched } else { 0 }
    }

    /// How many different values the clues put into the boxes. Each clash makes it one fewer.
    fn boxes_with_clues(&self, numbering: Positional, shape: BoxShape) -> usize {
        let locate = numbering.locator();
        let points = self.evidence.clues.iter().filter_map(|lit| locate(lit.var().number()));
        points.map(|point| in_box(point, shape)).collect::<HashSet<_>>().len()
    }
}

/// Whether half of the groups that touch the cube lie on a line, if any touch it.
fn mostly_lines(spans: &[Span]) -> Option<bool> {
    let touching = spans.iter().filter(|&&span| span != Span::Outside).count();
    let lines = spans.iter().filter(|span| matches!(span, Span::Line(_))).count();
    (touching > 0).then_some(2 * lines >= touching)
}

/// The same value in the first cell of the box.
fn in_box([grid, row, column, value]: Point, shape: BoxShape) -> Point {
    [grid, row - row % shape.height(), column - column % shape.width(), value]
}
