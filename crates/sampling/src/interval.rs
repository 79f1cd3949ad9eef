//! From independent runs to a 99 % confidence interval.
//!
//! The estimates of the runs are skewed: most are a little low and a few are far too high. A survey
//! that has met none of those few has both too low a mean and too small a spread, so the textbook
//! interval misses mostly on the high side. This one is Student's, taken on the logarithmic scale,
//! with fewer degrees of freedom for heavy tails and with its upper end moved out for the skew.

use std::{f64::consts::LN_10, fmt};

use crate::Scientific;

/// The normal quantile that leaves 0.5 % on either side.
const Z: f64 = 2.575_829;
/// There is no interval unless a few runs are far from dominating it: the effective number of runs
/// (Kish's) must be half of what it would be if they all agreed, but within these bounds. A lower
/// bar answers sooner on tight puzzles, with intervals that miss more often.
const NEEDED_RUNS: (f64, f64) = (24.0, 100.0);
/// The upper end moves out by this many times the relative standard error, as a share of itself.
/// That is nothing on a narrow interval, and on a wide one it stands for a tail not yet met. With
/// less, wide intervals miss more than once in a hundred.
const CAUTION: f64 = 3.0;
/// A run is left out once another is this many times as large. It has the heavier tails, and all
/// such runs together have only this fraction of the samples.
const OUTGROWN: u64 = 8;
/// The digits of an estimate, unless its interval is too narrow to show in so few.
const DIGITS: u32 = 3;

/// A number of solutions that sampling suggests. It shows as `~6.67e21 (6.63e21 to 6.71e21)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    /// The estimate itself, which is never 0.
    pub value: Scientific,
    /// The lower end of its 99 % confidence interval, rounded down.
    pub low: Scientific,
    /// The upper end, rounded up.
    pub high: Scientific,
    /// The samples that were taken.
    pub samples: u64,
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "~{} ({} to {})", self.value, self.low, self.high)
    }
}

/// The result of one run.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) samples: u64,
    /// Minus infinity if all its samples died.
    pub(crate) ln_estimate: f64,
}

pub(crate) fn estimate(runs: &[Run]) -> Option<Estimate> {
    let summary = Summary::new(runs).filter(|summary| summary.trust >= 1.0)?;
    // The last digit is worth at most about a third of the way to either end.
    let leading = (summary.ln_mean / LN_10).fract();
    let digits = (((30.0 / summary.below).log10() - leading).ceil() as u32).clamp(DIGITS, 9);
    // A sample that succeeded is a solution, so there is at least one.
    let shown = |ln: f64, round| Scientific::from_ln(ln.max(0.0), digits, round);
    Some(Estimate {
        value: shown(summary.ln_mean, f64::round),
        low: shown(summary.ln_mean - summary.below, f64::floor),
        high: shown(summary.ln_mean + summary.above, f64::ceil),
        samples: runs.iter().map(|run| run.samples).sum(),
    })
}

/// Whether both ends of the interval, as they are shown, are within this `share` of the estimate.
pub(crate) fn is_within(runs: &[Run], share: f64) -> bool {
    estimate(runs).is_some_and(|Estimate { value, low, high, .. }| {
        (high.ln() - value.ln()).max(value.ln() - low.ln()) <= share.ln_1p()
    })
}

/// Whether the runs are a fair part of the way to an interval.
pub(crate) fn is_promising(runs: &[Run]) -> bool {
    Summary::new(runs).is_some_and(|summary| summary.trust >= 1.0 / 3.0)
}

struct Summary {
    ln_mean: f64,
    /// How far the logarithms of the interval's ends are from `ln_mean`.
    below: f64,
    above: f64,
    /// The effective runs, as a share of those needed.
    trust: f64,
}

impl Summary {
    /// That of the runs, each weighted by its samples, unless they all died.
    fn new(runs: &[Run]) -> Option<Self> {
        let largest = runs.iter().map(|run| run.samples).max()?;
        let runs = runs.iter().filter(|run| run.samples * OUTGROWN > largest);
        let highest = runs.clone().map(|run| run.ln_estimate).fold(f64::NEG_INFINITY, f64::max);
        if highest == f64::NEG_INFINITY {
            return None;
        }
        let samples: f64 = runs.clone().map(|run| run.samples as f64).sum();
        let weighted =
            runs.map(|run| (run.samples as f64 / samples, (run.ln_estimate - highest).exp()));
        let mean: f64 = weighted.clone().map(|(weight, estimate)| weight * estimate).sum();

        let shares = weighted.clone().map(|(weight, estimate)| weight * estimate / mean);
        let effective_runs = 1.0 / shares.map(|share| share * share).sum::<f64>();
        let if_agreed = 1.0 / weighted.clone().map(|(weight, _)| weight * weight).sum::<f64>();
        let trust = effective_runs / (if_agreed / 2.0).clamp(NEEDED_RUNS.0, NEEDED_RUNS.1);
        let errors = weighted.map(|(weight, estimate)| weight * (estimate / mean - 1.0));
        let [variance, third, fourth] =
            [2, 3, 4].map(|power| errors.clone().map(|error| error.powi(power)).sum::<f64>());

        let (mut below, mut above) = (0.0, 0.0);
        if fourth > 0.0 {
            // Satterthwaite's degrees of freedom, and the first term of the Cornish-Fisher expansion.
            let freedom = (2.0 * variance * variance / fourth).min(effective_runs);
            let skew = third / variance.powf(1.5) * (2.0 * Z * Z + 1.0) / 6.0;
            let error = variance.sqrt();
            below = error * (student(freedom) - skew.min(0.0));
            above = error * (student(freedom) + skew.max(0.0)) * (1.0 + CAUTION * error);
        }
        // Something that happens once in this many samples has a 1 % chance of not having been seen.
        let unseen = 100f64.ln() / samples;
        let ln_mean = highest + mean.ln();
        Some(Self { ln_mean, below: below + unseen, above: above + unseen, trust })
    }
}

/// The quantile of Student's t that matches [`Z`], by its series in the degrees of `freedom`.
fn student(freedom: f64) -> f64 {
    let first = (Z.powi(3) + Z) / 4.0;
    let second = (5.0 * Z.powi(5) + 16.0 * Z.powi(3) + 3.0 * Z) / 96.0;
    Z + first / freedom + second / freedom.powi(2)
}
