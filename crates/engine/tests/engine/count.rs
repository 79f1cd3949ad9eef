//! Counting and estimating, against each other and published counts.
