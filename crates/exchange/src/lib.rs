//! Local search for unique Sudoku with few clues, or with clues in given cells.
