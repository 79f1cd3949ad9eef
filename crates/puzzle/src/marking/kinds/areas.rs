//! Areas that hang together: connected values, and chaos construction, whose regions are to be found.

use std::collections::HashSet;

use super::{Definition, Drawn, Filled, Form, Look, Lowering, Numbers, Setting, names, require};
use crate::{
    Cell, Shape,
    marking::{error::Problem, places::whole_grid, text::listed},
};

/// The group of helper cells that has the label of each cell's region.
const LABELS: &str = "CC";

pub(super) static CONNECTED: Definition = Definition {
    key: "connected",
    name: "Connected Values",
    rule: "the cells with these values form one area, joined by their sides",
    words: Some(|area, shape| {
        let among = match area.cells() == whole_grid(shape) {
            true => String::new(),
            false => format!(" among {}", names(area.cells(), shape)),
        };
        format!("the cells with {}{among} form one area", listed(area.values()))
    }),
    form: Form::Area,
    numbers: Numbers::Set,
    look: Look::Nowhere,
    may_be_part: false,
    holds: |area, grid| {
        let cells = area.cells().iter().filter(|&&cell| area.lists_value(grid.value(cell)));
        is_connected(cells.copied().collect(), &grid.setting.shape)
    },
    lower: |area, setting, to| {
        to.connected(&setting.shape, area.cells(), |it| area.lists_value(it))
    },
    ..Definition::USUAL
};

pub(super) static CHAOS: Definition = Definition {
    key: "chaos",
    name: "Chaos Construction",
    rule: "the grid divides into connected regions of one size, in which no value repeats",
    words: Some(|chaos, shape| {
        let size = region_size(chaos, shape);
        format!("find connected regions of {size} cells, in which no value repeats")
    }),
    form: Form::WholeGrid,
    numbers: Numbers::Optional,
    look: Look::Nowhere,
    may_be_part: false,
    check: |chaos, shape| {
        check_labels(chaos, shape)?;
        let (size, area) = (region_size(chaos, shape), shape.area());
        let divides = size > 0 && area % size == 0 && area / size <= shape.size();
        require(
            divides,
            "a size that divides the grid into no more regions than there are values",
        )?;
        require(area / size * shape.size() <= crate::MAX_SIZE, "at most 1024 values times regions")
    },
    holds: holds_chaos,
    lower: |chaos, Setting { shape, .. }, to| {
        let labels = labels(chaos.cells(), shape);
        to.found_regions(shape, chaos.cells(), &labels, region_size(chaos, shape));
    },
};

pub(super) static CHAOS_ARROW: Definition = Definition {
    key: "chaosarrow",
    name: "Chaos Arrow",
    rule: "the value counts the cells that the arrows see within its region, itself included",
    words: Some(|arrow, _| with_offset(arrow, "the cells that the arrows see within their region")),
    form: Form::Sequences,
    numbers: Numbers::Optional,
    look: Look::Rays,
    check: |arrow, shape| {
        let lists = arrow.lists();
        let is_arm = |arm: &&[Cell]| !arm.is_empty() && arm[0] == lists[1][0];
        let is_met = lists[0].len() == 1 && lists[1..].iter().all(is_arm);
        require(is_met, "a cell, and after each / an arm; all arms start in one cell")?;
        check_labels(arrow, shape)
    },
    holds: |arrow, grid| {
        let run = |arm: &Vec<Cell>| {
            let regions = grid.values(&labels(arm, &grid.setting.shape));
            regions[1..].iter().take_while(|&&region| region == regions[0]).count() as i64
        };
        counted(arrow, grid) == 1 + arms(arrow, &grid.setting.shape).iter().map(run).sum::<i64>()
    },
    lower: |arrow, Setting { shape, .. }, to| {
        let mut seen = Vec::new();
        for arm in arms(arrow, shape) {
            let mut is_open = None;
            for pair in super::apart(&labels(&arm, shape), 1) {
                let both = [Some(to.same(pair)), is_open].into_iter().flatten();
                let reaches = to.flag(|to| both.for_each(|flag| to.any([(flag, 1)])));
                seen.push(*is_open.insert(reaches));
            }
        }
        lower_count(arrow, &seen, to);
    },
    ..Definition::USUAL
};

pub(super) static CHAOS_COUNT: Definition = Definition {
    key: "chaoscount",
    name: "Chaos Count",
    rule: "the value counts the cells around it that share its region, itself included",
    words: Some(|clue, shape| {
        let (cell, list) = (shape.cell_name(clue.cells()[0]), around(clue, shape));
        let first = shape.cell_name(list[0]);
        let what = format!("those of {} that share the region of {first}", names(&list, shape));
        with_offset(clue, &what).replacen("the value", &cell, 1)
    }),
    form: Form::Lists,
    numbers: Numbers::Optional,
    look: Look::Unseen,
    check: |clue, shape| {
        let is_met = matches!(clue.lists()[..], [[_]] | [[_], [_, ..]]);
        require(is_met, "a cell, and perhaps after a / the cells that it counts")?;
        check_labels(clue, shape)
    },
    holds: |clue, grid| {
        let shape = &grid.setting.shape;
        let regions = grid.values(&labels(&around(clue, shape), shape));
        counted(clue, grid) == regions.iter().filter(|&&region| region == regions[0]).count() as i64
    },
    lower: |clue, Setting { shape, .. }, to| {
        let labels = labels(&around(clue, shape), shape);
        let flags: Vec<_> = labels[1..].iter().map(|&it| to.same([labels[0], it])).collect();
        lower_count(clue, &flags, to);
    },
    ..Definition::USUAL
};

