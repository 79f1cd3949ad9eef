//! The items for a puzzle's shape and its rules.

use std::collections::{BTreeMap, HashSet};

use sudoku_puzzle::{Body, BoxShape, Cell, HouseKind, Marking, Rule};

use super::{Items, Writer};
use crate::iss::{MAX_HELPERS, MAX_SIDE};

impl Writer<'_> {
    pub(super) fn grid(&mut self) -> Items {
        let (shape, is_raw) = (self.shape, self.has(Rule::Raw));
        let (rows, columns, size) = (shape.rows(), shape.columns(), shape.size());
        let longer = rows.max(columns);
        if shape.grids() > 1 || shape.corners().len() > 1 {
            return Err("ISS holds one grid, and this puzzle has several".to_owned());
        } else if longer.max(size) > MAX_SIDE {
            return Err(format!("ISS holds at most {MAX_SIDE} rows, columns and values"));
        } else if shape.lowest() > 1 || (size < longer && !is_raw) {
            return Err("ISS needs values from 0 or 1, and enough of them to fill a row".to_owned());
        }
        let values = format!("{}-{}", shape.lowest(), shape.highest());
        let mut items = vec![match (is_raw, (shape.lowest(), size) == (1, longer)) {
            (true, _) => format!(".Shape~{rows}x{columns}~{values}~Raw"),
            (false, false) => format!(".Shape~{rows}x{columns}~{values}"),
            (false, true) => format!(".Shape~{rows}x{columns}"),
        }];
        items.extend(self.helpers()?);
        let region_size = self.regions(&mut items);
        items.extend(self.rules(region_size)?);
        items.extend(self.ties()?);
        Ok(items)
    }

    pub(super) fn has(&self, rule: Rule) -> bool {
        self.shape.rules().contains(rule)
    }

    fn helpers(&self) -> Items {
        let (mut items, mut names) = (Vec::new(), HashSet::new());
        if self.shape.cell_count() - self.shape.area() > MAX_HELPERS {
            return Err(format!("ISS holds at most {MAX_HELPERS} helper cells"));
        }
        for group in self.shape.helper_groups() {
            let (name, text) = (self.group_name(&group.name), group.to_string());
            let size = text.split(':').next_back().unwrap_or_default();
            items.push(match name.strip_prefix('V') {
                Some(letters) if names.insert(name.clone()) => format!(".Var~{letters}~~{size}"),
                None if group.columns.is_none() && !self.has(Rule::Raw) => {
                    ".ChaosConstruction".into()
                }
                _ => return Err(format!("ISS cannot hold the helper cells {group}")),
            });
        }
        Ok(items)
    }

    /// Adds the items for boxes or regions, and gives the size of a region if that is stated.
    fn regions(&mut self, items: &mut Vec<String>) -> Option<usize> {
        let (shape, mut regions) = (self.shape, BTreeMap::<_, Vec<Cell>>::new());
        let cells = || (0..shape.area()).map(Cell::from_index);
        for cell in cells().filter(|_| shape.has_boxes() || shape.regions().is_some()) {
            shape.region_of(cell).inspect(|&region| regions.entry(region).or_default().push(cell));
        }
        let longer = shape.rows().max(shape.columns());
        let own = regions.values().map(Vec::len).max().filter(|&size| size <= shape.size());
        let found =
            self.find("chaos").map(|it| it.values().first().map_or(longer, |&it| it as usize));
        let size = found.or(own).unwrap_or(longer);
        let boxes = BoxShape::tiling(shape.rows(), shape.columns(), size);
        let stated = Some(size).filter(|&size| size != longer && !self.has(Rule::Raw));
        items.extend(stated.map(|size| format!(".RegionSize~{size}")));
        self.has_boxes = shape.has_boxes() && boxes == Some(shape.box_shape());
        self.has_regions = self.has_boxes;
        if self.has_boxes {
            return stated;
        } else if boxes.is_some() && !self.has(Rule::Raw) {
            items.push(".NoBoxes".to_owned());
        }

        // ISS tells the cells without a region from a piece by their number.
        let rest = shape.area() - regions.values().map(Vec::len).sum::<usize>();
        let is_plain = rest != size && !(longer..=shape.size()).contains(&rest);
        let label =
            |cell| shape.region_of(cell).map_or(Some('-'), |it| char::from_digit(it as u32, 36));
        let map: Option<String> = cells().map(label).collect();
        let are_pieces = !regions.is_empty() && regions.values().all(|it| it.len() == size);
        match map.filter(|_| is_plain && are_pieces && !self.has(Rule::Raw)) {
            Some(map) => {
                self.has_regions = true;
                items.push(format!(".Jigsaw~{map}"));
            }
            None => items.extend(regions.values().map(|it| self.item("AllDifferent", &[], it))),
        }
        stated
    }

    fn rules(&self, region_size: Option<usize>) -> Items {
        let (shape, mut items) = (self.shape, Vec::new());
        let is_square = shape.rows() == shape.columns() && !self.has(Rule::Raw);
        let windows =
            BoxShape::tiling(shape.rows(), shape.columns(), region_size.unwrap_or(shape.size()));
        let is_usual = |key, value| {
            let mut dots = self.board.markings().iter().filter(|it| it.kind().key() == key);
            dots.all(|dot| dot.values().iter().all(|&it| it == value))
        };
        let has_dots = self.find("difference").or(self.find("ratio")).is_some();
        let is_strict = self.has(Rule::NonConsecutive) && self.has(Rule::NegativeRatio);
        let is_strict = is_strict && is_usual("difference", 1) && is_usual("ratio", 2);
        for rule in shape.rules().iter() {
            items.push(match rule {
                Rule::Latin | Rule::Raw => continue,
                Rule::AntiKnight => ".AntiKnight".to_owned(),
                Rule::AntiKing => ".AntiKing".to_owned(),
                Rule::Diagonal if is_square => ".Diagonal~1.Diagonal~-1".to_owned(),
                Rule::RisingDiagonal if is_square => ".Diagonal~1".to_owned(),
                Rule::FallingDiagonal if is_square => ".Diagonal~-1".to_owned(),
                Rule::Windoku if is_square && windows == Some(shape.box_shape()) => {
                    ".Windoku".to_owned()
                }
                Rule::DisjointGroups if is_square && self.has_boxes => ".DisjointSets".to_owned(),
                Rule::NegativeXv => ".StrictXV".to_owned(),
                Rule::NegativeRatio if is_strict => ".StrictKropki".to_owned(),
                Rule::NonConsecutive if is_strict => continue,
                Rule::NonConsecutive if !has_dots => ".AntiConsecutive".to_owned(),
                rule => self.rule_spelt_out(rule)?.concat(),
            });
        }
        Ok(items)
    }

    /// The houses and the constraints that `rule` adds.
    fn rule_spelt_out(&self, rule: Rule) -> Items {
        let (board, (kind, source)) = (
            self.board,
            match rule {
                Rule::Windoku => (Some(HouseKind::Window), rule),
                Rule::DisjointGroups => (Some(HouseKind::DisjointGroup), rule),
                Rule::NonConsecutive | Rule::NegativeRatio => (None, rule),
                Rule::Diagonal | Rule::RisingDiagonal | Rule::FallingDiagonal => {
                    (Some(HouseKind::Diagonal), Rule::Diagonal)
                }
                _ => return Err(format!("ISS cannot hold the rule {}", rule.name())),
            },
        );
        let is_own =
            |it: &&sudoku_puzzle::Lowered| it.marking.is_none() && it.source == source.name();
        let own: Vec<_> = board.constraints().iter().filter(is_own).cloned().collect();
        let mut items =
            self.constraints(board, &own).ok_or("ISS cannot hold the puzzle's rules")?;
        let houses = board.houses().filter(|&house| Some(board.house_name(house).kind) == kind);
        items.extend(houses.map(|house| self.item("AllDifferent", &[], board.cells_of(house))));
        Ok(items)
    }

    /// ISS has one setting for whether ranks may tie.
    fn ties(&self) -> Result<Option<String>, String> {
        fn uses(markings: &[Marking], key: &str) -> bool {
            markings.iter().any(|marking| match marking.body() {
                Body::Parts(parts) => uses(parts, key),
                _ => marking.kind().key() == key,
            })
        }
        match ["tiedrank", "fullrank"].map(|key| uses(self.board.markings(), key)) {
            _ if self.find("norankties").is_some() => Ok(None),
            [true, true] => Err("ISS cannot hold both fullrank and tiedrank".to_owned()),
            [may_tie, _] => Ok(may_tie.then(|| ".FullRankTies~any".to_owned())),
        }
    }
}
