//! Draws the figures of one grid's markings, each by its [`Look`]. Their numbers are [`Labels`].

use std::collections::{HashMap, HashSet};

use sudoku_puzzle::{Cell, LineEnd, Look, Marking, MarkingKind};

use super::{
    arrangement::{Placed, is_straight, shaft, stretches},
    cage,
    canvas::{Canvas, Colour, Paint, Pen, Point, Step, polyline},
    figures::{self, LINE_WIDTH},
    grid::Grid,
    labels::Labels,
};

/// How far inside its cells the outline of a cage runs, and how much further for each rank.
const CAGE_INSET: f32 = 3.6;
const CAGE_STEP: f32 = 2.4;
/// The glow around a marking that is pointed out.
const HALO: Colour = Colour(0xffb84d);

/// The tints that markings give to the grounds of their cells.
pub(super) fn tints(placed: &[Placed<'_>]) -> HashMap<Cell, Colour> {
    let mut tints = HashMap::new();
    for it in placed {
        let tint = match it.marking.kind().look() {
            Look::Shade(colour) => it.tint(colour),
            Look::Lettered(colour, _) => Colour(colour),
            Look::Chevrons { .. } => figures::FORTRESS,
            _ => continue,
        };
        for &cell in it.marking.cells() {
            let under = tints.entry(cell).or_insert(tint);
            *under = if *under == tint { tint } else { tint.over(*under) };
        }
    }
    tints
}

pub(super) struct Markings<'a> {
    grid: &'a Grid<'a>,
    /// Those with a cell in this grid.
    placed: Vec<&'a Placed<'a>>,
    /// Each cell with each kind of marking that it has.
    kinds: HashSet<(Cell, MarkingKind)>,
}

