//! Follows all the consequences of one assumption, and remembers what each of them rests on.
//!
//! The order decides which reasons are found first, and so the rating: true literals go before
//! false ones, and other techniques are only tried when the links have run dry.

use std::{
    ops::{ControlFlow, Range},
    sync::Arc,
};

use super::{Cause, Harvest, Link, Literal, alternating, forcing};
use crate::{
    Rating, Technique,
    grid::{Grid, sorted},
    hint::{Found, Hint},
    layout::{Candidate, Group},
    markings,
    patterns::{locked, subsets},
};

/// How much a chain may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    /// One value only, but it remembers which candidates are false.
    Nishio,
    /// Only the links that the position has.
    Multiple,
    /// Also the strong links that arise as candidates turn false, and what single markings allow.
    Dynamic,
    /// Also innies and outies, locked candidates, pairs and X-wings.
    Plus,
    /// Also alternating chains.
    WithChains,
    /// Also multiple chains.
    WithMultiple,
    /// Dynamic chains instead of those.
    WithDynamic,
    /// Those, and dynamic chains that have alternating chains inside.
    WithNested,
}

impl Depth {
    pub(super) fn technique(self) -> Technique {
        match self {
            Self::Nishio => Technique::Nishio,
            Self::Multiple => Technique::MultipleChains,
            Self::Dynamic => Technique::DynamicChain,
            Self::Plus => Technique::DynamicChainPlus,
            _ => Technique::NestedChain,
        }
    }

    pub(crate) fn rating(self) -> Rating {
        Technique::Nishio.rating().plus(5 * self as usize)
    }

    /// Finds all the hints of the first inner technique that `is_done` is content with.
    fn inner(self, grid: &Grid, stop: &dyn Fn() -> bool, take: &mut dyn FnMut(Vec<Hint>) -> bool) {
        let patterns: [fn(&Grid, Found<'_>) -> ControlFlow<()>; 6] = [
            |grid, found| markings::each(grid, Technique::Marking, found),
            |grid, found| markings::each(grid, Technique::InniesAndOuties, found),
            locked::each,
            |grid, found| subsets::hidden(grid, 2, found),
            |grid, found| subsets::naked(grid, 2, found),
            |grid, found| subsets::fish(grid, 2, found),
        ];
        for pattern in &patterns[..if self == Self::Dynamic { 1 } else { patterns.len() }] {
            let mut hints = Vec::new();
            let _ = pattern(grid, &mut |hint| {
                hints.push(hint);
                ControlFlow::Continue(())
            });
            if take(hints) {
                return;
            }
        }
        let chains: &[Option<Self>] = match self {
            Self::WithChains => &[None],
            Self::WithMultiple => &[None, Some(Self::Multiple)],
            Self::WithDynamic => &[Some(Self::Dynamic)],
            Self::WithNested => &[Some(Self::Dynamic), Some(Self::WithChains)],
            _ => &[],
        };
        for &depth in chains {
            let mut harvest = Harvest::for_each_conclusion(grid);
            match depth {
                None => alternating::find(grid, &mut harvest),
                Some(depth) => forcing::find(grid, depth, grid.live(), stop, &mut harvest),
            }
            if take(harvest.into_hints().collect()) {
                return;
            }
        }
    }
}

/// The cause of a node that is an assumption. The inner hints count down from there.
const ASSUMED: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) literal: Literal,
    /// The length of the longest path to it, which is a cheap lower bound of its size.
    pub(super) depth: u32,
    /// A group, [`ASSUMED`], or an inner hint.
    cause: u32,
    /// Where its parents end in the list of all parents.
    parents_end: u32,
}

/// The nodes that follow from one assumption.
#[derive(Clone, Default)]
pub(super) struct Trace {
    pub(super) nodes: Range<usize>,
    /// Two nodes that are opposites, if it ended in a contradiction.
    pub(super) clash: Option<[usize; 2]>,
}

