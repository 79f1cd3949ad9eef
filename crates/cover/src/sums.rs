//! States a sum. Its cells are gathered into cages of cells that all differ, whose sets of values
//! say far more than their bounds would, and the sums of the cages are added up one by one.

use std::collections::BTreeSet;

use sudoku_puzzle::{Sum, Value};

use crate::parts::{Part, Parts};
use crate::{
    builder::{Builder, TooLarge, Variable},
    cages::{self, Cage},
    combinations::Combinations,
};

/// The most sets of values for a cage whose sum is known, and for one whose sum is not. The second
/// admits any part of a 9x9 house; more helpers than that cost more than they prune.
const MAX_SETS: usize = 2000;
const MAX_SETS_OF_ANY_SUM: usize = 126;

/// The cages of all the sums so far.
#[derive(Default)]
pub(crate) struct Sums {
    cages: Vec<Cage>,
}

impl Sums {
    pub(crate) fn add(&mut self, builder: &mut Builder<'_>, sum: &Sum) -> Result<(), TooLarge> {
        let problem = builder.problem;
        let Parts { parts, total } = Parts::of(sum, problem);
        let ranges: Vec<(i64, i64)> = parts.iter().map(|part| part.range(problem)).collect();
        let (least, greatest) =
            ranges.iter().fold((0, 0), |(a, b), (low, high)| (a + low, b + high));

        let mut terms: Vec<Variable> = Vec::new();
        for (part, (low, high)) in parts.iter().zip(ranges) {
            let room = (total - (greatest - high), total - (least - low));
            let variables = match self.cage(builder, part, room) {
                Some(sum) => vec![sum],
                None => part.cells.iter().map(|&cell| builder.cell(cell)).collect(),
            };
            let weighted = |variable: Variable| {
                let mut term: Variable =
                    variable.iter().map(|&(it, choice)| (it * part.weight, choice)).collect();
                term.sort_unstable();
                term
            };
            terms.extend(variables.into_iter().map(weighted));
        }
        add_up(builder, terms, total)
    }

    /// Makes a cage of cells that can hold only a few sets of values.
    pub(crate) fn add_combinations(&mut self, builder: &mut Builder<'_>, known: &Combinations) {
        if known.sets.len() <= MAX_SETS_OF_ANY_SUM {
            self.cages.push(Cage::add(builder, &known.cells, &known.sets));
        }
    }

    /// The sum of `part` as a variable, if it makes a cage. Times its weight, the sum is in `room`.
    fn cage(
        &mut self,
        builder: &mut Builder<'_>,
        part: &Part,
        room: (i64, i64),
    ) -> Option<Variable> {
        if part.cells.len() == 1 {
            return None;
        }
        if let Some(known) = self.cages.iter().find(|cage| cage.cells == part.cells) {
            return Some(known.sum.clone());
        }
        let ends = [room.0 / part.weight, room.1 / part.weight];
        let sums = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let most = if room.0 == room.1 { MAX_SETS } else { MAX_SETS_OF_ANY_SUM };
        let sets = cages::enumerate(builder, &part.cells, sums, most)?;
        self.cages.push(Cage::add(builder, &part.cells, &sets));
        self.cages.last().map(|cage| cage.sum.clone())
    }

    /// Lets the cages in each house compete for its values directly.
    pub(crate) fn finish(mut self, builder: &mut Builder<'_>) {
        let problem = builder.problem;
        self.cages.sort_by_key(|cage| std::cmp::Reverse(cage.cells.len()));
        for house in problem.houses() {
            let is_inside = |cell| problem.houses_of(cell).contains(&house);
            let inside: Vec<&Cage> = self
                .cages
                .iter()
                .filter(|cage| cage.cells.iter().all(|&cell| is_inside(cell)))
                .collect();
            let mut is_used = vec![false; inside.len()];
            while let Some(first) = is_used.iter().position(|&it| !it) {
                let mut rest = problem.cells_of(house).to_vec();
                let mut tiles = Vec::new();
                for index in [first].into_iter().chain(0..inside.len()) {
                    let cage = inside[index];
                    if cage.cells.iter().all(|cell| rest.contains(cell)) {
                        rest.retain(|cell| !cage.cells.contains(cell));
                        is_used[index] = true;
                        tiles.push(cage);
                    }
                }
                for value in (0..problem.size()).map(Value::from_index) {
                    let in_cages = tiles.iter().filter_map(|cage| cage.holds[value.index()]);
                    let elsewhere = cages::places(builder, &rest, value);
                    builder.exactly_one(in_cages.chain(elsewhere));
                }
            }
        }
    }
}

/// Has the `terms` add up to `total`, with a variable for each partial sum that is needed.
fn add_up(builder: &mut Builder<'_>, mut terms: Vec<Variable>, total: i64) -> Result<(), TooLarge> {
    // Short terms first keep the partial sums few.
    terms.sort_by_key(Vec::len);
    let Some(last) = terms.pop() else {
        if total != 0 {
            builder.forbid(builder.always);
        }
        return Ok(());
    };
    // Backward from the total, the partial sums that can still be completed.
    let mut needed = vec![last.iter().rev().map(|&(number, _)| total - number).collect::<Vec<_>>()];
    for term in terms.iter().rev() {
        let after = &needed[needed.len() - 1];
        builder.room()?.checked_sub(8 * after.len() * term.len()).ok_or(TooLarge)?;
        let before = after.iter().flat_map(|sum| term.iter().map(move |(number, _)| sum - number));
        needed.push(before.collect::<BTreeSet<_>>().into_iter().collect());
    }
    needed.pop();

    let mut terms = terms.into_iter();
    let mut partial = terms.next().unwrap_or_else(|| builder.variable(&[0]));
    needed.pop();
    let mut rest = terms.peekable();
    while let Some(term) = rest.next() {
        let wanted = needed.pop().expect("there is one for each term");
        let reached = partial.iter().flat_map(|a| term.iter().map(move |b| a.0 + b.0));
        let next = match rest.peek() {
            None => last.iter().rev().map(|&(number, choice)| (total - number, choice)).collect(),
            Some(_) => {
                let sums: BTreeSet<i64> =
                    reached.filter(|sum| wanted.binary_search(sum).is_ok()).collect();
                builder.variable(&Vec::from_iter(sums))
            }
        };
        let pairs = (0..partial.len()).flat_map(|a| (0..term.len()).map(move |b| (a, b)));
        let row = |(a, b): (usize, usize)| {
            Some([a, b, next.binary_search_by_key(&(partial[a].0 + term[b].0), |it| it.0).ok()?])
        };
        builder.table([&partial, &term, &next], &pairs.filter_map(row).collect::<Vec<_>>())?;
        if rest.peek().is_none() {
            return Ok(());
        }
        partial = next;
    }
    builder.relate(&partial, &last, |a, b| a + b == total);
    Ok(())
}
