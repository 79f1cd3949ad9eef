//! Finds room for every number and letter of the markings. Each takes the first of its places that
//! is free, those with the fewest places first. A marking whose number finds none is tagged instead.

use std::collections::{BTreeMap, HashMap};

use sudoku_puzzle::{Cell, LineEnd, Look, Margin, Marking, Shape};

use super::{
    arrangement::{Placed, letters, stretches},
    canvas::{Canvas, Colour, Font, Paint, Point, Text, point},
    figures::{self, CELL, DARK_GREY},
    grid::{Grid, centre},
    helvetica,
    room::{Patch, Room},
};

/// The size of a cage's sum, which is then 7 points with six 9x9 grids on a page, and its size
/// where room is short.
const SUM_SIZES: [f32; 2] = [12.0, 10.0];
const LETTER_SIZE: f32 = 9.5;
const MOST_LETTERS: usize = 4;
const TAG: Colour = Colour(0xb3261e);
/// From the middle of a cell to where its small print ends, just clear of a thick line.
const EDGE: f32 = CELL / 2.0 - 2.3;

const TOP_LEFT: Point = point(-1.0, -1.0);
const TOP: Point = point(0.0, -1.0);
const TOP_RIGHT: Point = point(1.0, -1.0);
const BOTTOM_LEFT: Point = point(-1.0, 1.0);
const BOTTOM: Point = point(0.0, 1.0);
const BOTTOM_RIGHT: Point = point(1.0, 1.0);

/// A number or a letter at its place.
pub(super) struct Label<'a> {
    pub(super) patch: Patch,
    /// The marking whose number it is.
    pub(super) marking: Option<&'a Marking>,
    figure: Figure<'a>,
}

enum Figure<'a> {
    /// Words on a patch of the ground of their cell.
    Print {
        cell: Cell,
        words: String,
        size: f32,
        ink: Colour,
    },
    Dot {
        is_black: bool,
        number: String,
    },
    Badge {
        words: String,
        size: f32,
    },
    Circled(&'a [u32]),
    /// An inequality sign, with the way to the lower value.
    Sign(Point),
    Outside {
        number: String,
        frame: LineEnd,
    },
    Pointer {
        number: String,
        step: Point,
    },
}

type Places<'a> = Vec<(Patch, Figure<'a>)>;

pub(super) struct Labels<'a> {
    shape: &'a Shape,
    pub(super) room: Room,
    pub(super) all: Vec<Label<'a>>,
}

impl<'a> Labels<'a> {
    /// Places the labels of the markings and of the `scattered` regions, and deals out the tags.
    pub(super) fn place(
        placed: &mut [Placed<'a>],
        scattered: &[Vec<Cell>],
        shape: &'a Shape,
    ) -> Self {
        let mut labels = Self { shape, room: Room::default(), all: Vec::new() };
        let mut cages = HashMap::<Cell, usize>::new();
        for cage in placed.iter().filter(|it| it.is_cage()) {
            cage.marking.cells().iter().for_each(|&cell| *cages.entry(cell).or_default() += 1);
        }
        let mut in_order: Vec<&mut Placed<'a>> = placed.iter_mut().collect();
        in_order.sort_by_key(|it| match it.look() {
            Look::Circled => 0,
            _ if it.is_cage() => 3,
            Look::Line { .. } => 2,
            _ => 1,
        });
        for it in in_order {
            let places = labels.places(it, &cages);
            it.is_in_doubt |= !places.is_empty() && !labels.add(Some(it.marking), places);
        }
        let in_doubt = placed.iter_mut().filter(|it| it.is_in_doubt);
        in_doubt.enumerate().for_each(|(index, it)| it.tag = Some(letters(index)));

        let letter = |it: &Placed<'_>| match it.look() {
            Look::Lettered(_, letter) => Some(letter.to_string()),
            _ => None,
        };
        let lettered = placed.iter().filter_map(|it| Some((it.marking.cells(), letter(it)?)));
        labels.add_letters(lettered, TOP_RIGHT, DARK_GREY);
        let names = (0..).map(|index| letters(index).to_uppercase());
        labels.add_letters(scattered.iter().map(Vec::as_slice).zip(names), BOTTOM_LEFT, DARK_GREY);
        let tagged = placed.iter().filter_map(|it| Some((it.marking.cells(), it.tag.clone()?)));
        labels.add_letters(tagged, BOTTOM_RIGHT, TAG);
        labels
    }

