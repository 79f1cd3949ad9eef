//! Beliefs about where each value goes, and the messages that keep them consistent.
//!
//! An *unknown* is the place of one value in one block. Every other group, and every link, is a
//! constraint over some unknowns. A row meets a box in several choices of one unknown; those form a
//! *part* and get one message, or else the row and the box would count their rivalry twice.

use std::ops::Range;

use rand::Rng;
use sudoku_puzzle::{Lists, MAX_SIZE, Problem};

use crate::Cover;

/// Messages stay within this factor of 1, so that their products stay finite.
const BOUND: f64 = 1e12;
/// By how much the weights differ at first.
const NOISE: f64 = 0.1;

struct Constraint {
    parts: Range<u32>,
    /// The weight of leaving it empty: 0 for a group, 1 for a link.
    slack: f32,
}

#[derive(Clone, Copy)]
struct Part {
    unknown: u32,
    /// The message: what the constraint divides the weights of these choices by.
    price: f64,
}

pub(super) struct Network<'a> {
    cover: &'a Cover,
    /// The group of each unknown.
    unknowns: Vec<u32>,
    /// For each choice, the group of its unknown.
    unknown_of: Vec<u32>,
    constraints: Vec<Constraint>,
    /// The choices of each constraint, each with the number of its part there.
    members: Lists<(u32, u16)>,
    parts: Vec<Part>,
    /// The belief in a choice is its weight over the total of its unknown.
    weights: Vec<f64>,
    totals: Vec<f64>,
    /// For each part of one constraint: its weight, and first its demand, then its change.
    scratch: Vec<(f64, f64)>,
}

impl<'a> Network<'a> {
    pub(super) fn new(problem: &Problem, cover: &'a Cover) -> Self {
        let blocks = problem.blocks().expect("the problem has blocks");
        let of_choices = cover.choices.iter().zip(cover.groups.iter()).map(|(clue, groups)| {
            let mut houses = problem.houses_of(clue.cell).iter();
            let block = houses.position(|house| blocks.binary_search(house).is_ok());
            // The group of the cell comes before those of its houses.
            groups[1 + block.expect("every cell is in a block")]
        });
        let unknown_of: Vec<u32> = of_choices.collect();
        let mut unknowns = unknown_of.clone();
        unknowns.sort_unstable();
        unknowns.dedup();
        let mut this = Self {
            cover,
            unknowns,
            unknown_of,
            constraints: Vec::new(),
            members: Lists::default(),
            parts: Vec::new(),
            weights: vec![1.0; cover.choices.len()],
            totals: vec![0.0; cover.members.count()],
            scratch: vec![(0.0, 0.0); MAX_SIZE],
        };
        cover.members.iter().for_each(|members| this.add(members.to_vec(), 0.0));
        for (linked, choice) in cover.linked.iter().zip(0..) {
            linked
                .iter()
                .filter(|&&other| other > choice)
                .for_each(|&other| this.add(vec![choice, other], 1.0));
        }
        this
    }

    fn add(&mut self, mut choices: Vec<u32>, slack: f32) {
        let unknown = |&choice: &u32| self.unknown_of[choice as usize];
        choices.sort_by_key(unknown);
        let parts = || choices.chunk_by(|a, b| unknown(a) == unknown(b));
        if parts().count() > 1 {
            let start = self.parts.len() as u32;
            self.parts.extend(parts().map(|part| Part { unknown: unknown(&part[0]), price: 1.0 }));
            self.members.push(
                parts()
                    .zip(0..)
                    .flat_map(|(part, number)| part.iter().map(move |&choice| (choice, number))),
            );
            self.constraints.push(Constraint { parts: start..self.parts.len() as u32, slack });
        }
    }

    /// Forgets all messages, and breaks the ties between choices at random.
    pub(super) fn reset(&mut self, rng: &mut impl Rng) {
        self.weights.fill_with(|| 1.0 + NOISE * rng.random::<f64>());
        self.parts.iter_mut().for_each(|part| part.price = 1.0);
    }

    pub(super) fn steps_per_sweep(&self) -> u64 {
        (2 * self.parts.len() + self.weights.len()) as u64
    }

    /// Renews every message. At a `softness` of 0 this is belief propagation; at 1 it only scales
    /// the beliefs of each group to a sum of 1.
    pub(super) fn sweep(&mut self, softness: f64) {
        let Self { weights, totals, scratch, .. } = self;
        totals.fill(0.0);
        for (weight, &unknown) in weights.iter().zip(&self.unknown_of) {
            totals[unknown as usize] += weight;
        }

        let firmness = 1.0 - softness;
        for (Constraint { parts, slack }, members) in
            self.constraints.iter().zip(self.members.iter())
        {
            let parts = &mut self.parts[parts.start as usize..parts.end as usize];
            for &(choice, part) in members {
                scratch[usize::from(part)].0 += weights[choice as usize];
            }
            let mut all_demand = f64::from(*slack);
            for (part, (weight, demand)) in parts.iter().zip(scratch.iter_mut()) {
                let total = totals[part.unknown as usize].max(*weight);
                *demand = *weight * part.price / (total - firmness * *weight);
                all_demand += *demand;
            }
            for (part, (weight, demand)) in parts.iter_mut().zip(scratch.iter_mut()) {
                let price = (all_demand - firmness * *demand).clamp(1.0 / BOUND, BOUND);
                let change = std::mem::replace(&mut part.price, price) / price;
                let total = &mut totals[part.unknown as usize];
                *total = (*total - *weight).max(0.0) + *weight * change;
                (*weight, *demand) = (0.0, change);
            }
            for &(choice, part) in members {
                weights[choice as usize] *= scratch[usize::from(part)].1;
            }
        }
    }

    /// Makes each choice heavier by up to the share `strength`, the more so the more it is believed.
    pub(super) fn reinforce(&mut self, strength: f64) {
        for (weight, &unknown) in self.weights.iter_mut().zip(&self.unknown_of) {
            *weight *= 1.0 + strength * (*weight / self.totals[unknown as usize]).min(1.0);
        }
    }

    /// The likeliest choice for each unknown.
    pub(super) fn favourites(&self) -> Vec<u32> {
        let weight = |choice: u32| self.weights[choice as usize];
        let favourite = |members: &[u32]| {
            members.iter().copied().max_by(|&a, &b| weight(a).total_cmp(&weight(b)))
        };
        self.unknowns
            .iter()
            .filter_map(|&group| favourite(&self.cover.members[group as usize]))
            .collect()
    }
}
