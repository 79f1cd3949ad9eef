//! The cells, houses and links of a shape, and the markings drawn on it. No link joins two cells that share a house.

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use crate::{
    Cell, HouseKind, HouseName, Lists, Lowered, Marking, Position, Regions, Rule, Rules, Shape,
    Value, constraint::Statement, houses, marking::Setting,
};

/// A house of a board: N cells that hold each value once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct House(u32);

impl House {
    /// Its index among the board's houses, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The cells, houses and links of a [`Shape`], with any markings. Clones share the tables, so a
/// batch builds them once.
#[derive(Clone)]
pub struct Board {
    tables: Arc<Tables>,
    /// Absent where houses and links say it all, so that those puzzles pay nothing for it.
    variant: Option<Arc<Variant>>,
}

/// What houses and links cannot say.
struct Variant {
    markings: Vec<Marking>,
    setting: Arc<Setting>,
    statement: OnceLock<Statement>,
}

struct Tables {
    shape: Shape,
    names: Vec<HouseName>,
    cells_of_house: Lists<Cell>,
    houses_of_cell: Lists<House>,
    links_of_cell: Lists<Cell>,
    /// The sets without a repeat that have other than N cells, each with the name of its rule.
    partial: Vec<(&'static str, Vec<Cell>)>,
}

impl Board {
    /// Lays out the board of `shape`.
    pub fn new(shape: Shape) -> Self {
        let (area, grids, count) = (shape.area(), shape.grids(), shape.cell_count());
        let in_grid = |grid: usize, cell: Cell| Cell::from_index(grid * area + cell.index());

        let (kinds, is_full) = (houses::sets(&shape), |set: &&Vec<_>| set.len() == shape.size());
        let (mut names, mut cells_of_house) = (Vec::new(), Lists::default());
        for (grid, &(kind, ref sets)) in (0..grids).flat_map(|g| kinds.iter().map(move |k| (g, k)))
        {
            for (index, cells) in sets.iter().filter(is_full).enumerate() {
                let index = match kind {
                    HouseKind::Row => shape.position(cells[0]).row,
                    HouseKind::Column => shape.position(cells[0]).column,
                    _ => index,
                };
                names.push(HouseName { grid, kind, index });
                cells_of_house.push(cells.iter().map(|&cell| in_grid(grid, cell)));
            }
        }
        let houses_of_cell = houses_by_cell(&cells_of_house, count);

        let mut partial = Vec::new();
        for (kind, sets) in &kinds {
            for cells in sets.iter().filter(|set| !is_full(set)) {
                let copy = |grid| cells.iter().map(|&cell| in_grid(grid, cell)).collect();
                partial.extend((0..grids).map(|grid| (kind.rule(), copy(grid))));
            }
        }

        let (mut moves, houses) = (houses::links(&shape), |it: Cell| &houses_of_cell[it.index()]);
        moves.retain(|&(a, b)| !houses(a).iter().any(|house| houses(b).contains(house)));
        let within = (0..grids)
            .flat_map(|grid| moves.iter().map(move |&(a, b)| (in_grid(grid, a), in_grid(grid, b))));
        let across = (0..grids).flat_map(|second| (0..second).map(move |first| (first, second)));
        let across = across.flat_map(|(a, b)| {
            (0..area).map(Cell::from_index).map(move |cell| (in_grid(a, cell), in_grid(b, cell)))
        });
        let both_ways = within.chain(across).flat_map(|(a, b)| [(a.index(), b), (b.index(), a)]);
        let links_of_cell = Lists::grouped(count, both_ways);

        let tables =
            Tables { shape, names, cells_of_house, houses_of_cell, links_of_cell, partial };
        Self { tables: Arc::new(tables), variant: None }.with_markings(Vec::new())
    }

    /// The same board with `markings` in place of its own.
    ///
    /// # Panics
    /// If a marking was made for a shape with more cells.
    #[must_use]
    pub fn with_markings(&self, markings: Vec<Marking>) -> Self {
        let mut cells = markings.iter().flat_map(Marking::cells);
        assert!(cells.all(|cell| cell.index() < self.cells().len()), "a marking is off the board");
        let rules = self.shape().rules();
        let is_plain = markings.is_empty()
            && self.tables.partial.is_empty()
            && !self.shape().regions().is_some_and(Regions::is_partial)
            && !Setting::binds_neighbours(rules);
        let setting = (!is_plain).then(|| Arc::new(Setting::new(self.shape(), &markings)));
        self.with_variant(markings, setting)
    }

