//! Cages: cells that all differ, with a helper for each set of values that they can hold.

use sudoku_puzzle::{Cell, Value, bits, value_sets};

use crate::builder::{Builder, Variable};

/// A set of values as the bits of a word, which limits this to grids of up to 64 values.
type ValueSet = u64;

/// The sets of `cells.len()` candidates whose sum is in the range `sums`, unless there are more
/// than `most`, or the grid is too large.
pub(crate) fn enumerate(
    builder: &Builder<'_>,
    cells: &[Cell],
    sums: (i64, i64),
    most: usize,
) -> Option<Vec<ValueSet>> {
    let problem = builder.problem;
    if cells.iter().any(|&cell| problem.width(cell) > ValueSet::BITS as usize) {
        return None;
    }
    let with = |set: ValueSet, value: Value| set | 1 << value.index();
    let domains: Vec<ValueSet> = cells.iter().map(|&cell| problem.of(cell).fold(0, with)).collect();
    let values: Vec<Value> = bits::members(&[domains.iter().fold(0, |all, it| all | it)]).collect();
    let sets = value_sets(&values, cells.len(), sums.0..=sums.1, 16 * most)?;
    let sets = sets.into_iter().map(|set| set.into_iter().fold(0, with));
    let sets: Vec<ValueSet> = sets.filter(|&set| can_be_dealt(set, &domains)).collect();
    (sets.len() <= most).then_some(sets)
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
pub(crate) struct Cage {
    pub(crate) cells: Vec<Cell>,
    /// By the index of the value. There is none for a value that the cells cannot hold.
    pub(crate) holds: Vec<Option<u32>>,
    pub(crate) sum: Variable,
}

impl Cage {
    /// Has `cells` hold one of the `sets`, with a helper for each.
    pub(crate) fn add(builder: &mut Builder<'_>, cells: &[Cell], sets: &[ValueSet]) -> Self {
        let helpers = builder.helpers(sets.len());
        let those = |test: &dyn Fn(ValueSet) -> bool| -> Vec<u32> {
            sets.iter().zip(&helpers).filter(|&(&set, _)| test(set)).map(|(_, &it)| it).collect()
        };
        let holds = (0..builder.problem.width(cells[0])).map(Value::from_index).map(|value| {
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
pub(crate) fn places(builder: &Builder<'_>, cells: &[Cell], value: Value) -> Vec<u32> {
    let choices = cells.iter().flat_map(|&cell| builder.cell(cell));
    choices.filter(|&(number, _)| number == value.number().into()).map(|(_, it)| it).collect()
}
