//! Counts: exactly by listing, by bands, by a decision diagram or by an external model counter, and
//! approximately by sampling.

mod bands;
mod diagram;
mod estimate;
mod exact;
mod listing;
mod request;
mod tally;

pub use request::{Counting, Effort, Estimating, Method};
pub use sudoku_bands::Unsuited;
pub use sudoku_sampling::{Estimate, Scientific};
pub use tally::{Approximation, Count, CountProgress, Tally};
