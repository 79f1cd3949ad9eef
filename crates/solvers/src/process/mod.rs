//! A child process that cannot hang its parent or outlive its handle.
//!
//! Nothing here blocks without looking at a [`Stop`](crate::Stop), and nothing waits for a pipe to
//! close: a grandchild may hold it open for ever.

mod feed;
mod group;
mod output;
mod tree;
mod wait;

pub(crate) use feed::Feed;
pub(crate) use output::{Ending, Process};
pub use tree::ProcessTree;
