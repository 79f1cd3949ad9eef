//! Counts the last two bands together.
//!
//! Once a state and the upper band have their columns, the lower band gets what is left. So the
//! completions of a state are a dot product of the two bands' tables of fillings, with one term for
//! each way to **share** out every stack. States whose ways overlap use the same two tables.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;

use crate::{
    fillings::{self, Entry, RowGraph, Table},
    grid::Grid,
    limits::{Cause, Charge, GaveUp, Meter},
    profile::{Numbering, Profile, States},
};

/// The most bytes in the tables of one group of states. Larger groups compute fewer entries twice,
/// and smaller ones miss the cache less often.
const MAX_SHARED_BYTES: usize = 256 << 20;
/// About how many terms one task sums. Fewer share the cores more evenly, and more lock less often.
const TERMS_PER_TASK: f64 = 1e6;

/// The sum, over `states`, of the weight times the number of ways to fill the last two bands.
pub(crate) fn finish(grid: &Grid, states: &States, meter: &Meter) -> Result<BigUint, GaveUp> {
    let band = grid.bands() - 2;
    meter.report(band, 0, 1);
    let mut charge = meter.charge();
    let stacks = (0..grid.stacks()).map(|stack| Stack::new(grid, stack, states, meter));
    let are_alike = grid.clues_in(band) == grid.clues_in(band + 1);
    let last = Finish {
        band,
        states,
        stacks: stacks.collect::<Result<_, _>>()?,
        upper: RowGraph::new(grid, band, meter)?,
        lower: (!are_alike).then(|| RowGraph::new(grid, band + 1, meter)).transpose()?,
        sum: Mutex::default(),
        meter,
    };
    // Each level of groups holds a list of all the states.
    charge.add(states.len() * size_of::<usize>() * (1 + 2 * grid.stacks()))?;
    let ended = last.count_group(&Vec::from_iter(0..states.len()), 0);
    let Sum { solutions, .. } = last.sum.into_inner().unwrap_or_else(PoisonError::into_inner);
    match ended {
        Ok(()) => Ok(solutions),
        Err(cause) => Err(GaveUp { cause, at_least: solutions }),
    }
}

/// One stack of the last two bands. A **piece** is a state's part in this stack.
struct Stack<'a> {
    piece_of_state: Vec<u32>,
    /// For each piece, the ways to share out the rest: the splits of the upper and the lower box.
    shares: Vec<Vec<[u32; 2]>>,
    /// The splits that those numbers stand for.
    splits: Numbering<'a>,
    _charge: Charge<'a>,
}

impl<'a> Stack<'a> {
    fn new(grid: &Grid, stack: usize, states: &States, meter: &'a Meter) -> Result<Self, Cause> {
        let (mut charge, columns) = (meter.charge(), grid.columns_of(stack));
        let mut pieces = Numbering::new(meter);
        let mut piece_of_state = charge.room_for(states.len())?;
        for states in states.as_slice().keys() {
            meter.work(20)?;
            piece_of_state.push(pieces.number(states.within(columns))?);
        }

        let [upper, lower] = [2, 1].map(|back| grid.places(grid.bands() - back, stack).columns);
        let full = Profile(std::array::from_fn(|it| if it < grid.size() { columns } else { 0 }));
        let (mut shares, mut splits) = (Vec::new(), Numbering::new(meter));
        for &piece in pieces.keys() {
            let (mut of_piece, mut scratch) = (Vec::new(), meter.charge());
            let allowed = upper.without(piece);
            for above in allowed.splits(grid.size(), grid.height, meter, &mut scratch)? {
                let below = full.without(piece | above);
                if below.without(lower) == Profile::EMPTY {
                    charge.push(&mut of_piece, [splits.number(above)?, splits.number(below)?])?;
                }
                meter.work(40)?;
            }
            charge.push(&mut shares, of_piece)?;
        }
        Ok(Self { piece_of_state, shares, splits, _charge: charge })
    }

    fn shares_of(&self, state: usize) -> &[[u32; 2]] {
        &self.shares[self.piece_of_state[state] as usize]
    }
}

struct Finish<'a> {
    band: usize,
    states: &'a States<'a>,
    stacks: Vec<Stack<'a>>,
    upper: RowGraph<'a>,
    /// None if the two bands have the same clues, which is when they have none. One table then
    /// serves both.
    lower: Option<RowGraph<'a>>,
    sum: Mutex<Sum>,
    meter: &'a Meter<'a>,
}

/// What the states that are done have given.
#[derive(Default)]
struct Sum {
    states: usize,
    solutions: BigUint,
}

/// The splits that a group of states needs in one stack.
struct Axes<'a> {
    /// Those of the upper box and of the lower, or of both together if one table serves both.
    splits: [Numbering<'a>; 2],
    /// The shares of each of the group's pieces, as places among those splits.
    shares: PieceMap<Vec<[u32; 2]>>,
    _charge: Charge<'a>,
}

type PieceMap<T> = indexmap::IndexMap<u32, T, foldhash::fast::FixedState>;

