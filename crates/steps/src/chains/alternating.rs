//! Single chains in which weak and strong links alternate. One that leads from a literal to its
//! opposite proves that opposite. One that comes back to its start is a cycle: either its true
//! candidates all hold, or its false ones do.

use sudoku_puzzle::Lists;

use super::{Cause, Harvest, Link, Literal, harvest::Rank, sentence};
use crate::{
    Technique,
    grid::{Grid, sorted},
    layout::{Candidate, Group},
};

/// Which links a chain may use, and what it is then called.
struct Kind {
    strong_in_cells: bool,
    strong_in_houses: bool,
    cycle: Technique,
    chain: Option<Technique>,
}

const KINDS: [Kind; 3] = [
    Kind {
        strong_in_cells: false,
        strong_in_houses: true,
        cycle: Technique::XCycle,
        chain: Some(Technique::XChain),
    },
    Kind { strong_in_cells: true, strong_in_houses: false, cycle: Technique::YCycle, chain: None },
    Kind {
        strong_in_cells: true,
        strong_in_houses: true,
        cycle: Technique::BidirectionalCycle,
        chain: Some(Technique::ForcingChain),
    },
];

impl Kind {
    /// The groups of `candidate` that give weak links. Only a mixed chain has them within a cell.
    fn weak_groups<'a>(&self, grid: &'a Grid, candidate: Candidate) -> &'a [Group] {
        &grid.groups_of[candidate][usize::from(!(self.strong_in_cells && self.strong_in_houses))..]
    }

    fn is_strong(&self, grid: &Grid, group: Group) -> bool {
        let allowed = match group < grid.cell_count {
            true => self.strong_in_cells,
            false => self.strong_in_houses && group < grid.house_groups().end,
        };
        allowed && grid.count(group) == 2
    }

    /// The strong links of each candidate, and those of its weak links that a strong one can follow.
    fn links(&self, grid: &Grid) -> (Lists<Candidate>, Lists<Candidate>) {
        let count = grid.clues.len();
        let (mut strong, mut weak) = (Lists::default(), Lists::default());
        // The last candidate whose list has it. One without a strong link is always passed over.
        let (mut list, mut listed) = (Vec::new(), vec![usize::MAX; count]);
        for (candidate, last) in listed.iter_mut().enumerate() {
            for &group in grid.groups_of[candidate].iter().filter(|_| grid.is_live(candidate)) {
                if self.is_strong(grid, group) {
                    list.push(grid.members(group).iter().sum::<usize>() - candidate);
                    *last = 0;
                }
            }
            strong.push(list.drain(..));
        }
        for candidate in 0..count {
            let mut len = 0;
            if grid.is_live(candidate) && (self.chain.is_some() || !strong[candidate].is_empty()) {
                listed[candidate] = listed[candidate].max(candidate + 1);
                for &group in self.weak_groups(grid, candidate) {
                    list.resize(list.len().max(len + grid.count(group)), 0);
                    for &other in grid.members(group) {
                        list[len] = other;
                        len += usize::from(listed[other] <= candidate);
                        listed[other] = listed[other].max(candidate + 1);
                    }
                }
            }
            weak.push(list[..len].iter().copied());
        }
        (strong, weak)
    }
}

/// A candidate that the search has found to be true, by way of one that is false.
#[derive(Clone, Copy)]
struct Node {
    candidate: Candidate,
    via: Candidate,
    parent: Option<usize>,
    /// The number of literals up to and including this one.
    length: usize,
}

/// A breadth-first search. A mark holds while it equals `round`, so that none need be cleared.
struct Search<'a> {
    grid: &'a Grid,
    kind: &'a Kind,
    order: usize,
    strong: &'a Lists<Candidate>,
    weak: &'a Lists<Candidate>,
    nodes: Vec<Node>,
    round: u32,
    is_true: Vec<u32>,
    is_false: Vec<u32>,
    sees_start: Vec<u32>,
    /// The other ends of the strong links of the start.
    leads_back: Vec<u32>,
}

