//! Reasons about regions that are to be found, in terms of which cells share one.
//!
//! The labels of the regions already settle all this. But a clause about labels holds for one way to
//! number the regions, and a clause about sharing holds for all, so far fewer have to be learnt.

use sudoku_cover::{Lit, Partition};

use super::{
    areas::{Deduction, truth},
    trail::Trail,
};

/// Cells as bits.
type Cells = u128;

fn each(mut cells: Cells) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let cell = (cells != 0).then(|| cells.trailing_zeros() as usize)?;
        cells &= cells - 1;
        Some(cell)
    })
}

/// What the trail says of a partition. A *piece* is cells that are known to share a region.
struct Pieces<'a> {
    partition: &'a Partition,
    trail: &'a Trail<'a>,
    /// For each cell its piece, and the side neighbours that it may share a region with.
    piece: Vec<Cells>,
    open_sides: Vec<Cells>,
    /// Each piece is a tree. For each cell the literal that joins it to its parent, and the cells on
    /// its way to the root, without the root.
    link: Vec<Lit>,
    way_up: Vec<Cells>,
    /// For each value the cells that have it, and those that may. For each cell its value.
    placed: Vec<Cells>,
    possible: Vec<Cells>,
    value: Vec<Option<(usize, Lit)>>,
}

/// What follows for `partition` by the cheapest rule from which anything does.
pub(super) fn deduce(partition: &Partition, trail: &Trail<'_>) -> Vec<Deduction> {
    let (pieces, mut found) = (Pieces::new(partition, trail), Vec::new());
    let rules = [Pieces::keep_apart, Pieces::keep_different, Pieces::grow];
    for rule in rules {
        if found.is_empty() {
            pieces.all().for_each(|piece| rule(&pieces, piece, &mut found));
        }
    }
    if found.is_empty() {
        found.extend(pieces.misfit());
    }
    found
}

impl<'a> Pieces<'a> {
    fn new(partition: &'a Partition, trail: &'a Trail<'a>) -> Self {
        let count = partition.joins.count();
        let mut this = Self {
            partition,
            trail,
            piece: vec![0; count],
            open_sides: vec![0; count],
            link: vec![Lit::default(); count],
            way_up: vec![0; count],
            placed: vec![0; partition.values],
            possible: vec![0; partition.values],
            value: vec![None; count],
        };
        for root in 0..count {
            for &(value, lit) in &partition.contents[root] {
                this.possible[value] |= Cells::from(!trail.is_false(lit)) << root;
                if trail.is_true(lit) {
                    this.placed[value] |= 1 << root;
                    this.value[root] = Some((value, lit));
                }
            }
            if this.piece[root] == 0 {
                this.plant(root);
            }
        }
        this
    }

    fn plant(&mut self, root: usize) {
        let (mut piece, mut newest): (Cells, Cells) = (1 << root, 1 << root);
        while newest != 0 {
            for cell in each(std::mem::take(&mut newest)) {
                for join in &self.partition.joins[cell] {
                    let other = 1 << join.other;
                    if join.is_side && !self.trail.is_false(join.lit) {
                        self.open_sides[cell] |= other;
                    }
                    if self.trail.is_true(join.lit) && piece & other == 0 {
                        (piece, newest) = (piece | other, newest | other);
                        self.link[join.other] = join.lit;
                        self.way_up[join.other] = self.way_up[cell] | other;
                    }
                }
            }
        }
        each(piece).for_each(|cell| self.piece[cell] = piece);
    }

    fn all(&self) -> impl Iterator<Item = Cells> {
        let roots = (0..self.piece.len()).filter(|&cell| self.way_up[cell] == 0);
        roots.map(|root| self.piece[root])
    }

    /// The premises for which two cells of one piece share their region.
    fn path(&self, a: usize, b: usize) -> impl Iterator<Item = Lit> {
        each(self.way_up[a] ^ self.way_up[b]).map(|cell| !self.link[cell])
    }

    /// The premises for which all cells of `piece` do.
    fn tree(&self, piece: Cells) -> impl Iterator<Item = Lit> {
        each(piece & (piece - 1)).map(|cell| !self.link[cell])
    }

    /// The premises for which no region crosses the sides from `inside` to `outside`.
    fn walls(&self, inside: Cells, outside: Cells) -> impl Iterator<Item = Lit> {
        let joins = each(inside).flat_map(|cell| &self.partition.joins[cell]);
        let walls = joins.filter(move |it| it.is_side && outside >> it.other & 1 == 1);
        walls.map(|join| join.lit).filter(|&lit| self.trail.is_false(lit))
    }

    /// The cells that have a value which one of `piece` has.
    fn repeating(&self, piece: Cells) -> Cells {
        each(piece).filter_map(|cell| self.value[cell]).fold(0, |all, it| all | self.placed[it.0])
    }

    /// A cell of `piece` with the value of `other`, and the premises that the two have it.
    fn twin(&self, piece: Cells, other: usize) -> (usize, [Lit; 2]) {
        let has = |cell: usize| self.value[cell].expect("the cell has a value");
        let twin = (self.placed[has(other).0] & piece).trailing_zeros() as usize;
        (twin, [!has(twin).1, !has(other).1])
    }

