//! One step of the dynamic program: adds a band to every state, in every way that has a filling.

use std::{
    ops::Range,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
};

use crate::{
    fillings::{RowGraph, Table},
    grid::Grid,
    limits::{Cause, Meter},
    profile::{Profile, States},
    symmetry::Symmetry,
};

/// A thread gathers up to this many new states before it takes the lock on all of them. More merge
/// better beforehand, and fewer stay in the cache.
const GATHERED: usize = 1 << 15;
/// A task takes about this many entries of a table. Fewer share the cores more evenly, and more
/// merge better.
const ENTRIES_PER_TASK: usize = 1 << 18;

/// The states after `band`, given the `states` before it.
pub(crate) fn advance<'a>(
    grid: &Grid,
    band: usize,
    states: &States,
    meter: &'a Meter,
) -> Result<States<'a>, Cause> {
    let step = Step {
        grid,
        band,
        allowed: (0..grid.stacks()).map(|stack| grid.places(band, stack).columns).collect(),
        rows: RowGraph::new(grid, band, meter)?,
        symmetry: Symmetry::from_band(grid, band + 1),
        next: Mutex::new(States::new(meter)),
        meter,
    };
    let done = AtomicUsize::new(0);
    meter.report(band, 0, 1);
    meter.for_each(states.len(), |index| {
        step.extend(states.keys()[index], states[index])?;
        meter.report(band, done.fetch_add(1, Relaxed) + 1, states.len());
        Ok(())
    })?;
    step.symmetry.classes(step.next.into_inner().unwrap_or_else(PoisonError::into_inner), meter)
}

struct Step<'a, 'b> {
    grid: &'b Grid,
    band: usize,
    /// For each stack, the columns that the clues leave for each value in this band.
    allowed: Vec<Profile>,
    rows: RowGraph<'a>,
    /// That of the bands after this one.
    symmetry: Symmetry,
    next: Mutex<States<'a>>,
    meter: &'a Meter<'a>,
}

/// The ways to extend one state.
struct Extensions<'a> {
    /// For each stack, its column splits and how many splits each stands for.
    axes: Vec<States<'a>>,
    fillings: Table<'a>,
}

impl<'a> Step<'a, '_> {
    fn extend(&self, state: Profile, weight: u128) -> Result<(), Cause> {
        let axes = self.axes(state)?;
        let splits: Vec<Vec<Profile>> =
            axes.iter().map(|axis| axis.keys().copied().collect()).collect();
        let ways = Extensions { fillings: self.rows.tabulate(&splits, self.meter)?, axes };
        if ways.fillings.entries.is_empty() {
            return Ok(());
        }
        let (firsts, each) = (ways.axes[0].len(), 1 + ENTRIES_PER_TASK / ways.fillings.strides[0]);
        self.meter.for_each(firsts.div_ceil(each), |task| {
            let mut gathered = States::new(self.meter);
            let splits = task * each..firsts.min((task + 1) * each);
            self.visit(&ways, 0, splits, Partial { state, weight, offset: 0 }, &mut gathered)?;
            self.hand_in(&mut gathered)
        })
    }

    /// The column splits of each box that fit `state`.
    ///
    /// Before the first band, all that the clues cannot tell apart is still alike, so one split of
    /// each class is enough. Renaming values changes all boxes at once, so it can serve only one.
    fn axes(&self, state: Profile) -> Result<Vec<States<'a>>, Cause> {
        let (grid, meter, mut charge) = (self.grid, self.meter, self.meter.charge());
        let splits_within = |allowed: &Profile| {
            allowed.without(state).splits(grid.size(), grid.height, meter, &mut charge)
        };
        let boxes: Vec<_> = self.allowed.iter().map(splits_within).collect::<Result<_, _>>()?;
        let widest = (0..boxes.len()).max_by_key(|&stack| (boxes[stack].len(), !stack));
        let whole = if self.band == 0 { Symmetry::from_band(grid, 0) } else { Symmetry::NONE };
        let mut axes = Vec::new();
        for (stack, splits) in boxes.into_iter().enumerate() {
            let symmetry = whole.within(grid.columns_of(stack), Some(stack) == widest);
            let mut axis = States::new(meter);
            for splits in splits.chunks(GATHERED) {
                meter.work(100 * splits.len())?;
                splits.iter().try_for_each(|&split| axis.add(symmetry.renamed(split), 1))?;
            }
            axes.push(symmetry.classes(axis, meter)?);
        }
        Ok(axes)
    }

    /// Gathers the states that come from giving `stack` one of these `splits`, and later stacks any.
    fn visit(
        &self,
        ways: &Extensions,
        stack: usize,
        splits: Range<usize>,
        before: Partial,
        gathered: &mut States<'a>,
    ) -> Result<(), Cause> {
        let (axis, stride) = (&ways.axes[stack], ways.fillings.strides[stack]);
        let later = ways.axes.get(stack + 1);
        let mut steps = axis.len();
        for split in splits {
            let offset = before.offset + split * stride;
            let fillings = if later.is_some() { 1 } else { ways.fillings.entries[offset] };
            if fillings == 0 {
                continue;
            }
            let weight = before.weight.checked_mul(axis[split] * u128::from(fillings));
            let (state, weight) = (before.state | axis.keys()[split], weight.ok_or(Cause::Memory)?);
            match later {
                Some(later) => {
                    let partial = Partial { state, weight, offset };
                    self.visit(ways, stack + 1, 0..later.len(), partial, gathered)?;
                }
                None => gathered.add(self.symmetry.renamed(state), weight)?,
            }
            steps += 60;
        }
        if gathered.len() >= GATHERED {
            self.hand_in(gathered)?;
        }
        self.meter.work(steps)
    }

    fn hand_in(&self, gathered: &mut States<'a>) -> Result<(), Cause> {
        let gathered = std::mem::replace(gathered, States::new(self.meter));
        self.meter.work(60 * gathered.len())?;
        let mut next = self.next.lock().unwrap_or_else(PoisonError::into_inner);
        gathered.iter().try_for_each(|(&state, &weight)| next.add(state, weight))
    }
}

/// A state with splits for the first few stacks, and where their part of the table begins.
#[derive(Clone, Copy)]
struct Partial {
    state: Profile,
    weight: u128,
    offset: usize,
}
