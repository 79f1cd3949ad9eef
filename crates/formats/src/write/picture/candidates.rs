//! The pencil marks of one grid, with the candidates and the chains that an overlay points out.

use std::collections::{BTreeMap, BTreeSet};

use sudoku_puzzle::{Cell, Clue, Look, Value};

use super::{
    arrangement::Placed,
    canvas::{Canvas, Colour, Font, Paint, Pen, Point, Step, Text, point, polygon, polyline},
    figures::{self, DARK_GREY},
    grid::Grid,
    room::{Patch, Room},
};
use crate::write::{Link, Role};

/// The squares that the marks of a cell may fill, from best to worst: how far each is moved from
/// the middle, and its side. The last is within the room of the value, and so is always free.
const SQUARES: [(Point, f32); 6] = [
    (point(0.0, 0.0), 33.0),
    (point(0.0, 0.0), 27.0),
    (point(1.0, 4.0), 25.5),
    (point(0.0, 0.0), 22.0),
    (point(0.0, 2.0), 21.0),
    (point(0.0, 0.0), 17.5),
];
const CHAIN: Colour = Colour(0xd1341f);

pub(super) struct Candidates<'a> {
    grid: &'a Grid<'a>,
    room: &'a Room,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(grid: &'a Grid<'a>, room: &'a Room) -> Self {
        Self { grid, room }
    }

    pub(super) fn draw(&self, canvas: &mut dyn Canvas, placed: &[Placed<'_>]) {
        let is_open =
            |clue: &Clue| self.grid.has(clue.cell) && self.grid.sheet.grid.get(clue.cell).is_none();
        let overlay = self.grid.sheet.overlay;
        let pointed = overlay.iter().flat_map(|it| &it.candidates).filter(|(it, _)| is_open(it));
        let links = overlay.iter().flat_map(|it| &it.links);
        for &(clue, role) in pointed.clone() {
            let (centre, pitch) = self.place(clue);
            canvas.circle(centre, pitch * 0.56, Paint::fill(role.ink()));
        }
        for link in links.clone().filter(|link| is_open(&link.from) && is_open(&link.to)) {
            self.link(canvas, link);
        }

        let pencilled =
            placed.iter().filter(|it| it.look() == Look::PencilMarks && !it.is_in_doubt);
        let pencilled = pencilled.flat_map(|Placed { marking, .. }| {
            let values =
                marking.values().iter().filter_map(|&it| self.grid.shape().value_of(it.into()));
            values.map(|value| Clue { cell: marking.cells()[0], value })
        });
        let ends = links.flat_map(|link| [link.from, link.to]);
        let mut marks = BTreeMap::<Cell, BTreeSet<Value>>::new();
        for clue in pencilled.chain(pointed.clone().map(|it| it.0)).chain(ends).filter(is_open) {
            marks.entry(clue.cell).or_default().insert(clue.value);
        }
        marks.iter().for_each(|(&cell, values)| self.marks(canvas, cell, values));

        for &(clue, _) in pointed.filter(|(_, role)| *role == Role::Removed) {
            let (centre, pitch) = self.place(clue);
            let reach = point(0.45, -0.45) * pitch;
            let stroke = polyline(&[centre - reach, centre + reach]);
            canvas.path(&stroke, Paint::stroke(CHAIN, 0.9, Pen::Round));
        }
    }

    /// The middle of the mark for `clue`, and the distance from one mark to the next in its cell.
    fn place(&self, Clue { cell, value }: Clue) -> (Point, f32) {
        let middle = self.grid.centre(cell);
        let is_free = |&(shift, side): &(Point, f32)| {
            let half = point(side, side) * 0.48;
            self.room.is_free(Patch::rectangle(self.grid.index, middle + shift, half))
        };
        let (shift, side) = SQUARES.into_iter().find(is_free).unwrap_or(SQUARES[SQUARES.len() - 1]);
        let count = self.grid.sheet.grid.board().values().len();
        let columns = (count - 1).isqrt() + 1;
        let (rows, pitch) = (count.div_ceil(columns), side / columns as f32);
        let offset = |index: usize, count: usize| index as f32 - (count - 1) as f32 / 2.0;
        let (column, row) = (value.index() % columns, value.index() / columns);
        (middle + shift + point(offset(column, columns), offset(row, rows)) * pitch, pitch)
    }

    fn marks(&self, canvas: &mut dyn Canvas, cell: Cell, values: &BTreeSet<Value>) {
        let marks = values
            .iter()
            .map(|&value| (self.grid.spelling.of(Some(value)), self.place(Clue { cell, value })));
        let marks: Vec<(&str, (Point, f32))> = marks.collect();
        let longest = marks.iter().map(|(words, _)| words.chars().count()).max().unwrap_or(1);
        let pitch = marks.first().map_or(0.0, |&(_, (_, pitch))| pitch);
        let font = Font::centred((pitch * 0.95_f32.min(1.5 / longest as f32)).min(12.0));
        let text = |&(words, (at, _))| Text::new(words, font.baseline(at)).coloured(DARK_GREY);
        canvas.texts(font, &marks.iter().map(text).collect::<Vec<_>>());
    }

    /// An arrow, which is bent so that it does not run over the marks between its ends.
    fn link(&self, canvas: &mut dyn Canvas, link: &Link) {
        let ((from, first), (to, last)) = (self.place(link.from), self.place(link.to));
        let length = (to - from).x.hypot((to - from).y);
        let bend = (from + to) * 0.5 + from.towards(to).turned() * (length * 0.1).clamp(9.0, 16.0);
        let (tail, way) = (from + from.towards(bend) * first * 0.56, bend.towards(to));
        let tip = to - way * last * 0.56;
        let [near, far] = [tail, tip].map(|end| end + (bend - end) * (2.0 / 3.0));
        let pen = if link.is_strong { Pen::Plain } else { Pen::Dashed };
        let curve = [Step::MoveTo(tail), Step::CurveTo([near, far, tip - way * 2.0])];
        canvas.path(&curve, Paint::stroke(CHAIN, 1.0, pen));
        canvas.path(&polygon(&figures::arrowhead(tip, way, 3.6)), Paint::fill(CHAIN));
    }
}

impl Role {
    /// The ground of a cell in this role.
    pub(super) fn tint(self) -> Colour {
        Colour(match self {
            Self::Area => 0xedf1f6,
            Self::Cause => 0xd4e7fb,
            Self::Contrast => 0xffeeb8,
            Self::Placed => 0xd2efcf,
            Self::Removed => 0xfce0dc,
        })
    }

    /// The disc behind a candidate in this role.
    fn ink(self) -> Colour {
        Colour(match self {
            Self::Area => 0xd0d7e0,
            Self::Cause => 0x8cc0f7,
            Self::Contrast => 0xffcf4d,
            Self::Placed => 0x7fd67a,
            Self::Removed => 0xffaaa0,
        })
    }
}
