//! Certificates of Sudoku verdicts, and the checker of DRAT proofs.
