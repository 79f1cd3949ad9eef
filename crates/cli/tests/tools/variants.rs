//! Puzzles with markings, through every tool.