    /// Takes the first of `places` that is free, if any is.
    fn add(&mut self, marking: Option<&'a Marking>, places: Places<'a>) -> bool {
        let is_free = |(patch, figure): &(Patch, Figure<'_>)| {
            let is_outside = matches!(figure, Figure::Outside { .. } | Figure::Pointer { .. });
            self.room.is_free(*patch) && (is_outside || !patch.covers_a_value())
        };
        let Some((patch, figure)) = places.into_iter().find(is_free) else { return false };
        self.room.take(patch);
        self.all.push(Label { patch, marking, figure });
        true
    }

    /// Puts each of these letters in its cells, in this `corner` if there is room.
    fn add_letters<'c>(
        &mut self,
        letters: impl Iterator<Item = (&'c [Cell], String)>,
        corner: Point,
        ink: Colour,
    ) {
        let mut of_cell = BTreeMap::<Cell, Vec<String>>::new();
        for (cells, letter) in letters {
            cells.iter().for_each(|&cell| of_cell.entry(cell).or_default().push(letter.clone()));
        }
        for (cell, mut letters) in of_cell {
            letters.dedup();
            // More could not be read, and the key names the cells anyway.
            if letters.len() > MOST_LETTERS {
                letters.splice(MOST_LETTERS - 1.., ["…".to_owned()]);
            }
            let ways = [corner, BOTTOM_RIGHT, BOTTOM_LEFT, TOP_RIGHT, BOTTOM, TOP, TOP_LEFT];
            let print = |way| self.print(cell, way, &letters.join(","), LETTER_SIZE, ink);
            self.add(None, ways.map(print).into());
        }
    }

    /// Where the number of a marking may stand, from best to worst. `cages` counts those of each cell.
    fn places(&self, placed: &Placed<'a>, cages: &HashMap<Cell, usize>) -> Places<'a> {
        let (marking, shape) = (placed.marking, self.shape);
        let number = number(marking);
        let meeting = |radius: f32, shifts: &[f32], figure: &dyn Fn() -> Figure<'a>| {
            let cells = marking.cells();
            let along = centre(cells[0], shape).towards(centre(cells[1], shape)).turned();
            let patch = self.between(cells, radius);
            let shifted = |&by: &f32| Patch { centre: patch.centre + along * by, ..patch };
            shifts.iter().map(|by| (shifted(by), figure())).collect()
        };
        // A second marking on one side of a cell moves along that side.
        let on_side = [0.0, 12.5, -12.5];
        match placed.look() {
            _ if placed.is_cage() && !number.is_empty() => {
                self.sums(marking.cells(), &number, cages)
            }
            Look::Line { .. } if !number.is_empty() => {
                let radius = figures::badge_radius(&number, LETTER_SIZE);
                let badge = || Figure::Badge { words: number.clone(), size: LETTER_SIZE };
                let steps = stretches(marking.cells(), shape).flat_map(|line| line.windows(2));
                let mut places: Places<'_> =
                    steps.map(|step| (self.between(step, radius), badge())).collect();
                places.push(self.print(
                    marking.cells()[0],
                    TOP,
                    &number,
                    LETTER_SIZE,
                    Colour::BLACK,
                ));
                places
            }
            Look::Pointer | Look::Outside { .. } | Look::NamedOutside(_) => {
                self.outside(placed, &number)
            }
            // The rest have no place of their own if their cells do not meet.
            _ if placed.is_in_doubt => Vec::new(),
            Look::Dot { filled } => meeting(figures::dot_radius(&number) + 0.6, &on_side, &|| {
                Figure::Dot { is_black: filled, number: number.clone() }
            }),
            Look::Numeral => {
                let words = if marking.values() == [10] { "X" } else { "V" };
                meeting(6.0, &on_side, &|| Figure::Badge { words: words.to_owned(), size: 12.0 })
            }
            Look::Sign => {
                let [from, to] = [0, 1].map(|index| centre(marking.cells()[index], shape));
                meeting(6.0, &on_side, &|| Figure::Sign(from.towards(to)))
            }
            Look::Circled => {
                meeting(figures::QUADRUPLE + 0.6, &[0.0], &|| Figure::Circled(marking.values()))
            }
            _ => Vec::new(),
        }
    }

