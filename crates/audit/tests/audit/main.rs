//! The audit against listing all models, and on our own formulas.

mod brute_force;
mod numberings;
mod our_own;
mod reports;
mod support;
