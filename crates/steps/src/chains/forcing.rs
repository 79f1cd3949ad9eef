//! Forcing chains: an assumption ends in a contradiction, or all of several cases agree.

use super::{
    Depth, Harvest, Literal,
    harvest::Rank,
    sentence,
    trace::{Trace, Tracer},
};
use crate::{
    grid::Grid,
    layout::{Candidate, Group},
};

/// The kinds of forcing chain, in the order in which they win a tie.
#[derive(Clone, Copy)]
enum Kind {
    /// A candidate is true or false.
    Double,
    Cell,
    House,
    Contradiction,
}

struct Search<'a, 'h> {
    depth: Depth,
    tracer: Tracer<'a>,
    harvest: &'a mut Harvest<'h>,
    /// What follows from each literal that has been assumed.
    traces: Vec<Trace>,
    /// For each literal: the last case that implied it, counted over all splits, and the sum of its
    /// depths in the cases of this split.
    tallies: Vec<(u32, u32)>,
    cases: u32,
    /// For each case of a split, the node of each literal.
    nodes: Vec<Vec<u32>>,
}

/// Offers `harvest` the chains of this `depth` that assume nothing but some of the `starts`.
pub(crate) fn find(
    grid: &Grid,
    depth: Depth,
    starts: impl Iterator<Item = Candidate>,
    stop: &dyn Fn() -> bool,
    harvest: &mut Harvest<'_>,
) {
    let (tracer, literals) = (Tracer::new(grid, depth, stop), 2 * grid.clues.len());
    let (traces, tallies) = (vec![Trace::default(); literals], vec![(0, 0); literals]);
    let mut search =
        Search { depth, tracer, harvest, traces, tallies, cases: 1, nodes: Vec::new() };
    let in_cell = |candidate| grid.in_cell(grid.cell(candidate));
    let starts: Vec<Candidate> =
        starts.filter(|&it| grid.is_live(it) && in_cell(it).len() > 1).collect();
    let has_cases =
        |it| depth >= Depth::Dynamic || depth == Depth::Multiple && in_cell(it).len() > 2;
    let has_double = |it| depth >= Depth::Dynamic && in_cell(it).len() > 2;

    for (index, &start) in starts.iter().enumerate() {
        if index % 16 == 0 && stop() {
            return;
        }
        let [on, off] = [true, false].map(|is_true| Literal::new(start, is_true));
        if depth != Depth::Nishio || search.harvest.may_hold(off) {
            search.assume(on);
        }
        if has_double(start) || depth != Depth::Multiple && search.harvest.may_hold(on) {
            search.assume(off);
        }
    }
    for &start in starts.iter().filter(|&&it| has_cases(it)) {
        if has_double(start) {
            search.split(Kind::Double, None, &[true, false].map(|it| Literal::new(start, it)));
        }
        for &group in grid.groups_of[start].iter().filter(|&&it| it < grid.house_groups().end) {
            if grid.members(group)[0] == start {
                let cases: Vec<_> =
                    grid.members(group).iter().map(|&it| Literal::new(it, true)).collect();
                let kind = if group < grid.cell_count { Kind::Cell } else { Kind::House };
                search.split(kind, Some(group), &cases);
            }
        }
    }
}

impl Search<'_, '_> {
    fn rank(&self, kind: Kind, nodes: usize) -> Rank {
        Rank::new(self.depth.rating(), nodes, kind as usize)
    }

    fn assume(&mut self, assumption: Literal) {
        let trace = self.tracer.follow(assumption);
        if let Some(clash) = trace.clash.filter(|_| self.depth != Depth::Multiple) {
            let nodes = self.tracer.size(&clash);
            self.harvest.offer(self.rank(Kind::Contradiction, nodes), &[!assumption], || {
                let branches = vec![self.tracer.branch(&clash)];
                super::hint(
                    self.depth.technique(),
                    sentence::contradiction,
                    branches,
                    &[!assumption],
                )
            });
        }
        self.traces[assumption.index()] = trace;
    }

    /// Offers what all the `cases` imply. One of them holds: they are the members of `group`, or
    /// opposites.
    fn split(&mut self, kind: Kind, group: Option<Group>, cases: &[Literal]) {
        let (first, mut agreed) = (self.cases, Vec::new());
        self.cases += cases.len() as u32 + 1;
        // A conclusion is listed in the order of the first case, so that one comes last.
        for (case, literal) in (first + 1..).zip(cases.iter().rev()) {
            let mut is_shared = false;
            for node in &self.tracer.nodes[self.traces[literal.index()].nodes.clone()] {
                let (last, depth) = &mut self.tallies[node.literal.index()];
                if case == first + 1 || *last == case - 1 {
                    *depth = node.depth + if case == first + 1 { 0 } else { *depth };
                    (*last, is_shared) = (case, true);
                    if case + 1 == self.cases
                        && *depth as usize <= self.harvest.record(node.literal).nodes
                    {
                        agreed.push(node.literal);
                    }
                }
            }
            if !is_shared {
                return;
            }
        }
        if agreed.is_empty() {
            return;
        }
        self.nodes.resize_with(self.nodes.len().max(cases.len()), || vec![0; self.traces.len()]);
        for (literal, nodes) in cases.iter().zip(&mut self.nodes) {
            for node in self.traces[literal.index()].nodes.clone() {
                nodes[self.tracer.nodes[node].literal.index()] = node as u32;
            }
        }
        agreed.sort_by_key(|literal| !literal.is_true());
        let mut ends = Vec::new();
        for conclusion in agreed {
            ends.clear();
            ends.extend(self.nodes[..cases.len()].iter().map(|it| it[conclusion.index()] as usize));
            let nodes = self.tracer.size(&ends);
            self.harvest.offer(self.rank(kind, nodes), &[conclusion], || {
                let branches = ends.iter().map(|&end| self.tracer.branch(&[end])).collect();
                let mut hint =
                    super::hint(self.depth.technique(), sentence::cases, branches, &[conclusion]);
                // The sentence looks for the group here.
                hint.bases.extend(group);
                hint
            });
        }
    }
}
