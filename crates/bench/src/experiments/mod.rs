//! The experiments. Each is one function from the harness to a [`Section`] of the report.
//!
//! To add one, give it a name in [`Experiment`], a module here, and a line in [`run`].

mod audits;
mod batches;
mod canvases;
mod certificates;
mod counting;
mod estimates;
mod fewest;
mod generation;
mod generator;
mod iss;
mod linked;
mod long_proof;
mod matrix;
mod pairs;
mod puzzles;
mod python;
mod ratings;
mod section;
mod setters;
mod sizes;
mod sums;
mod variants;

pub(crate) use self::section::Section;
use crate::{BenchError, harness::Harness, settings::Experiment};

pub(crate) fn run(experiment: Experiment, harness: &Harness) -> Result<Section, BenchError> {
    match experiment {
        Experiment::Sizes => sizes::run(harness),
        Experiment::Matrix => matrix::run(harness),
        Experiment::Pairs => pairs::run(harness),
        Experiment::Generation => generation::run(harness),
        Experiment::Counting => counting::run(harness),
        Experiment::Batches => batches::run(harness),
        Experiment::Linked => linked::run(harness),
        Experiment::Variants => variants::run(harness),
        Experiment::Sums => sums::run(harness),
        Experiment::Certificates => certificates::run(harness),
        Experiment::Audits => audits::run(harness),
        Experiment::Python => python::run(harness),
        Experiment::Estimates => estimates::run(harness),
        Experiment::Setters => setters::run(harness),
        Experiment::Canvases => canvases::run(harness),
        Experiment::Iss => iss::run(harness),
        Experiment::Ratings => ratings::run(harness),
        Experiment::Fewest => fewest::run(harness),
        Experiment::LongProof => long_proof::run(harness),
    }
}
