//! Which sweep shares most depends on the clues, and can differ tenfold. So a part that does not
//! finish at once lets all sweeps start, and goes on with the one that accounts for most solutions.
//! They use one memo, so what the losers finished is not lost.

use crate::{algebra::Algebra, limits::Cause, sweep::Sweep, symmetry::Ordered, walk::Walk};

/// In each round, how many of the best sweeps run, and for how many new nodes.
const ROUNDS: [(usize, u64); 4] = [(1, 4000), (usize::MAX, 2000), (2, 6000), (1, u64::MAX)];

/// The root of the part's diagram; if the walk is cut short, the best that any sweep reached.
pub(crate) fn run<A: Algebra>(walk: &mut Walk<A>, ordered: &Ordered) -> Result<A::Node, Cause> {
    let mut sweeps: Vec<(Sweep, f64)> = Sweep::all().map(|sweep| (sweep, 0.0)).collect();
    let mut best = A::NONE;
    for (runners, quota) in ROUNDS {
        for (sweep, reached) in sweeps.iter_mut().take(runners) {
            let root = walk.root(ordered.openings(), *sweep, quota)?;
            if !walk.is_halted() {
                return Ok(root);
            }
            *reached = A::weight(&root);
            if *reached > A::weight(&best) {
                best = root;
            }
            if walk.cut_short().is_some() {
                return Ok(best);
            }
        }
        sweeps.sort_by(|a, b| b.1.total_cmp(&a.1));
    }
    unreachable!("the last round has no quota")
}
