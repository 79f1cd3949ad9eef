//! Formulas against brute force, planted solutions, published sizes and real solvers.

mod bare;
mod exactness;
mod linear;
mod markings;
mod metadata;
mod real_solvers;
mod sizes;
mod steering;
mod support;
