//! Puzzles with markings, against brute force.
