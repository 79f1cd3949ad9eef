//! The samples of one run and their weights.
//!
//! The invariant is that the mean of weight times completions, over the samples, has the puzzle's
//! count as its expectation. Each random choice divides a weight by its chance, and resampling
//! divides it by the number of copies to expect, so both keep the invariant.

use rand::Rng;

use crate::sample::Sample;

/// The logarithm of the weight of a dead end.
pub(crate) const DEAD: f64 = f64::NEG_INFINITY;

pub(crate) struct Population {
    pub(crate) samples: Vec<Sample>,
    /// The natural logarithm of each sample's weight.
    pub(crate) ln_weights: Vec<f64>,
}

impl Population {
    pub(crate) fn new(start: &Sample, size: usize) -> Self {
        Self { samples: vec![start.clone(); size], ln_weights: vec![0.0; size] }
    }

    /// The share of the samples that are not dead ends.
    pub(crate) fn share_alive(&self) -> f64 {
        self.ln_weights.iter().filter(|&&it| it > DEAD).count() as f64 / self.samples.len() as f64
    }

    /// Copies living samples, all equally often, over the dead ones. Some must be alive.
    pub(crate) fn replace_dead(&mut self, rng: &mut impl Rng) {
        let ln_share = self.share_alive().ln();
        let shares: Vec<f64> = self.ln_weights.iter().map(|&it| f64::from(it > DEAD)).collect();
        self.resample(&shares, rng);
        self.ln_weights.iter_mut().for_each(|weight| *weight += ln_share);
    }

    /// Copies heavy samples over light ones, so that all have the mean weight. Some must be alive.
    pub(crate) fn level(&mut self, rng: &mut impl Rng) {
        let heaviest = self.ln_weights.iter().copied().fold(DEAD, f64::max);
        let shares: Vec<f64> = self.ln_weights.iter().map(|it| (it - heaviest).exp()).collect();
        self.resample(&shares, rng);
        self.ln_weights.fill(heaviest + (shares.iter().sum::<f64>() / shares.len() as f64).ln());
    }

    /// Systematic resampling: each sample is kept a number of times that is within 1 of its part of
    /// the `shares`, and equal to that on average. Copies take the places of those not kept.
    fn resample(&mut self, shares: &[f64], rng: &mut impl Rng) {
        let size = self.samples.len();
        let scale = size as f64 / shares.iter().sum::<f64>();
        let last = shares.iter().rposition(|&share| share > 0.0);
        let (mut mark, mut kept) = (rng.random::<f64>(), 0);
        let (mut copies, mut vacant) = (Vec::new(), Vec::new());
        for (index, share) in shares.iter().enumerate() {
            mark += share * scale;
            // Rounding must neither lose a place nor give one to a dead end.
            let until = if Some(index) >= last { size } else { size.min(mark as usize) };
            match until - kept {
                0 => vacant.push(index),
                times => copies.extend(std::iter::repeat_n(index, times - 1)),
            }
            kept = until;
        }
        for (from, to) in copies.into_iter().zip(vacant) {
            self.ln_weights[to] = self.ln_weights[from];
            let [from, to] = self.samples.get_disjoint_mut([from, to]).expect("they differ");
            to.copy(from);
        }
    }
}
