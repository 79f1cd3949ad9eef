//! Singles and locked candidates for all digits at once, without a branch.
//!
//! A band is three rows of nine bits. Octal shows its boxes: each octal digit is one *triad*, the
//! three cells that a row and a box share.

use super::digits::Digits;

pub(super) const BAND: u32 = 0o777_777_777;
const ROW: u32 = 0o777;
const ROW_STARTS: u32 = 0o001_001_001;
const ROW_ENDS: u32 = 0o400_400_400;
const TRIAD_STARTS: u32 = 0o111_111_111;

/// Removes candidates until no more go. False if the grid cannot be completed.
#[inline(always)]
pub(super) fn settle<L: Digits>(bands: &mut [L; 3]) -> bool {
    loop {
        let [a, b, c] = *bands;
        let mut broken = L::splat(0);
        let [x, y, z] = locked_candidates([
            singles(a, &mut broken),
            singles(b, &mut broken),
            singles(c, &mut broken),
        ]);
        *bands = [x, y, z];
        if !broken.is_empty() | x.any_zero() | y.any_zero() | z.any_zero() {
            return false;
        }
        if a.xor(x).or(b.xor(y)).or(c.xor(z)).is_empty() {
            return true;
        }
    }
}

/// A cell's only digit leaves the rest of its row, and a row's only place for a digit loses its
/// other digits. Boxes and columns follow from that through [`locked_candidates`].
#[inline(always)]
fn singles<L: Digits>(band: L, broken: &mut L) -> L {
    let others = band.others();
    let alone = band.without(others);
    let settled_rows = whole_rows(alone);
    let narrowed = band.without(settled_rows).or(alone);
    let beyond_first = narrowed.and(narrowed.sub(L::splat(ROW_STARTS)));
    let empty_cells = L::splat(BAND).without(band.or(others));
    *broken = broken.or(empty_cells).or(beyond_first.and(settled_rows));
    let placed = narrowed.without(whole_rows(beyond_first));
    narrowed.without(placed.others())
}

/// All nine bits of each row that has any.
#[inline(always)]
fn whole_rows<L: Digits>(band: L) -> L {
    let rest = L::splat(BAND ^ ROW_ENDS);
    let ends = band.and(rest).add(rest).or(band).masked(ROW_ENDS);
    ends.shl(1).sub(ends.shr(8))
}

/// Within a band a digit pairs the three rows off with the three boxes, and within a stack the
/// three bands with the three columns. What is part of no such pairing goes.
#[inline(always)]
fn locked_candidates<L: Digits>([a, b, c]: [L; 3]) -> [L; 3] {
    let across = triads(a).or(triads(b).shl(1)).or(triads(c).shl(2));
    let across = pairings(across, 3, 0o077_077_077);
    let down = columns(a).or(columns(b).shl(9)).or(columns(c).shl(18));
    let down = pairings(down, 1, 0o333_333_333);
    [
        keep(a, across, down),
        keep(b, across.shr(1), down.shr(9)),
        keep(c, across.shr(2), down.shr(18)),
    ]
}

#[inline(always)]
fn triads<L: Digits>(band: L) -> L {
    band.or(band.shr(1)).or(band.shr(2)).masked(TRIAD_STARTS)
}

#[inline(always)]
fn columns<L: Digits>(band: L) -> L {
    band.or(band.shr(9)).or(band.shr(18)).masked(ROW)
}

/// The part of `band` that lies in these triads and columns.
#[inline(always)]
fn keep<L: Digits>(band: L, triads: L, columns: L) -> L {
    let (triads, columns) = (triads.masked(TRIAD_STARTS), columns.masked(ROW));
    band.and(triads.shl(3).sub(triads)).and(columns.or(columns.shl(9)).or(columns.shl(18)))
}

/// For 3x3 matrices with rows nine bits apart and entries `step` bits apart, of which `first_two`
/// masks the first two: the entries for which the other two rows and columns can be paired off.
#[inline(always)]
fn pairings<L: Digits>(matrix: L, step: u32, first_two: u32) -> L {
    let next = rotate(matrix, step, first_two);
    let after = rotate(next, step, first_two);
    next_row(next.and(next_row(after)).or(after.and(next_row(next))))
}

#[inline(always)]
fn next_row<L: Digits>(matrix: L) -> L {
    rotate(matrix, 9, 0o000_777_777)
}

/// Moves the second and third of three fields one `step` down, and the first to the top.
#[inline(always)]
fn rotate<L: Digits>(fields: L, step: u32, first_two: u32) -> L {
    fields.shr(step).masked(first_two).or(fields.shl(2 * step).masked(BAND ^ first_two))
}
