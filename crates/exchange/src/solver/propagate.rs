//! Constraint propagation for all values at once: naked and hidden singles, locked candidates,
//! links, and arc consistency on relations. It removes no candidate that any solution uses.
//!
//! A *band* is a row of boxes. The functions avoid closures, which the compiler might not inline
//! and would then compile without the vector instructions.

use super::{
    row::Row,
    tables::{Arcs, Tables},
};

/// What a pass over some rules has found. Both are only ever tested for being empty.
struct Effect<L> {
    /// The candidates that went.
    removed: L,
    /// Signs of a rule that can no longer be kept.
    broken: L,
}

impl<L: Row> Effect<L> {
    #[inline(always)]
    fn none() -> Self {
        Self { removed: L::splat(0), broken: L::splat(0) }
    }

    #[inline(always)]
    fn narrow(&mut self, row: &mut L, to: L) {
        self.removed = self.removed.or(row.xor(to));
        *row = to;
    }

    #[inline(always)]
    fn forbid(&mut self, signs: L) {
        self.broken = self.broken.or(signs);
    }
}

/// The bits that have been seen at least once, and at least twice.
struct Seen<L> {
    once: L,
    twice: L,
}

impl<L: Row> Seen<L> {
    #[inline(always)]
    fn none() -> Self {
        Self { once: L::splat(0), twice: L::splat(0) }
    }

    #[inline(always)]
    fn add(&mut self, bits: L) {
        self.twice = self.twice.or(self.once.and(bits));
        self.once = self.once.or(bits);
    }
}

impl<L: Row> Tables<L> {
    /// Removes candidates until no more go, starting with the set of grids that have `changed`.
    /// False if the grids cannot be completed. Adds the rows that it went over to `steps`.
    #[inline(always)]
    pub(super) fn propagate(&self, rows: &mut [L], mut changed: u32, steps: &mut u64) -> bool {
        while changed != 0 {
            let grid = changed.trailing_zeros() as usize;
            changed &= changed - 1;
            let extras = &self.extras[grid];
            loop {
                let mut effect = Effect::none();
                let own = &mut rows[grid * self.size..][..self.size];
                // With the common boxes as constants, the compiler unrolls the loops.
                match (self.height, self.width) {
                    (3, 3) if L::IS_ONE_REGISTER => self.sweep(own, 3, 3, &mut effect),
                    (4, 4) if L::IS_ONE_REGISTER => self.sweep(own, 4, 4, &mut effect),
                    (height, width) => self.sweep(own, height, width, &mut effect),
                }
                *steps += self.size as u64;
                for house in &extras.houses {
                    self.extra_house(rows, house, &mut effect);
                    *steps += house.len() as u64 / 2;
                }
                if !effect.broken.is_empty() {
                    return false;
                }
                if effect.removed.is_empty() {
                    break;
                }
            }
            for arcs in &extras.links {
                let placed = arcs.carry(rows[arcs.from].singles());
                changed |= remove(rows, arcs, placed);
            }
            for arcs in &extras.twins {
                changed |= remove(rows, arcs, arcs.carry(self.full.without(rows[arcs.from])));
            }
            for (arcs, allowed) in &extras.relations {
                let mut unsupported = self.full;
                for (value, &partners) in allowed.iter().enumerate() {
                    let places = L::splat(rows[arcs.from].word(value));
                    unsupported = unsupported.without(places.and(partners));
                }
                changed |= remove(rows, arcs, arcs.carry(unsupported));
            }
            *steps +=
                ((extras.links.len() + extras.twins.len()) / 4 + extras.relations.len()) as u64;
        }
        true
    }

