//! Estimates of Sudoku counts from random fillings.
