//! Depth-first search: settle, guess, and come back for the other answer.

use std::ops::ControlFlow;

use super::{Filled, Visitor, Words, digits::Digits, sweep};

const GUESSES_PER_POLL: u32 = 1 << 12;

/// Visits every solution. False if the visitor ended the walk early.
#[inline(always)]
pub(super) fn walk<L: Digits>(start: &Words, visitor: &mut Visitor<'_>) -> bool {
    let mut bands = [L::load(&start[0]), L::load(&start[1]), L::load(&start[2])];
    let mut postponed: Vec<[L; 3]> = Vec::new();
    let mut guesses = 0u32;
    loop {
        if sweep::settle(&mut bands) {
            let words = [bands[0].store(), bands[1].store(), bands[2].store()];
            if let Some(Guess { band, digit, cell }) = choose(&words) {
                guesses = guesses.wrapping_add(1);
                if guesses.is_multiple_of(GUESSES_PER_POLL) && (visitor.should_stop)() {
                    return false;
                }
                let chosen = L::load(&ONLY_DIGIT[digit]);
                let mut otherwise = bands;
                for index in 0..3 {
                    let cell = L::splat(if index == band { cell } else { 0 });
                    otherwise[index] = bands[index].without(cell.and(chosen));
                    bands[index] = bands[index].without(cell.without(chosen));
                }
                postponed.push(otherwise);
                continue;
            }
            if (visitor.found)(&Filled(words)) == ControlFlow::Break(()) {
                return false;
            }
        }
        let Some(next) = postponed.pop() else { return true };
        bands = next;
    }
}

struct Guess {
    band: usize,
    digit: usize,
    /// The cell's bit in its band.
    cell: u32,
}

/// Among the cells with the fewest digits, the one that sees the most open cells.
#[inline(always)]
fn choose(words: &Words) -> Option<Guess> {
    // The cells with at least two, three and four digits.
    let (mut open, mut three, mut four) = (0u128, 0u128, 0u128);
    for (band, digits) in words.iter().enumerate() {
        let mut tally = [0u32; 4];
        for &cells in digits {
            tally = [
                tally[0] | cells,
                tally[1] | tally[0] & cells,
                tally[2] | tally[1] & cells,
                tally[3] | tally[2] & cells,
            ];
        }
        open |= u128::from(tally[1]) << (32 * band);
        three |= u128::from(tally[2]) << (32 * band);
        four |= u128::from(tally[3]) << (32 * band);
    }
    let mut fewest = [open & !three, open & !four, open].into_iter().find(|&cells| cells != 0)?;
    let mut best = 0;
    while fewest != 0 {
        let cell = fewest.trailing_zeros();
        best = best.max((PEERS[cell as usize] & open).count_ones() << 8 | cell);
        fewest &= fewest - 1;
    }
    let (band, cell) = ((best & 0xff) as usize / 32, 1 << (best % 32));
    let digits =
        (0..9).fold(0u32, |set, digit| set | u32::from(words[band][digit] & cell != 0) << digit);
    Some(Guess { band, digit: digits.trailing_zeros() as usize, cell })
}

/// For each digit, lanes in which only its word is full.
const ONLY_DIGIT: [[u32; 9]; 9] = {
    let mut table = [[0; 9]; 9];
    let mut digit = 0;
    while digit < 9 {
        table[digit][digit] = u32::MAX;
        digit += 1;
    }
    table
};

/// For each cell, the cells in its row, column and box, with the bands 32 bits apart.
const PEERS: [u128; 96] = {
    let mut table = [0; 96];
    let mut cell = 0;
    while cell < 81 {
        let (band, row, column) = (cell / 27, cell / 9 % 3, cell % 9);
        let row_and_box: u128 = 0o777 << (9 * row) | 0o007_007_007 << (column / 3 * 3);
        let down: u128 = 0o001_001_001 << column;
        table[32 * band + cell % 27] = row_and_box << (32 * band) | down | down << 32 | down << 64;
        cell += 1;
    }
    table
};