    /// Cells of one piece share a region. Two pieces do not if that would be too large, repeat a
    /// value, or hold two cells that are known to be apart.
    fn keep_apart(&self, piece: Cells, found: &mut Vec<Deduction>) {
        let spare = self.partition.size as i32 - piece.count_ones() as i32;
        if spare < 0 {
            return found.push(Deduction::of(self.tree(piece), None));
        } else if piece.is_power_of_two() {
            return;
        }
        let joins =
            each(piece).flat_map(|it| self.partition.joins[it].iter().map(move |j| (it, j)));
        let walls = joins.clone().filter(|(_, join)| self.trail.is_false(join.lit));
        let walled = walls.clone().fold(0, |all, (_, join)| all | self.piece[join.other]);
        let repeating = self.repeating(piece);
        for (cell, join) in joins {
            let (other, truth) = (self.piece[join.other], truth(self.trail, join.lit));
            let across = |a, b| self.path(cell, a).chain(self.path(join.other, b));
            found.push(match truth {
                Some(true) => continue,
                _ if other == piece => Deduction::of(self.path(cell, join.other), Some(join.lit)),
                Some(false) => continue,
                None if walled & other != 0 => {
                    let wall = walls.clone().filter(|(_, wall)| self.piece[wall.other] == other);
                    let wall = wall.min_by_key(|&(a, wall)| across(a, wall.other).count());
                    let (a, wall) = wall.expect("the pieces have a wall between them");
                    Deduction::of(across(a, wall.other).chain([wall.lit]), Some(!join.lit))
                }
                None if repeating & other != 0 => {
                    let b = (repeating & other).trailing_zeros() as usize;
                    let (a, values) = self.twin(piece, b);
                    Deduction::of(across(a, b).chain(values), Some(!join.lit))
                }
                None if other.count_ones() as i32 > spare => {
                    Deduction::of(self.tree(piece).chain(self.tree(other)), Some(!join.lit))
                }
                None => continue,
            });
        }
    }

    /// A value in a piece is lost to its other cells.
    fn keep_different(&self, piece: Cells, found: &mut Vec<Deduction>) {
        for (cell, (value, has)) in each(piece).filter_map(|it| Some((it, self.value[it]?))) {
            for other in each(self.possible[value] & piece & !(1 << cell)) {
                let lacks = self.content(other, value).map(|lit| !lit);
                found.push(Deduction::of(self.path(cell, other).chain([!has]), lacks));
            }
        }
    }

    fn content(&self, cell: usize, value: usize) -> Option<Lit> {
        self.partition.contents[cell].iter().find(|it| it.0 == value).map(|it| it.1)
    }

    /// A piece that is too small grows through its only way out. Within its reach there have to be
    /// enough cells, and a place for each value if a region holds them all.
    fn grow(&self, piece: Cells, found: &mut Vec<Deduction>) {
        let size = self.partition.size;
        let spare = size - piece.count_ones() as usize;
        let exits = each(piece).map(|cell| (self.open_sides[cell] & !piece).count_ones());
        if spare > 0 && exits.sum::<u32>() <= 1 {
            let mut joins = each(piece).flat_map(|cell| &self.partition.joins[cell]);
            let exit = joins.find(|it| it.is_side && self.trail.is_open(it.lit.choice() as u32));
            return found.push(Deduction::of(self.walls(piece, !piece), exit.map(|it| it.lit)));
        } else if 2 * spare > size {
            // It reaches so far that it would seldom run short of anything.
            return;
        }
        let barred = self.repeating(piece) & !piece;
        let (mut layers, mut reach, mut met) = (vec![piece], piece, 0);
        while layers.len() <= spare && layers[layers.len() - 1] != 0 {
            let next = each(layers[layers.len() - 1]).fold(0, |all, it| all | self.open_sides[it]);
            met |= next & barred;
            layers.push(next & !reach & !barred);
            reach |= next & !barred;
        }
        let premises = || {
            let mut premises: Vec<Lit> = self.tree(piece).collect();
            let mut within = piece;
            for pair in layers.windows(2) {
                within |= pair[1];
                premises.extend(self.walls(pair[0], !within & !met));
            }
            premises.extend(each(met).flat_map(|cell| self.twin(piece, cell).1));
            premises
        };
        if (reach.count_ones() as usize) < size {
            return found.push(Deduction::of(premises(), None));
        }
        for value in (0..size).filter(|_| size == self.partition.values) {
            let places = self.possible[value] & reach;
            if places.count_ones() <= 1 && places & self.placed[value] == 0 {
                let lacking = each(reach & !places).filter_map(|cell| self.content(cell, value));
                let only = each(places).next().and_then(|cell| self.content(cell, value));
                found.push(Deduction::of(premises().into_iter().chain(lacking), only));
            }
        }
    }

    /// The conflict in a walled area that no number of regions would fill.
    fn misfit(&self) -> Option<Deduction> {
        let mut rest = Cells::MAX >> (Cells::BITS as usize - self.piece.len());
        while rest != 0 {
            let (mut area, mut newest) = (0, rest & rest.wrapping_neg());
            while newest != 0 {
                area |= newest;
                newest = each(newest).fold(0, |all, cell| all | self.open_sides[cell]) & !area;
            }
            if !(area.count_ones() as usize).is_multiple_of(self.partition.size) {
                return Some(Deduction::of(self.walls(area, !area), None));
            }
            rest &= !area;
        }
        None
    }
}
