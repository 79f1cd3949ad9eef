//! The items that make the shape of a puzzle: its size, values, regions, helper cells and rules.

use sudoku_puzzle::{BoxShape, Canvas, Cell, Regions, Rule, Rules, Shape};

use super::{Fault, item::Item};
use crate::{
    error::quote,
    iss::{MAX_HELPERS, MAX_SIDE},
};

/// A shape, and what else the items say of the whole puzzle.
pub(super) struct Grid<'a> {
    pub(super) shape: Shape,
    items: &'a [Item],
    /// The cells in a region.
    pub(super) region_size: usize,
    /// The boxes of that size, whether or not they bind.
    pub(super) boxes: Option<BoxShape>,
    /// The shape of windoku's windows.
    pub(super) windows: Option<BoxShape>,
}

/// The rows, the columns, the lowest and the highest value, and whether the grid is raw.
type Size = (usize, usize, u16, u16, bool);

impl<'a> Grid<'a> {
    pub(super) fn new(items: &'a [Item]) -> Result<Self, Fault> {
        let all = |name: &'static str| items.iter().filter(move |item| item.name == name);
        let has = |name| all(name).next().is_some();
        let sizes = all("Shape").map(|item| Ok((size(item).map_err(|it| item.fault(it))?, item)));
        let sizes = sizes.collect::<Result<Vec<_>, Fault>>()?;
        let first @ (rows, columns, lowest, highest, is_raw) =
            sizes.first().map_or((9, 9, 1, 9, false), |it| it.0);
        if let Some((_, other)) = sizes.iter().find(|it| it.0 != first) {
            return Err(other.fault("differs from the shape before it"));
        }

        let values = usize::from(highest - lowest) + 1;
        let stated = all("RegionSize").next_back().map(|item| match item.number(0) {
            Ok(size) if (1..=values).contains(&(size as usize)) => Ok(size as usize),
            _ => Err(item.fault(format_args!("needs a number from 1 to {values}"))),
        });
        let stated = stated.transpose()?;
        let region_size = stated.unwrap_or(rows.max(columns));
        let boxes = BoxShape::tiling(rows, columns, region_size);
        let windows = BoxShape::tiling(rows, columns, stated.unwrap_or(values));

        let mut canvas = Canvas::default();
        (canvas.shape, canvas.values) = (Some((rows, columns)), Some(lowest..=highest));
        add_helpers(&mut canvas, items, (rows, columns))?;
        let unboxed = || BoxShape::new(1, rows.max(columns)).ok();
        let shape =
            Shape::on_canvas(canvas, boxes.or_else(unboxed)).map_err(|it| (0, it.to_string()))?;
        let mut grid = Self { shape, items, region_size, boxes, windows };

        // Pieces are the puzzle's regions if it has no boxes, and else only extra regions.
        let has_boxes = boxes.is_some() && !has("NoBoxes") && !is_raw;
        let jigsaw = all("Jigsaw").next().filter(|_| !has_boxes);
        if let Some(item) = jigsaw {
            let labels = grid.pieces(item).map_err(|cause| item.fault(cause))?;
            let shape = Regions::on_canvas(&labels).and_then(|it| grid.shape.with_regions(it));
            grid.shape = shape.map_err(|error| item.fault(format_args!("is refused: {error}")))?;
        }
        let diagonal = |way| all("Diagonal").any(|item| item.argument(0) == way);
        let rules = [
            (Rule::Raw, is_raw),
            (Rule::Latin, boxes.is_some() && has("NoBoxes") && jigsaw.is_none()),
            (Rule::RisingDiagonal, diagonal("1")),
            (Rule::FallingDiagonal, diagonal("-1")),
            (Rule::AntiKnight, has("AntiKnight")),
            (Rule::AntiKing, has("AntiKing")),
            (Rule::DisjointGroups, has("DisjointSets") && has_boxes),
            (Rule::Windoku, has("Windoku") && windows.is_some() && windows == boxes),
            (Rule::NonConsecutive, has("AntiConsecutive") || has("StrictKropki")),
            (Rule::NegativeRatio, has("StrictKropki")),
            (Rule::NegativeXv, has("StrictXV")),
        ];
        let rules = rules.into_iter().filter(|it| it.1).map(|it| it.0);
        grid.shape = grid.shape.with_rules(rules.fold(Rules::CLASSIC, Rules::with));
        Ok(grid)
    }

