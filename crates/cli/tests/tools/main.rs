//! The real binaries, run from a shell as a user runs them.

mod audit;
mod check;
mod compressed;
mod convert;
mod count;
mod explain;
mod generate;
mod help;
mod limits;
mod manual;
mod oracle;
mod output;
mod pictures;
mod pipeline;
mod proofs;
mod reading;
mod scale_out;
mod shell;
mod solve;
mod solvers;
mod split;
mod stopping;
mod terminal;
mod variants;
