//! Solves a puzzle as a player would: one named technique at a time, the easiest first.
//!
//! [`Steps`] yields each [`Step`] as data. Sentences, pictures and the [`Ratings`] are views of
//! those. The order of the techniques and their numbers are those of Sudoku Explainer 1.2.1.
//!
//! No technique knows a row from a box. They see **candidates**, and **groups** of candidates of
//! which at most one is true, so they serve every size, linked grids and overlapping ones.

mod chains;
mod contradiction;
mod grid;
mod hint;
mod ladder;
mod layout;
mod markings;
mod patterns;
mod rating;
mod step;
mod steps;
mod technique;
mod words;

#[doc(hidden)]
pub use contradiction::Question;
pub use rating::{Rating, RatingRange, RatingSyntax, Ratings};
pub use step::{Claim, Inference, Step};
pub use steps::{Steps, StepsError};
pub use technique::{Technique, UnknownTechnique};
