//! Estimates the number of solutions of any puzzle by sequential Monte Carlo.
//!
//! A **sample** fills the grid at random and multiplies the inverse chances of its choices; a dead
//! end counts as 0. The mean of these products is the count (Knuth 1975). They are heavy-tailed,
//! so the samples of one **run** advance together and are resampled after every row. Each run gives
//! an unbiased estimate, independent of the others, and the interval comes from their spread.
//!
//! ```
//! use sudoku_puzzle::{Board, BoxShape, Candidates, Puzzle, Reasoning, Shape};
//! use sudoku_sampling::{Sampler, Survey, Target};
//!
//! let empty = Puzzle::empty(Board::new(Shape::new(BoxShape::new(2, 3)?)));
//! let candidates = Candidates::presolve(&empty, Reasoning::AllDifferent)?;
//! let sampler = Sampler::new(&candidates, 64 << 20, &|| false).expect("it is small");
//! let survey = Survey::new(sampler, 1, Target::Samples(5000));
//! while survey.step(&|| false).is_continue() {}
//! let estimate = survey.estimate().expect("most samples succeed");
//! assert!(estimate.low.to_f64() < 28_200_960.0 && 28_200_960.0 < estimate.high.to_f64());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod interval;
mod population;
mod sample;
mod sampler;
mod scientific;
mod survey;

pub use interval::Estimate;
pub use sampler::Sampler;
pub use scientific::Scientific;
pub use survey::{Survey, Target};
