//! Which cell to branch on: the one with the most weight for its number of values, to the power of
//! 2.5. A cell gains weight from the dead ends that it is involved in.

use sudoku_puzzle::bits;

use super::{MAX_WIDTH, Values, network::Network};

/// How much more each dead end counts than the one before. Faster growth follows the search more
/// closely, but makes it flit between parts of the grid that have little to do with each other.
const GROWTH: f32 = 1.0001;
/// What a cell of the filter that failed gains, where the cell that was decided gains 1.
const BYSTANDER_SHARE: f32 = 0.3;

#[derive(Clone)]
pub(super) struct Weights {
    of_cell: Vec<f32>,
    gain: f32,
    /// By the number of values, what a weight counts for. A cell with one value is not open.
    narrowness: [f32; MAX_WIDTH + 1],
}

impl Weights {
    /// At first a cell weighs as much as the number of filters that read it. One that none reads
    /// still has to be filled, so it gets a weight too.
    pub(super) fn new(network: &Network) -> Self {
        Self {
            of_cell: network.readers.iter().map(|it| bits::len(it).max(1) as f32).collect(),
            gain: 1.0,
            narrowness: std::array::from_fn(|count| match count as f32 {
                ..2.0 => 0.0,
                count => 1.0 / (count * count * count.sqrt()),
            }),
        }
    }

    /// Notes a dead end after a decision on the cell `decided`, in a filter of the `bystanders`.
    pub(super) fn blame(&mut self, decided: usize, bystanders: &[usize]) {
        self.of_cell[decided] += self.gain;
        bystanders.iter().for_each(|&cell| self.of_cell[cell] += self.gain * BYSTANDER_SHARE);
        self.gain *= GROWTH;
        if self.gain > 1e20 {
            self.gain *= 1e-20;
            self.of_cell.iter_mut().for_each(|weight| *weight = (*weight * 1e-20).max(1e-10));
        }
    }

    /// The cell to branch on, unless every one of the `domains` is down to one value.
    pub(super) fn most_urgent(&self, domains: &[Values]) -> Option<usize> {
        let mut best = (0.0, None);
        for (cell, (domain, weight)) in domains.iter().zip(&self.of_cell).enumerate() {
            let urgency = weight * self.narrowness[domain.count_ones() as usize];
            if urgency > best.0 {
                best = (urgency, Some(cell));
            }
        }
        best.1
    }
}