fn is_connected(mut cells: HashSet<Cell>, shape: &Shape) -> bool {
    let Some(mut open) = cells.iter().next().map(|&first| vec![first]) else { return false };
    while let Some(cell) = open.pop() {
        if cells.remove(&cell) {
            open.extend(shape.side_neighbours(cell));
        }
    }
    cells.is_empty()
}

/// Each division counts once, because its regions are numbered in the order of their first cells.
fn holds_chaos(chaos: &Drawn, grid: &Filled) -> bool {
    let (shape, mut regions) = (&grid.setting.shape, Vec::<Vec<Cell>>::new());
    for (&cell, label) in chaos.cells().iter().zip(grid.values(&labels(chaos.cells(), shape))) {
        let number = (label - shape.lowest()) as usize;
        match regions.len() {
            count if number < count => regions[number].push(cell),
            count if number == count => regions.push(vec![cell]),
            _ => return false,
        }
    }
    regions.into_iter().all(|region| {
        region.len() == region_size(chaos, shape)
            && super::are_different(&grid.values(&region))
            && is_connected(region.into_iter().collect(), shape)
    })
}

fn region_size(chaos: &Drawn, shape: &Shape) -> usize {
    chaos.value().map_or(shape.sides().0.max(shape.sides().1), |size| size as usize)
}

/// The first cell of a clue may be a helper cell, if other cells say where it looks.
fn check_labels(drawn: &Drawn, shape: &Shape) -> Result<(), Problem> {
    let has_labels = shape.helper_group(LABELS).is_some_and(|it| it.len() == shape.area());
    let need = "one grid, and a helper cell for each of its cells, as in helpers=CC:9x9";
    require(has_labels && shape.grids() == 1, need)?;
    let looked_at = if drawn.groups().1.is_empty() { drawn.cells() } else { drawn.groups().1 };
    require(looked_at.iter().all(|cell| cell.index() < shape.area()), "cells of the grid")
}

/// Whether `cells` are labels of regions, and few enough to compare every two.
pub(super) fn are_few_labels(cells: &[Cell], shape: &Shape) -> bool {
    let labels = shape.helper_group(LABELS).unwrap_or_default();
    cells.len() <= 2 * shape.size() && cells.iter().all(|cell| labels.contains(cell))
}

/// The helper cells with the regions of `cells`.
fn labels(cells: &[Cell], shape: &Shape) -> Vec<Cell> {
    let labels = shape.helper_group(LABELS).expect("it was checked with the marking");
    cells.iter().map(|cell| labels[cell.index()]).collect()
}

/// The arms of `arrow`, which by default run straight to the four edges.
fn arms(arrow: &Drawn, shape: &Shape) -> Vec<Vec<Cell>> {
    let straight = |(down, right)| {
        std::iter::successors(Some(arrow.cells()[0]), |&it| shape.moved(it, down, right)).collect()
    };
    match &arrow.lists()[1..] {
        [] => [(-1, 0), (0, -1), (0, 1), (1, 0)].map(straight).into(),
        arms => arms.iter().map(|arm| arm.to_vec()).collect(),
    }
}

/// The cells that `clue` counts, which by default are its own and those that touch it.
fn around(clue: &Drawn, shape: &Shape) -> Vec<Cell> {
    let moves = [0, -1, 1].into_iter().flat_map(|down| [0, -1, 1].map(|right| (down, right)));
    match clue.groups() {
        (&[cell], []) => moves.filter_map(|(down, right)| shape.moved(cell, down, right)).collect(),
        (_, list) => list.to_vec(),
    }
}

/// The value of a clue's cell, and the number on the clue.
fn counted(clue: &Drawn, grid: &Filled) -> i64 {
    grid.value(clue.cells()[0]) + clue.value().unwrap_or(0)
}

fn with_offset(clue: &Drawn, what: &str) -> String {
    match clue.value().unwrap_or(0) {
        0 => format!("the value counts {what}, the first included"),
        offset => format!("the value plus {offset} counts {what}, the first included"),
    }
}

/// What `clue` counts is one more than the number of true `flags`.
fn lower_count(clue: &Drawn, flags: &[Cell], to: &mut Lowering) {
    let terms = flags.iter().map(|&flag| (flag, 1)).chain([(clue.cells()[0], -1)]);
    to.weighted_sum(terms, clue.value().unwrap_or(0) - 1);
}
