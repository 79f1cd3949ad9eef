//! Exact Sudoku counts, band by band.