/// Holds the nodes of many traces in one position.
pub(super) struct Tracer<'a> {
    grid: &'a Grid,
    depth: Depth,
    stop: &'a dyn Fn() -> bool,
    pub(super) nodes: Vec<Node>,
    parents: Vec<u32>,
    inner: Vec<Arc<Hint>>,
    /// The first node of the current trace.
    start: usize,
    /// The latest node of each literal. It belongs to the current trace unless it is before `start`.
    node_of: Vec<u32>,
    /// For each exact group, the number and the sum of the candidates that have not been crossed out.
    left: Vec<(u32, u32)>,
    left_at_first: Vec<(u32, u32)>,
    /// For each node, the last walk through ancestors that came by.
    visited: Vec<u32>,
    walks: u32,
    ancestors: Vec<u32>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(grid: &'a Grid, depth: Depth, stop: &'a dyn Fn() -> bool) -> Self {
        let tally = |group| {
            let sum =
                grid.members(group).iter().fold(0, |sum: u32, &it| sum.wrapping_add(it as u32));
            (grid.count(group) as u32, sum)
        };
        let left: Vec<_> = (0..grid.house_groups().end).map(tally).collect();
        // Node 0 belongs to no trace, and so stands for none.
        let none =
            Node { literal: Literal::new(0, false), depth: 0, cause: ASSUMED, parents_end: 0 };
        Self {
            grid,
            depth,
            stop,
            nodes: vec![none],
            parents: Vec::new(),
            inner: Vec::new(),
            start: 1,
            node_of: vec![0; 2 * grid.clues.len()],
            left_at_first: left.clone(),
            left,
            visited: Vec::new(),
            walks: 0,
            ancestors: Vec::new(),
        }
    }

    #[inline]
    fn node(&self, literal: Literal) -> Option<u32> {
        Some(self.node_of[literal.index()]).filter(|&node| node as usize >= self.start)
    }

    /// Adds a node whose parents have just been listed, and breaks if its opposite holds.
    #[inline]
    fn add(&mut self, literal: Literal, cause: u32, depth: u32) -> ControlFlow<[usize; 2]> {
        let node = self.nodes.len();
        self.node_of[literal.index()] = node as u32;
        self.nodes.push(Node { literal, depth, cause, parents_end: self.parents.len() as u32 });
        self.node(!literal)
            .map_or(ControlFlow::Continue(()), |it| ControlFlow::Break([it as usize, node]))
    }

    pub(super) fn follow(&mut self, assumption: Literal) -> Trace {
        self.start = self.nodes.len();
        if self.depth != Depth::Multiple {
            self.left.copy_from_slice(&self.left_at_first);
        }
        let clash = self.spread(assumption).break_value();
        Trace { nodes: self.start..self.nodes.len() - usize::from(clash.is_some()), clash }
    }

    fn spread(&mut self, assumption: Literal) -> ControlFlow<[usize; 2]> {
        self.add(assumption, ASSUMED, 1)?;
        let (mut next_true, mut next_false) = (self.start, self.start);
        let mut position: Option<(Grid, usize)> = None;
        loop {
            if let Some(node) = self.nodes.get(next_true) {
                if node.literal.is_true() {
                    self.rule_out(next_true)?;
                }
                next_true += 1;
            } else if let Some(node) = self.nodes.get(next_false) {
                if !node.literal.is_true() {
                    self.cross_out(next_false)?;
                }
                next_false += 1;
            } else if self.has_inner() && !(self.stop)() {
                let (grid, known) = position.get_or_insert_with(|| (self.grid.clone(), self.start));
                let fresh = self.nodes[std::mem::replace(known, next_false)..].iter();
                fresh
                    .filter(|it| !it.literal.is_true())
                    .for_each(|it| grid.remove(it.literal.candidate()));
                let mut outcome = ControlFlow::Continue(());
                self.depth.inner(grid, self.stop, &mut |hints| {
                    outcome = hints.into_iter().try_for_each(|hint| self.apply(grid, hint));
                    self.nodes.len() > next_false
                });
                outcome?;
                if self.nodes.len() == next_false {
                    return ControlFlow::Continue(());
                }
            } else {
                return ControlFlow::Continue(());
            }
        }
    }

    fn has_inner(&self) -> bool {
        self.depth > Depth::Dynamic
            || self.depth == Depth::Dynamic && !self.grid.conditions.is_empty()
    }

    /// The groups of `candidate` that chains of this depth follow.
    #[inline]
    fn groups(&self, candidate: Candidate) -> &'a [Group] {
        &self.grid.groups_of[candidate][usize::from(self.depth == Depth::Nishio)..]
    }

    /// Follows the weak links of a true node.
    #[inline]
    fn rule_out(&mut self, node: usize) -> ControlFlow<[usize; 2]> {
        let (grid, Node { literal, depth, .. }) = (self.grid, self.nodes[node]);
        for &group in self.groups(literal.candidate()) {
            for &other in grid.members(group) {
                if other != literal.candidate() && self.node(Literal::new(other, false)).is_none() {
                    self.parents.push(node as u32);
                    self.add(Literal::new(other, false), group as u32, depth + 1)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Follows the strong links of a false node.
    #[inline]
    fn cross_out(&mut self, node: usize) -> ControlFlow<[usize; 2]> {
        let (grid, candidate) = (self.grid, self.nodes[node].literal.candidate());
        for &group in self.groups(candidate) {
            let Some(tally) = self.left.get_mut(group) else { break };
            let (count, sum) = (tally.0 - 1, tally.1.wrapping_sub(candidate as u32));
            if self.depth != Depth::Multiple {
                *tally = (count, sum);
            }
            if count == 1 && self.node(Literal::new(sum as usize, true)).is_none() {
                let others = grid.members(group).iter().filter(|&&it| it != sum as usize);
                let depth = self.list_parents(others.copied());
                self.add(Literal::new(sum as usize, true), group as u32, depth + 1)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Lists the false nodes of `candidates` as parents, and returns the depth of the deepest.
    #[inline]
    fn list_parents(&mut self, candidates: impl Iterator<Item = Candidate>) -> u32 {
        let mut depth = 0;
        for candidate in candidates {
            let parent = self.node_of[Literal::new(candidate, false).index()];
            self.parents.push(parent);
            depth = depth.max(self.nodes[parent as usize].depth);
        }
        depth
    }

    /// Adds what an inner `hint` removes from `position`. It rests on the candidates that its bases
    /// have lost, but a pattern would hold just as well with those that lie in its covers.
    fn apply(&mut self, position: &Grid, hint: Hint) -> ControlFlow<[usize; 2]> {
        let grid = self.grid;
        let beside = hint.placed.iter().flat_map(|&it| position.in_cell(grid.cell(it)));
        let mut victims: Vec<_> = beside.chain(&hint.removed).copied().collect();
        victims
            .retain(|&it| Some(it) != hint.placed && self.node(Literal::new(it, false)).is_none());
        if victims.is_empty() {
            return ControlFlow::Continue(());
        }
        let is_pattern = hint.branches.is_empty() && hint.constraints.is_empty();
        let is_covered =
            |it: Candidate| grid.groups_of[it].iter().any(|it| hint.covers.contains(it));
        let members = hint.bases.iter().flat_map(|&base| grid.members(base)).copied();
        let premises =
            sorted(members.filter(|&it| !(position.is_live(it) || is_pattern && is_covered(it))));
        if premises.is_empty() {
            return ControlFlow::Continue(());
        }
        let nodes = hint.nodes as u32;
        self.inner.push(Arc::new(hint));
        for victim in victims {
            let depth = self.list_parents(premises.iter().copied()).max(nodes);
            self.add(Literal::new(victim, false), ASSUMED - self.inner.len() as u32, depth + 1)?;
        }
        ControlFlow::Continue(())
    }

    fn parents(&self, node: usize) -> &[u32] {
        &self.parents
            [self.nodes[node - 1].parents_end as usize..self.nodes[node].parents_end as usize]
    }

    fn inner_hint(&self, node: usize) -> Option<&Arc<Hint>> {
        self.inner.get((ASSUMED - self.nodes[node].cause).checked_sub(1)? as usize)
    }

    /// Lists `ends` and all that they rest on in `self.ancestors`.
    fn walk(&mut self, ends: &[usize]) {
        self.walks += 1;
        self.visited.resize(self.nodes.len(), 0);
        let mut ancestors = std::mem::take(&mut self.ancestors);
        let mut visited = std::mem::take(&mut self.visited);
        ancestors.clear();
        ancestors.extend(ends.iter().map(|&end| end as u32));
        ends.iter().for_each(|&end| visited[end] = self.walks);
        let mut next = 0;
        while let Some(&node) = ancestors.get(next) {
            for &parent in self.parents(node as usize) {
                if std::mem::replace(&mut visited[parent as usize], self.walks) != self.walks {
                    ancestors.push(parent);
                }
            }
            next += 1;
        }
        (self.ancestors, self.visited) = (ancestors, visited);
    }

    /// The size by which the chains to `ends` are rated: each counts all the nodes that it rests
    /// on, and each chain within them counts once.
    pub(super) fn size(&mut self, ends: &[usize]) -> usize {
        let (mut size, mut inner) = (0, Vec::new());
        for &end in ends {
            if self.depth == Depth::Multiple {
                size += self.nodes[end].depth as usize;
                continue;
            }
            self.walk(&[end]);
            size += self.ancestors.len();
            if self.depth > Depth::Plus {
                let hints = self.ancestors.iter().filter_map(|&it| self.inner_hint(it as usize));
                inner
                    .extend(hints.filter(|it| it.nodes > 0).map(|it| (it.fingerprint(), it.nodes)));
            }
        }
        size + sorted(inner).iter().map(|it| it.1).sum::<usize>()
    }

    /// The links that lead to `ends`, which are nodes of one trace.
    pub(super) fn branch(&mut self, ends: &[usize]) -> Vec<Link> {
        self.walk(ends);
        self.ancestors.sort_unstable();
        let link = |&node: &u32| {
            let Node { literal, cause, .. } = self.nodes[node as usize];
            let last = self.parents(node as usize).iter().max().unwrap_or(&node);
            let cause = match self.inner_hint(node as usize) {
                Some(hint) => Cause::Inner(hint.clone()),
                None if cause == ASSUMED => Cause::Assumed,
                None => Cause::Group(cause as usize),
            };
            Link { from: self.nodes[*last as usize].literal, literal, cause }
        };
        self.ancestors.iter().map(link).collect()
    }
}

impl Hint {
    /// Equal for two hints that are the same chain.
    fn fingerprint(&self) -> u64 {
        let literals = self.branches.iter().flatten().map(|link| link.literal.index() as u64);
        literals.fold(0, |hash: u64, it| {
            (hash.rotate_left(23) ^ (it + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        })
    }
}
