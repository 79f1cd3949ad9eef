//! Decides how markings share a grid, and which of them a drawing alone would leave in doubt.
//!
//! The model allows a cage in two grids, a line that jumps, or a dot between distant cells. Such a
//! marking gets a letter in each of its cells, and the key spells it out under that letter.

use std::collections::{BTreeMap, HashMap, HashSet};

use sudoku_puzzle::{Cell, Look, Marking, MarkingKind, Position, Regions, Shape};

use super::canvas::Colour;
use crate::write::walls::FOUND_REGIONS;

/// The tints of the second and later markings of one kind, which tell neighbours apart.
const FURTHER_TINTS: [u32; 8] =
    [0xfde3c3, 0xd3e4f8, 0xf6d5e8, 0xf5f1b8, 0xdcd5f5, 0xc9efec, 0xe6d6c6, 0xdff2c0];
/// How many markings can share a spot and still be told apart.
const CROWD: usize = 3;

/// A marking, and how it gives way to the others.
pub(super) struct Placed<'a> {
    pub(super) marking: &'a Marking,
    /// How many earlier markings it has to make room for.
    pub(super) rank: usize,
    /// How many earlier markings have its kind.
    serial: usize,
    /// Whether its figure alone would leave it in doubt, so that it needs a tag.
    pub(super) is_in_doubt: bool,
    /// Its letter in the key, once those are dealt out.
    pub(super) tag: Option<String>,
}

impl Placed<'_> {
    pub(super) fn look(&self) -> Look {
        self.marking.kind().look()
    }

    pub(super) fn is_cage(&self) -> bool {
        matches!(self.look(), Look::Cage | Look::NamedCage(_))
    }

    /// The tint of a shaded marking, whose kind has the colour `first`.
    pub(super) fn tint(&self, first: u32) -> Colour {
        let further = |serial: usize| FURTHER_TINTS[serial % FURTHER_TINTS.len()];
        Colour(self.serial.checked_sub(1).map_or(first, further))
    }
}

/// Room that a marking takes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Spot {
    Outline(Cell),
    Ground(Cell),
    PencilMarks(Cell),
    /// The way between the middles of two cells.
    Segment([Cell; 2]),
}

pub(super) fn arrange<'a>(markings: &'a [Marking], shape: &Shape) -> Vec<Placed<'a>> {
    let (mut taken, mut of_kind) = (HashMap::new(), HashMap::<MarkingKind, usize>::new());
    let place = |marking: &'a Marking| {
        let spots = spots(marking);
        let rank = spots.iter().filter_map(|spot| taken.get(spot).copied()).max().unwrap_or(0);
        taken.extend(spots.into_iter().map(|spot| (spot, rank + 1)));
        let serial = *of_kind.entry(marking.kind()).and_modify(|count| *count += 1).or_insert(0);
        let is_hidden = match marking.kind().look() {
            Look::Shade(_) => rank > 0 || serial > FURTHER_TINTS.len(),
            Look::PencilMarks => rank > 0,
            Look::Ring => serial > 0,
            _ => rank >= CROWD,
        };
        let is_in_doubt = is_hidden || !is_usual(marking, shape);
        Placed { marking, rank: rank.min(CROWD - 1), serial, is_in_doubt, tag: None }
    };
    markings.iter().map(place).collect()
}

fn spots(marking: &Marking) -> Vec<Spot> {
    let cells = marking.cells();
    let ascending = |pair: &[Cell]| [pair[0].min(pair[1]), pair[0].max(pair[1])];
    match marking.kind().look() {
        Look::Cage | Look::NamedCage(_) => cells.iter().copied().map(Spot::Outline).collect(),
        Look::Shade(_) => cells.iter().copied().map(Spot::Ground).collect(),
        Look::PencilMarks => cells.iter().copied().map(Spot::PencilMarks).collect(),
        Look::Line { .. } => cells.windows(2).map(ascending).map(Spot::Segment).collect(),
        _ => Vec::new(),
    }
}

