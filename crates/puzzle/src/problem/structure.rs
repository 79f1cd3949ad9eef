//! The regularities of a problem's houses that some search or counter lives on.

use super::Problem;
use crate::{BoxShape, Cell, Constraint, House, HouseKind, Rule, Rules, Value, bits};

/// With more boxes than this, there are too many sets of them to try each.
const MAX_BOXES_FOR_SUBSETS: usize = 9;

impl Problem {
    /// The box, if all that is left is one square grid of rows, columns and boxes with its domains. A
    /// Latin square has a box of one row.
    pub fn as_one_grid(&self) -> Option<BoxShape> {
        let shape = self.board.shape();
        let is_house =
            |rule| !matches!(rule, Rule::NonConsecutive | Rule::NegativeRatio | Rule::NegativeXv);
        let rules =
            shape.rules().iter().filter(|&it| is_house(it)).fold(Rules::CLASSIC, Rules::with);
        let is_one_grid = self.is_plain()
            && self.cell_count() == self.size().pow(2)
            && shape.sides() == (self.size(), self.size())
            && shape.regions().is_none()
            && shape.box_shape().size() == self.size()
            && [Rules::CLASSIC, Rules::CLASSIC.with(Rule::Latin)].contains(&rules);
        match shape.has_boxes() {
            _ if !is_one_grid => None,
            true => Some(shape.box_shape()),
            false => BoxShape::new(1, self.size()).ok(),
        }
    }

    /// Houses that have each cell once, and that are as compact as can be, if there are such.
    pub fn blocks(&self) -> Option<Vec<House>> {
        [HouseKind::Region, HouseKind::Box, HouseKind::Row].into_iter().find_map(|kind| {
            let is_block = |house: &House| self.board.house_name(*house).kind == kind;
            let is_in_one =
                |cell| self.houses_of(cell).iter().filter(|it| is_block(it)).count() == 1;
            self.board.cells().all(is_in_one).then(|| self.houses().filter(is_block).collect())
        })
    }

    /// Sets of houses that together tend to have a short border: runs of parallel houses, and any
    /// set of a few compact ones.
    pub fn unions_of_houses(&self) -> Vec<Vec<House>> {
        let houses: Vec<House> = self.houses().collect();
        let name = |house: &House| self.board.house_name(*house);
        let kind = |house: &House| (name(house).grid, name(house).kind);
        let mut unions = Vec::new();
        for alike in houses.chunk_by(|a, b| kind(a) == kind(b)) {
            match kind(&alike[0]).1 {
                HouseKind::Box | HouseKind::Region if alike.len() <= MAX_BOXES_FOR_SUBSETS => {
                    let subset = |set: u64| bits::ones(set).map(|bit| alike[bit]).collect();
                    unions.extend((1..1 << alike.len()).map(subset));
                }
                HouseKind::Diagonal => unions.extend(alike.chunks(1).map(<[House]>::to_vec)),
                _ => {
                    let runs = (1..=self.size()).flat_map(|run| alike.windows(run));
                    unions.extend(runs.map(<[House]>::to_vec));
                }
            }
        }
        unions
    }

    /// Whether it falls into several grids that only links join.
    pub fn has_linked_grids(&self) -> bool {
        self.board.shape().grids() > 1
    }

    /// Whether a house or a link keeps the values of two variables different.
    pub fn are_peers(&self, a: Cell, b: Cell) -> bool {
        self.houses_of(a).iter().any(|house| self.houses_of(b).contains(house))
            || self.linked_to(a).contains(&b)
    }

    /// The sets of cells that a `Distinct` constraint keeps different, whether it is live or not.
    pub fn distinct_sets(&self) -> impl Iterator<Item = &[Cell]> {
        self.lowered().iter().filter_map(|lowered| match &lowered.constraint {
            Constraint::Distinct(set) => Some(&set[..]),
            _ => None,
        })
    }

    /// Whether a house, a link or a `Distinct` constraint keeps every two of `cells` different.
    pub fn all_differ(&self, cells: &[Cell]) -> bool {
        let sets = self.distinct_sets().filter(|set| cells.iter().any(|cell| set.contains(cell)));
        let sets: Vec<_> = sets.collect();
        let differ = |a: Cell, b: Cell| {
            self.are_peers(a, b) || sets.iter().any(|set| set.contains(&a) && set.contains(&b))
        };
        (0..cells.len()).all(|i| cells[..i].iter().all(|&a| a != cells[i] && differ(a, cells[i])))
    }

    /// The open cells that constraints have left fewer values than their fixed peers would. Of a
    /// plain problem's domains, only theirs say anything that houses and links do not.
    pub fn restricted_cells(&self) -> Vec<Cell> {
        let read = self.lowered().iter().flat_map(|it| it.constraint.cells()).copied();
        let mut cells: Vec<Cell> = read.filter(|&cell| self.fixed(cell).is_none()).collect();
        cells.sort_unstable();
        cells.dedup();
        cells.retain(|&cell| {
            let peers = self.houses_of(cell).iter().flat_map(|&house| self.cells_of(house));
            let mut free = bits::full(self.width(cell));
            let seen = peers.chain(self.linked_to(cell)).filter_map(|&peer| self.fixed(peer));
            seen.for_each(|value| bits::remove(&mut free, value));
            bits::len(&free) > self.count(cell)
        });
        cells
    }

    /// The most values that can be renamed among themselves, ascending: no cell is fixed to one, and
    /// each cell has all or none. A live constraint may tell any values apart.
    pub fn interchangeable_values(&self) -> Vec<Value> {
        if !self.is_plain() {
            return Vec::new();
        }
        let mut free = bits::full(self.size());
        self.fixed_cells().iter().flatten().for_each(|&value| bits::remove(&mut free, value));
        let mut classes = vec![bits::values(&free).collect::<Vec<_>>()];
        for cell in self.restricted_cells() {
            let halves = |class: Vec<Value>| -> [Vec<Value>; 2] {
                class.into_iter().partition(|&value| self.contains(cell, value)).into()
            };
            classes = classes.into_iter().flat_map(halves).filter(|it| it.len() > 1).collect();
        }
        classes.into_iter().max_by_key(Vec::len).unwrap_or_default()
    }
}
