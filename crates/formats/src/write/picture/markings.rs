//! Draws the markings of one grid, each by its [`Look`].

use std::collections::{BTreeMap, HashMap, HashSet};

use sudoku_puzzle::{Cell, LineEnd, Look, Marking, MarkingKind, Value};

use super::{
    arrangement::{Placed, is_straight, shaft, stretches},
    cage,
    canvas::{Canvas, Colour, Font, Paint, Point, Text, point},
    figures::{self, CELL, DARK_GREY, LINE_WIDTH},
    grid::Grid,
    helvetica,
};

/// How far inside its cells the outline of a cage runs, and how much further for each rank.
const CAGE_INSET: f32 = 3.6;
const CAGE_STEP: f32 = 2.4;
const SMALL_PRINT: f32 = 9.5;
const TAG: Colour = Colour(0xb3261e);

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

    /// Draws what lies over the lines of the grid, and the small print over that.
    pub(super) fn draw_over(&self, canvas: &mut dyn Canvas) {
        let mut over = self.placed.clone();
        over.sort_by_key(|it| it.marking.kind().look() != Look::Cage);
        let cages = over.partition_point(|it| it.marking.kind().look() == Look::Cage);
        over[..cages].iter().for_each(|cage| self.figure_over(canvas, cage));
        self.corners(canvas);
        over[cages..].iter().for_each(|placed| self.figure_over(canvas, placed));
    }

    fn figure_over(&self, canvas: &mut dyn Canvas, placed: &Placed<'_>) {
        let &Placed { marking, rank, .. } = placed;
        let (number, is_tagged) = (number(marking), placed.tag.is_some());
        match marking.kind().look() {
            Look::Cage => {
                let at = self.cells(marking).map(|cell| self.grid.shape().position(cell));
                let cells = at.map(|at| (at.row as isize, at.column as isize)).collect();
                let outline = cage::outline(&cells, CAGE_INSET + CAGE_STEP * rank as f32);
                canvas.path(&outline, figures::cage_paint());
            }
            Look::Chevrons { inward } => self.chevrons(canvas, marking, inward),
            Look::Pointer | Look::Outside { .. } => self.outside(canvas, placed),
            Look::Line { .. } if !number.is_empty() => {
                for (points, _) in self.stretches(marking.cells()) {
                    let first_step = &points[..points.len().min(2)];
                    figures::badge(canvas, middle(first_step), &number, 8.5);
                }
            }
            Look::Line { .. } | Look::Disc | Look::Square | Look::Arrow => {}
            Look::Shade(_) | Look::Lettered(..) => {}
            // The rest have no place of their own if their cells do not meet, or if it is taken.
            _ if is_tagged => {}
            Look::Dot { filled } => figures::dot(canvas, self.meeting(placed), filled, &number),
            Look::Numeral => {
                let numeral = if marking.values() == [10] { "X" } else { "V" };
                figures::badge(canvas, self.meeting(placed), numeral, 12.0);
            }
            Look::Circled => figures::circled(canvas, self.meeting(placed), marking.values()),
            Look::PencilMarks => self.pencil_marks(canvas, marking),
        }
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

    /// Where the cells of a marking meet. A second marking on one side moves along that side.
    fn meeting(&self, &Placed { marking, rank, .. }: &Placed<'_>) -> Point {
        let centres: Vec<Point> = self.cells(marking).map(|cell| self.grid.centre(cell)).collect();
        middle(&centres) + centres[0].towards(centres[1]).turned() * [0.0, 12.0, -12.0][rank]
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

    fn outside(&self, canvas: &mut dyn Canvas, clue: &Placed<'_>) {
        let Some((centre, step)) = clue.outside(self.grid.shape()) else { return };
        let number = number(clue.marking);
        match clue.marking.kind().look() {
            Look::Outside { frame } => figures::outside(canvas, centre, &number, frame),
            _ => figures::pointer(canvas, centre, &number, step),
        }
    }

    fn pencil_marks(&self, canvas: &mut dyn Canvas, marks: &Marking) {
        let (cell, grid) = (marks.cells()[0], self.grid);
        if grid.sheet.grid.get(cell).is_some() {
            return;
        }
        let has_cage =
            |kind: MarkingKind| kind.look() == Look::Cage && self.kinds.contains(&(cell, kind));
        // In a cage they keep clear of the outline and the sum.
        let (centre, side) = match MarkingKind::all().any(has_cage) {
            true => (grid.centre(cell) + point(1.0, 3.0), 23.0),
            false => (grid.centre(cell), 33.0),
        };
        let indices = marks.values().iter().map(|&value| value as usize - 1);
        let spelled =
            indices.map(|index| (index, grid.spelling.of(Some(Value::from_index(index)))));
        let spelled: Vec<_> = spelled.collect();
        figures::pencil_marks(canvas, centre, side, grid.shape().size(), &spelled);
    }

    /// Writes sums in the top left corners of cells, letters in the top right, and tags below those.
    fn corners(&self, canvas: &mut dyn Canvas) {
        let (mut sums, mut letters, mut tags) = (Corners::new(), Corners::new(), Corners::new());
        let add = |corners: &mut Corners, cell, words: String| {
            corners.entry(cell).or_default().extend((!words.is_empty()).then_some(words));
        };
        for Placed { marking, tag, .. } in &self.placed {
            let mut cells: Vec<Cell> = self.cells(marking).collect();
            cells.sort_unstable();
            cells.dedup();
            match marking.kind().look() {
                Look::Cage if marking.cells().iter().min() == cells.first() => {
                    add(&mut sums, cells[0], number(marking));
                }
                Look::Lettered(_, letter) => {
                    cells.iter().for_each(|&cell| add(&mut letters, cell, letter.into()));
                }
                _ => {}
            }
            if let Some(tag) = tag {
                cells.iter().for_each(|&cell| add(&mut tags, cell, tag.clone()));
            }
        }
        self.small_print(canvas, &sums, point(-1.0, -1.0), Colour::BLACK);
        self.small_print(canvas, &letters, point(1.0, -1.0), DARK_GREY);
        self.small_print(canvas, &tags, point(1.0, 1.0), TAG);
    }

    /// Writes the words of each cell in the corner that `way` leads to, on a patch of its ground.
    fn small_print(&self, canvas: &mut dyn Canvas, corners: &Corners, way: Point, ink: Colour) {
        const EDGE: f32 = CELL / 2.0 - 1.8;
        for (&cell, words) in corners.iter().filter(|(_, words)| !words.is_empty()) {
            let words = words.join(",");
            let font = Font::centred(SMALL_PRINT.min(EDGE * 1.9 / helvetica::width(&words, false)));
            let half = point(helvetica::width(&words, false) * font.size / 2.0 + 1.0, 4.8);
            let offset = point(way.x * (EDGE - half.x), way.y * (EDGE - half.y));
            let (centre, ground) = (self.grid.centre(cell) + offset, self.grid.ground(cell));
            canvas.rectangle(centre - half, 2.0 * half.x, 2.0 * half.y, Paint::fill(ground));
            canvas.text(font, Text::new(&words, font.baseline(centre)).coloured(ink));
        }
    }
}

/// The words in one corner of each cell.
type Corners = BTreeMap<Cell, Vec<String>>;

/// The number on a marking, or nothing.
fn number(marking: &Marking) -> String {
    marking.values().first().map_or(String::new(), u32::to_string)
}

fn middle(points: &[Point]) -> Point {
    points.iter().fold(point(0.0, 0.0), |sum, &it| sum + it) * (points.len() as f32).recip()
}
