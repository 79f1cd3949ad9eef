//! The canonical form of a state, by colour refinement and individualisation (as in McKay's nauty,
//! but without its backtracking).
//!
//! A form lists the state's needs and links in full, so equal forms always mean equal counts.
//! Colour refinement only decides how the choices are numbered: where it numbers isomorphic states
//! differently, a chance to share is missed and nothing else.

use itertools::Itertools;
use sudoku_puzzle::{Lists, bits};

use crate::{
    cover::{Choice, Cover, Need},
    limits::{Budget, Cause},
};

/// The form of the settled state with these `live` choices.
pub(crate) fn of(live: &[u64], cover: &Cover, budget: &mut Budget) -> Result<Vec<u64>, Cause> {
    let graph = Graph::new(live, cover);
    let mut colours = vec![0; graph.choices];
    while let Some(tied) = graph.refine(&mut colours, budget)? {
        colours[tied] = mix(!colours[tied]);
    }
    Ok(graph.written_in_order_of(&colours))
}

/// The need whose ways seem to fall into the fewest kinds for their number, if any two seem alike.
/// Ways that are alike lead to isomorphic states, of which only one has to be built.
pub(crate) fn most_symmetric_need(
    live: &[u64],
    cover: &Cover,
    budget: &mut Budget,
) -> Result<Option<Need>, Cause> {
    let graph = Graph::new(live, cover);
    let mut colours = vec![0; graph.choices];
    graph.refine(&mut colours, budget)?;
    let ways_per_kind = |ways: &[u16]| {
        let kinds = ways.iter().map(|&way| colours[usize::from(way)]).sorted().dedup().count();
        ways.len() as f32 / kinds as f32
    };
    let needs = graph.needs.iter().zip(graph.groups.iter().map(ways_per_kind));
    let best = needs.filter(|&(_, ratio)| ratio > 1.0).min_by(|a, b| b.1.total_cmp(&a.1));
    Ok(best.map(|(&need, _)| need))
}

/// The live choices, numbered from 0, in groups: first the needs and then the links.
struct Graph {
    choices: usize,
    needs: Vec<Need>,
    groups: Lists<u16>,
}

impl Graph {
    fn new(live: &[u64], cover: &Cover) -> Self {
        let mut number = vec![0; cover.choices().len()];
        bits::members::<Choice>(live)
            .enumerate()
            .for_each(|(i, choice)| number[choice.index()] = i as u16);
        let (mut needs, mut groups) = (Vec::new(), Lists::default());
        let mut seen = vec![false; cover.needs().len()];
        for &need in bits::members::<Choice>(live).flat_map(|choice| cover.needs_of(choice)) {
            if !std::mem::replace(&mut seen[need.index()], true) {
                let ways = cover.choices_for(need).iter().filter(|&&way| bits::contains(live, way));
                groups.push(ways.map(|way| number[way.index()]));
                needs.push(need);
            }
        }
        for a in bits::members::<Choice>(live) {
            for &b in cover.linked_to(a) {
                if a.index() < b.index() && bits::contains(live, b) {
                    groups.push([number[a.index()], number[b.index()]]);
                }
            }
        }
        Self { choices: bits::len(live), needs, groups }
    }

    /// Recolours until that tells no more choices apart, and names one that is still tied.
    fn refine(&self, colours: &mut Vec<u64>, budget: &mut Budget) -> Result<Option<usize>, Cause> {
        let mut classes = 0;
        loop {
            budget.work(64 * self.choices)?;
            *colours = self.recoloured(&self.recoloured(colours));
            let mut sorted = colours.clone();
            sorted.sort_unstable();
            let runs = sorted.chunk_by(u64::eq);
            let before = std::mem::replace(&mut classes, runs.clone().count());
            if classes <= before || classes == self.choices {
                let tie = runs.filter(|run| run.len() > 1).min_by_key(|run| run.len());
                return Ok(tie.and_then(|run| colours.iter().position(|&colour| colour == run[0])));
            }
        }
    }

    /// Gives each choice a colour that sums up its own and those in its groups.
    fn recoloured(&self, colours: &[u64]) -> Vec<u64> {
        let mut next = colours.to_vec();
        for (index, group) in self.groups.iter().enumerate() {
            let members = group.iter().map(|&choice| colours[usize::from(choice)]);
            let kind = u64::from(index < self.needs.len()) + group.len() as u64 * 2;
            let colour = mix(members.fold(kind, u64::wrapping_add));
            for &choice in group {
                next[usize::from(choice)] = next[usize::from(choice)].wrapping_add(colour);
            }
        }
        next.iter_mut().for_each(|colour| *colour = mix(*colour));
        next
    }

    /// The number of needs, then each group as its size and its members, four numbers to a word.
    fn written_in_order_of(&self, colours: &[u64]) -> Vec<u64> {
        let mut rank = vec![0; self.choices];
        let by_colour = (0..self.choices).sorted_unstable_by_key(|&choice| colours[choice]);
        by_colour.enumerate().for_each(|(i, choice)| rank[choice] = i as u16);

        let (mut renamed, mut members) = (Lists::default(), Vec::new());
        for group in self.groups.iter() {
            members.extend(group.iter().map(|&choice| rank[usize::from(choice)]));
            members.sort_unstable();
            renamed.push(members.drain(..));
        }
        let mut groups: Vec<&[u16]> = renamed.iter().collect();
        groups[..self.needs.len()].sort_unstable();
        groups[self.needs.len()..].sort_unstable();

        let mut numbers = Vec::new();
        for group in groups {
            numbers.push(group.len() as u16);
            numbers.extend_from_slice(group);
        }
        numbers.resize(numbers.len().next_multiple_of(4), 0);
        let pack = |four: &[u16]| four.iter().fold(0, |word, &n| word << 16 | u64::from(n));
        [self.needs.len() as u64].into_iter().chain(numbers.chunks(4).map(pack)).collect()
    }
}

/// Scrambles a colour, one to one, so that different sums seldom agree.
#[inline]
fn mix(colour: u64) -> u64 {
    let product = (colour ^ colour >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ product >> 29
}
