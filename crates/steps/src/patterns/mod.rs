//! The techniques that a player spots as a pattern, without following an assumption.

pub(crate) mod aligned;
pub(crate) mod bug;
mod deadly;
pub(crate) mod locked;
pub(crate) mod loops;
pub(crate) mod singles;
pub(crate) mod subsets;
pub(crate) mod wings;
