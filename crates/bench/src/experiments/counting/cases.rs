//! The puzzles to count, and what is known of their counts.

use rand::{SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;
use sudoku_puzzle::{Cell, Puzzle};

use crate::{
    BenchError,
    experiments::puzzles,
    harness::Harness,
    input::{self, size_name},
};

pub(super) const EMPTY_6X6: &str = "empty 6x6";
pub(super) const EMPTY_8X8: &str = "empty 8x8";
pub(super) const EMPTY_9X9: &str = "empty 9x9";
pub(super) const FEW_CLUES: &str = "9x9, 5 clues in one band";
/// The names of several cases begin with each of these two.
pub(super) const TOP_BAND: &str = "9x9, top band given";
pub(super) const SCATTERED: &str = "9x9, scattered";

/// The number of 9x9 grids (Felgenhauer and Jarvis).
const GRIDS_9X9: u128 = 6_670_903_752_021_072_936_960;

/// A 1 in each row of the top band, and two more values in the first row. By symmetry the 1s are
/// there in one grid of 9 · 6 · 3, and the 2 and the 3 in one of 8 · 7 of those.
const FIVE_CLUES: (&str, u128) = ("1...2...3...1...........1..", GRIDS_9X9 / (9 * 6 * 3 * 8 * 7));

/// How many clues to keep of which seed's solution. These leave 35 and 55 million solutions.
const SCATTERED_CLUES: [(usize, u64); 2] = [(17, 6), (18, 2)];

const RANDOM_BANDS: u64 = 3;

/// Which methods run beside the default.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rivals {
    /// Every method and clasp, under the short cap.
    All,
    /// Bands, and the diagram with enough time to confirm their count.
    Diagram,
    /// Nothing else would finish under a cap of the standard plan.
    None,
}

pub(super) struct Case {
    pub(super) name: String,
    pub(super) puzzle: Puzzle,
    pub(super) published: Option<u128>,
    pub(super) rivals: Rivals,
}

pub(super) fn all(harness: &Harness) -> Result<Vec<Case>, BenchError> {
    let (plan, mut cases) = (&harness.plan, Vec::new());
    let mut add = |name: &str, puzzle, published, rivals| {
        cases.push(Case { name: name.to_owned(), puzzle, published, rivals });
    };
    add("empty 4x4", input::empty(2, 2, 1), Some(288), Rivals::All);
    add("empty 4x4 pair", input::empty(2, 2, 2), Some(7584), Rivals::All);
    add(EMPTY_6X6, input::empty(2, 3, 1), Some(28_200_960), Rivals::All);
    add(TOP_BAND, relabelled("123456789456789123789123456"), Some(7_802_998_272), Rivals::All);
    let typical = relabelled("123456789457189236698327415");
    add(&format!("{TOP_BAND}, typical"), typical, Some(7_018_350_912), Rivals::None);
    for (k, percent) in [(3, 28), (4, 45)].into_iter().filter(|&(k, _)| k <= plan.largest_k) {
        let puzzle = puzzles::partly_filled(harness, (k, 1), percent, 1)?;
        add(&format!("{}, {percent}% given", size_name(k)), puzzle, None, Rivals::All);
    }
    if plan.is_quick() {
        return Ok(cases);
    }
    for seed in 1..=RANDOM_BANDS {
        let mut puzzle = puzzles::filled(harness, (3, 1), seed)?;
        (27..81).for_each(|index| puzzle.set(Cell::from_index(index), None));
        let rivals = if plan.is_thorough { Rivals::Diagram } else { Rivals::None };
        add(&format!("{TOP_BAND}, seed {seed}"), puzzle, None, rivals);
    }
    add(EMPTY_8X8, input::empty(2, 4, 1), Some(29_136_487_207_403_520), Rivals::None);
    add(EMPTY_9X9, input::empty(3, 3, 1), Some(GRIDS_9X9), Rivals::None);
    add(FEW_CLUES, relabelled(FIVE_CLUES.0), Some(FIVE_CLUES.1), Rivals::None);
    for (clues, seed) in SCATTERED_CLUES {
        let puzzle = puzzles::thinned(puzzles::filled(harness, (3, 1), seed)?, clues, seed);
        add(&format!("{SCATTERED}, {clues} clues"), puzzle, None, Rivals::Diagram);
    }
    Ok(cases)
}

/// The 9x9 that begins with `cells`. Its digits are renamed at random, which keeps its count.
fn relabelled(cells: &str) -> Puzzle {
    let mut puzzle = input::empty(3, 3, 1);
    let mut values: Vec<_> = puzzle.board().values().collect();
    values.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
    for (index, digit) in cells.chars().enumerate() {
        let value = digit.to_digit(10).map(|digit| values[digit as usize - 1]);
        puzzle.set(Cell::from_index(index), value);
    }
    puzzle
}