    /// One pass over the rows, boxes and columns of a grid. Singles in boxes and columns need no
    /// code of their own: locked candidates turn them into singles in rows.
    #[inline(always)]
    fn sweep(&self, rows: &mut [L], height: usize, width: usize, effect: &mut Effect<L>) {
        let (mut columns, mut pointed_at) = (Seen::none(), L::splat(0));
        for band in 0..width {
            let band = &mut rows[band * height..][..height];
            let (mut boxes, mut claimed) = (Seen::none(), L::splat(0));
            for row in band.iter_mut() {
                self.singles(row, effect);
                let met = self.boxes_met(*row);
                boxes.add(met);
                claimed = claimed.or(met.singles());
            }
            effect.forbid(boxes.once.xor(self.box_ends));
            // A box that has a value in one row only keeps it from the rest of the row (pointing),
            // and a row that has it in one box only keeps it from the rest of the box (claiming).
            for row in band.iter_mut() {
                let met = self.boxes_met(*row);
                let pointing = met.without(boxes.twice);
                let kept = pointing.or(met.and(pointing.where_empty()));
                let kept = kept.without(claimed.without(met.singles()));
                effect.forbid(kept.where_empty().and(self.full));
                effect.narrow(row, row.and(whole_boxes(kept, width)));
            }
            let met = union(band);
            columns.add(met);
            pointed_at = pointed_at.or(met.without(self.boxes_with_several(met, width)));
        }
        effect.forbid(columns.once.xor(self.full));
        // The same two rules between boxes and columns.
        for band in 0..width {
            let band = &mut rows[band * height..][..height];
            let met = union(band);
            let claiming = met.without(columns.twice);
            let beside_claims = whole_boxes(self.boxes_met(claiming), width).without(claiming);
            let gone = beside_claims.or(pointed_at.and(self.boxes_with_several(met, width)));
            for row in band {
                effect.narrow(row, row.without(gone));
            }
        }
    }

    /// A cell's only value leaves the rest of its row, and a row's only place for a value loses
    /// its other values.
    #[inline(always)]
    fn singles(&self, row: &mut L, effect: &mut Effect<L>) {
        let others = row.others();
        let naked = row.without(others);
        effect.forbid(self.full.without(row.or(others)).or(naked.beyond_first()));
        let narrowed = naked.or(row.and(naked.where_empty()));
        effect.narrow(row, narrowed.without(narrowed.singles().others()));
    }

    /// Locked candidates between the rows and any other house, given by its columns in each row.
    #[inline(always)]
    fn extra_house(&self, rows: &mut [L], house: &[(usize, L)], effect: &mut Effect<L>) {
        let (mut met, mut claimed) = (Seen::none(), L::splat(0));
        for &(row, columns) in house {
            met.add(self.full.without(rows[row].and(columns).where_empty()));
            claimed = claimed.or(rows[row].without(columns).where_empty());
        }
        effect.forbid(met.once.xor(self.full));
        for &(row, columns) in house {
            let row = &mut rows[row];
            let (inside, outside) = (row.and(columns), row.without(columns));
            let kept_inside = inside.without(claimed.without(outside.where_empty()));
            let kept_outside = outside.and(met.twice.or(inside.where_empty()));
            effect.narrow(row, kept_inside.or(kept_outside));
        }
    }

    /// The last column of each box in which `row` has a bit. Adding carries any bit up to there.
    #[inline(always)]
    fn boxes_met(&self, row: L) -> L {
        let rest = self.full.without(self.box_ends);
        row.and(rest).add(rest).or(row).and(self.box_ends)
    }

    /// All columns of the boxes in which `row`, which meets every box, has more than one bit.
    #[inline(always)]
    fn boxes_with_several(&self, row: L, width: usize) -> L {
        whole_boxes(self.boxes_met(row.and(row.sub(self.box_starts))), width)
    }
}

/// All columns of the boxes whose last columns are `ends`.
#[inline(always)]
fn whole_boxes<L: Row>(ends: L, width: usize) -> L {
    ends.shl(1).sub(ends.shr(width as u32 - 1))
}

#[inline(always)]
fn union<L: Row>(rows: &[L]) -> L {
    let mut union = rows[0];
    for &row in &rows[1..] {
        union = union.or(row);
    }
    union
}

/// Takes `gone` from the row where `arcs` end, and gives the set of grids that this changed.
#[inline(always)]
fn remove<L: Row>(rows: &mut [L], arcs: &Arcs<L>, gone: L) -> u32 {
    let before = rows[arcs.to];
    rows[arcs.to] = before.without(gone);
    if before.and(gone).is_empty() { 0 } else { arcs.to_grid }
}
