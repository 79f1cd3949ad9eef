//! The items that stand in no block: rules for the whole grid, and areas. What the shape already
//! says of them is only checked here.

use sudoku_puzzle::{BoxShape, Cell, Position, Rule};

use super::{
    item::Item,
    translate::{Known, Translator, require},
};
use crate::{
    error::quote,
    iss::{WHOLE_GRID, cells::block},
};

impl Translator<'_> {
    pub(super) fn whole_grid(&mut self, item: &Item) -> Known {
        let (shape, name) = (self.shape, &*item.name);
        let is_square = || require(shape.rows() == shape.columns(), "a square grid");
        match name {
            "Shape" | "Var" | "SearchPriority" => return Ok(true),
            "RegionSize" => return self.require_lines().map(|()| true),
            "Diagonal" => {
                require(item.arguments == ["1"] || item.arguments == ["-1"], "1 or -1")?;
                return self.require_lines().and(is_square()).map(|()| true);
            }
            "Jigsaw" => return self.jigsaw(item).map(|()| true),
            "FullRankTies" => return self.ties(item).map(|()| true),
            "ConnectedValues" => return self.connected(item).map(|()| true),
            "ChaosArrow" | "ChaosCount" => return self.chaos_clue(item).map(|()| true),
            "AntiKnight" | "AntiKing" | "AntiConsecutive" | "StrictKropki" | "StrictXV" => Ok(()),
            "NoBoxes" => self.require_lines(),
            "DisjointSets" => self.require_lines().and(is_square()).and(self.disjoint_sets()),
            "Windoku" => self.require_lines().and(is_square()).and(self.windows()),
            "RegionSameValues" => self.require_lines().and(self.region_same_values()),
            "ChaosConstruction" => {
                let size = Some(self.grid.region_size)
                    .filter(|&it| it != shape.rows().max(shape.columns()));
                let head = size.map_or("chaos".to_owned(), |size| format!("chaos {size}"));
                self.require_lines().and(self.mark(&head, &[]))
            }
            _ => {
                let Some((_, key)) = WHOLE_GRID.iter().find(|it| it.0 == name) else {
                    return Ok(false);
                };
                self.mark(key, &[])?;
                match name {
                    "AntiTaxicab" => require(shape.lowest() == 1, "values from 1"),
                    "GlobalEntropy" => self.require_one_to_nine(),
                    "GlobalMod" => require(shape.size() == 9, "nine values"),
                    "Doppelganger" => self.lacking_values(),
                    _ => Ok(()),
                }
            }
        }?;
        require(item.arguments.iter().all(String::is_empty), "no arguments").map(|()| true)
    }

    /// The cells of the grid that share each label, in the order of the labels.
    fn sets<L: Ord>(&self, label: impl Fn(Cell, Position) -> Option<L>) -> Vec<Vec<Cell>> {
        let mut sets = std::collections::BTreeMap::<L, Vec<Cell>>::new();
        for cell in self.grid.cells() {
            if let Some(label) = label(cell, self.shape.position(cell)) {
                sets.entry(label).or_default().push(cell);
            }
        }
        sets.into_values().collect()
    }

    fn extra_regions(&mut self, sets: Vec<Vec<Cell>>) -> Result<(), String> {
        sets.iter().try_for_each(|cells| self.mark("extraregion", cells))
    }

    fn pieces(&self, jigsaw: &Item) -> Result<Vec<Vec<Cell>>, String> {
        let labels = self.grid.pieces(jigsaw)?;
        Ok(self.sets(|cell, _| labels[cell.index()]))
    }

    fn jigsaw(&mut self, item: &Item) -> Result<(), String> {
        let is_first = self.grid.all("Jigsaw").next().is_some_and(|it| std::ptr::eq(it, item));
        self.require_lines()?;
        if is_first && self.shape.regions().is_some() {
            Ok(())
        } else {
            self.extra_regions(self.pieces(item)?)
        }
    }

    fn disjoint_sets(&mut self) -> Result<(), String> {
        let Some(boxes) = self.grid.boxes.filter(|_| !self.has_rule(Rule::DisjointGroups)) else {
            return Ok(());
        };
        self.extra_regions(
            self.sets(|_, at| Some((at.row % boxes.height(), at.column % boxes.width()))),
        )
    }

    fn windows(&mut self) -> Result<(), String> {
        let window = self.grid.windows.filter(|_| !self.has_rule(Rule::Windoku));
        let Some((height, width)) = window.map(|it: BoxShape| (it.height(), it.width())) else {
            return Ok(());
        };
        let starts = |at: usize, side: usize| at % (side + 1) == 1 && at + side < self.shape.rows();
        let corners = self
            .sets(|cell, at| (starts(at.row, height) && starts(at.column, width)).then_some(cell));
        self.extra_regions(
            corners.iter().filter_map(|it| block(it[0], height, width, self.shape)).collect(),
        )
    }

    /// The rows, the columns, and the boxes if there are any.
    fn houses(&self) -> [Vec<Vec<Cell>>; 3] {
        let boxes =
            self.sets(|cell, _| self.shape.region_of(cell).filter(|_| self.shape.has_boxes()));
        [self.sets(|_, at| Some(at.row)), self.sets(|_, at| Some(at.column)), boxes]
    }

    fn region_same_values(&mut self) -> Result<(), String> {
        let mut sets = self.houses().concat();
        for jigsaw in self.grid.all("Jigsaw") {
            sets.extend(self.pieces(jigsaw)?);
        }
        let longest = sets.iter().map(Vec::len).max().unwrap_or(0);
        sets.retain(|set| set.len() == longest);
        let says_nothing = sets.len() == 1 || longest == self.shape.size();
        if says_nothing { Ok(()) } else { self.mark_lists("samevalues", &sets) }
    }

    /// Ties the helper cells of a Doppelgänger, where there are any, to what each house lacks.
    fn lacking_values(&mut self) -> Result<(), String> {
        let all: i64 = (0..=self.shape.highest()).sum();
        let houses = self.houses().into_iter().chain([Vec::new()]);
        for (group, houses) in ["DGC", "DGR", "DGB", "DGZ"].into_iter().zip(houses) {
            for (index, helper) in self.shape.helper_group(group).into_iter().flatten().enumerate()
            {
                let Some(house) = houses.get(index) else {
                    self.mark("givenPencilMarks 0", &[helper])?;
                    continue;
                };
                let sum = self.names(&[&[helper], &house[..]].concat(), " + ");
                self.mark(&format!("rule {sum} = {all}"), &[])?;
            }
        }
        Ok(())
    }

    fn ties(&mut self, item: &Item) -> Result<(), String> {
        let is_last =
            self.grid.all("FullRankTies").next_back().is_some_and(|it| std::ptr::eq(it, item));
        match item.argument(0) {
            "none" if is_last => self.mark("norankties", &[]),
            "none" | "any" | "only-unclued" | "" => self.require_lines(),
            mode => Err(format!("has the unknown mode {}", quote(mode))),
        }
    }

    fn connected(&mut self, item: &Item) -> Result<(), String> {
        let cells = match item.argument(0) {
            "" => self.grid.cells().collect(),
            group => self
                .shape
                .helper_group(group)
                .ok_or(format!("has the unknown group {}", quote(group)))?,
        };
        let values = self.values(item.argument(1))?;
        self.mark(&format!("connected {values}"), &cells)?;
        if item.argument(2).is_empty() {
            return Ok(());
        }
        let class: String =
            values.split(',').filter_map(|it| char::from_digit(it.parse().ok()?, 36)).collect();
        self.mark(
            &format!("regex [^{class}]*([{class}][^{class}]*){{{}}}", item.number(2)?),
            &cells,
        )
    }

    /// ISS lists the labels of the cells that a clue looks at, and our markings the cells themselves.
    fn chaos_clue(&mut self, item: &Item) -> Result<(), String> {
        let labels = self.shape.helper_group("CC").ok_or("needs .ChaosConstruction")?;
        let (offset, rest) = match item.argument(1) {
            "" | "0" => ("", item.from(2)),
            "1" => ("1", item.from(2)),
            _ => ("", item.from(1)),
        };
        let mut lists = vec![vec![self.cell(item.argument(0))?]];
        for list in self.lists(rest)?.into_iter().filter(|list| !list.is_empty()) {
            let cell = |label| labels.binary_search(label).ok().map(Cell::from_index);
            lists.push(list.iter().map(cell).collect::<Option<_>>().ok_or("needs CC cells")?);
        }
        self.mark_lists(&format!("{} {offset}", item.name.to_ascii_lowercase()), &lists)
    }
}