impl<'a> Markings<'a> {
    pub(super) fn new(grid: &'a Grid<'a>, all: &'a [Placed<'a>]) -> Self {
        let is_here = |it: &&Placed<'_>| it.marking.cells().iter().any(|&cell| grid.has(cell));
        let placed: Vec<_> = all.iter().filter(is_here).collect();
        let kinds = placed.iter().flat_map(|Placed { marking, .. }| {
            marking.cells().iter().map(|&cell| (cell, marking.kind()))
        });
        Self { grid, kinds: kinds.collect(), placed }
    }

    /// Draws what lies under the lines of the grid: thick lines, discs and squares on those, and
    /// thin arrows on top.
    pub(super) fn draw_under(&self, canvas: &mut dyn Canvas) {
        let mut under = self.placed.clone();
        under.sort_by_key(|it| match it.marking.kind().look() {
            Look::Line { .. } => 0,
            Look::Arrow => 2,
            _ => 1,
        });
        for &Placed { marking, rank, .. } in under {
            let centres = self.cells(marking).map(|cell| self.grid.centre(cell));
            match marking.kind().look() {
                Look::Disc => centres.for_each(|centre| figures::disc(canvas, centre)),
                Look::Ring => centres.for_each(|centre| figures::ring(canvas, centre)),
                Look::Square => centres.for_each(|centre| figures::square(canvas, centre)),
                Look::Line { colour, start, end } => {
                    let width = LINE_WIDTH / (rank + 1) as f32;
                    for (points, [is_first, is_last]) in self.stretches(marking.cells()) {
                        let ends = [(start, is_first), (end, is_last)]
                            .map(|(end, is_here)| if is_here { end } else { LineEnd::Plain });
                        figures::line(canvas, &points, ends, Colour(colour), width);
                    }
                }
                Look::Arrow => self.arrow(canvas, marking),
                _ => {}
            }
        }
    }

    /// Draws what lies over the lines of the grid.
    pub(super) fn draw_over(&self, canvas: &mut dyn Canvas) {
        for &&Placed { marking, rank, is_in_doubt, .. } in &self.placed {
            match marking.kind().look() {
                Look::Cage | Look::NamedCage(_) => {
                    canvas.path(&self.outline(marking, rank), figures::cage_paint())
                }
                Look::Chevrons { inward } => self.chevrons(canvas, marking, inward),
                Look::Rays if !is_in_doubt => {
                    for arm in marking.lists()[1..].iter().filter(|arm| arm.len() > 1) {
                        let [from, to] = [arm[0], arm[1]].map(|cell| self.grid.centre(cell));
                        figures::chevron(canvas, from, from.towards(to), false);
                    }
                }
                _ => {}
            }
        }
    }

    /// Draws a glow where the figure of each of the markings `pointed` out will be.
    pub(super) fn draw_halos(
        &self,
        canvas: &mut dyn Canvas,
        pointed: &[&Marking],
        labels: &Labels<'_>,
    ) {
        let glow = |width| Paint::stroke(HALO, width, Pen::Round);
        for it in self.placed.iter().filter(|it| pointed.contains(&it.marking)) {
            let line = match it.look() {
                Look::Line { .. } if !it.is_in_doubt => it.marking.cells().to_vec(),
                Look::Arrow if !it.is_in_doubt => shaft(it.marking, self.grid.shape()),
                _ => Vec::new(),
            };
            let label = labels.all.iter().find(|label| label.marking == Some(it.marking));
            match label.map(|label| label.patch).filter(|patch| patch.grid == self.grid.index) {
                _ if line.len() > 1 => self.stretches(&line).iter().for_each(|(points, _)| {
                    canvas.path(&polyline(points), glow(2.0 * LINE_WIDTH));
                }),
                Some(patch) if !it.is_cage() => {
                    let radius = patch.half.x.max(patch.radius + 3.5);
                    canvas.circle(patch.centre, radius, Paint::fill(HALO));
                }
                _ => canvas.path(&self.outline(it.marking, it.rank), glow(4.5)),
            }
        }
    }

    /// The outline just inside the cells of `marking`.
    fn outline(&self, marking: &'a Marking, rank: usize) -> Vec<Step> {
        let at = self.cells(marking).map(|cell| self.grid.shape().position(cell));
        let cells = at.map(|at| (at.row as isize, at.column as isize)).collect();
        cage::outline(&cells, CAGE_INSET + CAGE_STEP * rank as f32)
    }

    /// The cells of `marking` in this grid.
    fn cells(&self, marking: &'a Marking) -> impl Iterator<Item = Cell> {
        marking.cells().iter().copied().filter(|&cell| self.grid.has(cell))
    }

    /// The unbroken parts of `line` in this grid, and whether each starts and ends the whole.
    fn stretches(&self, line: &[Cell]) -> Vec<(Vec<Point>, [bool; 2])> {
        let all: Vec<&[Cell]> = stretches(line, self.grid.shape()).collect();
        let here = all.iter().enumerate().filter(|(_, cells)| self.grid.has(cells[0]));
        let points = |cells: &[Cell]| cells.iter().map(|&cell| self.grid.centre(cell)).collect();
        here.map(|(index, cells)| (points(cells), [index == 0, index == all.len() - 1])).collect()
    }

    fn arrow(&self, canvas: &mut dyn Canvas, arrow: &Marking) {
        let (shape, (circle, _)) = (self.grid.shape(), arrow.groups());
        let pills = circle.chunks(if is_straight(circle, shape) { circle.len() } else { 1 });
        for pill in pills.filter(|pill| self.grid.has(pill[0])) {
            let [first, last] = [pill[0], pill[pill.len() - 1]].map(|it| self.grid.centre(it));
            figures::arrow_circle(canvas, first, last);
        }
        for (points, [is_first, is_last]) in self.stretches(&shaft(arrow, shape)) {
            figures::shaft(canvas, &points, is_first, is_last);
        }
    }

    fn chevrons(&self, canvas: &mut dyn Canvas, marking: &Marking, inward: bool) {
        for cell in self.cells(marking) {
            let (centre, sides) = (self.grid.centre(cell), self.grid.shape().side_neighbours(cell));
            for side in sides.filter(|&side| !self.kinds.contains(&(side, marking.kind()))) {
                figures::chevron(canvas, centre, centre.towards(self.grid.centre(side)), inward);
            }
        }
    }
}