    /// The same board, on which only the markings with these `indices` bind. The others still lift
    /// the rules that they lifted, as a dot does a negative rule, so no solution is lost.
    #[doc(hidden)]
    #[must_use]
    pub fn keeping_markings(&self, indices: &[usize]) -> Self {
        let markings = indices.iter().map(|&index| self.markings()[index].clone()).collect();
        self.with_variant(markings, self.variant.as_ref().map(|it| it.setting.clone()))
    }

    /// The same cells and hidden variables with only these `houses`, `links` and `constraints`, to
    /// ask what follows from those alone.
    #[doc(hidden)]
    #[must_use]
    pub fn part(
        &self,
        houses: &[House],
        links: &[(Cell, Cell)],
        constraints: Vec<Lowered>,
    ) -> Self {
        let mut cells_of_house = Lists::default();
        houses.iter().for_each(|&house| cells_of_house.push(self.cells_of(house).iter().copied()));
        let (shape, count) = (self.shape().clone(), self.cells().len());
        let both_ways = links.iter().flat_map(|&(a, b)| [(a.index(), b), (b.index(), a)]);
        let statement = Statement {
            lowered: constraints,
            hidden: self.hidden().into(),
            equalities: Vec::new(),
        }
        .into();
        let setting = Arc::new(Setting::new(&shape, &[]));
        let tables = Tables {
            shape,
            names: houses.iter().map(|&house| self.house_name(house)).collect(),
            houses_of_cell: houses_by_cell(&cells_of_house, count),
            cells_of_house,
            links_of_cell: Lists::grouped(count, both_ways),
            partial: Vec::new(),
        };
        let variant = Variant { markings: Vec::new(), setting, statement };
        Self { tables: Arc::new(tables), variant: Some(Arc::new(variant)) }
    }

    fn with_variant(&self, markings: Vec<Marking>, setting: Option<Arc<Setting>>) -> Self {
        let variant =
            setting.map(|setting| Variant { markings, setting, statement: OnceLock::new() });
        Self { tables: self.tables.clone(), variant: variant.map(Arc::new) }
    }

    /// Its markings.
    #[inline]
    pub fn markings(&self) -> &[Marking] {
        self.variant.as_ref().map_or(&[], |variant| &variant.markings)
    }

    /// All that its rules and markings ask beyond houses and links.
    #[doc(hidden)]
    #[inline]
    pub fn constraints(&self) -> &[Lowered] {
        &self.statement().lowered
    }

    /// The number of values of each hidden variable of its constraints. They are numbered like
    /// cells, after the last one.
    #[doc(hidden)]
    pub fn hidden(&self) -> &[usize] {
        &self.statement().hidden
    }

    /// The number of values of a cell or a hidden variable.
    #[doc(hidden)]
    #[inline]
    pub fn width(&self, cell: Cell) -> usize {
        cell.index().checked_sub(self.cells().len()).map_or(self.size(), |it| self.hidden()[it])
    }

    #[inline]
    pub(crate) fn statement(&self) -> &Statement {
        static NOTHING: Statement =
            Statement { lowered: Vec::new(), hidden: Vec::new(), equalities: Vec::new() };
        let Some(Variant { markings, setting, statement }) = self.variant.as_deref() else {
            return &NOTHING;
        };
        statement.get_or_init(|| setting.lower(self.partial_houses(), markings))
    }

