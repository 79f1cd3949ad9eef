//! The sets of values that some cells which all differ can hold: what players call combinations.

use sudoku_puzzle::{Cell, Value, bits};

use super::builder::{Builder, Variable};

/// A set of values as the bits of a word, which limits this to grids of up to 64 values.
type ValueSet = u64;

/// The sets of `cells.len()` candidates whose sum is in the range `sums`, unless there are more
/// than `most`, or the grid is too large.
pub(super) fn enumerate(
    builder: &Builder<'_>,
    cells: &[Cell],
    sums: (i64, i64),
    most: usize,
) -> Option<Vec<ValueSet>> {
    let candidates = builder.candidates;
    if candidates.board().size() > ValueSet::BITS as usize {
        return None;
    }
    let domain = |&cell: &Cell| candidates.of(cell).fold(0, |set, it| set | 1 << it.index());
    let domains: Vec<ValueSet> = cells.iter().map(domain).collect();
    let mut sets = Vec::new();
    extend(0, domains.iter().fold(0, |all, it| all | it), cells.len(), sums, &mut sets, 16 * most)?;
    sets.retain(|&set| can_be_dealt(set, &domains));
    (sets.len() <= most).then_some(sets)
}

/// Adds to `sets` each way to give `set` another `count` of the values in `rest`, with a sum in the
/// range. It gives up at `most` sets.
fn extend(
    set: ValueSet,
    mut rest: ValueSet,
    count: usize,
    (low, high): (i64, i64),
    sets: &mut Vec<ValueSet>,
    most: usize,
) -> Option<()> {
    while rest.count_ones() as usize >= count {
        let numbers = || bits::ones(rest).map(|bit| bit as i64 + 1);
        let least: i64 = numbers().take(count).sum();
        let greatest: i64 = numbers().skip(rest.count_ones() as usize - count).sum();
        if least > high || greatest < low {
            break;
        } else if count == 0 {
            sets.push(set);
            return (sets.len() <= most).then_some(());
        }
        let (lowest, number) = (rest & rest.wrapping_neg(), i64::from(rest.trailing_zeros()) + 1);
        rest ^= lowest;
        extend(set | lowest, rest, count - 1, (low - number, high - number), sets, most)?;
    }
    Some(())
}

fn sum_of(set: ValueSet) -> i64 {
    bits::ones(set).map(|bit| bit as i64 + 1).sum()
}

/// A quick test that passes whenever each cell can have a value of `set` to itself.
fn can_be_dealt(set: ValueSet, domains: &[ValueSet]) -> bool {
    domains.iter().all(|&domain| {
        let within = domains.iter().filter(|&&other| other & set & !domain == 0);
        within.count() <= (domain & set).count_ones() as usize
    })
}

/// Cells that all differ, with a helper for each value that says whether they hold it.
pub(super) struct Cage {
    pub(super) cells: Vec<Cell>,
    /// By the index of the value. There is none for a value that the cells cannot hold.
    pub(super) holds: Vec<Option<u32>>,
    pub(super) sum: Variable,
}

impl Cage {
    /// Has `cells` hold one of the `sets`, with a helper for each.
    pub(super) fn add(builder: &mut Builder<'_>, cells: &[Cell], sets: &[ValueSet]) -> Self {
        let board = builder.candidates.board();
        let helpers = builder.helpers(sets.len());
        let those = |test: &dyn Fn(ValueSet) -> bool| -> Vec<u32> {
            sets.iter().zip(&helpers).filter(|&(&set, _)| test(set)).map(|(_, &it)| it).collect()
        };
        let holds = board.values().map(|value| {
            let places = places(builder, cells, value);
            let with = those(&|set| set >> value.index() & 1 == 1);
            if with.is_empty() {
                places.iter().for_each(|&place| builder.forbid(place));
                return None;
            }
            let held = builder.helpers(2);
            builder.exactly_one(places.into_iter().chain([held[1]]));
            builder.exactly_one(with.into_iter().chain([held[1]]));
            builder.exactly_one(
                those(&|set| set >> value.index() & 1 == 0).into_iter().chain([held[0]]),
            );
            Some(held[0])
        });
        let holds = holds.collect();

        let mut sums: Vec<i64> = sets.iter().map(|&set| sum_of(set)).collect();
        sums.sort_unstable();
        sums.dedup();
        let sum = builder.variable(&sums);
        if sums.len() > 1 {
            for &(number, choice) in &sum {
                builder.equate(choice, &those(&|set| sum_of(set) == number));
            }
        }
        Self { cells: cells.to_vec(), holds, sum }
    }
}

/// The choices that put `value` in one of `cells`.
pub(super) fn places(builder: &Builder<'_>, cells: &[Cell], value: Value) -> Vec<u32> {
    let choices = cells.iter().flat_map(|&cell| builder.cell(cell));
    choices.filter(|&(number, _)| number == value.number().into()).map(|(_, it)| it).collect()
}