    /// The items of this type, outside all blocks.
    pub(super) fn all(&self, name: &str) -> impl DoubleEndedIterator<Item = &'a Item> {
        self.items.iter().filter(move |item| item.name == name)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        (0..self.shape.area()).map(Cell::from_index)
    }

    /// The box or piece of `cell`.
    pub(super) fn region_of(&self, cell: Cell) -> Option<usize> {
        let has_regions = self.shape.has_boxes() || self.shape.regions().is_some();
        self.shape.region_of(cell).filter(|_| has_regions)
    }

    /// The piece of each cell in this `Jigsaw`, if it is in one.
    pub(super) fn pieces(&self, jigsaw: &Item) -> Result<Vec<Option<char>>, String> {
        let (shape, size) = (&self.shape, self.region_size);
        let map: Vec<char> = jigsaw.arguments.last().map_or("", |it| it).chars().collect();
        if map.len() != shape.area() {
            return Err(format!("has {} characters for {} cells", map.len(), shape.area()));
        }
        let count = |label: char| map.iter().filter(|&&other| other == label).count();
        let rest = map.iter().copied().find(|&label| {
            let could_be_piece = shape.rows().max(shape.columns())..=shape.size();
            count(label) != size && !could_be_piece.contains(&count(label))
        });
        match map.iter().find(|&&label| Some(label) != rest && count(label) != size) {
            Some(&label) => Err(format!("has a piece of {} cells, not {size}", count(label))),
            None => {
                Ok(map.iter().map(|&label| Some(label).filter(|_| Some(label) != rest)).collect())
            }
        }
    }
}

fn size(item: &Item) -> Result<Size, String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=MAX_SIDE).contains(side));
    let sides = item.argument(0).split_once('x').and_then(|(a, b)| side(a).zip(side(b)));
    let (rows, columns) =
        sides.ok_or(format!("needs rows and columns such as 6x8, up to {MAX_SIDE}"))?;
    let is_raw = match item.argument(2) {
        kind @ ("" | "Sudoku" | "Raw") if item.arguments.len() <= 3 => kind == "Raw",
        _ => {
            return Err(format!("has the unknown kind of grid {}", quote(&item.from(2).join("~"))));
        }
    };
    let longer = rows.max(columns);
    let (lowest, highest) = match item.argument(1).split_once('-') {
        _ if item.argument(1).is_empty() => (Ok(1), Ok(longer as u16)),
        Some((lowest, highest)) => (lowest.parse::<u16>(), highest.parse::<u16>()),
        None => (Ok(1), item.argument(1).parse()),
    };
    let least = if is_raw { 1 } else { longer };
    match (lowest, highest) {
        (Ok(lowest @ (0 | 1)), Ok(highest))
            if (least..=MAX_SIDE).contains(&(lowest..=highest).len()) =>
        {
            Ok((rows, columns, lowest, highest, is_raw))
        }
        _ => Err(format!("needs {least} to {MAX_SIDE} values from 0 or 1, such as 0-8")),
    }
}

/// Adds the groups of `Var`, the labels of found regions, and what a Doppelgänger's houses lack.
fn add_helpers(
    canvas: &mut Canvas,
    items: &[Item],
    (rows, columns): (usize, usize),
) -> Result<(), Fault> {
    let is_named = |group: &str| {
        let mut arguments = items.iter().flat_map(Item::family).flat_map(|item| &item.arguments);
        arguments.any(|argument| argument.starts_with(group))
    };
    for item in items {
        let groups = match &*item.name {
            "Var" if item.argument(2).is_empty() => vec![format!("V{}:1", item.argument(0))],
            "Var" => vec![format!("V{}:{}", item.argument(0), item.argument(2))],
            "ChaosConstruction" => vec![format!("CC:{rows}x{columns}")],
            // These add no solution, so they are left out unless an item speaks of them.
            "Doppelganger" => [("DGC", rows), ("DGR", rows), ("DGB", rows), ("DGZ", 1)]
                .into_iter()
                .filter(|(name, _)| is_named(name))
                .map(|(name, cells)| format!("{name}:{cells}"))
                .collect(),
            _ => continue,
        };
        for text in groups {
            let mut parsed = Canvas::default();
            if parsed.set("helpers", &text).is_err() || parsed.helpers.len() != 1 {
                return Err(item.fault("needs capitals, a label and a size such as 12 or 3x4"));
            }
            canvas.helpers.retain(|group| group.name != parsed.helpers[0].name);
            canvas.helpers.extend(parsed.helpers);
        }
        if canvas.helpers.iter().map(|group| group.cells).sum::<usize>() > MAX_HELPERS {
            return Err(item.fault(format_args!("passes the limit of {MAX_HELPERS} helper cells")));
        }
    }
    Ok(())
}