    /// The sets without a repeat that have other than N cells, each with the name of its rule.
    #[doc(hidden)]
    pub fn partial_houses(&self) -> &[(&'static str, Vec<Cell>)] {
        &self.tables.partial
    }

    pub(crate) fn setting(&self) -> Option<&Setting> {
        self.variant.as_ref().map(|variant| &*variant.setting)
    }

    /// Whether each grid is a square with rows, columns and boxes, and nothing else. There may be several grids.
    #[inline]
    pub fn is_classic(&self) -> bool {
        let shape = self.shape();
        self.variant.is_none()
            && shape.is_square()
            && shape.has_boxes()
            && shape.rules() == Rules::CLASSIC
    }

    /// Whether version 1 of the stored formats can hold it: it has no markings, no partial regions
    /// and none of the rules that came with them.
    #[doc(hidden)]
    pub fn fits_version_1(&self) -> bool {
        use Rule::{AntiKing, AntiKnight, Diagonal, Latin, Windoku};
        let is_known = |rule| matches!(rule, Latin | Diagonal | Windoku | AntiKnight | AntiKing);
        let rules = self.shape().rules();
        let has_known_rules = rules == Rules::CLASSIC || rules.iter().all(is_known);
        self.variant.is_none() && self.shape().is_square() && has_known_rules
    }

    /// The first version of the stored formats that can hold it.
    #[doc(hidden)]
    pub fn format_version(&self) -> u32 {
        let is_canvas = !self.shape().is_square() || self.shape().rules().contains(Rule::Raw);
        let has_own_rules = self.markings().iter().any(|it| !it.kind().is_fpuzzles());
        if is_canvas || has_own_rules { 3 } else { 2 - u32::from(self.fits_version_1()) }
    }

    /// What it was built from.
    #[inline]
    pub fn shape(&self) -> &Shape {
        &self.tables.shape
    }

    /// N: the number of values, and of cells in a house.
    #[inline]
    pub fn size(&self) -> usize {
        self.tables.shape.size()
    }

    /// The values 1..N.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Value> + Clone + use<> {
        (0..self.size()).map(Value::from_index)
    }

    /// Every cell, in reading order, grid after grid.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = Cell> + Clone + use<> {
        (0..self.tables.houses_of_cell.count()).map(Cell::from_index)
    }

    /// Every house: each grid's rows, columns, boxes or regions, and then the rest.
    pub fn houses(&self) -> impl ExactSizeIterator<Item = House> + Clone + use<> {
        (0..self.tables.names.len() as u32).map(House)
    }

    /// Every link once, the earlier cell first.
    pub fn links(&self) -> impl Iterator<Item = (Cell, Cell)> + Clone {
        let linked = if self.tables.links_of_cell.items().is_empty() { 0 } else { usize::MAX };
        (self.cells().take(linked))
            .flat_map(|a| self.linked_to(a).iter().filter(move |&&b| a < b).map(move |&b| (a, b)))
    }

    /// The cells of `house`, in reading order.
    #[inline]
    pub fn cells_of(&self, house: House) -> &[Cell] {
        &self.tables.cells_of_house[house.index()]
    }

    /// The cells of one house after another.
    pub(crate) fn cells_of_all_houses(&self) -> &[Cell] {
        self.tables.cells_of_house.items()
    }

    /// The houses that `cell` is in.
    #[inline]
    pub fn houses_of(&self, cell: Cell) -> &[House] {
        self.tables.houses_of_cell.get(cell.index())
    }

    /// The cells that must differ from `cell` although they share no house with it.
    #[inline]
    pub fn linked_to(&self, cell: Cell) -> &[Cell] {
        self.tables.links_of_cell.get(cell.index())
    }

    /// What people call `house`.
    pub fn house_name(&self, house: House) -> HouseName {
        self.tables.names[house.index()]
    }

    /// What people call `cell`: `r1c2`, or `g2r1c2` in the second of several grids.
    pub fn cell_name(&self, cell: Cell) -> String {
        self.shape().cell_name(cell)
    }

    /// Where `cell` is.
    #[inline]
    pub fn position(&self, cell: Cell) -> Position {
        self.shape().position(cell)
    }

    /// The cell at `position`.
    #[inline]
    pub fn cell_at(&self, position: Position) -> Cell {
        self.shape().cell_at(position)
    }

    /// Whether more cells must all differ than there are values, so that nothing solves it.
    pub fn is_overfull(&self) -> bool {
        self.shape().grids() > self.size()
    }
}

/// For each of so many `cells`, the houses that have it.
fn houses_by_cell(cells_of_house: &Lists<Cell>, cells: usize) -> Lists<House> {
    let houses = cells_of_house.iter().zip(0..);
    let members =
        houses.flat_map(|(cells, it)| cells.iter().map(move |at| (at.index(), House(it))));
    Lists::grouped(cells, members)
}

impl PartialEq for Board {
    fn eq(&self, other: &Self) -> bool {
        (Arc::ptr_eq(&self.tables, &other.tables) || self.shape() == other.shape())
            && self.markings() == other.markings()
    }
}

impl Eq for Board {}

impl fmt::Debug for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shape().fmt(f)?;
        self.markings().iter().try_for_each(|it| write!(f, "; {}", it.spell(self.shape())))
    }
}
