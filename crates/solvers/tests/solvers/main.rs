//! Real solvers against brute force, and fake ones for every way of failing.

mod counting;
mod embedded;
mod failing;
mod keeping;
mod proving;
mod racing;
mod real;
mod stopping;
mod support;