pub(crate) fn find(grid: &Grid, harvest: &mut Harvest<'_>) {
    for (index, kind) in KINDS.iter().enumerate() {
        if Rank::new(kind.cycle.rating(), 0, 0) >= harvest.bound() {
            continue;
        }
        let (strong, weak) = &kind.links(grid);
        let [is_true, is_false, sees_start, leads_back] =
            [(); 4].map(|()| vec![0; grid.clues.len()]);
        let (order, nodes, round) = (0, Vec::new(), 0);
        let mut search = Search {
            grid,
            kind,
            order,
            strong,
            weak,
            nodes,
            round,
            is_true,
            is_false,
            sees_start,
            leads_back,
        };
        // Within another chain, a cell may be down to one candidate without being filled.
        for start in grid.live().filter(|&it| grid.in_cell(grid.cell(it)).len() > 1) {
            search.order = 4 * (index * grid.clues.len() + start);
            search.assume_true(start, harvest);
            search.assume_false(start, harvest);
        }
    }
}

impl Search<'_> {
    fn restart(&mut self) {
        self.round += 1;
        self.nodes.clear();
    }

    /// Makes `via` false, and the other ends of its strong links true.
    #[inline]
    fn falsify(&mut self, via: Candidate, parent: Option<usize>, length: usize) {
        if std::mem::replace(&mut self.is_false[via], self.round) != self.round {
            for &candidate in &self.strong[via] {
                if std::mem::replace(&mut self.is_true[candidate], self.round) != self.round {
                    self.nodes.push(Node { candidate, via, parent, length });
                }
            }
        }
    }

    /// The most literals of a chain of `technique` that would rank before `bound`.
    fn longest(&self, technique: Technique, bound: Rank) -> usize {
        match bound.nodes {
            // A cycle that is longer than a chain may still be rated lower.
            nodes if technique.rating().lengthened(nodes) < bound.rating => 2 * nodes,
            nodes => nodes,
        }
    }

    fn assume_true(&mut self, start: Candidate, harvest: &mut Harvest<'_>) {
        let (grid, refuted) = (self.grid, Literal::new(start, false));
        let mut chain = self.kind.chain.filter(|_| harvest.may_hold(refuted));
        let seeks_cycle = !self.strong[start].is_empty();
        if self.weak[start].is_empty() || chain.is_none() && !seeks_cycle {
            return;
        }
        self.restart();
        if chain.is_some() {
            for &group in self.kind.weak_groups(grid, start) {
                grid.members(group).iter().for_each(|&it| self.sees_start[it] = self.round);
            }
        }
        self.strong[start].iter().for_each(|&it| self.leads_back[it] = self.round);
        self.is_true[start] = self.round;
        self.nodes.push(Node { candidate: start, via: start, parent: None, length: 1 });
        let longest = self.longest(self.kind.cycle, harvest.bound());
        let mut index = 0;
        while let Some(&Node { candidate, length, .. }) = self.nodes.get(index)
            && length < longest
        {
            if index > 0
                && self.sees_start[candidate] == self.round
                && let Some(technique) = chain.take()
            {
                let rank = Rank::new(technique.rating(), length + 1, self.order + 1);
                harvest.offer(rank, &[refuted], || {
                    let links = self.links(self.path(index).into_iter().chain([refuted]));
                    super::hint(technique, sentence::chain, vec![links], &[refuted])
                });
                if !seeks_cycle {
                    return;
                }
            }
            for &via in &self.weak[candidate] {
                if self.leads_back[via] == self.round && index > 0 {
                    self.close_cycle(index, via, harvest);
                }
                self.falsify(via, Some(index), length + 2);
            }
            index += 1;
        }
    }

    fn assume_false(&mut self, start: Candidate, harvest: &mut Harvest<'_>) {
        let proved = Literal::new(start, true);
        let Some(technique) = self.kind.chain.filter(|_| harvest.may_hold(proved)) else { return };
        self.restart();
        self.falsify(start, None, 2);
        let (longest, mut index) = (self.longest(technique, harvest.bound()), 0);
        while let Some(&Node { candidate, length, .. }) = self.nodes.get(index)
            && length <= longest
        {
            if candidate == start {
                let rank = Rank::new(technique.rating(), length, self.order + 2);
                return harvest.offer(rank, &[proved], || {
                    super::hint(
                        technique,
                        sentence::chain,
                        vec![self.links(self.path(index))],
                        &[proved],
                    )
                });
            }
            for &via in &self.weak[candidate] {
                self.falsify(via, Some(index), length + 2);
            }
            index += 1;
        }
    }

    fn ancestors(&self, index: usize) -> impl Iterator<Item = &Node> + Clone {
        std::iter::successors(Some(&self.nodes[index]), |node| Some(&self.nodes[node.parent?]))
    }

    /// The literals from the assumption to the node at `index`.
    fn path(&self, index: usize) -> Vec<Literal> {
        let literals =
            |node: &Node| [Literal::new(node.candidate, true), Literal::new(node.via, false)];
        let mut path: Vec<_> =
            self.ancestors(index).flat_map(literals).take(self.nodes[index].length).collect();
        path.reverse();
        path
    }

    fn links(&self, path: impl IntoIterator<Item = Literal>) -> Vec<Link> {
        let (grid, mut last) = (self.grid, None);
        let link = |literal: Literal| {
            let from = last.replace(literal).unwrap_or(literal);
            let groups =
                grid.groups_of[from.candidate()].iter().copied().filter(|_| from != literal);
            let mut groups =
                groups.filter(|group| grid.groups_of[literal.candidate()].contains(group));
            let group = groups.find(|&it| !literal.is_true() || self.kind.is_strong(grid, it));
            Link { from, literal, cause: group.map_or(Cause::Assumed, Cause::Group) }
        };
        path.into_iter().map(link).collect()
    }

    /// Offers the cycle that goes from the node at `index` through `last` back to the start.
    fn close_cycle(&self, index: usize, last: Candidate, harvest: &mut Harvest<'_>) {
        let (grid, technique, nodes) = (self.grid, self.kind.cycle, self.ancestors(index));
        let trues = nodes.clone().map(|node| node.candidate);
        let falses = nodes.filter(|node| node.parent.is_some()).map(|node| node.via);
        if falses.clone().any(|it| it == last) {
            return;
        }
        let rank = Rank::new(technique.rating(), self.nodes[index].length + 1, self.order);
        if rank >= harvest.bound() {
            return;
        }
        let falses = falses.chain([last]);
        let mut victims = Vec::new();
        for on in trues.clone() {
            for off in falses.clone().filter(|&off| grid.value(off) == grid.value(on)) {
                // What sees both places of a value in a house has gone by an easier technique.
                if grid
                    .between(on, off)
                    .is_some_and(|it| grid.count(it) == 2 && it < grid.house_groups().end)
                {
                    continue;
                }
                let is_outside = |&peer: &Candidate| {
                    trues.clone().chain(falses.clone()).all(|it| grid.cell(it) != grid.cell(peer))
                };
                let seen = grid.peers(on).filter(|&peer| grid.between(off, peer).is_some());
                victims.extend(seen.filter(is_outside).map(|victim| (victim, on, off)));
            }
        }
        let conclusions = sorted(victims.iter().map(|it| it.0)).into_iter();
        let conclusions: Vec<_> = conclusions.map(|it| Literal::new(it, false)).collect();
        harvest.offer(rank, &conclusions, || {
            let mut path = self.path(index);
            path.extend([Literal::new(last, false), path[0]]);
            let mut hint =
                super::hint(technique, sentence::cycle, vec![self.links(path)], &conclusions);
            for &(victim, on, off) in &victims {
                hint.covers.extend([on, off].into_iter().filter_map(|it| grid.between(it, victim)));
            }
            hint
        });
    }
}