    /// The circle in the midst of `cells`.
    fn between(&self, cells: &[Cell], radius: f32) -> Patch {
        let sum = cells.iter().fold(point(0.0, 0.0), |sum, &it| sum + centre(it, self.shape));
        let grid = self.shape.position(cells[0]).grid;
        Patch::circle(grid, sum * (cells.len() as f32).recip(), radius)
    }

    /// The places for the `sum` of a cage. A cell that is in other cages too would leave in doubt
    /// whose sum it is, so only those in the fewest are taken.
    fn sums(&self, cells: &[Cell], sum: &str, cages: &HashMap<Cell, usize>) -> Places<'a> {
        let fewest = cells.iter().map(|cell| cages[cell]).min();
        let mut cells: Vec<Cell> =
            cells.iter().copied().filter(|it| Some(cages[it]) == fewest).collect();
        cells.sort_unstable();
        let mut places = Vec::new();
        for ways in [&[TOP_LEFT, TOP][..], &[TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT, BOTTOM]] {
            for (&cell, &way) in cells.iter().flat_map(|cell| ways.iter().map(move |it| (cell, it)))
            {
                places
                    .extend(SUM_SIZES.map(|size| self.print(cell, way, sum, size, Colour::BLACK)));
            }
        }
        places
    }

    /// The places for an outside clue: in the margin, or further back on its line of sight.
    fn outside(&self, clue: &Placed<'_>, number: &str) -> Places<'a> {
        let Some(Margin { grid, row, column, step: (down, right) }) =
            clue.marking.margin(self.shape)
        else {
            return Vec::new();
        };
        let step = point(right as f32, down as f32);
        let place = |back: f32| {
            let centre = (point(column as f32 - 0.5, row as f32 - 0.5) - step * back) * CELL;
            let figure = match clue.look() {
                Look::Outside { frame } => Figure::Outside { number: number.to_owned(), frame },
                Look::NamedOutside(_) => {
                    Figure::Outside { number: number.to_owned(), frame: LineEnd::Plain }
                }
                _ => Figure::Pointer { number: number.to_owned(), step },
            };
            (Patch::rectangle(grid, centre, point(18.0, 18.0)), figure)
        };
        [0.0, 1.0, 2.0].map(place).into()
    }

    /// `words` at the corner or the side of `cell` that `way` leads to.
    fn print(
        &self,
        cell: Cell,
        way: Point,
        words: &str,
        size: f32,
        ink: Colour,
    ) -> (Patch, Figure<'a>) {
        let width = helvetica::width(words, false);
        let size = size.min(EDGE * 1.9 / width);
        let half = point(width * size / 2.0 + 0.6, size * 0.36 + 0.2);
        let offset = point(way.x * (EDGE - half.x), way.y * (EDGE - half.y));
        let grid = self.shape.position(cell).grid;
        let patch = Patch::rectangle(grid, centre(cell, self.shape) + offset, half);
        (patch, Figure::Print { cell, words: words.to_owned(), size, ink })
    }

    pub(super) fn draw(&self, canvas: &mut dyn Canvas, grid: &Grid<'_>) {
        for Label { patch, figure, .. } in self.all.iter().filter(|it| it.patch.grid == grid.index)
        {
            let &Patch { centre, half, .. } = patch;
            match figure {
                Figure::Print { cell, words, size, ink } => {
                    let (font, ground) = (Font::centred(*size), Paint::fill(grid.ground(*cell)));
                    canvas.rectangle(centre - half, 2.0 * half.x, 2.0 * half.y, ground);
                    canvas.text(font, Text::new(words, font.baseline(centre)).coloured(*ink));
                }
                Figure::Dot { is_black, number } => figures::dot(canvas, centre, *is_black, number),
                Figure::Badge { words, size } => figures::badge(canvas, centre, words, *size),
                Figure::Sign(way) => figures::sign(canvas, centre, *way),
                Figure::Circled(values) => figures::circled(canvas, centre, values),
                Figure::Outside { number, frame } => {
                    figures::outside(canvas, centre, number, *frame)
                }
                Figure::Pointer { number, step } => figures::pointer(canvas, centre, number, *step),
            }
        }
    }
}

/// What is written on a marking, which may be nothing.
fn number(marking: &Marking) -> String {
    let numbers: Vec<String> = marking.values().iter().map(u32::to_string).collect();
    match marking.kind().look() {
        Look::NamedCage(name) | Look::NamedOutside(name) => format!("{name}{}", numbers.join(",")),
        _ => numbers.join(","),
    }
}
