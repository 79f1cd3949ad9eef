//! The sets of values that cells which all differ can hold: what players call a cage's combinations.

use std::ops::RangeInclusive;

use crate::Value;

/// The sets of `count` of the ascending `values` whose numbers add up to one of the `sums`. Each is
/// ascending, and they come in the order of a dictionary. There is no answer if they are more than
/// `most`, or if they take a hundred times as many steps to find, as only values with many gaps do.
pub fn value_sets(
    values: &[Value],
    count: usize,
    sums: RangeInclusive<i64>,
    most: usize,
) -> Option<Vec<Vec<Value>>> {
    let mut search = Subsets { chosen: Vec::new(), found: Vec::new(), most, steps: 100 * most };
    search.extend(values, count, sums.into_inner())?;
    Some(search.found)
}

struct Subsets {
    chosen: Vec<Value>,
    found: Vec<Vec<Value>>,
    most: usize,
    steps: usize,
}

impl Subsets {
    fn extend(&mut self, values: &[Value], count: usize, (low, high): (i64, i64)) -> Option<()> {
        let total = |values: &[Value]| values.iter().map(|it| i64::from(it.number())).sum::<i64>();
        self.steps = self.steps.checked_sub(1)?;
        let Some(spare) = values.len().checked_sub(count) else { return Some(()) };
        if high < total(&values[..count]) || low > total(&values[spare..]) {
            return Some(());
        } else if count == 0 {
            self.found.push(self.chosen.clone());
            return (self.found.len() <= self.most).then_some(());
        }
        for (index, &value) in values.iter().enumerate().take(spare + 1) {
            let number = i64::from(value.number());
            self.chosen.push(value);
            self.extend(&values[index + 1..], count - 1, (low - number, high - number))?;
            self.chosen.pop();
        }
        Some(())
    }
}
