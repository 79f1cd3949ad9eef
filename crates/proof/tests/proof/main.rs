//! The checker against another one and brute force, and the encoding against the rules.

mod drat;
mod formula;
mod stored;