impl Finish<'_> {
    /// Counts a `group` of states, which have the same pieces in the stacks before `stack`.
    ///
    /// They get common tables if those fit, and are no larger than the sum has terms. Otherwise the
    /// group is divided by its pieces in `stack`.
    fn count_group(&self, group: &[usize], stack: usize) -> Result<(), Cause> {
        let axes = self.stacks.iter().map(|stack| self.axes(stack, group));
        let axes: Vec<Axes> = axes.collect::<Result<_, _>>()?;
        let terms: f64 = group.iter().map(|&state| self.terms(state)).sum();
        let lengths = |band: usize| axes.iter().map(move |axes| axes.splits[band].len());
        let entries = lengths(0).map(|it| it as f64).product::<f64>();
        let entries = entries.max(lengths(1).map(|it| it as f64).product());
        let bytes =
            fillings::table_bytes(lengths(0)).saturating_add(fillings::table_bytes(lengths(1)));
        let fits = bytes <= MAX_SHARED_BYTES.min(self.meter.bytes_per_thread() / 2);
        if group.len() < 2 || fits && entries <= terms {
            return self.count_with_common_tables(group, &axes, terms);
        }
        drop(axes);
        let mut parts = PieceMap::<Vec<usize>>::default();
        for &state in group {
            parts.entry(self.stacks[stack].piece_of_state[state]).or_default().push(state);
        }
        self.meter.for_each(parts.len(), |part| self.count_group(&parts[part], stack + 1))
    }

    /// The number of terms in the dot product of `state`.
    fn terms(&self, state: usize) -> f64 {
        self.stacks.iter().map(|stack| stack.shares_of(state).len() as f64).product()
    }

    fn axes(&self, stack: &Stack, group: &[usize]) -> Result<Axes<'_>, Cause> {
        let mut splits = [(); 2].map(|()| Numbering::new(self.meter));
        let (mut shares, mut charge) = (PieceMap::default(), self.meter.charge());
        let lower = usize::from(self.lower.is_some());
        for states in group.chunks(1 << 12) {
            self.meter.work(10 * states.len())?;
            for &state in states {
                let piece = stack.piece_of_state[state];
                if shares.contains_key(&piece) {
                    continue;
                }
                let mut places = charge.room_for(stack.shares_of(state).len())?;
                for share in stack.shares_of(state) {
                    let [above, below] = share.map(|split| stack.splits.keys()[split as usize]);
                    places.push([splits[0].number(above)?, splits[lower].number(below)?]);
                }
                self.meter.work(40 * places.len())?;
                shares.insert(piece, places);
            }
        }
        Ok(Axes { splits, shares, _charge: charge })
    }

    fn count_with_common_tables(
        &self,
        group: &[usize],
        axes: &[Axes],
        terms: f64,
    ) -> Result<(), Cause> {
        let tabulate = |rows: &RowGraph, band: usize| {
            let splits = axes.iter().map(|axes| axes.splits[band].keys().copied().collect());
            rows.tabulate(&splits.collect::<Vec<_>>(), self.meter)
        };
        let upper = tabulate(&self.upper, 0)?;
        let lower = self.lower.as_ref().map(|rows| tabulate(rows, 1)).transpose()?;
        let tables = [&upper, lower.as_ref().unwrap_or(&upper)];

        let each = (TERMS_PER_TASK * group.len() as f64 / terms.max(1.0)).clamp(1.0, 4096.0);
        let tasks: Vec<&[usize]> = group.chunks(each as usize).collect();
        self.meter.for_each(tasks.len(), |task| {
            let (mut solutions, mut shares) = (BigUint::ZERO, Vec::new());
            for &state in tasks[task] {
                let pieces = self.stacks.iter().map(|stack| stack.piece_of_state[state]);
                shares.clear();
                shares.extend(axes.iter().zip(pieces).map(|(axes, it)| &axes.shares[&it][..]));
                let completions = dot(tables, &shares, [0, 0], self.meter)?;
                solutions += BigUint::from(completions) * self.states[state];
            }
            let mut sum = self.sum.lock().unwrap_or_else(PoisonError::into_inner);
            sum.solutions += solutions;
            sum.states += tasks[task].len();
            self.meter.report(self.band, sum.states, self.states.len());
            Ok(())
        })
    }
}

/// The sum of the products of the two `tables`, over every way to take one share from each list of
/// `shares`. These belong to the last stacks; the earlier stacks have led to the `offsets`.
fn dot(
    tables: [&Table; 2],
    shares: &[&[[u32; 2]]],
    offsets: [usize; 2],
    meter: &Meter,
) -> Result<u128, Cause> {
    if shares.iter().any(|shares| shares.is_empty()) {
        return Ok(0);
    }
    let stack = tables[0].strides.len() - shares.len();
    let moved = |share: &[u32; 2]| {
        [0, 1].map(|band| offsets[band] + share[band] as usize * tables[band].strides[stack])
    };
    let rows =
        |[upper, lower]: [usize; 2]| [&tables[0].entries[upper..], &tables[1].entries[lower..]];
    match *shares {
        [last] => Ok(dot_of_rows(rows(offsets), last).into()),
        [first, last] => {
            meter.work(first.len() * (4 + last.len()))?;
            Ok(first.iter().map(|it| u128::from(dot_of_rows(rows(moved(it)), last))).sum())
        }
        _ => shares[0].iter().map(|share| dot(tables, &shares[1..], moved(share), meter)).sum(),
    }
}

#[inline(always)]
fn dot_of_rows([upper, lower]: [&[Entry]; 2], shares: &[[u32; 2]]) -> u64 {
    let term = |&[a, b]: &[u32; 2]| u64::from(upper[a as usize]) * u64::from(lower[b as usize]);
    shares.iter().map(term).sum()
}