/// Whether its cells lie as those of a hand-drawn marking do, so that its figure says it all.
fn is_usual(marking: &Marking, shape: &Shape) -> bool {
    let (cells, (first, second)) = (marking.cells(), marking.groups());
    let is_unbroken = |line: &[Cell]| stretches(line, shape).count() == 1;
    match marking.kind().look() {
        Look::Nowhere => true,
        Look::Unseen => false,
        _ if cells.iter().any(|&cell| is_undrawn(cell, shape)) => false,
        Look::Cage => is_connected(cells, shape),
        // The order of its cells may matter, and a player takes them in reading order.
        Look::NamedCage(_) => is_connected(cells, shape) && cells.is_sorted(),
        Look::Rays => {
            marking.lists()[1..].iter().all(|arm| arm[0] == cells[0] && is_ray(arm, shape))
        }
        Look::Shade(_) if second.is_empty() => true,
        Look::Shade(_) => {
            let shifts = first.iter().zip(second).map(|(&a, &b)| shift(a, b, shape));
            let is_apart = cells.iter().collect::<HashSet<_>>().len() == cells.len();
            is_apart && shifts.collect::<HashSet<_>>().len() == 1 && is_connected(first, shape)
        }
        Look::Dot { .. } | Look::Numeral | Look::Sign => is_connected(cells, shape),
        Look::Circled => cells.iter().all(|&a| cells.iter().all(|&b| a == b || touch(a, b, shape))),
        Look::PencilMarks => !marking.values().is_empty(),
        Look::Arrow => is_straight(first, shape) && is_unbroken(&shaft(marking, shape)),
        Look::Line { .. } => is_unbroken(cells),
        Look::Lettered(..) | Look::Disc | Look::Square | Look::Chevrons { .. } => true,
        Look::Ring => true,
        Look::Pointer | Look::Outside { .. } | Look::NamedOutside(_) => {
            marking.margin(shape).is_some()
        }
    }
}

/// Whether `cell` is a helper that holds a found region, and so has no square in the picture.
fn is_undrawn(cell: Cell, shape: &Shape) -> bool {
    let group = shape.position(cell).grid.checked_sub(shape.grids());
    group.is_some_and(|group| shape.helper_groups()[group].name == FOUND_REGIONS)
}

/// Whether `cells` run along a row or a column to the edge of the grid, or are just one.
fn is_ray(cells: &[Cell], shape: &Shape) -> bool {
    let [first, second, ..] = *cells else { return true };
    let [_, down, right] = shift(first, second, shape);
    let ray = std::iter::successors(Some(first), |&cell| shape.moved(cell, down, right));
    down.abs() + right.abs() == 1 && ray.eq(cells.iter().copied())
}

/// The parts of `line` in which each cell touches the next.
pub(super) fn stretches<'a>(line: &'a [Cell], shape: &Shape) -> impl Iterator<Item = &'a [Cell]> {
    line.chunk_by(|&a, &b| touch(a, b, shape))
}

/// The shaft of an arrow, from the cell of its circle on.
pub(super) fn shaft(arrow: &Marking, shape: &Shape) -> Vec<Cell> {
    [arrow.shaft_start(shape).as_slice(), arrow.groups().1].concat()
}

/// Whether `cells` follow each other along a row or a column.
pub(super) fn is_straight(cells: &[Cell], shape: &Shape) -> bool {
    let all_go = |way| cells.windows(2).all(|pair| shift(pair[0], pair[1], shape) == way);
    all_go([0, 0, 1]) || all_go([0, 1, 0])
}

/// Whether two different cells share a side or a corner.
fn touch(a: Cell, b: Cell, shape: &Shape) -> bool {
    a != b && matches!(shift(a, b, shape), [0, -1..=1, -1..=1])
}

/// The grids, rows and columns from one cell to another.
fn shift(from: Cell, to: Cell, shape: &Shape) -> [isize; 3] {
    let [from, to] = [from, to].map(|cell| {
        let Position { grid, row, column } = shape.position(cell);
        [grid, row, column].map(|index| index as isize)
    });
    [0, 1, 2].map(|axis| to[axis] - from[axis])
}

/// The regions that fall into several parts, which walls cannot show, as cells of the first grid.
pub(super) fn scattered_regions(shape: &Shape) -> Vec<Vec<Cell>> {
    let mut regions = BTreeMap::<u16, Vec<Cell>>::new();
    let labels = shape.regions().map_or(&[][..], Regions::labels).iter().enumerate();
    for (index, &label) in labels.filter(|&(_, &label)| label != Regions::NONE) {
        regions.entry(label).or_default().push(Cell::from_index(index));
    }
    regions.into_values().filter(|cells| !is_connected(cells, shape)).collect()
}

/// Whether shared sides join all of `cells`.
fn is_connected(cells: &[Cell], shape: &Shape) -> bool {
    let mut unseen: HashSet<Cell> = cells[1..].iter().copied().collect();
    let mut frontier = vec![cells[0]];
    while let Some(cell) = frontier.pop() {
        frontier.extend(shape.side_neighbours(cell).filter(|side| unseen.remove(side)));
    }
    unseen.is_empty()
}

/// `a` to `z`, then `aa` and so on.
pub(super) fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    (index / 26).checked_sub(1).map_or(String::new(), letters) + last.encode_utf8(&mut [0; 4])
}
